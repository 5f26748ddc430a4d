//! Presenter mode: the full screen, with one picture, large type and thick lines.

use leptos::prelude::*;

use super::context::{Appearance, Dialog, Layout, Navigation, Remote};
use super::host;

/// Keeps the styles and the full screen in step with the mode.
pub fn connect() {
    let Appearance { is_presenting, .. } = expect_context();
    Effect::new(move || {
        host::set_root_class("presenting", is_presenting.get());
        // Where the full screen is refused, the rest still holds.
        host::fill_screen(is_presenting.get());
    });
    _ = window_event_listener_untyped("fullscreenchange", move |_| {
        if document().fullscreen_element().is_none() {
            is_presenting.set(false);
        }
    });
}

/// Takes the header's place while presenting.
#[component]
pub fn PresenterBar() -> impl IntoView {
    let (layout, navigation) = (expect_context::<Layout>(), expect_context::<Navigation>());
    let (Appearance { is_presenting, .. }, remote) = (expect_context(), expect_context::<Remote>());
    view! {
        <header class="presenter-bar">
            <h1>"SPIDER Lab"</h1>
            <Show when=move || navigation.is_in_lesson()>
                <button class="quiet" on:click=move |_| _ = remote.turn_page(false)>"‹ Back"</button>
                <button class="quiet" on:click=move |_| _ = remote.turn_page(true)>"Next ›"</button>
            </Show>
            <button class="quiet" on:click=move |_| layout.open(Dialog::Gallery)>"Gallery"</button>
            <Show when=move || navigation.is_in_lab()>
                <button class="quiet" on:click=move |_| layout.toggle_drawer()>"Controls"</button>
            </Show>
            <button class="quiet" on:click=move |_| layout.open(Dialog::Share)>"Share"</button>
            <button class="quiet" on:click=move |_| layout.open(Dialog::Shortcuts)>"Shortcuts"</button>
            <button class="quiet" on:click=move |_| is_presenting.set(false)>"Stop presenting"</button>
        </header>
    }
}
