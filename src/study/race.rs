//! A race: every method, once for each seed.

use std::sync::Arc;

use crate::experiment::{Experiment, Until};
use crate::math::{number, pace};
use crate::problem::Constants;
use crate::problem::chain::{Access, Shape};
use crate::problem::keys::{COMPONENTS, START};
use crate::run::{Course, Finish, Outcome, Run, fingerprint};

/// The results of a race.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Race {
    /// A hash of every run's bits. It is the same on every machine and in the page.
    pub fingerprint: String,
    /// What the methods were told.
    pub constants: Constants,
    /// Method by method, and within a method seed by seed.
    pub runs: Vec<RunReport>,
}

/// One run of a race.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct RunReport {
    /// The method's name, such as `spider-sfo`.
    pub method: &'static str,
    /// Its name for people, unique within the experiment.
    pub label: String,
    /// The seed of its random streams.
    pub seed: u64,
    /// How it ended.
    pub finish: Finish,
}

/// Which run of a race.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Entry {
    pub method: usize,
    pub repeat: u64,
}

pub struct RacePlan {
    pub experiment: Experiment,
    pub course: Arc<Course>,
}

/// Runs the experiment's race on this thread.
pub fn race(experiment: &Experiment) -> Race {
    let plan = RacePlan::new(experiment);
    plan.report(plan.entries().into_iter().map(|entry| pace::finish(plan.start(entry).complete())))
}

impl RacePlan {
    pub fn new(experiment: &Experiment) -> Self {
        Self { experiment: experiment.clone(), course: Arc::new(Course::new(experiment)) }
    }

    /// In the order of the report.
    pub fn entries(&self) -> Vec<Entry> {
        let repeats = |method| (0..self.experiment.seeds()).map(move |repeat| Entry { method, repeat });
        (0..self.experiment.methods.len()).flat_map(repeats).collect()
    }

    pub fn start(&self, entry: Entry) -> Run {
        self.course.start(&self.experiment.methods[entry.method], self.experiment.seed() + entry.repeat)
    }

    /// From the finishes of all entries, in order.
    pub fn report(&self, finishes: impl IntoIterator<Item = Finish>) -> Race {
        let labels = self.experiment.labels();
        let report = |(entry, finish): (Entry, Finish)| RunReport {
            method: self.experiment.methods[entry.method].descriptor.name,
            label: labels[entry.method].clone(),
            seed: self.experiment.seed() + entry.repeat,
            finish,
        };
        let runs: Vec<RunReport> = self.entries().into_iter().zip(finishes).map(report).collect();
        Race {
            fingerprint: fingerprint(runs.iter().map(|run| run.finish.digest())),
            constants: self.course.problem.told,
            runs,
        }
    }

    /// The chain's shape, if the problem is the chain.
    pub fn chain(&self) -> Option<Shape> {
        self.experiment.problem.descriptor.is_chain().then(|| Shape::of(&self.experiment.problem.values))
    }

    /// Why the chain's lower bound does not cover a method here, if it does not.
    pub fn outside_lower_bound(&self, method: usize) -> Option<&'static str> {
        let start = self.experiment.problem.values.point(&START).unwrap_or_default();
        if self.chain()?.access == Access::AddedNoise {
            Some("Added noise reveals every link at once, so no lower bound applies.")
        } else if start.iter().any(|&x| x != 0.0) {
            Some("The lower bound assumes a start at 0.")
        } else {
            let reason = "It tries random directions, which leave the span of its gradients, so this chain's bound does not cover it.";
            (!self.experiment.methods[method].descriptor.stays_in_span).then_some(reason)
        }
    }

    /// What a reader should know before trusting the race.
    pub fn warnings(&self) -> Vec<String> {
        let problem = &self.experiment.problem;
        let mut warnings = Vec::new();
        if problem.values.get(&COMPONENTS).is_some() && !problem.descriptor.uses(&COMPONENTS, &problem.values) {
            warnings.push("With no noise all components are the same, so n is taken as 1.".into());
        }
        if let Some(Shape { access: Access::Coin { is_smooth: false, .. }, .. }) = self.chain() {
            let told = number::short(self.course.problem.told.smoothness);
            warnings.push(format!(
                "This coin's samples jump, so it has no finite mean-square L and SPIDER's theorems do not apply. \
                 The methods were told L = {told}."
            ));
        }
        warnings
    }

    /// What a reader should know about one method, given how its run ended.
    pub fn remarks(&self, method: usize, finish: Option<&Finish>) -> Vec<String> {
        if let Some(Outcome::NotApplicable(reason)) = finish.map(|finish| &finish.outcome) {
            return vec![reason.clone()];
        }
        let notes = self.course.setup(&self.experiment.methods[method]).notes;
        let has_strayed = finish.is_some_and(|finish| finish.has_left_region && finish.outcome != Outcome::Diverged);
        let strayed = has_strayed.then_some("It left the region in which L and ρ hold.");
        let fixed = notes.into_iter().chain(self.outside_lower_bound(method)).chain(strayed).map(String::from);
        fixed.chain(finish.and_then(|finish| self.hidden_saddle(method, finish))).collect()
    }

    /// Warns if δ is too large for the race to notice the saddle at which a run ended.
    fn hidden_saddle(&self, method: usize, finish: &Finish) -> Option<String> {
        let (brief, lambda) = (self.course.brief, finish.lambda_min);
        let threshold = self.course.setup(&self.experiment.methods[method]).lookup("search_delta");
        let is_saddle = finish.gradient_norm <= 3.0 * brief.epsilon && lambda < -1e-3 * brief.constants.smoothness;
        let [lambda_text, delta] = [lambda, brief.delta].map(number::short);
        match threshold {
            _ if !is_saddle => None,
            _ if self.course.until == Until::SecondOrder && lambda >= -brief.delta => Some(format!(
                "δ = {delta} is too large to see this saddle: its curvature, {lambda_text}, passes the finish line. Lower δ."
            )),
            Some(threshold) if lambda > -threshold => Some(format!(
                "δ = {delta} is too large to see this saddle: the search is sure only of curvature below −{}, and here it is \
                 {lambda_text}. Lower δ.",
                number::short(threshold)
            )),
            _ => None,
        }
    }
}
