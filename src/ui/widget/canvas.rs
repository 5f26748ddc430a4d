//! A canvas that fills its box, stays crisp at any pixel ratio, and repaints when what it reads changes.

use std::cell::Cell;
use std::sync::Arc;

use leptos::html::Canvas;
use leptos::prelude::*;
use plotters::prelude::IntoDrawingArea;
use plotters_backend::{BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind};
use plotters_canvas::CanvasBackend;
use wasm_bindgen::Clamped;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, Element, HtmlCanvasElement, ImageData, ResizeObserver};

use crate::chart::image::Image;
use crate::chart::pen::{Pasting, Pen, UNITS};
use crate::chart::style::Theme;
use crate::ui::lab::Lab;
use crate::ui::reactive::{effect, ever_new};

/// How much thicker lines are while presenting, on top of everything being larger.
const PRESENTING_WEIGHT: f64 = 1.3;

thread_local! {
    static ZOOM: Cell<f64> = const { Cell::new(1.0) };
}

/// CSS pixels to a picture's pixel. Pictures grow with the page's type, which is 16 px at its ordinary size.
pub fn zoom() -> f64 {
    ZOOM.get()
}

fn measure_zoom() -> Option<f64> {
    let style = window().get_computed_style(&document().document_element()?).ok()??;
    Some(style.get_property_value("font-size").ok()?.strip_suffix("px")?.parse::<f64>().ok()? / 16.0)
}

/// What a picture is painted with.
pub struct Easel<'a> {
    pub pen: Pen<'a>,
    pub size: [f64; 2],
}

/// One that is not on the page.
pub fn spare_canvas([width, height]: [u32; 2]) -> Option<HtmlCanvasElement> {
    let spare: HtmlCanvasElement = document().create_element("canvas").ok()?.unchecked_into();
    spare.set_width(width);
    spare.set_height(height);
    Some(spare)
}

pub fn canvas_of(image: &Image) -> Option<HtmlCanvasElement> {
    let spare = spare_canvas([image.columns as u32, image.rows as u32])?;
    let data = ImageData::new_with_u8_clamped_array(Clamped(&image.bytes), image.columns as u32).ok()?;
    context_of(&spare)?.put_image_data(&data, 0.0, 0.0).ok().map(|()| spare)
}

fn paste(context: &CanvasRenderingContext2d, Pasting { image, onto, clip, is_smooth }: Pasting) -> Option<()> {
    let spare = canvas_of(image)?;
    context.save();
    context.begin_path();
    context.rect(clip.left, clip.top, clip.width(), clip.height());
    context.clip();
    context.set_image_smoothing_enabled(is_smooth);
    _ = context.draw_image_with_html_canvas_element_and_dw_and_dh(
        &spare,
        onto.left,
        onto.top,
        onto.width(),
        onto.height(),
    );
    context.restore();
    Some(())
}

pub fn context_of(canvas: &HtmlCanvasElement) -> Option<CanvasRenderingContext2d> {
    Some(canvas.get_context("2d").ok()??.unchecked_into())
}

struct Watch(ResizeObserver, #[expect(dead_code, reason = "kept alive for the observer")] Closure<dyn Fn()>);

impl Drop for Watch {
    fn drop(&mut self) {
        self.0.disconnect();
    }
}

/// Keeps `size` at the element's size in a picture's pixels.
pub fn watch_size(element: Signal<Option<Element>, LocalStorage>, size: RwSignal<[f64; 2]>) {
    effect(move || {
        let element = element.get()?;
        let watched = element.clone();
        let measure = Closure::<dyn Fn()>::new(move || {
            ZOOM.set(measure_zoom().unwrap_or(1.0));
            size.try_set([watched.client_width(), watched.client_height()].map(|length| f64::from(length) / zoom()));
        });
        let observer = ResizeObserver::new(measure.as_ref().unchecked_ref()).ok()?;
        observer.observe(&element);
        Some(Watch(observer, measure))
    });
}

/// Gives the canvas one pixel for each of the screen's.
pub fn fit_backing(canvas: &HtmlCanvasElement, size: [f64; 2]) {
    let [width, height] = size.map(|length| (length * zoom() * window().device_pixel_ratio()).round() as u32);
    if (canvas.width(), canvas.height()) != (width, height) {
        canvas.set_width(width);
        canvas.set_height(height);
    }
}

/// Paints a picture of this size over the whole of the canvas, on top of what is there.
pub fn paint_on(canvas: &HtmlCanvasElement, size: [f64; 2], theme: Theme, paint: &dyn Fn(Pen)) -> Option<()> {
    let (context, units) = (context_of(canvas)?, size.map(|length| length * UNITS));
    let scales = [f64::from(canvas.width()) / units[0], f64::from(canvas.height()) / units[1]];
    context.set_transform(scales[0], 0.0, 0.0, scales[1], 0.0, 0.0).ok()?;
    context.set_line_cap("round");
    context.set_line_join("round");
    let area = Fine(CanvasBackend::with_canvas_object(canvas.clone())?, (units[0] as u32, units[1] as u32))
        .into_drawing_area();
    paint(Pen::new(&area, &|pasting| _ = paste(&context, pasting), size, theme));
    Some(())
}

type Paint = dyn Fn(&Easel) + Send + Sync;

fn overpaint(lab: Lab, canvas: &HtmlCanvasElement, size: [f64; 2], paint: &dyn Fn(&Easel)) -> Option<()> {
    let weight = if lab.screen.is_presenting.get() { PRESENTING_WEIGHT } else { 1.0 };
    paint_on(canvas, size, lab.theme.get(), &|pen| paint(&Easel { pen: Pen { weight, ..pen }, size }))
}

/// Leaves the canvas clear and fit for this size, and returns its context, which counts in its own pixels.
fn wipe(canvas: &HtmlCanvasElement, size: [f64; 2]) -> Option<CanvasRenderingContext2d> {
    (size[0] >= 1.0 && size[1] >= 1.0).then(|| fit_backing(canvas, size))?;
    let context = context_of(canvas)?;
    context.reset_transform().ok()?;
    context.clear_rect(0.0, 0.0, canvas.width().into(), canvas.height().into());
    Some(context)
}

fn repaint(lab: Lab, canvas: &HtmlCanvasElement, size: [f64; 2], paint: &dyn Fn(&Easel)) -> Option<()> {
    wipe(canvas, size).and_then(|_| overpaint(lab, canvas, size, paint))
}

/// `size` is kept at the canvas's size.
pub fn canvas(lab: Lab, size: RwSignal<[f64; 2]>, paint: Box<dyn Fn(&Easel)>) -> AnyView {
    let node = NodeRef::new();
    effect(move || repaint(lab, &node.get()?, size.get(), &paint));
    mount(node, size)
}

/// A [`canvas`] whose `back` is kept as pixels while only what `front` reads changes. A new `back` goes straight to the
/// screen, since under a dragging hand most are never wanted again.
pub fn layered(lab: Lab, size: RwSignal<[f64; 2]>, back: Arc<Paint>, front: Box<Paint>) -> AnyView {
    // How often the latest `back` has been under a `front`.
    let (node, uses, kept) = (NodeRef::new(), StoredValue::new(0_u8), spare_canvas([1, 1]));
    let fresh = back.clone();
    let fresh = ever_new(move || repaint(lab, &node.get()?, size.get(), &*fresh).map(|()| uses.set_value(0)));
    effect(move || {
        let (canvas, kept, size) = (fresh.get().and(node.get())?, kept.as_ref()?, size.get());
        if uses.get_value() == 1 {
            untrack(|| repaint(lab, kept, size, &*back));
        }
        if uses.get_value() > 0 {
            // Stretched, in case the window has moved to a screen of another pixel ratio.
            let (context, [width, height]) = (wipe(&canvas, size)?, [canvas.width(), canvas.height()].map(f64::from));
            context.draw_image_with_html_canvas_element_and_dw_and_dh(kept, 0.0, 0.0, width, height).ok()?;
        }
        uses.update_value(|uses| *uses = uses.saturating_add(1));
        overpaint(lab, &canvas, size, &front)
    });
    mount(node, size)
}

fn mount(node: NodeRef<Canvas>, size: RwSignal<[f64; 2]>) -> AnyView {
    watch_size(Signal::derive_local(move || node.get().map(Into::into)), size);
    view! { <canvas node_ref=node aria-hidden="true"></canvas> }.into_any()
}

/// The canvas back end, with its size given in the pen's fine units rather than in pixels.
struct Fine(CanvasBackend, (u32, u32));

type Drawn = Result<(), DrawingErrorKind<<CanvasBackend as DrawingBackend>::ErrorType>>;

impl DrawingBackend for Fine {
    type ErrorType = <CanvasBackend as DrawingBackend>::ErrorType;

    fn get_size(&self) -> (u32, u32) {
        self.1
    }

    fn ensure_prepared(&mut self) -> Drawn {
        self.0.ensure_prepared()
    }

    fn present(&mut self) -> Drawn {
        self.0.present()
    }

    fn draw_pixel(&mut self, point: BackendCoord, colour: BackendColor) -> Drawn {
        self.0.draw_pixel(point, colour)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(&mut self, path: I, style: &S) -> Drawn {
        self.0.draw_path(path, style)
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(&mut self, outline: I, style: &S) -> Drawn {
        self.0.fill_polygon(outline, style)
    }

    fn draw_circle<S: BackendStyle>(&mut self, centre: BackendCoord, radius: u32, style: &S, fill: bool) -> Drawn {
        self.0.draw_circle(centre, radius, style, fill)
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, at: BackendCoord) -> Drawn {
        self.0.draw_text(text, style, at)
    }
}
