//! The lower-bound chain of Carmon, Duchi, Hinder and Sidford (2017), and the hard instances made from it.

mod blocks;
mod coin;
pub mod function;
mod keys;
mod shape;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use self::function::{RHO, SMOOTHNESS};
pub use self::keys::{CHANCE, ChainNoise, LINKS, NOISE, VARIANT, Variant};
use self::shape::{Access, Shape};
use super::keys::{COMPONENTS, SIGMA, START};
use super::{Constants, Controls, Family, Inputs, LowerBound, Objective, Problem, Scaling, Surface, noise};
use crate::setting::{Choice, Conflict, Key, Values};
use crate::text::number;

/// The most coordinates of a block chain: n × links.
const MOST_COORDINATES: usize = 100_000;

pub fn families() -> Vec<Arc<dyn Family>> {
    vec![Arc::new(Chain)]
}

struct Chain;

impl Family for Chain {
    fn name(&self) -> &str {
        "chain"
    }

    fn title(&self) -> &str {
        "Lower-bound chain"
    }

    fn keys(&self) -> Vec<Key> {
        [&LINKS, &VARIANT, &NOISE, &CHANCE].into_iter().cloned().chain(noise::keys()).collect()
    }

    fn complete(&self, values: &mut Values) -> Result<(), Conflict> {
        let (shape, kind) = (Shape::of(values), ChainNoise::of(values).unwrap_or_default());
        values.fill(&LINKS, shape.links as f64);
        values.fill(&VARIANT, Variant::default());
        values.fill(&NOISE, kind);
        noise::fill(values, shape.added_noise(), noise::USUAL);
        if let Access::Coin { chance, .. } = shape.access {
            values.fill(&CHANCE, chance);
        }
        let noise = kind.name();
        match shape.access {
            Access::Blocks(_) if kind != ChainNoise::None => Err(Conflict::new(
                &COMPONENTS,
                format!(
                    "A chain with `n` has its blocks for noise, so it cannot have \"{noise}\" noise too. Drop one of them."
                ),
            )),
            Access::Blocks(n) if shape.dim() > MOST_COORDINATES => {
                let [most, dim] = [MOST_COORDINATES as u64, n as u64 * shape.links as u64].map(number::grouped);
                Err(Conflict::new(&COMPONENTS, format!("`n` times `links` must be at most {most}, not {dim}.")))
            }
            Access::Coin { .. } if shape.is_soft => Err(Conflict::new(
                &VARIANT,
                format!("\"{noise}\" noise is defined on the plain chain only, not on the soft one."),
            )),
            _ => Ok(()),
        }
    }

    fn dim(&self, inputs: &Inputs) -> usize {
        Shape::of(inputs.values).dim()
    }

    fn build(&self, inputs @ &Inputs { values, seed, .. }: &Inputs) -> Problem {
        let shape @ Shape { links, is_soft, access } = Shape::of(values);
        let chain: Arc<dyn Objective> = if is_soft { Arc::new(function::Soft) } else { Arc::new(function::Plain) };
        let surface = Surface::new(chain, [SMOOTHNESS, RHO, function::infimum(links)], [[-0.8, 3.2], [-0.8, 3.2]]);
        let surface = Surface { is_rho_estimated: true, ..surface };
        let (surface, sampling) = match access {
            Access::Blocks(n) => blocks::build(surface, n, links, is_soft),
            Access::Coin { chance, is_smooth } => (surface, coin::sampling(chance, is_smooth)),
            Access::Exact | Access::AddedNoise(_) => {
                let sampling = noise::add(&surface, links, shape.added_noise(), values, seed);
                (surface, sampling)
            }
        };
        Problem::new(surface, sampling, inputs.start_or(vec![0.0; shape.dim()]))
    }

    fn formula(&self, _: &Values) -> String {
        r"\sum_i Ψ(−x_{i−1}) Φ(−x_i) − Ψ(x_{i−1}) Φ(x_i)".into()
    }

    fn has_effect(&self, key: &Key, values: &Values) -> bool {
        let shape = Shape::of(values);
        if *key == CHANCE {
            return matches!(shape.access, Access::Coin { .. });
        }
        *key == COMPONENTS || noise::has_effect(key, shape.added_noise())
    }

    fn controls(&self) -> Controls {
        Controls {
            main: vec![LINKS.clone(), CHANCE.clone(), SIGMA.clone()],
            sizes: vec![LINKS.clone(), COMPONENTS.clone()],
            sampling: (["One chain", "Blocks"], 4.0),
            ..Controls::default()
        }
    }

    fn warnings(&self, values: &Values, told: &Constants) -> Vec<String> {
        let Access::Coin { is_smooth: false, .. } = Shape::of(values).access else { return Vec::new() };
        vec![format!(
            "This coin's samples jump, so it has no finite mean-square L and SPIDER's theorems do not apply. \
             The methods were told L = {}.",
            number::short(told.smoothness)
        )]
    }

    /// Without its blocks it would be another function, so it stays as it is.
    fn make_online(&self, _: &mut Values) {}

    fn lower_bound(&self, values: &Values) -> Option<LowerBound> {
        let start = values.point(&START).unwrap_or_default();
        Some(Shape::of(values).lower_bound(start.iter().all(|&x| x == 0.0)))
    }

    /// The proofs also scale the chain so that its gradient is 2ε times the plain one. That changes no cost, so only
    /// its length and its coin change here.
    fn rescale(&self, values: &mut Values, scaling: Scaling) -> Result<(), String> {
        if values.get(&START).is_some() {
            return Err("A sweep rebuilds the chain for each point, so it cannot have a `start`.".into());
        }
        let Shape { links, access, .. } = Shape::of(values);
        let (ratio, growth) = match (scaling, access) {
            (Scaling::Components(ratio), _) => (ratio, ratio.sqrt()),
            (Scaling::Target(ratio), Access::Coin { is_smooth: true, .. }) => (ratio, ratio),
            (Scaling::Target(ratio), _) => (ratio, ratio * ratio),
        };
        values.set(&LINKS, (links as f64 * growth).round().max(1.0));
        if let Access::Coin { chance, .. } = access {
            values.set(&CHANCE, 1.0 / (1.0 + (1.0 / chance - 1.0) * ratio * ratio));
        }
        values.iter().try_for_each(|(key, value)| key.check(value))
    }
}
