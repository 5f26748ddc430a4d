//! The claims, as corrected, each with the scene in which it bites and a way to break it.

mod estimator;
mod guarantee;
mod lower_bound;
mod zeroth_order;

use super::design::Design;
use super::subject::{Subject, method_named};
use crate::experiment::Experiment;
use crate::experiment::keys::CLAIM;
use crate::problem::keys::{START, TOLD_SMOOTHNESS};
use crate::run::RunContext;
use crate::setting::{Key, Kind, Value, Values};

/// In the order of the view's `claim` key.
pub static CLAIMS: [&Claim; 14] = [
    &estimator::PROPOSITION_1,
    &estimator::LEMMA_1,
    &estimator::LEMMA_2,
    &zeroth_order::LEMMA_3,
    &estimator::LEMMA_4,
    &estimator::LEMMA_5,
    &guarantee::THEOREM_1,
    &guarantee::THEOREM_2,
    &lower_bound::THEOREM_3,
    &guarantee::THEOREM_4,
    &guarantee::THEOREM_5,
    &guarantee::THEOREM_6,
    &zeroth_order::THEOREM_8,
    &guarantee::THEOREM_9,
];

#[derive(Clone, Copy, PartialEq)]
pub enum Setting {
    Either,
    /// A finite sum is checked with its `n` dropped.
    Online,
    Finite,
}

/// Its texts are prose with `$…$` around their mathematics.
pub struct Claim {
    /// The paper's name for it.
    pub name: &'static str,
    pub title: &'static str,
    pub words: &'static str,
    pub formula: &'static str,
    /// How the printed statement differs, or whom it is due to.
    pub printed: &'static str,
    pub assumptions: &'static str,
    /// 0 for none; 1 for mean-square bounds; 2 for bounds on every sample, whose constants the method is then told.
    pub(super) assumption: u8,
    pub(super) setting: Setting,
    pub(super) method: &'static str,
    /// The top-level keys and the problem of its own scene.
    scene: [&'static str; 2],
    pub abuse: Abuse,
    pub(super) design: fn(&mut Subject) -> Result<Design, String>,
}

/// A way to break a claim.
pub struct Abuse {
    pub words: &'static str,
    /// What the claim survives, if that is worth knowing.
    pub survives: &'static str,
    /// Keys of the method, `L` or `start`, each with a preset formula for its value. A flag is turned off.
    settings: &'static [(&'static str, &'static str)],
}

impl PartialEq for Claim {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Claim {
    pub fn find(name: &str) -> Option<&'static Self> {
        CLAIMS.into_iter().find(|claim| claim.name == name)
    }

    /// The experiment in which it really bites, opening on its card.
    pub fn scene(&self) -> Experiment {
        let [top, problem] = self.scene;
        let rivals = if self.name == "Theorem 3" { ", { name = 'svrg' }, { name = 'gd' }" } else { "" };
        let file = format!("{top}\nproblem = {{ {problem} }}\nmethod = [{{ name = '{}' }}{rivals}]", self.method);
        let mut experiment = Experiment::from_toml(&file).expect("the tests read every claim's scene");
        experiment.view.set(&CLAIM, self.name);
        experiment
    }

    /// Where each of the abuse's settings lives: with the problem, or with the method at this index.
    fn places(&self, experiment: &Experiment) -> Vec<(Option<usize>, &'static Key, &'static str)> {
        let index = experiment.methods.iter().position(|method| method.descriptor.name == self.method);
        let keys = method_named(experiment, self.method).descriptor.all_keys();
        let place = |&(name, formula): &(&str, &'static str)| match keys.iter().find(|key| key.name == name) {
            Some(key) => (Some(index.unwrap_or(experiment.methods.len())), *key, formula),
            None => (None, if name == "L" { &TOLD_SMOOTHNESS } else { &START }, formula),
        };
        self.abuse.settings.iter().map(place).collect()
    }

    /// Whether the experiment has the settings that break it.
    pub fn is_abused(&self, experiment: &Experiment) -> bool {
        let mut abused = experiment.clone();
        self.set_abuse(&mut abused, true);
        abused == *experiment
    }

    /// Writes those settings in, or takes them out.
    pub fn set_abuse(&self, experiment: &mut Experiment, is_on: bool) {
        fn table(experiment: &mut Experiment, method: Option<usize>) -> &mut Values {
            method.map_or(&mut experiment.problem.values, |index| &mut experiment.methods[index].values)
        }
        let places = self.places(experiment);
        if places.iter().any(|place| place.0 == Some(experiment.methods.len())) {
            experiment.methods.push(method_named(experiment, self.method));
        }
        places.iter().for_each(|&(method, key, _)| table(experiment, method).put(key, None));
        let setup = RunContext::new(experiment).setup(&method_named(experiment, self.method));
        for (method, key, formula) in places.into_iter().filter(|_| is_on) {
            let value = match key.kind {
                Kind::Flag => Value::Flag(false),
                Kind::Point => vec![setup.evaluate(formula); setup.brief.dim].into(),
                _ => crate::text::number::round(setup.evaluate(formula), 3).into(),
            };
            table(experiment, method).set(key, value);
        }
    }
}
