//! The paper's Figure 1, reconstructed from its formulas. Nothing here is run.
//!
//! With n = (1/ε)^x, every cost is (1/ε)^y: a sum of terms becomes the largest exponent, and a choice the smallest.

use super::figure::{Axis, Figure, Series};
use super::frame::Scale;
use super::style::Look;

/// The steps in x. Every corner of every curve is at a multiple of a twelfth.
const PARTS: u32 = 36;
const WIDEST: f64 = 3.0;

pub struct Bound {
    pub name: &'static str,
    look: usize,
    exponent: fn(f64) -> f64,
}

const PLAIN: fn(f64) -> f64 = |x| (x + 2.0).min(4.0);
const ACCELERATED: fn(f64) -> f64 = |x| (x + 1.5).max(0.75 * x + 1.75);

pub static FIRST_ORDER: [Bound; 3] = [
    Bound { name: "SPIDER-SFO", look: 0, exponent: |x| x.max(x / 2.0 + 2.0).min(3.0) },
    Bound { name: "SVRG / SCSG", look: 2, exponent: |x| x.max(2.0 * x / 3.0 + 2.0).min(10.0 / 3.0) },
    Bound { name: "GD / SGD", look: 3, exponent: PLAIN },
];

/// With δ = √ε. The last is only sketched in the paper's section 3.3.
pub static SECOND_ORDER: [Bound; 6] = [
    // Table 1's entry, √n/ε², holds only for n ≥ 1/ε. This is min(n + √n/ε² + ε^−2.5, ε^−3).
    Bound { name: "SPIDER-SFO⁺", look: 1, exponent: |x| x.max(x / 2.0 + 2.0).clamp(2.5, 3.0) },
    Bound { name: "Neon + FastCubic / CDHS", look: 4, exponent: |x| ACCELERATED(x).min(3.5) },
    Bound { name: "Neon + SVRG / SCSG / Natasha2", look: 2, exponent: |x| (x + 1.5).max(2.0 * x / 3.0 + 2.0).min(3.5) },
    Bound { name: "Perturbed AGD", look: 5, exponent: |x| x + 1.75 },
    Bound { name: "Perturbed or Neon + GD / SGD", look: 3, exponent: PLAIN },
    Bound {
        name: "SPIDER-SFO⁺ with momentum (not run)",
        look: 6,
        exponent: |x| ACCELERATED(x).min(x / 2.0 + 2.0).max(x.max(0.75 * x + 0.25).min(1.0) + 1.5).min(3.0),
    },
];

fn grid() -> impl Iterator<Item = f64> {
    (0..=PARTS).map(|part| WIDEST * f64::from(part) / f64::from(PARTS))
}

pub fn figure(bounds: &[Bound]) -> Figure {
    let series = |(index, bound): (usize, &Bound)| {
        let lies_under_another =
            bounds[..index].iter().any(|other| (other.exponent)(WIDEST) == (bound.exponent)(WIDEST));
        let points = grid().map(|x| [x, (bound.exponent)(x)]).collect();
        Series {
            width: Some(if lies_under_another { 7.0 } else { 2.4 }),
            // More names than these would not fit beside lines that end together, so a legend has them.
            end_label: if bounds.len() <= 3 { bound.name.into() } else { String::new() },
            ..Series::formula(bound.name, Some(Look(bound.look)), points)
        }
    };
    Figure {
        x: Axis::new("x: the power of 1/ε in n", Scale::linear([0.0, WIDEST])),
        y: Axis::new("the power of 1/ε in the cost", Scale::linear([1.6, 4.2])),
        series: bounds.iter().enumerate().map(series).collect(),
        rules: Vec::new(),
    }
}

/// The lowest exponent at `x`, and every bound that has it.
pub fn winners(bounds: &[Bound], x: f64) -> (f64, Vec<&'static str>) {
    let lowest = bounds.iter().map(|bound| (bound.exponent)(x)).fold(f64::MAX, f64::min);
    (lowest, bounds.iter().filter(|bound| (bound.exponent)(x) < lowest + 1e-9).map(|bound| bound.name).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spider_plus_wins_only_past_n_of_one_over_epsilon() {
        assert_eq!(winners(&SECOND_ORDER[..5], 0.5), (2.125, vec!["Neon + FastCubic / CDHS"]));
        assert_eq!(winners(&SECOND_ORDER[..5], 1.5), (2.75, vec!["SPIDER-SFO⁺"]));
        assert_eq!(winners(&FIRST_ORDER, 2.5), (3.0, vec!["SPIDER-SFO"]));
        assert!(grid().all(|x| winners(&SECOND_ORDER, x).1.contains(&SECOND_ORDER[5].name)));
    }
}
