//! What an experiment becomes at one point of its sweep.

use super::{Experiment, ProblemChoice, keys};
use crate::math::number;
use crate::method::keys::STOP;
use crate::problem::chain::{Access, CHANCE, LINKS, Shape};
use crate::problem::keys::COMPONENTS;
use crate::setting::Values;

/// The target on a swept chain. Scaling the chain so that its gradient is 2ε times the plain one changes no cost,
/// so every point runs the unscaled chain to this.
const CHAIN_TARGET: f64 = 0.5;

pub fn is_over_n(sweep: &Values) -> bool {
    sweep.text(&keys::OVER) == Some("n")
}

/// The sweep's points, spaced geometrically, with both ends exact.
pub fn points(sweep: &Values) -> Vec<f64> {
    let [from, to, count] = [&keys::FROM, &keys::TO, &keys::POINTS].map(|key| sweep.number(key).unwrap_or_default());
    let between =
        (1..count as usize - 1).map(|i| number::round(from * libm::pow(to / from, i as f64 / (count - 1.0)), 12));
    let mut points: Vec<f64> = [from].into_iter().chain(between).chain([to]).collect();
    if is_over_n(sweep) {
        points.iter_mut().for_each(|n| *n = n.round());
    }
    points.dedup();
    points
}

impl ProblemChoice {
    /// The problem at one point. A lower bound is a family of functions, one for each ε, so the chain is rebuilt.
    pub(super) fn at_sweep_point(&self, sweep: &Values, at: f64) -> Result<Self, String> {
        let mut values = self.values.clone();
        let from = sweep.number(&keys::FROM).unwrap_or(at);
        if is_over_n(sweep) {
            values.set(&COMPONENTS, at);
        }
        if self.descriptor.is_chain() {
            let (Shape { links, access, .. }, ratio) = (Shape::of(&self.values), from / at);
            let growth = match access {
                _ if is_over_n(sweep) => ratio.sqrt(),
                Access::Coin { is_smooth: true, .. } => ratio,
                _ => ratio * ratio,
            };
            values.set(&LINKS, (links as f64 * growth).round().max(1.0));
            if let Access::Coin { chance, .. } = access {
                values.set(&CHANCE, 1.0 / (1.0 + (1.0 / chance - 1.0) * ratio * ratio));
            }
        }
        values.iter().try_for_each(|(key, value)| key.check(value))?;
        self.descriptor.complete(&mut values).map_err(|conflict| conflict.message)?;
        Ok(Self { descriptor: self.descriptor, values })
    }
}

impl Experiment {
    /// The race that is run at one point of the sweep. No method stops itself in it.
    pub(crate) fn at_sweep_point(&self, sweep: &Values, at: f64) -> Result<Self, super::Error> {
        let problem = self.problem.at_sweep_point(sweep, at).map_err(super::Error::new)?;
        let mut race = Self { problem, sweep: None, ..self.clone() };
        if race.problem.descriptor.is_chain() {
            race.settings.set(&keys::EPSILON, CHAIN_TARGET);
        } else if !is_over_n(sweep) {
            race.settings.set(&keys::EPSILON, at);
        }
        race.methods.iter_mut().for_each(|method| method.values.set(&STOP, false));
        Ok(race)
    }
}
