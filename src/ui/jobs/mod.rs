//! Work that is handed to the workers: the pool, the plan to work on, and its tuning.

pub mod answered;
pub mod errors;
pub mod planner;
pub mod pool;
pub mod throttle;
pub mod tuning;
