//! What a claim is checked on: the user's problem and parameters, in the setting that the claim is about.

use std::sync::Arc;

use super::meter::Meter;
use crate::experiment::{Experiment, MethodChoice, ProblemChoice, Until, keys};
use crate::method::keys::{BATCH, BIG_BATCH, EPOCH, FAILURE, PRESET, Preset, SAME_SAMPLE, SMOOTHING, STEP};
use crate::method::part::spider::{BIAS, RATE};
use crate::method::recipe::spider_sfo_plus::{BLOCK, BLOCKS, MINI_STEP};
use crate::method::setup::Setup;
use crate::method::{self, search};
use crate::problem::Constants;
use crate::problem::keys::{TOLD, TOLD_GAP, TOLD_RHO, TOLD_SIGMA, TOLD_SMOOTHNESS};
use crate::run::RunContext;
use crate::setting::{Key, Value, Values};
use crate::text::number;

/// Keys that break a theorem when they are under what it prescribes.
static TOO_SMALL: [&Key; 7] =
    [&BIG_BATCH, &BATCH, &BLOCK, &BLOCKS, &search::keys::LENGTH, &search::keys::ROUNDS, &search::keys::BATCH];
/// Those that do when they are over it.
static TOO_LARGE: [&Key; 9] = [
    &EPOCH,
    &STEP,
    &RATE,
    &SMOOTHING,
    &MINI_STEP,
    &search::keys::FACTOR,
    &search::keys::THRESHOLD,
    &search::keys::STEP,
    &search::keys::RADIUS,
];

/// What a claim is about.
pub struct Scope {
    pub method: &'static str,
    pub setting: Setting,
    pub assumption: Assumption,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Setting {
    Either,
    /// A finite sum is checked with its `n` dropped.
    Online,
    Finite,
}

/// What a claim assumes of the samples.
#[derive(Clone, Copy, PartialEq)]
pub enum Assumption {
    Unbiased,
    /// The paper's Assumption 1: bounds in mean square.
    MeanSquare,
    /// Its Assumption 2: bounds on every sample, whose constants the method is then told.
    EachSample,
}

pub struct Subject {
    /// The user's, with no finish line and no limits of its own.
    pub experiment: Experiment,
    pub context: Arc<RunContext>,
    pub meter: Meter,
    pub method: MethodChoice,
    /// The assumptions that the user's settings break.
    pub broken: Vec<Breach>,
}

/// The key that breaks an assumption, and what is wrong in a sentence.
pub type Breach = (Key, String);

/// The user's first method of this name. SPIDER-SFO's claims fall back on what SPIDER-SFO⁺ shares with it.
pub fn method_named(experiment: &Experiment, name: &str) -> MethodChoice {
    let descriptor = method::find(name).expect("claims name methods of the catalogue");
    let find = |name: &str| experiment.methods.iter().find(|method| method.descriptor.name == name);
    let mut values = Values::default();
    if let Some(given) = find(name).or_else(|| find("spider-sfo+").filter(|_| name == "spider-sfo")) {
        // SPIDER-SFO⁺'s `failure` is its search's, and means something else to SPIDER-SFO.
        let is_shared = |key: &Key| descriptor.key(key.name()).is_some() && *key != FAILURE;
        for (key, value) in given.values.iter().filter(|(key, _)| given.descriptor == descriptor || is_shared(key)) {
            values.set(key, value.clone());
        }
    }
    values.set(&PRESET, Preset::Theory);
    MethodChoice { descriptor, values }
}

impl Subject {
    /// Fails with the reason if the claim is out of scope here.
    pub fn new(original: &Experiment, scope: &Scope) -> Result<Self, String> {
        let mut experiment = original.clone();
        if scope.setting == Setting::Online {
            let ProblemChoice { family, values, .. } = &mut experiment.problem;
            family.make_online(values);
            // A family that must have an `n` writes its default back in.
            family.settle(values, original.seed()).map_err(|conflict| conflict.message)?;
        }
        experiment.settings.set(&keys::UNTIL, Until::Budget);
        experiment.settings.set(&keys::BUDGET, 1e18);
        experiment.settings.put(&keys::MAX_STEPS, None);
        let mut plain = experiment.clone();
        TOLD.into_iter().for_each(|key| plain.problem.values.put(key, None));
        let honest = RunContext::new(&plain);
        let mut own = honest.problem.told;
        match (scope.setting, honest.brief.n) {
            (Setting::Online, Some(_)) => {
                return Err("It is about the online case, and this problem has no online form with noise.".into());
            }
            (Setting::Finite, None) => return Err("It is about finite sums, and this problem is online.".into()),
            _ if scope.assumption != Assumption::Unbiased && !honest.problem.samples.is_mean_square_smooth() => {
                return Err("This problem has no finite mean-square L, so Assumption 1 does not hold.".into());
            }
            _ if scope.assumption == Assumption::EachSample => {
                let reason =
                    "It needs bounds on every single sample (Assumption 2), and none are known for this problem.";
                [own.smoothness, own.sigma] = honest.problem.each_sample.ok_or(reason)?;
                experiment.problem.values.fill(&TOLD_SMOOTHNESS, own.smoothness);
                experiment.problem.values.fill(&TOLD_SIGMA, own.sigma);
            }
            _ => {}
        }
        let (meter, method) = (Meter::default(), method_named(&experiment, scope.method));
        let problem = meter.attached(experiment.problem.build(experiment.seed()));
        let context = Arc::new(RunContext::on(Arc::new(problem), &experiment));
        let mut subject = Self {
            broken: understated(context.problem.told, own, context.brief.n.is_none()),
            experiment,
            context,
            meter,
            method,
        };
        subject.broken.retain(|(about, _)| *about != TOLD_RHO || subject.method.descriptor.leaves_saddles);
        subject.broken.extend(subject.overridden());
        subject.setup().refusal.map_or(Ok(subject), Err)
    }

    /// For a claim that leaves everything else free.
    pub fn assume_only(&mut self, assumed: &[&Key]) {
        self.broken.retain(|(about, _)| assumed.contains(&about));
    }

    pub fn setup(&self) -> Setup {
        self.context.setup(&self.method)
    }

    /// Sets a key that the claim itself dictates, such as the option.
    pub fn dictate(&mut self, key: &Key, value: impl Into<Value>) -> Result<(), String> {
        self.put(key, Some(value.into()))
    }

    /// Sets a key unless the user has.
    pub fn suggest(&mut self, key: &Key, value: f64) -> Result<(), String> {
        self.put(key, Some(self.method.values.get(key).cloned().unwrap_or(value.into())))
    }

    /// Fails if the method has no such key, since the check would then measure something else than the claim.
    pub fn put(&mut self, key: &Key, value: Option<Value>) -> Result<(), String> {
        let MethodChoice { descriptor, values } = &mut self.method;
        let missing = || format!("The claim sets `{}`, which {} does not have.", key.name(), descriptor.title);
        values.put(descriptor.key(key.name()).ok_or_else(missing)?, value);
        Ok(())
    }

    /// The parameters that are on the wrong side of what the theory prescribes.
    fn overridden(&self) -> Vec<Breach> {
        let describe = |key: &Key, value: &Value| match *value {
            Value::Flag(false) if *key == SAME_SAMPLE => {
                Some("A difference must use the same sample at both points.".into())
            }
            Value::Number(bias) if *key == BIAS && bias != 0.0 => Some("The differences must be unbiased.".into()),
            Value::Number(given) => {
                let mut without = self.method.clone();
                without.values.put(key, None);
                let theory = self.context.setup(&without).value(key)?;
                let is_wrong =
                    (TOO_SMALL.contains(&key) && given < theory) || (TOO_LARGE.contains(&key) && given > theory);
                let [given, theory] = [given, theory].map(number::short);
                is_wrong
                    .then(|| format!("{} (`{}`) is {given}, where the theory has {theory}.", key.label(), key.name()))
            }
            _ => None,
        };
        self.method.values.iter().filter_map(|(key, value)| Some((key.clone(), describe(key, value)?))).collect()
    }
}

fn understated(told: Constants, own: Constants, is_online: bool) -> Vec<Breach> {
    let pairs = [
        (&TOLD_GAP, "Assumption 1(i): the gap", told.gap, own.gap),
        (&TOLD_SMOOTHNESS, "Assumption 1(ii): the smoothness L", told.smoothness, own.smoothness),
        (&TOLD_SIGMA, "Assumption 1(iii): the noise σ", told.sigma, if is_online { own.sigma } else { 0.0 }),
        (&TOLD_RHO, "Assumption 3: the Hessian's smoothness ρ", told.rho, own.rho),
    ];
    let describe = |(about, name, told, own): (&Key, &str, f64, f64)| {
        (
            about.clone(),
            format!("{name} is told as {}, and the problem's is {}.", number::short(told), number::short(own)),
        )
    };
    pairs.into_iter().filter(|(.., told, own)| told < own).map(describe).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::method::recipe::spider_sfo::OPTION;
    use crate::run::tests::experiment;

    #[test]
    fn a_key_that_the_method_lacks_is_refused() {
        let scope = Scope { method: "spider-szo", setting: Setting::Either, assumption: Assumption::Unbiased };
        let mut subject = Subject::new(&experiment("", "name = 'valley'", "name = 'sgd'"), &scope).unwrap();
        assert_eq!(
            subject.dictate(&OPTION, 2.0),
            Err("The claim sets `option`, which SPIDER-SZO does not have.".into())
        );
        assert_eq!((subject.dictate(&EPOCH, 7.0), subject.setup().value(&EPOCH)), (Ok(()), Some(7.0)));
    }
}
