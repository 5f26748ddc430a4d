//! The experiments of the front door and the tour, and their words, which have no symbols and come from the runs.

use crate::chart::ranking::times;
use crate::chart::welcome::SCENE;
use crate::experiment::{Experiment, keys, scenes};
use crate::method::keys::{BATCH, EPOCH};
use crate::problem::keys::{COMPONENTS, SIGMA};
use crate::run::trace::{Moment, Trace};
use crate::run::{Finish, Outcome};
use crate::text::number;

/// What the page measures beside the race that it shows, with room to finish.
const BYSTANDERS: &str = "budget = 1e6\nproblem.name = 'valley'\n\
    method = [{ name = 'gd', step = 1.1 }, { name = 'svrg', step = 0.2, batch = 4, epoch = 100 }]";

/// The stops of the Noise slider.
pub const NOISES: &[f64] = &[0.02, 0.05, 0.1, 0.3, 0.6, 1.0, 2.0, 3.0, 4.0, 6.0, 8.0];

pub fn race() -> Experiment {
    scenes::find(SCENE).experiment()
}

/// The same with the least noise, where SGD wins.
pub fn quiet_race() -> Experiment {
    let mut quiet = race();
    quiet.problem.values.set(&SIGMA, NOISES[0]);
    quiet
}

/// GD and SVRG, on the problem of this race and to its target.
pub fn bystanders(race: &Experiment) -> Experiment {
    let mut others = Experiment::from_toml(BYSTANDERS).expect("the tests read it");
    others.problem = race.problem.clone();
    others.settings.set(&keys::EPSILON, race.epsilon());
    others
}

/// Gives SPIDER this many steps between refreshes, and SGD the batch that then costs the same.
pub fn set_epoch(race: &mut Experiment, steps: f64) {
    let full = race.problem.values.number(&COMPONENTS).unwrap_or_default();
    let small = race.methods[0].values.number(&BATCH).unwrap_or_default();
    race.methods[0].values.set(&EPOCH, steps);
    race.methods[1].values.set(&BATCH, ((full + 2.0 * small * (steps - 1.0)) / steps).round());
}

fn settled_after(finish: &Finish) -> Option<u64> {
    (finish.outcome == Outcome::Reached).then_some(finish.cost)
}

/// What stands under a runner's name.
pub fn status(trace: &Trace, moment: Moment) -> String {
    match trace.finish_by(moment).map(|finish| (&finish.outcome, number::grouped(finish.cost))) {
        None => String::new(),
        Some((Outcome::Reached, cost)) => format!("settled after {cost} samples"),
        Some((Outcome::Diverged, _)) => "flew off".into(),
        Some((_, cost)) => format!("still wandering after {cost} samples"),
    }
}

/// How reading everything at every step compares with SPIDER.
pub fn exact_slopes(spider: &Finish, gd: &Finish, n: u64) -> String {
    let reading = format!("Reading all {} samples at every step", number::grouped(n));
    let Some(cost) = settled_after(gd) else {
        return format!("{reading} has not settled after {}.", number::grouped(gd.cost));
    };
    match settled_after(spider).map(|own| cost as f64 / own.max(1) as f64).filter(|&ratio| ratio >= 1.5) {
        Some(ratio) => format!("{reading} settles too, for {} SPIDER's cost.", times(ratio)),
        None => format!("{reading} settles after {}.", number::grouped(cost)),
    }
}

/// How SVRG, which is not drawn, fared.
pub fn leaps(svrg: &Finish) -> String {
    match settled_after(svrg) {
        Some(cost) => format!("SVRG, with its leaps, settles after {}.", number::grouped(cost)),
        None => "SVRG, with its leaps, does not settle.".into(),
    }
}

/// How the two estimates compare, given their mean squared errors at each step.
pub fn errors(spider: &[f64], sgd: &[f64]) -> String {
    let typical = |squares: &[f64]| (squares.iter().sum::<f64>() / squares.len() as f64).sqrt();
    match typical(sgd) / typical(spider) {
        gain if gain > 1.1 => format!("At the same price, SGD's slope is {} further off than SPIDER's.", times(gain)),
        _ => "At the same price, SPIDER's slope is now hardly better than SGD's, or worse.".into(),
    }
}

/// Who won.
pub fn outcome(spider: &Finish, sgd: &Finish) -> String {
    let against = |winner: &str, cost: u64, other: u64| {
        format!("{winner} wins, with {} samples against {}.", number::grouped(cost), number::grouped(other))
    };
    match (settled_after(spider), settled_after(sgd)) {
        (Some(a), Some(b)) if a < b => against("SPIDER", a, b),
        (Some(a), Some(b)) if a > b => against("SGD", b, a),
        (Some(_), Some(_)) => "It is a tie.".into(),
        (Some(_), None) => "SPIDER settles, and SGD does not.".into(),
        (None, Some(_)) => "SGD settles, and SPIDER does not.".into(),
        (None, None) => "Neither settles in the time that they have.".into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn finishes(experiment: &Experiment) -> [Finish; 2] {
        let runs = crate::race(experiment).runs;
        [0, 1].map(|method| runs[method].finish.clone())
    }

    #[test]
    fn the_opening_words_are_those_of_the_runs() {
        let ([spider, sgd], [gd, svrg]) = (finishes(&race()), finishes(&bystanders(&race())));
        assert_eq!((gd.cost, &svrg.outcome), (142_336, &Outcome::Reached));
        assert_eq!(outcome(&spider, &sgd), "SPIDER settles, and SGD does not.");
        let ratio = times(142_336.0 / spider.cost as f64);
        assert!(exact_slopes(&spider, &gd, 1024).ends_with(&format!("settles too, for {ratio} SPIDER's cost.")));
        assert_eq!(exact_slopes(&sgd, &gd, 1024), "Reading all 1,024 samples at every step settles after 142,336.");
    }

    #[test]
    fn sgd_wins_with_little_noise_or_a_loose_target() {
        let loose = race().edited(|draft| draft.settings.set(&keys::EPSILON, 0.4)).unwrap();
        for [spider, sgd] in [quiet_race(), loose].map(|experiment| finishes(&experiment)) {
            assert!(outcome(&spider, &sgd).starts_with("SGD wins"), "{}", outcome(&spider, &sgd));
        }
    }

    #[test]
    fn both_pay_the_same_for_a_step() {
        let mut changed = race();
        set_epoch(&mut changed, 100.0);
        assert_eq!(changed, race());
        set_epoch(&mut changed, 8.0);
        assert_eq!(changed.methods[1].values.number(&BATCH), Some((1024.0 + 7.0 * 8.0) / 8.0));
    }
}
