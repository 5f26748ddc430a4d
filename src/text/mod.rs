//! Text from the bytes of a file, however it was saved, and text made safe to show.

pub mod number;

/// Windows-1252 where it differs from Latin-1: the bytes 0x80 to 0x9F.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Reads UTF-8, UTF-16 or Windows-1252. `None` if it is no text at all.
pub fn decode(bytes: &[u8]) -> Option<String> {
    let unit: Option<fn([u8; 2]) -> u16> = match bytes {
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => Some(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => Some(u16::from_be_bytes),
        _ => None,
    };
    let text = match (unit, std::str::from_utf8(bytes)) {
        (Some(unit), _) => String::from_utf16_lossy(&bytes.as_chunks().0.iter().copied().map(unit).collect::<Vec<_>>()),
        (None, Ok(text)) => text.into(),
        (None, Err(_)) => {
            let special = |byte: u8| WINDOWS_1252.chars().nth(usize::from(byte - 0x80)).unwrap_or(char::from(byte));
            bytes.iter().map(|&byte| if byte.is_ascii() { char::from(byte) } else { special(byte) }).collect()
        }
    };
    Some(text).filter(|text| !text.contains('\0'))
}

/// With one kind of line ending, and without the marks that editors put at a file's ends.
pub fn tidy(text: &str) -> String {
    text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}').replace("\r\n", "\n").replace('\r', "\n")
}

/// On one line, with a space for each character that XML cannot hold or that could steer a terminal.
pub fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}' | '\u{fffe}' | '\u{ffff}'), " ")
}

/// As it is written in HTML or XML, between tags or in an attribute.
pub fn escape_markup(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
