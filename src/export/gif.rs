//! An animated GIF, a frame at a time.

use color_quant::NeuQuant;
use gif::{AnyExtension, DisposalMethod, Encoder, Extension, Frame, Repeat};

use super::Origin;
use crate::chart::image::Image;

/// The palette's last two places: the paper, which must stay pure, and "as in the frame before".
const WHITE: u8 = 254;
const UNCHANGED: u8 = 255;

pub struct Film {
    encoder: Encoder<Vec<u8>>,
    palette: NeuQuant,
    /// For each colour, at six bits a channel: its place in the palette, or `UNCHANGED` until it is looked up.
    places: Vec<u8>,
    last: Vec<u8>,
}

impl Film {
    /// The colours are chosen once, from a frame that has them all.
    pub fn new(sample: &Image, origin: &Origin) -> Option<Self> {
        let inked: Vec<u8> =
            sample.bytes.as_chunks::<4>().0.iter().filter(|&&pixel| pixel != [255; 4]).flatten().copied().collect();
        let palette = NeuQuant::new(5, WHITE.into(), &inked);
        let colours = [palette.color_map_rgb(), vec![255; 6]].concat();
        let [width, height] = [sample.columns, sample.rows].map(u16::try_from);
        let mut encoder = Encoder::new(Vec::new(), width.ok()?, height.ok()?, &colours).ok()?;
        encoder.set_repeat(Repeat::Infinite).ok()?;
        encoder.write_raw_extension(AnyExtension(Extension::Comment as u8), &[origin.link.as_bytes()]).ok()?;
        Some(Self { encoder, palette, places: vec![UNCHANGED; 1 << 18], last: vec![UNCHANGED; sample.bytes.len() / 4] })
    }

    /// `delay` is in hundredths of a second.
    pub fn add(&mut self, image: &Image, delay: u16) -> Option<()> {
        let change = |(pixel, last): (&[u8; 4], &mut u8)| {
            let known = &mut self.places
                [usize::from(pixel[0] >> 2) << 12 | usize::from(pixel[1] >> 2) << 6 | usize::from(pixel[2] >> 2)];
            if *known == UNCHANGED {
                *known = if pixel.iter().all(|&part| part >= 252) { WHITE } else { self.palette.index_of(pixel) as u8 };
            }
            if std::mem::replace(last, *known) == *known { UNCHANGED } else { *known }
        };
        let changes: Vec<u8> = image.bytes.as_chunks().0.iter().zip(&mut self.last).map(change).collect();
        let frame = Frame::from_indexed_pixels(image.columns as u16, image.rows as u16, changes, Some(UNCHANGED));
        self.encoder.write_frame(&Frame { delay, dispose: DisposalMethod::Keep, ..frame }).ok()
    }

    pub fn finish(self) -> Option<Vec<u8>> {
        self.encoder.into_inner().ok()
    }
}
