//! Keys that work anywhere on the page, and their list.

use leptos::ev::KeyboardEvent;
use leptos::prelude::*;
use web_sys::Element;

use super::lab::Lab;
use super::screen::{Cue, Dialog};
use super::widget::checkbox;
use crate::experiment::Study;

const LIST: [(&str, &str); 11] = [
    ("Space", "Play or pause"),
    ("→  ←", "On or back by a twelfth of the race; by one step in the Step panel"),
    (
        "Page Down  Page Up",
        "While presenting, as a clicker sends them: the same. In a lesson: run, reveal, and move on",
    ),
    ("B  .  F5", "While presenting, a clicker's other buttons: play or pause"),
    ("P", "Start or stop presenting"),
    ("C", "While presenting, show or hide the controls"),
    ("1  2  3  4", "Race, Cost, Theorems, Lessons"),
    ("G  S  E", "Gallery, Share, Export"),
    ("Ctrl+Z  Ctrl+Shift+Z", "Undo, redo"),
    ("Arrows  +  −  0", "On a landscape: move, zoom, fit. On its start: move it. On a chart: read it"),
    ("?", "This list"),
];

pub fn connect(lab: Lab) {
    _ = window_event_listener(leptos::ev::keydown, move |event| {
        _ = press(lab, &event).map(|()| event.prevent_default())
    });
}

/// `None` leaves the key to the browser.
fn press(lab @ Lab { screen, .. }: Lab, event: &KeyboardEvent) -> Option<()> {
    let is_in = |selector| event_target::<Element>(event).closest(selector).is_ok_and(|found| found.is_some());
    let (key, is_presenting) = (event.key().to_ascii_lowercase(), screen.is_presenting.get());
    let is_typing = is_in("textarea, input[type=text], select") && !key.starts_with("page");
    if event.default_prevented() || event.alt_key() || is_in("dialog") || is_typing {
        return None;
    }
    let cue = |cue| screen.cue(cue).then_some(());
    let go = |is_forwards: bool| {
        let turned = screen.pager.get_value().filter(|_| is_presenting).and_then(|pager| pager.try_run(is_forwards));
        turned.or_else(|| cue(Cue::Move(if is_forwards { 1 } else { -1 })))
    };
    match key.as_str() {
        _ if event.ctrl_key() || event.meta_key() => (matches!(key.as_str(), "z" | "y") && !screen.is_in_lesson())
            .then(|| lab.travel(key == "z" && !event.shift_key())),
        " " if !is_in("button, summary, input") => cue(Cue::Toggle),
        "arrowright" | "arrowleft" if !is_in("input, .numbers") => go(key == "arrowright"),
        "pagedown" | "pageup" if is_presenting => go(key == "pagedown"),
        "b" | "." | "f5" if is_presenting => cue(Cue::Toggle).or(Some(())),
        "escape" if is_presenting => is_presenting.then(|| screen.is_presenting.set(false)),
        _ if screen.has_single_keys.get() && !screen.is_embedded() => single(lab, &key),
        _ => None,
    }
}

fn single(lab @ Lab { screen, .. }: Lab, key: &str) -> Option<()> {
    match key {
        "p" => screen.is_presenting.update(|is| *is ^= true),
        "c" => screen.is_drawer_open.update(|is| *is ^= true),
        "1" => lab.show(Study::Race),
        "2" => lab.show(Study::Cost),
        "3" => lab.show(Study::Theorems),
        "4" => lab.enter_lessons(""),
        "g" => screen.dialog.set(Some(Dialog::Gallery)),
        "s" => screen.dialog.set(Some(Dialog::Share)),
        "e" => screen.dialog.set(Some(Dialog::Export)),
        "?" => screen.dialog.set(Some(Dialog::Keys)),
        _ => return None,
    }
    Some(())
}

pub fn list(lab: Lab) -> AnyView {
    let row = |(keys, what): (&'static str, &'static str)| {
        view! { <dt>{keys.split("  ").map(|key| view! { <kbd>{key}</kbd> }).collect_view()}</dt> <dd>{what}</dd> }
    };
    let are_on = lab.screen.has_single_keys;
    view! {
        <dl>{LIST.map(row)}</dl>
        {checkbox("Letters and digits are shortcuts".into(), are_on.into(), Callback::new(move |is_on| are_on.set(is_on)))}
    }
    .into_any()
}
