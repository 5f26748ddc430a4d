//! The smallest eigenvalue of a symmetric operator, from products alone. No dense matrix is ever formed.

use super::random::Stream;
use super::vector::{add_scaled, dot, normalise};

/// Writes the operator times the first slice into the second.
pub type Operator<'a> = Box<dyn Fn(&[f64], &mut [f64]) + 'a>;

pub const MOST_ITERATIONS: usize = 400;
const CHECK_EVERY: usize = 10;
/// Lanczos stops when ten more products move its answer by less than this share of the operator's size.
const TOLERANCE: f64 = 1e-10;
/// The same where products are dear. It takes some tens of them in any dimension.
const ROUGH_TOLERANCE: f64 = 1e-4;

/// The smallest eigenvalue: exact in two dimensions, by Lanczos otherwise. NaN if a product is not finite.
pub fn lowest_value(operator: &Operator, dim: usize) -> f64 {
    if dim == 2 {
        return lowest_in_plane(operator).0;
    }
    lanczos(operator, dim, TOLERANCE, |_| {}).lowest_value()
}

/// [`lowest_value`], which may be too high by a thousandth of the operator's size.
pub fn rough_lowest_value(operator: &Operator, dim: usize) -> f64 {
    lanczos(operator, dim, ROUGH_TOLERANCE, |_| {}).lowest_value()
}

/// A unit eigenvector of the smallest eigenvalue.
pub fn lowest_vector(operator: &Operator, dim: usize) -> Vec<f64> {
    if dim == 2 {
        return lowest_in_plane(operator).1.to_vec();
    }
    // A second pass rebuilds the basis, which would take `dim` times MOST_ITERATIONS numbers to keep.
    let mut weights = lanczos(operator, dim, TOLERANCE, |_| {}).lowest_vector().into_iter();
    let mut vector = vec![0.0; dim];
    lanczos(operator, dim, TOLERANCE, |basis| add_scaled(&mut vector, weights.next().unwrap_or(0.0), basis));
    normalise(&mut vector);
    vector
}

/// The entries a, b, c of a two-dimensional operator [[a, b], [b, c]].
pub fn entries_in_plane(operator: &Operator) -> [f64; 3] {
    let (mut first, mut second) = ([0.0; 2], [0.0; 2]);
    operator(&[1.0, 0.0], &mut first);
    operator(&[0.0, 1.0], &mut second);
    [first[0], first[1], second[1]]
}

/// Both eigenvalues of [[a, b], [b, c]], the smaller first.
pub fn values_in_plane([a, b, c]: [f64; 3]) -> [f64; 2] {
    let radius = libm::hypot((a - c) / 2.0, b);
    [(a + c) / 2.0 - radius, (a + c) / 2.0 + radius]
}

fn lowest_in_plane(operator: &Operator) -> (f64, [f64; 2]) {
    let entries @ [a, b, c] = entries_in_plane(operator);
    let value = values_in_plane(entries)[0];
    let mut vector = if a <= c { [c - value, -b] } else { [-b, a - value] };
    if normalise(&mut vector) == 0.0 {
        vector = [1.0, 0.0];
    }
    (value, vector)
}

/// Runs Lanczos from a fixed start, showing each basis vector to `visit`. The basis is not kept orthogonal:
/// that only adds copies of eigenvalues that have already converged.
fn lanczos(operator: &Operator, dim: usize, tolerance: f64, mut visit: impl FnMut(&[f64])) -> Tridiagonal {
    let mut current = Stream::new(0, "probe", "lanczos").direction(dim, 1.0);
    let (mut previous, mut next) = (vec![0.0; dim], vec![0.0; dim]);
    let mut matrix = Tridiagonal { diagonal: Vec::new(), beside: Vec::new() };
    let (mut size, mut last_answer) = (0.0_f64, f64::INFINITY);
    loop {
        visit(&current);
        operator(&current, &mut next);
        add_scaled(&mut next, -matrix.beside.last().unwrap_or(&0.0), &previous);
        let alpha = dot(&next, &current);
        add_scaled(&mut next, -alpha, &current);
        let beta = normalise(&mut next);
        matrix.diagonal.push(alpha);
        size = size.max(alpha.abs()).max(beta);
        if !beta.is_finite() || beta <= TOLERANCE * size || matrix.diagonal.len() == MOST_ITERATIONS {
            return matrix;
        }
        if matrix.diagonal.len().is_multiple_of(CHECK_EVERY) {
            let answer = matrix.lowest_value();
            if last_answer - answer <= tolerance * size {
                return matrix;
            }
            last_answer = answer;
        }
        matrix.beside.push(beta);
        std::mem::swap(&mut previous, &mut current);
        std::mem::swap(&mut current, &mut next);
    }
}

struct Tridiagonal {
    diagonal: Vec<f64>,
    beside: Vec<f64>,
}

impl Tridiagonal {
    /// The pivots of the matrix less `shift`. All are positive exactly when `shift` is below every eigenvalue.
    fn pivots(&self, shift: f64) -> impl Iterator<Item = f64> {
        let beside = std::iter::once(&0.0).chain(&self.beside);
        self.diagonal.iter().zip(beside).scan(1.0, move |pivot, (diagonal, beside)| {
            *pivot = diagonal - shift - beside * beside / *pivot;
            Some(*pivot)
        })
    }

    fn radius(&self) -> f64 {
        3.0 * self.diagonal.iter().chain(&self.beside).fold(0.0_f64, |most, entry| most.max(entry.abs()))
    }

    fn lowest_value(&self) -> f64 {
        if self.diagonal.iter().any(|entry| !entry.is_finite()) {
            return f64::NAN;
        }
        let (mut low, mut high) = (-self.radius(), self.radius());
        for _ in 0..54 {
            let middle = (low + high) / 2.0;
            *(if self.pivots(middle).all(|pivot| pivot > 0.0) { &mut low } else { &mut high }) = middle;
        }
        high
    }

    /// Inverse iteration, just below the smallest eigenvalue.
    fn lowest_vector(&self) -> Vec<f64> {
        let pivots: Vec<f64> = self.pivots(self.lowest_value() - 1e-12 * self.radius() - 1e-100).collect();
        let mut vector = vec![0.0; pivots.len()];
        vector[0] = 1.0;
        for _ in 0..3 {
            for i in 1..vector.len() {
                vector[i] -= self.beside[i - 1] / pivots[i - 1] * vector[i - 1];
            }
            for i in (0..vector.len()).rev() {
                let carried = self.beside.get(i).map_or(0.0, |beside| beside * vector[i + 1]);
                vector[i] = (vector[i] - carried) / pivots[i];
            }
            normalise(&mut vector);
        }
        vector
    }
}

#[cfg(test)]
mod tests {
    use nalgebra::DMatrix;

    use super::*;

    #[test]
    fn agrees_with_a_dense_solver() {
        for dim in [1, 2, 3, 5, 12, 40, 90] {
            for seed in 0..5 {
                let mut entries = vec![0.0; dim * dim];
                Stream::new(seed, "test", "").fill_normal(&mut entries);
                let half = DMatrix::from_vec(dim, dim, entries);
                let matrix = &half + half.transpose();
                let operator: Operator = Box::new(|v, out| {
                    for (row, out) in out.iter_mut().enumerate() {
                        *out = dot(matrix.column(row).as_slice(), v);
                    }
                });
                let want = matrix.symmetric_eigenvalues().min();
                assert!((lowest_value(&operator, dim) - want).abs() < 1e-7, "dim {dim}");
                let (vector, mut image) = (lowest_vector(&operator, dim), vec![0.0; dim]);
                operator(&vector, &mut image);
                assert!((dot(&vector, &image) - want).abs() < 1e-6, "dim {dim}");
            }
        }
    }

    #[test]
    fn survives_zero_and_nan() {
        assert_eq!(lowest_value(&(Box::new(|_: &[f64], out: &mut [f64]| out.fill(0.0)) as Operator), 7), 0.0);
        assert!(lowest_value(&(Box::new(|_: &[f64], out: &mut [f64]| out.fill(f64::NAN)) as Operator), 7).is_nan());
    }

    #[test]
    fn a_rough_value_is_close_and_takes_no_more_products_in_ten_times_the_dimension() {
        let products = [1000, 10_000].map(|dim| {
            // Eigenvalues crowd towards 0 from 1, as a wide table's do.
            let count = std::cell::Cell::new(0);
            let operator: Operator = Box::new(|v, out| {
                count.set(count.get() + 1);
                for (i, (out, v)) in out.iter_mut().zip(v).enumerate() {
                    *out = (i * i) as f64 / (dim * dim) as f64 * v;
                }
            });
            assert!((0.0..1e-3).contains(&rough_lowest_value(&operator, dim)));
            count.get()
        });
        assert!(products[1] <= products[0] + CHECK_EVERY && products[1] <= 80, "{products:?}");
    }
}
