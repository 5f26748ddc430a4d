//! The chain's settings as types, and the lower bound that each form of it carries.

use super::keys::{CHANCE, ChainNoise, LINKS, Variant};
use crate::problem::LowerBound;
use crate::problem::keys::{COMPONENTS, Noise};
use crate::setting::{Choice, Values};

/// The gradient's norm that the lower bounds are about.
const TARGET: f64 = 0.5;
const DEFAULT_CHANCE: f64 = 0.2;
const DEFAULT_LINKS: u64 = 10;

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
    AddedNoise(Noise),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shape {
    pub links: usize,
    pub is_soft: bool,
    pub access: Access,
}

impl Shape {
    pub fn of(values: &Values) -> Self {
        let coin = |is_smooth| Access::Coin { chance: values.number(&CHANCE).unwrap_or(DEFAULT_CHANCE), is_smooth };
        let access = match (values.count(&COMPONENTS), ChainNoise::of(values).unwrap_or_default()) {
            (Some(n), _) => Access::Blocks(n as usize),
            (None, ChainNoise::None) => Access::Exact,
            (None, ChainNoise::Coin) => coin(false),
            (None, ChainNoise::SmoothCoin) => coin(true),
            (None, ChainNoise::Additive) => Access::AddedNoise(Noise::Additive),
            (None, ChainNoise::Ripple) => Access::AddedNoise(Noise::Ripple),
        };
        let links = values.count(&LINKS).unwrap_or(DEFAULT_LINKS) as usize;
        Self { links, is_soft: Variant::of(values) == Some(Variant::Soft), access }
    }

    pub fn dim(&self) -> usize {
        self.links.saturating_mul(if let Access::Blocks(n) = self.access { n } else { 1 })
    }

    /// The noise that is added to it, as to a landscape.
    pub fn added_noise(&self) -> Noise {
        if let Access::AddedNoise(kind) = self.access { kind } else { Noise::None }
    }

    pub fn lower_bound(&self, starts_at_zero: bool) -> LowerBound {
        let links = self.links as f64;
        let exact = LowerBound {
            target: TARGET,
            queries: links,
            voided: (!starts_at_zero).then_some("The chain's lower bound assumes a start at 0, so it does not apply."),
            source: "always fails (Carmon, Duchi, Hinder and Sidford, 2017: exact gradients of a smooth f)",
            credit: " (Carmon and others, 2017)",
            is_theorem_three: false,
            dim: self.dim(),
            chance: None,
        };
        match self.access {
            Access::Exact => exact,
            Access::AddedNoise(_) => LowerBound {
                voided: Some("Added noise reveals every link at once, so no lower bound applies."),
                ..exact
            },
            Access::Blocks(n) => LowerBound {
                queries: 0.75 * n as f64 * links,
                source: "always fails (the paper's Theorem 3: a finite sum, mean-square smooth, with n at most of order \
                    Δ²L²/ε⁴)",
                credit: " (the paper's Theorem 3)",
                is_theorem_three: n > 1,
                ..exact
            },
            Access::Coin { chance, is_smooth } => LowerBound {
                queries: (links - 1.0) / (2.0 * chance),
                source: if is_smooth {
                    "fails with probability at least 1/2 (Arjevani, Carmon, Duchi, Foster, Srebro and Woodworth, 2019: \
                     online and mean-square smooth, exponent 3)"
                } else {
                    "fails with probability at least 1/2 (Arjevani, Carmon, Duchi, Foster, Srebro and Woodworth, 2019: \
                     online, with only a smooth f and bounded variance, exponent 4)"
                },
                credit: ", with probability 1/2 (Arjevani and others, 2019)",
                chance: Some(chance),
                ..exact
            },
        }
    }
}
