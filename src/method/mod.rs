//! The methods. `part` holds estimators and step rules, `search` the curvature searches, and `recipe` one file for
//! each method, composed from them. A method holds an oracle, never the problem.

pub mod catalogue;
pub mod descriptor;
pub mod keys;
mod part;
mod prelude;
mod recipe;
mod search;
pub mod setup;
#[cfg(test)]
mod tests;

use crate::executor::BoxFuture;
use crate::oracle::{Halt, Oracle};

/// A run has diverged once a coordinate is farther from 0 than this.
pub const DIVERGED_AT: f64 = 1e12;

/// One iteration of a method. The run owns the loop, and clones the method between steps for its checkpoints.
pub(crate) trait Method: Clone + 'static {
    /// Moves `x` once. On an error `x` must be as it was.
    async fn step(&mut self, x: &mut [f64], oracle: &mut Oracle) -> Result<(), Halt>;

    /// The gradient estimate that the last step used, if it used one.
    fn estimate(&self) -> Option<&[f64]>;

    /// What it returns when it stops, if that is not the last iterate.
    fn answer(&self) -> Option<&[f64]> {
        None
    }
}

/// Any [`Method`], behind a pointer.
pub trait AnyMethod {
    /// Steps until `steps` reaches `until`, or the iterate has diverged.
    fn advance<'a>(
        &'a mut self,
        x: &'a mut [f64],
        oracle: &'a mut Oracle,
        steps: &'a mut u64,
        until: u64,
    ) -> BoxFuture<'a, Result<(), Halt>>;

    fn last_estimate(&self) -> Option<&[f64]>;

    fn own_answer(&self) -> Option<&[f64]>;

    fn duplicate(&self) -> Box<dyn AnyMethod>;
}

impl<M: Method> AnyMethod for M {
    fn advance<'a>(
        &'a mut self,
        x: &'a mut [f64],
        oracle: &'a mut Oracle,
        steps: &'a mut u64,
        until: u64,
    ) -> BoxFuture<'a, Result<(), Halt>> {
        Box::pin(async move {
            while *steps < until && !has_diverged(x) {
                oracle.yield_if_due().await;
                self.step(x, oracle).await?;
                *steps += 1;
            }
            Ok(())
        })
    }

    fn last_estimate(&self) -> Option<&[f64]> {
        self.estimate()
    }

    fn own_answer(&self) -> Option<&[f64]> {
        self.answer()
    }

    fn duplicate(&self) -> Box<dyn AnyMethod> {
        Box::new(self.clone())
    }
}

impl Clone for Box<dyn AnyMethod> {
    fn clone(&self) -> Self {
        self.duplicate()
    }
}

#[inline(always)]
pub fn has_diverged(x: &[f64]) -> bool {
    match x {
        [x, y] => !(x.abs() <= DIVERGED_AT && y.abs() <= DIVERGED_AT),
        _ => !x.iter().all(|x| x.abs() <= DIVERGED_AT),
    }
}
