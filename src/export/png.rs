//! Labels a PNG that the browser has encoded.

use super::Origin;

/// Dots to a print figure's pixel: 384 to the inch.
pub const DENSITY: f64 = 4.0;
/// The signature and the header chunk, which must come first.
const HEAD: usize = 33;

/// Adds where it came from, and how large it is on paper.
pub fn labelled(png: &[u8], Origin { title, link }: &Origin) -> Option<Vec<u8>> {
    let (head, rest) = png.split_at_checked(HEAD)?;
    let per_metre = ((96.0 * DENSITY / 0.0254).round() as u32).to_be_bytes();
    // Not compressed, and in no language.
    let text = |keyword: &str, text: &str| chunk(b"iTXt", format!("{keyword}\0\0\0\0\0{text}").as_bytes());
    let size = chunk(b"pHYs", &[&per_metre[..], &per_metre, &[1]].concat());
    Some([head, &size, &text("Title", title), &text("Source", link), rest].concat())
}

fn chunk(kind: &[u8; 4], data: &[u8]) -> Vec<u8> {
    let crc = crc32fast::hash(&[kind, data].concat());
    [&(data.len() as u32).to_be_bytes(), kind, data, &crc.to_be_bytes()].concat()
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_last_chunk_is_as_in_every_png() {
        assert_eq!(super::chunk(b"IEND", &[]), b"\0\0\0\0IEND\xae\x42\x60\x82");
    }
}
