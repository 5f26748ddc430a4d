//! Dragging and zooming a picture, by mouse, touch or keyboard.

use leptos::ev::{KeyboardEvent, PointerEvent, WheelEvent};
use leptos::prelude::*;
use web_sys::{Element, MouseEvent};

use super::size::zoom;
use crate::math::vector::distance;
use crate::state::camera::Gesture;
use crate::ui::context::Embedding;

pub const ZOOM_STEP: f64 = 1.4;

/// Which way an arrow key points, across and down.
pub fn arrow(event: &KeyboardEvent) -> Option<[f64; 2]> {
    let arrows =
        [("ArrowLeft", [-1.0, 0.0]), ("ArrowRight", [1.0, 0.0]), ("ArrowUp", [0.0, -1.0]), ("ArrowDown", [0.0, 1.0])];
    arrows.into_iter().find(|(name, _)| *name == event.key()).map(|(_, way)| way)
}

/// Where the event is within an element.
pub fn pixel_in(element: &Element, event: &MouseEvent) -> [f64; 2] {
    let rect = element.get_bounding_client_rect();
    [f64::from(event.client_x()) - rect.left(), f64::from(event.client_y()) - rect.top()].map(|length| length / zoom())
}

/// A transparent layer over a picture, which turns pointers, the wheel and keys into gestures.
#[component]
pub fn GestureLayer(
    /// What the picture shows.
    #[prop(into)]
    label: String,
    on_gesture: impl Fn(Gesture) + Copy + 'static,
) -> impl IntoView {
    let is_embedded = expect_context::<Embedding>().is_embedded();
    let fingers = StoredValue::new(Vec::<(i32, [f64; 2])>::new());
    let pixel = |event: &MouseEvent| pixel_in(&event_target(event), event);
    let on_down = move |event: PointerEvent| {
        _ = event_target::<Element>(&event).set_pointer_capture(event.pointer_id());
        fingers.write_value().push((event.pointer_id(), pixel(&event)));
    };
    let on_move = move |event: PointerEvent| {
        let before = fingers.get_value();
        let Some(index) = before.iter().position(|(id, _)| *id == event.pointer_id()) else { return };
        let (from, to) = (before[index].1, pixel(&event));
        fingers.write_value()[index].1 = to;
        on_gesture(Gesture::Drag([0, 1].map(|axis| (to[axis] - from[axis]) / before.len() as f64)));
        if let Some((_, other)) = before.iter().find(|(id, _)| *id != event.pointer_id()) {
            let middle = [0, 1].map(|axis| (to[axis] + other[axis]) / 2.0);
            on_gesture(Gesture::Zoom(distance(&to, other).max(1.0) / distance(&from, other).max(1.0), Some(middle)));
        }
    };
    let on_up = move |event: PointerEvent| fingers.write_value().retain(|(id, _)| *id != event.pointer_id());
    let on_wheel = move |event: WheelEvent| {
        // An embedded picture leaves the wheel to the page around it.
        if is_embedded && !event.ctrl_key() {
            return;
        }
        event.prevent_default();
        let pixels = event.delta_y() * if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 30.0 };
        on_gesture(Gesture::Zoom(libm::exp(-pixels.clamp(-200.0, 200.0) / 500.0), Some(pixel(&event))));
    };
    let on_key = move |event: KeyboardEvent| {
        let gesture = match (arrow(&event), event.key().as_str()) {
            _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return,
            (Some(way), _) => Gesture::Drag(way.map(|part| -24.0 * part)),
            (_, "+" | "=") => Gesture::Zoom(ZOOM_STEP, None),
            (_, "-") => Gesture::Zoom(1.0 / ZOOM_STEP, None),
            (_, "0") => Gesture::Reset,
            _ => return,
        };
        event.prevent_default();
        on_gesture(gesture);
    };
    view! {
        <div
            class="pad"
            tabindex="0"
            role="img"
            aria-label=format!("{label}. Arrow keys move it, plus and minus zoom, 0 resets.")
            on:pointerdown=on_down
            on:pointermove=on_move
            on:pointerup=on_up
            on:pointercancel=on_up
            on:wheel=on_wheel
            on:dblclick=move |_| on_gesture(Gesture::Reset)
            on:keydown=on_key
        ></div>
    }
}
