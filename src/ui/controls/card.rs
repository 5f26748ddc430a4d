//! A method's card, made from its descriptor.

use std::sync::Arc;

use leptos::prelude::*;

use crate::method::descriptor::Descriptor;
use crate::ui::widget::text::Prose;

/// A method's idea, pseudocode, rate and source.
#[component]
pub fn MethodCard(method: Arc<Descriptor>) -> impl IntoView {
    let lines = method.pseudocode.iter().map(|line| view! { <li><Prose source=line.text.to_string() /></li> });
    view! {
        <article class="method-card">
            <h3>{method.title.clone()} <span class="badge">{method.standing.phrase()}</span></h3>
            <p>{method.idea.clone()}</p>
            <ol>{lines.collect_view()}</ol>
            <p><b>"Published worst case. "</b> <Prose source=method.worst_case.clone() /></p>
            <p><b>"Constants. "</b> <Prose source=method.constants.clone() /></p>
            <p><b>"Source. "</b> {method.citation.clone()} "."</p>
        </article>
    }
}
