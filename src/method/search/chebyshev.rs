//! Neon2's deterministic search (Allen-Zhu and Li, 2018): Chebyshev's recurrence on full gradient differences, which
//! needs only the square root of the power iteration's steps.

use super::keys::{LENGTH, RADIUS};
use super::product::Found;
use crate::math::vector::{add_scaled, norm, normalise, set_offset};
use crate::method::setup::Setup;
use crate::oracle::{Oracle, Size};

#[derive(Clone)]
pub struct Chebyshev {
    threshold: f64,
    smoothness: f64,
    length: u64,
    radius: f64,
}

impl Chebyshev {
    pub fn new(setup: &mut Setup, threshold: f64) -> Self {
        Self {
            threshold,
            smoothness: setup.brief.constants.smoothness,
            length: setup.count(&LENGTH, "2 * sqrt(L / search_delta) * ln(200 * d / failure)"),
            // The recurrence's own vector is up to T times longer than u, and must stay where f is nearly quadratic.
            radius: setup.number(&RADIUS, "search_delta / (10 * rho * search_length)"),
        }
    }

    pub async fn run(&self, x: &[f64], oracle: &mut Oracle) -> Found {
        let [mut gradient, mut near, mut image, mut older, mut u] = [(); 5].map(|()| vec![0.0; x.len()]);
        oracle.gradient(Size::Full, x, &mut gradient)?;
        let mut y = oracle.random.direction(x.len(), self.radius / (100.0 * (x.len() as f64).sqrt()));
        let keep = 1.0 - 0.75 * self.threshold / self.smoothness;
        for _ in 0..self.length {
            oracle.yield_if_due().await;
            set_offset(&mut near, x, 1.0, &y);
            oracle.gradient(Size::Full, &near, &mut image)?;
            add_scaled(&mut image, -1.0, &gradient);
            for (((image, y), older), u) in image.iter().zip(&mut y).zip(&mut older).zip(&mut u) {
                let mapped = keep * *y - image / self.smoothness;
                (*y, *older) = (2.0 * mapped - *older, *y);
                *u = *y - mapped;
            }
            oracle.journal.show_trial(&u);
            if norm(&u) >= self.radius {
                normalise(&mut u);
                return Ok(Some(u));
            }
        }
        Ok(None)
    }
}
