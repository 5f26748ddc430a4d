//! One lane: the landscape on a canvas that seldom changes, and paths on one that changes every frame.

use std::ops::Range;

use leptos::prelude::*;

use super::scenery::Scenery;
use super::{name_tags, start};
use crate::chart::frame::Frame;
use crate::chart::lane::{self, Manner};
use crate::chart::pen::Pen;
use crate::chart::{estimator, style::Look};
use crate::math::vector::norm;
use crate::run::trace::Moment;
use crate::ui::race::Race;
use crate::ui::widget::canvas::{Easel, canvas};
use crate::ui::widget::gesture::pad;

/// The length of the longer of a step's two arrows, as a share of the lane's height.
const ARROW: f64 = 0.24;
/// About how far name tags reach from a lane's top right corner, in pixels, across and down.
const TAGS: [f64; 2] = [130.0, 60.0];

pub fn view(race: Race, scenery: Scenery, methods: Range<usize>) -> AnyView {
    let (lab, size) = (race.lab, if methods.start == 0 { scenery.lane_size } else { RwSignal::new([0.0; 2]) });
    let back = move |easel: &Easel| {
        let frame = scenery.frame(easel.size);
        scenery.relief.get().inspect(|relief| relief.draw(&easel.pen, &frame));
    };
    let label = race
        .results
        .read_untracked()
        .runners
        .get(methods.start)
        .filter(|_| methods.len() == 1)
        .map(|runner| runner.label.clone());
    let (painted, star) = (methods.clone(), start::pixel(lab, scenery, size));
    let is_corner_taken = move || star.get().is_some_and(|[x, y]| size.get()[0] - x < x.min(TAGS[0]) && y < TAGS[1]);
    view! {
        <div class="slot" class:corner-taken=is_corner_taken>
            <div class="lane">
                {canvas(lab, size, Box::new(back))}
                {canvas(lab, RwSignal::new([0.0; 2]), Box::new(move |easel| paint_paths(easel, race, scenery, painted.clone())))}
                {pad(lab, format!("The landscape, with the path of {}", label.unwrap_or("each method".into())), Callback::new(move |gesture| scenery.steer(gesture)))}
                {start::handle(lab, scenery, size, star, methods.start == 0)}
            </div>
            {name_tags(race, methods)}
        </div>
    }
    .into_any()
}

fn paint_paths(Easel { pen, size, .. }: &Easel, race: Race, scenery: Scenery, methods: Range<usize>) {
    let (frame, results, routes) = (scenery.frame(*size), race.results.read(), scenery.routes.read());
    let is_overlaid = methods.len() > 1;
    let manner = |look| Manner {
        look,
        moment: race.playback.moment.get(),
        bead_slice: (!is_overlaid).then(|| scenery.bead_slice.get()),
        marks_refreshes: race.marks_refreshes(),
        is_overlaid,
    };
    let drawn =
        methods.clone().filter_map(|index| Some((&routes.get(index)?[..], manner(results.runners.get(index)?.look))));
    let (drawn, start) = (drawn.collect::<Vec<_>>(), &results.plan.context.problem.start);
    lane::runs(pen, &frame, &drawn);
    let &[x, y] = &start[..] else { return };
    if drawn.iter().all(|(routes, _)| routes.is_empty()) {
        lane::start_star(pen, frame.pixel([x, y]));
    }
    for (index, (_, manner)) in
        methods.zip(drawn).filter(|(index, _)| !is_overlaid || *index == race.inspector.focus.get())
    {
        paint_step(pen, &frame, race, index, manner.look);
    }
}

/// The estimate's arrows or the search's needle, if the panel beside the picture is about them.
fn paint_step(pen: &Pen, frame: &Frame, race: Race, method: usize, look: Look) -> Option<()> {
    let panel = Some(race.panel.get()).filter(|panel| matches!(*panel, "step" | "saddles"))?;
    let step = race.inspector.step(method)?;
    let at = frame.pixel(step.plane);
    // Directions are stretched as the landscape is.
    let unit = [frame.across(step.plane[0] + 1.0) - at[0], at[1] - frame.down(step.plane[1] + 1.0)];
    let reach = |pixels: f64| unit.map(|length| pixels * length / unit[0].max(unit[1]));
    let arrow = (ARROW * frame.rect.height()).max(32.0);
    if panel == "step" {
        let estimate = step.estimate.as_ref()?;
        let [across, up] = reach(arrow / norm(&estimate.truth).max(estimate.norm).max(1e-300));
        estimator::arrows(pen, estimate, look, |[x, y]| [at[0] + x * across, at[1] - y * up]);
    } else if let Moment::Cost(cost) = race.playback.moment.get() {
        let search =
            step.search.as_ref().filter(|search| (search.from_cost as f64..search.to_cost as f64).contains(&cost))?;
        estimator::compass(pen, at, reach(0.8 * arrow), search, cost, look);
    }
    Some(())
}
