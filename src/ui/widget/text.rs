//! The project's own words. Users' text never goes through these, since they write HTML.

use leptos::prelude::*;

use crate::tex;

/// Prose with its mathematics typeset.
#[component]
pub fn Prose(
    /// With `$…$` around its mathematics.
    #[prop(into)]
    source: Signal<String>,
) -> impl IntoView {
    let source = Memo::new(move |_| source.get());
    view! { <span inner_html=move || tex::prose(&source.read())></span> }
}

/// HTML that was compiled from the lessons.
#[component]
pub fn Markup(#[prop(into)] html: String) -> impl IntoView {
    view! { <span inner_html=html></span> }
}
