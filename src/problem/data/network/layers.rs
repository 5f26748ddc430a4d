//! The shape of a network, and its passes over a block of rows. With no hidden layer it is a linear model.

use std::ops::Range;

use crate::math::block::{
    Columns, Lanes, OuterProducts, WIDTH, add_product, add_transposed_product, apply_tanh, lanes, total,
};
use crate::math::random::Stream;
use crate::math::sparse::Matrix;
use crate::math::vector::{add_scaled, dot, scale};
use crate::problem::data::rows::Scaling;

#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Layers {
    /// The features, the hidden layers' widths, and the outputs.
    pub widths: Vec<usize>,
    pub has_biases: bool,
    pub scaling: Scaling,
}

/// Where one layer's coordinates are.
pub struct Span {
    pub weights: Range<usize>,
    pub biases: Range<usize>,
}

/// For each layer, one [`Lanes`] for each of its units.
pub type Units = Vec<Vec<Lanes>>;

/// A block of rows, column by column.
pub struct Block {
    /// The columns in which any of the rows has an entry are the first so many of `indices`.
    count: usize,
    indices: Vec<usize>,
    /// For each feature, its column, and whether it is among those.
    values: Vec<Lanes>,
    is_listed: Vec<bool>,
    /// 0, 1, 2 and so on: the columns of a hidden layer.
    counting: Vec<usize>,
}

impl Layers {
    pub fn spans(&self) -> impl Iterator<Item = Span> {
        self.widths.windows(2).scan(0, |next, pair| {
            let weights = *next..*next + pair[0] * pair[1];
            *next = weights.end + if self.has_biases { pair[1] } else { 0 };
            Some(Span { biases: weights.end..*next, weights })
        })
    }

    pub fn dim(&self) -> usize {
        self.spans().last().map_or(0, |span| span.biases.end)
    }

    pub fn is_linear(&self) -> bool {
        self.widths.len() == 2
    }

    /// A linear model starts at 0. A network's weights are normal, with variance 1 over their unit's inputs.
    pub fn start(&self, seed: u64) -> Vec<f64> {
        let (mut x, mut stream) = (vec![0.0; self.dim()], Stream::new(seed, "problem", "weights"));
        for (span, &inputs) in self.spans().zip(&self.widths).filter(|_| !self.is_linear()) {
            stream.fill_normal(&mut x[span.weights.clone()]);
            scale(&mut x[span.weights], 1.0 / (inputs as f64).sqrt());
        }
        x
    }

    pub fn units(&self) -> Units {
        self.widths[1..].iter().map(|&width| vec![[0.0; WIDTH]; width]).collect()
    }

    pub fn block(&self) -> Block {
        let widest = self.widths[1..].iter().copied().max().unwrap_or(0);
        Block {
            count: 0,
            indices: vec![0; self.widths[0] + 1],
            values: vec![[0.0; WIDTH]; self.widths[0]],
            is_listed: vec![false; self.widths[0]],
            counting: (0..widest).collect(),
        }
    }

    /// Makes the block hold these rows.
    pub fn load(&self, block: &mut Block, matrix: &Matrix, rows: &[usize]) {
        let (indices, values) = (block.indices.as_mut_slice(), block.values.as_mut_slice());
        let (is_listed, scales, mut count) = (&mut block.is_listed[..values.len()], self.scaling.scales.as_slice(), 0);
        for &j in &indices[..block.count] {
            (values[j], is_listed[j]) = (lanes!(_lane => 0.0), false);
        }
        for (lane, &row) in rows.iter().enumerate() {
            for (j, value) in matrix.row(row) {
                values[j][lane % WIDTH] = if scales.is_empty() { value } else { value * scales[j] };
                // A branch here would often be mispredicted. So `indices` has a place to spare.
                indices[count] = j;
                count += usize::from(!is_listed[j]);
                is_listed[j] = true;
            }
        }
        block.count = count;
    }

    /// The layers with these coordinates.
    pub fn at<'a>(&'a self, x: &'a [f64]) -> Weights<'a> {
        let layer = |(index, span): (usize, Span)| {
            let (weights, mut offsets) = (&x[span.weights], x[span.biases].to_vec());
            offsets.resize(self.widths[index + 1], 0.0);
            if index == 0 && !self.scaling.shifts.is_empty() {
                let rows = weights.chunks(self.widths[0]);
                offsets.iter_mut().zip(rows).for_each(|(offset, row)| *offset -= dot(row, &self.scaling.shifts));
            }
            (weights, offsets)
        };
        Weights(self.spans().enumerate().map(layer).collect())
    }
}

/// For each layer its weights, and what each unit gets from a row of zeros.
pub struct Weights<'a>(Vec<(&'a [f64], Vec<f64>)>);

impl Block {
    /// A layer's inputs: the rows, or the units before it.
    fn inputs<'a>(&'a self, units: &'a [Vec<Lanes>], layer: usize) -> Columns<'a> {
        match layer.checked_sub(1) {
            None => Columns { indices: &self.indices[..self.count], values: &self.values },
            Some(before) => self.all_of(&units[before]),
        }
    }

    fn all_of<'a>(&'a self, units: &'a [Lanes]) -> Columns<'a> {
        Columns { indices: &self.counting[..units.len()], values: units }
    }
}

impl Weights<'_> {
    /// Sets `out` to a layer's sums.
    fn sums(&self, layer: usize, inputs: Columns, out: &mut [Lanes]) {
        let (weights, offsets) = &self.0[layer];
        out.iter_mut().zip(offsets).for_each(|(out, &offset)| *out = [offset; WIDTH]);
        add_product(out, weights, inputs);
    }

    pub fn forward(&self, block: &Block, units: &mut Units) {
        for layer in 0..units.len() {
            let (before, rest) = units.split_at_mut(layer);
            self.sums(layer, block.inputs(before, layer), &mut rest[0]);
            if let [hidden, _, ..] = rest {
                apply_tanh(hidden);
            }
        }
    }

    /// How fast each unit moves, as the coordinates move along `direction`.
    pub fn forward_moves(&self, direction: &Self, block: &Block, units: &Units, moves: &mut Units) {
        for layer in 0..units.len() {
            let (before, rest) = moves.split_at_mut(layer);
            direction.sums(layer, block.inputs(units, layer), &mut rest[0]);
            if layer > 0 {
                add_product(&mut rest[0], self.0[layer].0, block.inputs(before, layer));
            }
            if let [hidden, _, ..] = rest {
                through_tanh(hidden, &units[layer]);
            }
        }
    }

    /// From the loss's derivatives in the outputs, to those in every unit's sum.
    pub fn backward(&self, block: &Block, units: &Units, deltas: &mut Units) {
        for layer in (1..units.len()).rev() {
            let (before, rest) = deltas.split_at_mut(layer);
            before[layer - 1].fill([0.0; WIDTH]);
            add_transposed_product(&mut before[layer - 1], self.0[layer].0, block.all_of(&rest[0]));
            through_tanh(&mut before[layer - 1], &units[layer - 1]);
        }
    }

    /// How fast those derivatives move. `moves` are the units'.
    pub fn backward_moves(
        &self,
        direction: &Self,
        block: &Block,
        [units, moves, deltas]: [&Units; 3],
        delta_moves: &mut Units,
    ) {
        for layer in (1..units.len()).rev() {
            let (before, rest) = delta_moves.split_at_mut(layer);
            let out = &mut before[layer - 1];
            out.fill([0.0; WIDTH]);
            add_transposed_product(out, self.0[layer].0, block.all_of(&rest[0]));
            add_transposed_product(out, direction.0[layer].0, block.all_of(&deltas[layer]));
            through_tanh(out, &units[layer - 1]);
            // The slope 1 − h² moves too.
            let mut pulled = vec![[0.0; WIDTH]; out.len()];
            add_transposed_product(&mut pulled, self.0[layer].0, block.all_of(&deltas[layer]));
            for (unit, out) in out.iter_mut().enumerate() {
                let (h, moved, pulled) = (&units[layer - 1][unit], &moves[layer - 1][unit], &pulled[unit]);
                *out = lanes!(i => out[i] - 2.0 * h[i] * moved[i] * pulled[i]);
            }
        }
    }
}

fn through_tanh(rates: &mut [Lanes], outputs: &[Lanes]) {
    for (rate, h) in rates.iter_mut().zip(outputs) {
        *rate = lanes!(i => rate[i] * (1.0 - h[i] * h[i]));
    }
}

/// A derivative in the coordinates, summed over blocks.
pub struct Derivative<'a> {
    layers: &'a Layers,
    spans: Vec<Span>,
    out: &'a mut [f64],
    /// For each layer's weights.
    products: Vec<OuterProducts>,
    /// The sum of each first-layer unit's deltas, which the shifts multiply.
    totals: Vec<f64>,
}

impl<'a> Derivative<'a> {
    pub fn new(layers: &'a Layers, out: &'a mut [f64]) -> Self {
        layers.spans().for_each(|span| out[span.biases].fill(0.0));
        let products = layers.widths.windows(2).map(|pair| OuterProducts::new(pair[1], pair[0])).collect();
        Self { layers, spans: layers.spans().collect(), out, products, totals: vec![0.0; layers.widths[1]] }
    }

    /// Adds each layer's deltas times its inputs.
    pub fn add(&mut self, block: &Block, units: &Units, deltas: &Units) {
        let add_totals = |out: &mut [f64], deltas: &[Lanes]| {
            out.iter_mut().zip(deltas).for_each(|(out, &delta)| *out += total(delta))
        };
        for (layer, span) in self.spans.iter().enumerate() {
            self.products[layer].add(&deltas[layer], block.inputs(units, layer));
            add_totals(&mut self.out[span.biases.clone()], &deltas[layer]);
        }
        add_totals(&mut self.totals, &deltas[0]);
    }

    /// Adds the deltas times how fast their inputs move. Rows do not move, and nor does a bias's input.
    pub fn add_moves(&mut self, block: &Block, moves: &Units, deltas: &Units) {
        for (layer, products) in self.products.iter_mut().enumerate().skip(1) {
            products.add(&deltas[layer], block.inputs(moves, layer));
        }
    }

    pub fn finish(self) {
        for (span, products) in self.spans.into_iter().zip(&self.products) {
            products.write(&mut self.out[span.weights]);
        }
        for (row, total) in self.out.chunks_mut(self.layers.widths[0]).zip(self.totals) {
            add_scaled(row, -total, &self.layers.scaling.shifts);
        }
    }
}
