//! A dialog that is open for as long as it is on the page.

use leptos::html::Dialog;
use leptos::prelude::*;
use web_sys::{Event, HtmlDialogElement};

use super::icon;
use crate::ui::reactive::effect;

/// Closing it through the browser, and not by taking it away, is what gives the focus back to its opener.
pub fn modal(class: &'static str, title: &'static str, inside: AnyView, closed: Callback<()>) -> AnyView {
    let node = NodeRef::<Dialog>::new();
    effect(move || node.get().map(|dialog| dialog.show_modal()));
    on_cleanup(move || _ = node.try_get_untracked().flatten().map(|dialog| dialog.close()));
    let close = move || _ = node.get().as_ref().map(HtmlDialogElement::close);
    let on_click = move |event: leptos::ev::MouseEvent| {
        // Only the backdrop is the dialog itself.
        (event.target() == event.current_target()).then(close);
    };
    view! {
        <dialog class=format!("sheet {class}") node_ref=node aria-label=title on:close=move |_: Event| _ = closed.try_run(()) on:mousedown=on_click>
            <div class="sheet-head"><h2>{title}</h2> {icon("✕", "Close", false.into(), Box::new(close))}</div>
            <div class="sheet-body">{inside}</div>
        </dialog>
    }
    .into_any()
}
