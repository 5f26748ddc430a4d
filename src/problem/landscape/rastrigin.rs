//! Rastrigin's egg box: a local minimum near every point with whole coordinates.

use std::f64::consts::TAU;
use std::sync::Arc;

use libm::{cos, sin};

use super::family::Landscape;
use crate::math::eigen::Operator;
use crate::problem::surface::tridiagonal;
use crate::problem::{Objective, Surface};

pub const RASTRIGIN: Landscape = Landscape {
    name: "rastrigin",
    title: "Rastrigin",
    formula: r"\sum_i x_i^2 + 10 − 10 \cos(2 π x_i)",
    dim: Some(2),
    noise: [1.0, 1.5],
    start: |dim| [1.45, 1.3].into_iter().cycle().take(dim).collect(),
    surface: |_, _| {
        let (smoothness, rho) = (2.0 + 10.0 * TAU * TAU, 10.0 * TAU * TAU * TAU);
        Surface::new(Arc::new(Rastrigin), [smoothness, rho, 0.0], [[-0.6, 2.6], [-0.6, 1.8]])
    },
};

struct Rastrigin;

impl Objective for Rastrigin {
    fn value(&self, x: &[f64]) -> f64 {
        x.iter().map(|x| x * x + 10.0 - 10.0 * cos(TAU * x)).sum()
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        out.iter_mut().zip(x).for_each(|(out, x)| *out = 2.0 * x + 10.0 * TAU * sin(TAU * x));
    }

    fn hessian(&self, x: &[f64]) -> Operator<'_> {
        tridiagonal(x.iter().map(|x| 2.0 + 10.0 * TAU * TAU * cos(TAU * x)).collect(), Vec::new())
    }
}
