//! A heading that unfolds.

use leptos::prelude::*;

/// A `<details>` element whose children are built only while it is open.
#[component]
pub fn Fold(class: &'static str, #[prop(into)] summary: ViewFn, children: ChildrenFn) -> impl IntoView {
    let is_open = RwSignal::new(false);
    let on_toggle = move |event| is_open.set(event_target::<web_sys::Element>(&event).has_attribute("open"));
    view! {
        <details class=class on:toggle=on_toggle>
            <summary>{summary.run()}</summary>
            <Show when=move || is_open.get()>{children()}</Show>
        </details>
    }
}
