//! The rows of a data set with two features, and each method's moving boundary.

use leptos::prelude::*;

use super::name_tags;
use super::scenery::Scenery;
use crate::chart::boundary::Scatter;
use crate::ui::race::Race;
use crate::ui::reactive::memo;
use crate::ui::widget::canvas::{Easel, canvas};

pub fn view(race @ Race { lab, results, playback, .. }: Race, scenery: Scenery) -> AnyView {
    let scatter = memo(move || Scatter::new(&results.read().plan));
    let back =
        move |Easel { pen, size }: &Easel| scatter.read().iter().for_each(|scatter| scatter.draw_rows(pen, *size));
    let front = move |Easel { pen, size }: &Easel| {
        for scatter in scatter.read().iter() {
            scatter.draw_boundaries(pen, *size, &scenery.routes.read(), &results.read().runners, playback.moment.get());
        }
    };
    let legend = move || {
        scatter.read().as_ref().map(|scatter| scatter.legend.clone().map(|words| view! { <span>{words}</span> }))
    };
    view! {
        <div class="lanes" style="--columns: 1; --rows: 1">
            <div class="lane boundary">
                {canvas(lab, RwSignal::new([0.0; 2]), Box::new(back))}
                {canvas(lab, RwSignal::new([0.0; 2]), Box::new(front))}
                <div class="cover" role="img" aria-label="The rows, and each method's boundary"></div>
                {name_tags(race, 0..usize::MAX)}
            </div>
        </div>
        <p class="legend">{legend}</p>
    }
    .into_any()
}
