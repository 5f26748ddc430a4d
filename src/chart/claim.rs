//! A check's measurement against its bound.

use super::figure::{Axis, Figure, Series};
use super::frame::Scale;
use super::style::Look;
use crate::study::check::{Reading, Report};

/// An axis whose positive values span more than this factor is logarithmic.
const LINEAR_SPAN: f64 = 200.0;

fn scale(values: Vec<f64>, room: f64) -> Scale {
    let (least, most) =
        values.iter().fold((f64::MAX, 0.0_f64), |(least, most), &value| (least.min(value), most.max(value)));
    let is_log = least > 0.0 && most > LINEAR_SPAN * least;
    Scale::around(values.into_iter().chain((!is_log).then_some(0.0)), is_log, room)
}

pub fn figure(report: &Report) -> Figure {
    let points = |read: fn(&Reading) -> f64| {
        report.readings.iter().map(|reading| [reading.at, read(reading)]).collect::<Vec<_>>()
    };
    let measured = Series {
        name: format!("measured on {} seeds", crate::text::number::grouped(report.seeds)),
        look: Some(Look(0)),
        points: points(|reading| reading.measured),
        band: report
            .readings
            .iter()
            .filter(|at| at.interval[0] < at.interval[1])
            .map(|at| [at.at, at.interval[0], at.interval[1]])
            .collect(),
        band_name: "99.9% interval",
        ..Series::default()
    };
    let heights = report.readings.iter().flat_map(|reading| [reading.measured, reading.interval[1], reading.bound]);
    Figure {
        x: Axis::new(&report.axes[0], scale(report.readings.iter().map(|reading| reading.at).collect(), 0.0)),
        y: Axis::new(&report.axes[1], scale(heights.collect(), 0.07)),
        series: vec![measured, Series::formula("what the claim allows", None, points(|reading| reading.bound))],
        rules: Vec::new(),
    }
}
