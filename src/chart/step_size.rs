//! A method's cost against its step size.

use super::figure::{Axis, Figure, Series};
use super::frame::Scale;
use super::style::Look;
use crate::study::step_curve::StepCost;

pub fn figure(label: &str, look: Look, curve: &[StepCost]) -> Figure {
    let finite = |cost: f64| if cost.is_finite() && cost > 0.0 { cost } else { f64::NAN };
    let mut series = Series {
        name: format!("{label}, median"),
        look: Some(look),
        points: curve.iter().map(|point| [point.step, finite(point.quartiles[1])]).collect(),
        band: curve
            .iter()
            .map(|at| [at.step, at.quartiles[0], at.quartiles[2]])
            .filter(|band| band[2].is_finite())
            .collect(),
        band_name: "quartiles",
        marks_each: true,
        ..Series::default()
    };
    // A run that blows up early has spent little, and must not look cheap: all that never finished go on the top line.
    let dearest = series.heights().filter(|cost| !cost.is_nan()).fold(1.0, f64::max) * 3.0;
    series.censored =
        curve.iter().filter(|point| !point.censored.is_empty()).map(|point| [point.step, dearest]).collect();
    Figure {
        x: Axis::new(
            "step η (the one in use is in the middle)",
            Scale::around(curve.iter().map(|point| point.step), true, 0.03),
        ),
        y: Axis::new("cost to finish", Scale::around(series.heights().chain([1.5 * dearest]), true, 0.06)),
        rules: series.censored.first().map(|_| (dearest, "some seeds never finished".into())).into_iter().collect(),
        series: vec![series],
    }
}
