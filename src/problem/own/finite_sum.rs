//! A finite sum that the library's caller supplies.

use super::common;
use crate::error::Error;
use crate::math::eigen::Operator;
use crate::math::random::Stream;
use crate::math::vector::add_scaled;
use crate::problem::samples::draw_members;
use crate::problem::{Batch, Constants, Objective, Problem, SampleFunctions, Samples, Workload};

/// A function f(x) = (f₀(x) + … + fₙ₋₁(x))/n, for [`Problem::finite_sum`] and [`race_on`](crate::race_on).
pub trait FiniteSum: Send + Sync + 'static {
    /// n. With 1, every gradient is exact.
    fn components(&self) -> usize;

    /// fᵢ(x).
    fn value(&self, i: usize, x: &[f64]) -> f64;

    /// Writes ∇fᵢ(x) into `out`, which comes filled with zeros.
    fn gradient(&self, i: usize, x: &[f64], out: &mut [f64]);
}

impl Problem {
    /// A finite sum, started at `start`. The theory's parameters are worked out from `constants`, and curvature comes
    /// from differences of gradients.
    ///
    /// It fails if the sum or the start is empty, or if a number is out of range.
    pub fn finite_sum(function: impl FiniteSum, start: &[f64], constants: Constants) -> Result<Self, Error> {
        let members = (0..function.components()).map(|i| (i, 1.0 / function.components() as f64)).collect();
        common::problem(
            Own { sum: Box::new(function), everyone: Batch { members, ..Batch::default() } },
            start,
            constants,
        )
    }
}

struct Own {
    sum: Box<dyn FiniteSum>,
    /// Every component, with an equal share.
    everyone: Batch,
}

impl Objective for Own {
    fn value(&self, x: &[f64]) -> f64 {
        SampleFunctions::value(self, &self.everyone, x)
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        Samples::gradient(self, &self.everyone, x, out);
    }

    fn hessian(&self, x: &[f64]) -> Operator<'_> {
        let x = x.to_vec();
        Box::new(move |v, out| self.hessian_vector(&self.everyone, &x, v, out))
    }
}

impl Samples for Own {
    fn population(&self) -> Option<u64> {
        Some(self.everyone.members.len() as u64)
    }

    fn work(&self) -> Workload {
        Workload { full: self.everyone.members.len() as u64, batch: self.everyone.members.len() as u64 }
    }

    fn draw(&self, size: u64, stream: &mut Stream, batch: &mut Batch) {
        draw_members(self.everyone.members.len(), size, stream, &mut batch.members);
    }

    fn gradient(&self, batch: &Batch, x: &[f64], out: &mut [f64]) {
        let mut one = vec![0.0; x.len()];
        out.fill(0.0);
        for &(i, share) in &batch.members {
            one.fill(0.0);
            self.sum.gradient(i, x, &mut one);
            add_scaled(out, share, &one);
        }
    }

    fn functions(&self) -> Option<&dyn SampleFunctions> {
        Some(self)
    }
}

impl SampleFunctions for Own {
    fn value(&self, batch: &Batch, x: &[f64]) -> f64 {
        batch.members.iter().map(|&(i, share)| share * self.sum.value(i, x)).sum()
    }

    fn hessian_vector(&self, batch: &Batch, x: &[f64], v: &[f64], out: &mut [f64]) {
        common::hessian_vector(|x, out| Samples::gradient(self, batch, x, out), x, v, out);
    }
}
