//! The page's one piece of state: the experiment, and the ways to change it.

use std::rc::Rc;
use std::sync::Arc;

use leptos::prelude::*;

use crate::chart::style::Theme;
use crate::experiment::scenes::{self, Scene};
use crate::experiment::{Error, Experiment, keys};
use crate::problem::chain::LINKS;
use crate::problem::keys::{COMPONENTS, DIM, START};
use crate::setting::{Key, Value, Values};
use crate::study::check::CLAIMS;
use crate::study::race::RacePlan;
use crate::study::sweep::SweepPlan;
use crate::ui::reactive::{effect, memo};
use crate::ui::tuning;

/// A table of the experiment.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Slot {
    Top,
    Problem,
    Method(usize),
    Sweep,
    View,
}

impl Slot {
    pub fn of(self, experiment: &Experiment) -> Option<&Values> {
        match self {
            Self::Top => Some(&experiment.settings),
            Self::Problem => Some(&experiment.problem.values),
            Self::Method(index) => experiment.methods.get(index).map(|method| &method.values),
            Self::Sweep => experiment.sweep.as_ref(),
            Self::View => Some(&experiment.view),
        }
    }

    fn of_mut(self, experiment: &mut Experiment) -> Option<&mut Values> {
        match self {
            Self::Top => Some(&mut experiment.settings),
            Self::Problem => Some(&mut experiment.problem.values),
            Self::Method(index) => experiment.methods.get_mut(index).map(|method| &mut method.values),
            Self::Sweep => experiment.sweep.as_mut(),
            Self::View => Some(&mut experiment.view),
        }
    }
}

/// Which view an experiment opens in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum View {
    Race,
    Cost,
    Theorems,
}

impl View {
    fn of(experiment: &Experiment) -> Self {
        match (&experiment.sweep, experiment.view.get(&keys::CLAIM)) {
            (Some(_), _) => Self::Cost,
            (None, Some(_)) => Self::Theorems,
            (None, None) => Self::Race,
        }
    }

    fn opening(self) -> Experiment {
        match self {
            Self::Race => scenes::find(scenes::OPENING[0]).experiment(),
            Self::Cost => scenes::find(scenes::OPENING[1]).experiment(),
            Self::Theorems => CLAIMS[OPENING_CLAIM].scene(),
        }
    }
}

/// Lemma 2.
const OPENING_CLAIM: usize = 2;

#[derive(Clone, Copy)]
pub struct Lab {
    /// Always the last good one.
    pub experiment: RwSignal<Experiment>,
    /// An experiment that will take its place once its data has been read.
    pub awaited: RwSignal<Option<Experiment>>,
    /// The experiment less its view: what runs depend on.
    pub work: Memo<Experiment>,
    /// The race that the controls describe, with its tuned numbers once they are known. In a sweep, that of its
    /// first point.
    pub plan: Memo<Arc<RacePlan>>,
    pub scene: Memo<Option<&'static Scene>>,
    pub view: Memo<View>,
    pub is_sweep: Memo<bool>,
    /// The share of trials made, while the race is being tuned.
    pub tuning_progress: RwSignal<Option<f64>>,
    pub error: RwSignal<Option<String>>,
    pub theme: RwSignal<Theme>,
    /// Counts the times that a whole experiment was opened, as against edited.
    pub openings: RwSignal<u32>,
    /// The sweep and the budget as the other view had them.
    set_aside: StoredValue<(Option<Values>, Option<Value>)>,
}

impl Lab {
    pub fn new() -> Self {
        let experiment = RwSignal::new(View::Race.opening());
        let work = memo(move || Experiment { view: Values::default(), ..experiment.get() });
        let untuned = move |_: Option<&Arc<RacePlan>>| {
            let work = work.read();
            let sweep = work.sweep.as_ref().and_then(|_| SweepPlan::new(&work).ok());
            Arc::new(sweep.map_or_else(|| RacePlan::new(&work), |sweep| sweep.race(0)))
        };
        let untuned = Memo::new_with_compare(untuned, |_, _| true);
        // A race as it was written, and the same with its tuned numbers.
        let tuned = RwSignal::new(None::<[Arc<RacePlan>; 2]>);
        let plan = move |_: Option<&Arc<RacePlan>>| match (untuned.get(), tuned.get()) {
            (written, Some([source, settled])) if Arc::ptr_eq(&written, &source) => settled,
            (written, _) => written,
        };
        let lab = Self {
            experiment,
            work,
            plan: Memo::new_with_compare(plan, |_, _| true),
            scene: memo(move || work.with(scenes::matching)),
            view: memo(move || experiment.with(View::of)),
            is_sweep: memo(move || work.read().sweep.is_some()),
            tuning_progress: RwSignal::new(None),
            awaited: RwSignal::new(None),
            error: RwSignal::new(None),
            theme: RwSignal::new(Theme::Light),
            openings: RwSignal::new(0),
            set_aside: StoredValue::new((None, None)),
        };
        effect(move || {
            let written = Some(untuned.get()).filter(|written| !written.untuned().is_empty() && !lab.is_sweep.get());
            lab.tuning_progress.set(written.as_ref().map(|_| 0.0));
            let source = written.clone()?;
            let done = move |settled| {
                lab.tuning_progress.set(None);
                tuned.set(Some([source.clone(), Arc::new(settled)]));
            };
            Some(tuning::tune(lab, written?, Rc::new(move |share| lab.tuning_progress.set(Some(share))), Rc::new(done)))
        });
        lab
    }

    /// Takes a new experiment, or says what is wrong with it and keeps the old one.
    fn accept(self, result: Result<Experiment, Error>) -> bool {
        self.error.set(result.as_ref().err().map(Error::to_string));
        let Ok(experiment) = result else { return false };
        let is_ready = !experiment.needs_data();
        if is_ready {
            self.awaited.set(None);
            self.experiment.set(experiment);
        } else {
            self.awaited.set(Some(experiment));
        }
        is_ready
    }

    pub fn open(self, result: Result<Experiment, Error>) {
        if self.accept(result) {
            self.set_aside.set_value((None, None));
            *self.openings.write() += 1;
        }
    }

    pub fn edit(self, change: &dyn Fn(&mut Experiment)) -> bool {
        self.accept(self.experiment.with_untracked(|experiment| experiment.edited(change)))
    }

    pub fn get(self, slot: Slot, key: &'static Key) -> Option<Value> {
        self.experiment.with(|experiment| slot.of(experiment)?.get(key).cloned())
    }

    /// Sets a key, or with `None` returns it to its default. False if the value is refused.
    pub fn set(self, slot: Slot, key: &'static Key, value: Option<Value>) -> bool {
        self.edit(&|draft| {
            let changes_dimension =
                *key == DIM || (draft.problem.descriptor.is_chain() && (*key == LINKS || *key == COMPONENTS));
            let Some(values) = slot.of_mut(draft) else { return };
            values.put(key, value.clone());
            // What only made sense beside the old value goes back to its default.
            let outdated: &[&Key] = match slot {
                Slot::Problem if changes_dimension => &[&START],
                Slot::Sweep if *key == keys::OVER => &[&keys::FROM, &keys::TO],
                _ => &[],
            };
            outdated.iter().for_each(|key| values.put(key, None));
        })
    }

    /// A choice of the `[view]` table.
    pub fn viewing(self, key: &'static Key) -> Memo<Option<String>> {
        memo(move || self.experiment.with(|experiment| experiment.view.text(key).map(String::from)))
    }

    /// Changes view and keeps the experiment. Only the views' opening scenes, untouched, lead to each other.
    pub fn show(self, wanted: View) {
        let (here, current) = (self.view.get_untracked(), self.experiment.get_untracked());
        if here == wanted {
            return;
        }
        if self.work.get_untracked() == (Experiment { view: Values::default(), ..here.opening() }) {
            return self.open(Ok(wanted.opening()));
        }
        // A race's budget would cut a sweep short, so the Cost view has its own.
        let ((sweep, budget), swaps) = (self.set_aside.get_value(), here == View::Cost || wanted == View::Cost);
        let attempt = |sweep: Option<Values>| {
            current.edited(|draft| {
                draft.view.put(&keys::CLAIM, (wanted == View::Theorems).then(|| CLAIMS[OPENING_CLAIM].name.into()));
                draft.view.put(&keys::CHART, None);
                if swaps {
                    draft.sweep = (wanted == View::Cost).then(|| sweep.unwrap_or_default());
                    draft.settings.put(&keys::BUDGET, budget.clone());
                }
            })
        };
        if self.accept(attempt(sweep).or_else(|_| attempt(None))) {
            *self.openings.write() += 1;
            if swaps {
                self.set_aside.set_value((current.sweep.clone(), current.settings.get(&keys::BUDGET).cloned()));
            }
        }
    }
}
