//! One claim of the paper: its card, how it is checked, and how to break it.

use super::design::Design;
use super::subject::{Scope, Subject, method_named};
use crate::experiment::Experiment;
use crate::experiment::control::Slot;
use crate::experiment::keys::CLAIM;
use crate::problem::Summary;
use crate::problem::keys::COMMON;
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

    /// The place of the method that it is about.
    pub fn method_in(&self, experiment: &Experiment) -> Option<usize> {
        experiment.methods.iter().position(|method| method.descriptor.name == self.scope.method)
    }

    /// The keys that break it, each with its table. A method that the experiment lacks has the next free place.
    fn abused_keys(&self, experiment: &Experiment) -> Vec<(Slot, &'static Key)> {
        let method = Slot::Method(self.method_in(experiment).unwrap_or(experiment.methods.len()));
        let with_slot =
            |&(key, _): &(&'static Key, &str)| (if COMMON.contains(&key) { Slot::Problem } else { method }, key);
        self.abuse.settings.iter().map(with_slot).collect()
    }

    /// What the experiment sets those keys to.
    pub fn abused_values(&self, experiment: &Experiment) -> Vec<Option<Value>> {
        self.abused_keys(experiment).into_iter().map(|(slot, key)| slot.of(experiment)?.get(key).cloned()).collect()
    }

    /// Sets them in a draft. Those that get no value go back to their defaults.
    pub fn put_abused_values(&self, experiment: &mut Experiment, values: &[Option<Value>]) {
        for (index, (slot, key)) in self.abused_keys(experiment).into_iter().enumerate() {
            experiment.put(slot, key, values.get(index).cloned().flatten());
        }
    }

    /// Whether the experiment has the very values that [`Self::abuse`] would give it.
    pub fn is_abused(&self, experiment: &Experiment, problem: &Summary) -> bool {
        let (mut abused, values) = (experiment.clone(), self.abused_values(experiment));
        self.abuse(&mut abused, problem);
        values.iter().any(Option::is_some) && self.abused_values(&abused) == values
    }

    /// Writes in the settings that break it, given the experiment's problem. The claim's method is added if they need it.
    pub fn abuse(&self, experiment: &mut Experiment, problem: &Summary) {
        let needs_method = self.abused_keys(experiment).iter().any(|(slot, _)| slot.of(experiment).is_none());
        if needs_method {
            experiment.methods.push(method_named(experiment, self.scope.method));
        }
        self.put_abused_values(experiment, &[]);
        let setup = method_named(experiment, self.scope.method).setup(experiment.brief(problem));
        let value = |(key, formula): &(&Key, &str)| {
            // A method that does not apply to this problem has no numbers to break.
            let value = setup.evaluate(formula).ok()?;
            Some(match key.kind {
                Kind::Point => vec![value; setup.dim()].into(),
                _ => number::round(value, 3).into(),
            })
        };
        self.put_abused_values(experiment, &self.abuse.settings.iter().map(value).collect::<Vec<_>>());
    }
}
