//! A point of a picture that is moved by pointer or arrow keys.

use leptos::ev::{KeyboardEvent, PointerEvent};
use leptos::prelude::*;
use web_sys::Element;

use super::gesture::{arrow, pixel_in};
use super::size::position;

/// How far an arrow key moves it, in pixels: enough to get off a ridge that it has snapped to.
const NUDGE: f64 = 9.0;

/// A button over the point. Its parent element is the picture.
#[component]
pub fn DragHandle(
    /// What the point is.
    name: &'static str,
    /// `None` hides it.
    #[prop(into)]
    pixel: Signal<Option<[f64; 2]>>,
    on_move: impl Fn([f64; 2]) + Copy + 'static,
    #[prop(default = true)] is_tab_stop: bool,
    /// Words beside it, which go once it has been moved.
    #[prop(optional)]
    invitation: Option<&'static str>,
) -> impl IntoView {
    let has_moved = RwSignal::new(false);
    let move_to = move |pixel| {
        has_moved.set(true);
        on_move(pixel);
    };
    let on_down = |event: PointerEvent| _ = event_target::<Element>(&event).set_pointer_capture(event.pointer_id());
    let on_drag = move |event: PointerEvent| {
        let handle = event_target::<Element>(&event);
        if let Some(picture) = handle.parent_element().filter(|_| handle.has_pointer_capture(event.pointer_id())) {
            move_to(pixel_in(&picture, &event));
        }
    };
    let on_key = move |event: KeyboardEvent| {
        if let Some((way, at)) = arrow(&event).zip(pixel.get()) {
            event.prevent_default();
            move_to([at[0] + NUDGE * way[0], at[1] + NUDGE * way[1]]);
        }
    };
    view! {
        <button
            class="start"
            class:ringed=invitation.is_some()
            aria-label=format!("{name}. Drag it, or move it with the arrow keys.")
            data-invitation=move || invitation.filter(|_| !has_moved.get())
            tabindex=if is_tab_stop { "0" } else { "-1" }
            hidden=move || pixel.read().is_none()
            style=move || pixel.get().map(position)
            on:pointerdown=on_down
            on:pointermove=on_drag
            on:keydown=on_key
        ></button>
    }
}
