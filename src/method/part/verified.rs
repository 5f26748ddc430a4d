//! Verify and restart: the paper's way from a constant probability of success to a high one.

use crate::method::prelude::*;
use crate::method::search::Search;

pub static VERIFY: Key = Key::new(
    "verify",
    "Verify and restart",
    "",
    "Check the point that it would return on fresh samples, and start again if the check fails. It turns the stop test on.",
    Kind::Flag,
);
static ACCEPT_AT: Key = Key::positive("verify_at", "Accept at", "τ_v", "The longest gradient that the check accepts.");
static CHECK_BATCH: Key = Key::samples("verify_batch", "Checking batch", "S_v", "Samples in the check.");

#[derive(Clone)]
pub struct Verification {
    batch: Size,
    accept_at: f64,
    /// For a method that promises curvature too.
    search: Option<Search>,
}

impl Verification {
    pub const KEYS: [&Key; 3] = [&VERIFY, &ACCEPT_AT, &CHECK_BATCH];
    pub const LINES: [Line; 2] = [
        Line::new(Act::Verify, r"If verifying, check $x$ on fresh samples before returning it", r"$τ_v = @verify_at@$"),
        Line::new(Act::Restart, r"If the check fails, start again: $x ← x_0$", r"length $@length@$"),
    ];

    pub fn is_wanted(setup: &mut Setup) -> bool {
        setup.flag(&VERIFY, false)
    }

    /// The method, wrapped if it is to be verified. Its `stop_at` must be settled.
    pub fn around(method: impl Method, is_on: bool, search: Option<Search>, setup: &mut Setup) -> Built {
        if !is_on {
            return Ok(method.into());
        }
        // The theorems stop at 2ε̃ and promise 3ε̃. The batch is sized to err by under τ/4, 99 times in 100.
        let accept_at = setup.number(&ACCEPT_AT, "1.5 * stop_at");
        let batch = setup.size(&CHECK_BATCH, setup.either("32 * sigma^2 * ln(100) / stop_at^2", "n"));
        Ok(Verified { fresh: method.clone(), method, start: None, check: Self { batch, accept_at, search } }.into())
    }

    async fn passes(&self, x: &[f64], oracle: &mut Oracle) -> Result<bool, Halt> {
        oracle.journal.begin(Act::Verify);
        let mut gradient = x.to_vec();
        oracle.gradient(self.batch, x, &mut gradient)?;
        let is_flat = norm(&gradient) <= self.accept_at;
        match &self.search {
            Some(search) if is_flat => Ok(search.run(x, oracle).await?.is_none()),
            _ => Ok(is_flat),
        }
    }
}

#[derive(Clone)]
struct Verified<M> {
    method: M,
    fresh: M,
    start: Option<Vec<f64>>,
    check: Verification,
}

impl<M: Method> Method for Verified<M> {
    async fn step(&mut self, x: &mut [f64], oracle: &mut Oracle) -> Result<(), Halt> {
        let start = self.start.get_or_insert_with(|| x.to_vec());
        match self.method.step(x, oracle).await {
            Err(Halt::Stop) if !self.check.passes(x, oracle).await? => {
                oracle.journal.begin(Act::Restart);
                x.copy_from_slice(start);
                self.method = self.fresh.clone();
                Ok(())
            }
            result => result,
        }
    }

    fn estimate(&self) -> Option<&[f64]> {
        self.method.estimate()
    }
}
