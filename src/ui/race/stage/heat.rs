//! A heat map of the coordinates for each method.

use leptos::prelude::*;

use super::name_tags;
use crate::chart::heat;
use crate::text::number;
use crate::ui::race::Race;
use crate::ui::reactive::memo;
use crate::ui::widget::canvas::{Easel, canvas};
use crate::ui::widget::css;

pub fn view(race @ Race { lab, results, clock, .. }: Race, count: usize) -> AnyView {
    let extent = memo(move || heat::extent(results.read().leads()));
    let dim = memo(move || results.read().plan.context.brief.dim);
    let clock_axis = move |Easel { pen, size }: &Easel| heat::axis(pen, *size, &clock.read());
    let ramp = move || {
        format!(
            "linear-gradient(90deg, {})",
            [-1.0, 0.0, 1.0].map(|share| css(heat::colour(lab.theme.get(), share))).join(", ")
        )
    };
    let rows = move || heat::what_rows_are(dim.get());
    view! {
        <div class="lanes heat" style=format!("--columns: 1; --rows: {count}")>{(0..count).map(|index| lane(race, index, extent)).collect_view()}</div>
        <div class="clock-axis">{canvas(lab, RwSignal::new([0.0; 2]), Box::new(clock_axis))}</div>
        <p class="legend">
            <span>{move || number::short(-extent.get())} <i class="key ramp" style:background=ramp></i> {move || number::short(extent.get())}</span>
            <span>{rows}</span>
        </p>
    }
    .into_any()
}

fn lane(race: Race, method: usize, extent: Memo<f64>) -> AnyView {
    let back = move |Easel { pen, size }: &Easel| {
        let results = race.results.read();
        let lead = results.runners.get(method).and_then(|runner| runner.lead());
        heat::map(pen, *size, lead, &race.clock.read(), extent.get(), results.plan.context.brief.dim);
    };
    let veil =
        move |Easel { pen, size }: &Easel| heat::veil(pen, *size, &race.clock.read(), race.playback.moment.get());
    view! {
        <div class="lane">
            {canvas(race.lab, RwSignal::new([0.0; 2]), Box::new(back))}
            {canvas(race.lab, RwSignal::new([0.0; 2]), Box::new(veil))}
            <div class="cover" role="img" aria-label="Each coordinate against the clock"></div>
            {name_tags(race, method..method + 1)}
        </div>
    }
    .into_any()
}
