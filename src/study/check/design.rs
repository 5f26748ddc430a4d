//! How a claim is measured and judged.

/// What one step of a run looked like to the probe.
pub struct Move<'a> {
    pub gradient: &'a [f64],
    pub estimate: &'a [f64],
    /// f after the step, less f before it.
    pub rise: f64,
}

/// What is read from each seed.
pub enum Probe {
    /// A number at every step.
    EachStep(Box<dyn Fn(&Move) -> f64>),
    /// At every step the squared error; then at every step the sum of its squared increments; then the last of the
    /// first less the last of the second.
    Increments,
    /// The mean gradient norm over the iterates before each of the design's steps.
    RunningMean,
    /// 1 unless the method stops itself within so many steps, at a gradient and a curvature no worse than these.
    Misses { steps: u64, gradient: f64, curvature: f64 },
    /// 1 if a search at the start, at this threshold, answers wrongly.
    WrongSearch { threshold: f64 },
    /// For each distance, the squared length of one zeroth-order difference, with this smoothing.
    Differences { smoothing: f64 },
    /// On the block chain: the most links that any method has uncovered by each cost, then the ratios of the
    /// instance's constants to what is claimed of them.
    Chain,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Test {
    /// Every mean from this index on is at most its bound, plus this share of it where the bound is attained.
    Means { from: usize, tolerance: f64 },
    /// The two sides of an identity agree to within this share.
    Identity { tolerance: f64 },
    /// A failure is at most as likely as the bound.
    Chance,
    /// No run ever passes the bound.
    Always,
}

pub struct Design {
    pub probe: Probe,
    pub test: Test,
    /// Where each measurement is taken, and its bound.
    pub bounds: Vec<[f64; 2]>,
    /// The seeds of the first look.
    pub seeds: u64,
    pub axes: [&'static str; 2],
    pub details: Vec<String>,
}

impl Design {
    /// A claim that some event has at most this probability.
    pub fn chance(probe: Probe, most: f64, seeds: u64, details: Vec<String>) -> Self {
        Self {
            probe,
            test: Test::Chance,
            bounds: vec![[0.0, most]],
            seeds,
            axes: ["seeds", "share that failed"],
            details,
        }
    }
}
