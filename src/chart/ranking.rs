//! Who is ahead at a moment, and a sentence that says so.

use super::race::Runner;
use crate::math::stats;
use crate::run::Finish;
use crate::run::trace::Moment;
use crate::text::number;

/// Costs that differ by less than this factor are called about the same.
const LEVEL: f64 = 1.05;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Ranking {
    /// The methods that have a place, the best first, with the number that they are ranked by.
    places: Vec<(usize, f64)>,
    /// Every method: those with a place, and then the rest in their own order.
    pub order: Vec<usize>,
    pub sentence: String,
}

/// How many times one number is another, to two digits.
pub fn times(ratio: f64) -> String {
    let ratio = number::round(ratio, 2);
    format!("{} times", if ratio < 100.0 { ratio.to_string() } else { number::spoken(ratio) })
}

/// The median over a method's seeds. One that has no such number by this moment ranks above all that have.
fn median(runner: &Runner, moment: Moment, read: fn(&Finish) -> f64) -> f64 {
    let finishes = runner.traces.iter().map(|trace| trace.as_ref()?.finish_by(moment));
    let numbers = finishes.map(|finish| finish.map(read).filter(|number| !number.is_nan()).unwrap_or(f64::INFINITY));
    stats::quartiles(numbers.collect())[1]
}

fn ranked(runners: &[Runner], number: impl Fn(&Runner) -> f64) -> Vec<(usize, f64)> {
    let mut places: Vec<_> = runners.iter().map(number).enumerate().filter(|place| place.1.is_finite()).collect();
    places.sort_by(|a, b| a.1.total_cmp(&b.1));
    places
}

impl Ranking {
    /// By the cost of finishing. If the race has come to its planned end with nobody finished, by the last gradient.
    pub fn at(runners: &[Runner], moment: Moment) -> Self {
        let mut traces = runners.iter().flat_map(|runner| &runner.traces);
        let is_over = traces.all(|trace| trace.as_ref().is_some_and(|trace| trace.finish_by(moment).is_some()));
        let ended_as_planned =
            |runner: &Runner| runner.arrived().flat_map(|trace| &trace.finish).any(|end| runner.is_planned_end(end));
        let mut places = ranked(runners, |runner| median(runner, moment, |end| end.outcome.censor(end.cost)));
        let mut sentence = by_cost(runners, &places, is_over);
        if places.is_empty() && is_over && runners.iter().any(ended_as_planned) {
            let last_gradient = |runner: &Runner| median(runner, moment, |end| end.gradient_norm);
            places = ranked(runners, |runner| if ended_as_planned(runner) { last_gradient(runner) } else { f64::NAN });
            sentence = by_gradient(runners, &places).unwrap_or(sentence);
        }
        if !places.is_empty() && runners[0].traces.len() > 1 {
            sentence += &format!(" Medians of {} seeds.", runners[0].traces.len());
        }
        let placed = places.iter().map(|place| place.0);
        let rest = (0..runners.len()).filter(|method| placed.clone().all(|other| other != *method));
        Self { order: placed.clone().chain(rest).collect(), places, sentence }
    }

    /// Counted from 1. Methods with the same number share a place.
    pub fn place(&self, method: usize) -> Option<usize> {
        let own = self.places.iter().find(|place| place.0 == method)?.1;
        Some(1 + self.places.iter().filter(|place| place.1 < own).count())
    }
}

fn by_cost(runners: &[Runner], places: &[(usize, f64)], is_over: bool) -> String {
    let name = |place: &(usize, f64)| &runners[place.0].label;
    let finishers = match places {
        [] if is_over && runners.len() == 1 => return format!("{} did not reach the finish line.", runners[0].label),
        [] if is_over => return "No method reached the finish line.".into(),
        [] if runners.iter().any(|runner| runner.is_open_ended) => return "Each method runs to the end.".into(),
        [] => return "No method has finished yet.".into(),
        [only] => format!("{} finished after {} calls.", name(only), number::spoken(only.1)),
        [best, .., worst] if worst.1 <= LEVEL * best.1 && places.len() > 2 => {
            format!("All {} that finished cost about the same.", places.len())
        }
        [best, .., worst] if worst.1 <= LEVEL * best.1 => {
            format!("{} and {} cost about the same.", name(best), name(worst))
        }
        [best, .., worst] => {
            format!("{} was {} cheaper than {}.", name(best), times(worst.1 / best.1.max(1.0)), name(worst))
        }
    };
    let mut rest = runners.iter().enumerate().filter(|(method, _)| places.iter().all(|place| place.0 != *method));
    match (is_over, rest.next(), rest.count()) {
        (true, Some((_, runner)), 0) => format!("{finishers} {} did not finish.", runner.label),
        (true, Some(_), more) => format!("{finishers} The other {} did not finish.", more + 1),
        _ => finishers,
    }
}

fn by_gradient(runners: &[Runner], places: &[(usize, f64)]) -> Option<String> {
    let (best, gradient) = (&runners[places.first()?.0].label, number::short(places[0].1));
    Some(match places.get(1) {
        None => format!("{best} ended with a gradient of {gradient}."),
        Some(next) if next.1 == places[0].1 => {
            format!("{best} and {} ended with the same gradient, {gradient}.", runners[next.0].label)
        }
        Some(_) => format!("{best} ended with the smallest gradient, {gradient}."),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::fixtures::finished;

    /// On the line x = 1, each step multiplies the gradient, which starts at 1, by 1 − step.
    fn ranking(top: &str, steps: &[f64], cost: f64) -> Ranking {
        let method = |step: &f64| format!("{{ name = 'gd', step = {step}, label = 'Step {step}' }}");
        let methods: Vec<String> = steps.iter().map(method).collect();
        let problem = "problem = { name = 'double-well', noise = 'none', start = [1, 1] }";
        let results = finished(&format!("epsilon = 0.1\n{top}\n{problem}\nmethod = [{}]", methods.join(", ")));
        Ranking::at(&results.runners, Moment::Cost(cost))
    }

    #[test]
    fn a_finish_is_told_once_the_playhead_has_passed_it() {
        let [before, between, after] = [0.0, 20.0, 500.0].map(|cost| ranking("budget = 500", &[1e-6, 0.02, 0.5], cost));
        assert_eq!((&before.sentence[..], &before.order[..]), ("No method has finished yet.", &[0, 1, 2][..]));
        assert!(between.sentence.starts_with("Step 0.5 finished after") && between.order == [2, 0, 1]);
        assert!(after.sentence.ends_with(" times cheaper than Step 0.02. Step 0.000001 did not finish."));
        assert_eq!([0, 1, 2].map(|method| after.place(method)), [None, Some(2), Some(1)]);
    }

    #[test]
    fn a_planned_end_is_ranked_by_the_last_gradient() {
        let ranking = ranking("until = 'budget'\nbudget = 2", &[0.1, 0.5], 2.0);
        assert_eq!(ranking.sentence, "Step 0.5 ended with the smallest gradient, 0.25.");
    }

    #[test]
    fn a_ratio_has_two_digits_and_a_tie_shares_its_place() {
        assert_eq!([1.26, 9.01, 35.4, 1234.0].map(times), ["1.3 times", "9 times", "35 times", "1,200 times"]);
        let tie = ranking("", &[0.5, 0.5], 1e3);
        assert_eq!((tie.place(0), tie.place(1)), (Some(1), Some(1)));
        assert_eq!(tie.sentence, "Step 0.5 and Step 0.5 (2) cost about the same.");
    }
}
