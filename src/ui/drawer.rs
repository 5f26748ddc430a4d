//! On a phone, the controls or the lesson are a drawer at the foot of the screen, under the picture that they change.

use leptos::prelude::*;

use super::context::{Layout, Navigation, Settings};
use super::reactive::depend_on;
use crate::experiment::keys::Panel;

/// The bar that opens and shuts the drawer. Wider screens do not show it.
#[component]
pub fn DrawerHandle(label: &'static str) -> impl IntoView {
    let (layout, Navigation { openings, .. }) = (expect_context::<Layout>(), expect_context());
    let panel = expect_context::<Settings>().choice::<Panel>();
    Effect::new(move || {
        depend_on(openings);
        if layout.is_drawer_open.get() {
            let is_about_panel = matches!(panel.get_untracked(), Some(Panel::Step | Panel::Error | Panel::Tuning));
            request_animation_frame(move || scroll_to_picture(is_about_panel));
        }
    });
    let is_open = move || layout.is_drawer_open.get().to_string();
    view! {
        <button class="drawer-handle" aria-expanded=is_open on:click=move |_| layout.toggle_drawer()>{label}</button>
    }
}

fn scroll_to_picture(is_about_panel: bool) {
    let find = |selector| document().query_selector(selector).ok()?;
    let is_phone = find(".drawer-handle").is_some_and(|handle| handle.client_height() > 0);
    let panel = find("main .panel").filter(|_| is_about_panel);
    if is_phone && let Some(picture) = panel.or_else(|| find("main .claim .outcome")).or_else(|| find("main .card")) {
        picture.scroll_into_view();
    }
}
