//! The engine's messages.

use leptos::prelude::*;

use crate::state::wording;

/// A message about a file or a link, with the names of its settings set as code. The rest stays plain text.
#[component]
pub fn Message(#[prop(into)] text: Signal<String>) -> impl IntoView {
    let part = |(words, is_name): (&str, bool)| match is_name {
        true => view! { <code>{words.to_owned()}</code> }.into_any(),
        false => words.to_owned().into_any(),
    };
    move || wording::parts(&text.read()).into_iter().map(part).collect_view()
}
