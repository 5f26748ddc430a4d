//! Runs a race in the workers, and gathers its traces.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use leptos::prelude::*;

use crate::chart::race::Runner;
use crate::chart::style::Look;
use crate::experiment::Study;
use crate::run::trace::Trace;
use crate::study::findings::Findings;
use crate::study::race::{Entry, RacePlan};
use crate::study::remarks::Remark;
use crate::ui::lab::Lab;
use crate::ui::pacing::paced;
use crate::ui::pool::{Jobs, Route};
use crate::ui::reactive::effect;
use crate::ui::widget::throttle::throttle;
use crate::worker::{Answer, Job};

/// A race and its traces so far, which always belong together.
#[derive(Clone)]
pub struct Results {
    pub plan: Arc<RacePlan>,
    pub runners: Vec<Runner>,
}

impl Results {
    fn new(plan: Arc<RacePlan>) -> Self {
        Self { runners: Runner::all(&plan), plan }
    }

    pub fn is_of(&self, plan: &Arc<RacePlan>) -> bool {
        Arc::ptr_eq(&self.plan, plan)
    }

    pub fn traces(&self) -> impl Iterator<Item = &Trace> + Clone {
        self.runners.iter().flat_map(Runner::arrived)
    }

    pub fn leads(&self) -> impl Iterator<Item = &Trace> + Clone {
        self.runners.iter().filter_map(Runner::lead)
    }

    /// Each method's label and look.
    pub fn cast(&self) -> Vec<(String, Look)> {
        self.runners.iter().map(|runner| (runner.label.clone(), runner.look)).collect()
    }

    /// `None` until every run has ended.
    pub fn findings(&self) -> Option<Findings> {
        let traces = self.runners.iter().flat_map(|runner| runner.traces.iter().cloned());
        Findings::of_race(self.plan.clone(), traces.collect::<Option<_>>()?)
    }

    pub fn ended_runs(&self) -> usize {
        self.traces().filter(|trace| trace.finish.is_some()).count()
    }

    pub fn remarks(&self) -> Vec<Remark> {
        self.plan.remarks(|method| self.runners[method].lead()?.finish.as_ref())
    }
}

/// Keeps a race running on whatever `plan` says. The last results stay on screen until every method has something
/// new to show, so that dragging a slider does not flicker.
pub fn run(lab: Lab, plan: Memo<Arc<RacePlan>>) -> RwSignal<Results> {
    let shown = RwSignal::new(Results::new(plan.get_untracked()));
    // Under a race that is halted or being tuned, old paths would pass for new ones.
    effect(move || {
        let plan = Some(plan.get()).filter(|_| lab.is_stalled() && lab.view.get() == Study::Race)?;
        let is_old = !shown.read().is_of(&plan);
        is_old.then(|| shown.set(Results::new(plan)))
    });
    let plan = paced(plan, Box::new(move |plan| shown.read().is_of(plan)));
    effect(move || {
        let plan = Some(plan.get()).filter(|plan| lab.view.get() == Study::Race && plan.untuned().is_empty())?;
        let gathered = Rc::new(RefCell::new(Results::new(plan.clone())));
        // Weak, so that a race that has been given up is never shown.
        let latest = Rc::downgrade(&gathered);
        let publish = throttle(120, move || shown.try_set(latest.upgrade()?.borrow().clone()).map(drop));
        let job = |entry: Entry| {
            let (gathered, publish) = (gathered.clone(), publish.clone());
            let listener = move |answer, _| {
                let Answer::Trace(trace) = answer else { return };
                let mut results = gathered.borrow_mut();
                let is_news =
                    results.runners[entry.method].traces[entry.repeat as usize].replace(Arc::new(trace)).is_none();
                if results.leads().count() == results.runners.len() {
                    let is_urgent = (is_news && entry.repeat == 0)
                        || results.ended_runs() == results.runners.len() * results.runners[0].traces.len();
                    if is_urgent { _ = shown.try_set(results.clone()) } else { publish() }
                }
            };
            let route = if entry.repeat == 0 { Route::To(entry.method) } else { Route::Bulk { depth: 12 } };
            (Job::Run(entry), route, Rc::new(listener) as Rc<dyn Fn(Answer, bool)>)
        };
        let mut entries = plan.entries();
        entries.sort_unstable_by_key(|entry| (entry.repeat, entry.method));
        let jobs = Jobs::new(lab.error, &plan.experiment);
        jobs.submit_all(entries.into_iter().map(job).collect());
        Some(jobs)
    });
    shown
}
