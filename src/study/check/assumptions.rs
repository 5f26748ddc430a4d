//! Measures the assumptions themselves: the samples' variance and mean-square smoothness along SPIDER's path.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::subject::method_named;
use crate::executor::yield_now;
use crate::experiment::Experiment;
use crate::math::interval::student;
use crate::math::random::Stream;
use crate::math::stats::Tally;
use crate::math::vector::{add_scaled, distance, normalise};
use crate::oracle::Limits;
use crate::problem::{Batch, Problem};
use crate::run::RunContext;

/// Points of the path, at steps that double.
const POINTS: u32 = 16;
const SAMPLES: u64 = 400;
/// The length over which gradients are compared.
const REACH: f64 = 1e-4;

/// The largest value that was measured along the path, against what the method was told.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Gauge {
    pub measured: f64,
    pub told: f64,
    /// Whether it is over by more than chance explains.
    pub is_exceeded: bool,
}

impl Gauge {
    /// Takes in the mean of a square.
    fn read(&mut self, squares: Tally) {
        let surely = squares.mean - student(0.001 / f64::from(2 * POINTS), SAMPLES) * squares.standard_error();
        self.measured = self.measured.max(squares.mean.sqrt());
        self.is_exceeded |= surely > self.told * self.told * (1.0 + 1e-3) + 1e-20;
    }
}

/// The squared error of single samples at `x`, and their squared change of gradient for each unit along `way`.
fn sample(problem: &Problem, x: &[f64], way: &[f64], stream: &mut Stream) -> [Tally; 2] {
    let (truth, mut near) = (problem.gradient(x), x.to_vec());
    add_scaled(&mut near, REACH, way);
    let (mut batch, mut here, mut there, mut tallies) =
        (Batch::default(), x.to_vec(), x.to_vec(), [Tally::default(); 2]);
    for _ in 0..SAMPLES {
        problem.samples.draw(1, stream, &mut batch);
        problem.samples.gradient(&batch, x, &mut here);
        problem.samples.gradient(&batch, &near, &mut there);
        for (tally, length) in tallies.iter_mut().zip([distance(&here, &truth), distance(&here, &there) / REACH]) {
            tally.add(length * length);
        }
    }
    tallies
}

/// σ, then L: along the path, and across it in a random direction.
pub async fn measure(experiment: &Experiment) -> [Gauge; 2] {
    let context = RunContext::new(experiment);
    let limits = Limits { calls: u64::MAX, work: 4_000_000 / context.brief.dim as u64 };
    let (problem, mut stream) = (context.problem.clone(), Stream::new(experiment.seed(), "check", "assumptions"));
    let mut run =
        Arc::new(RunContext { limits, ..context }).start(&method_named(experiment, "spider-sfo"), experiment.seed());
    let mut gauges = [problem.told.sigma, problem.told.smoothness].map(|told| Gauge { told, ..Gauge::default() });
    for point in 0..POINTS {
        let mut downhill = problem.gradient(&run.x);
        normalise(&mut downhill);
        for way in [downhill, stream.direction(problem.dim(), 1.0)] {
            yield_now().await;
            gauges
                .iter_mut()
                .zip(sample(&problem, &run.x, &way, &mut stream))
                .for_each(|(gauge, squares)| gauge.read(squares));
        }
        if run.outcome.is_some() {
            break;
        }
        run.advance_to(1 << point).await;
    }
    gauges
}

/// The block chain's mean-square smoothness where its first gates open, exactly: over every component.
pub(super) fn steepest_link(problem: &Problem, seed: u64) -> f64 {
    let (n, mut stream) = (problem.samples.population().unwrap_or(1) as usize, Stream::new(seed, "check", "gates"));
    let x: Vec<f64> = (0..problem.dim()).map(|_| 0.6 + 0.6 * stream.uniform()).collect();
    let mut near = x.clone();
    add_scaled(&mut near, 1.0, &stream.direction(problem.dim(), REACH));
    // Components have no coordinate in common, so the mean of their squares is n times the square of their mean.
    (n as f64).sqrt() * distance(&problem.gradient(&x), &problem.gradient(&near)) / REACH
}
