//! The sizes of pictures. A picture's pixel grows with the page's type.

use std::cell::Cell;

use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};

use crate::ui::reactive::owning_effect;

/// Across and down, in a picture's pixels.
pub type Size = [f64; 2];

thread_local! {
    static ZOOM: Cell<f64> = const { Cell::new(1.0) };
}

/// CSS pixels to a picture's pixel. Pictures grow with the page's type, which is 16 px at its ordinary size.
pub fn zoom() -> f64 {
    ZOOM.get()
}

/// The style that puts an element at a picture's pixel.
pub fn position([x, y]: [f64; 2]) -> String {
    format!("left: {:.3}rem; top: {:.3}rem", x / 16.0, y / 16.0)
}

fn measure_zoom() -> Option<f64> {
    let style = window().get_computed_style(&document().document_element()?).ok()??;
    Some(style.get_property_value("font-size").ok()?.strip_suffix("px")?.parse::<f64>().ok()? / 16.0)
}

struct Watch(ResizeObserver, #[expect(dead_code, reason = "kept alive for the observer")] Closure<dyn Fn()>);

impl Drop for Watch {
    fn drop(&mut self) {
        self.0.disconnect();
    }
}

/// Keeps `size` at the element's size in a picture's pixels.
pub fn watch_size(element: impl Fn() -> Option<Element> + 'static, size: RwSignal<Size>) {
    owning_effect(move || {
        let element = element()?;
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
