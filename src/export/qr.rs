//! A link as a QR code.

use qrcode::{Color, EcLevel, QrCode};

/// The blank border that readers need, in squares.
const QUIET: usize = 4;

/// As SVG. `None` past about 2,900 characters. The least error correction gives the largest squares, which is what
/// the back of a hall needs.
pub fn svg(link: &str) -> Option<String> {
    let code = QrCode::with_error_correction_level(link, EcLevel::L).ok()?;
    let (width, side) = (code.width(), code.width() + 2 * QUIET);
    let dark = code.into_colors().into_iter().enumerate().filter(|(_, colour)| *colour == Color::Dark);
    let squares: String =
        dark.map(|(at, _)| format!("M{} {}h1v1h-1z", at % width + QUIET, at / width + QUIET)).collect();
    Some(format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {side} {side}\" shape-rendering=\"crispEdges\">\
         <rect width=\"{side}\" height=\"{side}\" fill=\"#fff\"/><path d=\"{squares}\"/></svg>"
    ))
}
