//! Fetches the exact step under the playhead, which the workers recover by replay.

use std::sync::Arc;

use leptos::prelude::*;

use super::playback::{Playback, Position};
use super::session::Results;
use crate::chart::clock::Clock;
use crate::experiment::keys::FOCUS;
use crate::run::replay::Step;
use crate::run::trace::Moment;
use crate::setting::Values;
use crate::study::race::RacePlan;
use crate::ui::lab::Lab;
use crate::ui::pool::{Jobs, Route};
use crate::ui::reactive::{effect, effect_with_last, memo};
use crate::worker::{Answer, Job};

#[derive(Clone, Default)]
struct Sighting {
    step: Option<Arc<Step>>,
    is_awaited: bool,
    /// The run ended before its first step.
    has_no_steps: bool,
}

#[derive(Clone, Copy)]
pub struct Inspector {
    /// The method that the step buttons and the panels are about.
    pub focus: Memo<usize>,
    pose: RwSignal<Values>,
    sightings: RwSignal<Vec<Sighting>>,
    results: RwSignal<Results>,
    playback: Playback,
}

impl Inspector {
    pub fn new(
        lab: Lab,
        results: RwSignal<Results>,
        clock: Memo<Clock>,
        playback: Playback,
        panel: Memo<&'static str>,
    ) -> Self {
        let sightings = RwSignal::new(Vec::<Sighting>::new());
        let plan = Memo::new_with_compare(
            move |_| results.read().plan.clone(),
            |old: Option<&Arc<RacePlan>>, new| old.map(Arc::as_ptr) != new.map(Arc::as_ptr),
        );
        let focus = memo(move || {
            let methods = &plan.get().experiment.methods;
            let searcher =
                methods.iter().position(|method| method.descriptor.leaves_saddles).filter(|_| panel.get() == "saddles");
            lab.pose
                .read()
                .count(&FOCUS)
                .map(|number| number as usize - 1)
                .filter(|&index| index < methods.len())
                .or(searcher)
                .unwrap_or(0)
        });
        let inspector = Self { focus, pose: lab.pose, sightings, results, playback };
        effect_with_last(move |last: Option<(Arc<RacePlan>, Jobs)>| {
            let plan = plan.get();
            let jobs = last.filter(|(last, _)| Arc::ptr_eq(last, &plan)).map(|(_, jobs)| jobs).unwrap_or_else(|| {
                sightings.set(vec![Sighting::default(); plan.experiment.methods.len()]);
                Jobs::new(lab.error, &plan.experiment)
            });
            for (method, descriptor) in plan.experiment.methods.iter().map(|method| method.descriptor).enumerate() {
                let is_on_show = panel.get() == "step" || (panel.get() == "saddles" && descriptor.leaves_saddles);
                match playback.position.get() {
                    _ if !plan.untuned().is_empty() => {}
                    Position::Step { index, .. } if method == focus.get() => {
                        inspector.fetch(&jobs, method, Moment::Step(index as f64))
                    }
                    _ if is_on_show => inspector.fetch(&jobs, method, playback.moment.get()),
                    _ => {}
                }
            }
            (plan, jobs)
        });
        // Once the step that was asked for is here, the clock can move to it.
        effect(move || {
            let Position::Step { index, reading: old } = playback.position.get() else { return None };
            let step = inspector
                .step(focus.get())
                .filter(|step| step.index == index || (step.is_last && step.index < index))?;
            let cost = if step.index == index { step.from_cost } else { step.to_cost };
            let reading = (if clock.read().counts_steps() { index } else { cost }) as f64;
            (reading != old && !playback.is_playing.get_untracked())
                .then(|| playback.pause_at(Position::Step { index, reading }))
        });
        inspector
    }

    /// Asks for the step at this moment, unless it is here already or another is on its way.
    fn fetch(self, jobs: &Jobs, method: usize, moment: Moment) {
        let covers = |step: &Arc<Step>| {
            let (from, to) = if matches!(moment, Moment::Cost(_)) {
                (step.from_cost, step.to_cost)
            } else {
                (step.index, step.index + 1)
            };
            from as f64 <= moment.amount() && (step.is_last || moment.amount() < to as f64)
        };
        let is_settled =
            |known: &Sighting| known.is_awaited || known.has_no_steps || known.step.as_ref().is_some_and(covers);
        if self.sightings.read().get(method).is_none_or(is_settled) {
            return;
        }
        self.sightings.write_untracked()[method].is_awaited = true;
        jobs.submit(Job::Step { method, moment }, Route::To(method), move |answer, _| {
            if let (Answer::Step(step), Some(mut sightings)) = (answer, self.sightings.try_write()) {
                sightings[method] =
                    Sighting { has_no_steps: step.is_none(), step: step.map(Arc::new), is_awaited: false };
            }
        });
    }

    /// The latest step that was fetched for a method.
    pub fn step(self, method: usize) -> Option<Arc<Step>> {
        self.sightings.read().get(method)?.step.clone()
    }

    pub fn focus_on(self, method: usize) {
        self.playback.loosen(|| self.pose.write().set(&FOCUS, method as f64 + 1.0));
    }

    /// Moves by whole steps of the method in focus.
    pub fn step_by(self, count: i64) {
        let (results, moment) = (self.results.read(), self.playback.moment.get());
        let Some(trace) = results.runners.get(self.focus.get()).and_then(|runner| runner.lead()) else { return };
        let (record, last) = (&trace.records[trace.place(moment).index], &trace.records[trace.records.len() - 1]);
        let exact = self
            .step(self.focus.get())
            .filter(|step| (step.from_cost as f64..step.to_cost as f64).contains(&moment.amount()));
        let from = match (self.playback.position.get(), moment) {
            (Position::Step { index, .. }, _) => index,
            (_, Moment::Step(step)) => (step as u64).min(last.step),
            _ => exact.map_or(record.step, |step| step.index),
        };
        self.playback.pause_at(Position::Step {
            index: from.saturating_add_signed(count).min(last.step),
            reading: moment.amount(),
        });
    }
}
