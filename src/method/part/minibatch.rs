//! The plain estimator: a new batch at every step.

use super::estimator::Estimator;
use crate::method::prelude::*;

#[derive(Clone)]
pub struct Minibatch {
    size: Size,
    /// Steps to go, and the size from then on.
    later: Option<(u64, Size)>,
    estimate: Vec<f64>,
}

impl Minibatch {
    pub const LINE: Line = Line::new(Act::Estimate, r"Draw a batch: $v ← ∇f_b(x)$", r"$‖v‖ = @v@$");
    pub const FULL_LINE: Line =
        Line::new(Act::Estimate, r"Take the full gradient: $v ← ∇f(x)$", r"$n = @n@$, $‖v‖ = @v@$");

    pub fn new(size: Size, dim: usize) -> Self {
        Self { size, later: None, estimate: vec![0.0; dim] }
    }

    /// Changes to another size after so many steps.
    pub fn then(self, steps: u64, size: Size) -> Self {
        Self { later: Some((steps, size)), ..self }
    }
}

impl Estimator for Minibatch {
    async fn update(&mut self, x: &[f64], oracle: &mut Oracle) -> Result<(), Halt> {
        match &mut self.later {
            Some((0, size)) => self.size = *size,
            Some((steps, _)) => *steps -= 1,
            None => {}
        }
        oracle.journal.begin(Act::Estimate);
        oracle.gradient(self.size, x, &mut self.estimate)
    }

    fn value(&self) -> &[f64] {
        &self.estimate
    }
}
