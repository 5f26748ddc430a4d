//! SPIDER-SZO: the paper's Algorithm 3. It gives the recursive estimator another quantity to track: the gradient of
//! a smoothed f, measured on function values alone.

use super::spider_sfo::{AlgorithmOne, CLIPPED_LINE, LENGTH_DIAL, RATE, STOP_LINE, TRADE, option_two};
use crate::method::prelude::*;

pub static DESCRIPTOR: Descriptor = Descriptor {
    name: "spider-szo",
    title: "SPIDER-SZO",
    family: Family::Spider,
    idea: "Run SPIDER with no gradients at all, comparing function values a short way apart. A refresh probes \
        every coordinate, and the steps between probe random directions.",
    citation: "Fang, Li, Lin and Zhang, 2018, Algorithm 3",
    worst_case: r"$d ε^{−3}$ function values online; $d (n + \sqrt{n} ε^{−2})$ on a finite sum.",
    constants: "The paper's Theorem 8, rounded up. A refresh reuses $f(x)$, so it costs $(d + 1) S_1$ values.",
    standing: Standing::published(Some(3.0), 2.0, 0.5),
    leaves_saddles: false,
    stays_in_span: false,
    keys: &[&[&STEP_LENGTH, &BIG_BATCH, &PAIRS, &EPOCH, &SMOOTHING, &TRADE, &RATE, &STOP_AT]],
    dials: &[LENGTH_DIAL, Dial(&RATE, 0.3, 30.0), Dial(&BIG_BATCH, 1e-3, 4.0), Dial(&PAIRS, 1e-4, 2.0), EPOCH_DIAL],
    pseudocode: &[&[
        Line::new(
            Act::Refresh,
            r"Every $q$ steps: $v_j ← (f_{S_1}(x + μ e_j) − f_{S_1}(x))/μ$",
            r"$q = @epoch@$, $S_1 = @big_batch@$, $‖v‖ = @v@$",
        ),
        Line::new(
            Act::Estimate,
            r"Otherwise add the mean over $S_2$ pairs $(i, u)$ of $(D(x) − D(x_\text{last})) u$, where $D(x) = (f_i(x + μ u) − f_i(x))/μ$",
            r"$S_2 = @batch@$, $μ = @mu@$, $‖v‖ = @v@$",
        ),
        STOP_LINE,
        CLIPPED_LINE,
    ]],
    build,
};

static PAIRS: Key =
    Key::samples("batch", "Pairs", "S_2", "Pairs of a sample and a direction in a step. Each costs four values.");

fn build(setup: &mut Setup) -> Built {
    setup.sample_functions()?;
    setup.uses_values = true;
    setup.number(&TRADE, "1");
    let quantity = SmoothedGradient {
        big_batch: setup.size(&BIG_BATCH, setup.either("96 * sigma^2 / eps^2", "n")),
        pairs: setup.count(&PAIRS, setup.either("30 * (2 * d + 9) * sigma / (eps * n0)", "(2 * d + 9) * sqrt(n) / n0")),
        smoothing: setup.number(&SMOOTHING, "eps / (sqrt(6) * n0 * L * (d + 6)^1.5)"),
    };
    let epoch_length = setup.count(&EPOCH, setup.either("5 * n0 * sigma / eps", "n0 * sqrt(n) / 6"));
    let length = setup.number(&STEP_LENGTH, "eps / (L * n0)");
    Ok(Box::new(AlgorithmOne {
        estimator: Recursive::new(quantity, Refresh::Every(epoch_length), setup.brief.dim),
        rule: option_two(setup, length),
        stop_at: setup.stops().then(|| setup.number(&STOP_AT, "eps")),
    }))
}

#[derive(Clone)]
struct SmoothedGradient {
    /// S1′: the samples that serve every coordinate.
    big_batch: Size,
    /// S2.
    pairs: u64,
    /// μ.
    smoothing: f64,
}

impl Quantity for SmoothedGradient {
    async fn measure(&mut self, x: &[f64], v: &mut [f64], oracle: &mut Oracle) -> Result<(), Halt> {
        oracle.afford(self.big_batch, x.len() as u64 + 1)?;
        let (mut drawn, mut near) = (Drawn::default(), x.to_vec());
        oracle.draw(self.big_batch, &mut drawn);
        let here = oracle.value_of(&drawn, x)?;
        for (j, v) in v.iter_mut().enumerate() {
            oracle.yield_if_due().await;
            near[j] = x[j] + self.smoothing;
            *v = (oracle.value_of(&drawn, &near)? - here) / self.smoothing;
            near[j] = x[j];
        }
        Ok(())
    }

    async fn add_change(
        &mut self,
        x: &[f64],
        previous: &[f64],
        v: &mut [f64],
        oracle: &mut Oracle,
    ) -> Result<(), Halt> {
        oracle.afford(Size::Of(1), self.pairs.saturating_mul(4))?;
        let mut probe = DirectionProbe::new(self.smoothing, x.len());
        for _ in 0..self.pairs {
            oracle.yield_if_due().await;
            // One sample and one direction serve all four values.
            probe.draw(oracle);
            let change = probe.slope(x, oracle)? - probe.slope(previous, oracle)?;
            add_scaled(v, change / self.pairs as f64, &probe.direction);
        }
        Ok(())
    }
}
