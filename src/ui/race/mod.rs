//! The Race view: paths beside charts, over a playback bar and the results.

mod inspector;
mod panel;
mod playback;
mod session;
mod stage;
mod standings;

use leptos::prelude::*;

use self::inspector::Inspector;
use self::playback::Playback;
use self::session::Results;
use super::caption;
use super::lab::Lab;
use crate::chart::clock::Clock;
use crate::experiment::{Study, keys};
use crate::ui::reactive::memo;

/// What all parts of the view share.
#[derive(Clone, Copy)]
struct Race {
    lab: Lab,
    results: RwSignal<Results>,
    clock: Memo<Clock>,
    playback: Playback,
    inspector: Inspector,
    /// The value of the view's `panel` key that is on show.
    panel: Memo<&'static str>,
}

impl Race {
    /// Paths show their refreshes, and not beads, beside the panels that are about the estimate.
    fn marks_refreshes(self) -> bool {
        matches!(self.panel.get(), "step" | "error")
    }
}

pub fn view(lab: Lab) -> AnyView {
    let results = session::run(lab, lab.plan);
    let kind = lab.viewing(&keys::CLOCK);
    let clock = memo(move || Clock::new(&results.read().plan, kind.read().as_deref(), results.read().traces()));
    let (playback, panel) = (Playback::new(lab, results, clock), panel::chosen(lab, results));
    let inspector = Inspector::new(lab, results, clock, playback, panel);
    let race = Race { lab, results, clock, playback, inspector, panel };
    lab.screen.publish(Box::new(move || {
        let is_current = lab.view.get() == Study::Race && results.read().is_of(&lab.plan.read());
        is_current.then(|| results.read().findings())?
    }));
    lab.screen.take_cues(Callback::new(move |cue| playback::follow_cue(race, cue)));
    let remarks = memo(move || results.read().remarks());
    view! {
        <section class="view race" data-panel=panel aria-label="Race">
            {caption::view(lab)}
            {stage::view(race)}
            {panel::view(race)}
            {playback::bar(race)}
            {standings::view(race)}
            {caption::footer(lab, remarks)}
        </section>
    }
    .into_any()
}
