//! The plainest loop: estimate, then step.

use super::estimator::Estimator;
use super::step_rule::StepRule;
use crate::method::prelude::*;

/// It never stops itself.
#[derive(Clone)]
pub struct Descent<E> {
    estimator: E,
    rule: StepRule,
}

impl<E: Estimator> Descent<E> {
    pub fn built(estimator: E, rule: StepRule) -> Built {
        Ok(Self { estimator, rule }.into())
    }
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
