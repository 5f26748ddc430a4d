//! The tour's sawtooth: how far each method's slope is off, step by step.

use leptos::prelude::*;

use crate::chart::estimator::plain_sawtooth;
use crate::chart::race::Runner;
use crate::method::keys::EPOCH;
use crate::state::welcome;
use crate::ui::context::{Editor, Settings};
use crate::ui::jobs::errors::keep_measuring_errors;
use crate::ui::jobs::planner::Planner;
use crate::ui::reactive::has_faded;
use crate::ui::widget::chart::Plot;
use crate::ui::widget::stops::Stops;

const EPOCHS: &[f64] = &[10.0, 20.0, 30.0, 50.0, 70.0, 100.0, 150.0, 200.0];

/// The chart, over the slider for the wait between refreshes.
#[component]
pub fn Sawtooth() -> impl IntoView {
    let (Settings { work, .. }, Planner { plan, .. }) = (expect_context(), expect_context());
    let (editor, measured) = (expect_context::<Editor>(), keep_measuring_errors(Memo::new(|_| vec![0, 1])));
    let figure = Memo::new(move |_| {
        let (runners, measured) = (Runner::all(&plan.read()), measured.read());
        let curves = runners.iter().zip(measured.iter()).filter_map(|(runner, it)| Some((runner, &it.as_ref()?.value)));
        plain_sawtooth(&curves.collect::<Vec<_>>())
    });
    let is_old = Memo::new(move |_| measured.read().iter().flatten().any(|it| it.plan.experiment != *work.read()));
    let finding = move || match &measured.read()[..2] {
        [Some(spider), Some(sgd)] => welcome::errors(&spider.value.mean, &sgd.value.mean),
        _ => String::new(),
    };
    let value = Signal::derive(move || work.read().methods[0].values.number(&EPOCH).unwrap_or_default());
    let on_change = move |steps| _ = editor.edit(|draft| welcome::set_epoch(draft, steps));
    view! {
        <div class="ground plain"><Plot id="error" title="How far the slope is off at each step" figure is_old /></div>
        <div class="under-ground">
            <p class="finding"><span role="status" class:faded=has_faded(move || is_old.get())>{finding}</span></p>
            <Stops label="Steps between checks" stops=EPOCHS value on_change is_counted=true />
        </div>
    }
}
