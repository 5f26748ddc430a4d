//! Keys that work anywhere on the page.

use leptos::ev::KeyboardEvent;
use leptos::prelude::*;
use web_sys::Element;

use super::lab::Lab;

pub fn connect(lab: Lab) {
    _ = window_event_listener(leptos::ev::keydown, move |event| {
        _ = press(lab, &event).map(|()| event.prevent_default())
    });
}

/// `None` leaves the key to the browser.
fn press(lab: Lab, event: &KeyboardEvent) -> Option<()> {
    let is_in = |selector| event_target::<Element>(event).closest(selector).is_ok_and(|found| found.is_some());
    if event.default_prevented() || is_in("dialog, textarea, input[type=text]") || event.alt_key() {
        return None;
    }
    match (event.ctrl_key() || event.meta_key(), event.key().as_str()) {
        (true, "z" | "Z") => lab.travel(!event.shift_key()),
        (true, "y") => lab.travel(false),
        _ => return None,
    }
    Some(())
}
