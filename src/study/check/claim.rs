//! One claim of the paper: its card, how it is checked, and how to break it.

use super::design::Design;
use super::subject::{Scope, Subject, method_named};
use crate::experiment::Experiment;
use crate::experiment::control::Slot;
use crate::experiment::keys::CLAIM;
use crate::problem::keys::COMMON;
use crate::run::RunContext;
use crate::setting::{Key, Kind, Value};
use crate::text::number;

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
    pub(super) scope: Scope,
    /// The top-level keys and the problem of its own scene.
    pub(super) scene: [&'static str; 2],
    /// The other methods of that scene.
    pub(super) rivals: &'static [&'static str],
    pub abuse: Abuse,
    pub(super) design: fn(&mut Subject) -> Result<Design, String>,
}

/// A way to break a claim.
pub struct Abuse {
    pub words: &'static str,
    /// What the claim survives, if that is worth knowing.
    pub survives: &'static str,
    /// Keys of the method or of the problem, each with a preset formula for its value.
    pub(super) settings: &'static [(&'static Key, &'static str)],
}

impl PartialEq for Claim {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Claim {
    /// The experiment in which its bound is close enough to matter, opening on its card.
    pub fn scene(&self) -> Experiment {
        let [top, problem] = self.scene;
        let methods = [self.scope.method].into_iter().chain(self.rivals.iter().copied());
        let methods: String = methods.map(|name| format!("{{ name = '{name}' }},")).collect();
        let file = format!("{top}\nproblem = {{ {problem} }}\nmethod = [{methods}]");
        let mut experiment = Experiment::from_toml(&file).expect("the tests read every claim's scene");
        experiment.view.set(&CLAIM, self.name);
        experiment
    }

    /// Whether the experiment has the settings that break it.
    pub fn is_abused(&self, experiment: &Experiment) -> bool {
        let mut abused = experiment.clone();
        self.set_abuse(&mut abused, true);
        abused == *experiment
    }

    /// Writes those settings in, or takes them out. The claim's method is added if they need it.
    pub fn set_abuse(&self, experiment: &mut Experiment, is_on: bool) {
        let name = self.scope.method;
        let index = experiment.methods.iter().position(|method| method.descriptor.name == name);
        let method_slot = Slot::Method(index.unwrap_or(experiment.methods.len()));
        let slot = |key: &Key| if COMMON.contains(&key) { Slot::Problem } else { method_slot };
        if index.is_none() && self.abuse.settings.iter().any(|(key, _)| slot(key) == method_slot) {
            experiment.methods.push(method_named(experiment, name));
        }
        for (key, _) in self.abuse.settings {
            experiment.put(slot(key), key, None);
        }
        if !is_on {
            return;
        }
        let setup = RunContext::new(experiment).setup(&method_named(experiment, name));
        for (key, formula) in self.abuse.settings {
            // A method that does not apply to this problem has no numbers to break.
            let Ok(value) = setup.evaluate(formula) else { continue };
            let value: Value = match key.kind {
                Kind::Point => vec![value; setup.dim()].into(),
                _ => number::round(value, 3).into(),
            };
            experiment.put(slot(key), key, Some(value));
        }
    }
}
