//! The rows of a data set with two features, and each method's moving boundary.

use leptos::prelude::*;

use super::name_tags;
use super::scenery::Scenery;
use crate::chart::frame::{Frame, Rect, Scale};
use crate::chart::{boundary, draw};
use crate::problem::data::STANDARDIZE;
use crate::ui::race::Race;
use crate::ui::reactive::memo;
use crate::ui::widget::canvas::{Easel, canvas};

pub fn view(race @ Race { lab, results, playback, .. }: Race, scenery: Scenery) -> AnyView {
    let rows =
        memo(move || results.read().plan.course.problem.fit.as_ref().map(|fit| fit.scatter()).unwrap_or_default());
    let scales = memo(move || {
        [0, 1].map(|axis| Scale::around(rows.read().iter().map(|row| row.0[axis]).chain([0.0]), false, 0.06))
    });
    let frame = move |[width, height]: [f64; 2]| {
        let [x, y] = scales.get();
        Frame { rect: Rect { left: 60.0, top: 6.0, right: width - 10.0, bottom: height - 36.0 }, x, y }
    };
    let back = move |Easel { pen, size, .. }: &Easel| {
        let mut names = ["feature 1", "feature 2"].map(String::from).to_vec();
        if let Some(data) = results.read().plan.experiment.problem.data.as_ref().filter(|data| data.columns.len() == 3)
        {
            names = data
                .columns
                .iter()
                .enumerate()
                .filter(|(column, _)| Some(*column) != data.label)
                .map(|(_, name)| name.clone())
                .collect();
        }
        if results.read().plan.experiment.problem.values.flag(&STANDARDIZE) == Some(true) {
            names.iter_mut().for_each(|name| *name += ", standardised");
        }
        draw::axes(pen, &frame(*size), [&names[0], &names[1]], *size);
        boundary::points(pen, &frame(*size), &rows.read());
    };
    let front = move |Easel { pen, size, .. }: &Easel| {
        for (routes, runner) in scenery.routes.read().iter().zip(&results.read().runners).rev() {
            let weights = routes.first().map(|route| route.at(route.trace.place(playback.moment.get())));
            boundary::line(&pen.within(frame(*size).rect), &frame(*size), weights.unwrap_or_default(), runner.look);
        }
    };
    let side = move |is_positive| {
        move || results.read().plan.course.problem.fit.as_ref().map(|fit| fit.side_name(is_positive))
    };
    view! {
        <div class="lanes" style="--columns: 1; --rows: 1">
            <div class="lane boundary">
                {canvas(lab.theme, RwSignal::new([0.0; 2]), Box::new(back))}
                {canvas(lab.theme, RwSignal::new([0.0; 2]), Box::new(front))}
                <div class="cover" role="img" aria-label="The rows, and each method's boundary"></div>
                {name_tags(race, 0..usize::MAX)}
            </div>
        </div>
        <p class="legend"><span>"● " {side(true)}</span> <span>"○ " {side(false)}</span> <span>"A marker is on the ● side of its line."</span></p>
    }
    .into_any()
}
