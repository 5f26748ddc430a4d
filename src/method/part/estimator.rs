//! What every estimator offers.

use crate::oracle::{Halt, Oracle};

pub trait Estimator: Clone + 'static {
    /// Estimates the gradient at `x`, the next point of the path.
    async fn update(&mut self, x: &[f64], oracle: &mut Oracle) -> Result<(), Halt>;

    /// v: the latest estimate.
    fn value(&self) -> &[f64];
}
