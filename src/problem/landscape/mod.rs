//! The built-in smooth functions. Their constants are upper bounds, which the tests check over each region.

mod family;
mod hidden_saddle;
mod planar;
mod rastrigin;
mod rosenbrock;

use std::sync::Arc;

use super::Family;

pub fn families() -> Vec<Arc<dyn Family>> {
    vec![
        Arc::new(planar::VALLEY),
        Arc::new(planar::SADDLE),
        Arc::new(planar::LONG_SLOPE),
        Arc::new(planar::DOUBLE_WELL),
        Arc::new(hidden_saddle::HIDDEN_SADDLE),
        Arc::new(planar::MONKEY_SADDLE),
        Arc::new(rosenbrock::ROSENBROCK),
        Arc::new(planar::HIMMELBLAU),
        Arc::new(rastrigin::RASTRIGIN),
    ]
}
