//! All that the rest of the program knows about a method. Controls, validation, links, the command, the cards and
//! the generic tests read it.

use super::AnyMethod;
use super::keys::{LABEL, PRESET, STOP};
use super::setup::Setup;
use crate::oracle::Act;
use crate::setting::Key;

/// A method ready to run, or why it does not apply.
pub type Built = Result<Box<dyn AnyMethod>, String>;

#[derive(Debug)]
pub struct Descriptor {
    pub name: &'static str,
    pub title: &'static str,
    pub family: Family,
    /// The idea in two sentences.
    pub idea: &'static str,
    pub citation: &'static str,
    /// The published worst-case cost, as prose with `$…$` around its mathematics.
    pub worst_case: &'static str,
    /// Where its constants come from, and how it differs from the published method. Prose likewise.
    pub constants: &'static str,
    pub standing: Standing,
    /// Whether it seeks a second-order point.
    pub leaves_saddles: bool,
    /// Whether it moves only along coordinates that its gradients have touched, so that the chain's lower bounds
    /// cover it.
    pub stays_in_span: bool,
    /// Its parameters, in groups so that methods can share them.
    pub keys: &'static [&'static [&'static Key]],
    /// What the `tuned` preset searches over.
    pub dials: &'static [Dial],
    pub pseudocode: &'static [&'static [Line]],
    pub build: fn(&mut Setup) -> Built,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    Spider,
    FirstOrder,
    Relative,
    ZerothOrder,
    SecondOrder,
}

impl Family {
    pub fn title(self) -> &'static str {
        match self {
            Self::Spider => "The paper's methods",
            Self::FirstOrder => "First order",
            Self::Relative => "SPIDER's relatives",
            Self::ZerothOrder => "Zeroth order",
            Self::SecondOrder => "Second order",
        }
    }
}

/// How near the recipe is to the published method. Only the first has rates, so no chart can lend one to the rest.
#[derive(Debug)]
pub enum Standing {
    Published(Rates),
    /// The published scheme, with constants that carry no theorem.
    OurConstants,
    Variant,
    /// A simpler method in its place, which lacks its rate.
    StandIn,
}

/// A parameter that tuning may set, from the theory's value times the first factor to that times the second.
#[derive(Debug)]
pub struct Dial(pub &'static Key, pub f64, pub f64);

/// Worst-case exponents of the cost: of 1/ε online, of 1/ε on a finite sum, and of n. `None` where none is published.
#[derive(Debug)]
pub struct Rates {
    pub online: Option<f64>,
    pub finite: Option<f64>,
    pub components: Option<f64>,
}

/// One line of pseudocode: prose with `$…$` around its mathematics.
#[derive(Debug)]
pub struct Line {
    /// The line is lit in a step that has this act.
    pub act: Act,
    pub text: &'static str,
    /// Shown beside a lit line. `@name@` stands for a parameter's value, `@v@` for the norm of the estimate and
    /// `@length@` for the length of the step.
    pub numbers: &'static str,
}

impl Line {
    pub const fn new(act: Act, text: &'static str, numbers: &'static str) -> Self {
        Self { act, text, numbers }
    }
}

impl PartialEq for Descriptor {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Standing {
    /// A published method's exponents: online, on a finite sum, and of n.
    pub const fn published(online: Option<f64>, finite: f64, components: f64) -> Self {
        Self::Published(Rates { online, finite: Some(finite), components: Some(components) })
    }

    pub fn phrase(&self) -> &'static str {
        match self {
            Self::Published(_) => "As published",
            Self::OurConstants => "Our constants",
            Self::Variant => "A variant",
            Self::StandIn => "A stand-in",
        }
    }
}

impl Descriptor {
    /// Every key that its table may have, `name` apart.
    pub fn all_keys(&self) -> Vec<&'static Key> {
        let own = self.keys.iter().flat_map(|group| group.iter().copied());
        own.chain([&STOP, &LABEL, &PRESET]).collect()
    }

    pub fn lines(&self) -> impl Iterator<Item = &'static Line> + use<> {
        self.pseudocode.iter().flat_map(|group| group.iter())
    }
}
