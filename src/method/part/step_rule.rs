//! How far to go against an estimate v.

use crate::math::vector::{add_scaled, norm};
use crate::method::descriptor::Line;
use crate::oracle::{Act, Oracle};

#[derive(Clone)]
pub enum StepRule {
    /// `x -= η v`.
    Fixed(f64),
    /// `x -= η v/|v|`.
    Normalised(f64),
    /// `x -= min(η/|v|, rate) v`: normalised while v is long, in proportion once it is short.
    Clipped { length: f64, rate: f64 },
}

impl StepRule {
    pub const FIXED_LINE: Line = Line::new(Act::Move, r"Step: $x ← x − η v$", r"$η = @step@$, length $@length@$");

    pub fn apply(&mut self, x: &mut [f64], v: &[f64], oracle: &mut Oracle) {
        let (act, factor) = match *self {
            Self::Fixed(rate) => (Act::Move, rate),
            // The paper never divides by |v| = 0, since it has stopped by then. With the stop test off, stay put.
            Self::Normalised(length) => {
                (Act::Stride, Some(length / norm(v)).filter(|f| !f.is_infinite()).unwrap_or(0.0))
            }
            Self::Clipped { length, rate } => (Act::Move, rate.min(length / norm(v))),
        };
        oracle.journal.begin(act);
        add_scaled(x, -factor, v);
    }
}
