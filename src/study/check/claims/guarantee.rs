//! The guarantees of whole runs on gradients: in expectation, with high probability, and of second order.

use super::estimator::option_two;
use crate::method::keys::{BIG_BATCH, FAILURE, STOP, STOP_AT};
use crate::method::part::VERIFY;
use crate::method::part::spider::{THRESHOLD, Threshold};
use crate::method::recipe::spider_sfo::OPTION;
use crate::method::search;
use crate::method::setup::Setup;
use crate::problem::keys::{TOLD_RHO, TOLD_SMOOTHNESS};
use crate::study::check::claim::{Abuse, Claim};
use crate::study::check::design::{Design, Probe, Test};
use crate::study::check::subject::{Assumption, Scope, Setting, Subject};
use crate::text::number::{grouped, short, spoken};

const EACH_SAMPLE: &str = r"Assumption 2: $L$ and $σ$ bound every single sample. The method is told those larger constants, and has the paper's parameters.";
const MEAN_GRADIENT: &str = r"E‖∇f(\tilde{x})‖ ≤ 5 ε, \, K = ⌊4 L Δ n_0/ε^2⌋ + 1";
const STOPS_WELL: &str = r"P(\text{it stops within }K_0\text{ steps with }‖∇f‖ ≤ 3 \tilde{ε}) ≥ 1 − p_f";
pub const UNDERSTATED: Abuse = Abuse {
    words: "Tell it an L a hundred times too small",
    survives: "It survives an L ten times too small.",
    settings: &[(&TOLD_SMOOTHNESS, "L / 100")],
};
const ONE_SAMPLE: Abuse = Abuse { words: "Refresh on a single sample", survives: "", settings: &[(&BIG_BATCH, "1")] };

pub static THEOREM_1: Claim = Claim {
    name: "Theorem 1",
    title: "Online, in expectation",
    words: r"After $K$ steps of OPTION II, a uniformly random iterate has a small gradient on average. That costs about $24 L Δ σ/ε^3$ gradients.",
    formula: MEAN_GRADIENT,
    printed: r"The paper names OPTION I, and prints 16 for 24: it charges a difference once, though it takes two gradients.",
    assumptions: r"Assumption 1: a finite gap $Δ$, mean-square smoothness $L$ and variance $σ^2$; the parameters of equation (3.4).",
    scope: Scope { method: "spider-sfo", setting: Setting::Online, assumption: Assumption::MeanSquare },
    scene: ["epsilon = 0.1", "name = 'double-well'"],
    rivals: &[],
    abuse: UNDERSTATED,
    design: |subject| {
        in_expectation(
            option_two(subject)?,
            subject,
            5.0,
            Some("16 * L * gap * sigma / eps^3 + 2 * sigma^2 / eps^2 + 4 * sigma / (n0 * eps)"),
        )
    },
};

pub static THEOREM_2: Claim = Claim {
    name: "Theorem 2",
    title: "Finite sum, in expectation",
    words: r"The same on a sum of $n$ components, for about $n + 12 L Δ \sqrt{n}/ε^2$ gradients.",
    formula: MEAN_GRADIENT,
    printed: "The paper states no guarantee here and names no option. It prints 8 for 12.",
    assumptions: r"Assumption 1: a finite gap $Δ$ and mean-square smoothness $L$; the parameters of equation (3.7).",
    scope: Scope { method: "spider-sfo", setting: Setting::Finite, assumption: Assumption::MeanSquare },
    scene: ["epsilon = 0.1", "name = 'double-well', n = 256"],
    rivals: &[],
    abuse: UNDERSTATED,
    design: |subject| {
        in_expectation(option_two(subject)?, subject, 5.0, Some("n + 8 * L * gap * sqrt(n) / eps^2 + 2 * sqrt(n) / n0"))
    },
};

pub static THEOREM_4: Claim = Claim {
    name: "Theorem 4",
    title: "Online, with high probability",
    words: r"OPTION I stops itself when $‖v‖ ≤ 2 \tilde{ε}$, and nearly always at a small gradient. Here $\tilde{ε} = 10 ε \ln(4 (K_0 + 1)/p_f)$, hundreds of times $ε$.",
    formula: STOPS_WELL,
    printed: "The paper names no option, and its cost charges a difference once.",
    assumptions: EACH_SAMPLE,
    scope: Scope { method: "spider-sfo", setting: Setting::Online, assumption: Assumption::EachSample },
    scene: ["epsilon = 0.002", "name = 'double-well'"],
    rivals: &[],
    abuse: ONE_SAMPLE,
    design: stops_well,
};

pub static THEOREM_5: Claim = Claim {
    name: "Theorem 5",
    title: "Finite sum, with high probability",
    words: r"The same on a finite sum, with $\tilde{ε} = 16 ε \ln(4 (K_0 + 1)/p_f)$.",
    formula: STOPS_WELL,
    printed: r"The printed $\tilde{ε}$ has unbalanced brackets and lacks a factor 4.",
    assumptions: EACH_SAMPLE,
    scope: Scope { method: "spider-sfo", setting: Setting::Finite, assumption: Assumption::EachSample },
    scene: ["epsilon = 0.001", "name = 'double-well', n = 64"],
    rivals: &[],
    abuse: ONE_SAMPLE,
    design: stops_well,
};

pub static THEOREM_6: Claim = Claim {
    name: "Theorem 6",
    title: "Second order, with Corollary 7",
    words: r"At least half the time, SPIDER-SFO⁺ stops within $J$ blocks at a small gradient and no strong negative curvature. Corollary 7 restates its cost with hidden constants, so that gets no verdict.",
    formula: r"P(‖∇f‖ ≤ 3 \tilde{ε} \text{ and } λ_\text{min} ≥ −3 δ) ≥ 1/2",
    printed: r"The paper prints $\tilde{ε}$, and its proof gives $3 \tilde{ε}$. The corollary's high probability needs restarts.",
    assumptions: r"Assumptions 2 and 3: every sample is $L$-smooth with a $ρ$-Lipschitz Hessian; the search works as Theorem 9 says.",
    scope: Scope { method: "spider-sfo+", setting: Setting::Either, assumption: Assumption::EachSample },
    scene: ["epsilon = 0.001\ndelta = 0.25", "name = 'saddle', start = [0, 0.6]"],
    rivals: &[],
    abuse: Abuse {
        words: "Cut each search to a single step",
        survives: "Here it survives a search step near 1/L, since these samples' Hessians are hardly noisy.",
        settings: &[(&search::keys::LENGTH, "1")],
    },
    design: |subject| {
        let threshold = paper_threshold(subject)?;
        let (setup, problem) = (subject.setup(), &subject.context.problem);
        let curvature = -3.0 * setup.brief.delta;
        if problem.gradient_norm(&problem.start) <= threshold && problem.lambda_min(&problem.start) >= curvature {
            return Err(format!(
                "It is vacuous here: the start has a gradient under 2ε̃ = {} and no curvature below −3δ = {}.",
                short(threshold),
                short(curvature)
            ));
        }
        let probe =
            Probe::Misses { steps: setup.evaluate("blocks * block")? as u64, gradient: 1.5 * threshold, curvature };
        let detail = format!(
            "Here 3ε̃ = {}, −3δ = {} and J = {}.",
            short(1.5 * threshold),
            short(curvature),
            short(setup.evaluate("blocks")?)
        );
        Ok(Design::chance(probe, 0.5, 20, vec![detail]))
    },
};

pub static THEOREM_9: Claim = Claim {
    name: "Theorem 9",
    title: "The curvature search",
    words: r"A search at the start either returns a direction of real negative curvature, or rightly says that there is none below $−δ$.",
    formula: r"P(⟨w, H w⟩ ≤ −δ/2, \text{ or no }w\text{ and }λ_\text{min} ≥ −δ) ≥ 1 − p_f",
    printed: r"This is Allen-Zhu and Li's theorem on Neon2. The paper restates it without the minus sign. Its constants are hidden; those that run here are ours.",
    assumptions: r"Assumptions 2 and 3, $δ ≤ L$, and a search step far below $1/L$.",
    scope: Scope { method: "spider-sfo+", setting: Setting::Either, assumption: Assumption::EachSample },
    scene: ["delta = 0.8", "name = 'hidden-saddle', dim = 2, sigma = 1.5, w = 3"],
    rivals: &[],
    abuse: Abuse { words: "Search with a step near 1/L", survives: "", settings: &[(&search::keys::STEP, "0.7 / L")] },
    design: |subject| {
        subject.assume_only(&[
            &TOLD_SMOOTHNESS,
            &TOLD_RHO,
            &search::keys::STEP,
            &search::keys::RADIUS,
            &search::keys::LENGTH,
            &search::keys::ROUNDS,
            &search::keys::BATCH,
        ]);
        subject.suggest(&search::keys::FACTOR, 1.0)?;
        subject.suggest(&FAILURE, 0.1)?;
        subject.dictate(&STOP, false)?;
        let (setup, problem) = (subject.setup(), &subject.context.problem);
        let threshold = setup.evaluate("search_delta")?;
        if threshold > setup.brief.constants.smoothness {
            return Err("It needs δ ≤ L. Above that there is no such curvature to find.".into());
        }
        let detail = format!(
            "Here λ min = {}, and the search is at δ = {}.",
            short(problem.lambda_min(&problem.start)),
            short(threshold)
        );
        Ok(Design::chance(Probe::WrongSearch { threshold }, setup.evaluate("failure")?, 100, vec![detail]))
    },
};

/// The mean gradient over K iterates is at most `factor` ε. `printed_cost` is a preset formula.
pub fn in_expectation(
    setup: Setup,
    subject: &Subject,
    factor: f64,
    printed_cost: Option<&str>,
) -> Result<Design, String> {
    let (steps, bound) = (setup.evaluate("floor(4 * L * gap * n0 / eps^2) + 1")?, factor * setup.brief.epsilon);
    if subject.broken.is_empty() && setup.evaluate("sqrt(2 * L * gap)")? <= bound {
        return Err(format!("It is vacuous here: no point below the start has a gradient over {factor}ε."));
    }
    let mut ends: Vec<f64> = (0..=48).map(|part| libm::pow(steps, f64::from(part) / 48.0).round()).collect();
    ends.dedup();
    let mut details =
        vec![format!("The claim is about the right-hand end, after K = {} steps.", grouped(steps as u64))];
    if let Some(printed) = printed_cost {
        let refreshes = (steps / setup.evaluate("epoch")?).ceil();
        let cost = refreshes * setup.evaluate("big_batch")? + (steps - refreshes) * setup.evaluate("2 * batch")?;
        details.push(format!(
            "They cost {} gradients; the printed bound is {}.",
            spoken(cost),
            spoken(setup.evaluate(printed)?)
        ));
    }
    Ok(Design {
        probe: Probe::RunningMean,
        test: Test::Means { from: ends.len() - 1, tolerance: 0.0 },
        bounds: ends.into_iter().map(|end| [end, bound]).collect(),
        seeds: if printed_cost.is_some() { 20 } else { 8 },
        axes: ["steps so far", "mean gradient norm"],
        details,
    })
}

/// Turns the paper's stop test on, and returns its threshold 2ε̃.
fn paper_threshold(subject: &mut Subject) -> Result<f64, String> {
    subject.dictate(&THRESHOLD, Threshold::Paper)?;
    subject.dictate(&STOP, true)?;
    // A restart would hide the very failures that are being counted.
    subject.dictate(&VERIFY, false)?;
    subject.put(&STOP_AT, None)?;
    Ok(subject.setup().evaluate("stop_at")?)
}

fn stops_well(subject: &mut Subject) -> Result<Design, String> {
    subject.dictate(&OPTION, 1.0)?;
    let threshold = paper_threshold(subject)?;
    let (setup, problem) = (subject.setup(), &subject.context.problem);
    let at_start = problem.gradient_norm(&problem.start);
    if at_start <= threshold {
        return Err(format!(
            "It is vacuous here: the starting gradient, {}, is already under 2ε̃ = {}.",
            short(at_start),
            short(threshold)
        ));
    }
    let steps = setup.evaluate("floor(4 * L * gap * n0 / eps^2) + 3")? as u64;
    let detail = format!("The gradient starts at {}, and 3ε̃ = {}.", short(at_start), short(1.5 * threshold));
    let probe = Probe::Misses { steps, gradient: 1.5 * threshold, curvature: f64::NEG_INFINITY };
    Ok(Design::chance(probe, setup.evaluate("failure")?, 100, vec![detail]))
}
