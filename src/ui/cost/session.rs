//! Runs the sweep in the workers, and gathers its scores.

use std::rc::Rc;
use std::sync::Arc;

use leptos::prelude::*;

use crate::study::sweep::{Score, Sweep, SweepPlan, Trial};
use crate::ui::lab::Lab;
use crate::ui::pool::{Jobs, Route};
use crate::ui::reactive::effect;
use crate::ui::widget::throttle::throttle;
use crate::worker::{Answer, Job};

#[derive(Clone, Copy)]
pub struct Session {
    pub plan: RwSignal<Arc<SweepPlan>>,
    pub scores: RwSignal<Vec<Option<Score>>>,
    pub report: RwSignal<Sweep>,
    pub is_cancelled: RwSignal<bool>,
}

impl Session {
    pub fn new(lab: Lab) -> Option<Self> {
        let first = SweepPlan::new(&lab.work.get_untracked()).ok()?;
        let session = Self {
            scores: RwSignal::new(first.blank_scores()),
            report: RwSignal::new(first.report(&first.blank_scores())),
            plan: RwSignal::new(Arc::new(first)),
            is_cancelled: RwSignal::new(false),
        };
        effect(move || {
            let work = lab.work.get();
            let plan = SweepPlan::new(&work)
                .ok()
                .filter(|_| work.sweep.is_some() && work != session.plan.read_untracked().experiment)?;
            session.scores.set(plan.blank_scores());
            session.report.set(plan.report(&plan.blank_scores()));
            session.plan.set(Arc::new(plan));
            session.is_cancelled.set(false);
            Some(())
        });
        effect(move || {
            let plan = session.plan.get();
            (!session.is_cancelled.get()).then(|| session.run_what_is_missing(lab, &plan))
        });
        Some(session)
    }

    fn run_what_is_missing(self, lab: Lab, plan: &Arc<SweepPlan>) -> Jobs {
        let summarise = throttle(150, move || {
            let report = self.plan.try_get_untracked()?.report(&self.scores.try_read_untracked()?);
            self.report.try_set(report).map(drop)
        });
        let job = |trial: Trial| {
            let (slot, summarise, own) = (plan.slot(trial), summarise.clone(), plan.clone());
            let listener = move |answer, _| {
                let is_current = self.plan.try_with_untracked(|plan| Arc::ptr_eq(plan, &own)) == Some(true);
                if let (Answer::Score(score), true) = (answer, is_current) {
                    self.scores.write()[slot] = Some(score);
                    summarise();
                }
            };
            (Job::Trial(trial), Route::Bulk { depth: 2 }, Rc::new(listener) as Rc<dyn Fn(Answer, bool)>)
        };
        let (jobs, scores) = (Jobs::new(lab, &plan.experiment), self.scores.get_untracked());
        jobs.submit_all(
            plan.trials().into_iter().filter(|&trial| scores[plan.slot(trial)].is_none()).map(job).collect(),
        );
        jobs
    }
}
