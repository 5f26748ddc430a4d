//! Presenter mode: the full screen, large type and thick lines, with the controls put away.

use leptos::prelude::*;

use super::lab::Lab;
use super::reactive::effect;
use super::screen::Dialog;
use super::widget::{button, when};

pub fn connect(lab: Lab) {
    let is_presenting = lab.screen.is_presenting;
    effect(move || {
        let root = document().document_element()?;
        _ = root.class_list().toggle_with_force("presenting", is_presenting.get());
        // Where the full screen is refused, the rest still holds.
        super::host::fill_screen(is_presenting.get());
        Some(())
    });
    _ = window_event_listener_untyped("fullscreenchange", move |_| {
        document().fullscreen_element().is_none().then(|| is_presenting.set(false));
    });
}

/// What stands in for the bar along the top.
pub fn bar(Lab { screen, .. }: Lab) -> AnyView {
    let opener = move |words, dialog| button("quiet", words, move || screen.dialog.set(Some(dialog)));
    view! {
        <header class="presenter-bar">
            <h1>"SPIDER Lab"</h1>
            {opener("Gallery", Dialog::Gallery)}
            {when(move || !screen.is_in_lesson(), move || button("quiet", "Controls", move || screen.is_drawer_open.update(|is| *is ^= true)))}
            {opener("Share", Dialog::Share)}
            {opener("Shortcuts", Dialog::Keys)}
            {button("quiet", "Stop presenting", move || screen.is_presenting.set(false))}
        </header>
    }
    .into_any()
}
