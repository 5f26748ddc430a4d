//! What an experiment becomes at one point of its sweep.

use super::{Experiment, MethodChoice, ProblemChoice, keys};
use crate::method::keys::STOP;
use crate::problem::chain::{Access, CHANCE, LINKS, Shape, TARGET};
use crate::problem::keys::{COMPONENTS, DIM, START};
use crate::setting::{Key, Values};
use crate::text::number;

/// What a sweep varies.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Over {
    Epsilon,
    Components,
    Dim,
    /// The paper's n0.
    Trade,
    Delta,
}

impl Over {
    pub fn of(sweep: &Values) -> Self {
        match sweep.text(&keys::OVER) {
            Some("n") => Self::Components,
            Some("dim") => Self::Dim,
            Some("n0") => Self::Trade,
            Some("delta") => Self::Delta,
            _ => Self::Epsilon,
        }
    }

    /// Its symbol, and the title of the axis that cost is plotted against.
    pub fn names(self) -> [&'static str; 2] {
        match self {
            Self::Epsilon => ["ε", "1/ε (a smaller target →)"],
            Self::Components => ["n", "components n"],
            Self::Dim => ["d", "dimension d"],
            Self::Trade => ["n₀", "n₀ (smaller batches and shorter steps →)"],
            Self::Delta => ["δ", "1/δ (a stricter curvature target →)"],
        }
    }

    /// What cost is plotted and fitted against. Targets count by their inverse, so that slopes are positive.
    pub fn size(self, at: f64) -> f64 {
        if matches!(self, Self::Epsilon | Self::Delta) { 1.0 / at } else { at }
    }

    pub(super) fn default_ends(self, is_chain: bool) -> [f64; 2] {
        match (self, is_chain) {
            (Self::Epsilon, false) => [0.1, 0.001],
            (Self::Epsilon, true) => [0.1, 0.025],
            (Self::Components, false) => [64.0, 65_536.0],
            (Self::Components, true) => [4.0, 256.0],
            (Self::Dim, _) => [2.0, 128.0],
            (Self::Trade, _) => [1.0, 16.0],
            (Self::Delta, _) => [0.5, 0.2],
        }
    }
}

/// The sweep's points, spaced geometrically, with both ends exact.
pub fn points(sweep: &Values) -> Vec<f64> {
    let [from, to, count] = [&keys::FROM, &keys::TO, &keys::POINTS].map(|key| sweep.number(key).unwrap_or_default());
    let between =
        (1..count as usize - 1).map(|i| number::round(from * libm::pow(to / from, i as f64 / (count - 1.0)), 12));
    let mut points: Vec<f64> = [from].into_iter().chain(between).chain([to]).collect();
    if matches!(Over::of(sweep), Over::Components | Over::Dim) {
        points.iter_mut().for_each(|n| *n = n.round());
    }
    points.dedup();
    points
}

impl Experiment {
    /// The race that is run at one point of the sweep, or why there is none. No method stops itself in it.
    pub(crate) fn at_sweep_point(&self, sweep: &Values, at: f64) -> Result<Self, String> {
        let (mut race, over) = (Self { sweep: None, ..self.clone() }, Over::of(sweep));
        let ProblemChoice { descriptor, values, .. } = &mut race.problem;
        let set = |values: &mut Values, key: &'static Key| key.check(&at.into()).map(|()| values.set(key, at));
        match over {
            Over::Epsilon => set(&mut race.settings, &keys::EPSILON)?,
            Over::Delta => set(&mut race.settings, &keys::DELTA)?,
            Over::Components if !descriptor.uses(&COMPONENTS, values) => {
                return Err("This problem's n is fixed: by its data, or at 1 by having no noise.".into());
            }
            Over::Components => set(values, &COMPONENTS)?,
            Over::Dim if !descriptor.keys().contains(&&DIM) => {
                return Err(format!("{} has no `dim`.", descriptor.name));
            }
            Over::Dim => {
                set(values, &DIM)?;
                values.put(&START, None);
            }
            Over::Trade => {
                let key_of =
                    |method: &MethodChoice| method.descriptor.all_keys().into_iter().find(|key| key.name == "n0");
                let key = race.methods.iter().find_map(key_of).ok_or("No method here has an `n0`.")?;
                let mut having = race.methods.iter_mut().filter(|method| key_of(method).is_some());
                having.try_for_each(|method| set(&mut method.values, key))?;
            }
        }
        if descriptor.is_chain() && matches!(over, Over::Epsilon | Over::Components) {
            rebuild_chain(values, over, sweep.number(&keys::FROM).unwrap_or(at) / at)?;
            // Scaling the chain so that its gradient is 2ε times the plain one changes no cost, so it is left unscaled.
            race.settings.set(&keys::EPSILON, TARGET);
        }
        descriptor.complete(values).map_err(|conflict| conflict.message)?;
        race.methods.iter_mut().for_each(|method| method.values.set(&STOP, false));
        Ok(race)
    }
}

/// A lower bound is a family of functions, one for each ε and n. `ratio` is the first point over this one.
fn rebuild_chain(values: &mut Values, over: Over, ratio: f64) -> Result<(), String> {
    if values.get(&START).is_some() {
        return Err("A sweep rebuilds the chain for each point, so it cannot have a `start`.".into());
    }
    let Shape { links, access, .. } = Shape::of(values);
    let growth = match access {
        _ if over == Over::Components => ratio.sqrt(),
        Access::Coin { is_smooth: true, .. } => ratio,
        _ => ratio * ratio,
    };
    values.set(&LINKS, (links as f64 * growth).round().max(1.0));
    if let Access::Coin { chance, .. } = access {
        values.set(&CHANCE, 1.0 / (1.0 + (1.0 / chance - 1.0) * ratio * ratio));
    }
    values.iter().try_for_each(|(key, value)| key.check(value))
}
