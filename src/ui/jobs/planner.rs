//! The race that the settings describe, tuned if it asks to be.

use std::cell::RefCell;
use std::rc::Rc;

use leptos::prelude::*;

use super::pool::{Jobs, Route};
use super::tuning::Tuner;
use crate::Experiment;
use crate::state::freshness::Plan;
use crate::state::planning::{Planned, Planning, can_stand_in};
use crate::ui::context::{Alert, Halt, KeptWork, Settings};
use crate::ui::reactive::owning_effect;
use crate::worker::{Answer, Job};

#[derive(Clone, Copy)]
pub struct Planner {
    /// `None` only until a worker has described the first problem.
    pub planned: Memo<Option<Planned>>,
    /// The settings whose problem a worker is describing, if any.
    pub asked: Memo<Option<Experiment>>,
    /// With its tuned numbers once they are known. In a sweep, the race at its first point. Views are shown only once
    /// there is one.
    pub plan: Memo<Plan>,
    /// Whether the plan is still that of earlier settings.
    pub is_behind: Memo<bool>,
    /// Whether the plan is worth running: it is of these settings, or of those a moment ago in a drag.
    pub is_worth_running: Memo<bool>,
    /// The share of trials made, while the race is being tuned.
    pub tuning_progress: RwSignal<Option<f64>>,
    halt: Halt,
}

impl Planner {
    pub fn provide() {
        let (Settings { work, is_hidden, .. }, KeptWork { tunings, .. }) = (expect_context(), expect_context());
        let ((planned, asked), alert) = (keep_asking(work), expect_context::<Alert>());
        let compared = move |holds: fn(&Experiment, &Experiment) -> bool| {
            let work = work.read();
            planned.read().as_ref().is_some_and(|planned| holds(&planned.work, &work))
        };
        let is_behind = Memo::new(move |_| !compared(Experiment::eq));
        let is_worth_running = Memo::new(move |_| compared(can_stand_in) && !is_hidden.get());
        // A race as it was written, and the same with its tuned numbers.
        let tuned = RwSignal::new(None::<(Plan, Plan)>);
        let plan = Memo::new(move |_| {
            let written = planned.get().expect("views wait for the first plan").race;
            tuned.get().filter(|(source, _)| *source == written).map_or(written, |(_, tuned)| tuned)
        });
        let tuning_progress = RwSignal::new(None);
        owning_effect(move || {
            tuning_progress.set(None);
            // A sweep tunes each of its points by itself.
            let is_untuned = |planned: &Planned| planned.sweep.is_none() && !planned.race.untuned().is_empty();
            let source = planned.get().filter(is_untuned).filter(|_| is_worth_running.get())?.race;
            let (plan, work) = (source.to_arc(), source.experiment.clone());
            let finish = move |found: Vec<_>| {
                tuning_progress.set(None);
                tuned.set(Some((source.clone(), Plan::new(source.tuned(found.clone())))));
                tunings.write_value().keep(source.experiment.clone(), found, 0);
            };
            let known = tunings.write_value().get(&work).cloned();
            if let Some(found) = known {
                finish(found);
                return None;
            }
            Some(Tuner::start(Jobs::new(alert, &work), &plan, 0, move |share| tuning_progress.set(Some(share)), finish))
        });
        provide_context(Self {
            planned,
            asked,
            plan,
            is_behind,
            is_worth_running,
            tuning_progress,
            halt: expect_context(),
        });
    }

    /// Whether no new results are on their way, so that old ones must not stand in for them.
    pub fn is_stalled(self) -> bool {
        self.halt.is_halted.get() || !self.plan.read().untuned().is_empty()
    }

    /// Whether runs of this plan should be handed to the workers.
    pub fn can_run(self, plan: &Plan) -> bool {
        self.is_worth_running.get() && plan.untuned().is_empty()
    }
}

/// The latest plan of `work`, which has its problems described by a worker.
pub fn keep_planned(work: Memo<Experiment>) -> Memo<Option<Planned>> {
    keep_asking(work).0
}

/// The same, with the settings that a worker is being asked about.
fn keep_asking(work: Memo<Experiment>) -> (Memo<Option<Planned>>, Memo<Option<Experiment>>) {
    let (alert, answered) = (expect_context::<Alert>(), Trigger::new());
    let (planned, asked) = (RwSignal::new(None), RwSignal::new(None));
    let planning = Rc::new(RefCell::new(Planning::default()));
    Effect::new(move |request: Option<Option<Jobs>>| {
        answered.track();
        let work = work.get();
        let must_ask = planning.borrow_mut().turn_to(&work);
        planned.set(planning.borrow().planned.clone());
        asked.set(planning.borrow().asked.clone());
        if !must_ask {
            return request.flatten();
        }
        let (jobs, planning) = (Jobs::new(alert, &work), planning.clone());
        jobs.submit(Job::Describe { point: 0 }, Route::To(0), move |answer, _| match answer {
            Answer::Summary(problem) => {
                planning.borrow_mut().receive(work.clone(), Some(problem));
                answered.notify();
            }
            _ => {
                planning.borrow_mut().receive(work.clone(), None);
                asked.try_set(None);
            }
        });
        Some(jobs)
    });
    (Memo::new(move |_| planned.get()), Memo::new(move |_| asked.get()))
}
