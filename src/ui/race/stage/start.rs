//! The handle that moves the start, by pointer or arrow keys.

use leptos::ev::{KeyboardEvent, PointerEvent};
use leptos::prelude::*;
use web_sys::Element;

use super::landscape::Landscape;
use crate::experiment::control::{Control, Slot};
use crate::problem::keys::START;
use crate::study::terrain::snap_to_ridge;
use crate::text::number;
use crate::ui::context::{Editor, Halt, Settings};
use crate::ui::jobs::planner::Planner;
use crate::ui::widget::gesture::{arrow, pixel_in};
use crate::ui::widget::size::Size;

/// How near a ridge draws the start onto it, in pixels.
const SNAP: f64 = 7.0;
/// How far an arrow key moves it: enough to get off a ridge.
const NUDGE: f64 = 9.0;

pub fn can_move(settings: Settings, halt: Halt) -> bool {
    settings.shows(&Control::Setting(Slot::Problem, START.clone())) && !halt.awaits_prediction.get()
}

/// Where the start is in a lane of this size, if it is in sight.
pub fn pixel(landscape: Landscape, size: RwSignal<Size>) -> Memo<Option<[f64; 2]>> {
    let (Settings { work, .. }, Planner { plan, .. }) = (expect_context(), expect_context());
    Memo::new(move |_| {
        // The plan is a moment behind a drag.
        let (frame, work, plan) = (landscape.frame(size.get()), work.read(), plan.read());
        let start = work.problem.values.point(&START).unwrap_or(&plan.problem.start).try_into().ok()?;
        Some(frame.pixel(start)).filter(|&pixel| frame.rect.contains(pixel))
    })
}

/// A button over the start's star.
#[component]
pub fn StartHandle(
    landscape: Landscape,
    /// The lane's size.
    size: RwSignal<Size>,
    /// From [`pixel`].
    pixel: Memo<Option<[f64; 2]>>,
    /// Every lane has a handle, and the Tab key should stop at only one.
    is_tab_stop: bool,
) -> impl IntoView {
    let (settings, editor) = (expect_context::<Settings>(), expect_context::<Editor>());
    let halt = expect_context::<Halt>();
    let move_to = move |pixel: [f64; 2]| {
        landscape.fix_camera();
        let frame = landscape.frame(size.get());
        let pixel = frame.rect.clamp(pixel);
        let (point, beside) = (frame.point(pixel), frame.point([pixel[0] + 1.0, pixel[1] - 1.0]));
        let per_pixel = [0, 1].map(|axis| beside[axis] - point[axis]);
        // Digits finer than a pixel would only lengthen the link.
        let point = [0, 1].map(|axis| {
            let unit = libm::exp10(libm::log10(per_pixel[axis]).floor());
            number::round((point[axis] / unit).round() * unit, 12) + 0.0
        });
        let reach = per_pixel.map(|length| SNAP * length);
        let snapped = landscape.relief.get().and_then(|relief| snap_to_ridge(&relief.terrain.ridges, point, reach));
        editor.set(Slot::Problem, &START, Some(snapped.unwrap_or(point).to_vec().into()));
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
            tabindex=if is_tab_stop { "0" } else { "-1" }
            hidden=move || pixel.read().is_none() || !can_move(settings, halt)
            style=move || pixel.get().map(|[x, y]| format!("left: {:.3}rem; top: {:.3}rem", x / 16.0, y / 16.0))
            on:pointerdown=on_down
            on:pointermove=on_move
            on:keydown=on_key
        ></button>
    }
}
