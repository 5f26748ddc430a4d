//! A cap on a check's passes over a data set. The probe makes them, so no oracle counts them.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::math::eigen::Operator;
use crate::problem::{Objective, Problem};

/// The stored numbers that one check may read in whole passes: a second or two.
const MOST_READS: u64 = 1_000_000_000;

/// The stored numbers read so far.
#[derive(Clone, Default)]
pub struct Meter(Arc<AtomicU64>);

impl Meter {
    /// The same problem, with each pass over its data counted here.
    pub fn attached(&self, mut problem: Problem) -> Problem {
        if problem.is_costly() {
            problem.surface.objective = Arc::new(Metered { inner: problem.surface.objective, meter: self.clone() });
        }
        problem
    }

    /// `effort` multiplies the cap.
    pub fn is_spent(&self, effort: u64) -> bool {
        self.0.load(Ordering::Relaxed) > effort.saturating_mul(MOST_READS)
    }
}

struct Metered {
    inner: Arc<dyn Objective>,
    meter: Meter,
}

impl Metered {
    fn count_pass(&self) {
        self.meter.0.fetch_add(self.inner.stored_numbers() as u64, Ordering::Relaxed);
    }
}

impl Objective for Metered {
    fn value(&self, x: &[f64]) -> f64 {
        self.count_pass();
        self.inner.value(x)
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        self.count_pass();
        self.inner.gradient(x, out);
    }

    fn hessian(&self, x: &[f64]) -> Operator<'_> {
        self.count_pass();
        let product = self.inner.hessian(x);
        Box::new(move |v, out| {
            self.count_pass();
            product(v, out);
        })
    }

    fn stored_numbers(&self) -> usize {
        self.inner.stored_numbers()
    }
}
