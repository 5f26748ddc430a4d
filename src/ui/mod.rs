//! The page: Leptos components in folders named for parts of the screen, and the pool of workers.

mod address;
mod app;
mod bench;
mod caption;
mod controls;
mod cost;
mod course;
mod data;
mod drawer;
mod export;
mod gallery;
mod glossary;
mod header;
mod host;
mod lab;
mod lessons;
mod pacing;
mod pool;
mod presenter;
mod race;
mod reactive;
mod screen;
mod share;
mod shortcuts;
mod theorems;
mod tuning;
mod undo;
mod widget;

use wasm_bindgen::JsCast;

/// Starts the page, or a worker if that is where the module finds itself.
pub fn start() {
    std::panic::set_hook(Box::new(|panic| web_sys::console::error_1(&panic.to_string().into())));
    match js_sys::global().dyn_into() {
        Ok(scope) => crate::worker::serve::serve(scope).expect("every worker can open a message channel"),
        Err(_) => leptos::mount::mount_to_body(app::app),
    }
}
