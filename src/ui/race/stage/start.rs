//! The handle that moves the start, by pointer or arrow keys.

use leptos::ev::{KeyboardEvent, PointerEvent};
use leptos::prelude::*;
use web_sys::Element;

use super::scenery::Scenery;
use crate::experiment::control::{Control, Slot};
use crate::problem::keys::START;
use crate::study::terrain::snap_to_ridge;
use crate::text::number;
use crate::ui::lab::Lab;
use crate::ui::reactive::memo;
use crate::ui::widget::gesture::{arrow, pixel_in};

/// How near a ridge draws the start onto it, in pixels.
const SNAP: f64 = 7.0;
/// How far an arrow key moves it: enough to get off a ridge.
const NUDGE: f64 = 9.0;

pub fn can_move(lab: Lab) -> bool {
    lab.shows(Control::Setting(Slot::Problem, &START))
}

/// Where the start is in a lane of this size, if it is in sight.
pub fn pixel(lab: Lab, scenery: Scenery, size: RwSignal<[f64; 2]>) -> Memo<Option<[f64; 2]>> {
    memo(move || {
        let (frame, start) =
            (scenery.frame(size.get()), <[f64; 2]>::try_from(&lab.plan.read().context.problem.start[..]).ok()?);
        Some(frame.pixel(start)).filter(|&pixel| frame.rect.contains(pixel))
    })
}

/// Only the first lane's handle is a stop for the Tab key.
pub fn handle(
    lab: Lab,
    scenery: Scenery,
    size: RwSignal<[f64; 2]>,
    pixel: Memo<Option<[f64; 2]>>,
    is_first: bool,
) -> AnyView {
    let move_to = move |pixel: [f64; 2]| {
        scenery.hold();
        let frame = scenery.frame(size.get());
        let pixel = frame.rect.clamp(pixel);
        let (point, beside) = (frame.point(pixel), frame.point([pixel[0] + 1.0, pixel[1] - 1.0]));
        let grain = [0, 1].map(|axis| beside[axis] - point[axis]);
        // No more digits than the hand can mean.
        let point = [0, 1].map(|axis| {
            let unit = libm::exp10(libm::log10(grain[axis]).floor());
            number::round((point[axis] / unit).round() * unit, 12) + 0.0
        });
        let landmarks = scenery.relief.get().map(|relief| relief.terrain.landmarks.clone()).unwrap_or_default();
        let snapped =
            snap_to_ridge(&lab.plan.read().context.problem, &landmarks, point, grain.map(|length| SNAP * length));
        lab.set(Slot::Problem, &START, Some(snapped.unwrap_or(point).to_vec().into()));
    };
    let on_down = |event: PointerEvent| _ = event_target::<Element>(&event).set_pointer_capture(event.pointer_id());
    let on_move = move |event: PointerEvent| {
        let handle = event_target::<Element>(&event);
        if let Some(lane) = handle.parent_element().filter(|_| handle.has_pointer_capture(event.pointer_id())) {
            move_to(pixel_in(&lane, &event));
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
            aria-label="Start point. Drag it, or move it with the arrow keys."
            tabindex=if is_first { "0" } else { "-1" }
            hidden=move || pixel.read().is_none() || !can_move(lab)
            style=move || pixel.get().map(|[x, y]| format!("left: {:.3}rem; top: {:.3}rem", x / 16.0, y / 16.0))
            on:pointerdown=on_down
            on:pointermove=on_move
            on:keydown=on_key
        ></button>
    }
    .into_any()
}
