//! Pixels as RGBA bytes.

use plotters::style::RGBColor;

/// Row by row from the top.
pub struct Image {
    pub columns: usize,
    pub rows: usize,
    pub bytes: Vec<u8>,
}

impl Image {
    /// Each pixel has a colour and an opacity.
    pub fn translucent(columns: usize, rows: usize, colour: impl Fn(usize, usize) -> (RGBColor, f64)) -> Self {
        let pixels = (0..columns * rows).map(|index| colour(index % columns, index / columns));
        let bytes = pixels.flat_map(|(RGBColor(r, g, b), opacity)| [r, g, b, (255.0 * opacity) as u8]).collect();
        Self { columns, rows, bytes }
    }
}
