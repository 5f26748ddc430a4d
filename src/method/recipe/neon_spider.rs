//! Neon around SPIDER-SFO: the obvious combination, which the paper's Algorithm 2 improves on.

use super::spider_sfo;
use crate::method::prelude::*;

pub static DESCRIPTOR: Descriptor = Descriptor {
    name: "neon-spider",
    title: "Neon+SPIDER-SFO",
    family: Family::SecondOrder,
    idea: "Run SPIDER until its estimate is small, and only then search for negative curvature. The one long \
        step along it ruins the estimate, so each saddle costs a refresh.",
    citation: "Fang, Li, Lin and Zhang, 2018, section 3.3",
    worst_case: "$ε^{−3} + ε^{−2} δ^{−3} + δ^{−5}$ online, up to logarithms.",
    constants: "SPIDER's are the paper's. Searching at $ε$, and the search's constants, are ours.",
    standing: Standing::OurConstants,
    leaves_saddles: true,
    stays_in_span: false,
    keys: &[
        &[&STEP_LENGTH, &BIG_BATCH, &SMALL_BATCH, &EPOCH, &spider_sfo::TRADE, &SAME_SAMPLE, &spider_sfo::BIAS],
        &Neon::KEYS,
        &search::KEYS,
    ],
    dials: &[spider_sfo::LENGTH_DIAL, BIG_BATCH_DIAL, BATCH_DIAL, EPOCH_DIAL, search::ROUNDS_DIAL, search::LENGTH_DIAL],
    pseudocode: &[
        &[
            Line {
                text: r"Every $q$ steps, and after a long step, refresh: $v ← ∇f_{S_1}(x)$",
                ..Recursive::REFRESH_LINE
            },
            Recursive::TRACK_LINE,
        ],
        &Neon::LINES,
        &[Line::new(Act::Stride, r"Otherwise step: $x ← x − η v/‖v‖$", r"$η = @step@$")],
    ],
    build,
};

fn build(setup: &mut Setup) -> Built {
    let (estimator, length) = spider_sfo::estimator_and_step(setup);
    // A leap begins a new epoch, so Lemma 1's teeth would fall out of step with its own.
    setup.error_bound = None;
    Ok(Box::new(NeonSpider {
        estimator,
        rule: StepRule::Normalised(length),
        neon: Neon::new(setup, "neon2-online", "eps")?,
    }))
}

#[derive(Clone)]
struct NeonSpider {
    estimator: Recursive,
    rule: StepRule,
    neon: Neon,
}

impl Method for NeonSpider {
    async fn step(&mut self, x: &mut [f64], oracle: &mut Oracle) -> Result<(), Halt> {
        self.estimator.update(x, oracle).await?;
        if self.neon.escapes(x, self.estimator.value(), oracle).await? {
            self.estimator.restart();
        } else {
            self.rule.apply(x, self.estimator.value(), oracle);
        }
        Ok(())
    }

    fn estimate(&self) -> Option<&[f64]> {
        Some(self.estimator.value())
    }
}
