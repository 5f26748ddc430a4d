//! A method's card, made from its descriptor.

use leptos::prelude::*;

use crate::method::descriptor::Descriptor;
use crate::ui::widget::prose;

pub fn view(method: &'static Descriptor) -> AnyView {
    let line = |text| view! { <li>{prose(text)}</li> };
    view! {
        <article class="method-card">
            <h3>{method.title} <span class="badge">{method.standing.phrase()}</span></h3>
            <p>{method.idea}</p>
            <ol>{method.lines().map(|each| line(each.text)).collect_view()}</ol>
            <p><b>"Published worst case. "</b> {prose(method.worst_case)}</p>
            <p><b>"Constants. "</b> {prose(method.constants)}</p>
            <p><b>"Source. "</b> {method.citation} "."</p>
        </article>
    }
    .into_any()
}
