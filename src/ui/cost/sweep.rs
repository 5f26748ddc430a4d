//! Runs the sweep in the workers, and gathers its scores.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use leptos::prelude::*;

use crate::state::freshness::{ByIdentity, Plan};
use crate::state::sweep::{SweepReport, SweepScores};
use crate::study::race::{Entry, RacePlan};
use crate::study::sweep::SweepPlan;
use crate::ui::context::{Alert, CurrentFindings, Settings};
use crate::ui::jobs::pool::{Jobs, Listener, Route};
use crate::ui::jobs::throttle::rate_limited;
use crate::ui::jobs::tuning;
use crate::ui::reactive::owning_effect;
use crate::worker::{Answer, Job};

/// The least time between two fits of the curves, in milliseconds.
const REPORT_INTERVAL: f64 = 150.0;

#[derive(Clone, Copy)]
pub struct LiveSweep {
    pub scores: RwSignal<SweepScores>,
    pub report: RwSignal<SweepReport>,
    /// The share of trials made, while a point is being tuned.
    pub tuning: RwSignal<Option<f64>>,
}

impl LiveSweep {
    /// Keeps the experiment's sweep running while the calling component lasts.
    pub fn start() -> Option<Self> {
        let (Settings { work, .. }, alert) = (expect_context(), expect_context::<Alert>());
        let first = SweepScores::new(ByIdentity::new(SweepPlan::new(&work.read_untracked()).ok()?));
        let sweep =
            Self { report: RwSignal::new(first.report()), scores: RwSignal::new(first), tuning: RwSignal::new(None) };
        owning_effect(move || {
            let work = Some(work.get()).filter(|work| work.sweep.is_some())?;
            let mut plan = sweep.scores.read_untracked().plan.clone();
            if plan.experiment != work {
                plan = ByIdentity::new(SweepPlan::new(&work).ok()?);
                sweep.scores.set(SweepScores::new(plan.clone()));
                sweep.update_report();
            }
            sweep.tuning.set(None);
            let update_report = rate_limited(REPORT_INTERVAL, move || sweep.update_report());
            let driver = Rc::new(Driver { alert, sweep, plan, update_report, jobs: RefCell::default() });
            driver.submit_from(0);
            Some(driver)
        });
        expect_context::<CurrentFindings>().publish(move || sweep.report.read().findings(&work.read()));
        Some(sweep)
    }

    fn update_report(self) {
        if let Some(report) = self.scores.try_with_untracked(SweepScores::report) {
            self.report.set(report);
        }
    }
}

/// Hands one sweep's jobs to the workers. Dropping it cancels them all.
struct Driver {
    alert: Alert,
    sweep: LiveSweep,
    plan: ByIdentity<SweepPlan>,
    update_report: Rc<dyn Fn()>,
    jobs: RefCell<Vec<Jobs>>,
}

impl Driver {
    /// `None` once it has been dropped, or another sweep has taken its place.
    fn current(driver: &Weak<Self>) -> Option<Rc<Self>> {
        let driver = driver.upgrade()?;
        driver.sweep.scores.try_with_untracked(|scores| scores.plan == driver.plan)?.then_some(driver)
    }

    /// Hands out the runs from this place in the order of points. It waits at a point that must be tuned first, so that
    /// cheap points are drawn before dear ones are begun.
    fn submit_from(self: &Rc<Self>, from: usize) {
        for (place, point) in self.plan.order().into_iter().enumerate().skip(from) {
            let race = self.plan.race(point);
            if race.untuned().is_empty() {
                self.submit_point(point, &race);
                continue;
            }
            let (driver, progress) = (Rc::downgrade(self), self.sweep.tuning);
            let on_done = move |race: RacePlan| {
                if let Some(driver) = Self::current(&driver) {
                    progress.set(None);
                    driver.submit_point(point, &race);
                    driver.submit_from(place + 1);
                }
            };
            progress.set(Some(0.0));
            let on_progress = move |share| _ = progress.try_set(Some(share));
            let jobs = tuning::tune(self.alert, Plan::new(race), on_progress, on_done);
            return self.jobs.borrow_mut().push(jobs);
        }
    }

    fn submit_point(self: &Rc<Self>, point: usize, race: &RacePlan) {
        // At the dearest point a run that waits in one worker's queue would leave another worker idle at the end.
        let depth = if self.plan.order().last() == Some(&point) { 1 } else { 2 };
        let job = |entry: Entry| {
            let driver = Rc::downgrade(self);
            let listener = move |answer, _| {
                if let (Answer::Score(score), Some(driver)) = (answer, Self::current(&driver)) {
                    let changes_curves = driver.sweep.scores.write().receive(point, entry, score);
                    if changes_curves {
                        (driver.update_report)();
                    }
                }
            };
            (Job::Score(entry), Route::Bulk { depth }, Rc::new(listener) as Listener)
        };
        let jobs = Jobs::new(self.alert, &race.experiment);
        jobs.submit_all(race.entries().into_iter().map(job).collect());
        self.jobs.borrow_mut().push(jobs);
    }
}
