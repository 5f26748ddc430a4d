//! Runs the checks in the workers: the open one at once, the rest behind it.

use std::sync::Arc;

use leptos::prelude::*;

use crate::experiment::Study;
use crate::study::check::assumptions::Gauge;
use crate::study::check::{CLAIMS, Report, Verdict};
use crate::study::findings::{Checks, Findings};
use crate::study::race::RacePlan;
use crate::ui::lab::Lab;
use crate::ui::pacing::paced;
use crate::ui::pool::{Jobs, Route};
use crate::ui::reactive::effect;
use crate::worker::{Answer, Job};

/// A claim's latest report.
#[derive(Clone, PartialEq)]
pub struct Standing {
    pub report: Option<Report>,
    pub is_final: bool,
    /// Whether it is of the experiment before.
    is_old: bool,
    pub effort: u64,
}

#[derive(Clone, Copy)]
pub struct Session {
    pub standings: RwSignal<Vec<Standing>>,
    pub gauges: RwSignal<Option<[Gauge; 2]>>,
    /// Counts requests for more seeds.
    requests: RwSignal<u32>,
}

impl Session {
    pub fn new(lab: Lab, chosen: Memo<usize>) -> Self {
        let blank = Standing { report: None, is_final: false, is_old: false, effort: 1 };
        let session = Self {
            standings: RwSignal::new(vec![blank; CLAIMS.len()]),
            gauges: RwSignal::new(None),
            requests: RwSignal::new(0),
        };
        // The race that the standings are about.
        let subject = RwSignal::new(None::<Arc<RacePlan>>);
        lab.screen.publish(Box::new(move || {
            let is_current = |plan: &Arc<RacePlan>| {
                plan.experiment == lab.plan.read().experiment && lab.view.get() == Study::Theorems
            };
            let (plan, standings) = (subject.get().filter(is_current)?, session.standings.read());
            let settled = CLAIMS.into_iter().zip(standings.iter()).filter(|(_, standing)| standing.is_final);
            let reports = settled.filter_map(|(claim, standing)| Some((claim, standing.report.clone()?))).collect();
            let has_extra_effort = standings.iter().any(|standing| standing.effort > 1);
            Some(Findings::Checks(Checks { plan, reports, gauges: session.gauges.get(), has_extra_effort }))
        }));
        let running = paced(lab.plan, Box::new(move |_| !session.standings.read()[chosen.get_untracked()].is_old));
        effect(move || {
            session.requests.track();
            let (plan, open) = (running.get(), chosen.get());
            if subject.write().replace(plan.clone()).is_none_or(|last| last.experiment != plan.experiment) {
                session.gauges.set(None);
                for (index, standing) in session.standings.write().iter_mut().enumerate() {
                    // The open card keeps its chart until the next arrives, so that a slider does not flicker.
                    *standing = Standing {
                        report: standing.report.take().filter(|_| index == open),
                        is_final: false,
                        is_old: true,
                        effort: 1,
                    };
                }
            }
            let jobs = Some(Jobs::new(lab.error, &plan.experiment)).filter(|_| plan.untuned().is_empty())?;
            // A lesson shows one claim.
            let is_wanted = |claim| claim == open || lab.screen.lesson.read_untracked().is_none();
            let standings = session.standings.get_untracked().into_iter().enumerate();
            for (claim, standing) in standings.filter(|(claim, standing)| !standing.is_final && is_wanted(*claim)) {
                let route = if claim == open { Route::To(0) } else { Route::Bulk { depth: 1 } };
                jobs.submit(Job::Check { claim, effort: standing.effort }, route, move |answer, is_final| {
                    if let (Answer::Check(report), Some(mut standings)) = (answer, session.standings.try_write()) {
                        standings[claim] =
                            Standing { report: Some(report), is_final, is_old: false, effort: standing.effort };
                    }
                });
            }
            jobs.submit(Job::Assumptions, Route::To(1), move |answer, _| {
                if let Answer::Assumptions(gauges) = answer {
                    session.gauges.try_set(Some(gauges));
                }
            });
            Some(jobs)
        });
        effect(move || {
            let has_old = session.standings.read().iter().any(|standing| standing.is_old && standing.report.is_some());
            if has_old && lab.is_stalled() {
                session.standings.write().iter_mut().filter(|it| it.is_old).for_each(|old| old.report = None);
            }
        });
        session
    }

    /// `None` while it is being measured.
    pub fn verdict(self, claim: usize) -> Option<Verdict> {
        let standing = &self.standings.read()[claim];
        standing.report.as_ref().filter(|_| standing.is_final).map(|report| report.verdict)
    }

    /// Checks a claim again, on four times the seeds and under four times the cap.
    pub fn try_harder(self, claim: usize) {
        self.standings.update(|standings| {
            (standings[claim].effort, standings[claim].is_final) = ((4 * standings[claim].effort).min(1024), false)
        });
        *self.requests.write() += 1;
    }
}
