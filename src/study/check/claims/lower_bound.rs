//! The lower bound, as far as a simulation can see it.

use crate::experiment::keys::EPSILON;
use crate::problem::keys::{START, TOLD_GAP, TOLD_SMOOTHNESS};
use crate::study::check::claim::{Abuse, Claim};
use crate::study::check::design::{Design, Probe, Test};
use crate::study::check::subject::{Assumption, Scope, Setting};
use crate::text::number::short;

pub static THEOREM_3: Claim = Claim {
    name: "Theorem 3",
    title: "The finite-sum lower bound",
    words: r"For every method, some sum of $n$ components needs this many gradients. No run can show that. This card checks only our block chain's $L$ and $Δ$, and that these methods uncover at most one link for each query and do not finish before $3 n K/4$.",
    formula: r"\text{cost} ≥ Ω(L Δ \sqrt{n}/ε^2) \text{ for } n ≤ O(Δ^2 L^2/ε^4)",
    printed: r"The printed proof ends at $0.354 ε$, so its instance must be built with $3 ε$. It rotates the chain into millions of dimensions, which we cannot.",
    assumptions: "A start at 0, and methods that stay in the span of their gradients.",
    scope: Scope { method: "spider-sfo", setting: Setting::Finite, assumption: Assumption::MeanSquare },
    scene: ["epsilon = 0.5", "name = 'chain', links = 5, n = 8"],
    rivals: &["svrg", "gd"],
    abuse: Abuse {
        words: "Start at 0.6 in every coordinate, with every gate already ajar",
        survives: "The limit on progress survives any step, batch or epoch: it is a limit on information.",
        settings: &[(&START, "0.6")],
    },
    design: |subject| {
        let bound = subject.experiment.problem.lower_bound().filter(|bound| bound.is_theorem_three);
        let bound = bound.ok_or("It is about one hard instance: the chain with a block for each component.")?;
        if !subject.experiment.methods.iter().any(|method| method.descriptor.stays_in_span) {
            return Err("No method here stays in the span of its gradients.".into());
        }
        subject.experiment.settings.set(&EPSILON, bound.target);
        // The methods' parameters are free; only the instance's constants are assumed.
        subject.assume_only(&[&TOLD_GAP, &TOLD_SMOOTHNESS]);
        if subject.context.problem.start.iter().any(|&x| x != 0.0) {
            subject.broken.push((START.clone(), "The methods must start at 0.".into()));
        }
        let mut costs: Vec<f64> = (0..=48)
            .map(|part| libm::pow(2000.0 * subject.context.problem.dim() as f64, f64::from(part) / 48.0).round())
            .collect();
        costs.dedup();
        let progress = costs.into_iter().map(|cost| [cost, bound.fastest_progress(cost)]);
        Ok(Design {
            probe: Probe::Chain,
            test: Test::Always,
            bounds: progress.chain([[f64::NAN, 1.0]; 3]).collect(),
            seeds: 3,
            axes: ["cost (oracle calls)", "most links uncovered"],
            details: vec![format!(
                "Here no such method can finish in under {} queries. That, the gap and L are judged too, as ratios to 1.",
                short(bound.queries)
            )],
        })
    },
};
