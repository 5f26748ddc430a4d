//! A bowl in every direction but one, which is drawn from the seed and lies along no coordinate.

use std::sync::Arc;

use libm::{cos, sin};

use super::family::Landscape;
use crate::math::eigen::Operator;
use crate::math::random::Stream;
use crate::math::vector::{dot, set_offset};
use crate::problem::{Objective, Surface};

pub const HIDDEN_SADDLE: Landscape = Landscape {
    name: "hidden-saddle",
    title: "Hidden saddle",
    formula: r"\cos(t) + ({‖x‖}^2 − t^2)/2, \, t = ⟨u, x⟩",
    dim: Some(100),
    noise: [1.0, 0.5],
    start: |dim| vec![0.0; dim],
    surface: |dim, seed| {
        let way_out = Stream::new(seed, "problem", "way out").direction(dim, 1.0);
        Surface::new(Arc::new(HiddenSaddle { way_out }), [1.0, 1.0, -1.0], [[-4.0, 4.0], [-4.0, 4.0]])
    },
};

struct HiddenSaddle {
    /// u, a unit vector.
    way_out: Vec<f64>,
}

impl Objective for HiddenSaddle {
    fn value(&self, x: &[f64]) -> f64 {
        let t = dot(&self.way_out, x);
        cos(t) + (dot(x, x) - t * t) / 2.0
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        let t = dot(&self.way_out, x);
        set_offset(out, x, -sin(t) - t, &self.way_out);
    }

    fn hessian(&self, x: &[f64]) -> Operator<'_> {
        let curvature = -1.0 - cos(dot(&self.way_out, x));
        Box::new(move |v, out| set_offset(out, v, curvature * dot(&self.way_out, v), &self.way_out))
    }
}
