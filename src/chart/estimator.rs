//! Pictures of an estimator: the sawtooth of its error, and its arrows at one step.

use plotters::style::Color;

use super::figure::{Axis, Figure, Series, Source};
use super::frame::{Frame, Rect, Scale};
use super::labels::Labels;
use super::pen::{Pen, Stroke};
use super::print_figure::{Entry, PrintFigure};
use super::race::Runner;
use super::style::{Look, Theme, polygon};
use crate::method::setup::Setup;
use crate::run::replay::{Estimate, WatchedSearch};
use crate::study::estimate_error::EstimateError;

/// Past this many ε², a linear axis would hide the line.
const LINEAR_UP_TO: f64 = 20.0;

/// Mean squared errors in units of ε². The first method also gets its single run, and Lemma 1's bound if it has one.
pub fn sawtooth(setup: &Setup, planned_steps: usize, measured: &[(&Runner, &EstimateError)]) -> Figure {
    let unit = setup.brief.epsilon * setup.brief.epsilon;
    let by_step =
        |values: &[f64]| values.iter().enumerate().map(|(k, value)| [k as f64, value / unit]).collect::<Vec<_>>();
    let mean = |(runner, error): &(&Runner, &EstimateError)| {
        let band = |(k, (mean, error)): (usize, (&f64, &f64))| {
            [k as f64, (mean - 2.0 * error) / unit, (mean + 2.0 * error) / unit]
        };
        Series {
            name: format!("{}, mean of {} runs", runner.label, error.runs),
            end_label: runner.label.clone(),
            look: Some(runner.look),
            points: by_step(&error.mean),
            band: error.mean.iter().zip(&error.standard_error).enumerate().map(band).collect(),
            band_name: "two standard errors",
            ..Series::default()
        }
    };
    let mut series: Vec<Series> = measured.iter().map(mean).collect();
    let steps = measured.iter().map(|(_, error)| error.mean.len()).max().unwrap_or(planned_steps);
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

/// The same with no symbols: each method's root-mean-square error.
pub fn plain_sawtooth(measured: &[(&Runner, &EstimateError)]) -> Figure {
    let curve = |(runner, error): &(&Runner, &EstimateError)| Series {
        name: runner.label.clone(),
        end_label: runner.label.clone(),
        look: Some(runner.look),
        points: error.mean.iter().enumerate().map(|(step, mean)| [step as f64, mean.sqrt()]).collect(),
        ..Series::default()
    };
    let series: Vec<Series> = measured.iter().map(curve).collect();
    let steps = series.iter().map(|series| series.points.len()).max().unwrap_or(0);
    let highest = series.iter().flat_map(Series::heights).fold(0.1, f64::max);
    Figure {
        x: Axis::new("steps taken", Scale::linear([0.0, steps as f64])),
        y: Axis::new("how far the slope is off", Scale::linear([-0.02 * highest, 1.2 * highest])),
        series,
        rules: Vec::new(),
    }
}

/// Draws the cloud, the true gradient and the estimate, with `place` turning an arrow into a pixel.
pub fn arrows(pen: &Pen, estimate: &Estimate, look: Look, place: impl Fn([f64; 2]) -> [f64; 2]) {
    let origin = place([0.0; 2]);
    estimate.cloud.iter().for_each(|&plain| pen.dot(place(plain), 2.2, pen.theme.muted().mix(0.5)));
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
    if size[1] > 150.0 {
        let lines = [estimate.truth, estimate.arrow].map(|tip| vec![[x, y], frame.pixel(tip)]);
        let mut labels = Labels::over(Rect::of_size(size), &lines);
        labels.write(pen, "true gradient", None, &lines[0]);
        labels.write(pen, "estimate", Some(look), &lines[1]);
    }
}

/// The needle of a search on its own, as large as it fits.
pub fn dial(pen: &Pen, size: [f64; 2], search: Option<&WatchedSearch>, cost: f64, look: Look) {
    let (centre, radius) = (size.map(|length| length / 2.0), 0.4 * size[0].min(size[1]));
    let pen = &Pen { weight: pen.weight * (radius / 80.0).clamp(1.0, 2.0), ..*pen };
    pen.outline(&polygon(centre, radius, 72, 0.0, 1.0), Stroke::solid(pen.theme.muted(), 0.4, 1.0));
    let Some(search) = search else { return };
    compass(pen, centre, [radius; 2], search, cost, look);
    if radius > 60.0 {
        let line = |[x, y]: [f64; 2], reach: f64| {
            [-reach, reach].map(|side| [centre[0] + side * x * radius, centre[1] - side * y * radius]).to_vec()
        };
        let trial = trials_by(search, cost).last().map_or(Vec::new(), |(_, trial)| line(*trial, 1.0));
        let lines = [line(search.lowest, 1.15), trial];
        let mut labels = Labels::over(Rect::of_size(size), &lines);
        labels.avoid(&polygon(centre, radius, 72, 0.0, 1.0));
        labels.write(pen, if search.lambda_min < 0.0 { "the way down" } else { "lowest curvature" }, None, &lines[0]);
        labels.write(pen, "trial direction", Some(look), &lines[1]);
    }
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
