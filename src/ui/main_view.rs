//! The view that the experiment asks for, with the controls or a lesson beside it.

use leptos::prelude::*;

use super::context::{CodeEditor, CurrentFindings, Embedding, Layout, Navigation, Pictures, Settings};
use super::cost::CostView;
use super::jobs::planner::Planner;
use super::race::RaceView;
use super::reactive::has_faded;
use super::theorems::TheoremsView;
use crate::experiment::keys::CostChart;
use crate::experiment::{Experiment, Study};

/// Race, Cost or Theorems.
#[component]
pub fn MainView(
    /// The column beside it.
    children: ChildrenFn,
    /// Whether it is a figure in a page that has a main part of its own.
    #[prop(optional)]
    is_inset: bool,
) -> impl IntoView {
    let (navigation, Layout { is_drawer_open, shows_details, .. }) = (expect_context::<Navigation>(), expect_context());
    let settings = expect_context::<Settings>();
    let chart = settings.choice::<CostChart>();
    let (is_embedded, Pictures { large, .. }) = (expect_context::<Embedding>().is_embedded(), expect_context());
    let (Planner { planned, .. }, findings) = (expect_context(), expect_context::<CurrentFindings>());
    // The paper's figure and table do not depend on the experiment.
    let needs_no_controls =
        move || navigation.is_sweep() && chart.get().is_some_and(|chart| chart != CostChart::Curves);
    let study = move || match navigation.study.get() {
        Study::Race => view! { <RaceView /> }.into_any(),
        Study::Cost => view! { <CostView /> }.into_any(),
        Study::Theorems => view! { <TheoremsView /> }.into_any(),
    };
    let code = expect_context::<CodeEditor>();
    let is_mistaken = Memo::new(move |_| code.mistake.read().is_some());
    let is_old = move || is_mistaken.get() || findings.is_old();
    let faded = has_faded(is_old);
    let notice = move || match is_mistaken.get() {
        true => "This is the last text that ran. Mend the marked place.",
        false => "Earlier settings. The new results are on their way.",
    };
    let pane =
        move || {
            let inside = view! { {study} <p class="old-notice" hidden=move || !faded.get()>{notice}</p> };
            match is_inset {
                true => view! { <div class:old=is_old class:faded=faded class:mistaken=is_mistaken>{inside}</div> }
                    .into_any(),
                false => view! { <main class:old=is_old class:faded=faded class:mistaken=is_mistaken>{inside}</main> }
                    .into_any(),
            }
        };
    let waiting = || view! { <main class="contents"><p role="status">"Preparing the problem…"</p></main> };
    view! {
        <Show when=move || planned.read().is_some() fallback=waiting>
        <div
            class="lab"
            class:wide=needs_no_controls
            class:guided=move || navigation.is_in_lesson()
            class:assigned=move || navigation.is_in_lab() && settings.with(Experiment::is_assignment)
            class:coded=move || code.index.read().is_some()
            class:embedded=is_embedded
            class:drawn=is_drawer_open
            class:detailed=shows_details
            class:filled=move || large.read().is_some()
        >
            {children()}
            {pane()}
        </div>
        </Show>
    }
}
