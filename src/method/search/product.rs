//! What the searches share: their answer, and Hessian-vector products made from differences of gradients.

use crate::math::vector::{add_scaled, norm, scale};
use crate::oracle::{Halt, Oracle, Size};

/// A unit direction of negative curvature, if there is one.
pub type Found = Result<Option<Vec<f64>>, Halt>;

/// The point `reach` away from `x` along `u`, and what turns a gradient difference over that into nearly H u.
pub fn probe_point(x: &[f64], u: &[f64], reach: f64) -> (Vec<f64>, f64) {
    let (mut near, length) = (x.to_vec(), norm(u));
    if length > 0.0 {
        add_scaled(&mut near, reach / length, u);
    }
    (near, length / reach)
}

/// Sets `out` to nearly H u, for one full gradient. `gradient` is the full gradient at `x`.
pub fn full_product(
    x: &[f64],
    gradient: &[f64],
    u: &[f64],
    reach: f64,
    out: &mut [f64],
    oracle: &mut Oracle,
) -> Result<(), Halt> {
    let (near, stretch) = probe_point(x, u, reach);
    oracle.gradient(Size::Full, &near, out)?;
    add_scaled(out, -1.0, gradient);
    scale(out, stretch);
    Ok(())
}
