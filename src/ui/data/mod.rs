//! Getting files into the page: data, an experiment or a saved page, dropped or picked; or a built-in set.
//! A file never leaves the browser.

pub mod inputs;
pub mod loader;
pub mod preview;
pub mod request;
