//! The plain estimator: a new batch at every step.

use super::Estimator;
use crate::oracle::{Act, Halt, Oracle, Size};

#[derive(Clone)]
pub struct Minibatch {
    size: Size,
    estimate: Vec<f64>,
}

impl Minibatch {
    pub fn new(size: Size, dim: usize) -> Self {
        Self { size, estimate: vec![0.0; dim] }
    }
}

impl Estimator for Minibatch {
    async fn update(&mut self, x: &[f64], oracle: &mut Oracle) -> Result<(), Halt> {
        oracle.journal.begin(Act::Estimate);
        oracle.gradient(self.size, x, &mut self.estimate)
    }

    fn value(&self) -> &[f64] {
        &self.estimate
    }
}
