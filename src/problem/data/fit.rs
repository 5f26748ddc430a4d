//! The loss of a linear model, with no intercept. Standardising is applied to the weights, so rows stay sparse.

use std::sync::Arc;

use libm::{exp, log1p};

use super::{Dataset, L2, LOSS, NONCONVEX, STANDARDIZE};
use crate::math::eigen::Operator;
use crate::math::random::Stream;
use crate::math::vector::dot;
use crate::problem::{Batch, Objective, SampleFunctions, Samples, Sampling, Surface, draw_members};
use crate::setting::{Values, quote};

/// The largest third derivative of w²/(1 + w²).
const PENALTY_TWIST: f64 = 4.67;
/// The most rows that a picture shows.
const MOST_SHOWN: usize = 1200;

#[derive(Clone, Copy)]
enum Loss {
    Logistic,
    Sigmoid,
    Robust,
}

impl Loss {
    fn value(self, z: f64, y: f64) -> f64 {
        match self {
            Self::Logistic => (-y * z).max(0.0) + log1p(exp(-z.abs())),
            Self::Sigmoid => 1.0 / (1.0 + exp(y * z)),
            Self::Robust => log1p((z - y) * (z - y) / 2.0),
        }
    }

    /// The first two derivatives in z.
    fn derivatives(self, z: f64, y: f64) -> [f64; 2] {
        if let Self::Robust = self {
            let (residual, width) = (z - y, 1.0 + (z - y) * (z - y) / 2.0);
            return [residual / width, (2.0 - width) / (width * width)];
        }
        let miss = 1.0 / (1.0 + exp(y * z));
        let spread = miss * (1.0 - miss);
        if let Self::Logistic = self { [-y * miss, spread] } else { [-y * spread, spread * (1.0 - 2.0 * miss)] }
    }

    /// Bounds on the first three derivatives.
    fn bounds(self) -> [f64; 3] {
        match self {
            Self::Logistic => [1.0, 0.25, 0.0963],
            Self::Sigmoid => [0.25, 0.0963, 0.125],
            Self::Robust => [0.708, 1.0, 1.031],
        }
    }
}

pub struct Fit {
    data: Arc<Dataset>,
    /// y for each class.
    targets: Vec<f64>,
    loss: Loss,
    ridge: f64,
    penalty: f64,
    /// A feature is its entry times its scale, less its shift.
    scales: Vec<f64>,
    shifts: Vec<f64>,
}

/// Rows, each with its share of a mean.
type Members<'a> = &'a mut dyn Iterator<Item = (usize, f64)>;

impl Fit {
    /// From settings that have been checked against the data.
    pub(in crate::problem) fn build(data: Arc<Dataset>, values: &Values) -> (Arc<Self>, Surface, Sampling) {
        let (scales, shifts) = if values.flag(&STANDARDIZE) == Some(true) {
            standardiser(&data)
        } else {
            (vec![1.0; data.features], vec![0.0; data.features])
        };
        let fit = Arc::new(Self {
            targets: data.targets(values).expect("the labels were checked"),
            loss: match values.text(&LOSS) {
                Some("sigmoid") => Loss::Sigmoid,
                Some("robust") => Loss::Robust,
                _ => Loss::Logistic,
            },
            ridge: values.number(&L2).unwrap_or(0.0),
            penalty: values.number(&NONCONVEX).unwrap_or(0.0),
            scales,
            shifts,
            data,
        });
        // Every constant follows from the rows' lengths.
        let (mut means, mut longest, empty) = ([0.0; 3], 0.0_f64, dot(&fit.shifts, &fit.shifts));
        for (index, share) in fit.everyone() {
            let grown =
                |(j, value): (usize, f64)| value * fit.scales[j] * (value * fit.scales[j] - 2.0 * fit.shifts[j]);
            let square = (empty + fit.data.row(index).map(grown).sum::<f64>()).max(0.0);
            means
                .iter_mut()
                .zip([square, square * square.sqrt(), square * square])
                .for_each(|(mean, power)| *mean += share * power);
            longest = longest.max(square);
        }
        let ([slope, bend, twist], stiffness) = (fit.loss.bounds(), fit.ridge + 2.0 * fit.penalty);
        let (smoothness, rho) = (
            (bend * means[2].sqrt() + stiffness).max(1e-12),
            (twist * means[1] + PENALTY_TWIST * fit.penalty).max(1e-12),
        );
        let each_sample = Some([(bend * longest + stiffness).max(1e-12), 2.0 * slope * longest.sqrt()]);
        let surface = Surface {
            objective: fit.clone(),
            smoothness,
            rho,
            floor: 0.0,
            region: Vec::new(),
            window: [[-1.0, 1.0]; 2],
            is_estimated: false,
        };
        (
            fit.clone(),
            surface,
            Sampling { samples: Box::new(fit), smoothness, sigma: slope * means[0].sqrt(), rho, each_sample },
        )
    }

    /// The numbers that one pass over the data reads.
    pub fn entries(&self) -> usize {
        self.data.values.len() + self.data.row_count()
    }

    fn everyone(&self) -> impl Iterator<Item = (usize, f64)> + use<> {
        let count = self.data.row_count();
        (0..count).map(move |index| (index, 1.0 / count as f64))
    }

    fn target(&self, index: usize) -> f64 {
        self.targets[self.data.rows[index].0 as usize]
    }

    /// Gives each row's inner product with `w`.
    fn margins(&self, w: &[f64]) -> impl Fn(usize) -> f64 {
        let offset = dot(&self.shifts, w);
        move |index| self.data.row(index).map(|(j, value)| value * self.scales[j] * w[j]).sum::<f64>() - offset
    }

    /// Sets `out` to the rows' sum with these weights.
    fn combine(&self, weighted: Members, out: &mut [f64]) {
        out.fill(0.0);
        let mut total = 0.0;
        for (index, weight) in weighted {
            total += weight;
            self.data.row(index).for_each(|(j, value)| out[j] += weight * value);
        }
        out.iter_mut()
            .zip(&self.scales)
            .zip(&self.shifts)
            .for_each(|((out, scale), shift)| *out = *out * scale - total * shift);
    }

    fn mean_value(&self, members: Members, x: &[f64]) -> f64 {
        let margin = self.margins(x);
        let loss: f64 = members.map(|(index, share)| share * self.loss.value(margin(index), self.target(index))).sum();
        loss + self.ridge / 2.0 * dot(x, x) + self.penalty * x.iter().map(|w| w * w / (1.0 + w * w)).sum::<f64>()
    }

    fn mean_gradient(&self, members: Members, x: &[f64], out: &mut [f64]) {
        let margin = self.margins(x);
        self.combine(
            &mut members
                .map(|(index, share)| (index, share * self.loss.derivatives(margin(index), self.target(index))[0])),
            out,
        );
        crate::math::vector::add_scaled(out, self.ridge, x);
        if self.penalty > 0.0 {
            out.iter_mut().zip(x).for_each(|(out, w)| *out += self.penalty * 2.0 * w / ((1.0 + w * w) * (1.0 + w * w)));
        }
    }

    fn mean_hessian(&self, members: Members, x: &[f64]) -> Operator<'_> {
        let margin = self.margins(x);
        let bends: Vec<(usize, f64)> = members
            .map(|(index, share)| (index, share * self.loss.derivatives(margin(index), self.target(index))[1]))
            .collect();
        let own =
            |w: &f64| self.ridge + self.penalty * (2.0 - 6.0 * w * w) / ((1.0 + w * w) * (1.0 + w * w) * (1.0 + w * w));
        let diagonal: Vec<f64> = x.iter().map(own).collect();
        Box::new(move |v, out| {
            let along = self.margins(v);
            self.combine(&mut bends.iter().map(|&(index, bend)| (index, bend * along(index))), out);
            out.iter_mut().zip(&diagonal).zip(v).for_each(|((out, diagonal), v)| *out += diagonal * v);
        })
    }

    pub fn is_classifier(&self) -> bool {
        self.targets.iter().all(|y| y.abs() == 1.0)
    }

    /// What the classes on one side of the boundary are called.
    pub fn side_name(&self, is_positive: bool) -> String {
        let mut classes = self.data.classes.iter().zip(&self.targets).filter(|(_, y)| (**y > 0.0) == is_positive);
        match (classes.next(), classes.next()) {
            (Some((only, _)), None) => quote(&only.name),
            _ => "the rest".into(),
        }
    }

    /// The share of rows on their own side of the boundary; one on it counts a half. `None` for a regression.
    pub fn accuracy(&self, x: &[f64]) -> Option<f64> {
        let margin = self.margins(x);
        let score = |index: usize| {
            Some(margin(index) * self.target(index))
                .filter(|&side| side != 0.0)
                .map_or(0.5, |side| f64::from(side > 0.0))
        };
        self.is_classifier().then(|| (0..self.data.row_count()).map(score).sum::<f64>() / self.data.row_count() as f64)
    }

    /// Evenly chosen rows: their first two features as the model sees them, and whether they are positive.
    pub fn scatter(&self) -> Vec<([f64; 2], bool)> {
        let mut unit = [vec![0.0; self.data.features], vec![0.0; self.data.features]];
        (0..self.data.features.min(2)).for_each(|axis| unit[axis][axis] = 1.0);
        let [across, up] = [self.margins(&unit[0]), self.margins(&unit[1])];
        // An odd stride, so that classes which alternate are both shown.
        let rows = (0..self.data.row_count()).step_by(self.data.row_count().div_ceil(MOST_SHOWN) | 1);
        rows.map(|index| ([across(index), up(index)], self.target(index) > 0.0)).collect()
    }
}

/// Each feature's scale and shift. A constant one becomes 0.
fn standardiser(data: &Dataset) -> (Vec<f64>, Vec<f64>) {
    let (count, entries) = (data.row_count() as f64, || data.indices.iter().map(|&j| j as usize).zip(&data.values));
    let mut means = vec![0.0; data.features];
    entries().for_each(|(j, value)| means[j] += value);
    means.iter_mut().for_each(|mean| *mean /= count);
    let (mut squares, mut zeros) = (vec![0.0; data.features], vec![count; data.features]);
    entries().for_each(|(j, value)| {
        (squares[j], zeros[j]) = (squares[j] + (value - means[j]) * (value - means[j]), zeros[j] - 1.0)
    });
    let standard = |j: usize| {
        let deviation = ((squares[j] + zeros[j] * means[j] * means[j]) / count).sqrt();
        if deviation > 1e-10 * means[j].abs() { (1.0 / deviation, means[j] / deviation) } else { (0.0, 0.0) }
    };
    (0..data.features).map(standard).unzip()
}

impl Objective for Fit {
    fn value(&self, x: &[f64]) -> f64 {
        self.mean_value(&mut self.everyone(), x)
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        self.mean_gradient(&mut self.everyone(), x, out);
    }

    fn hessian(&self, x: &[f64]) -> Operator<'_> {
        self.mean_hessian(&mut self.everyone(), x)
    }
}

impl Samples for Arc<Fit> {
    fn population(&self) -> Option<u64> {
        Some(self.data.row_count() as u64)
    }

    fn work(&self, size: Option<u64>) -> u64 {
        size.unwrap_or(u64::MAX).min(self.data.row_count() as u64)
    }

    fn draw(&self, size: u64, stream: &mut Stream, batch: &mut Batch) {
        draw_members(self.data.row_count(), size, stream, &mut batch.members);
    }

    fn gradient(&self, batch: &Batch, x: &[f64], out: &mut [f64]) {
        self.mean_gradient(&mut batch.members.iter().copied(), x, out);
    }

    fn functions(&self) -> Option<&dyn SampleFunctions> {
        Some(self)
    }
}

impl SampleFunctions for Arc<Fit> {
    fn value(&self, batch: &Batch, x: &[f64]) -> f64 {
        self.mean_value(&mut batch.members.iter().copied(), x)
    }

    fn hessian_vector(&self, batch: &Batch, x: &[f64], v: &[f64], out: &mut [f64]) {
        self.mean_hessian(&mut batch.members.iter().copied(), x)(v, out);
    }
}
