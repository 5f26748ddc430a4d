//! A binary variant of stochastic nested variance reduction.

use super::prelude::*;

/// 4^30 samples are past any budget.
const MOST_LEVELS: u64 = 31;

static LEVELS: Key = Key::new(
    "levels",
    "Levels",
    "J",
    "Snapshots below the top one.",
    Kind::count(1.0..=MOST_LEVELS as f64, 1.0..=20.0),
);
static LOWEST_BATCH: Key =
    Key::samples("batch", "Lowest batch", "b", "Samples at the lowest level. Each level up has four times as many.");

fn build(setup: &mut Setup) -> Built {
    let big_batch = setup.size(&BIG_BATCH, setup.either("2 * sigma^2 / eps^2", "n"));
    let levels = setup.count(&LEVELS, "ln(big_batch) / ln(4)").min(MOST_LEVELS) as usize;
    let zeros = vec![0.0; setup.dim()];
    let estimator = Nested {
        big_batch,
        batch: setup.count(&LOWEST_BATCH, "levels"),
        count: 0,
        rungs: vec![(zeros.clone(), zeros); levels + 1],
    };
    Descent::built(estimator, StepRule::fixed(setup, "1 / (2 * L)"))
}

#[derive(Clone)]
struct Nested {
    big_batch: Size,
    batch: u64,
    count: u64,
    /// From the top: each level's point, and its estimate there.
    rungs: Vec<(Vec<f64>, Vec<f64>)>,
}

impl Estimator for Nested {
    async fn update(&mut self, x: &[f64], oracle: &mut Oracle) -> Result<(), Halt> {
        let height = self.count.trailing_zeros();
        let level = (self.rungs.len() - 1).saturating_sub(height as usize);
        let (above, renewed) = self.rungs.split_at_mut(level);
        let ((point, v), below) = renewed.split_first_mut().expect("there is a lowest level");
        if let Some((anchor, anchor_estimate)) = above.last() {
            oracle.journal.begin(Act::Estimate);
            v.copy_from_slice(anchor_estimate);
            oracle.add_difference(self.batch.saturating_mul(1 << (2 * height)), x, anchor, v)?;
        } else {
            oracle.journal.begin(Act::Refresh);
            oracle.gradient(self.big_batch, x, v)?;
        }
        point.copy_from_slice(x);
        for rung in below {
            rung.0.copy_from_slice(x);
            rung.1.copy_from_slice(v);
        }
        self.count += 1;
        Ok(())
    }

    fn value(&self) -> &[f64] {
        &self.rungs[self.rungs.len() - 1].1
    }
}

pub fn descriptor() -> Descriptor {
    Descriptor::new("snvrg", "SNVRG", build)
.staying_in_span()
.with_keys([&STEP, &BIG_BATCH, &LOWEST_BATCH, &LEVELS])
.with_dials([STEP_DIAL, BIG_BATCH_DIAL, Dial(&LOWEST_BATCH, 0.1, 10.0), Dial(&LEVELS, 0.3, 2.0)])
.with_idea(Group::Relative, "Keep a ladder of snapshots, each renewed twice as often as the one above and on a quarter of its \
        batch. It reached SPIDER's rate at the same time, by another road.")
.with_source("Zhou, Xu and Gu, 2018", r"$ε^{−3}$ online and $n + \sqrt{n} ε^{−2}$ on a finite sum, up to logarithms.")
.with_standing(Standing::Variant, "The source's batches pass $n$ on problems this small. This ladder halves at every level instead, \
        with constants derived here.")
.with_lines([
        Line::new(
            Act::Refresh,
            r"Every $2^J$ steps, set every level to $y_l ← x$, $v_l ← ∇f_{S_1}(x)$",
            r"$J = @levels@$, $S_1 = @big_batch@$",
        ),
        Line::new(
            Act::Estimate,
            r"If $2^z$ just divides the step, set levels $l = J − z$ and below to $x$ and $v_{l−1} + ∇f_S(x) − ∇f_S(y_{l−1})$, with $S = 4^z b$",
            r"$b = @batch@$, $‖v‖ = @v@$",
        ),
        StepRule::FIXED_LINE.reworded(r"Step: $x ← x − η v_J$"),
    ])
}
