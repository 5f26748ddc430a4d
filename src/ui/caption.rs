//! The sentence that says what to watch. A scene's own is shown only while it is true of what is on screen.

use leptos::prelude::*;

use super::lab::Lab;
use super::reactive::memo;
use super::widget::{button, keyed, prose};
use crate::experiment::{Study, keys, scenes};
use crate::problem::data::FILE;
use crate::study::remarks::Remark;

const THEOREMS: &str = "A run can contradict a bound, but never prove it. Pick a claim, then flip its switch and watch the measurement cross the line.";

#[derive(Clone, PartialEq)]
enum Sentence {
    /// With `$…$` around its mathematics.
    Ours(String),
    /// A title and a note.
    Theirs([String; 2]),
}

fn sentence(lab: Lab) -> Sentence {
    let experiment = lab.experiment.read();
    let words =
        [&keys::TITLE, &keys::NOTE].map(|key| experiment.settings.text(key).unwrap_or_default().trim().to_owned());
    if words.iter().any(|words| !words.is_empty()) {
        return Sentence::Theirs(words);
    }
    let problem = &experiment.problem;
    let function = || problem.descriptor.notation(&problem.values);
    Sentence::Ours(match (lab.view.get(), lab.scene.get()) {
        (Study::Theorems, _) => THEOREMS.into(),
        (_, Some(scene)) => scene.caption.into(),
        (Study::Cost, None) => {
            format!(
                "Real runs measure each method's cost on $f = {}$. A steeper line is a faster-growing price.",
                function()
            )
        }
        (Study::Race, None) => {
            let needs = if problem.values.get(&FILE).is_some() { ", with your file," } else { "" };
            format!("Your own race, on $f = {}$. The address{needs} replays it exactly.", function())
        }
    })
}

pub fn view(lab: Lab) -> AnyView {
    let sentence = memo(move || sentence(lab));
    let words = |sentence| match sentence {
        Sentence::Ours(source) => view! { <p>{prose(&source)}</p> }.into_any(),
        Sentence::Theirs([title, note]) => {
            view! { <p class="own-words" tabindex="0"><strong>{title}</strong> " " {note}</p> }.into_any()
        }
    };
    let sequel = move || {
        let is_told = lab.view.get() != Study::Theorems && matches!(*sentence.read(), Sentence::Ours(_));
        lab.scene.get().filter(|_| is_told && lab.controls.read().is_none())?.sequel
    };
    let onwards = move |(words, name)| button("sequel", words, move || lab.open_scene(scenes::find(name)));
    view! {
        <div class="caption">
            {keyed(move || sentence.get(), words)}
            {replay(lab)}
            {keyed(sequel, move |sequel| sequel.map(onwards).into_any())}
        </div>
    }
    .into_any()
}

/// How the work compares with the fingerprint that it came with.
fn replay(lab: Lab) -> AnyView {
    let verdict = memo(move || lab.experiment.read().replay(&lab.screen.findings()?.fingerprint()?));
    let class = move || {
        verdict.get().map_or("replay", |replay| if replay.is_exact { "replay exact" } else { "replay differs" })
    };
    view! { <div class=class role="status">{move || verdict.get().map(|replay| replay.words)}</div> }.into_any()
}

/// What the caption has to admit, then the race's own warnings and the fingerprint.
pub fn footer(lab: Lab, remarks: Memo<Vec<Remark>>) -> AnyView {
    view! {
        <div class="small-print">
            {move || lab.scene.get().map(|scene| view! { <p>{prose(scene.small_print)}</p> })}
            {self::remarks(remarks)}
            {fingerprint(lab)}
        </div>
    }
    .into_any()
}

pub fn remarks(remarks: Memo<Vec<Remark>>) -> AnyView {
    let line = |remark: Remark| view! { <p class:remark=remark.is_warning>{remark.text}</p> };
    (move || remarks.get().into_iter().map(line).collect_view()).into_any()
}

pub fn fingerprint(lab: Lab) -> AnyView {
    let stamp = |digits: String| {
        view! { <p class="fingerprint"><span title="A hash of every run's bits. The spider-lab command prints the same.">"Fingerprint " <code>{digits}</code></span></p> }
    };
    keyed(move || lab.screen.findings()?.fingerprint(), move |digits| digits.map(stamp).into_any())
}
