//! The progress bar. It counts finished jobs, and the steps of all runs so far, so that one long run is seen to move.

use std::sync::Once;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::text::number;

/// Work that is over sooner than this shows no bar.
const DELAY: Duration = Duration::from_millis(400);

pub struct Progress {
    bar: ProgressBar,
    unit: &'static str,
    steps: AtomicU64,
    reveal: Once,
}

impl Progress {
    /// For so many jobs, which are called by this plural.
    pub fn new(jobs: usize, unit: &'static str) -> Self {
        let bar = ProgressBar::with_draw_target(Some(jobs as u64), ProgressDrawTarget::hidden()).with_message(unit);
        let style = ProgressStyle::with_template("{spinner} {wide_bar} {pos}/{len} {msg}, {elapsed}");
        bar.set_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
        Self { bar, unit, steps: AtomicU64::new(0), reveal: Once::new() }
    }

    pub fn add_steps(&self, steps: u64) {
        self.steps.fetch_add(steps, Ordering::Relaxed);
    }

    pub fn finish_job(&self) {
        self.bar.inc(1);
    }

    /// Called between slices of work.
    pub fn update(&self) {
        if self.bar.elapsed() < DELAY {
            return;
        }
        self.reveal.call_once(|| {
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
            self.bar.enable_steady_tick(Duration::from_millis(120));
        });
        let steps = self.steps.load(Ordering::Relaxed);
        if steps > 0 && !self.bar.is_hidden() {
            self.bar.set_message(format!("{}, {} steps", self.unit, number::grouped(steps)));
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
