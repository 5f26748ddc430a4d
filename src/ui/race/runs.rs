//! Runs a race in the workers, and gathers its traces.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use js_sys::Date;
use leptos::prelude::*;

use super::first_runs::{FirstRuns, HeadStart};
use crate::experiment::Study;
use crate::problem::Optimum;
use crate::state::freshness::{Freshness, Plan};
use crate::state::kept::WORTH_KEEPING;
use crate::state::race::{RaceResults, Redraw};
use crate::state::throttle::DRAG_TIMEOUT;
use crate::study::race::Entry;
use crate::ui::context::{Alert, Halt, KeptWork, Navigation};
use crate::ui::jobs::planner::Planner;
use crate::ui::jobs::pool::{Jobs, Route};
use crate::ui::jobs::throttle::{rate_limited, throttled_plan};
use crate::ui::reactive::owning_effect;
use crate::worker::{Answer, Job};

/// The least time between two redraws for results that can wait, in milliseconds.
const REDRAW_INTERVAL: f64 = 120.0;

/// Keeps a race running on whatever `wanted` says. The last results stay on screen until every method has something
/// new to show, or one has for a moment, so that dragging a slider does not flicker.
pub fn keep_running(wanted: Memo<Plan>) -> RwSignal<RaceResults> {
    keep_running_from(wanted, HeadStart::default())
}

/// The same for the race of the settings themselves.
pub fn keep_main_running() -> RwSignal<RaceResults> {
    let head_start = HeadStart::default();
    let shown = keep_running_from(expect_context::<Planner>().plan, head_start.clone());
    head_start.keep_beside(shown);
    shown
}

fn keep_running_from(wanted: Memo<Plan>, head_start: HeadStart) -> RwSignal<RaceResults> {
    let (planner, alert) = (expect_context::<Planner>(), expect_context::<Alert>());
    let (Navigation { study, .. }, kept) = (expect_context(), expect_context::<KeptWork>());
    let Halt { awaits_prediction, .. } = expect_context();
    let shown = RwSignal::new(RaceResults::new(wanted.get_untracked()));
    Effect::new(move || {
        let wanted = wanted.get();
        let freshness = Freshness::of(&shown.read().plan, &wanted, planner.is_stalled());
        if freshness == Freshness::Abandoned && study.get() == Study::Race {
            shown.set(RaceResults::new(wanted));
        }
    });
    let running = throttled_plan(wanted, move |plan| shown.read().plan == *plan);
    owning_effect(move || {
        let plan = Some(running.get()).filter(|plan| study.get() == Study::Race && planner.can_run(plan))?;
        let begun = head_start.take(&plan.experiment);
        let known = kept.races.write_value().get(&plan.experiment).map(|known| known.for_plan(plan.clone()));
        match known {
            Some(_) if awaits_prediction.get() => {}
            Some(known) => shown.set(known),
            None => {
                let first_runs = begun.unwrap_or_else(|| FirstRuns::start(alert, &plan.experiment));
                return Some(submit(first_runs, kept, plan, shown));
            }
        }
        None
    });
    shown
}

fn submit(first_runs: FirstRuns, kept: KeptWork, plan: Plan, shown: RwSignal<RaceResults>) -> Jobs {
    let (gathered, began) = (Rc::new(RefCell::new(RaceResults::new(plan.clone()))), Date::now());
    // A change to a method leaves the problem, and so its optimum, as it was.
    shown.with_untracked(|earlier| {
        if std::sync::Arc::ptr_eq(&earlier.plan.problem, &plan.problem) {
            gathered.borrow_mut().optimum = earlier.optimum;
        }
    });
    let (is_drawn, lacks_optimum) = (Rc::new(Cell::new(true)), gathered.borrow().optimum == Optimum::Convex);
    let show = {
        // Weak, so that a race that has been given up is never shown.
        let (latest, is_drawn) = (Rc::downgrade(&gathered), is_drawn.clone());
        move || {
            if let Some(latest) = latest.upgrade().filter(|_| !is_drawn.replace(true)) {
                shown.try_set(latest.borrow().clone());
            }
        }
    };
    let show_soon = rate_limited(REDRAW_INTERVAL, show.clone());
    let listener = move |job: &Job, answer, _| {
        let redraw = match (job, answer) {
            (&Job::Run(entry), Answer::Trace(update)) => gathered.borrow_mut().receive(entry, update),
            (Job::Optimum, Answer::Optimum(optimum)) => gathered.borrow_mut().receive_optimum(optimum),
            _ => return,
        };
        is_drawn.set(false);
        match redraw {
            Redraw::Later if Date::now() - began < DRAG_TIMEOUT.as_millis() as f64 => {
                let show_soon = show_soon.clone();
                set_timeout(move || show_soon(), DRAG_TIMEOUT);
            }
            Redraw::Later | Redraw::Soon => show_soon(),
            Redraw::Now => show(),
        }
        let results = gathered.borrow();
        if results.has_ended() && results.optimum != Optimum::Convex && Date::now() - began > WORTH_KEEPING {
            kept.races.write_value().keep(results.plan.experiment.clone(), results.clone(), results.bytes());
        }
    };
    let (jobs, methods) = (first_runs.heard_by(listener.clone()), plan.experiment.methods.len());
    let runs = move |repeat| (0..methods).map(move |method| Job::Run(Entry { method, repeat }));
    jobs.submit_each(lacks_optimum.then_some(Job::Optimum).into_iter(), Route::Bulk { depth: 12 }, listener.clone());
    jobs.submit_each((1..plan.experiment.seeds()).flat_map(runs), Route::Bulk { depth: 12 }, listener);
    jobs
}
