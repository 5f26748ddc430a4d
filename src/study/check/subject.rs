//! What a claim is checked on: the user's problem and parameters, in the setting that the claim is about.

use std::sync::Arc;

use super::claims::{Claim, Setting};
use crate::experiment::{Experiment, MethodChoice, keys};
use crate::method::catalogue;
use crate::method::keys::PRESET;
use crate::method::setup::Setup;
use crate::problem::Constants;
use crate::problem::chain::{Access, Shape};
use crate::problem::keys::{COMPONENTS, TOLD, TOLD_SIGMA, TOLD_SMOOTHNESS};
use crate::run::RunContext;
use crate::setting::{Value, Values};
use crate::text::number;

/// Keys that break a theorem when they are under what it prescribes, and when they are over it.
const TOO_SMALL: [&str; 7] =
    ["big_batch", "batch", "block", "blocks", "search_length", "search_rounds", "search_batch"];
const TOO_LARGE: [&str; 9] =
    ["epoch", "step", "rate", "mu", "mini_step", "search_factor", "search_delta", "search_step", "search_radius"];

pub struct Subject {
    /// The user's, with no finish line and no limits of its own.
    pub experiment: Experiment,
    pub context: Arc<RunContext>,
    pub method: MethodChoice,
    /// The assumptions that the user's settings break.
    pub broken: Vec<Breach>,
}

/// What it is about, and what is wrong in a sentence. The first is a method's key, `start`, or a constant: `gap`, `L`,
/// `sigma` or `rho`.
pub type Breach = (&'static str, String);

/// The user's first method of this name. SPIDER-SFO's claims fall back on what SPIDER-SFO⁺ shares with it.
pub fn method_named(experiment: &Experiment, name: &str) -> MethodChoice {
    let descriptor = catalogue::find(name).expect("claims name methods of the catalogue");
    let find = |name: &str| experiment.methods.iter().find(|method| method.descriptor.name == name);
    let mut values = Values::default();
    if let Some(given) = find(name).or_else(|| find("spider-sfo+").filter(|_| name == "spider-sfo")) {
        let keys = descriptor.all_keys();
        given
            .values
            .iter()
            .filter(|(key, _)| keys.contains(key) && key.name != "failure" || given.descriptor == descriptor)
            .for_each(|(key, value)| values.set(key, value.clone()));
    }
    values.set(&PRESET, "theory");
    MethodChoice { descriptor, values }
}

impl Subject {
    /// Fails with the reason if the claim is out of scope here.
    pub fn new(original: &Experiment, claim: &Claim) -> Result<Self, String> {
        let mut experiment = original.clone();
        let chain = experiment.problem.descriptor.is_chain().then(|| Shape::of(&experiment.problem.values).access);
        if claim.setting == Setting::Online && !matches!(chain, Some(Access::Blocks(_))) {
            experiment.problem.values.put(&COMPONENTS, None);
        }
        experiment.settings.set(&keys::UNTIL, "budget");
        experiment.settings.set(&keys::BUDGET, 1e18);
        experiment.settings.put(&keys::MAX_STEPS, None);
        let mut plain = experiment.clone();
        TOLD.into_iter().for_each(|key| plain.problem.values.put(key, None));
        let honest = RunContext::new(&plain);
        let mut own = honest.problem.told;
        match (claim.setting, honest.brief.n) {
            (Setting::Online, Some(_)) => {
                return Err("It is about the online case, and this problem has no online form with noise.".into());
            }
            (Setting::Finite, None) => return Err("It is about finite sums, and this problem is online.".into()),
            _ if claim.assumption > 0 && matches!(chain, Some(Access::Coin { is_smooth: false, .. })) => {
                return Err("This coin has no finite mean-square L, so Assumption 1 does not hold.".into());
            }
            _ if claim.assumption >= 2 => {
                let reason =
                    "It needs bounds on every single sample (Assumption 2), and none are known for this problem.";
                [own.smoothness, own.sigma] = honest.problem.each_sample.ok_or(reason)?;
                experiment.problem.values.fill(&TOLD_SMOOTHNESS, own.smoothness);
                experiment.problem.values.fill(&TOLD_SIGMA, own.sigma);
            }
            _ => {}
        }
        let (context, method) = (Arc::new(RunContext::new(&experiment)), method_named(&experiment, claim.method));
        let mut subject = Self {
            broken: understated(context.problem.told, own, context.brief.n.is_none()),
            experiment,
            context,
            method,
        };
        subject.broken.retain(|(about, _)| *about != "rho" || subject.method.descriptor.leaves_saddles);
        subject.broken.extend(subject.overridden());
        subject.setup().refusal.map_or(Ok(subject), Err)
    }

    /// For a claim that leaves everything else free.
    pub fn assume_only(&mut self, assumed: &[&str]) {
        self.broken.retain(|(about, _)| assumed.contains(about));
    }

    pub fn setup(&self) -> Setup {
        self.context.setup(&self.method)
    }

    /// Sets a key that the claim itself dictates, such as the option.
    pub fn dictate(&mut self, name: &str, value: impl Into<Value>) {
        self.put(name, Some(value.into()));
    }

    /// Sets a key unless the user has.
    pub fn suggest(&mut self, name: &str, value: f64) {
        if self.method.values.iter().all(|(key, _)| key.name != name) {
            self.dictate(name, value);
        }
    }

    pub fn put(&mut self, name: &str, value: Option<Value>) {
        if let Some(key) = self.method.descriptor.all_keys().into_iter().find(|key| key.name == name) {
            self.method.values.put(key, value);
        }
    }

    /// The parameters that are on the wrong side of what the theory prescribes.
    fn overridden(&self) -> Vec<Breach> {
        let describe = |(key, value): (&'static crate::setting::Key, &Value)| {
            let mut without = self.method.clone();
            without.values.put(key, None);
            match (key.name, value, self.context.setup(&without).lookup(key.name)) {
                ("same_sample", Value::Flag(false), _) => {
                    Some("A difference must use the same sample at both points.".into())
                }
                ("bias", &Value::Number(bias), _) if bias != 0.0 => Some("The differences must be unbiased.".into()),
                (name, &Value::Number(given), Some(theory)) => {
                    let is_wrong =
                        (TOO_SMALL.contains(&name) && given < theory) || (TOO_LARGE.contains(&name) && given > theory);
                    is_wrong.then(|| {
                        format!(
                            "{} (`{name}`) is {}, where the theory has {}.",
                            key.label,
                            number::short(given),
                            number::short(theory)
                        )
                    })
                }
                _ => None,
            }
        };
        self.method.values.iter().filter_map(|entry| Some((entry.0.name, describe(entry)?))).collect()
    }
}

fn understated(told: Constants, own: Constants, is_online: bool) -> Vec<Breach> {
    let pairs = [
        ("gap", "Assumption 1(i): the gap", told.gap, own.gap),
        ("L", "Assumption 1(ii): the smoothness L", told.smoothness, own.smoothness),
        ("sigma", "Assumption 1(iii): the noise σ", told.sigma, if is_online { own.sigma } else { 0.0 }),
        ("rho", "Assumption 3: the Hessian's smoothness ρ", told.rho, own.rho),
    ];
    let describe = |(about, name, told, own)| {
        (about, format!("{name} is told as {}, and the problem's is {}.", number::short(told), number::short(own)))
    };
    pairs.into_iter().filter(|(.., told, own)| told < own).map(describe).collect()
}
