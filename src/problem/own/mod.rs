//! Problems that the library's caller supplies, as a finite sum or as an online sampler.

mod common;
mod finite_sum;
mod online;

pub use self::finite_sum::FiniteSum;
pub use self::online::Online;
use super::{Family, Inputs, Problem};

/// The family of one problem that is already built.
pub struct Single {
    pub name: String,
    pub problem: Problem,
}

impl Family for Single {
    fn name(&self) -> &str {
        &self.name
    }

    fn dim(&self, _: &Inputs) -> usize {
        self.problem.dim()
    }

    fn build(&self, _: &Inputs) -> Problem {
        self.problem.clone()
    }
}
