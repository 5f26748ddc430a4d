//! Keeps a flood of results from redrawing the page for each one.

use std::cell::Cell;
use std::rc::Rc;
use std::time::Duration;

use leptos::prelude::set_timeout;

/// A function that has `action` run soon, and at most once in so many milliseconds. The last call is never lost.
pub fn throttle(interval: u64, action: impl Fn() -> Option<()> + 'static) -> Rc<dyn Fn()> {
    let shared = Rc::new((action, Cell::new(false), Cell::new(0.0)));
    Rc::new(move || {
        let (_, is_due, last) = &*shared;
        if !is_due.replace(true) {
            let wait = (last.get() + interval as f64 - js_sys::Date::now()).clamp(0.0, interval as f64);
            let shared = shared.clone();
            let run = move || {
                let (action, is_due, last) = &*shared;
                is_due.set(false);
                action();
                last.set(js_sys::Date::now());
            };
            set_timeout(run, Duration::from_millis(wait as u64));
        }
    })
}
