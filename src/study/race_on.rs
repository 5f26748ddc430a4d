//! A race on the caller's own function.

use super::race::{Race, race};
use crate::experiment::{Error, Experiment};
use crate::problem::own::FiniteSum;
use crate::problem::{Constants, Problem};

/// Races methods on your own function, from `start`, on this thread.
///
/// The theory's parameters are worked out from `constants`. `settings` is an experiment file with no `[problem]`.
/// It is a short form of [`Problem::finite_sum`] in a [`Catalogue`](crate::Catalogue), which can also be swept and checked.
///
/// ```
#[doc = include_str!("../../examples/own_function.rs")]
/// ```
pub fn race_on(function: impl FiniteSum, start: &[f64], constants: Constants, settings: &str) -> Result<Race, Error> {
    Ok(race(&Experiment::read_settings(settings, Problem::finite_sum(function, start, constants)?)?))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Outcome;

    /// (x − 1)² and (x + 1)² − y², whose mean is x² + 1 − y²/2.
    struct Pair;

    impl FiniteSum for Pair {
        fn components(&self) -> usize {
            2
        }

        fn value(&self, i: usize, x: &[f64]) -> f64 {
            [(x[0] - 1.0) * (x[0] - 1.0), (x[0] + 1.0) * (x[0] + 1.0) - x[1] * x[1]][i]
        }

        fn gradient(&self, i: usize, x: &[f64], out: &mut [f64]) {
            out.copy_from_slice(&[[2.0 * (x[0] - 1.0), 0.0], [2.0 * (x[0] + 1.0), -2.0 * x[1]]][i]);
        }
    }

    fn on_pair(start: [f64; 2], settings: &str) -> Result<Race, Error> {
        race_on(Pair, &start, Constants::new(2.0, 2.0, 4.0, 1.0), settings)
    }

    #[test]
    fn gradient_descent_by_hand() {
        let race = on_pair([2.0, 1.0], "max_steps = 1\nmethod = [{ name = 'gd', step = 0.25 }]").unwrap();
        let finish = &race.runs[0].finish;
        assert_eq!((&finish.x[..], finish.cost, finish.value), (&[1.0, 1.25][..], 2, 1.21875));
        assert!((finish.lambda_min + 1.0).abs() < 1e-8);
    }

    #[test]
    fn tuning_stays_on_the_callers_function() {
        let race = on_pair([2.0, 0.0], "method = [{ name = 'svrg', preset = 'tuned' }]").unwrap();
        assert!(race.runs[0].finish.outcome == Outcome::Reached && race.runs[0].finish.x[0].abs() <= 0.005);
    }

    #[test]
    fn bad_input_is_refused_by_name() {
        let message = |start, settings| on_pair(start, settings).unwrap_err().to_string();
        assert!(message([f64::NAN, 0.0], "method.name = 'gd'").contains("`start`"));
        assert!(message([0.0; 2], "method.name = 'gd'\nproblem.name = 'saddle'").contains("line 2"));
    }
}
