//! The timers behind `state::throttle`.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use js_sys::Date;
use leptos::prelude::*;

use crate::state::freshness::Plan;
use crate::state::throttle::{DRAG_TIMEOUT, RateLimit, plan_to_run};
use crate::ui::reactive::set_scoped_timeout;

/// The plan to work on, which lags behind `wanted` during a drag. `is_shown` says whether something of a plan is on
/// screen.
pub fn throttled_plan(wanted: Memo<Plan>, is_shown: impl Fn(&Plan) -> bool + Send + Sync + 'static) -> Memo<Plan> {
    let timed_out = RwSignal::new(None::<Plan>);
    let running = Memo::new(move |running| {
        plan_to_run(running, wanted.get(), |running| timed_out.read().as_ref() != Some(running) && !is_shown(running))
    });
    Effect::new(move || {
        let plan = running.get();
        set_scoped_timeout(move || timed_out.set(Some(plan)), DRAG_TIMEOUT);
    });
    running
}

/// A function that has `action` run soon, and at most once in so many milliseconds.
pub fn rate_limited(interval: f64, action: impl Fn() + 'static) -> Rc<dyn Fn()> {
    let (limit, action) = (Rc::new(RefCell::new(RateLimit::new(interval))), Rc::new(action));
    Rc::new(move || {
        let Some(wait) = limit.borrow_mut().request(Date::now()) else { return };
        let (limit, action) = (limit.clone(), action.clone());
        let run = move || {
            action();
            limit.borrow_mut().has_run(Date::now());
        };
        set_timeout(run, Duration::from_millis(wait as u64));
    })
}
