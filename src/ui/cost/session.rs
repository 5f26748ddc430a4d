//! Runs the sweep in the workers, and gathers its scores.

use std::cell::RefCell;
use std::rc::{Rc, Weak};
use std::sync::Arc;

use leptos::prelude::*;

use crate::study::findings::Findings;
use crate::study::race::{Entry, RacePlan};
use crate::study::sweep::{Score, Sweep, SweepPlan};
use crate::ui::lab::Lab;
use crate::ui::pool::{Jobs, Route};
use crate::ui::reactive::effect;
use crate::ui::tuning;
use crate::ui::widget::throttle::throttle;
use crate::worker::{Answer, Job};

#[derive(Clone, Copy)]
pub struct Session {
    pub plan: RwSignal<Arc<SweepPlan>>,
    pub scores: RwSignal<Vec<Option<Score>>>,
    pub report: RwSignal<Sweep>,
    /// The share of trials made, while a point is being tuned.
    pub tuning: RwSignal<Option<f64>>,
}

impl Session {
    pub fn new(lab: Lab) -> Option<Self> {
        let first = SweepPlan::new(&lab.work.get_untracked()).ok()?;
        let session = Self {
            scores: RwSignal::new(first.blank_scores()),
            report: RwSignal::new(first.report(&first.blank_scores())),
            plan: RwSignal::new(Arc::new(first)),
            tuning: RwSignal::new(None),
        };
        effect(move || {
            let work = Some(lab.work.get())
                .filter(|work| work.sweep.is_some() && *work != session.plan.read_untracked().experiment)?;
            let plan = SweepPlan::new(&work).ok()?;
            session.scores.set(plan.blank_scores());
            session.report.set(plan.report(&plan.blank_scores()));
            session.plan.set(Arc::new(plan));
            Some(())
        });
        effect(move || {
            let plan = session.plan.get();
            session.tuning.set(None);
            let summarise = throttle(150, move || {
                let report = session.plan.try_get_untracked()?.report(&session.scores.try_read_untracked()?);
                session.report.try_set(report).map(drop)
            });
            let drive = Rc::new(Drive { lab, session, plan, summarise, jobs: RefCell::default() });
            drive.go_on(0);
            drive
        });
        lab.screen.publish(Box::new(move || {
            let plan = Some(session.plan.get()).filter(|plan| plan.experiment == *lab.work.read())?;
            Some(Findings::Sweep(plan, session.report.get()))
        }));
        Some(session)
    }
}

/// A sweep under way. Dropping it cancels all its jobs.
struct Drive {
    lab: Lab,
    session: Session,
    plan: Arc<SweepPlan>,
    summarise: Rc<dyn Fn()>,
    jobs: RefCell<Vec<Jobs>>,
}

impl Drive {
    /// `None` once it has been dropped, or another sweep has taken its place.
    fn current(drive: &Weak<Self>) -> Option<Rc<Self>> {
        drive
            .upgrade()
            .filter(|drive| drive.session.plan.try_with_untracked(|plan| Arc::ptr_eq(plan, &drive.plan)) == Some(true))
    }

    /// Hands out the runs from this place in the order of points. It waits at a point that
    /// must be tuned first, so that cheap points are drawn before dear ones are begun.
    fn go_on(self: &Rc<Self>, from: usize) {
        for (place, point) in self.plan.order().into_iter().enumerate().skip(from) {
            let race = self.plan.race(point);
            if race.untuned().is_empty() {
                self.run(point, &race);
                continue;
            }
            let (drive, tuning) = (Rc::downgrade(self), self.session.tuning);
            let done = move |race: RacePlan| {
                if let Some(drive) = Self::current(&drive) {
                    tuning.set(None);
                    drive.run(point, &race);
                    drive.go_on(place + 1);
                }
            };
            tuning.set(Some(0.0));
            let jobs = tuning::tune(
                self.lab.error,
                Arc::new(race),
                Rc::new(move |share| _ = tuning.try_set(Some(share))),
                Rc::new(done),
            );
            return self.jobs.borrow_mut().push(jobs);
        }
    }

    fn run(self: &Rc<Self>, point: usize, race: &RacePlan) {
        // At the dearest point a run that waits in one worker's queue would leave another worker idle at the end.
        let depth = if self.plan.order().last() == Some(&point) { 1 } else { 2 };
        let job = |entry: Entry| {
            let (slot, drive) = (self.plan.slot(point, entry), Rc::downgrade(self));
            let listener = move |answer, _| {
                if let (Answer::Score(score), Some(drive)) = (answer, Self::current(&drive)) {
                    drive.session.scores.write()[slot] = Some(score);
                    // The curves change only when a method's last seed at this point is in.
                    let first = slot - entry.repeat as usize;
                    let is_whole = drive.session.scores.read_untracked()[first..][..drive.plan.seeds as usize]
                        .iter()
                        .all(Option::is_some);
                    is_whole.then(|| (drive.summarise)());
                }
            };
            (Job::Score(entry), Route::Bulk { depth }, Rc::new(listener) as Rc<dyn Fn(Answer, bool)>)
        };
        let jobs = Jobs::new(self.lab.error, &race.experiment);
        jobs.submit_all(race.entries().into_iter().map(job).collect());
        self.jobs.borrow_mut().push(jobs);
    }
}
