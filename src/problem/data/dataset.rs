//! A data set as it was read: sparse rows, and a label for each.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{LOSS, POSITIVE, delimited, libsvm};
use crate::math::hash::Hash;
use crate::math::random::Stream;
use crate::math::sparse::Row;
use crate::setting::{Values, quote, suggestion};
use crate::text;
use crate::text::number;

pub const MOST_BYTES: usize = 100_000_000;
pub(super) const MOST_ROWS: usize = 2_000_000;
pub(super) const MOST_FEATURES: usize = 100_000;
/// No number in a file may be larger in size.
const LARGEST: f64 = 1e30;
/// Up to this many entries stay in a processor's own cache.
pub(super) const CACHED_ENTRIES: usize = 30_000;
/// The rows that [`Dataset::foresee`] reads.
pub(super) const FORESEEN: u64 = 32;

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
    /// For each row: its class, and where its entries end.
    pub(super) rows: Vec<(u32, u32)>,
    /// The entries that are not 0: their features, and their values.
    pub(super) indices: Vec<u32>,
    pub(super) values: Vec<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Class {
    pub name: String,
    pub value: Option<f64>,
    pub count: usize,
    /// The line on which it first stands.
    line: usize,
}

/// Why a file cannot be read. Its columns are given if they are known, so that another label can be offered.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fault {
    pub message: String,
    pub columns: Vec<String>,
}

impl From<String> for Fault {
    fn from(message: String) -> Self {
        Self { message, columns: Vec::new() }
    }
}

impl PartialEq for Dataset {
    fn eq(&self, other: &Self) -> bool {
        (&self.hash, self.label) == (&other.hash, other.label)
    }
}

pub fn hash_of(bytes: &[u8]) -> String {
    format!("{:016x}", Hash::new().bytes(bytes).finish())
}

pub(super) fn too_wide() -> String {
    format!("a data set may have at most {} features.", number::grouped(MOST_FEATURES as u64))
}

/// A finite number, with a decimal point.
pub(super) fn real(text: &str) -> Option<f64> {
    let parsed = text.parse().or_else(|_| text.replace('−', "-").parse());
    parsed.ok().filter(|value: &f64| value.abs() <= LARGEST)
}

/// A data set under construction.
#[derive(Default)]
pub(super) struct Builder {
    pub data: Dataset,
    known: BTreeMap<String, u32>,
}

impl Builder {
    pub fn entry(&mut self, feature: usize, value: f64) {
        if value != 0.0 {
            self.data.indices.push(feature as u32);
            self.data.values.push(value);
        }
    }

    /// Ends a row. Labels that are the same number are the same class, however they are written.
    pub fn end_row(&mut self, label: &str, value: Option<f64>, line: usize) -> Result<(), String> {
        let Dataset { classes, rows, indices, .. } = &mut self.data;
        if rows.len() == MOST_ROWS {
            return Err(format!(
                "line {line}: a data set may have at most {} rows.",
                number::grouped(MOST_ROWS as u64)
            ));
        }
        let name = value.map_or_else(|| label.to_owned(), |value| number::exact(value + 0.0));
        let class = *self.known.entry(name).or_insert_with_key(|name| {
            classes.push(Class { name: name.clone(), value, count: 0, line });
            classes.len() as u32 - 1
        });
        classes[class as usize].count += 1;
        rows.push((class, indices.len() as u32));
        Ok(())
    }

    fn finish(mut self) -> Result<Dataset, String> {
        let Dataset { classes, rows, features, .. } = &mut self.data;
        if rows.is_empty() || *features == 0 {
            return Err("it has no rows of data, each with at least one feature and a label.".into());
        }
        // The map has them in order of name already.
        let mut order: Vec<usize> = self.known.into_values().map(|class| class as usize).collect();
        if classes.iter().all(|class| class.value.is_some()) {
            order
                .sort_unstable_by(|&a, &b| classes[a].value.unwrap_or(0.0).total_cmp(&classes[b].value.unwrap_or(0.0)));
        }
        let mut places = vec![0; order.len()];
        order.iter().enumerate().for_each(|(place, &class)| places[class] = place as u32);
        rows.iter_mut().for_each(|row| row.0 = places[row.0 as usize]);
        *classes = order.iter().map(|&class| classes[class].clone()).collect();
        Ok(self.data)
    }
}

impl Dataset {
    pub fn check_size(bytes: usize) -> Result<(), String> {
        if bytes > MOST_BYTES {
            Err(format!("a data file may have at most {} MB.", MOST_BYTES / 1_000_000))
        } else {
            Ok(())
        }
    }

    /// Reads a CSV, TSV or LIBSVM file, showing `progress` the share that is done.
    pub async fn read(bytes: &[u8], label: Option<&str>, progress: &mut dyn FnMut(f64)) -> Result<Self, Fault> {
        Self::check_size(bytes.len())?;
        let text = match bytes {
            [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
                Err("it is a spreadsheet's own format, or an archive. Save it as CSV.")
            }
            [0x1f, 0x8b, ..] | [b'B', b'Z', b'h', _, 0x31, ..] | [0xfd, b'7', b'z', ..] => {
                Err("it is compressed. Unpack it first.")
            }
            _ => text::decode(bytes)
                .map(|decoded| text::tidy(&decoded))
                .ok_or("it is not a text file. Save it as CSV, TSV or LIBSVM."),
        };
        let (text, mut builder) = (text.map_err(String::from)?, Builder::default());
        let read = match (libsvm::is_libsvm(&text), label) {
            (true, Some(_)) => {
                Err("a LIBSVM file has its label first and no named columns, so leave `label` out.".into())
            }
            (true, None) => libsvm::read(&text, &mut builder, progress).await,
            (false, _) => delimited::read(&text, label, &mut builder, progress).await,
        };
        builder.data.hash = hash_of(bytes);
        let columns = builder.data.columns.clone();
        read.and_then(|()| builder.finish()).map_err(|message| Fault { message, columns })
    }

    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// A row's features and their values.
    #[inline(always)]
    pub(super) fn row(&self, index: usize) -> Row<'_> {
        let rows = self.rows.as_slice();
        let (start, end) = (if index == 0 { 0 } else { rows[index - 1].1 as usize }, rows[index].1 as usize);
        Row { indices: &self.indices.as_slice()[start..end], values: &self.values.as_slice()[start..end] }
    }

    /// Reads a little of each of the rows that this stream will draw next. Waiting for memory is most of a step on one
    /// random row; this way the processor waits for many at once. It changes no result.
    pub(super) fn foresee(&self, mut stream: Stream) {
        /// The values in a cache line.
        const LINE: usize = 8;
        let (mut rows, mut seen) = ([Row { indices: &[], values: &[] }; FORESEEN as usize], 0);
        rows.iter_mut().for_each(|row| *row = self.row(stream.index(self.row_count())));
        for Row { indices, values } in rows.iter().filter(|row| !row.values.is_empty()) {
            // The processor finds the rest of a longer row by itself.
            let last = values.len().min(2 * LINE) - 1;
            seen ^= u64::from(indices[0] ^ indices[last]) ^ (values[0] + values[last / 2] + values[last]).to_bits();
        }
        std::hint::black_box(seen);
    }

    /// The first few classes, each with its count.
    pub fn census(&self) -> String {
        let class = |class: &Class| format!("{} × {}", number::grouped(class.count as u64), quote(&class.name));
        self.classes.iter().take(6).map(class).collect::<Vec<_>>().join(", ")
            + if self.classes.len() > 6 { ", …" } else { "" }
    }

    /// y for each class: ±1, or for the robust loss on a numeric label of many values, the value.
    pub(super) fn targets(&self, values: &Values) -> Result<Vec<f64>, String> {
        let column = self.label.map_or("The label".into(), |label| {
            format!("The label, column {} ({}),", label + 1, quote(&self.columns[label]))
        });
        let numbers: Option<Vec<f64>> = self.classes.iter().map(|class| class.value).collect();
        let positive = match (values.text(&POSITIVE), &self.classes[..]) {
            (_, [only]) => {
                return Err(format!(
                    "{column} has only one class, {}, so there is nothing to learn.",
                    quote(&only.name)
                ));
            }
            (Some(name), classes) => {
                let found = classes
                    .iter()
                    .position(|class| class.name == name || (class.value.is_some() && class.value == real(name)));
                let nearest = || suggestion(name, classes.iter().take(100).map(|class| class.name.as_str()));
                found.ok_or_else(|| format!("{column} has no class {}.{}", quote(name), nearest()))?
            }
            (None, [_, _]) => 1,
            _ if values.text(&LOSS) == Some("robust") && numbers.is_some() => return Ok(numbers.unwrap_or_default()),
            (None, classes) => {
                let rarest = classes.iter().min_by_key(|class| class.count).unwrap_or(&classes[0]);
                return Err(format!(
                    "{column} has {} classes and not two: {}. The rarest, {}, is first on line {}. For one against the rest, set \
                     `positive` to a class; or choose another `label`.",
                    classes.len(),
                    self.census(),
                    quote(&rarest.name),
                    rarest.line,
                ));
            }
        };
        Ok((0..self.classes.len()).map(|class| if class == positive { 1.0 } else { -1.0 }).collect())
    }
}
