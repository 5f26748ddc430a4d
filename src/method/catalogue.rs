//! Every method by name. A new method is one file in `recipe`, declared there, and one line here.

use super::descriptor::Descriptor;
use super::recipe;

/// Family by family.
pub static METHODS: &[&Descriptor] = &[
    &recipe::spider_sfo::DESCRIPTOR,
    &recipe::spider_sfo_plus::DESCRIPTOR,
    &recipe::spider_szo::DESCRIPTOR,
    &recipe::gd::DESCRIPTOR,
    &recipe::ngd::DESCRIPTOR,
    &recipe::sgd::DESCRIPTOR,
    &recipe::momentum::DESCRIPTOR,
    &recipe::adam::DESCRIPTOR,
    &recipe::svrg::DESCRIPTOR,
    &recipe::scsg::DESCRIPTOR,
    &recipe::sarah::DESCRIPTOR,
    &recipe::spiderboost::DESCRIPTOR,
    &recipe::page::DESCRIPTOR,
    &recipe::storm::DESCRIPTOR,
    &recipe::snvrg::DESCRIPTOR,
    &recipe::rsgf::DESCRIPTOR,
    &recipe::perturbed_gd::DESCRIPTOR,
    &recipe::perturbed_sgd::DESCRIPTOR,
    &recipe::perturbed_agd::DESCRIPTOR,
    &recipe::neon_gd::DESCRIPTOR,
    &recipe::neon_sgd::DESCRIPTOR,
    &recipe::neon_svrg::DESCRIPTOR,
    &recipe::neon_scsg::DESCRIPTOR,
    &recipe::neon_spider::DESCRIPTOR,
    &recipe::neon_natasha2::DESCRIPTOR,
    &recipe::neon_cubic::DESCRIPTOR,
    &recipe::neon_cdhs::DESCRIPTOR,
    &recipe::stochastic_cubic::DESCRIPTOR,
];

pub fn find(name: &str) -> Option<&'static Descriptor> {
    METHODS.iter().copied().find(|method| method.name == name)
}
