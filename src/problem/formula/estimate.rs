//! Estimates a formula's constants over its region, by a fixed, seeded rule. They are no bounds: a narrow spike can
//! be missed.

use super::tape::Tape;
use crate::math::random::Stream;
use crate::math::vector::{add_scaled, distance, normalise};
use crate::problem::Objective;

/// Points tried, times the formula's length.
const EFFORT: usize = 20_000;
const POWER_ITERATIONS: usize = 6;
const DESCENT_STEPS: usize = 100;
/// What the largest values found are raised by, for what lies between the points.
const MARGIN: f64 = 1.1;

/// L, ρ, and the lowest value. Points where f is undefined are passed over.
pub fn constants(tape: &Tape, start: &[f64], region: &[[f64; 2]]) -> [f64; 3] {
    let mut stream = Stream::new(0, "problem", "constants");
    let reach = 1e-5 * region.iter().map(|[low, high]| high - low).fold(f64::MAX, f64::min);
    let (mut smoothness, mut rho, mut lowest) = (0.0_f64, 0.0_f64, (f64::INFINITY, start.to_vec()));
    let raise = |most: &mut f64, value: f64| *most = if value.is_finite() { most.max(value) } else { *most };
    for index in 0..(EFFORT / tape.nodes.len()).clamp(40, 800) {
        // A quarter of the coordinates are on the region's edge, where polynomials are steepest.
        let draw =
            |&[low, high]: &[f64; 2]| low + (high - low) * (stream.uniform() * 4.0 / 3.0 - 1.0 / 6.0).clamp(0.0, 1.0);
        let x: Vec<f64> = if index == 0 { start.to_vec() } else { region.iter().map(draw).collect() };
        let (value, hessian) = (tape.value(&x), tape.hessian(&x));
        let (mut way, mut image) = (stream.direction(x.len(), 1.0), x.clone());
        for iteration in 0..POWER_ITERATIONS {
            hessian(&way, &mut image);
            if iteration == 0 || iteration == POWER_ITERATIONS - 1 {
                let (mut near, mut near_image) = (x.clone(), x.clone());
                add_scaled(&mut near, reach, &way);
                tape.hessian(&near)(&way, &mut near_image);
                raise(&mut rho, distance(&image, &near_image) / reach);
            }
            raise(&mut smoothness, normalise(&mut image));
            way.copy_from_slice(&image);
        }
        if value.is_finite() && value < lowest.0 {
            lowest = (value, x);
        }
    }
    let smoothness = (MARGIN * smoothness).clamp(1e-6, 1e12);
    // Any positive ρ is right for a quadratic. A tiny one would make steps along curvature enormous.
    [smoothness, (MARGIN * rho).clamp(smoothness / 100.0, 1e12), descend(tape, lowest, region, 1.0 / smoothness)]
}

/// Gradient descent within the region, with a step that grows while it succeeds.
fn descend(tape: &Tape, (mut value, mut x): (f64, Vec<f64>), region: &[[f64; 2]], mut rate: f64) -> f64 {
    let mut gradient = x.clone();
    for _ in 0..DESCENT_STEPS {
        tape.gradient(&x, &mut gradient);
        let step = |((x, slope), &[low, high]): ((&f64, &f64), &[f64; 2])| (x - rate * slope).clamp(low, high);
        let next: Vec<f64> = x.iter().zip(&gradient).zip(region).map(step).collect();
        match tape.value(&next) {
            lower if lower.is_finite() && lower < value => (value, x, rate) = (lower, next, 2.0 * rate),
            _ => rate /= 4.0,
        }
    }
    value
}
