//! Three pictures of real samples, which tell the idea with no formula. Their arrows point downhill.

mod cloud;
mod hops;
mod pair;

use plotters::style::Color;

use super::frame::{Frame, Rect};
use super::lane::fit;
use super::pen::{HPos, Pen, Stroke, VPos};
use super::relief::Relief;
use super::style::{Look, polygon};
use crate::problem::Window;
use crate::study::sampling::{Arrow, Sampled, Sampling};

/// What a picture shows, with the one thing that the reader can change in it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Subject {
    /// Guesses at one slope, each from so many samples.
    Cloud { batch: u64 },
    /// The same samples at the start and at a second point, which is this far from it.
    Pair { offset: [f64; 2] },
    /// A walk of so many steps from the start.
    Hops { steps: usize },
}

/// The landscape on show, relative to the start.
const REACH: Window = [[-3.2, 5.8], [-4.4, 2.2]];
const STEP: [f64; 2] = [0.32, -0.2];
const DRAWS: usize = 80;

impl Subject {
    /// What each picture opens on.
    pub const CLOUD: Self = Self::Cloud { batch: 1 };
    pub const PAIR: Self = Self::Pair { offset: [0.5, -0.3] };
    pub const HOPS: Self = Self::Hops { steps: 12 };

    pub fn sampling(self, start: [f64; 2]) -> Sampling {
        let beside = |offset: [f64; 2]| [start[0] + offset[0], start[1] + offset[1]];
        match self {
            Self::Cloud { batch } => Sampling { points: vec![start], batch, draws: DRAWS },
            Self::Pair { offset } => Sampling { points: vec![start, beside(offset)], batch: 1, draws: DRAWS },
            Self::Hops { steps } => {
                let points = (0..=steps).map(|step| beside(STEP.map(|part| part * step as f64))).collect();
                Sampling { points, batch: 4, draws: DRAWS * steps }
            }
        }
    }

    /// The landscape's part of a picture of this size, and the part for the errors.
    fn parts(self, size: [f64; 2]) -> [Rect; 2] {
        let whole = Rect::of_size(size);
        match self {
            Self::Cloud { .. } => [whole; 2],
            _ if size[0] < size[1] => [Rect { bottom: 0.5 * size[1], ..whole }, Rect { top: 0.5 * size[1], ..whole }],
            _ => [Rect { right: 0.54 * size[0], ..whole }, Rect { left: 0.54 * size[0], ..whole }],
        }
    }

    /// The landscape's place. Both axes have one scale, so that arrows point the right way.
    pub fn frame(self, start: [f64; 2], size: [f64; 2]) -> Frame {
        let (rect, reach) =
            (self.parts(size)[0], if let Self::Cloud { .. } = self { [[-2.0, 2.0], [-2.5, 1.5]] } else { REACH });
        let window = [0, 1].map(|axis| reach[axis].map(|end| start[axis] + end));
        Frame::over(rect, fit(window, [rect.width(), rect.height()], 1.0))
    }

    pub fn draw_ground(self, pen: &Pen, size: [f64; 2], start: [f64; 2], relief: &Relief) {
        let frame = self.frame(start, size);
        relief.draw_ground(&pen.within(frame.rect), &frame);
        // The arrows are the subject here, so the ground is muted.
        pen.fill(&frame.rect.corners(), pen.theme.paper().mix(0.3));
    }

    /// `sampled` may be of an earlier subject of the same kind.
    pub fn draw(self, pen: &Pen, size: [f64; 2], sampled: &Sampled) {
        let (frame, errors) = (self.frame(sampled.asked.points[0], size), self.parts(size)[1]);
        match self {
            Self::Cloud { .. } => cloud::draw(pen, &frame, sampled),
            Self::Pair { .. } => pair::draw(pen, &frame, errors, sampled),
            Self::Hops { .. } => hops::draw(pen, &frame, errors, sampled),
        }
    }

    /// What the picture has found, as a sentence.
    pub fn finding(self, sampled: &Sampled) -> String {
        match self {
            Self::Cloud { .. } => cloud::finding(sampled),
            Self::Pair { .. } => pair::finding(sampled),
            Self::Hops { .. } => hops::finding(sampled),
        }
    }
}

/// The pixel at the tip of a gradient's arrow, turned downhill.
fn tip(from: [f64; 2], gradient: Arrow, scale: f64) -> [f64; 2] {
    [from[0] - scale * gradient[0], from[1] + scale * gradient[1]]
}

fn point(pen: &Pen, at: [f64; 2]) {
    pen.dot(at, 6.0, pen.theme.ink().into());
    pen.dot(at, 4.0, pen.theme.paper().into());
}

/// A target whose middle is no error at all.
struct Target {
    centre: [f64; 2],
    /// Pixels to one unit of error.
    scale: f64,
}

impl Target {
    /// Draws it between its title and its key, with `largest` at its rim.
    fn draw(pen: &Pen, rect: Rect, title: &str, largest: f64) -> Self {
        pen.text(title, [rect.left.midpoint(rect.right), rect.top + 8.0], (HPos::Center, VPos::Top), pen.theme.ink());
        let key = [rect.left.midpoint(rect.right), rect.bottom - 4.0];
        pen.text("Each mark is one try", key, (HPos::Center, VPos::Bottom), pen.theme.muted());
        let centre = [rect.left.midpoint(rect.right), (rect.top + 22.0).midpoint(rect.bottom - 18.0)];
        let radius = 0.47 * rect.width().min(rect.height() - 44.0);
        for share in [1.0 / 3.0, 2.0 / 3.0, 1.0] {
            pen.outline(&polygon(centre, share * radius, 72, 0.0, 1.0), Stroke::solid(pen.theme.muted(), 0.2, 1.0));
        }
        for [x, y] in [[radius, 0.0], [0.0, radius]] {
            let ends = [-1.0, 1.0].map(|side| [centre[0] + side * x, centre[1] + side * y]);
            pen.line(&ends, Stroke::solid(pen.theme.muted(), 0.2, 1.0));
        }
        Self { centre, scale: radius / largest.max(1e-300) }
    }

    /// The part of its place that the title and the key leave free.
    fn within(rect: Rect) -> Rect {
        Rect { top: rect.top + 24.0, bottom: rect.bottom - 20.0, ..rect }
    }

    fn pixel(&self, error: Arrow) -> [f64; 2] {
        tip(self.centre, error, self.scale)
    }

    /// Returns the dots' pixels.
    fn dots(&self, pen: &Pen, errors: &[Arrow], look: Look, opacity: f64) -> Vec<[f64; 2]> {
        let pixels: Vec<_> = errors.iter().map(|&error| self.pixel(error)).collect();
        pixels.iter().for_each(|&at| pen.fill(&look.marker(at, 3.2), look.colour(pen.theme).mix(opacity)));
        pixels
    }
}
