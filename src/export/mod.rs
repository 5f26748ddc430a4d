//! Results as text that other programs read. Nothing here touches a file.

pub mod csv;
pub mod json;
pub mod svg;
