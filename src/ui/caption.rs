//! The sentence that says what to watch. A scene's own is shown only while it is true of what is on screen.

use leptos::prelude::*;

use super::lab::{Lab, Slot};
use super::widget::prose;
use crate::experiment::{keys, scenes};
use crate::problem::data::FILE;
use crate::setting::Value;
use crate::study::race::Remark;
use crate::ui::reactive::memo;

pub fn view(lab: Lab) -> AnyView {
    let own_words = memo(move || [&keys::TITLE, &keys::NOTE].map(|key| lab.get(Slot::Top, key)));
    let problem = memo(move || lab.work.with(|work| work.problem.descriptor.notation(&work.problem.values)));
    let sentence = move || match (lab.scene.get(), own_words.get()) {
        (Some(scene), _) => prose(scene.caption),
        (None, [None, None]) if lab.is_sweep.get() => prose(&format!(
            "Real runs measure each method's cost on $f = {}$. A steeper line is a faster-growing price.",
            problem.get()
        )),
        (None, [None, None]) => {
            let needs = if lab.work.read().problem.values.get(&FILE).is_some() { ", with your file," } else { "" };
            prose(&format!("Your own race, on $f = {}$. The address{needs} replays it exactly.", problem.get()))
        }
        (None, words) => {
            let [title, note] =
                words.map(|words| if let Some(Value::Text(text)) = words { text } else { String::new() });
            view! { <strong>{title}</strong> " " {note} }.into_any()
        }
    };
    let sequel = move |(words, name): (&'static str, &'static str)| {
        view! { <button class="sequel" on:click=move |_| lab.open(Ok(scenes::find(name).experiment()))>{words}</button> }
    };
    view! { <div class="caption"><p>{sentence}</p> {move || lab.scene.get()?.sequel.map(sequel)}</div> }.into_any()
}

/// What the caption has to admit, then the race's own warnings and the fingerprint.
pub fn footer(lab: Lab, remarks: Memo<Vec<Remark>>, fingerprint: Memo<Option<String>>) -> AnyView {
    let stamp = |digits: String| {
        view! { <span title="A hash of every run's bits. The spider-lab command prints the same.">"Fingerprint " <code>{digits}</code></span> }
    };
    view! {
        <div class="small-print">
            {move || lab.scene.get().map(|scene| view! { <p>{prose(scene.small_print)}</p> })}
            {move || remarks.get().into_iter().map(|remark| view! { <p class:remark=remark.is_warning>{remark.text}</p> }).collect_view()}
            <p class="fingerprint">{move || fingerprint.get().map(stamp)}</p>
        </div>
    }
    .into_any()
}
