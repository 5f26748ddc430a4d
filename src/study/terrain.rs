//! What a picture of a problem is made from: heights over a plane, and its stationary points.

use serde::{Deserialize, Serialize};

use super::plane::Plane;
use crate::executor::yield_now;
use crate::math::eigen;
use crate::math::vector::{distance, norm};
use crate::problem::{Problem, Window};

/// Heights at the centres of a grid of cells.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Terrain {
    pub window: Window,
    pub columns: usize,
    pub rows: usize,
    /// Row by row, from the bottom.
    pub heights: Vec<f64>,
    /// Empty unless the problem has two dimensions.
    pub landmarks: Vec<Landmark>,
    pub ridges: Vec<Ridge>,
}

/// A piece of a line through a saddle, along a coordinate, on which the gradient has no part across and f falls away to
/// both sides. Only on such a line does a method slide into the saddle.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ridge {
    /// The coordinate that is constant on it, and its value.
    axis: usize,
    level: f64,
    /// The range of the other coordinate.
    span: [f64; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Landmark {
    pub at: [f64; 2],
    pub kind: Stationary,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Stationary {
    Minimum,
    Saddle,
    Maximum,
}

/// Newton's method is started from a grid with this many points each way.
const STARTS: usize = 18;
/// More landmarks than this would only clutter a picture, so none are shown.
const MOST_LANDMARKS: usize = 90;
/// A line across the window is tested for a ridge in this many pieces.
const RIDGE_PIECES: u32 = 32;

fn cell_centre(window: Window, counts: [usize; 2], index: usize) -> [f64; 2] {
    let place = [index % counts[0], index / counts[0]];
    [0, 1].map(|axis| {
        window[axis][0] + (window[axis][1] - window[axis][0]) * (place[axis] as f64 + 0.5) / counts[axis] as f64
    })
}

impl Terrain {
    /// Surveys a window of the plane, on a grid of this shape (its width over its height).
    pub async fn survey(problem: &Problem, plane: &Plane, window: Window, shape: f64) -> Self {
        // Each height takes time in proportion to the dimension.
        let cells = (2e7 / problem.dim().max(problem.stored_numbers()) as f64).clamp(900.0, 20_000.0);
        let [columns, rows] = [cells * shape, cells / shape].map(|square| square.sqrt().clamp(12.0, 400.0) as usize);
        let (mut heights, mut x) = (Vec::new(), vec![0.0; problem.dim()]);
        for index in 0..columns * rows {
            plane.lift(cell_centre(window, [columns, rows], index), &mut x);
            heights.push(problem.value(&x));
            if index % columns == 0 || problem.is_costly() {
                yield_now().await;
            }
        }
        let landmarks =
            if problem.dim() == 2 && !problem.is_costly() { landmarks(problem, window) } else { Vec::new() };
        Self { window, columns, rows, heights, ridges: ridges(problem, &landmarks, window), landmarks }
    }

    /// Where one of the heights was taken.
    pub fn point(&self, index: usize) -> [f64; 2] {
        cell_centre(self.window, [self.columns, self.rows], index)
    }

    /// The height at a point, between the grid's.
    pub fn height(&self, at: [f64; 2]) -> f64 {
        let counts = [self.columns, self.rows];
        let [(column, across), (row, up)] = [0, 1].map(|axis| {
            let [low, high] = self.window[axis];
            let place =
                ((at[axis] - low) / (high - low) * counts[axis] as f64 - 0.5).clamp(0.0, counts[axis] as f64 - 1.001);
            (place as usize, place.fract())
        });
        let along = |row: usize| {
            self.heights[row * self.columns + column] * (1.0 - across)
                + self.heights[row * self.columns + column + 1] * across
        };
        along(row) * (1.0 - up) + along(row + 1) * up
    }
}

/// The stationary points of a two-dimensional problem in a window.
pub fn landmarks(problem: &Problem, window: Window) -> Vec<Landmark> {
    let size = (window[0][1] - window[0][0]).max(window[1][1] - window[1][0]);
    let mut found: Vec<Landmark> = Vec::new();
    for index in 0..STARTS * STARTS {
        let Some(at) = newton(problem, cell_centre(window, [STARTS; 2], index), size) else { continue };
        let is_inside = (0..2).all(|axis| (window[axis][0]..=window[axis][1]).contains(&at[axis]));
        if is_inside && found.iter().all(|known| distance(&known.at, &at) > 1e-4 * size) {
            found.push(Landmark { at, kind: classify(problem, at, 1e-3 * size) });
        }
    }
    if found.len() > MOST_LANDMARKS { Vec::new() } else { found }
}

fn newton(problem: &Problem, mut at: [f64; 2], size: f64) -> Option<[f64; 2]> {
    for _ in 0..60 {
        let (g, [a, b, c]) = (problem.gradient(&at), eigen::entries_in_plane(&problem.surface.objective.hessian(&at)));
        let step = [c * g[0] - b * g[1], a * g[1] - b * g[0]].map(|entry| entry / (a * c - b * b));
        let length = norm(&step);
        if !length.is_finite() {
            return None;
        }
        let damping = (0.1 * size / length).min(1.0);
        at = [at[0] - damping * step[0], at[1] - damping * step[1]];
        if length < 1e-11 * size {
            return Some(at.map(|x| if x.abs() < 1e-9 * size { 0.0 } else { x }));
        }
    }
    None
}

/// By the Hessian, or where that is flat, as on the monkey saddle, by a ring of values.
fn classify(problem: &Problem, at: [f64; 2], radius: f64) -> Stationary {
    let mut signs = eigen::values_in_plane(eigen::entries_in_plane(&problem.surface.objective.hessian(&at))).to_vec();
    if signs.iter().any(|value| value.abs() < 1e-6) {
        let rise =
            |(sin, cos): (f64, f64)| problem.value(&[at[0] + radius * cos, at[1] + radius * sin]) - problem.value(&at);
        signs = (0..24).map(|i| rise(libm::sincos(f64::from(i) * std::f64::consts::TAU / 24.0))).collect();
    }
    match (signs.iter().any(|&sign| sign < 0.0), signs.iter().any(|&sign| sign > 0.0)) {
        (true, true) => Stationary::Saddle,
        (true, false) => Stationary::Maximum,
        (false, _) => Stationary::Minimum,
    }
}

fn ridges(problem: &Problem, landmarks: &[Landmark], window: Window) -> Vec<Ridge> {
    let falls_away =
        |at: [f64; 2], axis: usize| eigen::entries_in_plane(&problem.surface.objective.hessian(&at))[2 * axis] < 0.0;
    let mut found = Vec::new();
    for saddle in landmarks.iter().filter(|landmark| landmark.kind == Stationary::Saddle) {
        for (axis, piece) in (0..2).flat_map(|axis| (0..RIDGE_PIECES).map(move |piece| (axis, piece))) {
            let ([low, high], mut middle) = (window[1 - axis], saddle.at);
            let span = [piece, piece + 1].map(|end| low + (high - low) * f64::from(end) / f64::from(RIDGE_PIECES));
            middle[1 - axis] = span[0].midpoint(span[1]);
            if problem.gradient(&middle)[axis].abs() < 1e-9 && (falls_away(middle, axis) || falls_away(saddle.at, axis))
            {
                found.push(Ridge { axis, level: saddle.at[axis], span });
            }
        }
    }
    found
}

/// Moves a dragged point onto a ridge within `reach` of it, if there is one.
pub fn snap_to_ridge(ridges: &[Ridge], mut point: [f64; 2], reach: [f64; 2]) -> Option<[f64; 2]> {
    let is_near = |&&Ridge { axis, level, span }: &&Ridge| {
        (point[axis] - level).abs() <= reach[axis] && (span[0]..=span[1]).contains(&point[1 - axis])
    };
    let ridge = ridges.iter().find(is_near)?;
    point[ridge.axis] = ridge.level;
    Some(point)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::tests::build;

    fn census(name: &str) -> [usize; 3] {
        let problem = build(name, &[]);
        let found = landmarks(&problem, problem.surface.window);
        [Stationary::Minimum, Stationary::Saddle, Stationary::Maximum]
            .map(|kind| found.iter().filter(|l| l.kind == kind).count())
    }

    #[test]
    fn finds_the_known_stationary_points() {
        assert_eq!(census("himmelblau"), [4, 4, 1]);
        assert_eq!(census("saddle"), [2, 1, 0]);
        assert_eq!(census("monkey-saddle"), [0, 1, 0]);
        assert_eq!(census("rosenbrock"), [1, 0, 0]);
        assert_eq!(census("long-slope"), [0, 1, 0]);
    }

    #[test]
    fn snaps_to_a_ridge_but_not_to_a_valley_floor() {
        let problem = build("saddle", &[]);
        let ridges = ridges(&problem, &landmarks(&problem, problem.surface.window), problem.surface.window);
        let snap = |point| snap_to_ridge(&ridges, point, [0.1; 2]);
        assert_eq!([[0.07, 2.0], [0.2, 2.0], [1.0, 0.05]].map(snap), [Some([0.0, 2.0]), None, None]);
    }
}
