//! What a check found.

/// Whether runs agree with a claim. A run can contradict a bound, but never prove it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(any(feature = "web", test), derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Verdict {
    /// The whole confidence interval is within the bound.
    Holds,
    /// The whole interval is past it.
    Fails,
    /// The interval straddles the bound, or the cap on work came first.
    #[default]
    Inconclusive,
    /// The claim says nothing about this experiment.
    NotApplicable,
}

impl Verdict {
    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Holds => "holds",
            Self::Fails => "fails",
            Self::Inconclusive => "inconclusive",
            Self::NotApplicable => "not-applicable",
        }
    }
}

/// What a check found. Every claim is put so that the measurement should not pass the bound.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(any(feature = "web", test), derive(serde::Serialize, serde::Deserialize))]
pub struct Report {
    pub verdict: Verdict,
    /// Where the claim is tightest: the measurement, its interval, and the bound.
    pub tightest: Option<Reading>,
    pub seeds: u64,
    /// Why it does not apply, or why it is inconclusive.
    pub reason: Option<String>,
    /// The assumptions that the experiment's settings break.
    pub broken: Vec<String>,
    pub details: Vec<String>,
    /// For the chart, with the titles of its axes.
    pub readings: Vec<Reading>,
    pub axes: [String; 2],
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(any(feature = "web", test), derive(serde::Serialize, serde::Deserialize))]
pub struct Reading {
    pub at: f64,
    pub measured: f64,
    pub interval: [f64; 2],
    pub bound: f64,
}
