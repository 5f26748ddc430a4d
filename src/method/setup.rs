//! Turns a preset and the user's overrides into a method's numbers, and remembers how each was reached.

use super::descriptor::{Built, Descriptor};
use super::keys::STOP;
use crate::math::expression::{Expression, round_up};
use crate::oracle::Size;
use crate::problem::Constants;
use crate::setting::{Key, Kind, Value, Values};
use crate::tex;

/// The largest size a formula may give. No budget pays for it, and it fits a `u64`.
const LARGEST_SIZE: f64 = 4e18;

/// What a method is told before it starts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Brief {
    pub constants: Constants,
    pub epsilon: f64,
    pub delta: f64,
    pub dim: usize,
    /// `None` in the online case.
    pub n: Option<u64>,
    /// Whether samples have values and Hessians, and not only gradients.
    pub has_functions: bool,
    /// λ, if each sample's gradient is λx plus something sparse.
    pub sparse_ridge: Option<f64>,
    /// Whether a stop test is on unless the method's settings say otherwise.
    pub stops: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Parameter {
    pub key: &'static Key,
    pub value: Value,
    /// The preset's formula. `None` for a choice, and for a value that the user gave.
    pub formula: Option<&'static str>,
}

/// A method's parameters, and what the user should know about them.
#[derive(Clone, Debug, PartialEq)]
pub struct Setup {
    pub brief: Brief,
    given: Values,
    pub parameters: Vec<Parameter>,
    pub notes: Vec<&'static str>,
    /// Why the method does not apply, if it does not.
    pub refusal: Option<String>,
    /// Whether the method's answer is a uniformly random iterate.
    pub has_random_output: bool,
    pub error_bound: Option<ErrorBound>,
    /// Whether any of its calls ask for function values.
    pub uses_values: bool,
    /// False if these settings make it another method than the one whose rate was published.
    pub has_own_rate: bool,
}

/// Lemma 1's bound on the mean squared error of the estimate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ErrorBound {
    pub epoch_length: u64,
    /// The error of a refresh: σ²/S1, or 0 for the full gradient.
    pub at_refresh: f64,
    /// What each step adds: L²η²/S2.
    pub growth: f64,
}

impl ErrorBound {
    pub fn at(&self, step: u64) -> f64 {
        self.at_refresh + (step % self.epoch_length) as f64 * self.growth
    }
}

impl Setup {
    pub(super) fn new(given: &Values, brief: Brief) -> Self {
        Self {
            brief,
            given: given.clone(),
            parameters: Vec::new(),
            notes: Vec::new(),
            refusal: None,
            has_random_output: false,
            error_bound: None,
            uses_values: false,
            has_own_rate: true,
        }
    }

    pub fn build(method: &Descriptor, given: &Values, brief: Brief) -> (Self, Built) {
        let mut setup = Self::new(given, brief);
        let built = (method.build)(&mut setup);
        setup.refusal = built.as_ref().err().cloned();
        (setup, built)
    }

    pub fn is_online(&self) -> bool {
        self.brief.n.is_none()
    }

    /// The first formula online, the second on a finite sum.
    pub fn either(&self, online: &'static str, finite: &'static str) -> &'static str {
        if self.is_online() { online } else { finite }
    }

    /// The user's value, or else the formula's, rounded up if the key counts things. A formula may name `L`,
    /// `sigma`, `gap`, `rho`, `eps`, `delta`, `d`, `n` and any parameter that was settled before it.
    pub fn number(&mut self, key: &'static Key, formula: &'static str) -> f64 {
        let given = self.given.number(key);
        let value = given.unwrap_or_else(|| {
            let value = self.evaluate(formula);
            if is_whole(key) { round_up(value.max(1.0)).min(LARGEST_SIZE) } else { value }
        });
        self.parameters.push(Parameter { key, value: value.into(), formula: given.is_none().then_some(formula) });
        value
    }

    /// A formula's value, for what is no parameter of its own.
    pub fn evaluate(&self, formula: &str) -> f64 {
        let value = Expression::parse(formula).and_then(|parsed| parsed.evaluate(&|name| self.lookup(name)));
        value.unwrap_or_else(|| panic!("the preset formula `{formula}` is malformed"))
    }

    pub fn count(&mut self, key: &'static Key, formula: &'static str) -> u64 {
        self.number(key, formula) as u64
    }

    /// A batch that becomes the full gradient once it is as large as a finite sum.
    pub fn size(&mut self, key: &'static Key, formula: &'static str) -> Size {
        let count = self.count(key, formula);
        match (self.brief.n, self.parameters.last_mut()) {
            (Some(n), Some(parameter)) if count >= n => {
                parameter.value = (n as f64).into();
                Size::Full
            }
            _ => Size::Of(count),
        }
    }

    /// The full gradient, or why there is none.
    pub fn full_gradient(&self) -> Result<Size, String> {
        let reason = "It needs the full gradient, and a noisy online problem has none. Use a finite sum, or no noise.";
        self.brief.n.map(|_| Size::Full).ok_or_else(|| reason.into())
    }

    /// Refuses a problem whose samples are gradients only.
    pub fn sample_functions(&self) -> Result<(), String> {
        let reason = "It needs the values or Hessians of samples, and this problem's samples are gradients only.";
        self.brief.has_functions.then_some(()).ok_or_else(|| reason.into())
    }

    pub fn choice(&mut self, key: &'static Key, default: &str) -> String {
        let choice = self.given.text(key).unwrap_or(default).to_owned();
        self.parameters.push(Parameter { key, value: choice.as_str().into(), formula: None });
        choice
    }

    pub fn flag(&mut self, key: &'static Key, default: bool) -> bool {
        let flag = self.given.flag(key).unwrap_or(default);
        self.parameters.push(Parameter { key, value: flag.into(), formula: None });
        flag
    }

    /// Whether the method's own stop test is on.
    pub fn stops(&mut self) -> bool {
        self.flag(&STOP, self.brief.stops)
    }

    /// A constant or a settled parameter, by the name that formulas use.
    pub fn lookup(&self, name: &str) -> Option<f64> {
        self.named(name).map(|(_, value)| value)
    }

    fn named(&self, name: &str) -> Option<(&'static str, f64)> {
        let Brief { constants, epsilon, delta, dim, n, .. } = self.brief;
        Some(match name {
            "L" => ("L", constants.smoothness),
            "sigma" => ("σ", constants.sigma),
            "gap" => ("Δ", constants.gap),
            "rho" => ("ρ", constants.rho),
            "eps" => ("ε", epsilon),
            "delta" => ("δ", delta),
            "d" => ("d", dim as f64),
            "n" => ("n", n? as f64),
            _ => match self.parameters.iter().find(|parameter| parameter.key.name == name)? {
                Parameter { key, value: Value::Number(value), .. } => (key.symbol, *value),
                _ => return None,
            },
        })
    }

    /// How a parameter was reached, in TeX: its formula, then the formula with the numbers put in.
    pub fn derivation(&self, parameter: &Parameter) -> Option<String> {
        let formula =
            Expression::parse(parameter.formula?).filter(|parsed| !matches!(parsed, Expression::Number(_)))?;
        let Value::Number(value) = parameter.value else { return None };
        let symbols = formula.notation(&|name| self.named(name).map_or("", |named| named.0).into(), r"\,");
        let numbers = formula.notation(&|name| self.lookup(name).map(tex::number).unwrap_or_default(), "⋅");
        let raw = formula.evaluate(&|name| self.lookup(name))?;
        // An arrow where the result was rounded up or capped.
        let sign = if (raw - value).abs() <= 1e-9 * value.abs() { '=' } else { '→' };
        let middle = if numbers == tex::number(value) { String::new() } else { format!(" = {numbers}") };
        Some(format!("{symbols}{middle} {sign} {}", tex::number(value)))
    }
}

fn is_whole(key: &Key) -> bool {
    matches!(&key.kind, Kind::Number(number) if number.whole)
}
