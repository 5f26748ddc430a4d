//! A lane: paths over a landscape, as they stand at one moment.

use plotters::style::Color;

use super::frame::{Frame, Rect};
use super::labels::Labels;
use super::pen::{HPos, Pen, Stroke, VPos, text_width};
use super::route::Route;
use super::style::{Look, polygon};
use crate::math::vector::distance;
use crate::oracle::Phase;
use crate::problem::Window;
use crate::run::trace::{Moment, Place};
use crate::run::{Limit, Outcome};
use crate::text::number;

/// One axis may be drawn this many times longer than the other, so that a long landscape fills its lane.
pub const MOST_STRETCH: f64 = 1.6;
/// The room that a lane's name takes over it.
const NAME_HEIGHT: f64 = 22.0;
/// A swarm draws the paths of this many seeds, and a dot for every one.
const MOST_SWARM_PATHS: usize = 24;
/// A path is at its faintest when it is this share of the picture's width off the plane.
const FADED_AT: f64 = 0.15;

/// The smallest window around `wanted` that fills a picture of this size.
pub fn fit(wanted: Window, size: [f64; 2], most_stretch: f64) -> Window {
    let scales = [0, 1].map(|axis| size[axis].max(1.0) / (wanted[axis][1] - wanted[axis][0]));
    [0, 1].map(|axis| {
        let half = size[axis].max(1.0) / scales[axis].min(most_stretch * scales[1 - axis]) / 2.0;
        let middle = (wanted[axis][0] + wanted[axis][1]) / 2.0;
        [middle - half, middle + half]
    })
}

/// The number of columns that gives `count` lanes in this area the largest pictures of the window.
/// A layout that leaves a cell empty is chosen only if its pictures are clearly larger.
pub fn columns(count: usize, area: [f64; 2], window: Window) -> usize {
    let worth = |columns: usize| {
        let size = [area[0] / columns as f64, area[1] / count.div_ceil(columns) as f64 - NAME_HEIGHT];
        let shown = fit(window, size, MOST_STRETCH);
        [0, 1].map(|axis| size[axis].max(1.0) / (shown[axis][1] - shown[axis][0])).iter().product::<f64>()
            * if count.is_multiple_of(columns) { 1.0 } else { 0.7 }
    };
    (1..=count.clamp(1, 4)).rev().max_by(|a, b| worth(*a).total_cmp(&worth(*b))).unwrap_or(1)
}

/// Numbers along the bottom and left edges, but for those that would cover one of these pixels.
pub fn edge_ticks(pen: &Pen, frame: &Frame, marks: &[[f64; 2]]) {
    let rect = frame.rect;
    let write = |label: &str, [x, y]: [f64; 2]| {
        let half = text_width(label) / 2.0;
        let part = Rect { left: x - half - 1.0, top: y - 6.5, right: x + half + 1.0, bottom: y + 6.0 };
        if !marks.iter().any(|&mark| part.grown(4.0).contains(mark)) {
            pen.fill(&part.corners(), pen.theme.paper().mix(0.4));
            pen.text(label, [x, y], (HPos::Center, VPos::Center), pen.theme.muted());
        }
    };
    for (value, label) in frame.x.ticks((rect.width() / 64.0) as usize) {
        let x = frame.across(value);
        if (24.0..rect.right - 14.0).contains(&x) {
            write(&label, [x, rect.bottom - 8.0]);
        }
    }
    for (value, label) in frame.y.ticks((rect.height() / 35.0) as usize + 1) {
        let y = frame.down(value);
        if (8.0..rect.bottom - 22.0).contains(&y) {
            write(&label, [3.0 + text_width(&label) / 2.0, y]);
        }
    }
}

pub fn start_star(pen: &Pen, at: [f64; 2]) {
    if pen.clip.contains(at) {
        pen.shape(&polygon(at, 8.0, 10, 0.0, 0.45), pen.theme.ink().into(), Stroke::solid(pen.theme.paper(), 1.0, 1.0));
    }
}

/// How one method is drawn.
#[derive(Clone, Copy)]
pub struct Manner {
    pub look: Look,
    pub moment: Moment,
    /// The cost between beads, if there are any.
    pub bead_slice: Option<f64>,
    pub marks_refreshes: bool,
    /// Whether it shares its lane, and so needs its dash.
    pub is_overlaid: bool,
}

/// What the marks along a path mean, if it has any.
pub fn marks_in_words(marks_refreshes: bool, bead_slice: Option<f64>) -> Option<String> {
    let calls = |slice| if slice == 1.0 { "call".into() } else { format!("{} calls", number::spoken(slice)) };
    let beads = bead_slice.map(|slice| format!("a bead every {}", calls(slice)));
    if marks_refreshes { Some("a tick marks each refresh".into()) } else { beads }
}

/// Each method's routes, one for each seed. The first method is drawn last, on top.
pub fn runs(pen: &Pen, frame: &Frame, methods: &[(&[Route], Manner)]) {
    let drawn = methods.iter().rev().filter_map(|(routes, manner)| Some((routes.split_first()?, *manner)));
    let (lost, tame): (Vec<_>, Vec<_>) = drawn.clone().partition(|((lead, _), _)| lead.trace.has_diverged());
    for ((lead, others), manner) in lost.into_iter().chain(tame) {
        path(pen, frame, lead, manner, !others.is_empty());
        swarm(pen, frame, others, manner);
    }
    drawn.clone().take(1).for_each(|((lead, _), _)| start_star(pen, frame.pixel(lead.points[0])));
    // A large marker would hide a tight swarm.
    let radius = |others: &[Route]| if others.is_empty() { 6.5 } else { 4.0 };
    drawn.for_each(|((lead, others), manner)| marker(pen, frame, lead, manner, radius(others)));
}

/// Writes each method's name beside the head of its path, where they share a picture.
pub fn names(pen: &Pen, frame: &Frame, methods: &[(&Route, Manner, &str)]) {
    let line = |(route, manner, _): &(&Route, Manner, &str)| travelled(frame, route, route.trace.place(manner.moment));
    let lines: Vec<_> = methods.iter().map(line).collect();
    let mut labels = Labels::over(frame.rect.grown(-16.0), &lines);
    methods.iter().for_each(|(route, ..)| labels.keep_clear(frame.pixel(route.points[0])));
    for ((_, manner, name), line) in methods.iter().zip(&lines) {
        labels.write(pen, name, Some(manner.look), line);
    }
}

/// The other seeds of a swarm.
fn swarm(pen: &Pen, frame: &Frame, routes: &[Route], manner: Manner) {
    let colour = manner.look.colour(pen.theme);
    for route in routes.iter().take(MOST_SWARM_PATHS) {
        pen.line(&travelled(frame, route, route.trace.place(manner.moment)), Stroke::solid(colour, 0.1, 1.0));
    }
    for route in routes {
        let at = frame.pixel(route.at(route.trace.place(manner.moment)));
        pen.dot(at, 3.2, pen.theme.paper().mix(0.7));
        pen.dot(at, 2.3, colour.into());
    }
}

pub fn travelled(frame: &Frame, route: &Route, place: Place) -> Vec<[f64; 2]> {
    route.points[..=place.index].iter().chain([&route.at(place)]).map(|&point| frame.pixel(point)).collect()
}

fn path(pen: &Pen, frame: &Frame, route: &Route, manner: Manner, is_one_of_many: bool) {
    let (colour, place) = (manner.look.colour(pen.theme), route.trace.place(manner.moment));
    // A run that blows up crosses the picture again and again, and would hide everything else.
    if route.trace.has_diverged() {
        let line = travelled(frame, route, place);
        let outside = line.windows(2).position(|pair| frame.rect.contains(pair[0]) && !frame.rect.contains(pair[1]));
        return pen.line(&line[..outside.map_or(line.len(), |last| last + 2)], Stroke::solid(colour, 0.55, 1.4));
    }
    // Off the plane the contours are not the path's values, so it fades there.
    let line = travelled(frame, route, place);
    let width = frame.x.value(1.0) - frame.x.value(0.0);
    let fade =
        |index: usize| route.offsets.get(index).map_or(0, |offset| (4.0 * offset / (FADED_AT * width)).min(4.0) as u8);
    let dash = if manner.is_overlaid && !route.is_tangled { manner.look.dash() } else { &[] };
    let (mut from, weight) = (0, if is_one_of_many || route.is_tangled { 1.3 } else { 3.0 });
    for to in (1..line.len()).filter(|&to| to + 1 == line.len() || fade(to + 1) != fade(to)) {
        pen.edged_line(&line[from..=to], Stroke::solid(colour, 1.0 - 0.2 * f64::from(fade(to)), weight).dashed(dash));
        from = to;
    }
    if manner.marks_refreshes {
        refresh_ticks(pen, route, &line);
    } else if let Some(slice) = manner.bead_slice.filter(|_| weight > 2.0) {
        beads(pen, &route.beads(slice, place).map(|bead| frame.pixel(bead)).collect::<Vec<_>>(), manner.look);
    }
}

/// Crowded beads shrink, so that they stay apart and do not hide the path.
fn beads(pen: &Pen, beads: &[[f64; 2]], look: Look) {
    let mut last = [f64::MAX; 2];
    for &bead in beads {
        let room = distance(&bead, &last);
        if room >= 1.8 {
            let radius = (0.3 * room).clamp(0.6, 2.1);
            if radius > 1.2 {
                pen.dot(bead, radius + 1.3, look.colour(pen.theme).into());
            }
            pen.dot(bead, radius, pen.theme.paper().into());
            last = bead;
        }
    }
}

/// A stroke across the path wherever the estimate was made anew, as long as there is room between them.
fn refresh_ticks(pen: &Pen, route: &Route, line: &[[f64; 2]]) {
    let mut last = [f64::MAX; 2];
    for (records, pair) in route.trace.records.windows(2).zip(line.windows(2)) {
        let length = distance(&pair[0], &pair[1]);
        if records[1].refreshes > records[0].refreshes && length > 0.0 && distance(&pair[0], &last) >= 3.0 {
            last = pair[0];
            let across = [pair[0][1] - pair[1][1], pair[1][0] - pair[0][0]].map(|part| 5.0 * part / length);
            let ends = [-1.0, 1.0].map(|side| [last[0] + side * across[0], last[1] + side * across[1]]);
            pen.line(&ends, Stroke::solid(pen.theme.ink(), 0.8, 1.2));
        }
    }
}

/// The method's marker: open if it ended without finishing, and ringed while it searches or follows curvature.
fn marker(pen: &Pen, frame: &Frame, route: &Route, manner: Manner, radius: f64) {
    let place = route.trace.place(manner.moment);
    let at = frame.pixel(route.at(place));
    if matches!(place.phase, Some(Phase::Searching | Phase::Following)) {
        let dash: &[f64] = if place.phase == Some(Phase::Searching) { &[3.0, 4.5] } else { &[] };
        // The ring turns as the search spends, or the method would look frozen.
        let ring = polygon(at, 13.0, 24, 1.5 * libm::log1p(manner.moment.amount()), 1.0);
        pen.outline(&ring, Stroke::solid(pen.theme.curvature(), 1.0, 2.2).dashed(dash));
    }
    let is_open = route
        .trace
        .finish_by(manner.moment)
        .is_some_and(|end| end.fell_short() && end.outcome != Outcome::Budget(Limit::Steps));
    pen.marker(manner.look, at, radius, is_open);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_window_is_stretched_only_so_far() {
        assert_eq!(fit([[0.0, 2.0], [0.0, 2.0]], [400.0, 100.0], 2.0), [[-1.0, 3.0], [0.0, 2.0]]);
    }

    #[test]
    fn long_landscapes_are_stacked_and_square_ones_tiled() {
        assert_eq!(columns(4, [600.0, 400.0], [[0.0, 20.0], [0.0, 4.0]]), 1);
        assert_eq!(columns(4, [600.0, 400.0], [[0.0, 4.0], [0.0, 4.0]]), 2);
    }
}
