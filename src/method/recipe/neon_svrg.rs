//! Neon around SVRG.

use super::svrg;
use crate::method::prelude::*;

pub static DESCRIPTOR: Descriptor = Descriptor {
    name: "neon-svrg",
    title: "Neon+SVRG",
    family: Family::SecondOrder,
    idea: "Run SVRG's epochs until a snapshot's gradient is small, then search for negative curvature by \
        inverse power iteration. If there is some, take one long step along it.",
    citation: "Xu, Jin and Yang, 2018; Allen-Zhu and Li, 2018",
    worst_case: "$n ε^{−1.5} + n^{2/3} ε^{−2}$, up to logarithms.",
    constants: "The constants are ours. The search is simplified, and lacks the published one's accelerated solver.",
    standing: Standing::Variant,
    leaves_saddles: true,
    stays_in_span: false,
    keys: &[&EPOCH_KEYS, &Neon::KEYS, &search::KEYS],
    dials: &[STEP_DIAL, BATCH_DIAL, EPOCH_DIAL, Neon::DIAL, search::ROUNDS_DIAL, search::LENGTH_DIAL],
    pseudocode: Neon::AROUND_EPOCHS,
    build,
};

fn build(setup: &mut Setup) -> Built {
    setup.full_gradient()?;
    let (snapshot, rule) = svrg::parts(setup);
    Neon::new(setup, "neon2-svrg", "eps")?.around(snapshot, true, rule)
}
