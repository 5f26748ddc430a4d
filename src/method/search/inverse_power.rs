//! A simplified Neon2-SVRG: inverse power iteration on H + sI with a shrinking shift s, solved by one-sample SVRG.
//! It costs about n + (L/δ)². The published n + n^(3/4) √(L/δ) needs an accelerated solver.

use super::keys::{LENGTH, RADIUS};
use super::product::{Found, full_product, probe_point};
use crate::math::vector::{add_scaled, dot, norm, normalise, scale};
use crate::method::setup::Setup;
use crate::oracle::{Halt, Oracle, Size};

const MOST_EPOCHS: u32 = 30;
const RESIDUAL: f64 = 0.01;

#[derive(Clone)]
pub struct InversePower {
    threshold: f64,
    smoothness: f64,
    /// Solves at each shift.
    length: u64,
    reach: f64,
}

impl InversePower {
    pub fn new(setup: &mut Setup, threshold: f64) -> Self {
        Self {
            threshold,
            smoothness: setup.brief.constants.smoothness,
            length: setup.count(&LENGTH, "2 * ln(d / failure)"),
            reach: setup.number(&RADIUS, "search_delta / (100 * rho)"),
        }
    }

    pub async fn run(&self, x: &[f64], oracle: &mut Oracle) -> Found {
        let (mut gradient, mut product) = (x.to_vec(), x.to_vec());
        oracle.gradient(Size::Full, x, &mut gradient)?;
        // `margin` is a guess at the smallest eigenvalue of H + sI.
        let (mut shift, mut margin) = (2.0 * self.smoothness, self.smoothness);
        let mut w = oracle.random.direction(x.len(), 1.0);
        while shift > self.threshold {
            for _ in 0..self.length {
                oracle.journal.show_trial(&w);
                w = self.solve(x, &gradient, &w, [shift, margin], oracle).await?;
                normalise(&mut w);
            }
            full_product(x, &gradient, &w, self.reach, &mut product, oracle)?;
            let curvature = dot(&w, &product);
            if curvature <= -self.threshold / 2.0 {
                return Ok(Some(w));
            }
            margin = (shift + curvature) / 2.0;
            shift -= margin;
        }
        Ok(None)
    }

    /// Nearly the z with (H + sI) z = w.
    async fn solve(
        &self,
        x: &[f64],
        gradient: &[f64],
        w: &[f64],
        [shift, margin]: [f64; 2],
        oracle: &mut Oracle,
    ) -> Result<Vec<f64>, Halt> {
        let rate = margin / (4.0 * (self.smoothness + shift) * (self.smoothness + shift));
        let [mut z, mut slope] = [(); 2].map(|()| vec![0.0; x.len()]);
        let mut residual: Vec<f64> = w.iter().map(|entry| -entry).collect();
        for _ in 0..MOST_EPOCHS {
            // How far z has moved in this epoch. H is linear, so one product of this serves for two.
            let mut moved = vec![0.0; x.len()];
            for _ in 0..(2.0 / (rate * margin)).ceil() as u64 {
                oracle.yield_if_due().await;
                let (near, stretch) = probe_point(x, &moved, self.reach);
                slope.fill(0.0);
                oracle.add_difference(1, &near, x, &mut slope)?;
                scale(&mut slope, stretch);
                add_scaled(&mut slope, shift, &moved);
                add_scaled(&mut slope, 1.0, &residual);
                add_scaled(&mut moved, -rate, &slope);
            }
            add_scaled(&mut z, 1.0, &moved);
            full_product(x, gradient, &z, self.reach, &mut residual, oracle)?;
            add_scaled(&mut residual, shift, &z);
            add_scaled(&mut residual, -1.0, w);
            if norm(&residual) <= RESIDUAL {
                break;
            }
        }
        Ok(z)
    }
}
