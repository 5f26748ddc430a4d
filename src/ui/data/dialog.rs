//! What is shown while an experiment waits for its data: progress, a request for the file, or why it was refused.

use leptos::prelude::*;

use super::preview::{chooser, file_button};
use super::{Intake, State};
use crate::problem::data::{HASH, LABEL, POSITIVE};
use crate::setting::quote;
use crate::ui::widget::keyed;

pub fn view(intake @ Intake { lab, state, held, .. }: Intake) -> AnyView {
    let share = move || if let State::Reading(share) = state.get() { share } else { 0.0 };
    let shown = move || {
        let name = lab.awaited.read().as_ref()?.data_name().to_owned();
        Some((quote(&name), if let State::Reading(_) = state.get() { State::Reading(0.0) } else { state.get() }))
    };
    let mend = move |key, options: Vec<String>| {
        chooser(key, options, None, Callback::new(move |choice| intake.mend(key, choice)))
    };
    let body = move |(name, state): (String, State)| {
        match state {
        State::Reading(_) => view! { <p>"Reading " {name}</p> <progress aria-label="Share read" value=share></progress> }.into_any(),
        State::Asking => {
            view! { <p>"This experiment runs on the file " {name} ", which a link cannot carry. Drop it here, or pick it. It stays in your browser."</p> {file_button(intake, "Pick a data file")} }.into_any()
        }
        State::OtherFile(message) => {
            let accept = move |_| intake.mend(&HASH, held.get().map(|(hash, _)| hash));
            view! { <p role="alert">{message} " It asks for " {name} "."</p> {file_button(intake, "Pick a data file")} <button on:click=accept>"Use this file anyway"</button> }.into_any()
        }
        State::Refused(message, columns, classes) => {
            view! { <p role="alert">{message}</p> {mend(&LABEL, columns)} {mend(&POSITIVE, classes)} {file_button(intake, "Pick a data file")} }.into_any()
        }
    }
    };
    let frame = move |shown| {
        view! { <section class="intake" aria-label="Data">{body(shown)} <button on:click=move |_| lab.awaited.set(None)>"Cancel"</button></section> }
    };
    keyed(shown, move |shown| shown.map(frame).into_any())
}
