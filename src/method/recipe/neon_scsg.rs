//! Neon around SCSG.

use super::scsg;
use crate::method::prelude::*;

pub static DESCRIPTOR: Descriptor = Descriptor {
    name: "neon-scsg",
    title: "Neon+SCSG",
    family: Family::SecondOrder,
    idea: "Run SCSG's epochs until a snapshot's gradient is small, then search for negative curvature one \
        sample at a time. If there is some, take one long step along it.",
    citation: "Xu, Jin and Yang, 2018; Allen-Zhu and Li, 2018",
    worst_case: "$ε^{−3.5}$ online, up to logarithms.",
    constants: Neon::CONSTANTS,
    standing: Standing::OurConstants,
    leaves_saddles: true,
    stays_in_span: false,
    keys: &[&scsg::KEYS, &Neon::KEYS, &search::KEYS],
    dials: &[scsg::STEP_DIAL, BIG_BATCH_DIAL, scsg::BATCH_DIAL, Neon::DIAL, search::ROUNDS_DIAL, search::LENGTH_DIAL],
    pseudocode: Neon::AROUND_EPOCHS,
    build,
};

fn build(setup: &mut Setup) -> Built {
    let (snapshot, rule) = scsg::parts(setup, setup.either("16 * sigma^2 / eps^2", "n"));
    Neon::new(setup, "neon2-online", setup.either("eps / 2", "eps"))?.around(snapshot, true, rule)
}
