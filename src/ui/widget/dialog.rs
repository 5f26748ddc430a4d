//! A dialog that is open for as long as it is on the page.

use leptos::ev::MouseEvent;
use leptos::html::Dialog;
use leptos::prelude::*;
use web_sys::Event;

use super::button::IconButton;

/// A modal dialog with a title and a Close button.
#[component]
pub fn Modal(
    class: &'static str,
    title: &'static str,
    on_close: impl Fn() + Send + Sync + 'static,
    children: Children,
) -> impl IntoView {
    let node = NodeRef::<Dialog>::new();
    // The browser's close event may come after this dialog is gone. A callback is disposed of by then.
    let on_close = Callback::new(move |()| on_close());
    Effect::new(move || {
        if let Some(dialog) = node.get() {
            _ = dialog.show_modal();
        }
    });
    // Closing it through the browser, and not by taking it away, is what gives the focus back to its opener.
    let close = move || {
        if let Some(dialog) = node.try_get_untracked().flatten() {
            dialog.close();
        }
    };
    on_cleanup(close);
    let on_mouse_down = move |event: MouseEvent| {
        // Only the backdrop is the dialog itself.
        if event.target() == event.current_target() {
            close();
        }
    };
    view! {
        <dialog
            class=format!("sheet {class}")
            node_ref=node
            aria-label=title
            on:close=move |_: Event| _ = on_close.try_run(())
            on:mousedown=on_mouse_down
        >
            <div class="sheet-head">
                <h2>{title}</h2>
                <IconButton icon="✕" label="Close" on_press=close />
            </div>
            <div class="sheet-body">{children()}</div>
        </dialog>
    }
}
