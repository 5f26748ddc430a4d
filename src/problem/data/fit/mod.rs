//! The loss of a linear model, with no intercept. Standardising is applied to the weights, so rows stay sparse.

mod classes;

use std::sync::Arc;

use super::keys::{L2, Loss, NONCONVEX, STANDARDIZE};
use super::prefetch::{self, CACHED_ENTRIES, prefetch};
use super::targets::targets;
use crate::dataset::Dataset;
use crate::math::eigen::Operator;
use crate::math::random::Stream;
use crate::math::sparse::{LazyPoint, WeightedRows};
use crate::math::vector::{add_scaled, dot};
use crate::problem::samples::draw_members;
use crate::problem::{Batch, Objective, SampleFunctions, Samples, Sampling, Scratch, Surface, Workload};
use crate::setting::{Choice, Values};

/// The largest third derivative of w²/(1 + w²).
const PENALTY_THIRD_DERIVATIVE: f64 = 4.67;
/// The rows that are worked on together. It changes no result.
const BLOCK: usize = 16;

pub struct Fit {
    data: Arc<Dataset>,
    /// y for each class.
    targets: Vec<f64>,
    loss: Loss,
    ridge: f64,
    penalty: f64,
    /// A feature is its entry times its scale, less its shift. Both are empty unless it is standardised.
    scales: Vec<f64>,
    shifts: Vec<f64>,
}

/// Rows, each with its share of a mean.
#[derive(Clone, Copy)]
enum Members<'a> {
    All { count: usize, share: f64 },
    Drawn(&'a [(usize, f64)]),
}

impl Members<'_> {
    fn len(self) -> usize {
        match self {
            Self::All { count, .. } => count,
            Self::Drawn(members) => members.len(),
        }
    }

    #[inline(always)]
    fn get(self, place: usize) -> (usize, f64) {
        match self {
            Self::All { share, .. } => (place, share),
            Self::Drawn(members) => members[place],
        }
    }

    fn iter(self) -> impl Iterator<Item = (usize, f64)> {
        (0..self.len()).map(move |place| self.get(place))
    }
}

impl Fit {
    /// From settings that have been checked against the data.
    pub fn build(data: Arc<Dataset>, values: &Values) -> (Arc<Self>, Surface, Sampling) {
        let (scales, shifts) =
            if values.flag(&STANDARDIZE) == Some(true) { standardiser(&data) } else { (Vec::new(), Vec::new()) };
        let fit = Arc::new(Self {
            targets: targets(&data, values).expect("the labels were checked"),
            loss: Loss::of(values).unwrap_or_default(),
            ridge: values.number(&L2).unwrap_or(0.0),
            penalty: values.number(&NONCONVEX).unwrap_or(0.0),
            scales,
            shifts,
            data,
        });
        // Every constant follows from the rows' lengths.
        let (mut means, mut longest, empty) = ([0.0; 3], 0.0_f64, dot(&fit.shifts, &fit.shifts));
        for (index, share) in fit.everyone().iter() {
            let mut grown = 0.0;
            for (j, value) in fit.data.matrix.row(index) {
                let value = value * fit.scales.get(j).unwrap_or(&1.0);
                grown += value * (value - 2.0 * fit.shifts.get(j).unwrap_or(&0.0));
            }
            let square = (empty + grown).max(0.0);
            means
                .iter_mut()
                .zip([square, square * square.sqrt(), square * square])
                .for_each(|(mean, power)| *mean += share * power);
            longest = longest.max(square);
        }
        let ([slope, curvature, third_derivative], stiffness) = (fit.loss.bounds(), fit.ridge + 2.0 * fit.penalty);
        let (smoothness, rho) = (
            (curvature * means[2].sqrt() + stiffness).max(1e-12),
            (third_derivative * means[1] + PENALTY_THIRD_DERIVATIVE * fit.penalty).max(1e-12),
        );
        let each_sample = Some([(curvature * longest + stiffness).max(1e-12), 2.0 * slope * longest.sqrt()]);
        let surface = Surface::new(fit.clone(), [smoothness, rho, 0.0], [[-1.0, 1.0]; 2]);
        let sampling = Sampling { samples: fit.clone(), smoothness, sigma: slope * means[0].sqrt(), rho, each_sample };
        (fit, surface, sampling)
    }

    fn everyone(&self) -> Members<'static> {
        let count = self.data.row_count();
        Members::All { count, share: 1.0 / count as f64 }
    }

    #[inline(always)]
    fn target(&self, index: usize) -> f64 {
        self.targets.as_slice()[self.data.matrix.rows.as_slice()[index].0 as usize]
    }

    /// A row's slope at the first margin less that at the second.
    #[inline(always)]
    fn slope_change(&self, index: usize, [here, there]: [f64; 2]) -> f64 {
        let target = self.target(index);
        self.loss.slope(here, target) - self.loss.slope(there, target)
    }

    /// A row's inner product with `w`, before the shifts.
    #[inline(always)]
    fn product(&self, index: usize, w: &[f64]) -> f64 {
        let row = self.data.matrix.row(index);
        if self.scales.is_empty() { row.dot(w) } else { row.scaled_dot(&self.scales, w) }
    }

    /// Gives each row's inner product with `w`.
    fn margins(&self, w: &[f64]) -> impl Fn(usize) -> f64 {
        let offset = self.offset(w);
        move |index| self.product(index, w) - offset
    }

    /// What the shifts take from every row's inner product with `w`.
    fn offset(&self, w: &[f64]) -> f64 {
        dot(&self.shifts, &w[..self.shifts.len()])
    }

    /// Adds to `out` each row times its share times a weight, which `weigh` makes of what `measure` finds. Each stage
    /// is done for a block of rows at a time, since a processor can overlap rows but not one row's stages.
    #[inline(always)]
    fn add_rows<const POINTS: usize>(
        &self,
        members: Members,
        out: &mut [f64],
        measure: impl Fn(usize) -> [f64; POINTS],
        weigh: impl Fn(usize, [f64; POINTS]) -> f64,
    ) {
        let (scales, mut total, mut block) = (self.scales.as_slice(), 0.0, [[0.0; POINTS]; BLOCK]);
        for first in (0..members.len()).step_by(BLOCK) {
            let block = &mut block[..BLOCK.min(members.len() - first)];
            for (place, slot) in block.iter_mut().enumerate() {
                *slot = measure(members.get(first + place).0);
            }
            for (place, slot) in block.iter_mut().enumerate() {
                let (index, share) = members.get(first + place);
                slot[0] = share * weigh(index, *slot);
            }
            for (place, slot) in block.iter().enumerate() {
                let (row, weight) = (self.data.matrix.row(members.get(first + place).0), slot[0]);
                total += weight;
                if scales.is_empty() { row.add_to(out, weight) } else { row.add_scaled_to(out, weight, scales) }
            }
        }
        add_scaled(out, -total, &self.shifts);
    }

    /// The non-convex penalty's slope at one weight.
    fn penalty_slope(&self, w: f64) -> f64 {
        self.penalty * 2.0 * w / ((1.0 + w * w) * (1.0 + w * w))
    }

    fn mean_value(&self, members: Members, x: &[f64]) -> f64 {
        let (offset, mut loss) = (self.offset(x), 0.0);
        for place in 0..members.len() {
            let (index, share) = members.get(place);
            loss += share * self.loss.value(self.product(index, x) - offset, self.target(index));
        }
        loss + self.ridge / 2.0 * dot(x, x) + self.penalty * x.iter().map(|w| w * w / (1.0 + w * w)).sum::<f64>()
    }

    fn mean_gradient(&self, members: Members, x: &[f64], out: &mut [f64]) {
        let offset = self.offset(x);
        out.fill(0.0);
        self.add_rows(
            members,
            out,
            |index| [self.product(index, x) - offset],
            |index, [z]| self.loss.slope(z, self.target(index)),
        );
        add_scaled(out, self.ridge, x);
        if self.penalty > 0.0 {
            out.iter_mut().zip(x).for_each(|(out, &w)| *out += self.penalty_slope(w));
        }
    }

    fn mean_hessian(&self, members: Members, x: &[f64]) -> Operator<'_> {
        let margin = self.margins(x);
        let curvatures: Vec<(usize, f64)> = members
            .iter()
            .map(|(index, share)| (index, share * self.loss.curvature(margin(index), self.target(index))))
            .collect();
        let own =
            |w: &f64| self.ridge + self.penalty * (2.0 - 6.0 * w * w) / ((1.0 + w * w) * (1.0 + w * w) * (1.0 + w * w));
        let diagonal: Vec<f64> = x.iter().map(own).collect();
        Box::new(move |v, out| {
            out.fill(0.0);
            let offset = self.offset(v);
            self.add_rows(
                Members::Drawn(&curvatures),
                out,
                |index| [self.product(index, v) - offset],
                |_, [along]| along,
            );
            out.iter_mut().zip(&diagonal).zip(v).for_each(|((out, diagonal), v)| *out += diagonal * v);
        })
    }
}

/// Each feature's scale and shift. A constant one becomes 0.
fn standardiser(data: &Dataset) -> (Vec<f64>, Vec<f64>) {
    let (count, entries) =
        (data.row_count() as f64, || data.matrix.indices.iter().map(|&j| j as usize).zip(&data.matrix.values));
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
        self.mean_value(self.everyone(), x)
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        self.mean_gradient(self.everyone(), x, out);
    }

    fn hessian(&self, x: &[f64]) -> Operator<'_> {
        self.mean_hessian(self.everyone(), x)
    }

    fn stored_numbers(&self) -> usize {
        self.data.matrix.values.len() + self.data.row_count()
    }
}

impl Samples for Fit {
    fn population(&self) -> Option<u64> {
        Some(self.data.row_count() as u64)
    }

    fn work(&self) -> Workload {
        Workload { full: self.data.row_count() as u64, batch: self.data.row_count() as u64 }
    }

    fn draw(&self, size: u64, stream: &mut Stream, batch: &mut Batch) {
        if size < prefetch::ROWS && self.stored_numbers() > CACHED_ENTRIES {
            if batch.prefetched < size {
                prefetch(&self.data.matrix, stream.clone());
                batch.prefetched = prefetch::ROWS;
            }
            batch.prefetched -= size;
        }
        draw_members(self.data.row_count(), size, stream, &mut batch.members);
    }

    fn gradient(&self, batch: &Batch, x: &[f64], out: &mut [f64]) {
        self.mean_gradient(Members::Drawn(&batch.members), x, out);
    }

    /// Both ends of a difference are multiples of the same rows, so each row is added once.
    fn add_difference(&self, batch: &Batch, x: &[f64], y: &[f64], v: &mut [f64], _: &mut Scratch) {
        let offsets = [self.offset(x), self.offset(y)];
        let margins = |index| [self.product(index, x) - offsets[0], self.product(index, y) - offsets[1]];
        self.add_rows(Members::Drawn(&batch.members), v, margins, |index, margins| self.slope_change(index, margins));
        if self.ridge > 0.0 {
            v.iter_mut().zip(x).zip(y).for_each(|((v, x), y)| *v += self.ridge * (x - y));
        }
        if self.penalty > 0.0 {
            v.iter_mut().zip(x).zip(y).for_each(|((v, &x), &y)| *v += self.penalty_slope(x) - self.penalty_slope(y));
        }
    }

    fn functions(&self) -> Option<&dyn SampleFunctions> {
        Some(self)
    }

    fn sparse_ridge(&self) -> Option<f64> {
        (self.scales.is_empty() && self.penalty == 0.0).then_some(self.ridge)
    }

    fn sparse_difference<'a>(&'a self, batch: &'a mut Batch, x: &LazyPoint) -> Option<WeightedRows<'a>> {
        let matrix = &self.data.matrix;
        for (index, weight) in &mut batch.members {
            *weight *= self.slope_change(*index, x.products(matrix.row(*index)));
        }
        Some(WeightedRows { matrix, weights: &batch.members })
    }
}

impl SampleFunctions for Fit {
    fn value(&self, batch: &Batch, x: &[f64]) -> f64 {
        self.mean_value(Members::Drawn(&batch.members), x)
    }

    fn hessian_vector(&self, batch: &Batch, x: &[f64], v: &[f64], out: &mut [f64]) {
        self.mean_hessian(Members::Drawn(&batch.members), x)(v, out);
    }
}
