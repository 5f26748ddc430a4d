//! An experiment in a worker, with whatever its jobs have built so far.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;
use std::sync::Arc;

use crate::dataset::Dataset;
use crate::experiment::{Error, Experiment};
use crate::run::replay::Checkpoints;
use crate::study::race::{BuiltRace, Entry};
use crate::study::sweep::SweepPlan;

/// Checkpoints times coordinates, over all methods. A checkpoint holds about ten vectors.
const MOST_CHECKPOINT_NUMBERS: usize = 1_200_000;

pub struct Prepared {
    experiment: Result<Experiment, Error>,
    sweep: OnceCell<Result<SweepPlan, Error>>,
    /// With its point. A sweep's runs come point by point, so only the latest is kept.
    race: RefCell<Option<(usize, Rc<BuiltRace>)>>,
    /// Of each method's first run.
    checkpoints: RefCell<Vec<Option<Checkpoints>>>,
}

impl Prepared {
    pub fn new(link: &str, data: Option<Arc<Dataset>>) -> Self {
        let experiment = Experiment::read_link(link).and_then(|experiment| match experiment.needs_data() {
            true => experiment.with_data(data.ok_or_else(|| Error::new("A worker was not given the data."))?),
            false => Ok(experiment),
        });
        let checkpoints = vec![None; experiment.as_ref().map_or(0, |experiment| experiment.methods.len())];
        Self { experiment, sweep: OnceCell::new(), race: RefCell::default(), checkpoints: checkpoints.into() }
    }

    pub fn experiment(&self) -> Result<&Experiment, Error> {
        self.experiment.as_ref().map_err(Error::clone)
    }

    pub fn sweep(&self) -> Result<&SweepPlan, Error> {
        self.sweep.get_or_init(|| SweepPlan::new(self.experiment()?)).as_ref().map_err(Error::clone)
    }

    /// The experiment's race, or the one at this point of its sweep.
    pub fn race(&self, point: usize) -> Result<Rc<BuiltRace>, Error> {
        let race = match (self.race.take().filter(|(known, _)| *known == point), self.experiment()?) {
            (Some((_, race)), _) => race,
            (None, experiment) if experiment.sweep.is_some() => Rc::new(self.sweep()?.race(point)),
            (None, experiment) => Rc::new(BuiltRace::new(experiment)),
        };
        self.race.replace(Some((point, race.clone())));
        Ok(race)
    }

    pub fn take_checkpoints(&self, race: &BuiltRace, method: usize) -> Checkpoints {
        let known = self.checkpoints.borrow_mut()[method].take();
        let start = || race.start(Entry { method, repeat: 0 });
        known.unwrap_or_else(|| Checkpoints::new(start()).limited_to(most_checkpoints(race)))
    }

    pub fn keep_checkpoints(&self, race: &BuiltRace, method: usize, checkpoints: Checkpoints) {
        self.checkpoints.borrow_mut()[method] = Some(checkpoints).filter(|_| most_checkpoints(race) > 0);
    }
}

/// For each method. With none, every step is replayed from the start.
pub fn most_checkpoints(race: &BuiltRace) -> usize {
    MOST_CHECKPOINT_NUMBERS / (race.brief.dim * race.experiment.methods.len())
}
