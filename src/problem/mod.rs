//! Functions to minimise, the noise they are seen through, and the constants that describe them.

pub mod catalogue;
pub mod chain;
pub mod data;
pub mod formula;
pub mod keys;
mod landscape;
mod noise;
pub mod own;
#[cfg(test)]
pub mod tests;

use std::sync::Arc;

use crate::math::eigen::{self, Operator};
use crate::math::random::Stream;
use crate::math::{binomial, vector};

/// The true function f. Only the probe sees it directly.
pub trait Objective: Send + Sync {
    fn value(&self, x: &[f64]) -> f64;
    fn gradient(&self, x: &[f64], out: &mut [f64]);
    /// The Hessian at `x`, as something to multiply by.
    fn hessian(&self, x: &[f64]) -> Operator<'_>;
}

/// A drawn batch: a function in its own right, the mean of its samples, which can be evaluated anywhere.
#[derive(Clone, Default)]
pub struct Batch {
    /// Mean coefficients, where samples are linear in their random coefficients.
    pub coefficients: Vec<f64>,
    /// The components of a finite sum that were drawn, each with its share of the batch.
    pub members: Vec<(usize, f64)>,
    signs: binomial::Signs,
    /// How many of the next draws from a data set are in the cache already.
    foreseen: u64,
}

/// A run's working space for the two ends of a difference.
#[derive(Clone, Default)]
pub struct Scratch([Site; 2]);

#[derive(Clone, Default)]
struct Site {
    point: Box<[f64]>,
    gradient: Box<[f64]>,
    /// The ripple's sine and cosine for each coordinate.
    waves: Box<[(f64, f64)]>,
}

/// How many samples are really computed.
pub struct Workload {
    /// For the full gradient.
    pub full: u64,
    /// For a batch, unless its size is less.
    pub batch: u64,
}

/// The sample functions f_i, whose mean is the objective.
pub trait Samples: Send + Sync {
    /// n, or `None` in the online case.
    fn population(&self) -> Option<u64>;

    fn work(&self) -> Workload;

    fn draw(&self, size: u64, stream: &mut Stream, batch: &mut Batch);

    fn gradient(&self, batch: &Batch, x: &[f64], out: &mut [f64]);

    /// `v += ∇f_S(x) − ∇f_S(y)`.
    fn add_difference(&self, batch: &Batch, x: &[f64], y: &[f64], v: &mut [f64], scratch: &mut Scratch) {
        let [at_x, at_y] = scratch.0.each_mut().map(|site| {
            if site.gradient.len() != x.len() {
                site.gradient = x.into();
            }
            &mut *site.gradient
        });
        self.gradient(batch, x, at_x);
        self.gradient(batch, y, at_y);
        for ((v, at_x), at_y) in v.iter_mut().zip(at_x).zip(at_y) {
            *v += *at_x - *at_y;
        }
    }

    /// Values and Hessians of samples, unless the sample gradients are not the gradients of any function.
    fn functions(&self) -> Option<&dyn SampleFunctions>;
}

pub trait SampleFunctions {
    fn value(&self, batch: &Batch, x: &[f64]) -> f64;
    fn hessian_vector(&self, batch: &Batch, x: &[f64], v: &[f64], out: &mut [f64]);
}

/// The numbers that the theory presets are computed from.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Constants {
    /// L: the mean-square Lipschitz constant of the sample gradients.
    pub smoothness: f64,
    /// σ: a bound on the standard deviation of one sample gradient.
    pub sigma: f64,
    /// Δ: how far the start is above the infimum.
    pub gap: f64,
    /// ρ: the Lipschitz constant of the Hessian.
    pub rho: f64,
}

impl Constants {
    /// L, σ, Δ and ρ. Only the methods that leave saddles, and the default δ, read ρ.
    pub fn new(smoothness: f64, sigma: f64, gap: f64, rho: f64) -> Self {
        Self { smoothness, sigma, gap, rho }
    }
}

/// A rectangle in a plane: the ranges of its two coordinates.
pub type Window = [[f64; 2]; 2];

/// An objective with what is known about it, before any noise is added.
pub struct Surface {
    pub objective: Arc<dyn Objective>,
    /// Lipschitz constants of the gradient and of the Hessian of f itself.
    pub smoothness: f64,
    pub rho: f64,
    /// A lower bound on f in the region.
    pub floor: f64,
    /// The ranges of the leading coordinates in which the constants hold. Empty if they hold everywhere.
    pub region: Vec<[f64; 2]>,
    /// Where a picture of the first two coordinates starts out.
    pub window: Window,
    /// Whether `smoothness`, `rho` and `floor` were all found numerically.
    pub is_estimated: bool,
}

/// How a surface is sampled, and the constants that go with that.
pub struct Sampling {
    pub samples: Box<dyn Samples>,
    pub smoothness: f64,
    pub sigma: f64,
    pub rho: f64,
    /// L and σ that bound every single sample, where such bounds are known.
    pub each_sample: Option<[f64; 2]>,
}

/// A problem ready to run. It is drawn once, from the experiment's seed.
pub struct Problem {
    pub surface: Surface,
    pub samples: Box<dyn Samples>,
    /// The model and its data, if it is a data set's.
    pub fit: Option<Arc<data::Fit>>,
    pub start: Vec<f64>,
    /// What methods are told: the problem's own constants, unless the experiment overrides them.
    pub told: Constants,
    /// L and σ that bound every single sample, as the paper's Assumption 2 needs.
    pub each_sample: Option<[f64; 2]>,
}

impl Problem {
    pub fn dim(&self) -> usize {
        self.start.len()
    }

    /// The numbers that one look at f reads from a data set; 0 for any other problem.
    pub fn data_entries(&self) -> usize {
        self.fit.as_ref().map_or(0, |fit| fit.entries())
    }

    pub fn accuracy(&self, x: &[f64]) -> Option<f64> {
        self.fit.as_ref()?.accuracy(x)
    }

    pub fn value(&self, x: &[f64]) -> f64 {
        self.surface.objective.value(x)
    }

    pub fn gradient(&self, x: &[f64]) -> Vec<f64> {
        let mut gradient = vec![0.0; x.len()];
        self.surface.objective.gradient(x, &mut gradient);
        gradient
    }

    pub fn gradient_norm(&self, x: &[f64]) -> f64 {
        vector::norm(&self.gradient(x))
    }

    pub fn lambda_min(&self, x: &[f64]) -> f64 {
        eigen::lowest_value(&self.surface.objective.hessian(x), x.len())
    }

    pub fn lowest_direction(&self, x: &[f64]) -> Vec<f64> {
        eigen::lowest_vector(&self.surface.objective.hessian(x), x.len())
    }

    /// Whether the constants hold at `x`.
    pub fn is_in_region(&self, x: &[f64]) -> bool {
        self.surface.region.iter().zip(x).all(|([low, high], x)| (low..=high).contains(&x))
    }
}

/// A tridiagonal Hessian, as nearly every built-in problem has. `beside[i]` joins coordinates i and i + 1.
fn tridiagonal<'a>(diagonal: Vec<f64>, beside: Vec<f64>) -> Operator<'a> {
    Box::new(move |v, out| {
        for ((out, diagonal), v) in out.iter_mut().zip(&diagonal).zip(v) {
            *out = diagonal * v;
        }
        for (i, beside) in beside.iter().enumerate() {
            out[i] += beside * v[i + 1];
            out[i + 1] += beside * v[i];
        }
    })
}

/// Draws `size` of `n` components with replacement. Past `n` draws it takes their counts from the multinomial
/// distribution instead, so that no batch is more work than one pass.
fn draw_members(n: usize, size: u64, stream: &mut Stream, members: &mut Vec<(usize, f64)>) {
    members.clear();
    if size <= n as u64 {
        let share = 1.0 / size as f64;
        for _ in 0..size {
            members.push((stream.index(n), share));
        }
        return;
    }
    let mut left = size;
    for index in 0..n {
        let count = binomial::draw(stream, left, 1.0 / (n - index) as f64);
        left -= count;
        members.push((index, count as f64 / size as f64));
    }
}
