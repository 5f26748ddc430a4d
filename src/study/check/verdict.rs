//! From measurements to a verdict, by confidence intervals.

use super::design::{Design, Test};
use super::report::{Reading, Report, Verdict};
use crate::math::interval::{clopper_pearson, student};
use crate::math::stats::Tally;

/// A check may look at its evidence this many times.
pub const MOST_LOOKS: u32 = 7;
/// One minus the level of a check's whole interval. It is split evenly over looks and over the steps judged.
const RISK: f64 = 0.001;
/// The most readings that a chart is given.
const MOST_READINGS: usize = 400;

impl Verdict {
    /// Holds if every interval is inside what is allowed, and fails if any is wholly outside.
    fn of(readings: &[Reading], allowed: impl Fn(f64) -> [f64; 2]) -> Self {
        let pairs = || readings.iter().map(|reading| (reading.interval, allowed(reading.bound)));
        // A measurement that is not a number comes from a run that blew up.
        if pairs().any(|([low, high], [least, most])| low > most || high < least || low.is_nan()) {
            Self::Fails
        } else if pairs().all(|([low, high], [least, most])| least <= low && high <= most) {
            Self::Holds
        } else {
            Self::Inconclusive
        }
    }
}

#[derive(Default)]
pub struct Evidence {
    tallies: Vec<Tally>,
    largest: Vec<f64>,
    /// The first value of each seed.
    firsts: Vec<f64>,
}

impl Evidence {
    pub fn seeds(&self) -> u64 {
        self.firsts.len() as u64
    }

    pub fn add(&mut self, values: &[f64]) {
        self.tallies.resize(values.len(), Tally::default());
        self.largest.resize(values.len(), f64::MIN);
        for ((tally, largest), &value) in self.tallies.iter_mut().zip(&mut self.largest).zip(values) {
            tally.add(value);
            *largest = largest.max(value);
        }
        self.firsts.push(values[0]);
    }

    /// Writes the readings and the verdict so far into the report.
    pub fn judge(&self, design: &Design, report: &mut Report) {
        report.seeds = self.seeds();
        if self.seeds() < 2 {
            return;
        }
        let (risk, count) = (RISK / f64::from(MOST_LOOKS), design.bounds.len());
        let means = |width: f64| -> Vec<Reading> {
            let reading = |(tally, &[at, bound]): (&Tally, &[f64; 2])| {
                let margin = width * tally.standard_error();
                Reading { at, measured: tally.mean, interval: [tally.mean - margin, tally.mean + margin], bound }
            };
            self.tallies.iter().zip(&design.bounds).map(reading).collect()
        };
        let (readings, judged, slack) = match design.test {
            Test::Means { from, tolerance } => {
                let readings = means(student(risk / (count - from) as f64, self.seeds()));
                (readings.clone(), readings[from..].to_vec(), tolerance)
            }
            Test::Identity { tolerance } => {
                let width = student(risk, self.seeds());
                let mut readings = means(width);
                readings.iter_mut().zip(&self.tallies[count..]).for_each(|(reading, sum)| reading.bound = sum.mean);
                let (Reading { at, measured, bound, .. }, margin) =
                    (readings[count - 1], width * self.tallies[2 * count].standard_error());
                (
                    readings,
                    vec![Reading { at, measured, interval: [measured - margin, measured + margin], bound }],
                    tolerance,
                )
            }
            Test::Chance => {
                let after = |seeds: usize| {
                    let failures = self.firsts[..seeds].iter().sum::<f64>();
                    let interval = clopper_pearson(failures as u64, seeds as u64, risk);
                    Reading {
                        at: seeds as f64,
                        measured: failures / seeds as f64,
                        interval,
                        bound: design.bounds[0][1],
                    }
                };
                let readings: Vec<Reading> =
                    (1..=20).map(|part| after((part * self.firsts.len()).div_ceil(20))).collect();
                (readings.clone(), readings[19..].to_vec(), 0.0)
            }
            Test::Always => {
                let reading = |(&measured, &[at, bound]): (&f64, &[f64; 2])| Reading {
                    at,
                    measured,
                    interval: [measured; 2],
                    bound,
                };
                let judged: Vec<Reading> = self.largest.iter().zip(&design.bounds).map(reading).collect();
                // What has no place on the chart's axis is judged all the same.
                (judged.iter().copied().filter(|reading| !reading.at.is_nan()).collect(), judged, 1e-12)
            }
        };
        let is_identity = matches!(design.test, Test::Identity { .. });
        let allowed = |bound: f64| [if is_identity { bound * (1.0 - slack) } else { f64::MIN }, bound * (1.0 + slack)];
        report.verdict = Verdict::of(&judged, allowed);
        let tightness =
            |reading: &Reading| if reading.measured == 0.0 { 0.0 } else { reading.measured / reading.bound };
        report.tightest = judged.iter().copied().max_by(|a, b| tightness(a).total_cmp(&tightness(b)));
        // Of each stretch of steps, the chart gets the tightest.
        let stretches = readings.chunks(readings.len().div_ceil(MOST_READINGS).max(1));
        report.readings = stretches
            .filter_map(|stretch| stretch.iter().copied().max_by(|a, b| tightness(a).total_cmp(&tightness(b))))
            .collect();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_verdict_needs_the_whole_interval() {
        let verdict = |intervals: &[[f64; 2]]| {
            let readings: Vec<Reading> =
                intervals.iter().map(|&interval| Reading { at: 0.0, measured: 0.0, interval, bound: 1.0 }).collect();
            Verdict::of(&readings, |bound| [0.9 * bound, 1.1 * bound])
        };
        assert_eq!(verdict(&[[0.95, 1.05]]), Verdict::Holds);
        assert_eq!(verdict(&[[0.95, 1.05], [1.0, 1.2]]), Verdict::Inconclusive);
        assert_eq!(
            [verdict(&[[0.95, 1.05], [1.11, 1.2]]), verdict(&[[0.1, 0.8]]), verdict(&[[f64::NAN; 2]])],
            [Verdict::Fails; 3]
        );
    }
}
