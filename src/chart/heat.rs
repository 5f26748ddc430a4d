//! Every coordinate against the clock, as a heat map.

use plotters::style::RGBColor;

use super::clock::Clock;
use super::draw::upright_line;
use super::frame::{Frame, Rect, Scale};
use super::image::Image;
use super::pen::{HPos, Pen, Stroke, VPos};
use super::style::{Theme, blend};
use crate::math::stats;
use crate::run::trace::{MOST_BANDS, Moment, Record, Trace};

const COLUMNS: usize = 360;
/// Room for the coordinates' numbers.
const MARGIN: f64 = 48.0;
pub const AXIS_HEIGHT: f64 = 33.0;

/// A number for each row of the map.
fn coordinates(record: &Record) -> Vec<f32> {
    match (&record.bands[..], &*record.x) {
        ([], []) => record.plane.map(|x| x as f32).to_vec(),
        ([], rows) | (rows, _) => rows.to_vec(),
    }
}

/// The size at which colours are full: that of the largest coordinate, unless it would leave most of the others pale.
pub fn extent<'a>(traces: impl Iterator<Item = &'a Trace>) -> f64 {
    let largest = |trace: &Trace| {
        let larger = |a: Vec<f32>, b: Vec<f32>| a.iter().zip(b).map(|(a, b)| a.abs().max(b.abs())).collect();
        trace.records.iter().map(coordinates).reduce(larger).unwrap_or_default()
    };
    robust_extent(traces.filter(|trace| !trace.has_diverged()).flat_map(largest).map(f64::from).collect())
}

fn robust_extent(mut sizes: Vec<f64>) -> f64 {
    sizes.retain(|&size| size > 0.0);
    stats::sort(&mut sizes);
    sizes.last().map_or(1.0, |&largest| largest.min(4.0 * sizes[sizes.len() / 3]))
}

/// Orange below 0 and violet above, from −1 to 1. Exactly 0 is the paper, and anything else is at least a tint, so
/// that a coordinate shows the moment it is touched.
pub fn colour(theme: Theme, share: f64) -> RGBColor {
    let full = if share < 0.0 { theme.pick(0xb35806, 0xfdb863) } else { theme.pick(0x3f2a80, 0xc5b8ff) };
    blend(theme.paper(), full, if share == 0.0 { 0.0 } else { 0.16 + 0.84 * share.abs() })
}

/// The first coordinate is the bottom row. The picture ends where the run does.
fn image(trace: &Trace, clock: &Clock, extent: f64, theme: Theme) -> Image {
    let record_at = |index: usize| {
        let [from, to] = [index, index + 1].map(|edge| trace.place(clock.moment(edge as f64 / COLUMNS as f64)));
        (from.phase.is_some() || index == 0).then_some(to.index)
    };
    let records: Vec<Option<usize>> = (0..COLUMNS).map(record_at).collect();
    let rows = coordinates(&trace.records[0]).len();
    // Each stretch of columns that shows one record is coloured once, and then copied along its rows.
    let mut lines = vec![Vec::with_capacity(4 * COLUMNS); rows];
    for stretch in records.chunk_by(|a, b| a == b) {
        let x = stretch[0].map_or(vec![0.0; rows], |index| coordinates(&trace.records[index]));
        for (line, &x) in lines.iter_mut().zip(x.iter().rev()) {
            let RGBColor(red, green, blue) = colour(theme, f64::from(x) / extent);
            line.extend([red, green, blue, 255].repeat(stretch.len()));
        }
    }
    // Some readers of SVG blur every image, so a few rows are each several pixels tall.
    let tall = MOST_BANDS / rows;
    Image {
        columns: COLUMNS,
        rows: tall * rows,
        bytes: lines.iter().map(|line| line.repeat(tall)).collect::<Vec<_>>().concat(),
    }
}

pub fn what_rows_are(dim: usize) -> &'static str {
    if dim > MOST_BANDS { "a row is the largest of several coordinates" } else { "one row for each coordinate" }
}

fn frame(size: [f64; 2], clock: &Clock) -> Frame {
    let rect = Rect { left: MARGIN, top: 1.0, right: size[0] - 1.0, bottom: size[1] - 1.0 };
    Frame { rect, x: clock.axis().scale, y: Scale::linear([0.0, 1.0]) }
}

/// One run's whole map, in its box.
pub fn map(pen: &Pen, size: [f64; 2], trace: Option<&Trace>, clock: &Clock, extent: f64, dim: usize) {
    let rect = frame(size, clock).rect;
    if let Some(trace) = trace {
        pen.image(&image(trace, clock, extent, pen.theme), rect, false);
    }
    pen.outline(&rect.corners(), Stroke::solid(pen.theme.muted(), 0.4, 1.0));
    for (coordinate, y, side) in [(1, rect.bottom, VPos::Bottom), (dim, 3.0, VPos::Top)] {
        pen.text(&format!("x{coordinate}"), [MARGIN - 5.0, y], (HPos::Right, side), pen.theme.muted());
    }
}

/// Hides the part of the map that lies after the playhead.
pub fn veil(pen: &Pen, size: [f64; 2], clock: &Clock, moment: Moment) {
    let frame = frame(size, clock);
    let ahead = Rect { left: frame.rect.left + clock.share(moment.amount()) * frame.rect.width(), ..frame.rect };
    pen.fill(&ahead.corners(), pen.theme.paper().into());
    pen.outline(&frame.rect.corners(), Stroke::solid(pen.theme.muted(), 0.4, 1.0));
    upright_line(pen, &frame, moment.amount());
}

/// The clock, to go under the maps.
pub fn axis(pen: &Pen, size: [f64; 2], clock: &Clock) {
    let (frame, axis, above) = (frame(size, clock), clock.axis(), (HPos::Center, VPos::Top));
    for (value, label) in axis.scale.ticks((size[0] / 80.0) as usize) {
        pen.text(&label, [frame.across(value).min(size[0] - 18.0), 4.0], above, pen.theme.muted());
    }
    pen.text(&axis.title, [(MARGIN + size[0]) / 2.0, 19.0], above, pen.theme.ink());
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_few_large_coordinates_do_not_set_the_scale() {
        assert_eq!(robust_extent(vec![0.0, 1.0, 2.0, 3.0]), 3.0);
        assert_eq!(robust_extent(vec![1.0, 1.0, 1.0, 1000.0, 1000.0, 1000.0]), 4.0);
    }
}
