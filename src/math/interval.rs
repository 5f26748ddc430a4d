//! Confidence intervals. `statrs` has these too, but on the platform's own `exp` and `ln`, so a check's fingerprint
//! would differ between machines.

use libm::{atan, erfc, exp, lgamma, log, log1p};

/// The point of `low..high` at which a rising test turns true.
fn bisect(mut low: f64, mut high: f64, is_past: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..60 {
        let middle = (low + high) / 2.0;
        *(if is_past(middle) { &mut high } else { &mut low }) = middle;
    }
    high
}

/// How many standard errors each way make an interval for the mean of `count` values that misses with this risk.
pub fn student(risk: f64, count: u64) -> f64 {
    let freedom = count.saturating_sub(1).max(1);
    if freedom > 1000 {
        // Fisher's correction to the normal quantile.
        let z = bisect(0.0, 40.0, |z| erfc(z / std::f64::consts::SQRT_2) <= risk);
        return z * (1.0 + (z * z + 1.0) / (4.0 * freedom as f64));
    }
    // With whole degrees of freedom, the distribution function is a finite series in the cosine of an angle.
    let inside = |t: f64| {
        let angle = atan(t / (freedom as f64).sqrt());
        let (sin, cos) = libm::sincos(angle);
        let (mut term, mut sum) = (if freedom % 2 == 1 { cos } else { 1.0 }, 0.0);
        for power in (freedom % 2..freedom.saturating_sub(1)).step_by(2) {
            sum += term;
            term *= cos * cos * (power + 1) as f64 / (power + 2) as f64;
        }
        if freedom % 2 == 1 { (angle + sin * sum) * std::f64::consts::FRAC_2_PI } else { sin * sum }
    };
    exp(bisect(-5.0, 30.0, |log_t| inside(exp(log_t)) >= 1.0 - risk))
}

/// The exact interval for a probability, from so many hits in so many trials, that misses with at most this risk.
pub fn clopper_pearson(hits: u64, trials: u64, risk: f64) -> [f64; 2] {
    let n = trials as f64;
    let at_most = |hits: u64, p: f64| -> f64 {
        let term =
            |k: f64| exp(lgamma(n + 1.0) - lgamma(k + 1.0) - lgamma(n - k + 1.0) + k * log(p) + (n - k) * log1p(-p));
        (0..=hits).map(|k| term(k as f64)).sum()
    };
    let upper = |hits: u64| if hits == trials { 1.0 } else { bisect(0.0, 1.0, |p| at_most(hits, p) <= risk / 2.0) };
    [1.0 - upper(trials - hits), upper(hits)]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn students_quantiles_match_the_tables() {
        for (risk, count, want) in
            [(0.05, 2, 12.706), (0.05, 11, 2.228), (0.001, 8, 5.408), (0.001, 121, 3.373), (0.05, 1_000_000, 1.960)]
        {
            assert!((student(risk, count) - want).abs() < 1e-3, "{risk}, {count}: {}", student(risk, count));
        }
    }

    #[test]
    fn exact_intervals_match_the_tables() {
        let [low, high] = clopper_pearson(5, 20, 0.05);
        assert!((low - 0.0866).abs() < 1e-4 && (high - 0.4910).abs() < 1e-4);
        let [low, high] = clopper_pearson(0, 10, 0.05);
        assert!(low == 0.0 && (high - (1.0 - libm::pow(0.025, 0.1))).abs() < 1e-9);
    }
}
