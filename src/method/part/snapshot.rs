//! SVRG's estimator: a good gradient at a snapshot, corrected by a difference that reaches all the way back to it.

use super::estimator::Estimator;
use super::recursive::{Gradient, Quantity, Refresh};
use crate::method::prelude::*;

#[derive(Clone)]
pub struct Snapshot {
    pub(super) gradient: Gradient,
    refresh: Refresh,
    /// Corrections since the snapshot. `None` while there is none to use.
    age: Option<u64>,
    /// y.
    pub anchor: Vec<f64>,
    /// G: the gradient at y.
    pub(super) anchor_gradient: Vec<f64>,
    pub(super) estimate: Vec<f64>,
}

impl Snapshot {
    pub const CORRECT_LINE: Line =
        Line::new(Act::Estimate, r"Correct it: $v ← G + ∇f_{S_2}(x) − ∇f_{S_2}(y)$", r"$S_2 = @batch@$, $‖v‖ = @v@$");

    pub fn new(gradient: Gradient, refresh: Refresh, dim: usize) -> Self {
        let zeros = vec![0.0; dim];
        Self { gradient, refresh, age: None, anchor: zeros.clone(), anchor_gradient: zeros.clone(), estimate: zeros }
    }

    /// Whether the epoch is over. One of random length may be over before its first step.
    #[inline(always)]
    pub fn is_due(&self, oracle: &mut Oracle) -> bool {
        self.refresh.is_due(self.age, oracle)
    }

    /// Ends the epoch.
    pub fn expire(&mut self) {
        self.age = None;
    }

    /// Takes a snapshot at `x`. Its gradient becomes the estimate.
    pub async fn take(&mut self, x: &[f64], oracle: &mut Oracle) -> Result<(), Halt> {
        oracle.yield_if_due().await;
        oracle.journal.begin(Act::Refresh);
        self.gradient.measure(x, &mut self.anchor_gradient, oracle).await?;
        self.anchor.copy_from_slice(x);
        self.estimate.copy_from_slice(&self.anchor_gradient);
        self.age = Some(0);
        Ok(())
    }

    /// At the snapshot itself the difference is 0. It is still paid for, as in the published method.
    pub async fn correct(&mut self, x: &[f64], oracle: &mut Oracle) -> Result<(), Halt> {
        self.begin_correction(oracle);
        copy(&mut self.estimate, &self.anchor_gradient);
        self.gradient.add_change(x, &self.anchor, &mut self.estimate, oracle).await
    }

    #[inline(always)]
    pub(super) fn begin_correction(&mut self, oracle: &mut Oracle) {
        oracle.journal.begin(Act::Estimate);
        self.age = self.age.map(|age| age + 1);
    }
}

impl Estimator for Snapshot {
    async fn update(&mut self, x: &[f64], oracle: &mut Oracle) -> Result<(), Halt> {
        while self.is_due(oracle) {
            self.take(x, oracle).await?;
        }
        self.correct(x, oracle).await
    }

    fn value(&self) -> &[f64] {
        &self.estimate
    }
}
