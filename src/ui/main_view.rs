//! The view that the experiment asks for, with the controls or a lesson beside it.

use leptos::prelude::*;

use super::context::{Embedding, Layout, Navigation, Settings};
use super::cost::CostView;
use super::race::RaceView;
use super::theorems::TheoremsView;
use crate::experiment::Study;
use crate::experiment::keys::CostChart;

/// Race, Cost or Theorems.
#[component]
pub fn MainView(
    /// The column beside it.
    children: Children,
) -> impl IntoView {
    let (navigation, Layout { is_drawer_open, .. }) = (expect_context::<Navigation>(), expect_context());
    let chart = expect_context::<Settings>().choice::<CostChart>();
    let is_embedded = expect_context::<Embedding>().is_embedded();
    // The paper's figure and table do not depend on the experiment.
    let needs_no_controls =
        move || navigation.is_sweep() && chart.get().is_some_and(|chart| chart != CostChart::Curves);
    let study = move || match navigation.study.get() {
        Study::Race => view! { <RaceView /> }.into_any(),
        Study::Cost => view! { <CostView /> }.into_any(),
        Study::Theorems => view! { <TheoremsView /> }.into_any(),
    };
    view! {
        <div
            class="lab"
            class:wide=needs_no_controls
            class:guided=move || navigation.is_in_lesson()
            class:embedded=is_embedded
            class:drawn=is_drawer_open
        >
            {children()}
            <main>{study}</main>
        </div>
    }
}
