//! Stochastic variance-reduced gradient.

use crate::method::descriptor::{Built, Descriptor, Line, Rates};
use crate::method::keys::{BIG_BATCH, EPOCH, SAME_SAMPLE, SMALL_BATCH, STEP};
use crate::method::part::{Descent, Gradient, Refresh, Snapshot, StepRule};
use crate::method::setup::Setup;
use crate::oracle::Act;

pub static DESCRIPTOR: Descriptor = Descriptor {
    name: "svrg",
    title: "SVRG",
    idea: "Take a good gradient at a snapshot, and correct it with a batch evaluated both there and here. \
           The correction gets noisier the farther the path strays from the snapshot.",
    citation: "Johnson and Zhang, 2013; analysed without convexity by Reddi and others, and Allen-Zhu and Hazan, 2016",
    leaves_saddles: false,
    stays_in_span: true,
    rates: Rates { online: Some(10.0 / 3.0), finite: Some(2.0), components: Some(2.0 / 3.0) },
    keys: &[&[&STEP, &BIG_BATCH, &SMALL_BATCH, &EPOCH, &SAME_SAMPLE]],
    pseudocode: &[&[
        Line::new(
            Act::Refresh,
            r"Every $q$ steps, take a snapshot: $y ← x$, $G ← ∇f_{S_1}(y)$",
            r"$q = @epoch@$, $S_1 = @big_batch@$",
        ),
        Snapshot::CORRECT_LINE,
        StepRule::FIXED_LINE,
    ]],
    build,
};

fn build(setup: &mut Setup) -> Built {
    if setup.is_online() {
        setup.notes.push("Online there is no full gradient, so this is mini-batch SCSG.");
    }
    let gradient = Gradient {
        big_batch: setup.size(&BIG_BATCH, setup.either("2 * sigma^2 / eps^2", "n")),
        batch: setup.count(&SMALL_BATCH, setup.either("(2 * sigma^2 / eps^2)^(2/3)", "n^(2/3)")),
        same_sample: setup.flag(&SAME_SAMPLE, true),
    };
    let epoch_length = setup.count(&EPOCH, setup.either("(2 * sigma^2 / eps^2)^(1/3)", "n^(1/3)"));
    let estimator = Snapshot::new(gradient, Refresh::Every(epoch_length), setup.brief.dim);
    Ok(Box::new(Descent { estimator, rule: StepRule::Fixed(setup.number(&STEP, "1 / (3 * L)")) }))
}
