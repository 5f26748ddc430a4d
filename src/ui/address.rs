//! Keeps the address and the experiment the same, both ways.

use std::cell::RefCell;
use std::time::Duration;

use leptos::prelude::*;
use wasm_bindgen::JsValue;

use super::lab::Lab;
use crate::ui::reactive::effect_with_last;
use crate::{Error, Experiment};

/// Safari throws after about a hundred writes to the address in quick succession, so edits are gathered.
const SETTLE: Duration = Duration::from_millis(150);
pub const LESSONS: &str = "#lessons";

thread_local! {
    /// The fragment that was last read or written. While the address has another, the browser's news of it is on its way.
    static KNOWN: RefCell<String> = const { RefCell::new(String::new()) };
}

fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// The page's own address, which links go after.
pub fn site() -> String {
    window().location().href().unwrap_or_default().split(['#', '?']).next().unwrap_or_default().into()
}

/// The fingerprint that an experiment came with stays, so that a reload compares with the same one.
fn wanted(lab: Lab) -> String {
    match lab.screen.lesson.get() {
        Some(place) => format!("{LESSONS}{place}"),
        None if lab.experiment.read().is_stamped() => lab.posed().to_link(),
        None => lab.stamped().to_link(),
    }
}

fn write(lab: Lab, is_new_entry: bool) {
    // A link that is waiting for its file stays, so that a reload asks again. A frame's history is its host's.
    if lab.awaited.read_untracked().is_some()
        || lab.screen.is_embedded()
        || KNOWN.with_borrow(|known| *known != fragment())
    {
        return;
    }
    let link = untrack(|| wanted(lab));
    if let Some(history) = window().history().ok().filter(|_| link != fragment()) {
        let change =
            if is_new_entry { web_sys::History::push_state_with_url } else { web_sys::History::replace_state_with_url };
        _ = change(&history, &JsValue::NULL, "", Some(&link));
        KNOWN.set(fragment());
    }
}

fn read(lab: Lab) {
    let fragment = fragment();
    KNOWN.set(fragment.clone());
    if let Some(place) = fragment.strip_prefix(LESSONS) {
        lab.enter_lessons(place);
    } else if fragment.len() > 1 {
        lab.open(Experiment::read_link(&fragment));
    }
    write(lab, false);
}

/// `saved` is the experiment that the page holds, if it is a saved one.
pub fn connect(lab: Lab, saved: Option<Result<Experiment, Error>>) {
    saved.filter(|_| fragment().len() <= 1).into_iter().for_each(|saved| lab.open(saved));
    read(lab);
    lab.versions.set(Default::default());
    // The page lives as long as this listener does.
    _ = window_event_listener(leptos::ev::hashchange, move |_| read(lab));
    effect_with_last(move |last: Option<(_, Option<TimeoutHandle>)>| {
        lab.experiment.track();
        lab.awaited.track();
        lab.pose.track();
        lab.screen.findings();
        let place = (lab.openings.get(), lab.screen.lesson.get());
        if let Some((last_place, timer)) = last {
            timer.inspect(|timer| timer.clear());
            // Back returns from a scene, a view or a lesson's step, and not from every move of a slider.
            (place != last_place).then(|| write(lab, true));
        }
        (place, set_timeout_with_handle(move || write(lab, false), SETTLE).ok())
    });
}
