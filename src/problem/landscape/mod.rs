//! The built-in smooth functions. Their constants are upper bounds, which the tests check over each region.

mod hidden_saddle;
mod planar;
mod rastrigin;
mod rosenbrock;

pub use hidden_saddle::HIDDEN_SADDLE;
pub use planar::{DOUBLE_WELL, HIMMELBLAU, LONG_SLOPE, MONKEY_SADDLE, SADDLE, VALLEY};
pub use rastrigin::RASTRIGIN;
pub use rosenbrock::ROSENBROCK;
