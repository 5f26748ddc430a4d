//! Runs a race in the workers, and gathers its traces.

use std::cell::RefCell;
use std::rc::Rc;

use leptos::prelude::*;

use crate::experiment::Study;
use crate::state::freshness::{Freshness, Plan};
use crate::state::race::{RaceResults, Redraw};
use crate::study::race::Entry;
use crate::ui::context::{Alert, Navigation};
use crate::ui::jobs::planner::Planner;
use crate::ui::jobs::pool::{Jobs, Listener, Route};
use crate::ui::jobs::throttle::{rate_limited, throttled_plan};
use crate::ui::reactive::owning_effect;
use crate::worker::{Answer, Job};

/// The least time between two redraws for results that can wait, in milliseconds.
const REDRAW_INTERVAL: f64 = 120.0;

/// Keeps a race running on whatever `wanted` says. The last results stay on screen until every method has something
/// new to show, so that dragging a slider does not flicker.
pub fn keep_running(wanted: Memo<Plan>) -> RwSignal<RaceResults> {
    let (planner, alert) = (expect_context::<Planner>(), expect_context::<Alert>());
    let Navigation { study, .. } = expect_context();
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
        let plan = running.get();
        (study.get() == Study::Race && plan.untuned().is_empty()).then(|| submit(alert, plan, shown))
    });
    shown
}

fn submit(alert: Alert, plan: Plan, shown: RwSignal<RaceResults>) -> Jobs {
    let gathered = Rc::new(RefCell::new(RaceResults::new(plan.clone())));
    // Weak, so that a race that has been given up is never shown.
    let latest = Rc::downgrade(&gathered);
    let show = move || {
        if let Some(latest) = latest.upgrade() {
            shown.try_set(latest.borrow().clone());
        }
    };
    let show_soon = rate_limited(REDRAW_INTERVAL, show.clone());
    let job = |entry: Entry| {
        let (gathered, show, show_soon) = (gathered.clone(), show.clone(), show_soon.clone());
        let listener = move |answer, _| {
            let Answer::Trace(trace) = answer else { return };
            let redraw = gathered.borrow_mut().receive(entry, trace);
            match redraw {
                Redraw::NotYet => {}
                Redraw::Soon => show_soon(),
                Redraw::Now => show(),
            }
        };
        let route = if entry.repeat == 0 { Route::To(entry.method) } else { Route::Bulk { depth: 12 } };
        (Job::Run(entry), route, Rc::new(listener) as Listener)
    };
    let mut entries = plan.entries();
    entries.sort_unstable_by_key(|entry| (entry.repeat, entry.method));
    let jobs = Jobs::new(alert, &plan.experiment);
    jobs.submit_all(entries.into_iter().map(job).collect());
    jobs
}
