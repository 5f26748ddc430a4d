//! Data with two features: the rows as points, and each method's boundary between the classes.

use plotters::style::Color;

use super::frame::Frame;
use super::pen::{Pen, Stroke};
use super::style::{Look, polygon};
use crate::math::vector::normalise;

/// Positive rows are dots and negative ones are rings.
pub fn points(pen: &Pen, frame: &Frame, rows: &[([f64; 2], bool)]) {
    for &(row, is_positive) in rows {
        match is_positive {
            true => pen.dot(frame.pixel(row), 3.0, pen.theme.ink().mix(0.55)),
            false => pen.line(
                &polygon(frame.pixel(row), 3.0, 10, 0.0, 1.0).repeat(2)[..11],
                Stroke::solid(pen.theme.muted(), 0.8, 1.0),
            ),
        }
    }
}

/// The line on which the model is undecided, with the method's marker on its positive side. There is no intercept, so
/// it passes through 0.
pub fn line(pen: &Pen, frame: &Frame, weights: [f64; 2], look: Look) {
    let (origin, [across, up]) = (frame.pixel([0.0; 2]), weights);
    let tip = frame.pixel([-up, across]);
    let mut along = [tip[0] - origin[0], tip[1] - origin[1]];
    if normalise(&mut along) > 0.0 {
        let at = |length: f64, aside: f64| {
            [origin[0] + length * along[0] - aside * along[1], origin[1] + length * along[1] + aside * along[0]]
        };
        pen.line(&[at(-1e5, 0.0), at(1e5, 0.0)], Stroke::solid(look.colour(pen.theme), 1.0, 2.5).dashed(look.dash()));
        pen.marker(look, at(40.0 + 18.0 * (look.0 % 8) as f64, 10.0), 5.5, false);
    }
}
