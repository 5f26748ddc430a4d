//! The keys that say which data an experiment reads, and the data sets that come with the lab.

use super::table::Dataset;
use crate::setting::{Choice, Conflict, Key, Kind, Values, choice};
use crate::text::quote;

const TEXT: Kind = Kind::Text { longest: 1000 };

pub static FILE: Key =
    Key::new("file", "File", "", "A CSV, TSV or LIBSVM file, relative to the experiment file.", TEXT);
pub static HASH: Key =
    Key::new("hash", "Hash", "", "Of the file's bytes. A link carries it, to notice another file.", TEXT);
pub static LABEL: Key = Key::new("label", "Label column", "", "The column to predict.", TEXT);
pub static DATASET: Key =
    Key::new("dataset", "Data set", "", "One that comes with the lab.", Kind::Choice(BuiltIn::NAMES));

/// Every family that reads data has these.
pub static KEYS: [&Key; 4] = [&FILE, &DATASET, &HASH, &LABEL];

choice! {
    pub enum BuiltIn for DATASET { BreastCancer = "breast-cancer", Digits = "digits" }
}

impl BuiltIn {
    pub fn title(self) -> &'static str {
        match self {
            Self::BreastCancer => "Breast cancer",
            Self::Digits => "Handwritten digits",
        }
    }

    /// Who made it, and its licence.
    pub fn credit(self) -> &'static str {
        match self {
            Self::BreastCancer => {
                "Breast Cancer Wisconsin (Diagnostic), by W. H. Wolberg, W. N. Street and O. L. Mangasarian (UCI, CC BY 4.0)."
            }
            Self::Digits => {
                "Optical Recognition of Handwritten Digits, by E. Alpaydin and C. Kaynak (UCI, CC BY 4.0); relabelled odd or even."
            }
        }
    }

    /// Its file. `None` in the page, which downloads it when it is wanted.
    pub fn bytes(self) -> Option<&'static [u8]> {
        if cfg!(target_arch = "wasm32") {
            return None;
        }
        Some(match self {
            Self::BreastCancer => include_bytes!("../../static/data/breast-cancer.csv"),
            Self::Digits => include_bytes!("../../static/data/digits.csv"),
        })
    }
}

/// Refuses settings that do not name exactly one source.
pub fn check(values: &Values) -> Result<(), Conflict> {
    if values.get(&FILE).is_some() == values.get(&DATASET).is_some() {
        let message =
            "This problem needs either a `file` or a `dataset`, such as dataset = \"breast-cancer\", but not both.";
        return Err(Conflict::new(&FILE, message));
    }
    Ok(())
}

/// Writes in the hash of a user's file, and refuses data that has not the hash that was there.
pub fn pin(values: &mut Values, data: &Dataset) -> Result<(), String> {
    if values.get(&FILE).is_some() {
        values.fill(&HASH, data.hash.as_str());
    }
    match values.text(&HASH) {
        Some(wanted) if wanted != data.hash => Err(other_file(wanted, &data.hash)),
        _ => Ok(()),
    }
}

pub fn other_file(wanted: &str, found: &str) -> String {
    format!(
        "This is a different file from the one that the experiment was made with: its hash is {found}, not {}.",
        quote(wanted)
    )
}
