//! What a model makes of a data set's classes.

use super::Fit;
use crate::problem::Classifier;
use crate::text::quote;

/// The most rows that a picture shows.
const MOST_SHOWN: usize = 1200;

impl Fit {
    pub fn is_classifier(&self) -> bool {
        self.targets.iter().all(|y| y.abs() == 1.0)
    }

    /// The share of rows on their own side of the boundary; one on it counts a half.
    pub fn accuracy(&self, x: &[f64]) -> f64 {
        let margin = self.margins(x);
        let score = |index: usize| {
            Some(margin(index) * self.target(index))
                .filter(|&side| side != 0.0)
                .map_or(0.5, |side| f64::from(side > 0.0))
        };
        (0..self.data.row_count()).map(score).sum::<f64>() / self.data.row_count() as f64
    }
}

impl Classifier for Fit {
    fn side_name(&self, is_positive: bool) -> String {
        let mut classes = self.data.classes.iter().zip(&self.targets).filter(|(_, y)| (**y > 0.0) == is_positive);
        match (classes.next(), classes.next()) {
            (Some((only, _)), None) => quote(&only.name),
            _ => "the rest".into(),
        }
    }

    fn feature_names(&self) -> [String; 2] {
        let columns = self.data.columns.iter().enumerate();
        let mut names = columns.filter(|(column, _)| Some(*column) != self.data.label).map(|(_, name)| name.clone());
        let how = if self.scales.is_empty() { "" } else { ", standardised" };
        [1, 2].map(|number| names.next().unwrap_or(format!("feature {number}")) + how)
    }

    fn scatter(&self) -> Vec<([f64; 2], bool)> {
        let mut unit = [vec![0.0; self.data.features], vec![0.0; self.data.features]];
        (0..self.data.features.min(2)).for_each(|axis| unit[axis][axis] = 1.0);
        let [across, up] = [self.margins(&unit[0]), self.margins(&unit[1])];
        // An odd stride, so that classes which alternate are both shown.
        let rows = (0..self.data.row_count()).step_by(self.data.row_count().div_ceil(MOST_SHOWN) | 1);
        rows.map(|index| ([across(index), up(index)], self.target(index) > 0.0)).collect()
    }
}
