//! On a phone, the controls or the lesson are a drawer at the foot of the screen, under the picture that they change.

use leptos::prelude::*;

use super::lab::Lab;
use super::reactive::effect;
use crate::experiment::control::Slot;
use crate::experiment::keys::PANEL;

/// The bar that opens and shuts it. Wider screens do not show it.
pub fn handle(lab: Lab, words: &'static str) -> AnyView {
    let is_open = lab.screen.is_drawer_open;
    effect(move || {
        lab.openings.track();
        let is_about_panel = untrack(|| lab.get(Slot::View, &PANEL))
            .is_some_and(|panel| ["step", "error", "tuning"].map(Into::into).contains(&panel));
        is_open.get().then(|| request_animation_frame(move || _ = bring_into_sight(is_about_panel)))
    });
    view! {
        <button class="drawer-handle" aria-expanded=move || is_open.get().to_string() on:click=move |_| is_open.update(|is| *is ^= true)>{words}</button>
    }
    .into_any()
}

fn bring_into_sight(is_about_panel: bool) -> Option<()> {
    let find = |selector| document().query_selector(selector).ok()?;
    find(".drawer-handle").filter(|handle| handle.client_height() > 0)?;
    let panel = find("main .panel").filter(|_| is_about_panel);
    panel
        .or_else(|| find("main .claim .outcome"))
        .or_else(|| find("main .card"))
        .map(|picture| picture.scroll_into_view())
}
