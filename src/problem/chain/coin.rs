//! The online instances of Arjevani, Carmon, Duchi, Foster, Srebro and Woodworth (2019). A sample is one coin z
//! that is 1 with probability p, and its gradient is ∂F/∂x_i · (1 + m_i(x) (z/p − 1)), where the mask m_i is 1 on
//! the links not yet uncovered.

use std::sync::{Arc, LazyLock};

use super::function::{Plain, RHO, SMOOTHNESS};
use crate::math::binomial;
use crate::math::random::Stream;
use crate::problem::{Batch, Objective, SampleFunctions, Samples, Sampling, Workload};

/// The smooth coin's mean-square smoothness is at most this over √p.
const SMOOTH_COIN_SMOOTHNESS: f64 = 165.0;

pub fn sampling(chance: f64, is_smooth: bool) -> Sampling {
    Sampling {
        samples: Arc::new(Coin { chance, is_smooth }),
        // The plain coin's mask jumps, so it has no finite mean-square L. Methods are told that of f.
        smoothness: if is_smooth { SMOOTH_COIN_SMOOTHNESS / chance.sqrt() } else { SMOOTHNESS },
        // Only one coordinate is ever noisy, and the gradient there is at most e^1.5.
        sigma: libm::exp(1.5) * ((1.0 - chance) / chance).sqrt(),
        rho: RHO,
        each_sample: None,
    }
}

struct Coin {
    chance: f64,
    is_smooth: bool,
}

impl Samples for Coin {
    fn population(&self) -> Option<u64> {
        None
    }

    fn work(&self) -> Workload {
        Workload { full: 1, batch: 1 }
    }

    fn draw(&self, size: u64, stream: &mut Stream, batch: &mut Batch) {
        batch.coefficients.clear();
        batch.coefficients.push(binomial::draw(stream, size, self.chance) as f64 / size as f64);
    }

    fn gradient(&self, batch: &Batch, x: &[f64], out: &mut [f64]) {
        Plain.gradient(x, out);
        let surprise = batch.coefficients[0] / self.chance - 1.0;
        // From the far end: how much of the chain beyond this point is uncovered.
        let mut uncovered = 0.0_f64;
        for (out, x) in out.iter_mut().zip(x).rev() {
            let mask = if self.is_smooth {
                uncovered += gamma(x.abs()) * gamma(x.abs());
                gamma(1.0 - uncovered.sqrt())
            } else {
                f64::from(x.abs() <= 0.25)
            };
            if mask == 0.0 {
                break;
            }
            *out *= 1.0 + mask * surprise;
        }
    }

    fn functions(&self) -> Option<&dyn SampleFunctions> {
        None
    }

    fn is_mean_square_smooth(&self) -> bool {
        self.is_smooth
    }
}

const PANELS: usize = 512;
const PANEL_WIDTH: f64 = 0.25 / PANELS as f64;

/// Γ: a smooth step from 0 at 1/4 to 1 at 1/2, the normalised integral of a bump.
pub fn gamma(t: f64) -> f64 {
    static RUNNING_AREA: LazyLock<Vec<f64>> = LazyLock::new(|| {
        let mut areas = vec![0.0];
        for panel in 0..PANELS {
            areas.push(areas[panel] + bump_area(0.25 + panel as f64 * PANEL_WIDTH, PANEL_WIDTH));
        }
        areas
    });
    if t <= 0.25 || t >= 0.5 {
        return f64::from(t >= 0.5);
    }
    let panel = ((t - 0.25) / PANEL_WIDTH) as usize;
    let from = 0.25 + panel as f64 * PANEL_WIDTH;
    (RUNNING_AREA[panel] + bump_area(from, t - from)) / RUNNING_AREA[PANELS]
}

/// Three-point Gauss-Legendre quadrature of exp(−1/(100 (t − 1/4)(1/2 − t))).
fn bump_area(from: f64, width: f64) -> f64 {
    let bump = |offset: f64| {
        let t = from + width * (1.0 + offset) / 2.0;
        libm::exp(-0.01 / ((t - 0.25) * (0.5 - t)))
    };
    let node = 0.6_f64.sqrt();
    width * (5.0 * (bump(-node) + bump(node)) + 8.0 * bump(0.0)) / 18.0
}
