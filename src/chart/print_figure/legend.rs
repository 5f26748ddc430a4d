//! A print figure's legend, flowed to its width. On the page, legends are HTML.

use plotters::style::RGBAColor;

use crate::chart::frame::Rect;
use crate::chart::pen::LINE_HEIGHT;
use crate::chart::pen::{HPos, Pen, Stroke, VPos, text_width};
use crate::chart::style::Look;

pub const MARGIN: f64 = 8.0;
const SAMPLE: f64 = 26.0;

/// Words, after a sample made of any of a line, a marker (open or not) and a shade.
#[derive(Clone, Default)]
pub struct Entry {
    pub text: String,
    pub line: Option<Stroke>,
    pub marker: Option<(Look, bool)>,
    pub shade: Option<RGBAColor>,
}

impl Entry {
    pub fn words(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    pub fn unfinished(look: Look) -> Self {
        Self { marker: Some((look, true)), ..Self::words("open marker: did not finish") }
    }

    fn indent(&self) -> f64 {
        if self.line.is_some() || self.marker.is_some() || self.shade.is_some() { SAMPLE + 6.0 } else { 0.0 }
    }
}

/// Breaks at spaces, or else inside a word.
fn wrapped(text: &str, room: f64) -> Vec<&str> {
    let (mut lines, mut rest) = (Vec::new(), text);
    while let Some((end, _)) = rest.char_indices().skip(1).find(|&(end, _)| text_width(&rest[..end]) > room) {
        let (line, after) = rest.split_at(rest[..end].rfind(' ').filter(|&space| space > 0).unwrap_or(end));
        lines.push(line);
        rest = after.trim_start();
    }
    lines.push(rest);
    lines
}

/// Where an entry starts, and its lines.
type Placed<'a> = ([f64; 2], Vec<&'a str>);

/// Every entry placed, and the height of all. One that wraps has its rows to itself.
fn flow(entries: &[Entry], width: f64) -> (Vec<Placed<'_>>, f64) {
    let (mut placed, mut x, mut y) = (Vec::new(), MARGIN, 0.0);
    for entry in entries {
        let length = entry.indent() + text_width(&entry.text);
        if x > MARGIN && x + length > width - MARGIN {
            (x, y) = (MARGIN, y + LINE_HEIGHT);
        }
        let lines = wrapped(&entry.text, width - 2.0 * MARGIN - entry.indent());
        let below = LINE_HEIGHT * (lines.len() - 1) as f64;
        placed.push(([x, y + LINE_HEIGHT / 2.0], lines));
        (x, y) = (x + length + 12.0, y + below);
    }
    (placed, y + LINE_HEIGHT + 4.0)
}

pub fn height(entries: &[Entry], width: f64) -> f64 {
    flow(entries, width).1
}

pub fn draw(pen: &Pen, entries: &[Entry], width: f64) {
    for (entry, ([x, y], lines)) in entries.iter().zip(flow(entries, width).0) {
        let sample = Rect { left: x, top: y - 5.0, right: x + SAMPLE, bottom: y + 5.0 };
        if let Some(shade) = entry.shade {
            pen.fill(&sample.corners(), shade);
        }
        if let Some(stroke) = entry.line {
            pen.line(&[[x, y], [x + SAMPLE, y]], stroke);
        }
        if let Some((look, is_open)) = entry.marker {
            pen.marker(look, [x + SAMPLE / 2.0, y], 4.5, is_open);
        }
        for (row, line) in lines.into_iter().enumerate() {
            pen.text(
                line,
                [x + entry.indent(), y + LINE_HEIGHT * row as f64],
                (HPos::Left, VPos::Center),
                pen.theme.ink(),
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_names_wrap_and_lose_no_letter() {
        assert_eq!(wrapped("123 567 1234567890123", text_width("1234567")), ["123 567", "12345678", "90123"]);
    }
}
