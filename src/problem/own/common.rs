//! What both kinds of caller's problem need: checks on their arguments, and curvature from gradients alone.

use std::sync::Arc;

use crate::error::Error;
use crate::math::vector::{add_scaled, norm, scale, set_offset};
use crate::problem::{Constants, Objective, Problem, Samples, Sampling, Surface, keys};

pub fn problem<F: Objective + Samples + 'static>(
    function: F,
    start: &[f64],
    told: Constants,
) -> Result<Problem, Error> {
    if function.population() == Some(0) || start.is_empty() {
        return Err(Error::new("The function needs at least one component, and the start at least one coordinate."));
    }
    keys::START.check(&start.to_vec().into()).map_err(Error::new)?;
    let Constants { smoothness, sigma, gap, rho } = told;
    for (key, value) in keys::TOLD.iter().zip([smoothness, sigma, gap, rho]) {
        key.check(&value.into()).map_err(|message| Error::new(message).within("The constants"))?;
    }
    let (floor, function) = (function.value(start) - gap, Arc::new(function));
    let surface = Surface::new(function.clone(), [smoothness, rho, floor], [[-1.0, 1.0]; 2]);
    let sampling = Sampling { samples: function, smoothness, sigma, rho, each_sample: None };
    // The caller's own gap, since measuring it down to the floor again would round it.
    Ok(Problem { own: told, told, ..Problem::new(surface, sampling, start.to_vec()) })
}

/// Sets `out` to the Hessian at `x` times `v`: a central difference of gradients, over about the cube root of the
/// rounding error.
pub fn hessian_vector(gradient: impl Fn(&[f64], &mut [f64]), x: &[f64], v: &[f64], out: &mut [f64]) {
    let reach = 6e-6 * (1.0 + norm(x)) / norm(v).max(1e-300);
    let (mut point, mut behind) = (x.to_vec(), x.to_vec());
    for (side, result) in [(reach, &mut *out), (-reach, &mut behind)] {
        set_offset(&mut point, x, side, v);
        gradient(&point, result);
    }
    add_scaled(out, -1.0, &behind);
    scale(out, 0.5 / reach);
}
