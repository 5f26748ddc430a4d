//! Getting data into the page: a dropped or picked file, or a built-in set. A file never leaves the browser.

pub mod dialog;
pub mod preview;

use std::sync::Arc;

use js_sys::Uint8Array;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;

use super::lab::Lab;
use super::pool::{Jobs, Route};
use super::reactive::effect;
use crate::experiment::{Experiment, ProblemChoice};
use crate::problem::data::{self, DATASET, Dataset, FILE, HASH, LABEL};
use crate::setting::{Values, quote};
use crate::worker::{Answer, Job};

#[wasm_bindgen]
extern "C" {
    /// From `static/boot.js`: the bytes of a file, or of an address of the site.
    #[wasm_bindgen(js_name = readSpiderBytes)]
    fn read_bytes(source: &JsValue, done: &JsValue, failed: &JsValue);
}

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
    /// The last built-in set that was downloaded.
    fetched: RwSignal<Option<(String, Arc<Vec<u8>>)>>,
}

impl Intake {
    pub fn new(lab: Lab) -> Self {
        let intake =
            Self { lab, state: RwSignal::new(State::Asking), held: RwSignal::new(None), fetched: RwSignal::new(None) };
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
        let done = Closure::once_into_js(move |bytes: Uint8Array| done(bytes.to_vec()));
        let failed = Closure::once_into_js(move || {
            self.lab.awaited.set(None);
            self.lab.error.set(Some(format!(
                "{} could not be loaded. The experiment on screen is kept; try again.",
                quote(&name)
            )));
        });
        read_bytes(source, &done, &failed);
    }

    /// Takes a file: for the experiment that is waiting for one, or else as a new problem.
    pub fn take(self, file: &web_sys::File) {
        let name = file.name();
        if let Err(message) = Dataset::check_size(file.size() as usize) {
            return self.lab.error.set(Some(format!("{}: {message}", quote(&name))));
        }
        let done = {
            let name = name.clone();
            move |bytes: Vec<u8>| {
                let hash = data::hash_of(&bytes);
                let is_expected = matches!(self.state.get_untracked(), State::Asking | State::OtherFile(_))
                    && self.lab.awaited.read_untracked().is_some();
                self.held.set(Some((hash.clone(), Arc::new(bytes))));
                if !is_expected {
                    self.lab.open(on_data(&self.lab.experiment.get_untracked(), &[(&FILE, &name), (&HASH, &hash)]));
                }
            }
        };
        self.load(file, name, Box::new(done));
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
        let bytes = match (source.get(), values.text(&DATASET)) {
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
        let (jobs, label) = (Jobs::new(self.lab, &awaited), values.text(&LABEL).map(String::from));
        jobs.submit(Job::Read { bytes, label }, Route::To(0), move |answer, _| match answer {
            Answer::Progress(share) => self.state.set(State::Reading(share)),
            Answer::Data(Err(fault)) => self.state.set(State::Refused(
                format!("{}: {}", quote(awaited.data_name()), fault.message),
                fault.columns,
                Vec::new(),
            )),
            Answer::Data(Ok(data)) => match awaited.clone().with_data(data.clone()) {
                Ok(experiment) => self.lab.open(Ok(experiment)),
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
pub fn on_data(
    current: &Experiment,
    source: &[(&'static crate::setting::Key, &str)],
) -> Result<Experiment, crate::Error> {
    current.edited(|draft| {
        draft.problem = ProblemChoice { descriptor: &data::DESCRIPTOR, values: Values::default(), data: None };
        source.iter().for_each(|&(key, text)| draft.problem.values.set(key, text));
        draft.problem.values.set(&data::STANDARDIZE, true);
        (draft.sweep, draft.view) = (None, Values::default());
    })
}
