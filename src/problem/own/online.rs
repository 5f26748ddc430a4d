//! An online problem that the library's caller supplies.

use super::common;
use crate::error::Error;
use crate::math::eigen::Operator;
use crate::math::random::Stream;
use crate::math::vector::{add_scaled, scale};
use crate::problem::{Batch, Constants, Objective, Problem, SampleFunctions, Samples, Workload};

/// A function f(x) = E F(x; ξ) that methods see only through endless samples ξ, for [`Problem::online`].
///
/// A sample is whatever you draw from `random`. To evaluate the same sample at another point, the lab passes a stream
/// in the same state again, so draw from nothing else.
///
/// ```
#[doc = include_str!("../../../examples/own_problem.rs")]
/// ```
pub trait Online: Send + Sync + 'static {
    /// f(x). Only the probe calls it, and no method is charged.
    fn value(&self, x: &[f64]) -> f64;

    /// Writes ∇f(x) into `out`, which comes filled with zeros. Only the probe calls it.
    fn gradient(&self, x: &[f64], out: &mut [f64]);

    /// Writes one sample's gradient into `out`, which comes filled with zeros. Its mean must be ∇f(x).
    fn sample_gradient(&self, random: &mut Stream, x: &[f64], out: &mut [f64]);

    /// The value of the sample that [`Self::sample_gradient`] draws from the same stream, or always `None`. Without
    /// values, the methods that need samples' values or Hessians say that they do not apply.
    fn sample_value(&self, _random: &mut Stream, _x: &[f64]) -> Option<f64> {
        None
    }
}

impl Problem {
    /// An online problem, started at `start`. The theory's parameters are worked out from `constants`, and curvature
    /// comes from differences of gradients. Every sample is computed, so `max_work` bounds a run's samples.
    ///
    /// It fails if the start is empty, or if a number is out of range.
    pub fn online(function: impl Online, start: &[f64], constants: Constants) -> Result<Self, Error> {
        let has_values = !start.is_empty() && function.sample_value(&mut Stream::from_key(0), start).is_some();
        common::problem(Own { function: Box::new(function), has_values }, start, constants)
    }
}

struct Own {
    function: Box<dyn Online>,
    has_values: bool,
}

/// A stream for each sample, so that a sample stays the same even if the number of draws depends on the point.
fn streams(batch: &Batch) -> impl Iterator<Item = Stream> {
    let (size, mut keys) = (batch.replay.0, Stream::from_key(batch.replay.1));
    (0..size).map(move |_| Stream::from_key(keys.word()))
}

impl Objective for Own {
    fn value(&self, x: &[f64]) -> f64 {
        self.function.value(x)
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        out.fill(0.0);
        self.function.gradient(x, out);
    }

    fn hessian(&self, x: &[f64]) -> Operator<'_> {
        let x = x.to_vec();
        Box::new(move |v, out| common::hessian_vector(|x, out| Objective::gradient(self, x, out), &x, v, out))
    }
}

impl Samples for Own {
    fn population(&self) -> Option<u64> {
        None
    }

    fn work(&self) -> Workload {
        Workload { full: u64::MAX, batch: u64::MAX }
    }

    fn draw(&self, size: u64, stream: &mut Stream, batch: &mut Batch) {
        batch.replay = (size, stream.word());
    }

    fn gradient(&self, batch: &Batch, x: &[f64], out: &mut [f64]) {
        let mut one = vec![0.0; x.len()];
        out.fill(0.0);
        for mut stream in streams(batch) {
            one.fill(0.0);
            self.function.sample_gradient(&mut stream, x, &mut one);
            add_scaled(out, 1.0, &one);
        }
        scale(out, 1.0 / batch.replay.0 as f64);
    }

    fn functions(&self) -> Option<&dyn SampleFunctions> {
        self.has_values.then_some(self)
    }
}

impl SampleFunctions for Own {
    fn value(&self, batch: &Batch, x: &[f64]) -> f64 {
        let values = streams(batch).map(|mut stream| self.function.sample_value(&mut stream, x).unwrap_or(f64::NAN));
        values.sum::<f64>() / batch.replay.0 as f64
    }

    fn hessian_vector(&self, batch: &Batch, x: &[f64], v: &[f64], out: &mut [f64]) {
        common::hessian_vector(|x, out| Samples::gradient(self, batch, x, out), x, v, out);
    }
}
