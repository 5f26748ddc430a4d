//! A canvas that fills its box, stays crisp at any pixel ratio, and repaints when what it reads changes.

use leptos::html::Canvas;
use leptos::prelude::*;
use plotters::prelude::IntoDrawingArea;
use plotters_backend::{BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind};
use plotters_canvas::CanvasBackend;
use wasm_bindgen::Clamped;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, Element, HtmlCanvasElement, ImageData, ResizeObserver};

use crate::chart::frame::Rect;
use crate::chart::pen::{Pen, UNITS};
use crate::chart::relief::Image;
use crate::chart::style::Theme;
use crate::ui::reactive::effect;

/// What a picture is painted with.
pub struct Easel<'a> {
    pub pen: Pen<'a>,
    /// In CSS pixels.
    pub size: [f64; 2],
    context: &'a CanvasRenderingContext2d,
}

impl Easel<'_> {
    /// Stretches an image over a rectangle. plotters would fill it pixel by pixel.
    pub fn image(&self, image: &Image, onto: Rect, is_smooth: bool) -> Option<()> {
        let spare: HtmlCanvasElement = document().create_element("canvas").ok()?.unchecked_into();
        spare.set_width(image.columns as u32);
        spare.set_height(image.rows as u32);
        let data = ImageData::new_with_u8_clamped_array(Clamped(&image.bytes), image.columns as u32).ok()?;
        context_of(&spare)?.put_image_data(&data, 0.0, 0.0).ok()?;
        self.context.set_image_smoothing_enabled(is_smooth);
        let [left, top, width, height] =
            [onto.left, onto.top, onto.width(), onto.height()].map(|length| length * UNITS);
        self.context.draw_image_with_html_canvas_element_and_dw_and_dh(&spare, left, top, width, height).ok()
    }
}

fn context_of(canvas: &HtmlCanvasElement) -> Option<CanvasRenderingContext2d> {
    Some(canvas.get_context("2d").ok()??.unchecked_into())
}

struct Watch(ResizeObserver, #[expect(dead_code, reason = "kept alive for the observer")] Closure<dyn Fn()>);

impl Drop for Watch {
    fn drop(&mut self) {
        self.0.disconnect();
    }
}

/// Keeps `size` at the element's size in CSS pixels.
pub fn watch_size(element: Signal<Option<Element>, LocalStorage>, size: RwSignal<[f64; 2]>) {
    effect(move || {
        let element = element.get()?;
        let watched = element.clone();
        let measure = Closure::<dyn Fn()>::new(move || {
            _ = size.try_set([watched.client_width(), watched.client_height()].map(f64::from))
        });
        let observer = ResizeObserver::new(measure.as_ref().unchecked_ref()).ok()?;
        observer.observe(&element);
        Some(Watch(observer, measure))
    });
}

/// Gives the canvas one pixel for each of the screen's.
pub fn fit_backing(canvas: &HtmlCanvasElement, size: [f64; 2]) {
    let [width, height] = size.map(|length| (length * window().device_pixel_ratio()).round() as u32);
    if (canvas.width(), canvas.height()) != (width, height) {
        canvas.set_width(width);
        canvas.set_height(height);
    }
}

/// `size` is kept at the canvas's size.
pub fn canvas(theme: RwSignal<Theme>, size: RwSignal<[f64; 2]>, paint: Box<dyn Fn(&Easel)>) -> AnyView {
    let node = NodeRef::<Canvas>::new();
    watch_size(Signal::derive_local(move || node.get().map(Into::into)), size);
    effect(move || {
        let (canvas, size) = (node.get()?, Some(size.get()).filter(|size| size[0] >= 1.0 && size[1] >= 1.0)?);
        fit_backing(&canvas, size);
        let (context, units) = (context_of(&canvas)?, size.map(|length| length * UNITS));
        context
            .set_transform(
                f64::from(canvas.width()) / units[0],
                0.0,
                0.0,
                f64::from(canvas.height()) / units[1],
                0.0,
                0.0,
            )
            .ok()?;
        context.clear_rect(0.0, 0.0, units[0], units[1]);
        context.set_line_cap("round");
        context.set_line_join("round");
        let area =
            Fine(CanvasBackend::with_canvas_object(canvas)?, (units[0] as u32, units[1] as u32)).into_drawing_area();
        paint(&Easel { pen: Pen::new(&area, size, theme.get()), size, context: &context });
        Some(())
    });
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
