//! A method's cost against its step size, with its other parameters held: how narrow the good range is.

use serde::{Deserialize, Serialize};

use super::race::BuiltRace;
use super::tuning::trial_run;
use crate::math::stats;
use crate::method::keys::STEP;
use crate::text::number;

/// Steps tried on each side of the one in use.
const EACH_SIDE: i32 = 10;
/// The range on each side, in powers of ten.
const DECADES: f64 = 1.7;
pub const SEEDS: u64 = 5;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StepCost {
    pub step: f64,
    /// Infinite where they fall among runs that never finished.
    pub quartiles: [f64; 3],
    /// What those runs had spent.
    pub censored: Vec<u64>,
}

/// In order of step size, showing `progress` the curve so far. It runs on the tuning seeds, under their cap on work.
pub async fn measure(plan: &BuiltRace, method: usize, mut progress: impl FnMut(&[StepCost])) -> Vec<StepCost> {
    let mut method = plan.experiment.methods[method].clone();
    let (setup, mut curve) = (plan.context.setup(&method), Vec::<StepCost>::new());
    let key = setup.parameters.iter().map(|parameter| &parameter.key).find(|&key| *key == STEP);
    let Some((key, own)) = key.zip(setup.value(&STEP)).filter(|_| setup.refusal.is_none()) else { return curve };
    // From the middle outwards, since short steps are slow.
    for offset in (0..=EACH_SIDE).flat_map(|distance| [distance, -distance]).skip(1) {
        let step = if offset == 0 {
            own
        } else {
            number::round(own * libm::exp10(DECADES * f64::from(offset) / f64::from(EACH_SIDE)), 3)
        };
        method.values.set(key, step);
        let (mut costs, mut censored) = (Vec::new(), Vec::new());
        for index in 0..SEEDS {
            let finish = trial_run(&plan.context, &method, index, u64::MAX).await;
            costs.push(finish.outcome.censor(finish.cost));
            if finish.fell_short() {
                censored.push(finish.cost);
            }
        }
        curve.insert(
            curve.partition_point(|known| known.step < step),
            StepCost { step, quartiles: stats::quartiles(costs), censored },
        );
        progress(&curve);
    }
    curve
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::run::tests::experiment;

    #[test]
    fn on_a_quadratic_the_best_step_is_one_and_two_is_too_long() {
        let race = experiment(
            "epsilon = 1e-3, budget = 1e4",
            "name = 'double-well', noise = 'none', start = [0, 1]",
            "name = 'gd', step = 1",
        );
        let curve = crate::executor::block_on(measure(&BuiltRace::new(&race), 0, |_| {}));
        assert_eq!((curve.len(), curve[10].step, curve[10].quartiles[1]), (21, 1.0, 1.0));
        assert!(curve.iter().all(|point| point.quartiles[1].is_finite() == (point.step < 2.0)));
    }
}
