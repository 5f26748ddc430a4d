//! Runs a race in the workers, and gathers its traces.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;

use crate::chart::race::Runner;
use crate::chart::style::Look;
use crate::experiment::Study;
use crate::run::trace::Trace;
use crate::study::findings::Findings;
use crate::study::race::{Entry, RacePlan};
use crate::study::remarks::Remark;
use crate::ui::lab::Lab;
use crate::ui::pool::{Jobs, Route};
use crate::ui::reactive::{effect, effect_with_last};
use crate::ui::widget::throttle::throttle;
use crate::worker::{Answer, Job};

/// How long a race may work on its first paths while a newer one waits.
const PATIENCE: Duration = Duration::from_millis(200);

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

/// The plan to race on. A dragging hand makes plans faster than paths can come, so if each cancelled the last, none
/// would be seen until the hand stopped. The newest therefore waits for the first paths of the one under way.
fn paced(wanted: Memo<Arc<RacePlan>>, shown: RwSignal<Results>) -> RwSignal<Arc<RacePlan>> {
    let (running, is_overdue) = (RwSignal::new(wanted.get_untracked()), RwSignal::new(true));
    effect_with_last(move |timer: Option<Option<TimeoutHandle>>| {
        let (wanted, current, timer) = (wanted.get(), running.get_untracked(), timer.flatten());
        if Arc::ptr_eq(&wanted, &current) || !(is_overdue.get() || shown.read().is_of(&current)) {
            return timer;
        }
        timer.inspect(TimeoutHandle::clear);
        is_overdue.set(false);
        running.set(wanted);
        set_timeout_with_handle(move || _ = is_overdue.try_set(true), PATIENCE).ok()
    });
    running
}

/// Keeps a race running on whatever `plan` says. The last results stay on screen until every method has something
/// new to show, so that dragging a slider does not flicker.
pub fn run(lab: Lab, plan: Memo<Arc<RacePlan>>) -> RwSignal<Results> {
    let shown = RwSignal::new(Results::new(plan.get_untracked()));
    // Old paths must not stand for good under a race that was halted before it had any.
    effect(move || {
        let plan = lab.is_halted.get().then(|| plan.get())?;
        let is_old = !shown.read_untracked().is_of(&plan);
        is_old.then(|| shown.set(Results::new(plan)))
    });
    let plan = paced(plan, shown);
    effect(move || {
        let plan = Some(plan.get()).filter(|_| lab.view.get() == Study::Race)?;
        if !plan.untuned().is_empty() {
            // Tuning takes seconds, and old paths would pass for new ones.
            shown.set(Results::new(plan));
            return None;
        }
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
