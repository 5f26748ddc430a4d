//! A heat map of the coordinates for each method.

use leptos::prelude::*;
use plotters::style::Color;

use super::name_tags;
use crate::chart::frame::{Frame, Rect, Scale};
use crate::chart::pen::{HPos, Stroke, VPos};
use crate::chart::{draw, heat};
use crate::math::number;
use crate::ui::race::Race;
use crate::ui::reactive::memo;
use crate::ui::widget::canvas::{Easel, canvas};
use crate::ui::widget::css;

/// Room for the coordinates' numbers.
const MARGIN: f64 = 48.0;

pub fn view(race @ Race { lab, results, clock, .. }: Race, count: usize) -> AnyView {
    let extent = memo(move || heat::extent(results.read().leads()));
    let dim = memo(move || results.read().plan.course.brief.dim);
    let clock_axis = move |Easel { pen, size, .. }: &Easel| {
        let (frame, axis) = (frame(race, *size), clock.read().axis());
        for (value, label) in axis.scale.ticks((size[0] / 80.0) as usize) {
            pen.text(
                &label,
                [frame.across(value).min(size[0] - 18.0), 4.0],
                (HPos::Center, VPos::Top),
                pen.theme.muted(),
            );
        }
        pen.text(&axis.title, [(MARGIN + size[0]) / 2.0, 19.0], (HPos::Center, VPos::Top), pen.theme.ink());
    };
    let ramp = move || {
        format!(
            "linear-gradient(90deg, {})",
            [-1.0, 0.0, 1.0].map(|share| css(heat::colour(lab.theme.get(), share))).join(", ")
        )
    };
    let rows = move || {
        if dim.get() > heat::MOST_ROWS {
            "Each row shows the largest of several coordinates"
        } else {
            "One row for each coordinate"
        }
    };
    view! {
        <div class="lanes heat" style=format!("--columns: 1; --rows: {count}")>{(0..count).map(|index| lane(race, index, extent)).collect_view()}</div>
        <div class="clock-axis">{canvas(lab.theme, RwSignal::new([0.0; 2]), Box::new(clock_axis))}</div>
        <p class="legend">
            <span>{move || number::short(-extent.get())} <i class="key ramp" style:background=ramp></i> {move || number::short(extent.get())}</span>
            <span>{rows}</span>
        </p>
    }
    .into_any()
}

fn frame(race: Race, size: [f64; 2]) -> Frame {
    let dim = race.results.read().plan.course.brief.dim as f64;
    let rect = Rect { left: MARGIN, top: 1.0, right: size[0] - 1.0, bottom: size[1] - 1.0 };
    Frame { rect, x: race.clock.read().axis().scale, y: Scale::linear([0.5, dim + 0.5]) }
}

fn lane(race: Race, method: usize, extent: Memo<f64>) -> AnyView {
    let back = move |easel @ Easel { pen, size, .. }: &Easel| {
        let (frame, results) = (frame(race, *size), race.results.read());
        if let Some(lead) = results.runners.get(method).and_then(|runner| runner.lead()) {
            easel.image(&heat::image(lead, &race.clock.read(), extent.get(), pen.theme), frame.rect, false);
        }
        pen.line(&frame.rect.corners().repeat(2)[..5], Stroke::solid(pen.theme.muted(), 0.4, 1.0));
        for (coordinate, y, side) in
            [(1, frame.rect.bottom, VPos::Bottom), (results.plan.course.brief.dim, 3.0, VPos::Top)]
        {
            pen.text(&format!("x{coordinate}"), [MARGIN - 5.0, y], (HPos::Right, side), pen.theme.muted());
        }
    };
    // What is still to come shows through a veil.
    let veil = move |Easel { pen, size, .. }: &Easel| {
        let frame = frame(race, *size);
        let ahead = Rect { left: frame.rect.left + race.playback.share.get() * frame.rect.width(), ..frame.rect };
        pen.fill(&ahead.corners(), pen.theme.paper().mix(0.8));
        draw::upright_line(pen, &frame, race.playback.moment.get().amount());
    };
    view! {
        <div class="lane">
            {canvas(race.lab.theme, RwSignal::new([0.0; 2]), Box::new(back))}
            {canvas(race.lab.theme, RwSignal::new([0.0; 2]), Box::new(veil))}
            <div class="cover" role="img" aria-label="Each coordinate against the clock"></div>
            {name_tags(race, method..method + 1)}
        </div>
    }
    .into_any()
}
