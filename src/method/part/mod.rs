//! The parts that methods are composed from: an estimator says which way is down, a step rule how far to go.

mod minibatch;
mod recursive;
mod snapshot;
mod step_rule;

pub use minibatch::Minibatch;
pub use recursive::{Gradient, Recursive, Refresh};
pub use snapshot::Snapshot;
pub use step_rule::StepRule;

use super::Method;
use crate::oracle::{Halt, Oracle};

pub trait Estimator: Clone + 'static {
    /// Estimates the gradient at `x`, the next point of the path.
    async fn update(&mut self, x: &[f64], oracle: &mut Oracle) -> Result<(), Halt>;

    /// v: the latest estimate.
    fn value(&self) -> &[f64];
}

/// Estimate, then step. It never stops itself.
#[derive(Clone)]
pub struct Descent<E> {
    pub estimator: E,
    pub rule: StepRule,
}

impl<E: Estimator> Method for Descent<E> {
    async fn step(&mut self, x: &mut [f64], oracle: &mut Oracle) -> Result<(), Halt> {
        self.estimator.update(x, oracle).await?;
        self.rule.apply(x, self.estimator.value(), oracle);
        Ok(())
    }

    fn estimate(&self) -> Option<&[f64]> {
        Some(self.estimator.value())
    }
}
