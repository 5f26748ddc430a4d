//! Collects rows for the readers, within the limits.

use std::collections::BTreeMap;

use super::table::{Class, Dataset};
use crate::math::sparse::Matrix;
use crate::text::number;

const MOST_ROWS: usize = 2_000_000;
pub const MOST_FEATURES: usize = 100_000;

pub fn too_wide() -> String {
    format!("a data set may have at most {} features.", number::grouped(MOST_FEATURES as u64))
}

/// A data set under construction.
#[derive(Default)]
pub struct Builder {
    pub data: Dataset,
    known: BTreeMap<String, u32>,
}

impl Builder {
    pub fn entry(&mut self, feature: usize, value: f64) {
        if value != 0.0 {
            self.data.matrix.indices.push(feature as u32);
            self.data.matrix.values.push(value);
        }
    }

    /// Ends a row. Labels that are the same number are the same class, however they are written.
    pub fn end_row(&mut self, label: &str, value: Option<f64>, line: usize) -> Result<(), String> {
        let Dataset { classes, matrix: Matrix { rows, indices, .. }, .. } = &mut self.data;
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

    pub fn finish(mut self) -> Result<Dataset, String> {
        let Dataset { classes, matrix: Matrix { rows, .. }, features, .. } = &mut self.data;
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
