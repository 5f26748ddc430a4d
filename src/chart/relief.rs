//! A landscape from above: bands of colour, soft shadows, and its stationary points.

use contour::ContourBuilder;

use super::altitude::{Altitude, BANDS, band_colour};
use super::frame::{Frame, Rect};
use super::image::Image;
use super::pen::{Pen, Stroke};
use super::style::{Theme, rgb};
use crate::problem::Window;
use crate::study::terrain::{Stationary, Terrain};

/// The opacity of the light and the shadow on the steepest slopes.
const SHADOW: f64 = 0.13;
/// A contour is straightened where that moves it by less than this many of the terrain's cells.
const STRAIGHTENING: f64 = 0.06;

/// A closed line on the plane.
pub type Ring = Vec<[f64; 2]>;

pub struct Relief {
    pub terrain: Terrain,
    pub altitude: Altitude,
    /// For each band but the lowest, the rings around the ground that is at least so high. Holes wind the other way.
    pub bands: Vec<Vec<Ring>>,
    shadows: Image,
}

/// What to survey for a picture of this window: a little more, since the bands are cut off at the terrain's edge.
pub fn surveyed(window: Window) -> Window {
    window.map(|[low, high]| [low - 0.03 * (high - low), high + 0.03 * (high - low)])
}

/// Drops the points that are within `tolerance` of the line that replaces them.
fn straightened(points: &[[f64; 2]], tolerance: f64) -> Vec<[f64; 2]> {
    let (mut kept, mut from) = (points[..1].to_vec(), 0);
    for to in 2..points.len() {
        let [start, end] = [points[from], points[to]];
        let along = [end[0] - start[0], end[1] - start[1]];
        let reach = tolerance * crate::math::vector::norm(&along);
        let strays = |at: &[f64; 2]| ((at[0] - start[0]) * along[1] - (at[1] - start[1]) * along[0]).abs() >= reach;
        if to - from > 32 || points[from + 1..to].iter().any(strays) {
            from = to - 1;
            kept.push(points[from]);
        }
    }
    kept.extend(points.last());
    kept
}

/// Light falls from the top left.
fn shadows(shares: &[f64], columns: usize, rows: usize) -> Image {
    Image::translucent(columns, rows, |column, row| {
        let at = |column: usize, row: usize| shares[(rows - 1 - row.min(rows - 1)) * columns + column.min(columns - 1)];
        let rise = at(column + 1, row + 1) - at(column.saturating_sub(1), row.saturating_sub(1));
        let facing = libm::tanh(0.15 * rise * columns.min(rows) as f64);
        if facing > 0.0 { (rgb(0xffffff), 0.5 * SHADOW * facing) } else { (rgb(0), -SHADOW * facing) }
    })
}

impl Relief {
    pub fn new(terrain: Terrain) -> Self {
        let altitude = Altitude::of(&terrain);
        let Terrain { window: [x, y], columns, rows, .. } = terrain;
        let shares: Vec<f64> = terrain.heights.iter().map(|&height| altitude.share(height).min(2.0)).collect();
        let levels: Vec<f64> = (1..BANDS).map(|band| band as f64 / BANDS as f64).collect();
        let place =
            |[u, v]: [f64; 2]| [x[0] + (x[1] - x[0]) * u / columns as f64, y[0] + (y[1] - y[0]) * v / rows as f64];
        let lines = ContourBuilder::new(columns, rows, true).lines(&shares, &levels).unwrap_or_default();
        let rings = |line: &contour::Line| {
            let cells = line.geometry().0.iter().map(|ring| ring.0.iter().map(|at| [at.x, at.y]).collect::<Ring>());
            cells.map(|ring| straightened(&ring, STRAIGHTENING).into_iter().map(place).collect()).collect()
        };
        Self { bands: lines.iter().map(rings).collect(), shadows: shadows(&shares, columns, rows), terrain, altitude }
    }

    /// The bands and their shadows, alone.
    pub fn draw_ground(&self, pen: &Pen, frame: &Frame) {
        let [x, y] = self.terrain.window;
        let ([left, top], [right, bottom]) = (frame.pixel([x[0], y[1]]), frame.pixel([x[1], y[0]]));
        let whole = Rect { left, top, right, bottom };
        pen.fill(&whole.corners(), band_colour(pen.theme, 0).into());
        let edge = Stroke::solid(pen.theme.muted(), if pen.theme == Theme::Light { 0.25 } else { 0.13 }, 0.8);
        for (rings, band) in self.bands.iter().zip(1..).filter(|(rings, _)| !rings.is_empty()) {
            let rings: Vec<Ring> = rings.iter().map(|ring| ring.iter().map(|&at| frame.pixel(at)).collect()).collect();
            // One outline holds them all, since the way to each ring and back encloses nothing.
            let outline: Ring = rings.iter().flat_map(|ring| ring.iter().chain(&rings[0][..1])).copied().collect();
            pen.fill(&outline, band_colour(pen.theme, band).into());
            rings.iter().for_each(|ring| pen.line(ring, edge));
        }
        if pen.theme != Theme::Light {
            pen.image(&self.shadows, whole, true);
        }
    }

    /// The ground, with landmarks and ticks.
    pub fn draw(&self, pen: &Pen, frame: &Frame) {
        self.draw_ground(pen, frame);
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
        let marks: Vec<_> = self.terrain.landmarks.iter().map(|landmark| frame.pixel(landmark.at)).collect();
        super::lane::edge_ticks(pen, frame, &marks);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn straightening_keeps_the_corners() {
        let line = [[0.0, 0.0], [1.0, 0.01], [2.0, 0.0], [2.0, 1.0], [2.0, 2.0]];
        assert_eq!(straightened(&line, 0.1), [[0.0, 0.0], [2.0, 0.0], [2.0, 2.0]]);
        assert_eq!(straightened(&line, 0.001).len(), 4);
    }
}
