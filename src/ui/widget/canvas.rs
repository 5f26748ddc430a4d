//! A canvas that fills its box, stays crisp at any pixel ratio, and repaints when what it reads changes.

use leptos::html;
use leptos::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use super::painting::{context_of, offscreen_canvas, paint_on};
use super::size::{Size, watch_size, zoom};
use crate::chart::pen::Pen;
use crate::ui::context::Appearance;

/// How much thicker lines are while presenting, on top of everything being larger.
const PRESENTING_WEIGHT: f64 = 1.3;

/// A canvas that is painted again whenever a signal that `paint` reads changes.
#[component]
pub fn Canvas(
    paint: impl Fn(&Pen, Size) + 'static,
    /// Is kept at the canvas's size.
    #[prop(optional)]
    size: RwSignal<Size>,
) -> impl IntoView {
    let (node, appearance) = (NodeRef::<html::Canvas>::new(), expect_context::<Appearance>());
    Effect::new(move |_| repaint(appearance, &node.get()?, size.get(), &paint));
    watch_size(move || node.get().map(Into::into), size);
    view! { <canvas node_ref=node aria-hidden="true"></canvas> }
}

/// A canvas whose `back` is kept as pixels while only what `front` reads changes. A new `back` goes straight to the
/// screen and is kept only from its second use, since during a drag most are never wanted again.
#[component]
pub fn LayeredCanvas(
    back: impl Fn(&Pen, Size) + Copy + Send + Sync + 'static,
    front: impl Fn(&Pen, Size) + 'static,
    /// Is kept at the canvas's size.
    size: RwSignal<Size>,
) -> impl IntoView {
    let (node, appearance) = (NodeRef::<html::Canvas>::new(), expect_context::<Appearance>());
    // How often the latest `back` has been under a `front`, and its pixels.
    let (uses, kept) = (StoredValue::new(0_u8), offscreen_canvas([1, 1]));
    let paint_back = move |_: Option<&Option<()>>| {
        repaint(appearance, &node.get()?, size.get(), &back)?;
        uses.set_value(0);
        Some(())
    };
    let painted_back = Memo::new_with_compare(paint_back, |_, _| true);
    Effect::new(move |_| {
        painted_back.get()?;
        let (canvas, kept, size) = (node.get()?, kept.as_ref()?, size.get());
        if uses.get_value() == 1 {
            untrack(|| repaint(appearance, kept, size, &back));
        }
        if uses.get_value() > 0 {
            // Stretched, in case the window has moved to a screen of another pixel ratio.
            let (context, [width, height]) = (clear(&canvas, size)?, [canvas.width(), canvas.height()].map(f64::from));
            context.draw_image_with_html_canvas_element_and_dw_and_dh(kept, 0.0, 0.0, width, height).ok()?;
        }
        uses.update_value(|uses| *uses = uses.saturating_add(1));
        paint_over(appearance, &canvas, size, &front)
    });
    watch_size(move || node.get().map(Into::into), size);
    view! { <canvas node_ref=node aria-hidden="true"></canvas> }
}

/// Gives the canvas one pixel for each of the screen's.
pub fn fit_backing(canvas: &HtmlCanvasElement, size: Size) {
    let [width, height] = size.map(|length| (length * zoom() * window().device_pixel_ratio()).round() as u32);
    if (canvas.width(), canvas.height()) != (width, height) {
        canvas.set_width(width);
        canvas.set_height(height);
    }
}

/// Leaves the canvas clear and fit for this size, and returns its context, which counts in its own pixels.
fn clear(canvas: &HtmlCanvasElement, size: Size) -> Option<CanvasRenderingContext2d> {
    if size[0] < 1.0 || size[1] < 1.0 {
        return None;
    }
    fit_backing(canvas, size);
    let context = context_of(canvas)?;
    context.reset_transform().ok()?;
    context.clear_rect(0.0, 0.0, canvas.width().into(), canvas.height().into());
    Some(context)
}

type Paint<'a> = &'a dyn Fn(&Pen, Size);

fn paint_over(appearance: Appearance, canvas: &HtmlCanvasElement, size: Size, paint: Paint) -> Option<()> {
    let weight = if appearance.is_presenting.get() { PRESENTING_WEIGHT } else { 1.0 };
    paint_on(canvas, size, appearance.theme.get(), &|pen| paint(&Pen { weight, ..pen }, size))
}

fn repaint(appearance: Appearance, canvas: &HtmlCanvasElement, size: Size, paint: Paint) -> Option<()> {
    clear(canvas, size)?;
    paint_over(appearance, canvas, size, paint)
}
