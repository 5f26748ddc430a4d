//! The rows of a data set with two features, and each method's moving boundary.

use leptos::prelude::*;

use super::landscape::Landscape;
use super::name_tags::NameTags;
use crate::chart::boundary::Scatter;
use crate::chart::pen::Pen;
use crate::ui::race::context::Race;
use crate::ui::race::playback::Playback;
use crate::ui::widget::canvas::Canvas;
use crate::ui::widget::size::Size;

/// The rows, under the boundaries of all `count` methods.
#[component]
pub fn Boundary(landscape: Landscape, count: usize) -> impl IntoView {
    let (Race { results, .. }, Playback { moment, .. }) = (expect_context(), expect_context());
    let scatter = Memo::new(move |_| Scatter::new(&results.read().plan));
    let rows = move |pen: &Pen, size: Size| {
        if let Some(scatter) = scatter.read().as_ref() {
            scatter.draw_rows(pen, size);
        }
    };
    let boundaries = move |pen: &Pen, size: Size| {
        if let Some(scatter) = scatter.read().as_ref() {
            scatter.draw_boundaries(pen, size, &landscape.routes.read(), &results.read().runners, moment.get());
        }
    };
    let legend = move || {
        scatter.read().as_ref().map(|scatter| scatter.legend.clone().map(|words| view! { <span>{words}</span> }))
    };
    view! {
        <NameTags methods=0..count />
        <div class="lanes" style="--columns: 1; --rows: 1">
            <div class="lane boundary">
                <Canvas paint=rows />
                <Canvas paint=boundaries />
                <div class="cover" role="img" aria-label="The rows, and each method's boundary"></div>
            </div>
        </div>
        <p class="legend">{legend}</p>
    }
}
