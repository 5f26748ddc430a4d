//! Sparse rows, and a point that moves along them without touching its other coordinates.

/// The entries of a vector that are not 0.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub indices: &'a [u32],
    pub values: &'a [f64],
}

pub struct Entries<'a> {
    row: Row<'a>,
    next: usize,
}

/// Each entry's place and value, in order.
impl<'a> IntoIterator for Row<'a> {
    type Item = (usize, f64);
    type IntoIter = Entries<'a>;

    #[inline(always)]
    fn into_iter(self) -> Entries<'a> {
        // With equal lengths, one test serves both.
        Entries { row: Row { values: &self.values[..self.indices.len()], ..self }, next: 0 }
    }
}

impl Iterator for Entries<'_> {
    type Item = (usize, f64);

    #[inline(always)]
    fn next(&mut self) -> Option<(usize, f64)> {
        if self.next >= self.row.indices.len() {
            return None;
        }
        self.next += 1;
        Some((self.row.indices[self.next - 1] as usize, self.row.values[self.next - 1]))
    }
}

impl Row<'_> {
    #[inline(always)]
    pub fn dot(self, w: &[f64]) -> f64 {
        let mut sum = 0.0;
        for (j, value) in self {
            sum += value * w[j];
        }
        sum
    }

    /// The same, with each entry times its place's scale.
    #[inline(always)]
    pub fn scaled_dot(self, scales: &[f64], w: &[f64]) -> f64 {
        let mut sum = 0.0;
        for (j, value) in self {
            sum += value * scales[j] * w[j];
        }
        sum
    }

    /// `target += factor * self`.
    #[inline(always)]
    pub fn add_to(self, target: &mut [f64], factor: f64) {
        for (j, value) in self {
            target[j] += factor * value;
        }
    }

    /// The same, with each entry times its place's scale.
    #[inline(always)]
    pub fn add_scaled_to(self, target: &mut [f64], factor: f64, scales: &[f64]) {
        for (j, value) in self {
            target[j] += factor * (value * scales[j]);
        }
    }
}

/// Sparse rows, one after another, each with a tag.
#[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Matrix {
    /// For each row: its tag, and where its entries end. They are read together, so they share a cache line.
    pub rows: Vec<(u32, u32)>,
    /// The entries that are not 0: their columns, and their values.
    pub indices: Vec<u32>,
    pub values: Vec<f64>,
    /// Whether some entry may not be 1. Where all are, as with categories, every row reads the same few values, and so
    /// waits for a third as much memory.
    is_varied: bool,
}

impl Matrix {
    #[cfg(any(feature = "web", test))]
    pub fn new(rows: Vec<(u32, u32)>, indices: Vec<u32>, values: Vec<f64>) -> Self {
        Self { is_varied: values.iter().any(|&value| value != 1.0), rows, indices, values }
    }

    /// Adds an entry to the row that is being written, unless it is 0.
    pub fn push(&mut self, column: usize, value: f64) {
        if value != 0.0 {
            self.indices.push(column as u32);
            self.values.push(value);
            self.is_varied |= value != 1.0;
        }
    }

    pub fn end_row(&mut self, tag: u32) {
        self.rows.push((tag, self.indices.len() as u32));
    }

    pub fn push_row(&mut self, entries: impl IntoIterator<Item = (usize, f64)>, tag: u32) {
        entries.into_iter().for_each(|(column, value)| self.push(column, value));
        self.end_row(tag);
    }

    #[inline(always)]
    pub fn tag(&self, index: usize) -> usize {
        self.rows.as_slice()[index].0 as usize
    }

    #[inline(always)]
    pub fn row(&self, index: usize) -> Row<'_> {
        let rows = self.rows.as_slice();
        let (start, end) = (if index == 0 { 0 } else { rows[index - 1].1 as usize }, rows[index].1 as usize);
        let first = if self.is_varied { start } else { 0 };
        Row {
            indices: &self.indices.as_slice()[start..end],
            values: &self.values.as_slice()[first..first + (end - start)],
        }
    }
}

/// A sum of rows, each times its weight.
pub struct WeightedRows<'a> {
    pub matrix: &'a Matrix,
    /// Each row's index and weight.
    pub weights: &'a [(usize, f64)],
}

impl WeightedRows<'_> {
    #[inline(always)]
    pub fn for_each(&self, mut visit: impl FnMut(f64, Row)) {
        for &(index, weight) in self.weights {
            visit(weight, self.matrix.row(index));
        }
    }
}

/// Outside this range, a weight is multiplied into its vector before it can overflow or vanish.
const SAFE_WEIGHTS: std::ops::Range<f64> = 1e-30..1e30;

/// The point `base + β drift + α moves`. Pulling it towards the base, or moving it along the drift, changes only α and
/// β, so it takes the same time in any dimension.
#[derive(Clone, Default)]
pub struct LazyPoint {
    /// The base, the drift and the moves of each coordinate.
    parts: Vec<[f64; 3]>,
    /// β.
    drift_weight: f64,
    /// α.
    move_weight: f64,
    /// For each of the three vectors, a bound on the size of its entries.
    bounds: [f64; 3],
}

impl LazyPoint {
    /// Puts the point at a new base.
    pub fn reset(&mut self, base: &[f64], drift: &[f64]) {
        self.parts.clear();
        self.parts.extend(base.iter().zip(drift).map(|(&base, &drift)| [base, drift, 0.0]));
        // Sums, since a maximum would hide a NaN.
        let bound = |vector: &[f64]| vector.iter().map(|entry| entry.abs()).sum();
        (self.drift_weight, self.move_weight, self.bounds) = (0.0, 1.0, [bound(base), bound(drift), 0.0]);
    }

    /// `x = base + kept (x − base) + factor drift`.
    #[inline(always)]
    pub fn pull_and_drift(&mut self, kept: f64, factor: f64) {
        self.drift_weight = kept * self.drift_weight + factor;
        self.move_weight *= kept;
        if !SAFE_WEIGHTS.contains(&self.move_weight.abs()) {
            let weight = std::mem::replace(&mut self.move_weight, 1.0);
            self.parts.iter_mut().for_each(|[_, _, moves]| *moves *= weight);
            self.bounds[2] *= weight.abs();
        }
    }

    /// `x += factor row`.
    #[inline(always)]
    pub fn add_row(&mut self, factor: f64, row: Row) {
        let (factor, parts, mut size) = (factor / self.move_weight, self.parts.as_mut_slice(), 0.0);
        for (j, value) in row {
            parts[j][2] += factor * value;
            size += value.abs();
        }
        self.bounds[2] += factor.abs() * size;
    }

    /// A row's inner products with the point and with its base.
    #[inline(always)]
    pub fn products(&self, row: Row) -> [f64; 2] {
        let (parts, mut base, mut drift, mut moves) = (self.parts.as_slice(), 0.0, 0.0, 0.0);
        for (j, value) in row {
            let part = &parts[j];
            (base, drift, moves) = (base + value * part[0], drift + value * part[1], moves + value * part[2]);
        }
        [base + (self.drift_weight * drift + self.move_weight * moves), base]
    }

    /// Whether no coordinate can be larger in size than this. It may say no when none is.
    #[inline(always)]
    pub fn is_surely_within(&self, limit: f64) -> bool {
        let [base, drift, moves] = self.bounds;
        // The half allows for rounding.
        base + self.drift_weight.abs() * drift + self.move_weight.abs() * moves <= limit / 2.0
    }

    /// Writes out every coordinate. The point is left as it is, so looking changes no later bit.
    pub fn write(&self, x: &mut [f64]) {
        for (x, [base, drift, moves]) in x.iter_mut().zip(&self.parts) {
            *x = base + (self.drift_weight * drift + self.move_weight * moves);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_keep_their_values_whether_or_not_all_are_one() {
        let mut matrix = Matrix::new(vec![(0, 1), (0, 3)], vec![2, 0, 1], vec![1.0; 3]);
        let products = |matrix: &Matrix| [0, 1].map(|row| matrix.row(row).dot(&[1.0, 10.0, 100.0]));
        assert_eq!(products(&matrix), [100.0, 11.0]);
        assert_eq!(products(&Matrix::new(matrix.rows.clone(), vec![2, 0, 1], vec![1.0, 1.0, 3.0])), [100.0, 31.0]);
        matrix.push_row([(1, 5.0)], 0);
        assert_eq!((products(&matrix), matrix.row(2).values), ([100.0, 11.0], &[5.0][..]));
    }

    #[test]
    fn a_lazy_point_follows_its_recurrence_through_a_vanishing_weight() {
        let (row, mut point, mut x) = (Row { indices: &[1], values: &[2.0] }, LazyPoint::default(), [0.0; 2]);
        point.reset(&[1.0, 2.0], &[4.0, 8.0]);
        for (kept, want) in [(0.5, [2.0, 10.0]), (0.5, [2.5, 14.0]), (0.0, [2.0, 10.0]), (-1.0, [1.0, 2.0])] {
            point.pull_and_drift(kept, 0.25);
            point.add_row(3.0, row);
            point.write(&mut x);
            assert_eq!((x, point.products(row)), (want, [2.0 * want[1], 4.0]));
            assert!(point.is_surely_within(100.0) && !point.is_surely_within(want[1]));
        }
    }
}
