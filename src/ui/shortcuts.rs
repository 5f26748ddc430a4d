//! Keys that work anywhere on the page, and their list.

use leptos::ev::KeyboardEvent;
use leptos::prelude::*;
use web_sys::Element;

use super::context::{Appearance, Dialog, Editor, Embedding, Layout, Navigation, PlaybackCommand, Remote};
use super::widget::choice::Checkbox;
use crate::experiment::Study;

const LIST: [(&str, &str); 11] = [
    ("Space", "Play or pause"),
    ("→  ←", "On or back by a twelfth of the race; by one step in the Step panel"),
    (
        "Page Down  Page Up",
        "While presenting, as a clicker sends them: the same. In a lesson: the next slide, or the last",
    ),
    ("B  .  F5", "While presenting, a clicker's other buttons: play or pause"),
    ("P", "Start or stop presenting"),
    ("C", "While presenting, show or hide the controls"),
    ("1  2  3  4", "Race, Cost, Theorems, Lessons. At a lesson's question: pick an answer"),
    ("G  S  E", "Gallery, Share, Export"),
    ("Ctrl+Z  Ctrl+Shift+Z", "Undo, redo"),
    ("Arrows  +  −  0", "On a landscape: move, zoom, fit. On its start: move it. On a chart: read it"),
    ("?", "This list"),
];

/// Whether letters and digits are shortcuts. They get in the way of speech input.
#[derive(Clone, Copy)]
struct SingleKeys(RwSignal<bool>);

struct Shortcuts {
    editor: Editor,
    navigation: Navigation,
    layout: Layout,
    remote: Remote,
    is_presenting: RwSignal<bool>,
    is_embedded: bool,
    single_keys: SingleKeys,
    /// Whether the focus was last moved by a pointer. Space then plays and pauses, and does not press a button again.
    has_pointed: StoredValue<bool>,
}

pub fn connect() {
    let shortcuts = Shortcuts {
        editor: expect_context(),
        navigation: expect_context(),
        layout: expect_context(),
        remote: expect_context(),
        is_presenting: expect_context::<Appearance>().is_presenting,
        is_embedded: expect_context::<Embedding>().is_embedded(),
        single_keys: SingleKeys(RwSignal::new(true)),
        has_pointed: StoredValue::new(false),
    };
    let has_pointed = shortcuts.has_pointed;
    _ = window_event_listener(leptos::ev::pointerdown, move |_| has_pointed.set_value(true));
    provide_context(shortcuts.single_keys);
    _ = window_event_listener(leptos::ev::keydown, move |event| {
        if shortcuts.press(&event) {
            event.prevent_default();
        }
    });
}

impl Shortcuts {
    /// False leaves the key to the browser.
    fn press(&self, event: &KeyboardEvent) -> bool {
        let is_in = |selector| event_target::<Element>(event).closest(selector).is_ok_and(|found| found.is_some());
        let (key, is_presenting) = (event.key().to_ascii_lowercase(), self.is_presenting.get());
        let is_typing = is_in("textarea, input[type=text], select") && !key.starts_with("page");
        self.has_pointed.update_value(|has_pointed| *has_pointed &= key != "tab" && key != "enter");
        if event.default_prevented() || event.alt_key() || is_in("dialog") || is_typing {
            return false;
        }
        if event.ctrl_key() || event.meta_key() {
            return self.press_with_control(&key, event.shift_key());
        }
        let go = |is_forwards: bool| {
            ((is_presenting || self.navigation.is_welcoming()) && self.remote.turn_page(is_forwards))
                || self.remote.send(PlaybackCommand::Move(if is_forwards { 1 } else { -1 }))
        };
        match key.as_str() {
            " " if is_in("input:not([type=range])") || (is_in("button, summary") && !self.has_pointed.get_value()) => {
                false
            }
            " " => self.remote.send(PlaybackCommand::Toggle),
            "arrowright" | "arrowleft" if !is_in("input:not(:disabled), .numbers") => go(key == "arrowright"),
            "pagedown" | "pageup" if is_presenting => go(key == "pagedown"),
            // A clicker's F5 must not reload the page, even where there is nothing to play.
            "b" | "." | "f5" if is_presenting => {
                self.remote.send(PlaybackCommand::Toggle);
                true
            }
            "escape" if is_presenting => {
                self.is_presenting.set(false);
                true
            }
            _ => self.single_keys.0.get() && !self.is_embedded && self.press_single(&key),
        }
    }

    fn press_with_control(&self, key: &str, has_shift: bool) -> bool {
        match key {
            _ if !self.navigation.is_in_lab() => return false,
            "z" if !has_shift => self.editor.undo(),
            "z" | "y" => self.editor.redo(),
            _ => return false,
        }
        true
    }

    fn press_single(&self, key: &str) -> bool {
        if let Ok(digit @ 1..=9) = key.parse::<usize>()
            // A digit too many must not take a class out of its lesson.
            && (self.remote.pick_answer(digit - 1) || (self.is_presenting.get() && self.navigation.is_in_lesson()))
        {
            return true;
        }
        match key {
            "p" => self.is_presenting.set(!self.is_presenting.get()),
            "c" => self.layout.toggle_drawer(),
            "1" => self.editor.show(Study::Race),
            "2" => self.editor.show(Study::Cost),
            "3" => self.editor.show(Study::Theorems),
            "4" => self.editor.enter_lessons(""),
            "g" => self.layout.open(Dialog::Gallery),
            "s" => self.layout.open(Dialog::Share),
            "e" => self.layout.open(Dialog::Export),
            "?" => self.layout.open(Dialog::Shortcuts),
            _ => return false,
        }
        true
    }
}

/// The list of keys, and the switch for the single ones.
#[component]
pub fn ShortcutList() -> impl IntoView {
    let SingleKeys(are_on) = expect_context();
    let row = |(keys, what): (&'static str, &'static str)| {
        view! {
            <dt>{keys.split("  ").map(|key| view! { <kbd>{key}</kbd> }).collect_view()}</dt>
            <dd>{what}</dd>
        }
    };
    view! {
        <dl>{LIST.map(row)}</dl>
        <Checkbox label="Letters and digits are shortcuts" checked=are_on on_change=move |is_on| are_on.set(is_on) />
    }
}
