//! The parts that methods are composed from: an estimator says which way is down, a step rule how far to go, and
//! the rest are loops that several methods put around those.

mod cubic;
mod descent;
mod direction;
mod lazy;
mod minibatch;
mod neon;
mod perturbation;
mod recursive;
mod snapshot;
mod step_rule;
mod verified;

pub use cubic::Cubic;
pub use descent::Descent;
pub use direction::DirectionProbe;
pub use lazy::LazyDescent;
pub use minibatch::Minibatch;
pub use neon::{Neon, add_tether, follow};
pub use perturbation::Perturbation;
pub use recursive::{Gradient, Quantity, Recursive, Refresh};
pub use snapshot::Snapshot;
pub use step_rule::StepRule;
pub use verified::Verification;

use crate::oracle::{Halt, Oracle};

pub trait Estimator: Clone + 'static {
    /// Estimates the gradient at `x`, the next point of the path.
    async fn update(&mut self, x: &[f64], oracle: &mut Oracle) -> Result<(), Halt>;

    /// v: the latest estimate.
    fn value(&self) -> &[f64];
}
