//! The race that the settings describe, tuned if it asks to be.

use leptos::prelude::*;

use super::tuning;
use crate::state::freshness::Plan;
use crate::study::race::RacePlan;
use crate::study::sweep::SweepPlan;
use crate::ui::context::{Alert, Halt, Navigation, Settings};
use crate::ui::reactive::owning_effect;

#[derive(Clone, Copy)]
pub struct Planner {
    /// With its tuned numbers once they are known. In a sweep, the race at its first point.
    pub plan: Memo<Plan>,
    /// The share of trials made, while the race is being tuned.
    pub tuning_progress: RwSignal<Option<f64>>,
    halt: Halt,
}

impl Planner {
    pub fn provide() {
        let Settings { work, .. } = expect_context();
        let (navigation, alert) = (expect_context::<Navigation>(), expect_context::<Alert>());
        let written = Memo::new(move |_| {
            let work = work.read();
            let sweep = work.sweep.as_ref().and_then(|_| SweepPlan::new(&work).ok());
            Plan::new(sweep.map_or_else(|| RacePlan::new(&work), |sweep| sweep.race(0)))
        });
        // A race as it was written, and the same with its tuned numbers.
        let tuned = RwSignal::new(None::<(Plan, Plan)>);
        let plan = Memo::new(move |_| match (written.get(), tuned.get()) {
            (written, Some((source, tuned))) if written == source => tuned,
            (written, _) => written,
        });
        let tuning_progress = RwSignal::new(None);
        owning_effect(move || {
            let source = written.get();
            // A sweep tunes each of its points by itself.
            if source.untuned().is_empty() || navigation.is_sweep() {
                tuning_progress.set(None);
                return None;
            }
            tuning_progress.set(Some(0.0));
            let on_progress = move |share| tuning_progress.set(Some(share));
            Some(tuning::tune(alert, source.clone(), on_progress, move |result| {
                tuning_progress.set(None);
                tuned.set(Some((source.clone(), Plan::new(result))));
            }))
        });
        provide_context(Self { plan, tuning_progress, halt: expect_context() });
    }

    /// Whether no new results are on their way, so that old ones must not stand in for them.
    pub fn is_stalled(self) -> bool {
        self.halt.is_halted.get() || !self.plan.read().untuned().is_empty()
    }
}
