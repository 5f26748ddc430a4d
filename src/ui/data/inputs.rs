//! Picking a file, and a column or a class within it.

use leptos::prelude::*;

use super::loader::DataLoader;
use crate::setting::Key;
use crate::state::data_file::MOST_OPTIONS;
use crate::ui::widget::choice::{Menu, MenuOption};

/// Opens the browser's file picker.
#[component]
pub fn FileButton(#[prop(default = "Pick a data file")] label: &'static str) -> impl IntoView {
    let loader = expect_context::<DataLoader>();
    let on_change = move |event| {
        let input = event_target::<web_sys::HtmlInputElement>(&event);
        if let Some(file) = input.files().and_then(|files| files.get(0)) {
            loader.open(&file);
        }
        // Otherwise picking the same file again would raise no event.
        input.set_value("");
    };
    view! { <label class="file">{label} <input type="file" on:change=on_change /></label> }
}

/// A menu of columns or classes, if there are any.
#[component]
pub fn NameMenu(
    /// The setting that a name is chosen for.
    setting: &'static Key,
    names: Vec<String>,
    #[prop(optional_no_strip)] chosen: Option<String>,
    on_choose: impl Fn(Option<String>) + 'static,
) -> impl IntoView {
    if names.is_empty() {
        return None;
    }
    let prompt = chosen.is_none().then(|| MenuOption::new(None, "", "Choose…"));
    let option = |name: &String| MenuOption::new(Some(name.clone()).filter(|name| !name.is_empty()), name, name);
    let options: Vec<_> = prompt.into_iter().chain(names.iter().take(MOST_OPTIONS).map(option)).collect();
    Some(view! {
        <label class="scene">
            <span>{setting.label()}</span>
            <Menu label=setting.label() options=move || options.clone() chosen=move || chosen.clone() on_choose />
        </label>
    })
}
