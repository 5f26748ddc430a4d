//! Rosenbrock's curved valley, chained through every pair of neighbouring coordinates.

use std::sync::Arc;

use super::family::Landscape;
use crate::math::eigen::Operator;
use crate::problem::surface::tridiagonal;
use crate::problem::{Objective, Surface};

pub const ROSENBROCK: Landscape = Landscape {
    name: "rosenbrock",
    title: "Rosenbrock",
    formula: r"\sum_i 100 (x_{i+1} − x_i^2)^2 + (1 − x_i)^2",
    dim: Some(2),
    noise: [1.0, 1.5],
    start: |dim| [-1.2, 1.0].into_iter().cycle().take(dim).collect(),
    surface: |dim, _| {
        let window = [[-2.0, 2.0], [-1.0, 3.0]];
        let (smoothness, rho, region) =
            if dim == 2 { (5330.0, 4900.0, window.to_vec()) } else { (7410.0, 6000.0, vec![[-2.0, 2.0]; dim]) };
        Surface { region, ..Surface::new(Arc::new(Rosenbrock), [smoothness, rho, 0.0], window) }
    },
};

struct Rosenbrock;

impl Objective for Rosenbrock {
    fn value(&self, x: &[f64]) -> f64 {
        x.iter().zip(&x[1..]).map(|(x, y)| 100.0 * (y - x * x) * (y - x * x) + (1.0 - x) * (1.0 - x)).sum()
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        out[0] = 0.0;
        for (i, (x, y)) in x.iter().zip(&x[1..]).enumerate() {
            out[i] -= 400.0 * x * (y - x * x) + 2.0 * (1.0 - x);
            out[i + 1] = 200.0 * (y - x * x);
        }
    }

    fn hessian(&self, x: &[f64]) -> Operator<'_> {
        let mut diagonal = vec![0.0; x.len()];
        for (i, (x, y)) in x.iter().zip(&x[1..]).enumerate() {
            diagonal[i] += 1200.0 * x * x - 400.0 * y + 2.0;
            diagonal[i + 1] = 200.0;
        }
        tridiagonal(diagonal, x[..x.len() - 1].iter().map(|x| -400.0 * x).collect())
    }
}
