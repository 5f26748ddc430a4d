//! Buttons that several views share.

use leptos::ev::MouseEvent;
use leptos::prelude::*;

use crate::ui::context::Halt;

/// A click handler that ignores the second half of a double click. It is for a button whose meaning changes when it is
/// pressed, or which then has another in its place.
pub fn single_click(act: impl Fn() + 'static) -> impl Fn(MouseEvent) {
    move |event| {
        if event.detail() < 2 {
            act();
        }
    }
}

/// A button that shows only a sign.
#[component]
pub fn IconButton(
    icon: &'static str,
    /// For those who point at it, or cannot see it.
    label: &'static str,
    #[prop(optional, into)] disabled: Signal<bool>,
    on_press: impl Fn() + 'static,
) -> impl IntoView {
    view! {
        <button class="quiet icon" aria-label=label title=label disabled=disabled on:click=move |_| on_press()>
            {icon}
        </button>
    }
}

/// Cancels all work at once, or takes it up again.
#[component]
pub fn HaltButton(#[prop(into)] hidden: Signal<bool>) -> impl IntoView {
    let Halt { is_halted, .. } = expect_context();
    view! {
        <button class="halt" hidden=hidden on:click=single_click(move || is_halted.set(!is_halted.get()))>
            {move || if is_halted.get() { "Resume" } else { "Cancel" }}
        </button>
    }
}
