//! The side bar's account of the data: its size, its classes, what was skipped, and the choice of label.

use std::sync::Arc;

use leptos::prelude::*;

use super::Intake;
use crate::experiment::control::Slot;
use crate::problem::data::{self, DATASET, Dataset, LABEL, POSITIVE};
use crate::setting::{Key, Value};
use crate::text::number::grouped;
use crate::ui::widget::{keyed, menu};

/// The most columns or classes that a menu lists.
const MOST_OPTIONS: usize = 1000;

/// The classes, if there are enough to choose one against the rest.
pub fn class_names(data: &Dataset) -> Vec<String> {
    data.classes
        .iter()
        .take(if data.classes.len() > 2 { MOST_OPTIONS } else { 0 })
        .map(|class| class.name.clone())
        .collect()
}

/// A menu of columns or classes, if there are any.
pub fn chooser(
    key: &'static Key,
    names: Vec<String>,
    chosen: Option<String>,
    choose: Callback<Option<String>>,
) -> AnyView {
    if names.is_empty() {
        return ().into_any();
    }
    let unchosen = chosen.is_none().then(|| ("", String::new(), "Choose…".into()));
    let options: Vec<_> =
        unchosen.into_iter().chain(names.into_iter().take(MOST_OPTIONS).map(|name| ("", name.clone(), name))).collect();
    let choose = Callback::new(move |name: String| choose.run(Some(name).filter(|name| !name.is_empty())));
    view! { <label class="scene"><span>{key.label}</span> {menu(key.label, options.into(), chosen.unwrap_or_default().into(), choose)}</label> }.into_any()
}

pub fn file_button(intake: Intake, words: &'static str) -> AnyView {
    let on_change = move |event| {
        let input = event_target::<web_sys::HtmlInputElement>(&event);
        input.files().and_then(|files| files.get(0)).inspect(|file| intake.take(file));
        input.set_value("");
    };
    view! { <label class="file">{words} <input type="file" on:change=on_change /></label> }.into_any()
}

pub fn view(intake @ Intake { lab, .. }: Intake) -> AnyView {
    let source = move || {
        lab.work.with(|work| {
            Some((work.problem.data.clone()?, work.data_name().to_owned(), work.problem.values.clone())).map(
                |(data, name, values)| {
                    (data, name, values.text(&DATASET).map(data::credit), values.text(&POSITIVE).map(String::from))
                },
            )
        })
    };
    let account = move |(data, name, credit, positive): (
        Arc<Dataset>,
        String,
        Option<&'static str>,
        Option<String>,
    )| {
        let size = format!(
            "{} rows of {} features. Classes: {}.",
            grouped(data.row_count() as u64),
            grouped(data.features as u64),
            data.census()
        );
        let relabel = move |column: Option<String>| {
            lab.edit(&|draft| {
                draft.problem.values.put(&LABEL, column.clone().map(Value::Text));
                draft.problem.values.put(&POSITIVE, None);
            });
        };
        let single_out = move |class: Option<String>| _ = lab.set(Slot::Problem, &POSITIVE, class.map(Value::Text));
        view! {
            <div class="preview" role="group" aria-label="The data">
                <p><b>{name}</b> " " {size}</p>
                <p class="hint">{credit.map_or_else(|| data.notes.join(" "), String::from)}</p>
                {chooser(&LABEL, data.columns.clone(), data.label.map(|label| data.columns[label].clone()), Callback::new(relabel))}
                {chooser(&POSITIVE, class_names(&data), positive, Callback::new(single_out))}
                {file_button(intake, "Pick a data file")}
            </div>
        }
    };
    keyed(source, move |source| source.map(account).into_any())
}
