//! The switch from theory to tuned, and the progress bar that goes with it.

use leptos::prelude::*;

use crate::method::keys::PRESET;
use crate::study::tuning::TRIALS;
use crate::ui::lab::Lab;
use crate::ui::reactive::memo;
use crate::ui::widget::segmented;

fn set_every_preset(lab: Lab, preset: &str) {
    lab.edit(&|draft| draft.methods.iter_mut().for_each(|method| method.values.set(&PRESET, preset)));
}

/// Turns the whole race from theory to tuned, and back.
pub fn switch(lab: Lab) -> AnyView {
    let chosen = memo(move || match lab.work.read().methods.iter().filter(|method| method.is_tuned()).count() {
        0 => "theory",
        tuned if tuned == lab.work.read().methods.len() => "tuned",
        _ => "some of each",
    });
    let options = vec![("theory", "Theory"), ("tuned", "Tuned")];
    segmented("Presets", options, chosen.into(), Callback::new(move |preset| set_every_preset(lab, preset)))
}

/// Shown over a race while its numbers are being found.
pub fn notice(lab: Lab) -> AnyView {
    view! {
        <div class="tuning" role="status" hidden=move || lab.tuning_progress.read().is_none()>
            <span>"Tuning: " {TRIALS} " trials for each method"</span>
            <progress aria-label="Trials made" value=move || lab.tuning_progress.get().unwrap_or(0.0)></progress>
            <button title="Go back to the theory's parameters" on:click=move |_| set_every_preset(lab, "theory")>"Cancel"</button>
        </div>
    }
    .into_any()
}
