//! The view that the experiment asks for, with the controls or a lesson beside it.

use leptos::prelude::*;

use super::lab::Lab;
use super::widget::keyed;
use super::{cost, race, theorems};
use crate::experiment::Study;
use crate::experiment::keys::CHART;

pub fn view(lab: Lab, beside: AnyView) -> AnyView {
    let body = move |view| match view {
        Study::Race => race::view(lab),
        Study::Cost => cost::view(lab),
        Study::Theorems => theorems::view(lab),
    };
    // The paper's figure and table do not depend on the experiment.
    let chart = lab.viewing(&CHART);
    let needs_no_controls =
        move || lab.is_sweep.get() && chart.read().as_deref().is_some_and(|chart| chart != "curves");
    view! {
        <div class="lab" class:wide=needs_no_controls class:guided=move || lab.screen.is_in_lesson() class:embedded=lab.screen.is_embedded() class:drawn=lab.screen.is_drawer_open>
            {beside}
            <main>{keyed(move || lab.view.get(), body)}</main>
        </div>
    }
    .into_any()
}
