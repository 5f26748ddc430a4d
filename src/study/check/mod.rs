//! Holds each of the paper's claims against real runs. A run can contradict a bound but never prove it.

pub mod all;
pub mod assumptions;
mod claim;
mod claims;
mod design;
mod meter;
mod observe;
mod report;
mod subject;
#[cfg(test)]
mod tests;
mod verdict;

pub use self::claim::Claim;
pub use self::claims::CLAIMS;
pub use self::report::{Reading, Report, Verdict};
use self::subject::Subject;
use self::verdict::{Evidence, MOST_LOOKS};
use crate::executor::unless;
use crate::experiment::Experiment;

/// The cap on one check's work, times the dimension: a few seconds.
const EFFORT: u64 = 80_000_000;

/// Checks one claim on an experiment whose presets are settled. It doubles its seeds until it has a verdict or meets
/// the cap, showing `progress` each look. `effort` multiplies both the first seeds and the cap.
pub async fn check(experiment: &Experiment, claim: &Claim, effort: u64, mut progress: impl FnMut(&Report)) -> Report {
    let prepared =
        Subject::new(experiment, &claim.scope).and_then(|mut subject| Ok(((claim.design)(&mut subject)?, subject)));
    let (design, subject) = match prepared {
        Ok(prepared) => prepared,
        Err(reason) => return Report { verdict: Verdict::NotApplicable, reason: Some(reason), ..Report::default() },
    };
    let mut work_left = effort * EFFORT / subject.context.brief.dim.max(2) as u64;
    let (mut evidence, mut has_strayed) = (Evidence::default(), false);
    let mut report = Report {
        broken: subject.broken.iter().map(|(_, words)| words.clone()).collect(),
        details: design.details.clone(),
        axes: design.axes.map(String::from),
        ..Report::default()
    };
    for look in 0..MOST_LOOKS {
        let wanted = (effort * design.seeds) << look;
        while evidence.seeds() < wanted {
            let seed = experiment.seed() + evidence.seeds();
            let observing = observe::one(&subject, &design, seed, &mut work_left);
            let Some(observation) = unless(|| subject.meter.is_spent(effort), observing).await.flatten() else { break };
            has_strayed |= observation.has_left_region;
            evidence.add(&observation.values);
        }
        evidence.judge(&design, &mut report);
        if evidence.seeds() < wanted {
            // The confidence level allows only for the planned numbers of seeds, so this one gives no verdict.
            report.verdict = Verdict::Inconclusive;
            report.reason = Some("The cap on work came before a verdict.".into());
            return report;
        }
        if report.verdict == Verdict::Fails && has_strayed && report.broken.is_empty() {
            report.verdict = Verdict::NotApplicable;
            report.reason = Some("The runs left the region in which the problem's constants hold.".into());
        }
        if report.verdict != Verdict::Inconclusive {
            return report;
        }
        progress(&report);
    }
    Report { reason: Some("The interval still straddles the bound.".into()), ..report }
}
