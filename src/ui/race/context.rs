//! The race on screen.

use leptos::prelude::*;

use super::runs::keep_main_running;
use crate::chart::clock::Clock;
use crate::chart::progress;
use crate::experiment::Study;
use crate::experiment::charts::ChartSpec;
use crate::experiment::keys::{ClockKind, Panel, PathPicture};
use crate::state::choices;
use crate::state::race::RaceResults;
use crate::ui::context::{CurrentFindings, Navigation, Settings};
use crate::ui::jobs::planner::Planner;

#[derive(Clone, Copy)]
pub struct Race {
    /// These may lag behind the settings. Their own plan says what they are of.
    pub results: RwSignal<RaceResults>,
    pub clock_kind: Memo<ClockKind>,
    pub clock: Memo<Clock>,
    pub panel: Memo<Panel>,
    pub picture: Memo<PathPicture>,
    /// The charts of progress, if the reader or the author has set them up.
    pub own_charts: Memo<Option<Vec<ChartSpec>>>,
}

impl Race {
    pub fn new() -> Self {
        let (settings, Planner { plan, is_behind, .. }) = (expect_context::<Settings>(), expect_context());
        let (results, Navigation { study, .. }) = (keep_main_running(), expect_context());
        expect_context::<CurrentFindings>().publish(
            move || is_behind.get() || results.read().plan != *plan.read() || study.get() != Study::Race,
            move || results.read().findings(&plan.read()),
        );
        let (wanted_clock, wanted_panel, wanted_picture) = (settings.choice(), settings.choice(), settings.choice());
        let clock_kind = Memo::new(move |_| ClockKind::chosen(wanted_clock.get(), &results.read().plan));
        Self {
            results,
            clock_kind,
            clock: Memo::new(move |_| results.with(|it| Clock::new(&it.plan, clock_kind.get(), it.traces()))),
            panel: Memo::new(move |_| choices::panel(&results.read().plan, wanted_panel.get())),
            picture: Memo::new(move |_| PathPicture::chosen(wanted_picture.get(), &results.read().plan)),
            own_charts: Memo::new(move |_| settings.with(|it| progress::asked(&it.view, &results.read().plan.problem))),
        }
    }

    /// Paths show their refreshes, and not beads, beside the panels that are about the estimate.
    pub fn marks_refreshes(self) -> bool {
        matches!(self.panel.get(), Panel::Step | Panel::Error)
    }
}
