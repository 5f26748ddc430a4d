//! Draws a figure.

use plotters::style::{Color, RGBColor};

use super::figure::{Figure, Series, Source};
use super::frame::{Frame, Rect};
use super::pen::{HPos, Pen, Stroke, TEXT_SIZE, VPos, text_width};
use super::style::Theme;

pub const FORMULA_DASH: &[f64] = &[5.0, 5.0];
pub const LINE_HEIGHT: f64 = TEXT_SIZE + 4.0;

/// Where the axes go in a picture of this size.
pub fn layout(figure: &Figure, size: [f64; 2]) -> Frame {
    let widest = |texts: Vec<String>| texts.iter().map(|text| text_width(text)).fold(0.0, f64::max);
    let tick_room = widest(figure.y.scale.ticks(tick_counts(size)[1]).into_iter().map(|tick| tick.1).collect());
    let label_room = widest(figure.series.iter().map(|series| series.end_label.clone()).collect());
    let rect = Rect {
        left: 26.0 + tick_room.max(30.0),
        top: 8.0,
        right: size[0] - 14.0 - if label_room < 0.25 * size[0] { label_room } else { 0.0 },
        bottom: size[1] - 36.0,
    };
    Frame { rect, x: figure.x.scale, y: figure.y.scale }
}

fn tick_counts([width, height]: [f64; 2]) -> [usize; 2] {
    [((width - 60.0) / 62.0) as usize, (((height - 44.0) / 26.0) as usize).min(9)]
}

/// What lies past the `playhead` is drawn faintly.
pub fn figure(pen: &Pen, figure: &Figure, size: [f64; 2], playhead: Option<f64>) {
    backdrop(pen, figure, size, playhead.is_some());
    curves(pen, figure, size, playhead);
}

/// The part of a figure that does not move with the playhead.
pub fn backdrop(pen: &Pen, figure: &Figure, size: [f64; 2], has_playhead: bool) {
    let frame = layout(figure, size);
    axes(pen, &frame, [&figure.x.title, &figure.y.title], size);
    let inside = pen.within(frame.rect);
    let mut label_above = f64::NEG_INFINITY;
    for (height, name) in &figure.rules {
        let y = frame.down(*height);
        inside.line(
            &[[frame.rect.left, y], [frame.rect.right, y]],
            Stroke::solid(pen.theme.muted(), 1.0, 1.0).dashed(FORMULA_DASH),
        );
        if frame.rect.contains([frame.rect.left, y]) {
            let goes_below = y - LINE_HEIGHT < frame.rect.top.max(label_above);
            let (at, side) = if goes_below { (y + 3.0, VPos::Top) } else { (y - 2.0, VPos::Bottom) };
            pen.text(name, [frame.rect.left + 5.0, at], (HPos::Left, side), pen.theme.muted());
            label_above = y;
        }
    }
    figure.series.iter().for_each(|series| band(&inside, &frame, series));
    for series in figure.series.iter().filter(|series| has_playhead && series.source == Source::Measured) {
        inside.line(&placed(&frame, drawn(&frame, series)), Stroke::solid(colour(series, pen.theme), 0.22, 1.5));
    }
}

/// The part of a figure that moves with the playhead.
pub fn curves(pen: &Pen, figure: &Figure, size: [f64; 2], playhead: Option<f64>) {
    let frame = layout(figure, size);
    let inside = pen.within(frame.rect);
    // The first series is drawn last, on top.
    let mut in_order: Vec<&Series> = figure.series.iter().rev().collect();
    in_order.sort_by_key(|series| !series.has_diverged);
    in_order.into_iter().for_each(|series| curve(&inside, &frame, series, playhead));
    if let Some(x) = playhead.filter(|&x| frame.x.share(x) < 0.9999) {
        upright_line(pen, &frame, x);
    }
    if size[0] - frame.rect.right > 20.0 {
        end_labels(pen, &frame, figure);
    }
}

pub fn upright_line(pen: &Pen, frame: &Frame, x: f64) {
    let x = frame.across(x).max(frame.rect.left);
    pen.within(frame.rect)
        .line(&[[x, frame.rect.top], [x, frame.rect.bottom]], Stroke::solid(pen.theme.ink(), 0.45, 1.0));
}

pub fn axes(pen: &Pen, frame: &Frame, [x_title, y_title]: [&str; 2], size: [f64; 2]) {
    let Rect { left, top, right, bottom } = frame.rect;
    let (grid, muted, [across, up]) = (Stroke::solid(pen.theme.grid(), 1.0, 1.0), pen.theme.muted(), tick_counts(size));
    for (value, label) in frame.x.ticks(across) {
        let x = frame.across(value).floor() + 0.5;
        pen.line(&[[x, top], [x, bottom + 3.0]], grid);
        pen.text(&label, [x.min(size[0] - text_width(&label) / 2.0), bottom + 6.0], (HPos::Center, VPos::Top), muted);
    }
    for (value, label) in frame.y.ticks(up) {
        let y = frame.down(value).floor() + 0.5;
        pen.line(&[[left - 3.0, y], [right, y]], grid);
        pen.text(&label, [left - 6.0, y], (HPos::Right, VPos::Center), muted);
    }
    pen.line(&[[left, top], [left, bottom], [right, bottom]], Stroke::solid(muted, 0.6, 1.0));
    pen.text(x_title, [(left + right) / 2.0, bottom + 21.0], (HPos::Center, VPos::Top), pen.theme.ink());
    let middle = ((top + bottom) / 2.0).max(text_width(y_title) / 2.0);
    pen.upright_text(y_title, [9.0, middle], pen.theme.ink());
}

pub fn colour(series: &Series, theme: Theme) -> RGBColor {
    series.look.map_or(theme.ink(), |look| look.colour(theme))
}

pub fn stroke(series: &Series, theme: Theme) -> Stroke {
    match series.source {
        Source::Measured if series.has_diverged => Stroke::solid(colour(series, theme), 0.55, 1.2),
        Source::Measured => Stroke::solid(colour(series, theme), 1.0, 2.2),
        Source::Single => Stroke::solid(theme.muted(), 0.5, 1.0),
        Source::Part => Stroke::solid(colour(series, theme), 0.7, 1.0),
        Source::Formula => match series.width {
            Some(width) => Stroke::solid(colour(series, theme), (2.2 / width).min(1.0), width).dashed(&[10.0, 8.0]),
            None => Stroke::solid(colour(series, theme), 0.85, 1.3).dashed(FORMULA_DASH),
        },
    }
}

fn band(pen: &Pen, frame: &Frame, series: &Series) {
    let edge = |side: usize| series.band.iter().map(move |band| frame.pixel([band[0], band[side]]));
    if series.band.len() > 1 && !series.has_diverged {
        pen.fill(&edge(1).chain(edge(2).rev()).collect::<Vec<_>>(), colour(series, pen.theme).mix(0.2));
    }
}

/// On a logarithmic axis, cost 0 stands at the left edge.
fn place(frame: &Frame, [x, y]: [f64; 2]) -> [f64; 2] {
    [frame.across(x).max(frame.rect.left), frame.down(y)]
}

fn placed(frame: &Frame, points: &[[f64; 2]]) -> Vec<[f64; 2]> {
    points.iter().map(|&point| place(frame, point)).collect()
}

fn drawn<'a>(frame: &Frame, series: &'a Series) -> &'a [[f64; 2]] {
    let has_left = |point: &[f64; 2]| series.has_diverged && frame.y.share(point[1]) > 1.0;
    series.points.iter().position(has_left).map_or(&series.points, |last| &series.points[..=last])
}

fn curve(pen: &Pen, frame: &Frame, series: &Series, playhead: Option<f64>) {
    let line = match (playhead, series.source) {
        (Some(now), Source::Measured) => placed_until(frame, drawn(frame, series), now),
        _ => placed(frame, drawn(frame, series)),
    };
    pen.line(&line, stroke(series, pen.theme));
    let Some(look) = series.look.filter(|_| series.source == Source::Measured) else { return };
    let censored = placed(frame, &series.censored);
    censored.iter().for_each(|&at| pen.marker(look, at, 4.0, true));
    let marked = line.iter().skip(if series.marks_each { 0 } else { line.len().saturating_sub(1) });
    marked.filter(|at| !censored.contains(at)).for_each(|&at| pen.marker(look, at, 4.5, false));
}

/// A line as far as the playhead.
fn placed_until(frame: &Frame, points: &[[f64; 2]], now: f64) -> Vec<[f64; 2]> {
    let now = frame.across(now).max(frame.rect.left);
    let shown = points.partition_point(|&point| place(frame, point)[0] <= now + 1e-6);
    let mut line = placed(frame, &points[..shown]);
    if let (Some(&last), Some(next)) = (line.last(), points.get(shown).map(|&point| place(frame, point))) {
        line.push([now, last[1] + (next[1] - last[1]) * (now - last[0]) / (next[0] - last[0])]);
    }
    line
}

fn end_labels(pen: &Pen, frame: &Frame, figure: &Figure) {
    let end =
        |series: &Series| series.points.iter().rev().find(|point| !point[1].is_nan()).map(|point| frame.down(point[1]));
    let labelled = figure.series.iter().filter(|series| !series.end_label.is_empty());
    let mut labels: Vec<(f64, &Series)> = labelled.filter_map(|series| Some((end(series)?, series))).collect();
    labels.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    let (mut free, count) = (frame.rect.top + 4.0, labels.len());
    for (index, (y, series)) in labels.into_iter().enumerate() {
        let y = y.min(frame.rect.bottom - LINE_HEIGHT * (count - 1 - index) as f64).max(free);
        pen.text(&series.end_label, [frame.rect.right + 8.0, y], (HPos::Left, VPos::Center), colour(series, pen.theme));
        free = y + LINE_HEIGHT;
    }
}
