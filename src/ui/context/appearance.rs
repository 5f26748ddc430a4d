//! Light or dark, and whether the page is being presented.

use leptos::prelude::*;
use wasm_bindgen::prelude::*;

use crate::chart::style::Theme;

#[derive(Clone, Copy)]
pub struct Appearance {
    pub theme: RwSignal<Theme>,
    pub is_presenting: RwSignal<bool>,
}

impl Appearance {
    /// The theme follows the system's whenever that changes.
    pub(super) fn new() -> Self {
        let theme = RwSignal::new(Theme::Light);
        if let Ok(Some(query)) = window().match_media("(prefers-color-scheme: dark)") {
            let watched = query.clone();
            let follow = move || theme.set(if watched.matches() { Theme::Dark } else { Theme::Light });
            follow();
            query.set_onchange(Some(Closure::<dyn Fn()>::new(follow).into_js_value().unchecked_ref()));
        }
        Effect::new(move || {
            let name = if theme.get() == Theme::Dark { "dark" } else { "light" };
            if let Some(root) = document().document_element() {
                _ = root.set_attribute("data-theme", name);
            }
        });
        Self { theme, is_presenting: RwSignal::new(false) }
    }

    pub fn toggle_theme(self) {
        self.theme.update(|theme| *theme = if *theme == Theme::Dark { Theme::Light } else { Theme::Dark });
    }
}
