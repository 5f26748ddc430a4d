//! The camera of the 3-D view, and paths as it sees them. The surface itself is drawn by the page, in WebGL.

use super::lane::{MOST_STRETCH, start_star};
use super::pen::{Pen, Stroke};
use super::race::Runner;
use super::relief::Relief;
use super::route::Route;
use super::style::Look;
use crate::run::Finish;
use crate::run::trace::Moment;

pub const HEIGHT_WORDS: &str = "height is f, stretched near the floor";

/// The height of the surface, where its longer side runs from −1 to 1.
const TALLNESS: f64 = 0.7;
/// Points tried along a line of sight.
const SIGHTINGS: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Orbit {
    /// Radians round the vertical.
    pub turn: f64,
    /// Radians above the horizon.
    pub tilt: f64,
    pub zoom: f64,
}

impl Default for Orbit {
    fn default() -> Self {
        Self { turn: -0.3, tilt: 0.78, zoom: 1.0 }
    }
}

impl Orbit {
    /// From a turn, a tilt and a zoom, each brought within its range.
    pub fn from_numbers(numbers: &[f64]) -> Option<Self> {
        let [turn, tilt, zoom] = *numbers else { return None };
        Some(Self { turn, tilt, zoom }.dragged([0.0; 2]).zoomed(1.0))
    }

    pub fn dragged(self, [across, down]: [f64; 2]) -> Self {
        Self {
            turn: (self.turn + across / 150.0) % std::f64::consts::TAU,
            tilt: (self.tilt + down / 150.0).clamp(0.05, 1.55),
            ..self
        }
    }

    pub fn zoomed(self, factor: f64) -> Self {
        Self { zoom: (self.zoom * factor).clamp(0.4, 8.0), ..self }
    }

    /// The directions right, up and towards the eye.
    pub fn axes(self) -> [[f64; 3]; 3] {
        let ((sin, cos), (rise, level)) = (libm::sincos(self.turn), libm::sincos(self.tilt));
        [[cos, -sin, 0.0], [rise * sin, rise * cos, level], [-level * sin, -level * cos, rise]]
    }

    /// Pixels to one unit of the model.
    pub fn scale(self, size: [f64; 2]) -> f64 {
        self.zoom * (size[0] / 2.35).min(size[1] / 2.0)
    }
}

/// A relief as a solid, centred on 0.
pub struct Model<'a> {
    relief: &'a Relief,
    half_sides: [f64; 2],
}

impl<'a> Model<'a> {
    pub fn new(relief: &'a Relief) -> Self {
        let sides = relief.terrain.window.map(|[low, high]| high - low);
        Self {
            relief,
            half_sides: [0, 1].map(|axis| {
                (MOST_STRETCH * sides[axis] / sides[1 - axis]).min(1.0) * if axis == 1 { 0.8 } else { 1.0 }
            }),
        }
    }

    /// A point of the plane at a value of f. Heights follow the relief's altitude, as its shades do.
    pub fn lift(&self, point: [f64; 2], value: f64) -> [f64; 3] {
        let [x, y] = [0, 1].map(|axis| {
            let [low, high] = self.relief.terrain.window[axis];
            (2.0 * (point[axis] - low) / (high - low) - 1.0) * self.half_sides[axis]
        });
        [x, y, TALLNESS * (self.relief.altitude.share(value) - 0.5)]
    }

    /// For each height of the terrain: its place, its share of the altitude, and a normal.
    pub fn vertices(&self) -> Vec<f32> {
        let terrain = &self.relief.terrain;
        let place = |index: usize| self.lift(terrain.point(index), terrain.heights[index]);
        let vertex = |index: usize| {
            let (column, row) = (index % terrain.columns, index / terrain.columns);
            let slope = |axis: usize, at: usize, count: usize, stride: usize| {
                let (before, after) =
                    (place(index - stride * usize::from(at > 0)), place(index + stride * usize::from(at + 1 < count)));
                (after[2] - before[2]) / (after[axis] - before[axis])
            };
            let ([x, y, z], share) = (place(index), self.relief.altitude.share(terrain.heights[index]));
            [x, y, z, share, -slope(0, column, terrain.columns, 1), -slope(1, row, terrain.rows, terrain.columns), 1.0]
        };
        (0..terrain.heights.len()).flat_map(vertex).map(|number| number as f32).collect()
    }

    fn covers(&self, [x, y, _]: [f64; 3]) -> bool {
        x.abs() <= self.half_sides[0] && y.abs() <= self.half_sides[1]
    }

    fn hides(&self, point: [f64; 3], eyewards: [f64; 3]) -> bool {
        let reach = (TALLNESS / eyewards[2]).min(2.5) / SIGHTINGS as f64;
        let sightings =
            (1..=SIGHTINGS).map(|count| [0, 1, 2].map(|axis| point[axis] + count as f64 * reach * eyewards[axis]));
        sightings.take_while(|&at| self.covers(at)).any(|at| {
            let ground = [0, 1].map(|axis| {
                let [low, high] = self.relief.terrain.window[axis];
                low + (high - low) * (at[axis] / self.half_sides[axis] + 1.0) / 2.0
            });
            self.lift(ground, self.relief.terrain.height(ground))[2] > at[2] + 0.02
        })
    }
}

/// A route on screen, worked out once for each position of the camera.
pub struct Sighted {
    /// On screen, not on the plane. NaN where it has left the surface.
    route: Route,
    is_hidden: Vec<bool>,
    look: Look,
}

impl Sighted {
    /// The first route of each method.
    pub fn leads(
        routes: &[Vec<Route>],
        runners: &[Runner],
        relief: &Relief,
        orbit: Orbit,
        size: [f64; 2],
    ) -> Vec<Self> {
        let model = Model::new(relief);
        let sight = |(routes, runner): (&Vec<Route>, &Runner)| {
            Some(Self::new(routes.first()?, runner.look, &model, orbit, size))
        };
        routes.iter().zip(runners).filter_map(sight).collect()
    }

    fn new(route: &Route, look: Look, model: &Model, orbit: Orbit, size: [f64; 2]) -> Self {
        let ([right, up, eyewards], scale) = (orbit.axes(), orbit.scale(size));
        let sight = |(&point, record): (&[f64; 2], &crate::run::trace::Record)| {
            let at = model.lift(point, record.value);
            let [x, y] = [right, up].map(|axis| scale * crate::math::vector::dot(&axis, &at));
            (
                if model.covers(at) { [size[0] / 2.0 + x, size[1] / 2.0 - y] } else { [f64::NAN; 2] },
                model.hides(at, eyewards),
            )
        };
        let (points, is_hidden) = route.points.iter().zip(&route.trace.records).map(sight).unzip();
        Self {
            route: Route { trace: route.trace.clone(), points, offsets: Vec::new(), is_tangled: route.is_tangled },
            is_hidden,
            look,
        }
    }

    /// The first is drawn last, on top.
    pub fn draw_all(routes: &[Self], pen: &Pen, moment: Moment) {
        routes.iter().rev().for_each(|route| route.draw_path(pen, moment));
        if let Some(first) = routes.first() {
            start_star(pen, first.route.points[0]);
        }
        routes.iter().rev().for_each(|route| route.draw_marker(pen, moment));
    }

    /// What lies behind a hill is drawn faintly.
    fn draw_path(&self, pen: &Pen, moment: Moment) {
        let (place, colour) = (self.route.trace.place(moment), self.look.colour(pen.theme));
        let line = [&self.route.points[..=place.index], &[self.route.at(place)]].concat();
        let in_sight = |(index, &point): (usize, &[f64; 2])| {
            if self.is_hidden[index.min(place.index)] { [f64::NAN; 2] } else { point }
        };
        pen.line(&line, Stroke::solid(colour, 0.3, 1.5));
        pen.edged_line(
            &line.iter().enumerate().map(in_sight).collect::<Vec<_>>(),
            Stroke::solid(colour, 1.0, 3.0).dashed(self.look.dash()),
        );
    }

    fn draw_marker(&self, pen: &Pen, moment: Moment) {
        let is_open = self.route.trace.finish_by(moment).is_some_and(Finish::fell_short);
        pen.marker(self.look, self.route.at(self.route.trace.place(moment)), 6.5, is_open);
    }
}
