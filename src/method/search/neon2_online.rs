//! Neon2's online search (Allen-Zhu and Li, 2018). A gradient difference over a short u is nearly Hu, so descending
//! on it one sample at a time is a power iteration, and u grows along negative curvature.

use super::{BATCH, LENGTH, RADIUS, ROUNDS, STEP};
use crate::math::vector::{add_scaled, dot, norm, normalise, set_offset};
use crate::method::setup::Setup;
use crate::oracle::{Halt, Oracle};

#[derive(Clone)]
pub struct Neon2Online {
    threshold: f64,
    /// Far below 1/L: with a longer step the noise of single samples swamps the signal.
    step: f64,
    length: u64,
    radius: f64,
    rounds: u64,
    batch: u64,
}

impl Neon2Online {
    pub fn new(setup: &mut Setup, threshold: f64) -> Self {
        Self {
            threshold,
            step: setup.number(&STEP, "search_delta / (4 * L^2)"),
            length: setup.count(&LENGTH, "2 * ln(100 * d) / (search_step * search_delta)"),
            radius: setup.number(&RADIUS, "search_delta / (10 * rho)"),
            rounds: setup.count(&ROUNDS, "ln(1 / failure) / 2"),
            batch: setup.count(&BATCH, "32 * (L / search_delta)^2 * ln(search_rounds / failure)"),
        }
    }

    pub async fn run(&self, x: &[f64], oracle: &mut Oracle) -> Result<Option<Vec<f64>>, Halt> {
        let (mut near, mut change) = (x.to_vec(), x.to_vec());
        let mut difference = |size, length, u: &[f64], change: &mut [f64], oracle: &mut Oracle| {
            set_offset(&mut near, x, length, u);
            change.fill(0.0);
            oracle.add_difference(size, &near, x, change)
        };
        for _ in 0..self.rounds {
            let mut u = oracle.dice.direction(x.len(), self.radius / (100.0 * (x.len() as f64).sqrt()));
            for _ in 0..self.length {
                oracle.breathe().await;
                difference(1, 1.0, &u, &mut change, oracle)?;
                add_scaled(&mut u, -self.step, &change);
                oracle.journal.show_trial(&u);
                if norm(&u) >= self.radius {
                    // A candidate. Measure its curvature on a new batch before believing it.
                    normalise(&mut u);
                    let reach = self.radius / 10.0;
                    difference(self.batch, reach, &u, &mut change, oracle)?;
                    if dot(&u, &change) / reach <= -0.75 * self.threshold {
                        return Ok(Some(u));
                    }
                    break;
                }
            }
        }
        Ok(None)
    }
}
