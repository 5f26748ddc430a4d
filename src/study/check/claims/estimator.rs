//! Claims about every step of SPIDER-SFO: its estimate's error, and its descent.

use crate::math::vector::{distance, norm};
use crate::method::keys::{BIG_BATCH, EPOCH, SAME_SAMPLE, SMALL_BATCH, STOP};
use crate::method::part::spider::BIAS;
use crate::method::recipe::spider_sfo::OPTION;
use crate::method::setup::Setup;
use crate::problem::keys::{TOLD_SIGMA, TOLD_SMOOTHNESS};
use crate::study::check::claim::{Abuse, Claim};
use crate::study::check::design::{Design, Move, Probe, Test};
use crate::study::check::subject::{Assumption, Scope, Setting, Subject};

/// How far over an attained bound, or to either side of an identity, a measurement may be.
const TOLERANCE: f64 = 0.2;
const MEAN_SQUARE: &str =
    r"Assumption 1: a finite gap $Δ$, mean-square smoothness $L$ and, online, variance $σ^2$; the paper's parameters.";
const SAWTOOTH: [&str; 2] = ["epsilon = 0.03", "name = 'long-slope', n = 1024, w = 3"];

pub static PROPOSITION_1: Claim = Claim {
    name: "Proposition 1",
    title: "Errors add in squares",
    words: r"The estimate's mean squared error is that of its refresh plus those of its steps. The steps' errors $ξ_k$ do not reinforce each other.",
    formula: r"E {‖v_K − ∇f(x_K)‖}^2 = E {‖v_0 − ∇f(x_0)‖}^2 + \sum_k E {‖ξ_k‖}^2",
    printed: "This is part (i). Part (ii) is the tail bound behind Theorems 4 to 6, and is checked through them.",
    assumptions: "Each difference is unbiased, given the path so far.",
    scope: Scope { method: "spider-sfo", setting: Setting::Either, assumption: Assumption::Unbiased },
    scene: ["epsilon = 0.05", "name = 'long-slope', n = 256"],
    rivals: &[],
    abuse: Abuse {
        words: "Bias the differences: keep only half of each",
        survives: "It survives any batch, any epoch, and even a fresh sample at the second point.",
        settings: &[(&BIAS, "0.5")],
    },
    design: |subject| {
        let steps = noisy_epoch(subject)?.min(MOST_STEPS);
        subject.assume_only(&[&BIAS]);
        if steps < 2 {
            return Err("Every step is a refresh here, so there is nothing to add up.".into());
        }
        Ok(Design {
            probe: Probe::Increments,
            test: Test::Identity { tolerance: TOLERANCE },
            bounds: (0..steps).map(|step| [step as f64, 0.0]).collect(),
            seeds: 400,
            axes: ["step", "mean squared error"],
            details: vec!["The two sides must agree to within 20% at the end of the first epoch.".into()],
        })
    },
};

pub static LEMMA_1: Claim = Claim {
    name: "Lemma 1",
    title: "The error grows linearly",
    words: r"Each of the $j$ steps since a refresh adds at most a fixed amount to the mean squared error: less for a shorter step or a larger batch.",
    formula: r"E {‖v_k − ∇f(x_k)‖}^2 ≤ j \frac{L^2 η^2}{S_2} + \frac{σ^2}{S_1}",
    printed: "The paper's condition (2.6) has the change of the estimate where it means the true change.",
    assumptions: r"Mean-square smoothness $L$, the same sample at both points, and steps no longer than $η$.",
    scope: Scope { method: "spider-sfo", setting: Setting::Either, assumption: Assumption::MeanSquare },
    scene: SAWTOOTH,
    rivals: &[],
    abuse: Abuse {
        words: "Tell it an L three times too small",
        survives: "It survives a small batch and a long epoch, since the bound rises with them.",
        settings: &[(&TOLD_SMOOTHNESS, "L / 3")],
    },
    design: |subject| {
        noisy_epoch(subject)?;
        subject.assume_only(&[&TOLD_SMOOTHNESS, &TOLD_SIGMA, &SAME_SAMPLE, &BIAS]);
        let bound = subject.setup().error_bound.ok_or("This method has no such bound.")?;
        let mut design = each_step(subject, "mean squared error", Box::new(squared_error), &|step| bound.at(step))?;
        design.test = Test::Means { from: 0, tolerance: TOLERANCE };
        design.details.push("The bound can be attained, so it is allowed 20%.".into());
        Ok(design)
    },
};

pub static LEMMA_2: Claim = Claim {
    name: "Lemma 2",
    title: "The error stays within ε²",
    words: r"With the paper's batches and epoch, a refresh always comes before the mean squared error can pass $ε^2$. Single runs may cross the line.",
    formula: r"E {‖v_k − ∇f(x_k)‖}^2 ≤ ε^2 \text{ at every step}",
    printed: "The printed sizes are not whole numbers. Rounding them all up keeps the lemma.",
    assumptions: MEAN_SQUARE,
    scope: Scope { method: "spider-sfo", setting: Setting::Either, assumption: Assumption::MeanSquare },
    scene: ["epsilon = 0.05", "name = 'long-slope'"],
    rivals: &[],
    abuse: Abuse {
        words: "Cut the small batch to a quarter",
        survives: "",
        settings: &[(&SMALL_BATCH, "ceil(batch / 4)")],
    },
    design: |subject| {
        noisy_epoch(subject)?;
        let bound = subject.setup().evaluate("eps^2")?;
        each_step(subject, "mean squared error", Box::new(squared_error), &|_| bound)
    },
};

pub static LEMMA_4: Claim = Claim {
    name: "Lemma 4",
    title: "Each step descends",
    words: "The descent lemma. On average, a step lowers f in proportion to the estimate's length, less a small fixed allowance for its error.",
    formula: r"E[f(x_{k+1}) − f(x_k)] + \frac{ε}{4 L n_0} E‖v_k‖ ≤ \frac{3 ε^2}{4 L n_0}",
    printed: "",
    assumptions: MEAN_SQUARE,
    scope: Scope { method: "spider-sfo", setting: Setting::Either, assumption: Assumption::MeanSquare },
    scene: ["epsilon = 0.1", "name = 'long-slope', start = [1, 0.3]"],
    rivals: &[],
    abuse: Abuse {
        words: "Tell it an L twenty times too small",
        survives: "",
        settings: &[(&TOLD_SMOOTHNESS, "L / 20")],
    },
    design: |subject| {
        let setup = option_two(subject)?;
        let (weight, bound) = (setup.evaluate("eps / (4 * L * n0)")?, setup.evaluate("3 * eps^2 / (4 * L * n0)")?);
        each_step(subject, "the left side", Box::new(move |step| step.rise + weight * norm(step.estimate)), &|_| bound)
    },
};

pub static LEMMA_5: Claim = Claim {
    name: "Lemma 5",
    title: "The estimate can be trusted",
    words: r"On average, the true gradient is at most $ε$ longer than the estimate. So what the method sees can be trusted.",
    formula: r"E‖∇f(x_k)‖ − E‖v_k‖ ≤ ε \text{ at every step}",
    printed: "",
    assumptions: MEAN_SQUARE,
    scope: Scope { method: "spider-sfo", setting: Setting::Either, assumption: Assumption::MeanSquare },
    scene: ["epsilon = 0.1", "name = 'double-well', start = [0.9, 0.3]"],
    rivals: &[],
    abuse: Abuse {
        words: "Refresh on a batch of 8, and ten times less often",
        survives: "A small batch alone hardly hurts: noise makes the estimate longer, until the method has walked to where it is short.",
        settings: &[(&BIG_BATCH, "8"), (&EPOCH, "10 * epoch")],
    },
    design: |subject| {
        let bound = option_two(subject)?.evaluate("eps")?;
        each_step(
            subject,
            "gradient less estimate",
            Box::new(|step| norm(step.gradient) - norm(step.estimate)),
            &|_| bound,
        )
    },
};

const MOST_STEPS: u64 = 100_000;

fn squared_error(step: &Move) -> f64 {
    distance(step.estimate, step.gradient) * distance(step.estimate, step.gradient)
}

/// Sets the method to OPTION II with no stop test, as the theorems in expectation have it.
pub fn option_two(subject: &mut Subject) -> Result<Setup, String> {
    subject.dictate(&OPTION, 2.0)?;
    subject.dictate(&STOP, false)?;
    Ok(subject.setup())
}

/// The epoch's length, unless the estimate cannot err at all.
fn noisy_epoch(subject: &mut Subject) -> Result<u64, String> {
    subject.dictate(&STOP, false)?;
    let (setup, samples) = (subject.setup(), &subject.context.problem.samples);
    let epoch = setup.evaluate("epoch")? as u64;
    let is_exact = setup.value(&BIG_BATCH) == setup.components().map(|n| n as f64)
        && (epoch == 1 || samples.is_additive() || setup.brief.n == Some(1));
    if is_exact && subject.broken.is_empty() {
        Err("The estimate is exact here, so there is no error to bound.".into())
    } else {
        Ok(epoch)
    }
}

/// A claim about the mean of `read` at every step of the first three epochs.
fn each_step(
    subject: &Subject,
    title: &'static str,
    read: Box<dyn Fn(&Move) -> f64>,
    bound: &dyn Fn(u64) -> f64,
) -> Result<Design, String> {
    let steps = (subject.setup().evaluate("3 * epoch")? as u64).clamp(60, MOST_STEPS);
    Ok(Design {
        probe: Probe::EachStep(read),
        test: Test::Means { from: 0, tolerance: 0.0 },
        bounds: (0..steps).map(|step| [step as f64, bound(step)]).collect(),
        seeds: 200,
        axes: ["step", title],
        details: vec![format!("One interval covers all of the first {} steps.", crate::text::number::grouped(steps))],
    })
}
