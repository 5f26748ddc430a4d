//! A terrain made visible: shades and contour lines.

use contour::ContourBuilder;
use plotters::style::RGBColor;

use super::frame::{Frame, Rect};
use super::image::Image;
use super::pen::{Pen, Stroke};
use super::style::{Theme, blend};
use crate::math::stats;
use crate::study::terrain::{Stationary, Terrain};

pub const CONTOURS: usize = 12;

/// A scale of heights that is stretched near the bottom, where paths spend their time: a steep function would
/// otherwise have all its contours in the corners.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Altitude {
    lowest: f64,
    /// Above this much over the lowest, the scale is logarithmic.
    knee: f64,
    top: f64,
}

impl Altitude {
    pub fn of(terrain: &Terrain) -> Self {
        let mut heights: Vec<f64> = terrain.heights.iter().copied().filter(|height| height.is_finite()).collect();
        stats::sort(&mut heights);
        let [lowest, low, highest] = [0.0, 0.2, 1.0].map(|share| stats::quantile(&heights, share));
        let knee = (low - lowest).max(1e-4 * (highest - lowest)).max(1e-300);
        Self { lowest, knee, top: libm::log1p((highest - lowest) / knee).max(1e-9) }
    }

    /// From 0 at the lowest point to 1 at the highest.
    pub fn share(&self, height: f64) -> f64 {
        libm::log1p(((height - self.lowest) / self.knee).max(0.0)) / self.top
    }
}

/// One hue, with even steps of lightness: the floor is nearest to the paper.
pub fn shade(theme: Theme, share: f64) -> RGBColor {
    blend(theme.pick(0xfdfdfb, 0x12151a), theme.pick(0xbcc7d3, 0x414d5c), share)
}

pub struct Relief {
    pub terrain: Terrain,
    pub altitude: Altitude,
    contours: Vec<Vec<[f64; 2]>>,
}

impl Relief {
    pub fn new(terrain: Terrain) -> Self {
        let altitude = Altitude::of(&terrain);
        let Terrain { window: [x, y], columns, rows, .. } = terrain;
        let shares: Vec<f64> = terrain.heights.iter().map(|&height| altitude.share(height).min(2.0)).collect();
        let levels: Vec<f64> = (0..CONTOURS).map(|level| (level as f64 + 0.4) / CONTOURS as f64).collect();
        let lines = ContourBuilder::new(columns, rows, true).lines(&shares, &levels).unwrap_or_default();
        let mut contours = Vec::new();
        for ring in lines.iter().flat_map(|line| &line.geometry().0) {
            // Rings are closed along the grid's edge; those stretches are no contours.
            let is_inner = |u: f64, count: usize| u > 0.1 && u < count as f64 - 0.1;
            // Nor are those along the edge of where f is undefined.
            let is_defined = |u: f64, v: f64| {
                let cell = |at: f64, count: usize| (at.max(0.0) as usize).min(count - 1);
                [-0.6, 0.6].iter().all(|du| {
                    [-0.6, 0.6]
                        .iter()
                        .all(|dv| !terrain.heights[cell(v + dv, rows) * columns + cell(u + du, columns)].is_nan())
                })
            };
            for piece in ring
                .0
                .split(|point| !is_inner(point.x, columns) || !is_inner(point.y, rows) || !is_defined(point.x, point.y))
            {
                let place = |u: f64, v: f64| {
                    [x[0] + (x[1] - x[0]) * u / columns as f64, y[0] + (y[1] - y[0]) * v / rows as f64]
                };
                contours.push(piece.iter().map(|point| place(point.x, point.y)).collect());
            }
        }
        Self { terrain, altitude, contours }
    }

    fn image(&self, theme: Theme) -> Image {
        let Terrain { columns, rows, heights, .. } = &self.terrain;
        Image::paint(*columns, *rows, |column, row| {
            shade(theme, self.altitude.share(heights[(rows - 1 - row) * columns + column]))
        })
    }

    /// Shades, contours, landmarks and ticks.
    pub fn draw(&self, pen: &Pen, frame: &Frame) {
        let [x, y] = self.terrain.window;
        let ([left, top], [right, bottom]) = (frame.pixel([x[0], y[1]]), frame.pixel([x[1], y[0]]));
        pen.image(&self.image(pen.theme), Rect { left, top, right, bottom }, true);
        let stroke = Stroke::solid(pen.theme.muted(), 0.3, 0.8);
        for contour in &self.contours {
            pen.line(&contour.iter().map(|&point| frame.pixel(point)).collect::<Vec<_>>(), stroke);
        }
        // Hatching, where f is undefined: a stroke through every fourth diagonal of cells.
        let Terrain { columns, rows, window: [x, y], heights, .. } = &self.terrain;
        let half = [(x[1] - x[0]) / *columns as f64 / 2.0, (y[1] - y[0]) / *rows as f64 / 2.0];
        for index in (0..heights.len())
            .filter(|index| heights[*index].is_nan() && (index % columns + 3 * (index / columns)) % 4 == 0)
        {
            let [x, y] = self.terrain.point(index);
            pen.line(
                &[-1.0, 1.0].map(|side| frame.pixel([x + side * half[0], y + side * half[1]])),
                Stroke::solid(pen.theme.muted(), 0.55, 1.0),
            );
        }
        for landmark in &self.terrain.landmarks {
            let ([x, y], stroke) = (frame.pixel(landmark.at), Stroke::solid(pen.theme.ink(), 0.75, 1.3));
            let strokes: &[[f64; 2]] = match landmark.kind {
                Stationary::Minimum => &[],
                Stationary::Saddle => &[[3.5, 3.5], [3.5, -3.5]],
                Stationary::Maximum => &[[4.5, 0.0], [0.0, 4.5]],
            };
            strokes.iter().for_each(|[across, up]| pen.line(&[[x - across, y - up], [x + across, y + up]], stroke));
            if strokes.is_empty() {
                pen.outline(&super::style::polygon([x, y], 3.5, 16, 0.0, 1.0), stroke);
            }
        }
        super::lane::edge_ticks(pen, frame);
    }
}
