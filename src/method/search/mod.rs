//! Searches for negative curvature. Given a threshold δ, a search returns a unit w with wᵀHw ≤ −δ/2, or nothing,
//! which means that λ_min ≥ −δ. The sources hide their constants; these are this project's own.

mod chebyshev;
mod inverse_power;
mod stochastic;
#[cfg(test)]
mod tests;

use self::chebyshev::Chebyshev;
use self::inverse_power::InversePower;
use self::stochastic::Stochastic;
use super::prelude::*;

static KIND: Key = Key {
    name: "search",
    label: "Search",
    symbol: "",
    help: "How it looks for negative curvature. The deterministic and SVRG searches need a finite sum.",
    kind: Kind::Choice(&["neon2-online", "neon2-deterministic", "neon2-svrg", "oja"]),
};
static FACTOR: Key = Key::positive("search_factor", "Search factor", "c", "The search threshold as a multiple of δ.");
static THRESHOLD: Key =
    Key::positive("search_delta", "Search threshold", "δ_s", "The search looks for curvature below minus this.");
static STEP: Key = Key::positive("search_step", "Search step", "η_s", "The step of the search.");
static LENGTH: Key = Key::steps("search_length", "Search length", "T", "Steps in a round of the search.");
static RADIUS: Key = Key::positive("search_radius", "Search radius", "r", "How far from x the search takes gradients.");
static ROUNDS: Key = Key::steps("search_rounds", "Search rounds", "N", "Rounds before the search gives up.");
static BATCH: Key = Key::samples("search_batch", "Verifying batch", "m", "Samples that check a candidate's curvature.");

pub static KEYS: [&Key; 9] = [&KIND, &FACTOR, &THRESHOLD, &FAILURE, &STEP, &LENGTH, &RADIUS, &ROUNDS, &BATCH];

// A shorter search gives up its guarantee; the finish line still judges the result.
pub const ROUNDS_DIAL: Dial = Dial(&ROUNDS, 0.1, 1.0);
pub const LENGTH_DIAL: Dial = Dial(&LENGTH, 0.003, 1.0);

type Found = Result<Option<Vec<f64>>, Halt>;

#[derive(Clone)]
pub enum Search {
    /// No curvature is below −L, so a threshold above L is answered without looking.
    Pointless,
    Neon2Online(Stochastic),
    Neon2Deterministic(Chebyshev),
    Neon2Svrg(InversePower),
    Oja(Stochastic),
}

impl Search {
    /// The search that the user chose, or else `default`, at this multiple of δ and this failure probability: both preset
    /// formulas. Fails if it cannot run on this problem.
    pub fn new(setup: &mut Setup, default: &str, factor: &'static str, failure: &'static str) -> Result<Self, String> {
        let kind = setup.choice(&KIND, default);
        setup.number(&FACTOR, factor);
        let threshold = setup.number(&THRESHOLD, "search_factor * delta");
        setup.number(&FAILURE, failure);
        let search = match kind.as_str() {
            "neon2-online" => Self::Neon2Online(Stochastic::new(setup, threshold)),
            "oja" => setup.sample_functions().map(|()| Self::Oja(Stochastic::new(setup, threshold)))?,
            _ if setup.is_online() => {
                return Err(format!("Its search, {kind}, needs a finite sum. Online, use neon2-online or oja."));
            }
            "neon2-svrg" => Self::Neon2Svrg(InversePower::new(setup, threshold)),
            _ => Self::Neon2Deterministic(Chebyshev::new(setup, threshold)),
        };
        if threshold > setup.brief.constants.smoothness {
            setup.notes.push("Its search threshold is above L, so it never searches.");
            return Ok(Self::Pointless);
        }
        Ok(search)
    }

    pub async fn run(&self, x: &[f64], oracle: &mut Oracle) -> Found {
        // Boxed, so that the searches are compiled once and not into every method that uses one.
        let looking: crate::executor::BoxFuture<Found> = match self {
            Self::Pointless => return Ok(None),
            _ => Box::pin(self.look(x, oracle)),
        };
        looking.await
    }

    async fn look(&self, x: &[f64], oracle: &mut Oracle) -> Found {
        oracle.journal.begin_search(x);
        let found = match self {
            Self::Pointless => None,
            Self::Neon2Online(search) => search.neon2(x, oracle).await?,
            Self::Neon2Deterministic(search) => search.run(x, oracle).await?,
            Self::Neon2Svrg(search) => search.run(x, oracle).await?,
            Self::Oja(search) => search.oja(x, oracle).await?,
        };
        oracle.journal.end_search(found.as_deref());
        Ok(found)
    }
}

/// The point `reach` away from `x` along `u`, and what turns a gradient difference over that into nearly H u.
fn probe_point(x: &[f64], u: &[f64], reach: f64) -> (Vec<f64>, f64) {
    let (mut near, length) = (x.to_vec(), norm(u));
    if length > 0.0 {
        add_scaled(&mut near, reach / length, u);
    }
    (near, length / reach)
}

/// Sets `out` to nearly H u, for one full gradient. `gradient` is the full gradient at `x`.
pub fn full_product(
    x: &[f64],
    gradient: &[f64],
    u: &[f64],
    reach: f64,
    out: &mut [f64],
    oracle: &mut Oracle,
) -> Result<(), Halt> {
    let (near, stretch) = probe_point(x, u, reach);
    oracle.gradient(Size::Full, &near, out)?;
    add_scaled(out, -1.0, gradient);
    scale(out, stretch);
    Ok(())
}
