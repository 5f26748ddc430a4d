//! The page's decisions, as plain data and plain functions. Nothing here needs a browser, so it is all tested natively.
//! `ui` keeps these values in signals and shows them.

pub mod address;
pub mod camera;
pub mod choices;
pub mod claims;
pub mod data_file;
#[cfg(test)]
mod fixtures;
pub mod freshness;
pub mod history;
pub mod lessons;
pub mod method_search;
pub mod playhead;
pub mod pose;
pub mod race;
pub mod step_numbers;
pub mod steps;
pub mod sweep;
pub mod throttle;
pub mod views;
pub mod workspace;
