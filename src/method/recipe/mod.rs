//! One file for each method: its descriptor, its preset, and its step if the shared parts do not already make it.

pub mod gd;
pub mod sgd;
pub mod spider_sfo;
pub mod spider_sfo_plus;
pub mod svrg;
