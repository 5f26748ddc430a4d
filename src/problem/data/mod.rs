//! A linear model's loss on a data set: a true finite sum, with one component for each row.

mod dataset;
mod delimited;
mod fit;
mod libsvm;
mod loss;
#[cfg(test)]
pub mod tests;

pub use self::dataset::{Dataset, Fault, MOST_BYTES, hash_of};
pub use self::fit::{Fit, WeightedRows};
use super::catalogue::{Descriptor, Family};
use super::keys::{START, check_start};
use crate::setting::{Conflict, Key, Kind, Values};

pub static DESCRIPTOR: Descriptor = Descriptor {
    name: "data",
    title: "A data set",
    formula: r"\frac{1}{n} ∑_i \loss(⟨a_i, x⟩, y_i)",
    family: Family::Data,
};

const fn text(name: &'static str, label: &'static str, help: &'static str) -> Key {
    Key { name, label, symbol: "", help, kind: Kind::Text { longest: 1000 } }
}

const fn weight(name: &'static str, label: &'static str, help: &'static str) -> Key {
    Key { name, label, symbol: "", help, kind: Kind::real(0.0..=1e9, 1e-5..=1.0) }
}

pub static FILE: Key = text("file", "File", "A CSV, TSV or LIBSVM file, relative to the experiment file.");
pub static HASH: Key = text("hash", "Hash", "Of the file's bytes. A link carries it, to notice another file.");
pub static LABEL: Key = text("label", "Label column", "The column to predict.");
pub static POSITIVE: Key = text("positive", "Class against the rest", "The class that counts as +1.");
pub static L2: Key = weight("l2", "Ridge weight", "Adds half of this times the squared norm.");
pub static NONCONVEX: Key = weight("nonconvex", "Non-convex weight", "Adds this times the sum of w²/(1 + w²).");
/// The data sets that come with the lab.
pub const BUILT_IN: [&str; 2] = ["breast-cancer", "digits"];
pub const BUILT_IN_TITLES: [&str; BUILT_IN.len()] = ["Breast cancer", "Handwritten digits"];
pub static DATASET: Key = Key {
    name: "dataset",
    label: "Data set",
    symbol: "",
    help: "One that comes with the lab.",
    kind: Kind::Choice(&BUILT_IN),
};
pub static LOSS: Key = Key {
    name: "loss",
    label: "Loss",
    symbol: "",
    help: "Logistic is convex. Sigmoid and robust are not, and care less about outliers.",
    kind: Kind::Choice(&["logistic", "sigmoid", "robust"]),
};
pub static STANDARDIZE: Key = Key {
    name: "standardize",
    label: "Standardise",
    symbol: "",
    help: "Gives every feature mean 0 and variance 1.",
    kind: Kind::Flag,
};

/// The keys that say which data is read, and how.
pub static SOURCE: [&Key; 4] = [&FILE, &DATASET, &HASH, &LABEL];
pub static KEYS: [&Key; 10] = [&FILE, &DATASET, &HASH, &LABEL, &POSITIVE, &LOSS, &L2, &NONCONVEX, &STANDARDIZE, &START];

/// Who made a built-in data set, and its licence.
pub fn credit(dataset: &str) -> &'static str {
    match dataset {
        "digits" => {
            "Optical Recognition of Handwritten Digits, by E. Alpaydin and C. Kaynak (UCI, CC BY 4.0); relabelled odd or even."
        }
        _ => {
            "Breast Cancer Wisconsin (Diagnostic), by W. H. Wolberg, W. N. Street and O. L. Mangasarian (UCI, CC BY 4.0)."
        }
    }
}

/// A built-in data set's file. The page downloads these when they are wanted instead.
#[cfg(not(target_arch = "wasm32"))]
pub fn built_in(dataset: &str) -> Option<&'static [u8]> {
    Some(match dataset {
        "digits" => include_bytes!("../../../static/data/digits.csv"),
        _ => include_bytes!("../../../static/data/breast-cancer.csv"),
    })
}

#[cfg(target_arch = "wasm32")]
pub fn built_in(_: &str) -> Option<&'static [u8]> {
    None
}

/// Writes in the defaults. What depends on the data is checked when that is attached.
pub(super) fn complete(values: &mut Values) -> Result<(), Conflict> {
    if values.get(&FILE).is_some() == values.get(&DATASET).is_some() {
        let message =
            "This problem needs either a `file` or a `dataset`, such as dataset = \"breast-cancer\", but not both.";
        return Err(Conflict { key: &FILE, message: message.into() });
    }
    values.fill(&LOSS, "logistic");
    values.fill(&L2, 0.0);
    values.fill(&NONCONVEX, 0.0);
    values.fill(&STANDARDIZE, false);
    Ok(())
}

/// Checks the settings against the data, and pins the file's hash.
pub fn attach(values: &mut Values, data: &Dataset) -> Result<(), String> {
    if values.get(&FILE).is_some() {
        values.fill(&HASH, data.hash.as_str());
    }
    if let Some(wanted) = values.text(&HASH).filter(|&wanted| wanted != data.hash) {
        return Err(other_file(wanted, &data.hash));
    }
    check_start(values, data.features, "feature")?;
    data.targets(values).map(drop)
}

pub fn other_file(wanted: &str, found: &str) -> String {
    format!(
        "This is a different file from the one that the experiment was made with: its hash is {found}, not {}.",
        crate::setting::quote(wanted)
    )
}
