//! A data set as it was read: sparse rows, and a label for each.

use serde::{Deserialize, Serialize};

use crate::math::sparse::Matrix;
use crate::text::{number, quote};

/// No number in a file may be larger in size.
const LARGEST: f64 = 1e30;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Dataset {
    pub hash: String,
    /// How it was read, and what was skipped.
    pub notes: Vec<String>,
    /// The names of a table's columns, and which is the label. A LIBSVM file has none.
    pub columns: Vec<String>,
    pub label: Option<usize>,
    pub features: usize,
    /// In rising order: by value if all are numbers, and otherwise by code point.
    pub classes: Vec<Class>,
    /// Each row's tag is the index of its class. It goes between workers apart from the rest, and the page's own copy of
    /// a data set has none.
    #[serde(skip)]
    pub matrix: Matrix,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Class {
    pub name: String,
    pub value: Option<f64>,
    pub count: usize,
    /// The line on which it first stands.
    pub line: usize,
}

impl PartialEq for Dataset {
    fn eq(&self, other: &Self) -> bool {
        (&self.hash, self.label) == (&other.hash, other.label)
    }
}

/// A finite number, with a decimal point.
pub fn real(text: &str) -> Option<f64> {
    let parsed = text.parse().or_else(|_| text.replace('−', "-").parse());
    parsed.ok().filter(|value: &f64| value.abs() <= LARGEST)
}

impl Dataset {
    pub fn row_count(&self) -> usize {
        self.matrix.rows.len()
    }

    /// [`Self::row_count`], for a copy that may have no matrix.
    pub fn label_count(&self) -> usize {
        self.classes.iter().map(|class| class.count).sum()
    }

    /// The first few classes, each with its count.
    pub fn census(&self) -> String {
        let class = |class: &Class| format!("{} × {}", number::grouped(class.count as u64), quote(&class.name));
        self.classes.iter().take(6).map(class).collect::<Vec<_>>().join(", ")
            + if self.classes.len() > 6 { ", …" } else { "" }
    }
}
