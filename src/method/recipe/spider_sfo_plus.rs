//! SPIDER-SFO⁺: the paper's Algorithm 2. It works in blocks, each opened by a curvature search.

use super::spider_sfo;
use crate::method::prelude::*;
use crate::oracle::Phase;

pub static DESCRIPTOR: Descriptor = Descriptor {
    name: "spider-sfo+",
    title: "SPIDER-SFO⁺",
    family: Family::Spider,
    idea: "Before each block of SPIDER steps, search for a direction of negative curvature. If there is one, \
        follow it in steps so short that the gradient estimate survives the trip.",
    citation: "Fang, Li, Lin and Zhang, 2018, Algorithm 2",
    worst_case: r"$ε^{−3}$ online; $n + \sqrt{n} ε^{−2} + ε^{−2.5}$ on a finite sum; with $δ = \sqrt{ρ ε}$, up to logarithms.",
    constants: "The paper's Theorem 6. It searches at $2δ$, where its rivals search at $δ$. The search's own \
        constants are ours.",
    standing: Standing::published(Some(3.0), 2.5, 0.5),
    leaves_saddles: true,
    stays_in_span: false,
    keys: &[&spider_sfo::SHARED_KEYS, &[&BLOCK, &MINI_STEP, &BLOCKS], &search::KEYS, &Verification::KEYS],
    dials: &[spider_sfo::LENGTH_DIAL, BIG_BATCH_DIAL, BATCH_DIAL, EPOCH_DIAL, search::ROUNDS_DIAL, search::LENGTH_DIAL],
    pseudocode: &[
        &[
            Line::new(
                Act::Search,
                r"Every $M$ steps, search for $w$ with curvature below $−δ_s$, and give it a random sign",
                r"$M = @block@$, $δ_s = @search_delta@$",
            ),
            Recursive::REFRESH_LINE,
            Recursive::TRACK_LINE,
            Line::new(Act::Follow, r"If this block has a $w$, follow it: $x ← x − h w$", r"$h = @mini_step@$"),
            Line { text: r"If not, and the stop test is on and $‖v‖ ≤ τ$, return $x$", ..spider_sfo::STOP_LINE },
            Line::new(Act::Stride, r"Otherwise descend: $x ← x − h v/‖v‖$", r"$h = @mini_step@$"),
        ],
        &Verification::LINES,
    ],
    build,
};

static BLOCK: Key = Key::steps("block", "Block", "M", "Steps from one search to the next.");
static MINI_STEP: Key = Key::positive(
    "mini_step",
    "Mini-step",
    "h",
    "The length of each step: η, shortened so that a block covers exactly δ/ρ.",
);
static BLOCKS: Key = Key::steps(
    "blocks",
    "Theorem's blocks",
    "J",
    "The blocks that Theorem 6 allows. It sets how sure each search must be, and does not end a run.",
);

fn build(setup: &mut Setup) -> Built {
    let (estimator, length) = spider_sfo::estimator_and_step(setup);
    let block_length = setup.count(&BLOCK, "delta / (rho * step)");
    let mini_step = setup.number(&MINI_STEP, "delta / (rho * block)");
    // Lemma 1 is about the steps that are really taken.
    setup.error_bound.iter_mut().for_each(|bound| bound.growth *= (mini_step / length) * (mini_step / length));
    setup.count(&BLOCKS, "4 * floor(max(3 * rho^2 * gap / delta^3, 4 * gap * rho / (delta * eps))) + 4");
    let search = Search::new(setup, "neon2-online", "2", "1 / (16 * blocks)")?;
    let verifies = Verification::is_wanted(setup);
    let stop_at = setup.flag(&STOP, verifies || setup.brief.stops).then(|| {
        let paper =
            setup.either("20 * eps * ln(64 * (blocks * block + 1))", "32 * eps * ln(64 * (blocks * block + 1))");
        let threshold = if spider_sfo::uses_paper_threshold(setup) { paper } else { "eps" };
        setup.number(&STOP_AT, threshold)
    });
    let check = Some(search.clone());
    let method = SpiderSfoPlus { estimator, search, block_length, mini_step, stop_at, steps_left: 0, way_down: None };
    Verification::around(method, verifies && stop_at.is_some(), check, setup)
}

#[derive(Clone)]
struct SpiderSfoPlus {
    estimator: Recursive,
    search: Search,
    /// M, the paper's script K. Its inclusive loop bounds would give one step more.
    block_length: u64,
    /// h.
    mini_step: f64,
    stop_at: Option<f64>,
    steps_left: u64,
    /// This block's ±w, if its search found one.
    way_down: Option<Vec<f64>>,
}

impl Method for SpiderSfoPlus {
    async fn step(&mut self, x: &mut [f64], oracle: &mut Oracle) -> Result<(), Halt> {
        if self.steps_left == 0 {
            // Search, and flip one sign for the whole block.
            self.way_down = self.search.run(x, oracle).await?;
            if let Some(direction) = &mut self.way_down {
                scale(direction, oracle.random.sign());
                oracle.journal.phase = Phase::Following;
            }
            self.steps_left = self.block_length;
        }
        // Both kinds of block keep the estimate up to date; k and v carry over between blocks.
        self.estimator.update(x, oracle).await?;
        let v = self.estimator.value();
        if let Some(direction) = &self.way_down {
            oracle.journal.begin(Act::Follow);
            add_scaled(x, -self.mini_step, direction);
        } else if self.stop_at.is_some_and(|threshold| norm(v) <= threshold) {
            return oracle.stop();
        } else {
            StepRule::Normalised(self.mini_step).apply(x, v, oracle);
        }
        self.steps_left -= 1;
        Ok(())
    }

    fn estimate(&self) -> Option<&[f64]> {
        Some(self.estimator.value())
    }
}
