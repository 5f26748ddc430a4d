//! The chain itself: F(x) = Σ Ψ(−x_{i−1}) Φ(−x_i) − Ψ(x_{i−1}) Φ(x_i), with x_0 = 1.

use std::f64::consts::{E, PI, SQRT_2};

use libm::{erfc, exp};

use crate::math::eigen::Operator;
use crate::math::vector::{add_scaled, dot, scale};
use crate::problem::Objective;
use crate::problem::surface::tridiagonal;

/// The proved bound on the Hessian of the plain chain. The largest value found numerically is 134.03.
pub const SMOOTHNESS: f64 = 152.0;
/// The Lipschitz constant of its Hessian: about 1,900 numerically, with no proof.
pub const RHO: f64 = 2000.0;
/// The proved bound on each entry of its gradient.
pub const STEEPEST: f64 = 23.0;

/// The gate Ψ with its first two derivatives. It is 0 up to 1/2, and underflows until past 0.51.
pub fn psi(t: f64) -> [f64; 3] {
    if t <= 0.51 {
        return [0.0; 3];
    }
    let inverse = 1.0 / (2.0 * t - 1.0);
    let value = exp(1.0 - inverse * inverse);
    let slope = 4.0 * value * inverse * inverse * inverse;
    [value, slope, slope * inverse * (4.0 * inverse * inverse - 6.0)]
}

/// The slope Φ: a scaled normal distribution function.
pub fn phi(t: f64) -> f64 {
    (PI * E / 2.0).sqrt() * erfc(-t / SQRT_2)
}

pub fn phi_slope(t: f64) -> f64 {
    exp((1.0 - t * t) / 2.0)
}

/// Approached as every coordinate grows, and never reached.
pub fn infimum(links: usize) -> f64 {
    -(2.0 * PI * E).sqrt() * (1.0 + (links - 1) as f64 * E)
}

/// For each open link: its index, the sign of the coordinate before it, and the gate there. Only one of a link's
/// two terms is ever non-zero, so it equals −sign · Ψ(|x_{i−1}|) · Φ(sign · x_i).
fn open_links(x: &[f64]) -> impl Iterator<Item = (usize, f64, [f64; 3])> {
    let before = std::iter::once(&1.0).chain(&x[..x.len() - 1]);
    before.enumerate().filter(|(_, t)| t.abs() > 0.5).map(|(i, t)| (i, t.signum(), psi(t.abs())))
}

pub struct Plain;

impl Objective for Plain {
    fn value(&self, x: &[f64]) -> f64 {
        open_links(x).map(|(i, sign, [gate, ..])| -sign * gate * phi(sign * x[i])).sum()
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        out.fill(0.0);
        for (i, sign, [gate, gate_slope, _]) in open_links(x) {
            out[i] -= gate * phi_slope(x[i]);
            if i > 0 {
                out[i - 1] -= gate_slope * phi(sign * x[i]);
            }
        }
    }

    fn hessian(&self, x: &[f64]) -> Operator<'_> {
        let (mut diagonal, mut beside) = (vec![0.0; x.len()], vec![0.0; x.len() - 1]);
        for (i, sign, [gate, gate_slope, gate_curvature]) in open_links(x) {
            diagonal[i] += gate * x[i] * phi_slope(x[i]);
            if i > 0 {
                diagonal[i - 1] -= sign * gate_curvature * phi(sign * x[i]);
                beside[i - 1] = -sign * gate_slope * phi_slope(x[i]);
            }
        }
        tridiagonal(diagonal, beside)
    }
}

/// F(s x) + |x|²/10, where s = 1/√(1 + |x|²/R²) squeezes space into the ball of radius R = 230 √K.
pub struct Soft;

struct Squeezed {
    /// s.
    factor: f64,
    /// s x.
    point: Vec<f64>,
    /// 1/R².
    curvature: f64,
}

impl Squeezed {
    fn new(x: &[f64]) -> Self {
        let curvature = 1.0 / (230.0 * 230.0 * x.len() as f64);
        let factor = 1.0 / (1.0 + dot(x, x) * curvature).sqrt();
        Self { factor, point: x.iter().map(|x| factor * x).collect(), curvature }
    }

    /// Multiplies by the squeeze's Jacobian, s (I − y yᵀ/R²), which is symmetric.
    fn apply_jacobian(&self, v: &mut [f64]) {
        add_scaled(v, -dot(&self.point, v) * self.curvature, &self.point);
        scale(v, self.factor);
    }
}

impl Objective for Soft {
    fn value(&self, x: &[f64]) -> f64 {
        Plain.value(&Squeezed::new(x).point) + dot(x, x) / 10.0
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        let squeezed = Squeezed::new(x);
        Plain.gradient(&squeezed.point, out);
        squeezed.apply_jacobian(out);
        add_scaled(out, 0.2, x);
    }

    fn hessian(&self, x: &[f64]) -> Operator<'_> {
        let squeezed = Squeezed::new(x);
        let inner = Plain.hessian(&squeezed.point);
        let mut pull = vec![0.0; x.len()];
        Plain.gradient(&squeezed.point, &mut pull);
        Box::new(move |v, out| {
            let mut moved = v.to_vec();
            squeezed.apply_jacobian(&mut moved);
            inner(&moved, out);
            squeezed.apply_jacobian(out);
            // The squeeze's own second derivative, weighted by the chain's gradient G, and the bowl's.
            let Squeezed { factor, point: y, curvature } = &squeezed;
            let (weight, y_v, y_pull) = (factor * factor * curvature, dot(y, v), dot(y, &pull));
            add_scaled(out, 0.2 - weight * y_pull, v);
            add_scaled(out, -weight * y_v, &pull);
            add_scaled(out, weight * (3.0 * curvature * y_pull * y_v - dot(&pull, v)), y);
        })
    }
}
