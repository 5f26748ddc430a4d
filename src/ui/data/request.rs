//! What is shown while an experiment waits for its data.

use leptos::prelude::*;

use super::inputs::{FileButton, NameMenu};
use super::loader::DataLoader;
use crate::dataset::source::{HASH, LABEL};
use crate::experiment::control::Slot;
use crate::experiment::keys::{NOTE, TITLE};
use crate::problem::data::POSITIVE;
use crate::state::data_file::Status;
use crate::text::quote;
use crate::ui::context::{Editor, Embedding, Settings};

/// Progress, a request for the file, or why it was refused.
#[component]
pub fn DataRequest() -> impl IntoView {
    let (settings @ Settings { awaited, is_hidden, .. }, editor) = (expect_context(), expect_context::<Editor>());
    let loader = expect_context::<DataLoader>();
    let name = move || awaited.read().as_ref().map(|awaited| quote(awaited.data_name()));
    let words = move |key| settings.text(Slot::Top, key).filter(|_| is_hidden.get());
    let is_embedded = expect_context::<Embedding>().is_embedded();
    let status = Memo::new(move |_| loader.status.get());
    let use_anyway = move |_| {
        let hash = loader.files.read().latest_hash().map(String::from);
        loader.amend(&HASH, hash);
    };
    let body = move || match status.get() {
        Status::Reading => view! {
            <p>"Reading " {name}</p>
            <progress aria-label="Share read" value=loader.progress></progress>
        }
        .into_any(),
        Status::Unreachable => view! {
            <p role="alert">"The data set " {name} " could not be downloaded."</p>
            <button class="primary" on:click=move |_| loader.files.notify()>"Try again"</button>
        }
        .into_any(),
        Status::Asking => view! {
            <p>
                "This experiment runs on the file " {name}
                ", which a link cannot carry. Drop it here, or pick it. It stays in your browser."
            </p>
            <FileButton />
        }
        .into_any(),
        Status::OtherFile(message) => view! {
            <p role="alert">{message} " It asks for " {name} "."</p>
            <FileButton />
            <button on:click=use_anyway>"Use this file anyway"</button>
        }
        .into_any(),
        Status::Refused { message, columns, classes } => view! {
            <p role="alert">{settings.with_labels(&message, None)}</p>
            <NameMenu setting=&LABEL names=columns on_choose=move |column| loader.amend(&LABEL, column) />
            <NameMenu setting=&POSITIVE names=classes on_choose=move |class| loader.amend(&POSITIVE, class) />
            <FileButton />
        }
        .into_any(),
    };
    view! {
        <div role=move || is_hidden.get().then_some("main")>
        <section class="intake" class:alone=is_hidden aria-label="Data">
            <h2 hidden=move || words(&TITLE).is_none()>{move || words(&TITLE)}</h2>
            <p class="own-words" hidden=move || words(&NOTE).is_none()>{move || words(&NOTE)}</p>
            {body}
            <button hidden=is_embedded on:click=move |_| editor.stop_waiting()>"Cancel"</button>
        </section>
        </div>
    }
}
