//! The paper's estimator (its section 2): measure a quantity well now and then, and in between add up its cheaply
//! measured changes along the path.

use super::Estimator;
use crate::math::vector::add_scaled;
use crate::method::descriptor::Line;
use crate::oracle::{Act, Halt, Oracle, Size};

/// What the estimator tracks.
pub trait Quantity: Clone + 'static {
    /// Sets `v` to a good estimate at `x`.
    async fn measure(&mut self, x: &[f64], v: &mut [f64], oracle: &mut Oracle) -> Result<(), Halt>;

    /// Adds to `v` an estimate of the change from `previous` to `x`.
    async fn add_change(&mut self, x: &[f64], previous: &[f64], v: &mut [f64], oracle: &mut Oracle)
    -> Result<(), Halt>;
}

/// The gradient, measured on sample gradients.
#[derive(Clone)]
pub struct Gradient {
    /// S1.
    pub big_batch: Size,
    /// S2.
    pub batch: u64,
    pub same_sample: bool,
}

impl Quantity for Gradient {
    async fn measure(&mut self, x: &[f64], v: &mut [f64], oracle: &mut Oracle) -> Result<(), Halt> {
        oracle.gradient(self.big_batch, x, v)
    }

    async fn add_change(
        &mut self,
        x: &[f64],
        previous: &[f64],
        v: &mut [f64],
        oracle: &mut Oracle,
    ) -> Result<(), Halt> {
        if self.same_sample {
            return oracle.add_difference(self.batch, x, previous, v);
        }
        oracle.afford(Size::Of(self.batch), 2)?;
        let mut gradient = vec![0.0; x.len()];
        for (point, sign) in [(x, 1.0), (previous, -1.0)] {
            oracle.gradient(Size::Of(self.batch), point, &mut gradient)?;
            add_scaled(v, sign, &gradient);
        }
        Ok(())
    }
}

/// When the estimate is made anew. It always is at the first step.
#[derive(Clone, Copy)]
pub enum Refresh {
    /// Every q steps.
    Every(u64),
}

#[derive(Clone)]
pub struct Recursive<Q = Gradient> {
    quantity: Q,
    refresh: Refresh,
    /// k: the estimates made so far.
    count: u64,
    previous: Vec<f64>,
    estimate: Vec<f64>,
}

impl Recursive {
    pub const REFRESH_LINE: Line = Line::new(
        Act::Refresh,
        r"Every $q$ steps, refresh: $v ← ∇f_{S_1}(x)$",
        r"$q = @epoch@$, $S_1 = @big_batch@$, $‖v‖ = @v@$",
    );
    pub const TRACK_LINE: Line = Line::new(
        Act::Estimate,
        r"Otherwise, carry it along: $v ← v + ∇f_{S_2}(x) − ∇f_{S_2}(x_\text{last})$",
        r"$S_2 = @batch@$, $‖v‖ = @v@$",
    );
}

impl<Q> Recursive<Q> {
    pub fn new(quantity: Q, refresh: Refresh, dim: usize) -> Self {
        Self { quantity, refresh, count: 0, previous: vec![0.0; dim], estimate: vec![0.0; dim] }
    }
}

impl<Q: Quantity> Estimator for Recursive<Q> {
    async fn update(&mut self, x: &[f64], oracle: &mut Oracle) -> Result<(), Halt> {
        let is_due = match self.refresh {
            Refresh::Every(epoch_length) => self.count.is_multiple_of(epoch_length),
        };
        if is_due {
            oracle.journal.begin(Act::Refresh);
            self.quantity.measure(x, &mut self.estimate, oracle).await?;
        } else {
            oracle.journal.begin(Act::Estimate);
            self.quantity.add_change(x, &self.previous, &mut self.estimate, oracle).await?;
        }
        self.previous.copy_from_slice(x);
        self.count += 1;
        Ok(())
    }

    fn value(&self) -> &[f64] {
        &self.estimate
    }
}
