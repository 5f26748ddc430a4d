//! The charts and landscapes on show, which can be exported or embedded.

use std::sync::Arc;

use leptos::prelude::*;

use crate::chart::figure::Figure;
use crate::chart::print_figure::PrintFigure;

#[derive(Clone)]
pub struct PictureSource {
    /// Its name in an embedding's address and in files, which never changes.
    pub id: String,
    pub title: String,
    /// `None` while there is nothing to draw.
    pub print_figure: Arc<dyn Fn() -> Option<PrintFigure> + Send + Sync>,
    /// Whether it is behind the rest of its view, and still shows earlier settings.
    pub is_old: Signal<bool>,
    /// A chart's numbers.
    pub figure: Option<Memo<Figure>>,
}

#[derive(Clone, Copy, Default)]
pub struct Pictures {
    pub sources: RwSignal<Vec<PictureSource>>,
}

impl Pictures {
    /// Lists a picture while the calling component lasts.
    pub fn register(self, picture: PictureSource) {
        let print_figure = picture.print_figure.clone();
        self.sources.write().push(picture);
        on_cleanup(move || self.sources.write().retain(|other| !Arc::ptr_eq(&other.print_figure, &print_figure)));
    }

    /// The picture with this id, or else the first.
    pub fn find(self, id: &str) -> Option<PictureSource> {
        let sources = self.sources.read();
        sources.iter().find(|picture| picture.id == id).or(sources.first()).cloned()
    }
}
