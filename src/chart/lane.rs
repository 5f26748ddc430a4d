//! A lane: paths over a landscape, as they stand at one moment.

use plotters::style::Color;

use super::frame::Frame;
use super::pen::{HPos, Pen, Stroke, VPos};
use super::route::Route;
use super::style::{Look, polygon};
use crate::math::vector::distance;
use crate::oracle::Phase;
use crate::problem::Window;
use crate::run::Finish;
use crate::run::trace::{Moment, Place};
use crate::text::number;

/// One axis may be drawn this many times longer than the other, so that a long landscape fills its lane.
pub const MOST_STRETCH: f64 = 1.6;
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
        let size = [area[0] / columns as f64, area[1] / count.div_ceil(columns) as f64];
        let shown = fit(window, size, MOST_STRETCH);
        [0, 1].map(|axis| size[axis] / (shown[axis][1] - shown[axis][0])).iter().product::<f64>()
            * if count.is_multiple_of(columns) { 1.0 } else { 0.7 }
    };
    (1..=count.clamp(1, 4)).rev().max_by(|a, b| worth(*a).total_cmp(&worth(*b))).unwrap_or(1)
}

/// Small numbers along the bottom and left edges.
pub fn edge_ticks(pen: &Pen, frame: &Frame) {
    let (rect, stroke) = (frame.rect, Stroke::solid(pen.theme.muted(), 0.7, 1.0));
    let small = Pen { font_scale: 0.85 * pen.font_scale, ..*pen };
    for (value, label) in frame.x.ticks((rect.width() / 48.0) as usize) {
        let x = frame.across(value);
        if (24.0..rect.right - 14.0).contains(&x) {
            pen.line(&[[x, rect.bottom], [x, rect.bottom - 3.0]], stroke);
            small.text(&label, [x, rect.bottom - 3.0], (HPos::Center, VPos::Bottom), pen.theme.muted());
        }
    }
    for (value, label) in frame.y.ticks((rect.height() / 35.0) as usize + 1) {
        let y = frame.down(value);
        if (8.0..rect.bottom - 20.0).contains(&y) {
            // These numbers get no tick mark, since one beside a number would look like a minus sign.
            small.text(&label, [3.0, y], (HPos::Left, VPos::Center), pen.theme.muted());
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
    let beads = bead_slice.map(|slice| format!("a bead every {} calls", number::spoken(slice)));
    if marks_refreshes { Some("a tick marks each refresh".into()) } else { beads }
}

/// Each method's routes, one for each seed. The first method is drawn last, on top.
pub fn runs(pen: &Pen, frame: &Frame, methods: &[(&[Route], Manner)]) {
    let drawn = methods.iter().rev().filter_map(|(routes, manner)| Some((routes.split_first()?, *manner)));
    let (lost, tame): (Vec<_>, Vec<_>) = drawn.clone().partition(|((lead, _), _)| lead.trace.has_diverged());
    for ((lead, others), manner) in lost.into_iter().chain(tame) {
        swarm(pen, frame, others, manner);
        path(pen, frame, lead, manner);
    }
    drawn.clone().take(1).for_each(|((lead, _), _)| start_star(pen, frame.pixel(lead.points[0])));
    drawn.for_each(|((lead, _), manner)| marker(pen, frame, lead, manner));
}

/// The other seeds of a swarm.
fn swarm(pen: &Pen, frame: &Frame, routes: &[Route], manner: Manner) {
    let colour = manner.look.colour(pen.theme);
    for (index, route) in routes.iter().enumerate() {
        let place = route.trace.place(manner.moment);
        if index < MOST_SWARM_PATHS {
            pen.line(&travelled(frame, route, place), Stroke::solid(colour, 0.16, 1.0));
        }
        pen.dot(frame.pixel(route.at(place)), 2.4, colour.mix(0.5));
    }
}

fn travelled(frame: &Frame, route: &Route, place: Place) -> Vec<[f64; 2]> {
    route.points[..=place.index].iter().chain([&route.at(place)]).map(|&point| frame.pixel(point)).collect()
}

fn path(pen: &Pen, frame: &Frame, route: &Route, manner: Manner) {
    let (colour, place) = (manner.look.colour(pen.theme), route.trace.place(manner.moment));
    // A run that blows up crosses the picture again and again, and would hide everything else.
    if route.trace.has_diverged() {
        let line = travelled(frame, route, place);
        let outside = line.windows(2).position(|pair| frame.rect.contains(pair[0]) && !frame.rect.contains(pair[1]));
        return pen.line(&line[..outside.map_or(line.len(), |last| last + 2)], Stroke::solid(colour, 0.55, 1.4));
    }
    let ahead: Vec<[f64; 2]> = route.points[place.index..].iter().map(|&point| frame.pixel(point)).collect();
    pen.line(&ahead, Stroke::solid(colour, 0.25, 1.2));

    // Off the plane the contours are not the path's values, so it fades there.
    let line = travelled(frame, route, place);
    let width = frame.x.value(1.0) - frame.x.value(0.0);
    let fade =
        |index: usize| route.offsets.get(index).map_or(0, |offset| (4.0 * offset / (FADED_AT * width)).min(4.0) as u8);
    let dash = if manner.is_overlaid { manner.look.dash() } else { &[] };
    let mut from = 0;
    for to in (1..line.len()).filter(|&to| to + 1 == line.len() || fade(to + 1) != fade(to)) {
        pen.line(&line[from..=to], Stroke::solid(colour, 1.0 - 0.2 * f64::from(fade(to)), 3.0).dashed(dash));
        from = to;
    }
    if manner.marks_refreshes {
        refresh_ticks(pen, route, &line);
    } else if let Some(slice) = manner.bead_slice {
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
fn marker(pen: &Pen, frame: &Frame, route: &Route, manner: Manner) {
    let place = route.trace.place(manner.moment);
    let at = frame.pixel(route.at(place));
    if matches!(place.phase, Some(Phase::Searching | Phase::Following)) {
        let dash: &[f64] = if place.phase == Some(Phase::Searching) { &[3.0, 4.5] } else { &[] };
        // The ring turns as the search spends, or the method would look frozen.
        let ring = polygon(at, 13.0, 24, 1.5 * libm::log1p(manner.moment.amount()), 1.0);
        pen.outline(&ring, Stroke::solid(pen.theme.curvature(), 1.0, 2.2).dashed(dash));
    }
    let is_open = route.trace.finish_by(manner.moment).is_some_and(Finish::fell_short);
    pen.marker(manner.look, at, 6.5, is_open);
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
