//! A finite sum that the library's caller supplies.

use std::sync::Arc;

use super::{Batch, Constants, Objective, Problem, SampleFunctions, Samples, Surface, Workload, draw_members};
use crate::math::eigen::Operator;
use crate::math::random::Stream;
use crate::math::vector::{add_scaled, norm, scale, set_offset};

/// A function f(x) = (f₀(x) + … + fₙ₋₁(x))/n, for [`race_on`](crate::race_on).
pub trait FiniteSum: Send + Sync + 'static {
    /// n. With 1, every gradient is exact.
    fn components(&self) -> usize;

    /// fᵢ(x).
    fn value(&self, i: usize, x: &[f64]) -> f64;

    /// Writes ∇fᵢ(x) into `out`, which comes filled with zeros.
    fn gradient(&self, i: usize, x: &[f64], out: &mut [f64]);
}

#[derive(Clone)]
struct Own {
    sum: Arc<dyn FiniteSum>,
    /// Every component, with an equal share.
    everyone: Arc<Batch>,
}

pub fn build(sum: Arc<dyn FiniteSum>, start: &[f64], told: Constants) -> Problem {
    let members = (0..sum.components()).map(|i| (i, 1.0 / sum.components() as f64)).collect();
    let own = Own { sum, everyone: Arc::new(Batch { members, ..Batch::default() }) };
    let surface = Surface {
        floor: Objective::value(&own, start) - told.gap,
        objective: Arc::new(own.clone()),
        smoothness: told.smoothness,
        rho: told.rho,
        region: Vec::new(),
        window: [[-1.0, 1.0]; 2],
        is_estimated: false,
    };
    Problem { surface, samples: Box::new(own), fit: None, start: start.to_vec(), told, each_sample: None }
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

    /// By a central difference of gradients, over about the cube root of the rounding error.
    fn hessian_vector(&self, batch: &Batch, x: &[f64], v: &[f64], out: &mut [f64]) {
        let reach = 6e-6 * (1.0 + norm(x)) / norm(v).max(1e-300);
        let (mut point, mut behind) = (x.to_vec(), x.to_vec());
        for (side, gradient) in [(reach, &mut *out), (-reach, &mut behind)] {
            set_offset(&mut point, x, side, v);
            Samples::gradient(self, batch, &point, gradient);
        }
        add_scaled(out, -1.0, &behind);
        scale(out, 0.5 / reach);
    }
}
