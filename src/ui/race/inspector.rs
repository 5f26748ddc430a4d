//! Fetches the exact step under the playhead, which the workers recover by replay.

use std::sync::Arc;

use leptos::prelude::*;

use super::context::Race;
use super::playback::Playback;
use crate::experiment::keys::Panel;
use crate::run::replay::Step;
use crate::run::trace::{Moment, Record};
use crate::state::choices;
use crate::state::freshness::Plan;
use crate::state::pose::Pose;
use crate::state::race::RaceResults;
use crate::state::steps::{StepCache, closer_record};
use crate::ui::context::Alert;
use crate::ui::jobs::pool::{Jobs, Route};
use crate::worker::{Answer, Job};

#[derive(Clone, Copy)]
pub struct Inspector {
    /// The method that the step buttons and the panels are about.
    pub focus: Memo<usize>,
    steps: RwSignal<StepCache>,
    results: RwSignal<RaceResults>,
    playback: Playback,
    pose: RwSignal<Pose>,
}

impl Inspector {
    pub fn new(Race { results, clock, panel, .. }: Race, playback: Playback) -> Self {
        let (pose, alert) = (expect_context::<RwSignal<Pose>>(), expect_context::<Alert>());
        let plan = Memo::new(move |_| results.read().plan.clone());
        let focus = Memo::new(move |_| choices::focus(&plan.read(), panel.get(), pose.read().focus()));
        let inspector = Self { focus, steps: RwSignal::default(), results, playback, pose };
        // The steps that stepping or the panel needs, by method.
        let wanted = Memo::new(move |_| {
            let (plan, stepped) = (plan.read(), playback.wanted_step());
            let wanted_of = |method: usize| {
                let is_on_show = match panel.get() {
                    Panel::Step => true,
                    Panel::Saddles => plan.experiment.methods[method].descriptor.leaves_saddles,
                    _ => false,
                };
                // While stepping, the table shows every method's exact step.
                let is_on_show = is_on_show || (stepped.is_some() && plan.experiment.seeds() == 1);
                let moment = stepped.filter(|_| method == focus.get());
                Some((method, moment.or_else(|| is_on_show.then(|| playback.moment.get()))?))
            };
            (0..plan.experiment.methods.len()).filter_map(wanted_of).collect::<Vec<_>>()
        });
        Effect::new(move |last: Option<(Plan, Jobs)>| {
            let (plan, wanted) = (plan.get(), wanted.get());
            let jobs = last.filter(|(last, _)| *last == plan).map(|(_, jobs)| jobs).unwrap_or_else(|| {
                inspector.steps.set(StepCache::new(plan.experiment.methods.len()));
                Jobs::new(alert, &plan.experiment)
            });
            if plan.untuned().is_empty() {
                for (method, moment) in wanted {
                    inspector.fetch(&jobs, method, moment);
                }
            }
            (plan, jobs)
        });
        // Once the step that stepping asked for is here, the playhead can move to it.
        let is_stepping = Memo::new(move |_| playback.wanted_step().is_some());
        let last_focus = StoredValue::new(focus.get_untracked());
        Effect::new(move || {
            let (clock, focus) = (clock.get(), focus.get());
            // The same step of another method is at another cost. An editor or a panel can move the focus too.
            if std::mem::replace(&mut *last_focus.write_value(), focus) != focus {
                playback.update(|playhead, _| playhead.leave_step());
            }
            if !is_stepping.get() {
                return;
            }
            let (results, before) = (results.read(), playback.playhead.get());
            if let (Some(step), Some(trace)) = (inspector.step(focus), results.lead(focus)) {
                let mut after = before;
                after.receive_step(&clock, &step, trace);
                if after != before {
                    playback.update(|playhead, _| *playhead = after);
                }
            }
        });
        inspector
    }

    fn fetch(self, jobs: &Jobs, method: usize, moment: Moment) {
        // When an answer arrives, the playhead may have moved on to another step.
        self.steps.track();
        if self.steps.write_untracked().request(method, moment) {
            jobs.submit(Job::Step { method, moment }, Route::To(method), move |answer, _| {
                if let Answer::Step(step) = answer {
                    let step = step.map(|step| *step);
                    self.steps.try_update(|steps| steps.receive(method, step));
                }
            });
        }
    }

    /// The latest step that was fetched for a method.
    pub fn step(self, method: usize) -> Option<Arc<Step>> {
        self.steps.read().latest(method)
    }

    /// While stepping: where this method's step at the playhead starts, unless its trace has that.
    pub fn exact_record(self, method: usize) -> Option<Record> {
        let wanted = self.playback.wanted_step()?;
        let (step, results) = (self.step(method)?, self.results.read());
        let is_wanted = method == self.focus.get() && wanted == Moment::Step(step.index as f64);
        let closer = || closer_record(&step, results.lead(method)?, self.playback.moment.get());
        is_wanted.then_some(&step.start).or_else(closer).cloned()
    }

    pub fn focus_on(self, method: usize) {
        self.pose.write().set_focus(method);
    }

    /// Moves by whole steps of the method in focus.
    pub fn step_by(self, count: i64) {
        if let Some(trace) = self.results.read_untracked().lead(self.focus.get_untracked()) {
            self.playback.update(|playhead, clock| playhead.step_by(clock, count, trace));
        }
    }
}
