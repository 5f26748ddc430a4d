//! SVRG's loop on sparse rows with a ridge λ. There its step `x ← x − η v` is
//!
//! `x ← y + (1 − ηλ)(x − y) − η G − η Σ w_i a_i`,
//!
//! with one weight w_i for each row a_i of the batch. Only the sum needs to touch coordinates, so a step takes as
//! long as its rows, in any dimension. It is [`Descent`] on a [`Snapshot`], but for rounding.

use super::descent::Descent;
use super::estimator::Estimator;
use super::snapshot::Snapshot;
use super::step_rule::StepRule;
use crate::executor::BoxFuture;
use crate::math::sparse::LazyPoint;
use crate::method::prelude::*;
use crate::method::step::{AnyMethod, BoxedMethod, DIVERGED_AT, has_diverged};

#[derive(Clone)]
pub struct LazyDescent {
    snapshot: Snapshot,
    /// η.
    rate: f64,
    /// λ.
    ridge: f64,
    /// The iterate, with y as its base and G as its drift.
    point: LazyPoint,
}

impl LazyDescent {
    /// This loop where it applies, and otherwise the plain one.
    pub fn or_plain(snapshot: Snapshot, rule: StepRule, setup: &Setup) -> Built {
        match (&rule, setup.brief.sparse_ridge) {
            (&StepRule::Fixed(rate), Some(ridge)) if snapshot.gradient.is_plain() => {
                Ok(BoxedMethod(Box::new(Self { snapshot, rate, ridge, point: LazyPoint::default() })))
            }
            _ => Descent::built(snapshot, rule),
        }
    }

    /// One correction and one step. Given the iterate, written out, it also works out the estimate.
    fn step(&mut self, x: Option<&[f64]>, oracle: &mut Oracle) -> Result<(), Halt> {
        let Self { snapshot, rate, ridge, point } = self;
        snapshot.begin_correction(oracle);
        let difference = oracle.sparse_difference(snapshot.gradient.batch, point)?;
        if let Some(x) = x {
            let Snapshot { estimate, anchor, anchor_gradient, .. } = snapshot;
            set_offset(estimate, x, -1.0, anchor);
            scale(estimate, *ridge);
            add_scaled(estimate, 1.0, anchor_gradient);
            difference.for_each(|weight, row| row.add_to(estimate, weight));
        }
        point.pull_and_drift(1.0 - *rate * *ridge, -*rate);
        difference.for_each(|weight, row| point.add_row(-*rate * weight, row));
        oracle.journal.begin(Act::Move);
        Ok(())
    }
}

impl AnyMethod for LazyDescent {
    fn advance<'a>(
        &'a mut self,
        x: &'a mut [f64],
        oracle: &'a mut Oracle,
        steps: &'a mut u64,
        until: u64,
    ) -> BoxFuture<'a, Result<(), Halt>> {
        Box::pin(async move {
            // `x` is written out only when it is read: by a snapshot, by a test, or by the caller.
            while *steps < until {
                oracle.yield_if_due().await;
                while self.snapshot.is_due(oracle) {
                    self.point.write(x);
                    self.snapshot.take(x, oracle).await?;
                    self.point.reset(x, &self.snapshot.anchor_gradient);
                }
                let is_last = *steps + 1 == until;
                if is_last {
                    self.point.write(x);
                }
                if let Err(halt) = self.step(is_last.then_some(x), oracle) {
                    self.point.write(x);
                    return Err(halt);
                }
                *steps += 1;
                if is_last || !self.point.is_surely_within(DIVERGED_AT) {
                    self.point.write(x);
                    if has_diverged(x) {
                        break;
                    }
                }
            }
            Ok(())
        })
    }

    fn last_estimate(&self) -> Option<&[f64]> {
        Some(self.snapshot.value())
    }

    fn own_answer(&self) -> Option<&[f64]> {
        None
    }

    fn duplicate(&self) -> Box<dyn AnyMethod> {
        Box::new(self.clone())
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::executor::block_on;
    use crate::run::tests::experiment;
    use crate::run::trace::{Detail, Tracer};
    use crate::run::{Outcome, Run, RunContext};

    /// The lazy run and the plain one.
    fn both(top: &str, ridge: f64, method: &str) -> [Run; 2] {
        let top = format!("until = 'budget', {top}");
        let experiment = experiment(&top, &format!("name = 'data', dataset = 'digits', l2 = {ridge}"), method);
        let (lazy, mut plain) = (RunContext::new(&experiment), RunContext::new(&experiment));
        assert_eq!(plain.brief.sparse_ridge.take(), Some(ridge));
        [lazy, plain].map(|context| Arc::new(context).start(&experiment.methods[0], 1))
    }

    #[test]
    fn takes_the_plain_loops_steps() {
        for (ridge, method) in [
            (0.0, "name = 'svrg', batch = 1, epoch = 100"),
            (0.1, "name = 'scsg', big_batch = 50, batch = 3"),
            // The pull to the snapshot is total, and then so strong that its weight is multiplied in.
            (16384.0, "name = 'svrg', batch = 2, epoch = 70, step = 6.103515625e-5"),
            (9000.0, "name = 'svrg', batch = 2, epoch = 70, step = 1e-4"),
        ] {
            let [mut lazy, mut plain] = both("max_steps = 1000", ridge, method);
            for steps in [1, 2, 99, 100, 101, 350] {
                block_on(lazy.advance_to(steps));
                block_on(plain.advance_to(steps));
                assert_eq!((lazy.steps, lazy.oracle.cost()), (steps, plain.oracle.cost()));
                assert!(distance(&lazy.x, &plain.x) < 1e-11 * norm(&plain.x), "{method}, step {steps}");
                assert!(distance(lazy.estimate().unwrap(), plain.estimate().unwrap()) < 1e-11, "{method}");
            }
        }
    }

    #[test]
    fn ends_where_the_plain_loop_does_however_it_is_watched() {
        for (step, has_diverged) in [(1e-4, false), (2.02, true)] {
            let method = format!("name = 'svrg', batch = 1, epoch = 5000, step = {step}");
            let [mut lazy, plain] = both("budget = 20001", 1.0, &method);
            let (end, plain) = (block_on(lazy.clone().complete()), block_on(plain.complete()));
            assert_eq!((&end.outcome, end.steps, end.cost), (&plain.outcome, plain.steps, plain.cost));
            assert_eq!(end.outcome == Outcome::Diverged, has_diverged);
            assert_eq!(block_on(Tracer::new(lazy.clone(), Detail::Full).complete()).finish.as_ref(), Some(&end));
            lazy.oracle.set_slice(1);
            while lazy.outcome.is_none() {
                block_on(lazy.advance_to(lazy.steps + 1));
            }
            assert_eq!(lazy.finish(), end);
        }
    }
}
