//! Buttons that several views share.

use leptos::prelude::*;

use crate::ui::context::Halt;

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
    let Halt { is_halted } = expect_context();
    view! {
        <button class="halt" hidden=hidden on:click=move |_| is_halted.set(!is_halted.get())>
            {move || if is_halted.get() { "Resume" } else { "Cancel" }}
        </button>
    }
}
