//! Text from the bytes of a file, however it was saved.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

/// Tells the detector to expect Windows-1252 of a file that is not Unicode. Any West European domain does that.
const WESTERN_DOMAIN: &[u8] = b"uk";

/// Reads UTF-8, UTF-16 with its byte-order mark, or a Windows code page. `None` if it is no text at all.
pub fn decode(bytes: &[u8]) -> Option<String> {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    let (text, ..) = detector.guess(Some(WESTERN_DOMAIN), Utf8Detection::Allow).decode(bytes);
    (!text.contains('\0')).then(|| text.into_owned())
}

/// With one kind of line ending, and without the marks that editors put at a file's ends.
pub fn tidy(text: &str) -> String {
    text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}').replace("\r\n", "\n").replace('\r', "\n")
}
