//! Each method against hand arithmetic, an identity, or its cost formula.

use super::run;
use crate::executor::block_on;
use crate::math::vector::distance;
use crate::run::tests::{experiment, start};
use crate::run::{Finish, Outcome};
use crate::study::estimate_error;
use crate::study::race::BuiltRace;

/// On the double well's ridge, with no noise, f is 1/4 + y²/2 and the gradient is y.
const BOWL: &str = "name = 'double-well', noise = 'none', start = [0, 1]";
const SUM: &str = "name = 'saddle', n = 50, start = [1, 1]";
const ON_SADDLE: &str = "name = 'saddle', n = 50, start = [0, 0], rho = 2";

fn steps(count: u32, problem: &str, method: &str) -> Finish {
    run(&format!("until = 'budget', delta = 0.4, max_steps = {count}"), problem, &format!("stop = false, {method}"))
}

#[track_caller]
fn assert_near(got: f64, want: f64) {
    assert!((got - want).abs() < 1e-7, "{got} is not {want}");
}

#[test]
fn a_few_steps_down_a_bowl() {
    let cases = [
        ("name = 'gd', step = 0.5", 3, 0.125),
        ("name = 'ngd', step = 0.3", 4, -0.2),
        ("name = 'sgd', step = 0.5, schedule = 'decay', decay_after = 1", 2, 0.5 * (1.0 - 0.5 / 2_f64.sqrt())),
        // Velocities 1 and 0.9 + 0.9.
        ("name = 'momentum', step = 0.1", 2, 0.72),
        // Gradients 1 and 0.9: means 0.18/0.19 and (0.000999 + 0.00081)/0.001999.
        ("name = 'adam', step = 0.1", 2, 0.9 - 0.1 * (0.18 / 0.19) / (0.001_809_f64 / 0.001_999).sqrt()),
        ("name = 'spider-sfo', step = 0.3, rate = 0.5", 3, 0.2),
        // y = 1, then the look-ahead 0.5 − 0.25, halved.
        ("name = 'perturbed-agd', step = 0.5, theta = 0.5", 2, 0.125),
        // Slopes 1 and 0.9 + 2 · 0.5 · (0.9 − 1), then the mean of 0.9 and 0.82.
        ("name = 'neon-natasha2', step = 0.1, pull = 0.5, stretch = 2, leap = 9, search_delta = 99", 2, 0.86),
        // 0.9, the look-ahead 0.85, then the slope 0.85 + 2 · (0.85 − 1).
        ("name = 'neon-cdhs', step = 0.1, gamma = 1, beta = 0.5, leap = 9, search_delta = 99", 2, 0.795),
    ];
    for (method, count, want) in cases {
        let got = steps(count, BOWL, method).x[1];
        assert!((got - want).abs() < 1e-7, "{method}: {got} is not {want}");
    }
}

#[test]
fn a_cubic_step_minimises_the_model() {
    // h + h²/2 + ρ|h|³/6 is least where 1 − s − ρs²/2 = 0, with s = −h. With ρ = 4, s = 1/2.
    for name in ["neon-cubic", "stochastic-cubic"] {
        assert_near(steps(1, &format!("{BOWL}, rho = 4, L = 1"), &format!("name = '{name}'")).x[1], 0.5);
        let solved = run(
            "epsilon = 1e-9, delta = 0.4, max_steps = 1",
            "name = 'double-well', noise = 'none', start = [1, 1], rho = 4",
            &format!("name = '{name}'"),
        );
        assert!((solved.x[1] - 0.5).abs() < 1e-6, "{name}: {solved:?}");
    }
}

#[test]
fn special_settings_make_one_method_another() {
    let descent = steps(12, SUM, "name = 'gd', step = 0.1");
    for method in [
        "page', p = 1",
        "sarah', epoch = 1",
        "spiderboost', epoch = 1",
        "sgd', batch = 50",
        "momentum', beta = 0",
        "neon-gd'",
        "neon-sgd'",
        "perturbed-gd'",
    ] {
        let other = steps(12, SUM, &format!("step = 0.1, name = '{method}"));
        assert_eq!((&other.x, other.cost), (&descent.x, 600), "{method}");
    }
    // Additive noise cancels in differences, so every variance-reduced method is gradient descent there.
    for method in [
        "svrg'",
        "scsg'",
        "sarah'",
        "spiderboost'",
        "page'",
        "snvrg'",
        "storm', a = 0, big_batch = 50",
        "neon-svrg'",
        "neon-scsg'",
    ] {
        let other = steps(12, &format!("{SUM}, noise = 'additive'"), &format!("step = 0.1, name = '{method}"));
        assert!(distance(&other.x, &descent.x) < 1e-12, "{method}");
    }
    let [neon, plain] = ["neon-spider", "ngd"]
        .map(|name| steps(12, &format!("{SUM}, noise = 'additive'"), &format!("name = '{name}', step = 0.1")));
    assert!(distance(&neon.x, &plain.x) < 1e-12);
}

#[test]
fn costs_follow_their_formulas() {
    let cases = [
        ("name = 'svrg', batch = 3, epoch = 4", 3 * 50 + 10 * 6),
        ("name = 'sarah'", 50 + 9 * 2),
        ("name = 'spiderboost'", 2 * 50 + 8 * 16),
        ("name = 'storm', big_batch = 7", 7 + 9 * 2),
        ("name = 'sgd', schedule = 'two-phase', batch = 2, switch_at = 7, big_batch = 30", 7 * 2 + 3 * 30),
        // Steps 0 and 8 refresh; the five odd ones draw 3; steps 2 and 6 draw 12; step 4 draws 48.
        ("name = 'snvrg'", 2 * 50 + 2 * (5 * 3 + 2 * 12 + 48)),
        ("name = 'perturbed-sgd'", 10),
        ("name = 'rsgf'", 20),
        // A refresh is (d + 1) n values, and a recursive step 4 S2.
        ("name = 'spider-szo', batch = 11, epoch = 4", 3 * 150 + 7 * 44),
    ];
    for (method, cost) in cases {
        let finish = steps(10, SUM, method);
        assert_eq!(
            (finish.cost, finish.value_calls),
            (cost, if method.contains("szo") || method.contains("rsgf") { cost } else { 0 }),
            "{method}"
        );
    }
    let cubic = steps(1, SUM, "name = 'stochastic-cubic', big_batch = 9, batch = 4, iterations = 6");
    assert_eq!((cubic.cost, cubic.product_calls), (9 + 7 * 4, 7 * 4));
    // An epoch has B steps of 2 calls on average, after a snapshot of B.
    assert!((steps(100_000, SUM, "name = 'scsg', big_batch = 20").cost as f64 / 3e5 - 1.0).abs() < 0.02);
}

#[test]
fn a_curvature_step_covers_delta_over_rho() {
    for name in ["neon-gd", "neon-sgd", "neon-svrg", "neon-scsg", "neon-spider", "neon-natasha2", "neon-cdhs"] {
        let x = steps(1, ON_SADDLE, &format!("name = '{name}'")).x;
        assert_near(distance(&x, &[0.0; 2]), 0.2);
        assert!(x[0].abs() > 0.19, "{name}");
    }
    let block = steps(5, ON_SADDLE, "name = 'spider-sfo+', step = 0.045").x;
    assert_near(distance(&block, &[0.0; 2]), 0.2);
}

#[test]
fn a_kick_stays_in_its_ball_and_a_stop_returns_the_point_before_it() {
    let kicked = steps(1, ON_SADDLE, "name = 'perturbed-gd', radius = 0.01");
    assert!((1e-9..=0.01).contains(&distance(&kicked.x, &[0.0; 2])) && (kicked.cost, kicked.value_calls) == (100, 50));
    let at_minimum = run(
        "until = 'budget'",
        "name = 'double-well', noise = 'none', start = [1, 0]",
        "name = 'perturbed-gd', wait = 9",
    );
    assert_eq!((at_minimum.outcome, at_minimum.steps, at_minimum.output), (Outcome::Stopped, 10, Some(vec![1.0, 0.0])));
}

#[test]
fn random_steps_have_the_right_mean_and_spread() {
    let ends = |method: &str| -> Vec<f64> {
        (0..4000)
            .map(|seed| {
                run(&format!("seed = {seed}, max_steps = 1"), BOWL, &format!("step = 0.1, {method}")).x[1] - 0.9
            })
            .collect()
    };
    // RSGF's error is 0.1 (1 − u²), with variance 0.02. The added noise has 0.1² · 2²/2.
    for method in ["name = 'rsgf', mu = 1e-6", "name = 'perturbed-sgd', spread = 2"] {
        let errors = ends(method);
        let [mean, variance] =
            [1.0, 2.0].map(|power| errors.iter().map(|&error| libm::pow(error, power)).sum::<f64>() / 4000.0);
        assert!(mean.abs() < 0.008 && (variance / 0.02 - 1.0).abs() < 0.2, "{method}: {mean}, {variance}");
    }
}

#[test]
fn the_zeroth_order_estimate_stays_within_its_bound() {
    // Lemma 11 bounds the mean squared error by ε², and its proof by ε²/3.
    for problem in ["name = 'long-slope', sigma = 0.3", "name = 'long-slope', n = 1024, dim = 4"] {
        let plan = BuiltRace::new(&experiment("epsilon = 0.2", problem, "name = 'spider-szo'"));
        let error = block_on(estimate_error::measure(&plan, 0, 9, |_| {}));
        let highest = error.mean.iter().copied().fold(0.0, f64::max) / 0.04;
        assert!(error.mean.len() == 9 && (1e-3..1.0 / 3.0).contains(&highest), "{problem}: {highest}");
    }
}

#[test]
fn verifying_restarts_after_a_false_stop_and_is_charged() {
    // With a refresh on only four samples, the estimate is often short where the gradient is not.
    let ends = |more: &str| -> Vec<Finish> {
        let method = format!("name = 'spider-sfo', option = 1, big_batch = 4{more}");
        (0..40)
            .map(|seed| {
                run(&format!("seed = {seed}, epsilon = 0.1, until = 'budget'"), "name = 'double-well'", &method)
            })
            .collect()
    };
    let misses = |ends: &[Finish]| {
        ends.iter().filter(|end| end.outcome != Outcome::Stopped || end.gradient_norm > 0.175).count()
    };
    assert!(misses(&ends("")) > 15 && misses(&ends(", verify = true")) == 0);
    for (name, extra) in [("spider-sfo", 1), ("spider-sfo+", 1 + 2 * 3 * 10)] {
        let search = if extra > 1 { ", search_rounds = 3, search_length = 10" } else { "" };
        let at_minimum = |more| {
            start(
                "until = 'budget'",
                "name = 'double-well', noise = 'none', start = [1, 0]",
                &format!("name = '{name}'{search}{more}"),
            )
        };
        assert_eq!(
            block_on(at_minimum(", verify = true").complete()).cost,
            block_on(at_minimum("").complete()).cost + extra
        );
    }
}

#[test]
fn the_papers_threshold_is_two_epsilon_tilde() {
    // With L = Δ = 1, ε = 0.1 and p_f = 0.1, K0 = 401 or 402 and ε̃ = 10 ε ln(4 (K0 + 1)/p_f), about 97 ε.
    let race = experiment(
        "epsilon = 0.1",
        "name = 'long-slope', L = 1, gap = 1",
        "name = 'spider-sfo', option = 1, threshold = 'paper'",
    );
    let threshold = BuiltRace::new(&race).context.setup(&race.methods[0]).lookup("stop_at").unwrap();
    assert!((threshold / 0.2 - 96.87).abs() < 0.03 && crate::race(&race).runs[0].finish.steps == 0);
}
