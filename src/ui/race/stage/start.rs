//! The handle that moves the start, by pointer or arrow keys.

use leptos::prelude::*;

use super::landscape::Landscape;
use crate::experiment::control::{Control, Slot};
use crate::problem::keys::START;
use crate::study::terrain::snap_to_ridge;
use crate::text::number;
use crate::ui::context::{Editor, Halt, Settings};
use crate::ui::jobs::planner::Planner;
use crate::ui::widget::drag_handle::DragHandle;
use crate::ui::widget::size::Size;

/// How near a ridge draws the start onto it, in pixels.
const SNAP: f64 = 7.0;

pub fn can_move(settings: Settings, halt: Halt) -> bool {
    settings.shows(&Control::Setting(Slot::Problem, START.clone())) && !halt.awaits_prediction.get()
}

/// Where the start is in a lane of this size, if it is in sight.
fn pixel(landscape: Landscape, size: RwSignal<Size>) -> Memo<Option<[f64; 2]>> {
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
    /// Every lane has a handle, and the Tab key should stop at only one.
    is_tab_stop: bool,
) -> impl IntoView {
    let (settings, editor) = (expect_context::<Settings>(), expect_context::<Editor>());
    let (halt, pixel) = (expect_context::<Halt>(), pixel(landscape, size));
    let on_move = move |pixel: [f64; 2]| {
        landscape.fix_camera();
        let frame = landscape.frame(size.get());
        let pixel = frame.rect.grown(-2.0).clamp(pixel);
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
    let pixel = Signal::derive(move || pixel.get().filter(|_| can_move(settings, halt)));
    view! { <DragHandle name="Start point" pixel on_move is_tab_stop /> }
}
