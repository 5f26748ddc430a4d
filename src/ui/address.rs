//! Keeps the address and the experiment the same, both ways.

use std::time::Duration;

use leptos::prelude::*;
use wasm_bindgen::JsValue;

use super::lab::Lab;
use crate::Experiment;
use crate::ui::reactive::effect_with_last;

/// Safari throws after about a hundred writes to the address in quick succession, so edits are gathered.
const SETTLE: Duration = Duration::from_millis(150);

fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

fn write(lab: Lab, is_new_entry: bool) {
    // A link that is waiting for its file stays, so that a reload asks again.
    if lab.awaited.read_untracked().is_some() {
        return;
    }
    let link = lab.experiment.with_untracked(Experiment::to_link);
    if let Some(history) = window().history().ok().filter(|_| link != fragment()) {
        let change =
            if is_new_entry { web_sys::History::push_state_with_url } else { web_sys::History::replace_state_with_url };
        _ = change(&history, &JsValue::NULL, "", Some(&link));
    }
}

pub fn connect(lab: Lab) {
    let read = move || {
        if fragment().len() > 1 {
            lab.open(Experiment::read_link(&fragment()));
        }
        write(lab, false);
    };
    read();
    // The page lives as long as this listener does.
    _ = window_event_listener(leptos::ev::hashchange, move |_| read());
    effect_with_last(move |last: Option<(u32, Option<TimeoutHandle>)>| {
        lab.experiment.track();
        lab.awaited.track();
        let (openings, (last_openings, timer)) = (lab.openings.get(), last.unwrap_or_default());
        timer.inspect(|timer| timer.clear());
        if openings != last_openings {
            // Back returns from a scene or a view, and not from every move of a slider.
            write(lab, true);
        }
        (openings, set_timeout_with_handle(move || write(lab, false), SETTLE).ok())
    });
}
