//! When the probe looks, and what it averages. The first touch of |∇f| ≤ ε would reward jitter; the theorems speak
//! of averages, and so does this.

/// A block is this fraction of the steps before it.
const BLOCKS_IN_A_RUN: u64 = 20;
const MOST_LOOKS: u64 = 8;
/// On a data set larger than this, each look is slow, so there are fewer.
const LARGE_DATA_ENTRIES: usize = 100_000;
const LARGE_DATA_LOOKS: u64 = 2;

/// The block under way. Step 0 is a block of its own.
#[derive(Clone)]
pub struct FinishLine {
    most_looks: u64,
    last_step: u64,
    length: u64,
    looks: u64,
    sum: f64,
}

impl FinishLine {
    /// For a problem whose f reads so many numbers from a data set.
    pub fn new(entries: usize) -> Self {
        Self {
            most_looks: if entries > LARGE_DATA_ENTRIES { LARGE_DATA_LOOKS } else { MOST_LOOKS },
            last_step: 0,
            length: 1,
            looks: 0,
            sum: 0.0,
        }
    }

    fn planned_looks(&self) -> u64 {
        self.length.min(self.most_looks)
    }

    /// The step to look at next. Looks are evenly spaced, and the block's last step is one.
    pub fn next_look(&self) -> u64 {
        self.last_step - (self.planned_looks() - 1 - self.looks) * self.length / self.planned_looks()
    }

    /// Takes the gradient norm at that step. At the end of a block, returns the block's mean.
    pub fn look(&mut self, gradient_norm: f64) -> Option<f64> {
        self.looks += 1;
        self.sum += gradient_norm;
        if self.looks < self.planned_looks() {
            return None;
        }
        let mean = self.sum / self.looks as f64;
        let length = (self.last_step / BLOCKS_IN_A_RUN).max(1);
        *self = Self { last_step: self.last_step + length, length, looks: 0, sum: 0.0, ..*self };
        Some(mean)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_grow_with_the_run() {
        let mut line = FinishLine::new(0);
        let ends: Vec<u64> =
            (0..47).filter_map(|_| Some(line.next_look()).filter(|_| line.look(0.0).is_some())).collect();
        assert_eq!(ends, (0..=40).chain([42, 44, 46]).collect::<Vec<_>>());
    }

    #[test]
    fn a_long_block_is_sampled_evenly_and_averaged() {
        let mut line = FinishLine { last_step: 336, length: 16, ..FinishLine::new(0) };
        let looks: Vec<_> = (0..8).map(|_| (line.next_look(), line.look(line.next_look() as f64))).collect();
        assert_eq!(looks.iter().map(|look| look.0).collect::<Vec<_>>(), [322, 324, 326, 328, 330, 332, 334, 336]);
        assert_eq!((looks[6].1, looks[7].1), (None, Some(329.0)));
    }
}
