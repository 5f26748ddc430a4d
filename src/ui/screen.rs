//! How the page is being shown, and what the view on show offers to the frame around it.

use std::sync::Arc;

use leptos::prelude::*;

use crate::chart::figure::Figure;
use crate::chart::print_figure::PrintFigure;
use crate::study::findings::Findings;

#[derive(Clone, Copy, PartialEq)]
pub enum Dialog {
    Share,
    Export,
    Gallery,
    Keys,
}

/// What a key, a dialog or a lesson can ask of playback.
#[derive(Clone, Copy, PartialEq)]
pub enum Cue {
    Toggle,
    Pause,
    /// By this many steps or stretches, whichever suits what is on show.
    Move(i64),
}

/// A chart or a landscape that can be exported or embedded.
#[derive(Clone)]
pub struct Picture {
    /// Its name in an embedding's address and in files, which never changes, and its name for people.
    pub names: [&'static str; 2],
    /// `None` while there is nothing to draw.
    pub print_figure: Arc<dyn Fn() -> Option<PrintFigure> + Send + Sync>,
    pub figure: Option<Memo<Figure>>,
}

type Source = Memo<Option<Arc<Findings>>>;

#[derive(Clone, Copy)]
pub struct Screen {
    pub dialog: RwSignal<Option<Dialog>>,
    /// The picture that is all there is to see, if the page is embedded in another.
    pub embedded: StoredValue<Option<String>>,
    pub is_in_sight: RwSignal<bool>,
    pub is_presenting: RwSignal<bool>,
    /// In the Lessons view: what follows `#lessons` in the address.
    pub lesson: RwSignal<Option<String>>,
    /// Whether the reader has asked for the controls that the author hid.
    pub shows_all_controls: RwSignal<bool>,
    /// Whether the controls are unfolded, where they fold: on a phone, and while presenting.
    pub is_drawer_open: RwSignal<bool>,
    pub pictures: RwSignal<Vec<Picture>>,
    source: RwSignal<Option<Source>>,
    playback: StoredValue<Option<Callback<Cue>>>,
    /// Turns a lesson's page: forwards, if it is told true.
    pub pager: StoredValue<Option<Callback<bool>>>,
    /// Whether letters and digits are shortcuts. They get in the way of speech input.
    pub has_single_keys: RwSignal<bool>,
}

impl Screen {
    pub fn new() -> Self {
        let query = window().location().search().unwrap_or_default();
        let embedded = query.split(['?', '&']).find_map(|pair| pair.strip_prefix("embed=")).map(String::from);
        Self {
            dialog: RwSignal::new(None),
            is_in_sight: RwSignal::new(embedded.is_none()),
            embedded: StoredValue::new(embedded),
            is_presenting: RwSignal::new(false),
            lesson: RwSignal::new(None),
            shows_all_controls: RwSignal::new(false),
            is_drawer_open: RwSignal::new(false),
            pictures: RwSignal::new(Vec::new()),
            source: RwSignal::new(None),
            playback: StoredValue::new(None),
            pager: StoredValue::new(None),
            has_single_keys: RwSignal::new(true),
        }
    }

    pub fn is_embedded(self) -> bool {
        self.embedded.read_value().is_some()
    }

    pub fn is_in_lesson(self) -> bool {
        self.lesson.read().is_some()
    }

    /// Lists a picture for as long as its part of the page lasts. True if it is the one that is embedded.
    pub fn offer(self, picture: Picture) -> bool {
        let (print_figure, is_embedded) =
            (picture.print_figure.clone(), self.embedded.read_value().as_deref() == Some(picture.names[0]));
        self.pictures.write().push(picture);
        on_cleanup(move || self.pictures.write().retain(|other| !Arc::ptr_eq(&other.print_figure, &print_figure)));
        is_embedded
    }

    /// The view on show says where its findings come from. They must be of the experiment as it is now, or `None`.
    pub fn publish(self, findings: Box<dyn Fn() -> Option<Findings> + Send + Sync>) {
        let is_change =
            |old: Option<&Option<_>>, new: Option<&Option<_>>| old.into_iter().chain(new).any(Option::is_some);
        let source = Memo::new_with_compare(move |_| findings().map(Arc::new), is_change);
        self.source.set(Some(source));
        on_cleanup(move || _ = self.source.write().take_if(|current| *current == source));
    }

    pub fn findings(self) -> Option<Arc<Findings>> {
        self.source.get()?.try_get()?
    }

    pub fn take_cues(self, playback: Callback<Cue>) {
        self.playback.set_value(Some(playback));
    }

    /// False if there is no playback to take it.
    pub fn cue(self, cue: Cue) -> bool {
        self.playback.get_value().and_then(|playback| playback.try_run(cue)).is_some()
    }
}
