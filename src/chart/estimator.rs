//! Pictures of an estimator: the sawtooth of its error, and its arrows at one step.

use plotters::style::Color;

use super::figure::{Axis, Figure, Series, Source};
use super::frame::{Frame, Rect, Scale};
use super::pen::{Pen, Stroke};
use super::print_figure::{Entry, PrintFigure};
use super::race::Runner;
use super::style::{Look, Theme};
use crate::method::setup::Setup;
use crate::run::replay::{Estimate, WatchedSearch};
use crate::study::estimate_error::EstimateError;

/// Past this many ε², a linear axis would hide the line.
const LINEAR_UP_TO: f64 = 20.0;

/// Mean squared errors in units of ε². The first method also gets its single run, and Lemma 1's bound if it has one.
pub fn sawtooth(setup: &Setup, measured: &[(&Runner, &EstimateError)]) -> Figure {
    let unit = setup.brief.epsilon * setup.brief.epsilon;
    let by_step =
        |values: &[f64]| values.iter().enumerate().map(|(k, value)| [k as f64, value / unit]).collect::<Vec<_>>();
    let mean = |(runner, error): &(&Runner, &EstimateError)| {
        let band = |(k, (mean, error)): (usize, (&f64, &f64))| {
            [k as f64, (mean - 2.0 * error) / unit, (mean + 2.0 * error) / unit]
        };
        Series {
            name: format!("{}, mean of {} runs", runner.label, error.runs),
            look: Some(runner.look),
            points: by_step(&error.mean),
            band: error.mean.iter().zip(&error.standard_error).enumerate().map(band).collect(),
            band_name: "two standard errors",
            ..Series::default()
        }
    };
    let mut series: Vec<Series> = measured.iter().map(mean).collect();
    let steps = measured.iter().map(|(_, error)| error.mean.len()).max().unwrap_or(0);
    let bounds = setup.error_bound.map(|bound| (0..steps as u64).map(|k| bound.at(k)).collect::<Vec<_>>());
    series.extend(bounds.map(|bounds| Series::formula("Lemma 1's bound", None, by_step(&bounds))));
    let highest = series.iter().flat_map(Series::heights).fold(1.0, f64::max);
    let scale = if highest > LINEAR_UP_TO {
        Scale::around([0.05, highest], true, 0.05)
    } else {
        Scale::linear([0.0, 1.3 * highest])
    };
    series.extend(measured.first().map(|(_, error)| Series {
        name: "one run".into(),
        source: Source::Single,
        points: by_step(&error.single),
        ..Series::default()
    }));
    Figure {
        x: Axis::new("step", Scale::linear([0.0, steps as f64])),
        y: Axis::new("squared error ‖v − ∇f‖² / ε²", scale),
        series,
        rules: vec![(1.0, "ε², Lemma 2".into())],
    }
}

/// Draws the cloud, the true gradient and the estimate, with `place` turning an arrow into a pixel.
pub fn arrows(pen: &Pen, estimate: &Estimate, look: Look, place: impl Fn([f64; 2]) -> [f64; 2]) {
    let origin = place([0.0; 2]);
    estimate.cloud.iter().for_each(|&plain| pen.dot(place(plain), 1.8, pen.theme.muted().mix(0.4)));
    pen.arrow(origin, place(estimate.arrow), Stroke::solid(look.colour(pen.theme), 1.0, 3.5));
    pen.arrow(origin, place(estimate.truth), Stroke::solid(pen.theme.ink(), 1.0, 1.3));
}

/// The arrows on their own, as large as they fit, with equal scales.
pub fn close_up(pen: &Pen, size: [f64; 2], estimate: &Estimate, look: Look) {
    let tips = || estimate.cloud.iter().chain([&estimate.truth, &estimate.arrow, &[0.0; 2]]);
    let window = [0, 1].map(|axis| {
        let (low, high) = tips().fold((0.0_f64, 0.0_f64), |(low, high), tip| (low.min(tip[axis]), high.max(tip[axis])));
        [low - 1e-300, high + 1e-300]
    });
    let rect = Rect::of_size(size).grown(-10.0);
    let frame = Frame::over(rect, super::lane::fit(window, [rect.width(), rect.height()], 1.0));
    let ([x, y], grid) = (frame.pixel([0.0; 2]), Stroke::solid(pen.theme.grid(), 1.0, 1.0));
    pen.line(&[[0.0, y], [size[0], y]], grid);
    pen.line(&[[x, 0.0], [x, size[1]]], grid);
    arrows(pen, estimate, look, |tip| frame.pixel(tip));
    pen.dot([x, y], 2.5, pen.theme.ink().into());
}

pub fn close_up_print_figure(estimate: Estimate, look: Look) -> PrintFigure {
    let arrow = |colour, width, words| Entry { line: Some(Stroke::solid(colour, 1.0, width)), ..Entry::words(words) };
    let legend = vec![
        arrow(Theme::Light.ink(), 1.3, "true gradient"),
        arrow(look.colour(Theme::Light), 3.5, "estimate v"),
        Entry::words("dots: plain batches of the same cost"),
    ];
    PrintFigure::still(legend, 0.5, move |pen, size| close_up(pen, size, &estimate, look))
}

/// The search's trial directions up to this cost, the latest last.
pub fn trials_by(search: &WatchedSearch, cost: f64) -> &[(u64, [f64; 2])] {
    &search.trials[..search.trials.partition_point(|trial| trial.0 as f64 <= cost).max(1).min(search.trials.len())]
}

/// A needle for the trial direction, over a dashed line for the true lowest eigenvector. `reach` is how far a unit
/// vector goes in pixels, across and up.
pub fn compass(pen: &Pen, centre: [f64; 2], reach: [f64; 2], search: &WatchedSearch, cost: f64, look: Look) {
    let ends =
        |[x, y]: [f64; 2]| [-1.0, 1.0].map(|side| [centre[0] + side * x * reach[0], centre[1] - side * y * reach[1]]);
    pen.line(
        &ends(search.lowest.map(|x| 1.15 * x)),
        Stroke::solid(pen.theme.curvature(), 1.0, 2.0).dashed(&[4.0, 4.0]),
    );
    for (age, (_, trial)) in trials_by(search, cost).iter().rev().take(6).enumerate().rev() {
        let (alpha, width) = if age == 0 { (1.0, 3.0) } else { (0.3 / age as f64, 1.5) };
        pen.line(&ends(*trial), Stroke::solid(look.colour(pen.theme), alpha, width));
    }
}
