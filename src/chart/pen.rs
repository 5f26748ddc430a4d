//! Drawing in CSS pixels on any plotters back end.

use plotters::coord::Shift;
use plotters::prelude::{Circle, DrawingArea, DrawingBackend, PathElement, Polygon, Text};
use plotters::style::text_anchor::Pos;
pub use plotters::style::text_anchor::{HPos, VPos};
use plotters::style::{Color, FontDesc, FontFamily, FontStyle, FontTransform, RGBAColor, RGBColor, TextStyle};

use super::frame::Rect;
use super::image::Image;
use super::style::{Look, Theme};
use crate::text;
use crate::text::number;

/// plotters has whole coordinates, so it is given this many units to a pixel. That keeps curves smooth.
pub const UNITS: f64 = 8.0;
pub const TEXT_SIZE: f64 = 12.0;
pub const LINE_HEIGHT: f64 = TEXT_SIZE + 4.0;
/// An exponent's size, as a share of the text's. Nothing is written smaller.
const EXPONENT: f64 = 0.92;
const FONT: &str = "-apple-system, 'Segoe UI', Roboto, 'Helvetica Neue', Arial, sans-serif";

/// A drawing area with its back end's type hidden, so that the drawing code is compiled once.
/// A back end's failure to draw one shape is not worth ending a picture for, and is ignored.
pub trait Paper {
    fn path(&self, element: PathElement<(i32, i32)>);
    fn polygon(&self, element: Polygon<(i32, i32)>);
    fn circle(&self, element: Circle<(i32, i32), i32>);
    fn text(&self, element: Text<(i32, i32), &str>);
}

impl<B: DrawingBackend> Paper for DrawingArea<B, Shift> {
    fn path(&self, element: PathElement<(i32, i32)>) {
        _ = self.draw(&element);
    }

    fn polygon(&self, element: Polygon<(i32, i32)>) {
        _ = self.draw(&element);
    }

    fn circle(&self, element: Circle<(i32, i32), i32>) {
        _ = self.draw(&element);
    }

    fn text(&self, element: Text<(i32, i32), &str>) {
        _ = self.draw(&element);
    }
}

#[derive(Clone, Copy)]
pub struct Stroke {
    pub colour: RGBAColor,
    pub width: f64,
    /// Lengths on and off; none for a solid line.
    pub dash: &'static [f64],
}

impl Stroke {
    pub fn solid(colour: RGBColor, alpha: f64, width: f64) -> Self {
        Self { colour: colour.mix(alpha), width, dash: &[] }
    }

    pub fn dashed(self, dash: &'static [f64]) -> Self {
        Self { dash, ..self }
    }
}

/// An image to stretch over a rectangle, of which only what is in `clip` shows. Both are in plotters' units.
pub struct Pasting<'a> {
    pub image: &'a Image,
    pub onto: Rect,
    pub clip: Rect,
    pub is_smooth: bool,
}

#[derive(Clone, Copy)]
pub struct Pen<'a> {
    pub paper: &'a dyn Paper,
    /// Draws images, which plotters would fill pixel by pixel.
    pub paste: &'a dyn Fn(Pasting),
    pub theme: Theme,
    /// Where on the paper its 0 is.
    pub origin: [f64; 2],
    /// Lines are cut to this. plotters would clamp points instead, which bends what is visible.
    pub clip: Rect,
    /// What font sizes are multiplied by, for back ends that shrink them.
    pub font_scale: f64,
    /// What the widths of lines are multiplied by.
    pub weight: f64,
}

impl<'a> Pen<'a> {
    pub fn new(paper: &'a dyn Paper, paste: &'a dyn Fn(Pasting), size: [f64; 2], theme: Theme) -> Self {
        Self { paper, paste, theme, origin: [0.0; 2], clip: Rect::of_size(size), font_scale: 1.0, weight: 1.0 }
    }

    fn units(&self, [x, y]: [f64; 2]) -> (i32, i32) {
        (((self.origin[0] + x) * UNITS).round() as i32, ((self.origin[1] + y) * UNITS).round() as i32)
    }

    /// A pen for a picture of this size, whose top left corner is `at`.
    pub fn inset(self, at: [f64; 2], size: [f64; 2]) -> Self {
        Self { origin: [self.origin[0] + at[0], self.origin[1] + at[1]], clip: Rect::of_size(size), ..self }
    }

    pub fn image(&self, image: &Image, onto: Rect, is_smooth: bool) {
        let [onto, clip] = [onto, self.clip].map(|rect| {
            let ([left, right], [top, bottom]) = (
                [rect.left, rect.right].map(|x| (self.origin[0] + x) * UNITS),
                [rect.top, rect.bottom].map(|y| (self.origin[1] + y) * UNITS),
            );
            Rect { left, top, right, bottom }
        });
        (self.paste)(Pasting { image, onto, clip, is_smooth });
    }

    pub fn within(self, clip: Rect) -> Self {
        Self { clip, ..self }
    }

    /// The same pen, with the bright colours that go on a landscape.
    pub fn on_landscape(self) -> Self {
        Self { theme: Theme::Landscape, ..self }
    }

    /// A line that stands out from a landscape's high ground too, since it has a dark edge there.
    pub fn edged_line(&self, points: &[[f64; 2]], stroke: Stroke) {
        if self.theme == Theme::Landscape {
            let colour = self.theme.paper().mix(0.55 * stroke.colour.3);
            self.line(points, Stroke { colour, width: stroke.width + 2.0, ..stroke });
        }
        self.line(points, stroke);
    }

    pub fn line(&self, points: &[[f64; 2]], stroke: Stroke) {
        let style = stroke.colour.stroke_width((stroke.width * self.weight * UNITS).round() as u32);
        for piece in self.clip.cut(&thinned(points)) {
            for dash in dashes(piece, stroke.dash) {
                self.paper
                    .path(PathElement::new(dash.into_iter().map(|point| self.units(point)).collect::<Vec<_>>(), style));
            }
        }
    }

    /// A line that returns to its start.
    pub fn outline(&self, corners: &[[f64; 2]], stroke: Stroke) {
        self.line(&[corners, &corners[..1]].concat(), stroke);
    }

    /// Points outside the clip are moved onto its edge, which suits bands.
    pub fn fill(&self, outline: &[[f64; 2]], colour: RGBAColor) {
        let points: Vec<_> = self.clip.enclose(outline).into_iter().map(|point| self.units(point)).collect();
        self.paper.polygon(Polygon::new(points, colour.filled()));
    }

    pub fn dot(&self, centre: [f64; 2], radius: f64, colour: RGBAColor) {
        if self.clip.contains(centre) {
            self.paper.circle(Circle::new(self.units(centre), (radius * UNITS) as i32, colour.filled()));
        }
    }

    /// A closed shape, filled and outlined.
    pub fn shape(&self, outline: &[[f64; 2]], fill: RGBAColor, stroke: Stroke) {
        self.fill(outline, fill);
        self.line(&[outline, &outline[..2]].concat(), stroke);
    }

    /// A method's marker: solid, or open for a run that never finished.
    pub fn marker(&self, look: Look, centre: [f64; 2], radius: f64, is_open: bool) {
        if self.clip.contains(centre) {
            let (colour, paper) = (look.colour(self.theme), self.theme.paper());
            let (fill, edge) = if is_open {
                (paper, Stroke::solid(colour, 1.0, 1.8))
            } else {
                (colour, Stroke::solid(paper, 1.0, 1.2))
            };
            self.within(self.clip.grown(2.0 * radius)).shape(&look.marker(centre, radius), fill.into(), edge);
        }
    }

    pub fn arrow(&self, from: [f64; 2], to: [f64; 2], stroke: Stroke) {
        let length = crate::math::vector::distance(&from, &to);
        if length > 1.0 {
            let head = (3.0 + 2.0 * stroke.width).min(length) / length;
            let [x, y] = [0, 1].map(|axis| (to[axis] - from[axis]) * head);
            self.line(&[from, [to[0] - x, to[1] - y]], stroke);
            let corners =
                [to, [to[0] - x - 0.45 * y, to[1] - y + 0.45 * x], [to[0] - x + 0.45 * y, to[1] - y - 0.45 * x]];
            if self.clip.contains(to) {
                self.fill(&corners, stroke.colour);
            }
        }
    }

    pub fn text(&self, text: &str, at: [f64; 2], anchor: (HPos, VPos), colour: RGBColor) {
        let Some((base, power)) = number::split_power(text) else {
            return self.write(text, at, anchor, colour, FontTransform::None);
        };
        // Unicode's superscript digits often come from different fonts, so an exponent is drawn as small, raised text.
        let [base_width, power_width] = [text_width(base), EXPONENT * text_width(&power)];
        let joint = at[0]
            + match anchor.0 {
                HPos::Left => base_width,
                HPos::Center => (base_width - power_width) / 2.0,
                HPos::Right => -power_width,
            };
        self.write(base, [joint, at[1]], (HPos::Right, anchor.1), colour, FontTransform::None);
        let lift = if matches!(anchor.1, VPos::Top) { 2.5 } else { 4.5 };
        let small = Self { font_scale: EXPONENT * self.font_scale, ..*self };
        small.write(&power, [joint + 0.5, at[1] - lift], (HPos::Left, anchor.1), colour, FontTransform::None);
    }

    /// Text that reads upwards, centred on `at`.
    pub fn upright_text(&self, text: &str, at: [f64; 2], colour: RGBColor) {
        self.write(text, at, (HPos::Center, VPos::Center), colour, FontTransform::Rotate270);
    }

    fn write(&self, text: &str, at: [f64; 2], (across, up): (HPos, VPos), colour: RGBColor, turn: FontTransform) {
        let font = FontDesc::new(FontFamily::Name(FONT), TEXT_SIZE * UNITS * self.font_scale, FontStyle::Normal);
        let style =
            TextStyle { font: font.transform(turn), color: colour.to_backend_color(), pos: Pos::new(across, up) };
        self.paper.text(Text::new(text::printable(text).as_str(), self.units(at), style));
    }
}

/// About how wide a text is. Measuring it through the DOM would be far too slow for every frame.
pub fn text_width(text: &str) -> f64 {
    let share = |letter: char| match letter {
        ' ' | '.' | ',' | ':' | '\'' | '(' | ')' | '-' | 'I' | 'f' | 'i' | 'j' | 'l' | 'r' | 't' => 0.34,
        'M' | 'W' | 'm' | 'w' | '%' => 0.88,
        'A'..='Z' => 0.72,
        _ => 0.6,
    };
    text.chars().map(share).sum::<f64>() * TEXT_SIZE
}

/// Drops points that are within half a pixel of the one kept before them.
fn thinned(points: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let mut kept = points.to_vec();
    kept.dedup_by(|next, last| (next[0] - last[0]).abs() < 0.5 && (next[1] - last[1]).abs() < 0.5);
    kept.extend(points.last());
    kept
}

fn dashes(line: Vec<[f64; 2]>, pattern: &[f64]) -> Vec<Vec<[f64; 2]>> {
    let Some(&first) = pattern.first() else { return vec![line] };
    let (mut pieces, mut left) = (vec![vec![line[0]]], first);
    for pair in line.windows(2) {
        let (length, mut gone) = (crate::math::vector::distance(&pair[0], &pair[1]), 0.0);
        while length - gone > left {
            gone += left;
            let point = [0, 1].map(|axis| pair[0][axis] + (pair[1][axis] - pair[0][axis]) * gone / length);
            if let Some(piece) = pieces.last_mut() {
                piece.push(point);
            }
            left = pattern[pieces.len() % pattern.len()];
            pieces.push(vec![point]);
        }
        left -= length - gone;
        if let Some(piece) = pieces.last_mut() {
            piece.push(pair[1]);
        }
    }
    pieces.into_iter().step_by(2).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dashes_carry_on_round_corners() {
        let got = dashes(vec![[0.0, 0.0], [4.0, 0.0], [4.0, 4.0]], &[2.0, 1.0]);
        assert_eq!(got[1], [[3.0, 0.0], [4.0, 0.0], [4.0, 1.0]]);
        assert_eq!(got.len(), 3);
    }
}
