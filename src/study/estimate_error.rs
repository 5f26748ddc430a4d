//! The sawtooth: the squared error of a method's gradient estimate at each step, over many runs. Lemmas 1 and 2
//! bound its mean, and most single runs cross the line.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::race::{BuiltRace, RacePlan};
use crate::experiment::{Until, keys};
use crate::math::stats::Tally;
use crate::math::vector::distance;
use crate::method::keys::{EPOCH, STOP};
use crate::run::RunContext;

pub const RUNS: u64 = 200;
const EPOCHS_SHOWN: f64 = 4.0;
const MOST_STEPS: f64 = 1200.0;

/// The squared error at each step that every run made.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct EstimateError {
    pub runs: u64,
    pub mean: Vec<f64>,
    pub standard_error: Vec<f64>,
    /// The first run alone.
    pub single: Vec<f64>,
}

/// The experiment's step limit, or else a few epochs of this method.
pub fn steps_shown(plan: &RacePlan, method: usize) -> u64 {
    let epoch = plan.setup(&plan.experiment.methods[method]).value(&EPOCH).unwrap_or(0.0);
    let wanted = plan.experiment.settings.number(&keys::MAX_STEPS).unwrap_or((EPOCHS_SHOWN * epoch).max(32.0));
    wanted.min(MOST_STEPS) as u64
}

/// Runs the method with no finish line and no stop test, showing `progress` the result so far after each run.
pub async fn measure(
    plan: &BuiltRace,
    method: usize,
    steps: u64,
    mut progress: impl FnMut(&EstimateError),
) -> EstimateError {
    let context = Arc::new(RunContext { until: Until::Budget, ..(*plan.context).clone() });
    let mut method = plan.experiment.methods[method].clone();
    method.values.set(&STOP, false);
    let (mut tallies, mut result) = (vec![Tally::default(); steps as usize], EstimateError::default());
    for repeat in 0..RUNS {
        let mut run = context.start(&method, plan.experiment.seed() + repeat);
        for (tally, step) in tallies.iter_mut().zip(1..) {
            let gradient = context.problem.gradient(&run.x);
            run.advance_to(step).await;
            let Some(estimate) = run.estimate().filter(|_| run.steps == step) else { break };
            let squared_error = distance(estimate, &gradient) * distance(estimate, &gradient);
            tally.add(squared_error);
            if repeat == 0 {
                result.single.push(squared_error);
            }
        }
        result.runs += 1;
        tallies.retain(|tally| tally.count == result.runs);
        result.single.truncate(tallies.len());
        result.mean = tallies.iter().map(|tally| tally.mean).collect();
        result.standard_error = tallies.iter().map(Tally::standard_error).collect();
        progress(&result);
    }
    result
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::executor::block_on;
    use crate::run::tests::experiment;

    /// The highest tooth in units of ε², and how far the mean ever rises over Lemma 1's bound in standard errors.
    fn teeth(problem: &str, overrides: &str) -> (f64, f64) {
        let method = format!("name = 'spider-sfo'{overrides}");
        let plan = BuiltRace::new(&experiment("epsilon = 0.03, max_steps = 128", problem, &method));
        let bound = plan.context.setup(&plan.experiment.methods[0]).error_bound.unwrap();
        let error = block_on(measure(&plan, 0, steps_shown(&plan, 0), |_| {}));
        assert_eq!((error.runs, error.mean.len()), (200, 128));
        let excess = (0..128).map(|k| (error.mean[k] - bound.at(k as u64)) / error.standard_error[k].max(1e-300));
        (error.mean.iter().copied().fold(0.0, f64::max) / 9e-4, excess.fold(f64::MIN, f64::max))
    }

    const SAWTOOTH: &str = "name = 'long-slope', n = 1024, w = 3";

    #[test]
    fn lemma_two_holds_online_and_on_a_finite_sum() {
        let (highest, excess) = teeth(SAWTOOTH, "");
        assert!((0.65..0.97).contains(&highest) && excess < 2.0, "{highest}, {excess}");
        let (highest, excess) = teeth("name = 'long-slope'", "");
        assert!((0.6..1.0).contains(&highest) && excess < 3.0, "{highest}, {excess}");
    }

    #[test]
    fn the_bound_follows_the_steps_that_are_really_taken() {
        let bound = |method| {
            let plan = BuiltRace::new(&experiment("epsilon = 0.03", "name = 'valley', L = 2", method));
            plan.context.setup(&plan.experiment.methods[0]).error_bound
        };
        // L²η²/S2 = 4 × 0.25² / 10.
        let growth = bound("name = 'spider-sfo+', step = 0.01, mini_step = 0.25, batch = 10").unwrap().growth;
        assert!((growth - 0.025).abs() < 1e-15, "{growth}");
        assert_eq!(bound("name = 'neon-spider'"), None);
    }

    #[test]
    fn a_small_batch_or_a_fresh_sample_breaks_it() {
        assert!((2.5..4.0).contains(&teeth(SAWTOOTH, ", batch = 8").0));
        assert!(teeth(SAWTOOTH, ", same_sample = false").0 > 1000.0);
    }
}
