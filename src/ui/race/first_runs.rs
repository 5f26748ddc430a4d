//! Each method's first run, which the workers can begin before the page has the race's plan.

use std::cell::RefCell;
use std::rc::Rc;

use leptos::prelude::*;

use crate::experiment::{Experiment, Study};
use crate::state::race::RaceResults;
use crate::study::race::Entry;
use crate::ui::context::{Alert, Navigation};
use crate::ui::jobs::planner::Planner;
use crate::ui::jobs::pool::{Jobs, Route};
use crate::worker::{Answer, Job};

type Listener = Box<dyn Fn(&Job, Answer, bool)>;

enum Answers {
    Held(Vec<(Job, Answer, bool)>),
    Heard(Listener),
}

pub struct FirstRuns {
    experiment: Experiment,
    jobs: Jobs,
    answers: Rc<RefCell<Answers>>,
}

impl FirstRuns {
    pub fn start(alert: Alert, experiment: &Experiment) -> Self {
        let (jobs, answers) = (Jobs::new(alert, experiment), Rc::new(RefCell::new(Answers::Held(Vec::new()))));
        for method in 0..experiment.methods.len() {
            let (job, answers) = (Job::Run(Entry { method, repeat: 0 }), answers.clone());
            jobs.submit_each(std::iter::once(job), Route::To(method), move |job, answer, is_final| match &mut *answers
                .borrow_mut()
            {
                Answers::Held(held) => held.push((job.clone(), answer, is_final)),
                Answers::Heard(listener) => listener(job, answer, is_final),
            });
        }
        Self { experiment: experiment.clone(), jobs, answers }
    }

    /// Passes on the answers so far, and each later one.
    pub fn heard_by(self, listener: impl Fn(&Job, Answer, bool) + Clone + 'static) -> Jobs {
        if let Answers::Held(held) = self.answers.replace(Answers::Heard(Box::new(listener.clone()))) {
            held.into_iter().for_each(|(job, answer, is_final)| listener(&job, answer, is_final));
        }
        self.jobs
    }
}

/// First runs that went out with the request for their problem's summary, so that a drag makes one trip to the workers.
#[derive(Clone, Default)]
pub struct HeadStart(Rc<RefCell<Option<FirstRuns>>>);

impl HeadStart {
    /// Begins them only while `shown` is of the latest plan, so that they never hold up paths that are awaited.
    pub fn keep_beside(&self, shown: RwSignal<RaceResults>) {
        let Planner { planned, asked, is_worth_running, .. } = expect_context();
        let Navigation { study, .. } = expect_context();
        let (alert, held) = (expect_context::<Alert>(), self.0.clone());
        Effect::new(move || {
            let (asked, latest) = (asked.get(), planned.get().map(|planned| planned.race));
            let is_racing = study.get() == Study::Race && is_worth_running.get();
            let is_wanted = |experiment: &Experiment| {
                asked.as_ref() == Some(experiment) || latest.as_ref().is_some_and(|it| it.experiment == *experiment)
            };
            let kept = held.take().filter(|runs| is_racing && is_wanted(&runs.experiment));
            let is_idle = is_racing && latest.is_some_and(|latest| latest == shown.read().plan);
            let can_start = |it: &Experiment| it.sweep.is_none() && !it.methods.iter().any(|it| it.needs_tuning());
            held.replace(kept.or_else(|| Some(FirstRuns::start(alert, &asked.filter(|it| is_idle && can_start(it))?))));
        });
    }

    /// Gives up the runs, or hands them over if they are of this experiment.
    pub fn take(&self, experiment: &Experiment) -> Option<FirstRuns> {
        self.0.take().filter(|runs| runs.experiment == *experiment)
    }
}
