//! The page's one piece of state: the experiment, and the ways to change it.

use std::rc::Rc;
use std::sync::Arc;

use leptos::prelude::*;

use super::reactive::{effect, ever_new, memo};
use super::screen::Screen;
use super::tuning;
use super::undo::Versions;
use crate::chart::style::Theme;
use crate::experiment::control::{Control, Slot, renumbered};
use crate::experiment::scenes::{self, Scene};
use crate::experiment::{Error, Experiment, Study, keys};
use crate::setting::{Key, Value, Values};
use crate::study::check::Claim;
use crate::study::race::RacePlan;
use crate::study::sweep::SweepPlan;

fn opening(study: Study) -> Experiment {
    match study {
        Study::Race => scenes::find(scenes::OPENING[0]).experiment(),
        Study::Cost => scenes::find(scenes::OPENING[1]).experiment(),
        Study::Theorems => Claim::find(keys::OPENING_CLAIM).expect("the tests find every claim").scene(),
    }
}

#[derive(Clone, Copy)]
pub struct Lab {
    /// Always the last good one, less its pose.
    pub experiment: RwSignal<Experiment>,
    /// The camera, the moment and the method in focus. They change too often to count as edits.
    pub pose: RwSignal<Values>,
    /// An experiment that will take its place once its data has been read.
    pub awaited: RwSignal<Option<Experiment>>,
    /// What runs depend on.
    pub work: Memo<Experiment>,
    /// The race that the controls describe, with its tuned numbers once they are known. In a sweep, that of its
    /// first point.
    pub plan: Memo<Arc<RacePlan>>,
    pub scene: Memo<Option<&'static Scene>>,
    pub view: Memo<Study>,
    /// The only controls to show, if the author chose some and the reader has not asked for all.
    pub controls: Memo<Option<Vec<Control>>>,
    pub is_sweep: Memo<bool>,
    /// The share of trials made, while the race is being tuned.
    pub tuning_progress: RwSignal<Option<f64>>,
    /// Whether work has been cancelled, or waits for a reader's prediction. New work lifts it.
    pub is_halted: RwSignal<bool>,
    pub screen: Screen,
    pub versions: RwSignal<Versions>,
    pub error: RwSignal<Option<String>>,
    pub theme: RwSignal<Theme>,
    /// Counts the times that a whole experiment was opened, as against edited.
    pub openings: RwSignal<u32>,
    /// What was on screen before the lessons took its place.
    before_lessons: StoredValue<Option<Experiment>>,
    /// The sweep and the budget as the other view had them.
    set_aside: StoredValue<(Option<Values>, Option<Value>)>,
}

impl Lab {
    pub fn new() -> Self {
        let experiment = RwSignal::new(opening(Study::Race));
        let (work, screen) = (memo(move || experiment.read().work()), Screen::new());
        let untuned = move || {
            let work = work.read();
            let sweep = work.sweep.as_ref().and_then(|_| SweepPlan::new(&work).ok());
            Arc::new(sweep.map_or_else(|| RacePlan::new(&work), |sweep| sweep.race(0)))
        };
        let untuned = ever_new(untuned);
        // A race as it was written, and the same with its tuned numbers.
        let tuned = RwSignal::new(None::<[Arc<RacePlan>; 2]>);
        let plan = move || match (untuned.get(), tuned.get()) {
            (written, Some([source, settled])) if Arc::ptr_eq(&written, &source) => settled,
            (written, _) => written,
        };
        let lab = Self {
            experiment,
            work,
            plan: ever_new(plan),
            scene: memo(move || work.with(scenes::matching)),
            view: memo(move || experiment.read().study()),
            controls: memo(move || experiment.read().chosen_controls().filter(|_| !screen.shows_all_controls.get())),
            pose: RwSignal::new(Values::default()),
            is_halted: RwSignal::new(false),
            screen,
            versions: RwSignal::new(Versions::default()),
            is_sweep: memo(move || work.read().sweep.is_some()),
            tuning_progress: RwSignal::new(None),
            awaited: RwSignal::new(None),
            error: RwSignal::new(None),
            theme: RwSignal::new(Theme::Light),
            openings: RwSignal::new(0),
            before_lessons: StoredValue::new(None),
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
            Some(tuning::tune(
                lab.error,
                written?,
                Rc::new(move |share| lab.tuning_progress.set(Some(share))),
                Rc::new(done),
            ))
        });
        lab
    }

    /// Takes a new experiment, or says what is wrong with it and keeps the old one. `control` is what changed it.
    fn accept(self, result: Result<Experiment, Error>, control: Option<Control>) -> bool {
        self.error.set(result.as_ref().err().map(Error::to_string));
        let Ok(mut experiment) = result else { return false };
        if experiment.needs_data() {
            self.awaited.set(Some(experiment));
            return false;
        }
        keys::POSE.into_iter().for_each(|key| experiment.view.put(key, None));
        let replaced = self.experiment.get_untracked();
        if replaced != experiment && self.screen.lesson.read_untracked().is_none() {
            self.versions.write().record(replaced, control);
        }
        self.replace(experiment);
        true
    }

    fn replace(self, experiment: Experiment) {
        if experiment.work() != *self.work.read_untracked() {
            self.is_halted.set(false);
        }
        self.awaited.set(None);
        self.experiment.set(experiment);
    }

    /// Starts playback and the camera afresh, or from the pose in this view.
    fn begin(self, view: &Values) {
        let mut pose = Values::default();
        keys::POSE.into_iter().for_each(|key| pose.put(key, view.get(key).cloned()));
        self.pose.set(pose);
        self.is_halted.set(false);
        *self.openings.write() += 1;
    }

    /// Goes to a place in the lessons. The reader's own experiment is kept for their return.
    pub fn enter_lessons(self, place: &str) {
        if self.screen.lesson.write().replace(place.into()).is_none() {
            self.before_lessons.set_value(Some(untrack(|| self.posed())));
        }
    }

    fn leave_lessons(self) {
        if let Some(before) = self.before_lessons.write_value().take() {
            self.load(Ok(before));
            self.screen.lesson.set(None);
            self.screen.is_drawer_open.set(false);
        }
    }

    /// Opens an experiment in the full lab.
    pub fn open(self, result: Result<Experiment, Error>) {
        result.is_ok().then(|| self.leave_lessons());
        self.load(result);
    }

    /// Opens an experiment, inside a lesson if one is on show.
    pub fn load(self, result: Result<Experiment, Error>) {
        let view = result.as_ref().map(|experiment| experiment.view.clone()).unwrap_or_default();
        if self.accept(result, None) {
            self.set_aside.set_value((None, None));
            self.screen.shows_all_controls.set(false);
            self.begin(&view);
        }
    }

    /// An open claim stays open, so that it can be tried on any scene, and an assignment stays one.
    pub fn open_scene(self, scene: &Scene) {
        let current = self.experiment.get_untracked();
        self.open(scene.experiment().edited(|draft| {
            [&keys::CLAIM, &keys::CONTROLS]
                .into_iter()
                .for_each(|key| draft.view.put(key, current.view.get(key).cloned()));
            for key in [&keys::TITLE, &keys::NOTE].into_iter().filter(|_| self.controls.read_untracked().is_some()) {
                draft.settings.put(key, current.settings.get(key).cloned());
            }
            if self.controls.read_untracked().is_none() {
                draft.view.put(&keys::CONTROLS, None);
            }
        }));
    }

    pub fn edit(self, change: &dyn Fn(&mut Experiment)) -> bool {
        self.accept(self.experiment.with_untracked(|experiment| experiment.edited(change)), None)
    }

    /// Undoes, or else redoes.
    pub fn travel(self, is_backwards: bool) {
        let current = self.experiment.get_untracked();
        let Some(other) = self.versions.write().travel(is_backwards, current.clone()) else { return };
        if other.problem.descriptor != current.problem.descriptor {
            self.pose.set(Values::default());
        }
        if other.sweep.is_some() != current.sweep.is_some() {
            self.put_aside(&current);
        }
        self.error.set(None);
        self.replace(other);
    }

    /// All that is on screen, less the results.
    pub fn posed(self) -> Experiment {
        let mut experiment = self.experiment.get();
        self.pose.read().iter().for_each(|(key, value)| experiment.view.set(key, value.clone()));
        experiment
    }

    /// All that is on screen, with the fingerprint if the work is done.
    pub fn stamped(self) -> Experiment {
        self.screen.findings().map_or_else(|| self.posed(), |findings| findings.stamp(self.posed()))
    }

    /// Whether the author and the reader leave this control on show.
    pub fn shows(self, control: Control) -> bool {
        self.controls.read().as_ref().is_none_or(|controls| controls.contains(&control))
    }

    pub fn get(self, slot: Slot, key: &'static Key) -> Option<Value> {
        self.experiment.with(|experiment| slot.of(experiment)?.get(key).cloned())
    }

    /// Sets a key, or with `None` returns it to its default. False if the value is refused.
    pub fn set(self, slot: Slot, key: &'static Key, value: Option<Value>) -> bool {
        let edited = self.experiment.read_untracked().edited(|draft| draft.put(slot, key, value));
        self.accept(edited, Some(Control::Setting(slot, key)))
    }

    /// The method in focus stays so, unless it is the one to go.
    pub fn remove_method(self, index: usize) {
        if self.edit(&|draft| draft.remove_method(index)) {
            let focus = self.pose.read_untracked().count(&keys::FOCUS).and_then(|number| renumbered(number, index));
            self.pose.write().put(&keys::FOCUS, focus.map(|number| (number as f64).into()));
        }
    }

    /// Whether no new results are on their way, so that old ones must not stand in for them.
    pub fn is_stalled(self) -> bool {
        self.is_halted.get() || !self.plan.read().untuned().is_empty()
    }

    /// A choice of the `[view]` table.
    pub fn viewing(self, key: &'static Key) -> Memo<Option<String>> {
        memo(move || self.experiment.with(|experiment| experiment.view.text(key).map(String::from)))
    }

    /// Changes view and keeps the experiment. Only the views' opening scenes, untouched, lead to each other.
    pub fn show(self, wanted: Study) {
        self.leave_lessons();
        let (here, current) = (self.view.get_untracked(), self.experiment.get_untracked());
        if here == wanted {
            return;
        }
        if self.work.get_untracked() == opening(here).work()
            && current.title().is_none()
            && current.view.get(&keys::CONTROLS).is_none()
        {
            return self.open(Ok(opening(wanted)));
        }
        // A race's budget would cut a sweep short, so the Cost view has its own.
        let ((sweep, budget), swaps) = (self.set_aside.get_value(), here == Study::Cost || wanted == Study::Cost);
        let attempt = |sweep: Option<Values>| {
            current.edited(|draft| {
                draft.view.put(&keys::CHART, None);
                if swaps {
                    draft.sweep = sweep;
                    draft.settings.put(&keys::BUDGET, budget.clone());
                }
                draft.turn_to(wanted);
            })
        };
        if self.accept(attempt(sweep).or_else(|_| attempt(None)), None) {
            self.begin(&Values::default());
            if swaps {
                self.put_aside(&current);
            }
        }
    }

    fn put_aside(self, left: &Experiment) {
        self.set_aside.set_value((left.sweep.clone(), left.settings.get(&keys::BUDGET).cloned()));
    }
}
