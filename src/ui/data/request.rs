//! What is shown while an experiment waits for its data.

use leptos::prelude::*;

use super::inputs::{FileButton, NameMenu};
use super::loader::DataLoader;
use crate::dataset::source::{HASH, LABEL};
use crate::problem::data::POSITIVE;
use crate::state::data_file::Status;
use crate::text::quote;
use crate::ui::context::{Editor, Settings};

/// Progress, a request for the file, or why it was refused.
#[component]
pub fn DataRequest() -> impl IntoView {
    let (Settings { awaited, .. }, editor) = (expect_context(), expect_context::<Editor>());
    let loader = expect_context::<DataLoader>();
    let name = move || awaited.read().as_ref().map(|awaited| quote(awaited.data_name()));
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
            <p role="alert">{message}</p>
            <NameMenu setting=&LABEL names=columns on_choose=move |column| loader.amend(&LABEL, column) />
            <NameMenu setting=&POSITIVE names=classes on_choose=move |class| loader.amend(&POSITIVE, class) />
            <FileButton />
        }
        .into_any(),
    };
    view! {
        <section class="intake" aria-label="Data">
            {body}
            <button on:click=move |_| editor.stop_waiting()>"Cancel"</button>
        </section>
    }
}
