//! Getting files into the page: data, an experiment or a saved page, dropped or picked; or a built-in set.
//! A file never leaves the browser.

pub mod dialog;
pub mod preview;

use std::sync::Arc;

use leptos::prelude::*;
use wasm_bindgen::JsValue;

use super::host;
use super::lab::Lab;
use super::pool::{Jobs, Route};
use super::reactive::effect;
use crate::experiment::{Error, Experiment, ProblemChoice, saved};
use crate::problem::data::{self, DATASET, Dataset, FILE, HASH, LABEL};
use crate::setting::{Values, quote};
use crate::worker::{Answer, Job};

/// What stands between the awaited experiment and its data.
#[derive(Clone, PartialEq)]
enum State {
    Asking,
    /// With the share that is done.
    Reading(f64),
    OtherFile(String),
    /// With the columns and the classes that could mend it.
    Refused(String, Vec<String>, Vec<String>),
}

#[derive(Clone, Copy)]
pub struct Intake {
    lab: Lab,
    state: RwSignal<State>,
    /// The user's last file: its hash and its bytes. It is kept, since another label means reading it again.
    held: RwSignal<Option<(String, Arc<Vec<u8>>)>>,
    /// The last of the user's files that was run on. A saved page takes it along.
    used: StoredValue<Option<(String, Arc<Vec<u8>>)>>,
    /// The last built-in set that was downloaded.
    fetched: RwSignal<Option<(String, Arc<Vec<u8>>)>>,
}

impl Intake {
    pub fn new(lab: Lab) -> Self {
        let intake = Self {
            lab,
            state: RwSignal::new(State::Asking),
            held: RwSignal::new(None),
            used: StoredValue::new(None),
            fetched: RwSignal::new(None),
        };
        effect(move || intake.pursue(lab.awaited.get()?));
        _ = window_event_listener(leptos::ev::dragover, |event| event.prevent_default());
        _ = window_event_listener(leptos::ev::drop, move |event| {
            if let Some(file) = event.data_transfer().and_then(|transfer| transfer.files()?.get(0)) {
                event.prevent_default();
                intake.take(&file);
            }
        });
        intake
    }

    fn load(self, source: &JsValue, name: String, done: Box<dyn FnOnce(Vec<u8>)>) {
        let failed = move || {
            self.lab.awaited.set(None);
            self.lab.error.set(Some(format!(
                "{} could not be loaded. The experiment on screen is kept; try again.",
                quote(&name)
            )));
        };
        host::read(source, Box::new(move |bytes| bytes.map_or_else(failed, done)));
    }

    /// Returns its hash.
    fn hold(self, bytes: Vec<u8>) -> String {
        let hash = data::hash_of(&bytes);
        self.held.set(Some((hash.clone(), Arc::new(bytes))));
        hash
    }

    /// The experiment of a saved page, whose data is held for it.
    pub fn unpack(self, (experiment, data): (Experiment, Option<Vec<u8>>)) -> Experiment {
        data.map(|bytes| self.hold(bytes));
        experiment
    }

    /// The user's file that has this hash, if it is still here.
    pub fn file(self, hash: &str) -> Option<Arc<Vec<u8>>> {
        [self.held.get(), self.used.get_value()].into_iter().flatten().find(|file| file.0 == hash).map(|file| file.1)
    }

    pub fn take(self, file: &web_sys::File) {
        let (name, size) = (file.name(), file.size() as usize);
        let may_be_page = name.to_ascii_lowercase().contains(".htm") && size <= saved::MOST_BYTES;
        if let (Err(message), false) = (Dataset::check_size(size), may_be_page) {
            return self.lab.error.set(Some(format!("{}: {message}", quote(&name))));
        }
        self.load(file, name.clone(), Box::new(move |bytes| self.receive(&name, bytes)));
    }

    /// An experiment is opened. Data is for the experiment that is waiting for some, or else is a new problem.
    fn receive(self, name: &str, bytes: Vec<u8>) {
        let named = |error: Error| error.within(quote(name));
        let opened = if saved::is_page(&bytes) {
            saved::read(&bytes).map(|saved| self.unpack(saved)).map_err(named)
        } else if Experiment::is_file(name, &bytes) {
            // It may name its data with no hash, and the last file must not be taken for that.
            self.held.set(None);
            Experiment::read_file(&bytes).map_err(named)
        } else {
            let is_asked_for = matches!(self.state.get_untracked(), State::Asking | State::OtherFile(_));
            let hash = self.hold(bytes);
            if is_asked_for && self.lab.awaited.read_untracked().is_some() {
                return;
            }
            on_data(&self.lab.experiment.get_untracked(), &[(&FILE, name), (&HASH, &hash)])
        };
        self.lab.screen.dialog.set(None);
        self.lab.open(opened);
    }

    /// Changes a setting of the awaited experiment.
    fn mend(self, key: &'static crate::setting::Key, value: Option<String>) {
        let mended = self
            .lab
            .awaited
            .get()
            .map(|awaited| awaited.edited(|draft| draft.problem.values.put(key, value.as_deref().map(Into::into))));
        mended.into_iter().for_each(|mended| self.lab.open(mended));
    }

    /// The next thing to do for an experiment that lacks its data.
    fn pursue(self, awaited: Experiment) -> Option<Jobs> {
        let values = &awaited.problem.values;
        let (source, wanted) =
            values.text(&DATASET).map_or((self.held, values.text(&HASH)), |name| (self.fetched, Some(name)));
        let known = wanted.and_then(|wanted| Some((wanted.to_owned(), self.file(wanted)?)));
        let bytes = match (known.or(source.get()), values.text(&DATASET)) {
            (Some((name, bytes)), _) if wanted.is_none_or(|wanted| wanted == name) => bytes,
            (_, Some(name)) => {
                let (name, fetched) = (name.to_owned(), self.fetched);
                self.state.set(State::Reading(0.0));
                self.load(
                    &format!("{name}.csv").into(),
                    name.clone(),
                    Box::new(move |bytes| fetched.set(Some((name, Arc::new(bytes))))),
                );
                return None;
            }
            (held, None) => {
                self.state.set(held.map_or(State::Asking, |(hash, _)| {
                    State::OtherFile(data::other_file(wanted.unwrap_or_default(), &hash))
                }));
                return None;
            }
        };
        self.state.set(State::Reading(0.0));
        let (jobs, label) = (Jobs::new(self.lab.error, &awaited), values.text(&LABEL).map(String::from));
        jobs.submit(Job::Read { bytes: bytes.clone(), label }, Route::To(0), move |answer, _| match answer {
            Answer::Progress(share) => self.state.set(State::Reading(share)),
            Answer::Data(Err(fault)) => self.state.set(State::Refused(
                format!("{}: {}", quote(awaited.data_name()), fault.message),
                fault.columns,
                Vec::new(),
            )),
            Answer::Data(Ok(data)) => match awaited.clone().with_data(data.clone()) {
                Ok(experiment) => {
                    if experiment.problem.values.get(&FILE).is_some() {
                        self.used.set_value(Some((data.hash.clone(), bytes.clone())));
                    }
                    self.lab.load(Ok(experiment));
                }
                Err(error) => {
                    self.state.set(State::Refused(error.to_string(), data.columns.clone(), preview::class_names(&data)))
                }
            },
            _ => {}
        });
        Some(jobs)
    }
}

/// The same methods on other data. Most tables need standardising before any method does well on them.
pub fn on_data(current: &Experiment, source: &[(&'static crate::setting::Key, &str)]) -> Result<Experiment, Error> {
    current.edited(|draft| {
        draft.problem = ProblemChoice { descriptor: &data::DESCRIPTOR, values: Values::default(), data: None };
        source.iter().for_each(|&(key, text)| draft.problem.values.set(key, text));
        draft.problem.values.set(&data::STANDARDIZE, true);
        (draft.sweep, draft.view) = (None, Values::default());
    })
}
