//! The side bar's account of the data.

use leptos::prelude::*;

use super::inputs::{FileButton, NameMenu};
use crate::dataset::source::{BuiltIn, LABEL};
use crate::experiment::control::Slot;
use crate::problem::data::POSITIVE;
use crate::setting::{Choice, Value};
use crate::state::data_file::class_names;
use crate::text::number::grouped;
use crate::ui::context::{Editor, Settings};

/// The data's size, its classes, what was skipped, and the choice of label. Nothing, if the problem has no data.
#[component]
pub fn DataPreview() -> impl IntoView {
    let (Settings { work, .. }, editor) = (expect_context(), expect_context::<Editor>());
    let source = Memo::new(move |_| {
        let work = work.read();
        let (data, values) = (work.problem.data.clone()?, &work.problem.values);
        let notes = BuiltIn::of(values).map_or_else(|| data.notes.join(" "), |set| set.credit().into());
        Some((data, work.data_name().to_owned(), notes, values.text(&POSITIVE).map(String::from)))
    });
    let choose_label = move |column: Option<String>| {
        editor.edit(|draft| {
            draft.problem.values.put(&LABEL, column.map(Value::Text));
            draft.problem.values.put(&POSITIVE, None);
        });
    };
    let choose_class = move |class: Option<String>| editor.set(Slot::Problem, &POSITIVE, class.map(Value::Text));
    move || {
        let (data, name, notes, positive) = source.get()?;
        let [rows, features] = [data.label_count(), data.features].map(|count| grouped(count as u64));
        let size = format!("{rows} rows of {features} features. Classes: {}.", data.census());
        let label = data.label.map(|label| data.columns[label].clone());
        Some(view! {
            <div class="preview" role="group" aria-label="The data">
                <p><b>{name}</b> " " {size}</p>
                <p class="hint">{notes}</p>
                <NameMenu setting=&LABEL names=data.columns.clone() chosen=label on_choose=choose_label />
                <NameMenu setting=&POSITIVE names=class_names(&data) chosen=positive on_choose=choose_class />
                <FileButton />
            </div>
        })
    }
}
