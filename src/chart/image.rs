//! Pixels as RGBA bytes.

use plotters::style::RGBColor;

/// Row by row from the top.
pub struct Image {
    pub columns: usize,
    pub rows: usize,
    pub bytes: Vec<u8>,
}

impl Image {
    pub fn paint(columns: usize, rows: usize, colour: impl Fn(usize, usize) -> RGBColor) -> Self {
        let pixel = |index: usize| colour(index % columns, index / columns);
        Self {
            columns,
            rows,
            bytes: (0..columns * rows).map(pixel).flat_map(|RGBColor(r, g, b)| [r, g, b, 255]).collect(),
        }
    }
}
