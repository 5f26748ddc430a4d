//! The Share dialog: a link to all that is on screen, and the ways to hand it to a class.

mod assignment;
mod embed;

use leptos::prelude::*;

use super::lab::Lab;
use super::reactive::{effect, memo};
use super::screen::Cue;
use super::widget::{button, checkbox, dynamic, keyed, segmented, when};
use super::{address, host};
use crate::experiment::control::Slot;
use crate::experiment::keys::{MOMENT, NOTE, TITLE};
use crate::export::qr;
use crate::problem::data::FILE;
use crate::setting::{Key, Kind, Value};

const TABS: [(&str, &str); 4] = [("link", "Link"), ("qr", "QR code"), ("assignment", "Assignment"), ("embed", "Embed")];

/// Opening it pauses playback and copies the link.
pub fn view(lab: Lab) -> AnyView {
    let (has_playback, keeps_moment, tab) = (lab.screen.cue(Cue::Pause), RwSignal::new(true), RwSignal::new("link"));
    let fragment = memo(move || {
        if let Some(path) = lab.screen.lesson.get() {
            return format!("{}{path}", address::LESSONS);
        }
        // An assignment or an embedding is met from its start.
        let (mut experiment, is_link) = (lab.stamped(), matches!(tab.get(), "link" | "qr"));
        (!keeps_moment.get() || !is_link).then(|| experiment.view.put(&MOMENT, None));
        experiment.to_link()
    });
    let link = memo(move || address::site() + &fragment.read());
    let mut is_first = true;
    let copied = RwSignal::new(None);
    effect(move || std::mem::take(&mut is_first).then(|| copy(link.get_untracked(), copied)));
    let moment = move || {
        checkbox(
            "Open at this moment on the clock".into(),
            keeps_moment.into(),
            Callback::new(move |keeps| keeps_moment.set(keeps)),
        )
    };
    let body = move |tab| match tab {
        "qr" => dynamic(Box::new(move || code(&link.read()))),
        "embed" => embed::view(lab, fragment, copied),
        "assignment" => {
            view! { {words(lab, "The task")} {assignment::view(lab)} {copier("Link", link, copied)} }.into_any()
        }
        _ if lab.screen.is_in_lesson() => copier("Link", link, copied),
        _ => view! { {copier("Link", link, copied)} {when(move || has_playback, moment)} {words(lab, "Note")} }
            .into_any(),
    };
    view! {
        {segmented("How to share", TABS[..if lab.screen.is_in_lesson() { 2 } else { 4 }].to_vec(), tab.into(), Callback::new(move |name| tab.set(name)))}
        {keyed(move || tab.get(), body)}
        <p class="hint">{move || promise(lab)}</p>
    }
    .into_any()
}

/// What the link will do for whoever opens it.
fn promise(lab: Lab) -> String {
    let replay = match lab.screen.findings().and_then(|findings| findings.fingerprint()) {
        _ if lab.screen.is_in_lesson() => {
            "The link opens this place in the lessons. To share a run of your own, open it in the full lab first."
                .into()
        }
        Some(digits) => format!(
            "The link carries the fingerprint {digits}, so whoever opens it is told whether their run is the same to the last bit."
        ),
        None => {
            "The link replays this experiment exactly. It has no fingerprint to check that with until the work is done."
                .into()
        }
    };
    let data = lab
        .work
        .read()
        .problem
        .values
        .get(&FILE)
        .map(|_| " It cannot carry your data file: send that too, or save the page from Export.");
    let is_local = ["file:", "//127.0.0.1", "//localhost"].iter().any(|mark| address::site().contains(mark));
    let place = is_local
        .then_some(" This address works only on this computer, but the part from # on opens in any SPIDER Lab.");
    replay + data.unwrap_or_default() + place.unwrap_or_default()
}

/// The last text that was to be copied, and whether the browser allowed it.
type Copied = RwSignal<Option<(String, bool)>>;

fn copy(text: String, copied: Copied) {
    host::copy(&text.clone(), Box::new(move |is_done| _ = copied.try_set(Some((text, is_done)))));
}

/// A text to hand on, with its button.
fn copier(name: &'static str, text: Memo<String>, copied: Copied) -> AnyView {
    let status = move || match copied.get().filter(|copied| copied.0 == *text.read()) {
        Some((_, true)) => "✓ Copied".into(),
        Some((_, false)) => "The browser would not copy it. Select it and copy it yourself.".into(),
        None => format!("{} characters", text.read().len()),
    };
    let select = |event: leptos::ev::FocusEvent| event_target::<web_sys::HtmlTextAreaElement>(&event).select();
    view! {
        <div class="copier">
            <textarea readonly rows="4" aria-label=name prop:value=text on:focus=select></textarea>
            {button("primary", "Copy", move || copy(text.get(), copied))}
            <span role="status">{status}</span>
        </div>
    }
    .into_any()
}

/// The title and the note.
fn words(lab: Lab, note_name: &'static str) -> AnyView {
    let field = |key: &'static Key, name: &'static str, rows: u32| {
        let text =
            memo(move || if let Some(Value::Text(text)) = lab.get(Slot::Top, key) { text } else { String::new() });
        let on_input = move |event| {
            _ = lab.set(
                Slot::Top,
                key,
                Some(event_target_value(&event)).filter(|text| !text.is_empty()).map(Value::Text),
            )
        };
        let longest = if let Kind::Text { longest } = key.kind { longest } else { 0 };
        view! { <label class="stacked"><span>{name}</span> <textarea rows=rows maxlength=longest prop:value=text on:input=on_input></textarea></label> }
    };
    view! { {field(&TITLE, "Title", 1)} {field(&NOTE, note_name, 3)} }.into_any()
}

fn code(link: &str) -> AnyView {
    match qr::svg(link) {
        Some(svg) => view! { <div class="qr" role="img" aria-label="The link as a QR code" inner_html=svg></div> }.into_any(),
        None => view! { <p role="alert">"This link is too long for a QR code. Shorten the note, or leave the start at its default."</p> }.into_any(),
    }
}
