//! An image as PNG.

use png::{BitDepth, ColorType, Compression, Encoder, EncodingError, PixelDimensions, Unit};

use super::Origin;
use crate::chart::relief::Image;

/// Dots to a plate's pixel: 384 to the inch.
pub const DENSITY: f64 = 4.0;

/// With an origin it is a file of its own, which says where it came from and how large it is on paper.
pub fn encode(image: &Image, origin: Option<&Origin>) -> Vec<u8> {
    let mut bytes = Vec::new();
    write(&mut bytes, image, origin).expect("an image has pixels, and memory takes any write");
    bytes
}

fn write(bytes: &mut Vec<u8>, image: &Image, origin: Option<&Origin>) -> Result<(), EncodingError> {
    let mut encoder = Encoder::new(bytes, image.columns as u32, image.rows as u32);
    encoder.set_color(ColorType::Rgba);
    encoder.set_depth(BitDepth::Eight);
    encoder.set_compression(Compression::Fast);
    if let Some(Origin { title, link }) = origin {
        let per_metre = (96.0 * DENSITY / 0.0254).round() as u32;
        encoder.set_pixel_dims(Some(PixelDimensions { xppu: per_metre, yppu: per_metre, unit: Unit::Meter }));
        encoder.add_itxt_chunk("Title".into(), title.clone())?;
        encoder.add_itxt_chunk("Source".into(), link.clone())?;
    }
    encoder.write_header()?.write_image_data(&image.bytes)
}
