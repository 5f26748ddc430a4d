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
    /// The idea in two sentences.
    pub idea: &'static str,
    pub citation: &'static str,
    /// Whether it seeks a second-order point.
    pub leaves_saddles: bool,
    /// Whether it only ever combines sample gradients, so that the chain's lower bounds cover it.
    pub stays_in_span: bool,
    pub rates: Rates,
    /// Its parameters, in groups so that methods can share them.
    pub keys: &'static [&'static [&'static Key]],
    pub pseudocode: &'static [&'static [Line]],
    pub build: fn(&mut Setup) -> Built,
}

/// Worst-case exponents of the cost: of 1/ε online, of 1/ε on a finite sum, and of n. `None` where there is no
/// published exponent that is this recipe's own.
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
