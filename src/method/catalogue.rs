//! Every method by name. A new method is one file in `recipe` and one line here.

use super::descriptor::Descriptor;
use super::recipe;

pub static METHODS: &[&Descriptor] = &[
    &recipe::spider_sfo::DESCRIPTOR,
    &recipe::spider_sfo_plus::DESCRIPTOR,
    &recipe::gd::DESCRIPTOR,
    &recipe::sgd::DESCRIPTOR,
    &recipe::svrg::DESCRIPTOR,
];

pub fn find(name: &str) -> Option<&'static Descriptor> {
    METHODS.iter().copied().find(|method| method.name == name)
}
