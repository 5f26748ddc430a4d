//! The engine of SPIDER Lab: SPIDER and its rivals on non-convex stochastic problems, with every oracle call
//! counted and every run the same to the last bit on every machine.
//!
//! ```
//! let experiment = spider_lab::Experiment::from_toml(
//!     r#"
//!     epsilon = 0.04
//!     problem = { name = "valley" }
//!     method = [{ name = "spider-sfo" }, { name = "sgd" }]
//!     "#,
//! )?;
//! let race = spider_lab::race(&experiment);
//! assert!(race.runs[0].finish.cost < race.runs[1].finish.cost);
//! # Ok::<(), spider_lab::Error>(())
//! ```
//!
//! [`race`] and [`sweep`] run an [`Experiment`] on the built-in problems. [`race_on`] runs the same methods on a
//! [`FiniteSum`] of your own.

// Some of the engine serves only the page, and some only the command. What neither uses is found by the lint run
// that has every feature on.
#![cfg_attr(not(all(feature = "cli", feature = "web", feature = "site")), allow(dead_code, unused_imports))]

// Each module uses only those above it.
mod executor;

mod text;

mod tex;

mod math;

mod setting;

mod problem;

mod oracle;

mod method;

mod experiment;

mod run;

mod study;

mod lesson;

mod chart;

#[cfg(feature = "export")]
mod export;

#[cfg(any(feature = "web", test))]
mod worker;

#[cfg(any(feature = "web", test))]
mod state;

#[cfg(feature = "web")]
#[doc(hidden)]
pub mod ui;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;

#[cfg(feature = "site")]
#[doc(hidden)]
pub mod site;

#[cfg(any(fuzzing, test))]
#[doc(hidden)]
pub mod fuzz;

#[cfg(all(test, feature = "export"))]
mod extremes;

pub use experiment::{Error, Experiment};
pub use problem::Constants;
pub use problem::own::FiniteSum;
pub use run::{Finish, Limit, Outcome};
pub use study::own::race_on;
pub use study::race::{Race, RunReport, race};
pub use study::sweep::{Curve, Point, Sweep, sweep};
