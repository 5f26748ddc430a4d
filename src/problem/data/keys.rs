//! The settings of a linear model.

use crate::setting::{Choice, Key, Kind, choice};

const WEIGHT: Kind = Kind::real(0.0..=1e9, 1e-5..=1.0);

choice! {
    #[derive(Default)]
    pub enum Loss for LOSS { #[default] Logistic = "logistic", Sigmoid = "sigmoid", Robust = "robust" }
}

pub static POSITIVE: Key =
    Key::new("positive", "Class against the rest", "", "The class that counts as +1.", Kind::Text { longest: 1000 });
pub static L2: Key = Key::new("l2", "Ridge weight", "", "Adds half of this times the squared norm.", WEIGHT);
pub static NONCONVEX: Key =
    Key::new("nonconvex", "Non-convex weight", "", "Adds this times the sum of w²/(1 + w²).", WEIGHT);
pub static LOSS: Key = Key::new(
    "loss",
    "Loss",
    "",
    "Logistic is convex. Sigmoid and robust are not, and care less about outliers.",
    Kind::Choice(Loss::NAMES),
);
pub static STANDARDIZE: Key =
    Key::new("standardize", "Standardise", "", "Gives every feature mean 0 and variance 1.", Kind::Flag);
