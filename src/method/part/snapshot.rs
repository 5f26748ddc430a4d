//! SVRG's estimator: a good gradient at a snapshot, corrected by a difference that reaches all the way back to it.

use super::recursive::{Gradient, Quantity};
use super::{Estimator, Refresh};
use crate::method::descriptor::Line;
use crate::oracle::{Act, Halt, Oracle};

#[derive(Clone)]
pub struct Snapshot {
    gradient: Gradient,
    refresh: Refresh,
    count: u64,
    /// y.
    anchor: Vec<f64>,
    /// G: the gradient at y.
    anchor_gradient: Vec<f64>,
    estimate: Vec<f64>,
}

impl Snapshot {
    pub const CORRECT_LINE: Line =
        Line::new(Act::Estimate, r"Correct it: $v ← G + ∇f_{S_2}(x) − ∇f_{S_2}(y)$", r"$S_2 = @batch@$, $‖v‖ = @v@$");

    pub fn new(gradient: Gradient, refresh: Refresh, dim: usize) -> Self {
        let zeros = vec![0.0; dim];
        Self { gradient, refresh, count: 0, anchor: zeros.clone(), anchor_gradient: zeros.clone(), estimate: zeros }
    }
}

impl Estimator for Snapshot {
    async fn update(&mut self, x: &[f64], oracle: &mut Oracle) -> Result<(), Halt> {
        let is_due = match self.refresh {
            Refresh::Every(epoch_length) => self.count.is_multiple_of(epoch_length),
        };
        if is_due {
            oracle.journal.begin(Act::Refresh);
            self.gradient.measure(x, &mut self.anchor_gradient, oracle).await?;
            self.anchor.copy_from_slice(x);
        }
        // At the snapshot itself the difference is 0. It is still paid for, as in the published method.
        oracle.journal.begin(Act::Estimate);
        self.estimate.copy_from_slice(&self.anchor_gradient);
        self.gradient.add_change(x, &self.anchor, &mut self.estimate, oracle).await?;
        self.count += 1;
        Ok(())
    }

    fn value(&self) -> &[f64] {
        &self.estimate
    }
}
