//! One file for each method: its step if the shared parts do not already make it, its preset, and its descriptor.

pub(super) mod prelude;

use std::sync::{Arc, LazyLock};

use super::descriptor::Descriptor;

/// Declares each module, and lists its `descriptor()`.
macro_rules! catalogue {
    ($($module:ident),+ $(,)?) => {
        $(pub mod $module;)+

        /// The built-in methods, group by group.
        pub static METHODS: LazyLock<Vec<Arc<Descriptor>>> = LazyLock::new(|| vec![$(Arc::new($module::descriptor())),+]);
    };
}

// A new method is a file beside this one, and a line here.
catalogue! {
    spider_sfo,
    spider_sfo_plus,
    spider_szo,
    gd,
    ngd,
    sgd,
    momentum,
    adam,
    svrg,
    scsg,
    sarah,
    spiderboost,
    page,
    storm,
    snvrg,
    rsgf,
    perturbed_gd,
    perturbed_sgd,
    perturbed_agd,
    neon_gd,
    neon_sgd,
    neon_svrg,
    neon_scsg,
    neon_spider,
    neon_natasha2,
    neon_cubic,
    neon_cdhs,
    stochastic_cubic,
}

pub fn find(name: &str) -> Option<Arc<Descriptor>> {
    METHODS.iter().find(|method| method.name == name).cloned()
}
