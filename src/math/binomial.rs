//! Exact binomial draws in constant time. They are what makes an online batch of any size cheap.
//!
//! `rand_distr` is not used: it switches to the platform's maths when any crate turns on `num-traits/std`.

use super::random::Stream;

/// Up to this many fair coins, counting bits is faster than rejection.
const MOST_COUNTED_COINS: u64 = 256;

/// The number of successes in `trials` trials of probability `p`.
pub fn draw(stream: &mut Stream, trials: u64, p: f64) -> u64 {
    if p > 0.5 {
        trials - draw(stream, trials, 1.0 - p)
    } else if p == 0.5 && trials <= MOST_COUNTED_COINS {
        count_bits(stream, trials)
    } else if trials as f64 * p < 10.0 {
        count_waits(stream, trials, p)
    } else {
        (Rejection::new(trials, p).draw(stream) as u64).min(trials)
    }
}

/// Draws means of fair signs. It keeps what it worked out for the last count, which is nearly always the next one too.
#[derive(Clone, Default)]
pub struct Signs {
    count: u64,
    rejection: Option<Rejection>,
}

impl Signs {
    /// Fills `out` with independent means of `count` fair signs.
    pub fn fill_means(&mut self, stream: &mut Stream, count: u64, out: &mut [f64]) {
        if count != self.count {
            *self = Self { count, rejection: (count > MOST_COUNTED_COINS).then(|| Rejection::new(count, 0.5)) };
        }
        // A copy of the stream can stay in registers.
        let mut near = stream.clone();
        match &self.rejection {
            Some(rejection) => {
                out.iter_mut().for_each(|out| *out = (2.0 * rejection.draw_fair(&mut near) - rejection.n) / rejection.n)
            }
            // A search takes one sample at a time. This is what counting would give.
            None if count == 1 => out.iter_mut().for_each(|out| *out = (2 * (near.word() >> 63) as i32 - 1).into()),
            None => {
                let total = count as f64;
                out.iter_mut().for_each(|out| *out = (2.0 * count_bits(&mut near, count) as f64 - total) / total)
            }
        }
        *stream = near;
    }
}

#[inline(always)]
fn count_bits(stream: &mut Stream, coins: u64) -> u64 {
    let mut heads = 0;
    for _ in 0..coins / 64 {
        heads += stream.word().count_ones();
    }
    if !coins.is_multiple_of(64) {
        heads += (stream.word() >> (64 - coins % 64)).count_ones();
    }
    heads.into()
}

/// Counts how many geometric waiting times fit into the trials.
fn count_waits(stream: &mut Stream, trials: u64, p: f64) -> u64 {
    if p <= 0.0 {
        return 0;
    }
    let log_failure = libm::log1p(-p);
    let (mut used, mut successes) = (0.0, 0);
    loop {
        used += (libm::log(stream.uniform()) / log_failure).floor() + 1.0;
        if used > trials as f64 {
            return successes;
        }
        successes += 1;
    }
}

/// Hörmann's transformed rejection (BTRS, 1993), for `p <= 1/2` and a mean of at least 10.
#[derive(Clone)]
struct Rejection {
    n: f64,
    p: f64,
    variance: f64,
    a: f64,
    b: f64,
    /// Below this height, the middle of the hat is sure to be under the distribution.
    sure: f64,
    peak: f64,
    mode: f64,
    /// 2/(n + 1).
    narrowness: f64,
}

/// A point under the hat.
struct Proposal {
    /// The number of successes, which may be out of range.
    k: f64,
    /// How far its place is from the nearer end of the hat, up to 1/2.
    edge: f64,
    /// Its height, as a share of the hat's.
    v: f64,
}

impl Rejection {
    fn new(trials: u64, p: f64) -> Self {
        let variance = trials as f64 * p * (1.0 - p);
        let spread = variance.sqrt();
        let b = 1.15 + 2.53 * spread;
        let (a, inverse) = (-0.0873 + 0.0248 * b + 0.01 * p, 1.0 / b);
        let (n, sure, peak) = (trials as f64, 0.92 - 4.2 * inverse, (2.83 + 5.1 * inverse) * spread);
        Self { n, p, variance, a, b, sure, peak, mode: ((n + 1.0) * p).floor(), narrowness: 2.0 / (n + 1.0) }
    }

    fn draw(&self, stream: &mut Stream) -> f64 {
        loop {
            let proposal = self.propose(stream);
            if self.accepts(&proposal) {
                return proposal.k;
            }
        }
    }

    /// For p = 1/2: the same draw, nearly always without a logarithm. A sweep spends much of its time here.
    #[inline(always)]
    fn draw_fair(&self, stream: &mut Stream) -> f64 {
        loop {
            let proposal = self.propose(stream);
            if self.is_sure(&proposal) || self.squeeze_fair(&proposal).unwrap_or_else(|| self.accepts(&proposal)) {
                return proposal.k;
            }
        }
    }

    #[inline(always)]
    fn propose(&self, stream: &mut Stream) -> Proposal {
        let (u, v) = (stream.uniform() - 0.5, stream.uniform());
        let edge = 0.5 - u.abs();
        let place = (2.0 * self.a / edge + self.b) * u + self.n * self.p + 0.5;
        // Truncation is much quicker on processors that have no instruction for the floor.
        let k = if cfg!(target_arch = "wasm32") || place < 0.0 { place.floor() } else { place as i64 as f64 };
        Proposal { k, edge, v }
    }

    #[inline(always)]
    fn is_sure(&self, proposal: &Proposal) -> bool {
        proposal.edge >= 0.07 && proposal.v <= self.sure
    }

    /// For p = 1/2: whether a proposal is under the distribution, unless it is too near to say.
    /// With h = (n + 1)/2, ln(P(mode)/P(k)) is between w and w + w²/2h, but for the slack.
    #[inline(always)]
    fn squeeze_fair(&self, &Proposal { k, edge, v }: &Proposal) -> Option<bool> {
        const SLACK: f64 = 2e-4;
        let w = (k - self.mode) * ((k - self.n) + self.mode) * self.narrowness;
        // Its eighth power is short of e^w by a share of at most w⁴/12288.
        let root = (1.0 + w * (1.0 / 8.0)) + (w * w) * (1.0 / 128.0 + w * (1.0 / 3072.0));
        let fourth = (root * root) * (root * root);
        let (height, roof) = (v * self.peak * (edge * edge) * (fourth * fourth), self.a + self.b * (edge * edge));
        let doubt = SLACK + (w * w) * (w * w * (1.0 / 12288.0) + 0.5 * self.narrowness);
        if height > roof * (1.0 + SLACK) { Some(false) } else { (height <= roof * (1.0 - doubt)).then_some(true) }
    }

    fn accepts(&self, proposal @ &Proposal { k, edge, v }: &Proposal) -> bool {
        if k < 0.0 || k > self.n {
            return false;
        }
        self.is_sure(proposal) || self.is_under(k, v * self.peak / (self.a / (edge * edge) + self.b))
    }

    fn is_under(&self, k: f64, height: f64) -> bool {
        // The normal approximation, within its known error, nearly always decides.
        let (shift, height) = ((k - self.mode).abs(), libm::log(height));
        let ratio = shift / self.variance;
        let (normal, error) =
            (-0.5 * shift * ratio, ratio * (((shift / 3.0 + 0.625) * shift + 1.0 / 6.0) / self.variance + 0.5));
        if shift > 15.0 && ratio < 0.4 && (height - normal).abs() > error {
            return height < normal;
        }
        height <= log_ratio_to_mode(self.n, self.p, k)
    }
}

/// ln(P(k) / P(mode)), arranged so that nothing of size `n` cancels: `n` can pass 10^15.
fn log_ratio_to_mode(n: f64, p: f64, k: f64) -> f64 {
    let mode = ((n + 1.0) * p).floor();
    let shift = k - mode;
    shift * libm::log((n - k + 1.0) * p / ((k + 1.0) * (1.0 - p)))
        - (mode + 0.5) * libm::log1p(shift / (mode + 1.0))
        - (n - mode + 0.5) * libm::log1p(-shift / (n - mode + 1.0))
        + (stirling_error(mode) + stirling_error(n - mode))
        - (stirling_error(k) + stirling_error(n - k))
}

/// ln k! less Stirling's approximation of it.
fn stirling_error(k: f64) -> f64 {
    let next = k + 1.0;
    if k < 16.0 {
        return libm::lgamma(next) - (k + 0.5) * libm::log(next) + next - 0.5 * libm::log(std::f64::consts::TAU);
    }
    let inverse_square = 1.0 / (next * next);
    (1.0 / 12.0 - (1.0 / 360.0 - inverse_square / 1260.0) * inverse_square) / next
}

#[cfg(test)]
mod tests {
    use super::*;

    fn probability(n: u64, p: f64, k: u64) -> f64 {
        let (n, k) = (n as f64, k as f64);
        let ways = libm::lgamma(n + 1.0) - libm::lgamma(k + 1.0) - libm::lgamma(n - k + 1.0);
        libm::exp(ways + k * libm::log(p) + (n - k) * libm::log(1.0 - p))
    }

    #[test]
    fn every_branch_has_the_binomial_distribution() {
        const DRAWS: f64 = 200_000.0;
        for (n, p) in [(1, 0.5), (70, 0.5), (257, 0.5), (30, 0.1), (5000, 0.001), (50, 0.3), (4000, 0.9)] {
            let mut stream = Stream::new(n, "test", "");
            let mut counts = vec![0.0; n as usize + 1];
            for _ in 0..DRAWS as usize {
                counts[draw(&mut stream, n, p) as usize] += 1.0;
            }
            let cells: Vec<f64> = (0..=n)
                .map(|k| (counts[k as usize], DRAWS * probability(n, p, k)))
                .filter(|&(_, expected)| expected > 10.0)
                .map(|(seen, expected)| (seen - expected) * (seen - expected) / expected)
                .collect();
            let (chi_square, freedom) = (cells.iter().sum::<f64>(), cells.len() as f64);
            assert!(chi_square < freedom + 4.0 * (2.0 * freedom).sqrt(), "n {n}, p {p}: {chi_square} on {freedom}");
        }
    }

    #[test]
    fn the_squeeze_for_fair_coins_changes_no_draw() {
        for count in [257, 258, 300, 2001, 15_875, 2_000_000, 1 << 40, 1_000_000_000_000_000] {
            let (mut stream, mut means) = (Stream::new(count, "test", ""), vec![0.0; 500_000]);
            Signs::default().fill_means(&mut stream.clone(), count, &mut means);
            let rejection = Rejection::new(count, 0.5);
            assert!(means.iter().all(|&mean| mean == (2.0 * rejection.draw(&mut stream) - rejection.n) / rejection.n));
        }
    }

    #[test]
    fn a_huge_batch_has_the_right_variance_and_tails() {
        let (mut stream, count) = (Stream::new(1, "test", ""), 1_000_000_000_000_000_u64);
        let mut scores = vec![0.0; 200_000];
        Signs::default().fill_means(&mut stream, count, &mut scores);
        crate::math::vector::scale(&mut scores, (count as f64).sqrt());
        let variance = scores.iter().map(|z| z * z).sum::<f64>() / 2e5;
        let tail = scores.iter().filter(|z| z.abs() > 2.0).count() as f64 / 2e5;
        assert!((variance - 1.0).abs() < 0.012 && (tail - 0.0455).abs() < 0.002, "{variance}, {tail}");
    }
}
