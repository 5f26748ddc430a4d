//! The lower-bound chain of Carmon, Duchi, Hinder and Sidford (2017), and the hard instances made from it.

mod blocks;
mod coin;
pub mod function;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use super::catalogue::{Descriptor, Family};
use super::keys::COMPONENTS;
use super::{Objective, Sampling, Surface};
use crate::setting::{Conflict, Key, Kind, Values};
use crate::text::number;

/// The gradient's norm that the lower bounds are about.
pub const TARGET: f64 = 0.5;

/// The proved bound on the Hessian of the plain chain. The largest value found numerically is 134.03.
const SMOOTHNESS: f64 = 152.0;
/// The Lipschitz constant of its Hessian: about 1,900 numerically, with no proof.
const RHO: f64 = 2000.0;
/// The proved bound on each entry of its gradient.
const STEEPEST: f64 = 23.0;
/// The most coordinates of a block chain: n × links.
const MOST_COORDINATES: usize = 100_000;

pub static CHAIN: Descriptor = Descriptor {
    name: "chain",
    title: "Lower-bound chain",
    formula: r"∑_i Ψ(−x_{i−1}) Φ(−x_i) − Ψ(x_{i−1}) Φ(x_i)",
    family: Family::Chain,
};

pub static LINKS: Key = Key {
    name: "links",
    label: "Links",
    symbol: "K",
    help: "The length of the chain. Each link hides the next coordinate.",
    kind: Kind::count(1.0..=10_000.0, 2.0..=200.0),
};

pub static VARIANT: Key = Key {
    name: "variant",
    label: "Variant",
    symbol: "",
    help: "The soft chain squeezes space into a ball and adds a shallow bowl, so it has a minimiser.",
    kind: Kind::Choice(&["plain", "soft"]),
};

pub static NOISE: Key = Key {
    name: "noise",
    label: "Kind of noise",
    symbol: "",
    help: "A coin shows the next link only now and then. Added noise shows every link at once.",
    kind: Kind::Choice(&["none", "coin", "smooth-coin", "additive", "ripple"]),
};

pub static CHANCE: Key = Key {
    name: "p",
    label: "Coin's chance",
    symbol: "p",
    help: "The probability that a sample shows the next link.",
    kind: Kind::real(1e-9..=1.0, 0.001..=1.0),
};

/// How a chain is sampled.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Access {
    Exact,
    /// A finite sum with one chain for each of n components.
    Blocks(usize),
    Coin {
        chance: f64,
        is_smooth: bool,
    },
    /// Additive or ripple noise, which voids the lower bound.
    AddedNoise,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shape {
    pub links: usize,
    pub is_soft: bool,
    pub access: Access,
}

impl Shape {
    pub fn of(values: &Values) -> Self {
        let access = match (values.text(&NOISE).unwrap_or("none"), values.count(&COMPONENTS)) {
            (_, Some(n)) => Access::Blocks(n as usize),
            ("none", _) => Access::Exact,
            (noise @ ("coin" | "smooth-coin"), _) => {
                Access::Coin { chance: values.number(&CHANCE).unwrap_or(1.0), is_smooth: noise == "smooth-coin" }
            }
            _ => Access::AddedNoise,
        };
        Self {
            links: values.count(&LINKS).unwrap_or(1) as usize,
            is_soft: values.text(&VARIANT) == Some("soft"),
            access,
        }
    }

    pub fn dim(&self) -> usize {
        self.links.saturating_mul(if let Access::Blocks(n) = self.access { n } else { 1 })
    }

    /// The most links that `queries` queries from 0 can uncover, for a method that stays in the span of its
    /// gradients. On the coins it holds with probability at least 1/2.
    pub fn fastest_progress(&self, queries: f64) -> Option<f64> {
        let links = match self.access {
            Access::Exact | Access::Blocks(_) => queries,
            Access::Coin { chance, .. } => queries.min(1.0 + 2.0 * chance * queries),
            Access::AddedNoise => return None,
        };
        Some(links.min(self.dim() as f64))
    }

    /// Whose bound that is, and what it assumes.
    pub fn bound_source(&self) -> &'static str {
        match self.access {
            Access::Blocks(_) => {
                "always fails (the paper's Theorem 3: a finite sum, mean-square smooth, with n at most of order Δ²L²/ε⁴)"
            }
            Access::Coin { is_smooth: true, .. } => {
                "fails with probability at least 1/2 (Arjevani, Carmon, Duchi, Foster, Srebro and Woodworth, 2019: online and \
                 mean-square smooth, exponent 3)"
            }
            Access::Coin { .. } => {
                "fails with probability at least 1/2 (Arjevani, Carmon, Duchi, Foster, Srebro and Woodworth, 2019: online, with \
                 only a smooth f and bounded variance, exponent 4)"
            }
            Access::Exact | Access::AddedNoise => {
                "always fails (Carmon, Duchi, Hinder and Sidford, 2017: exact gradients of a smooth f)"
            }
        }
    }

    /// The queries that such a method needs before the gradient's norm can be [`TARGET`].
    pub fn lower_bound(&self) -> Option<f64> {
        let links = self.links as f64;
        match self.access {
            Access::Exact => Some(links),
            Access::Blocks(n) => Some(0.75 * n as f64 * links),
            Access::Coin { chance, .. } => Some((links - 1.0) / (2.0 * chance)),
            Access::AddedNoise => None,
        }
    }
}

/// Writes in the chain's defaults and checks that its settings go together.
pub(super) fn complete(values: &mut Values) -> Result<(), Conflict> {
    values.fill(&LINKS, 10.0);
    values.fill(&VARIANT, "plain");
    values.fill(&NOISE, "none");
    let noise = values.text(&NOISE).unwrap_or_default().to_owned();
    if noise.ends_with("coin") {
        values.fill(&CHANCE, 0.2);
    }
    let shape = Shape::of(values);
    let (key, message) = match shape.access {
        Access::Blocks(_) if noise != "none" => (
            &COMPONENTS,
            format!(
                "A chain with `n` has its blocks for noise, so it cannot have \"{noise}\" noise too. Drop one of them."
            ),
        ),
        Access::Blocks(n) if shape.dim() > MOST_COORDINATES => {
            let [most, dim] = [MOST_COORDINATES as u64, n as u64 * shape.links as u64].map(number::grouped);
            (&COMPONENTS, format!("`n` times `links` must be at most {most}, not {dim}."))
        }
        Access::Coin { .. } if shape.is_soft => {
            (&VARIANT, format!("\"{noise}\" noise is defined on the plain chain only, not on the soft one."))
        }
        _ => return Ok(()),
    };
    Err(Conflict { key, message })
}

/// The surface, and its sampling if the chain brings its own.
pub(super) fn build(values: &Values) -> (Surface, Option<Sampling>) {
    let Shape { links, is_soft, access } = Shape::of(values);
    let chain: Arc<dyn Objective> = if is_soft { Arc::new(function::Soft) } else { Arc::new(function::Plain) };
    let surface = Surface {
        objective: chain,
        smoothness: SMOOTHNESS,
        rho: RHO,
        floor: function::infimum(links),
        region: Vec::new(),
        window: [[-0.8, 3.2], [-0.8, 3.2]],
        is_estimated: false,
    };
    match access {
        Access::Blocks(n) => {
            let (surface, sampling) = blocks::build(surface, n, links, is_soft);
            (surface, Some(sampling))
        }
        Access::Coin { chance, is_smooth } => (surface, Some(coin::sampling(chance, is_smooth))),
        Access::Exact | Access::AddedNoise => (surface, None),
    }
}
