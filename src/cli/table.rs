//! Results as tables for people.

use crate::experiment::keys::OVER;
use crate::math::number;
use crate::math::number::{grouped, round};
use crate::method::catalogue::METHODS;
use crate::problem::Problem;
use crate::problem::catalogue::PROBLEMS;
use crate::study::check::assumptions::Gauge;
use crate::study::check::{CLAIMS, Report};
use crate::study::race::{Race, RacePlan, Remark};
use crate::study::sweep::{Sweep, SweepPlan};
use crate::study::table::{EXPONENTS, Measured, Row, SADDLES};

/// Four digits, in a form that can be pasted into an experiment.
fn real(value: f64) -> String {
    let digits = if value.fract() == 0.0 && value.abs() < 1e7 { 7 } else { 4 };
    if value.is_finite() { number::exact(round(value, digits)) } else { "-".into() }
}

/// Aligns the first `text_columns` to the left and the rest to the right.
fn aligned(rows: Vec<Vec<String>>, text_columns: usize) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let cell = |(column, cell): (usize, &String)| {
        // A label must not be able to steer the terminal.
        let (cell, width) = (cell.replace(char::is_control, " "), width(column));
        if column < text_columns { format!("{cell:<width$}") } else { format!("{cell:>width$}") }
    };
    let line =
        |row: &Vec<String>| row.iter().enumerate().map(cell).collect::<Vec<_>>().join("  ").trim_end().to_owned();
    rows.iter().map(line).collect::<Vec<_>>().join("\n")
}

fn row(cells: &[&str]) -> Vec<String> {
    cells.iter().map(|&cell| cell.into()).collect()
}

/// The parts that are not empty, with blank lines between them.
fn report(tables: &[String], remarks: Vec<Remark>, fingerprint: &str) -> String {
    let notes = remarks.iter().map(|remark| remark.text.replace(char::is_control, " ")).collect::<Vec<_>>().join("\n");
    let parts = tables.iter().cloned().chain([notes, format!("fingerprint {fingerprint}")]);
    parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n\n")
}

pub fn race(plan: &RacePlan, race: &Race) -> String {
    let mut rows = vec![row(&["method", "outcome", "seed", "steps", "cost", "f", "|grad f|", "lambda_min"])];
    for run in &race.runs {
        let finish = &run.finish;
        let head = [
            run.label.clone(),
            finish.outcome.phrase().into(),
            run.seed.to_string(),
            grouped(finish.steps),
            grouped(finish.cost),
        ];
        rows.push(head.into_iter().chain([finish.value, finish.gradient_norm, finish.lambda_min].map(real)).collect());
    }
    let told = race.constants;
    let [l, sigma, gap, rho] = [told.smoothness, told.sigma, told.gap, told.rho].map(real);
    let head = format!("{}: L {l}, sigma {sigma}, gap {gap}, rho {rho}", plan.experiment.problem.descriptor.name);
    let data = plan.experiment.problem.data.as_ref();
    let data = data.map(|data| {
        format!(
            "\n{} rows of {} features: {}. {}",
            data.row_count(),
            data.features,
            data.census(),
            data.notes.join(" ")
        )
    });
    let head = head + &data.unwrap_or_default();
    let tuned = plan
        .tunings
        .iter()
        .zip(plan.experiment.labels())
        .filter_map(|(tuning, label)| Some(row(&[&label, &tuning.as_ref()?.summary()])));
    report(&[head, aligned(rows, 2), aligned(tuned.collect(), 2)], race.remarks(plan), &race.fingerprint)
}

pub fn sweep(plan: &SweepPlan, sweep: &Sweep) -> String {
    let mut costs =
        vec![row(&[plan.experiment.sweep.as_ref().and_then(|sweep| sweep.text(&OVER)).unwrap_or_default()])];
    costs.extend(plan.ats().map(|at| vec![real(at)]));
    let mut slopes = vec![row(&["method", "slope (95% interval)", "worst case"])];
    for curve in &sweep.curves {
        costs[0].push(curve.label.clone());
        for (row, point) in costs[1..].iter_mut().zip(&curve.points) {
            let median = point.median.map_or("-".into(), |median| format!("{median:.2e}"));
            row.push(if point.reached < point.seeds {
                format!("({}/{} reached) {median}", point.reached, point.seeds)
            } else {
                median
            });
        }
        slopes.push(vec![
            curve.label.clone(),
            curve.slope_text(),
            curve.theory_slope.map_or("-".into(), |slope| format!("{slope:.2}")),
        ]);
    }
    let medians = format!("Median oracle calls over {} seeds\n{}", plan.seeds, aligned(costs, 1));
    report(&[medians, aligned(slopes, 1)], plan.first_race().remarks(|_| None), &sweep.fingerprint)
}

pub fn checks(reports: &[Report], gauges: [Gauge; 2]) -> String {
    let mut rows = vec![row(&["claim", "verdict", "measured", "bound", "seeds"])];
    let mut notes = Vec::new();
    for (claim, report) in CLAIMS.iter().zip(reports) {
        let [measured, bound] = report.tightest.map_or([f64::NAN; 2], |at| [at.measured, at.bound]).map(real);
        rows.push(vec![
            format!("{}: {}", claim.name, claim.title),
            report.verdict.name().into(),
            measured,
            bound,
            report.seeds.to_string(),
        ]);
        notes.extend(report.reason.iter().chain(&report.broken).map(|note| format!("{}: {note}", claim.name)));
    }
    let gauge = |(name, gauge): (&str, Gauge)| {
        format!(
            "{name} {} (told {}{})",
            real(gauge.measured),
            real(gauge.told),
            if gauge.is_exceeded { ": too small" } else { "" }
        )
    };
    let gauges = ["sigma", "L"].into_iter().zip(gauges).map(gauge).collect::<Vec<_>>().join(", ");
    format!(
        "{}\n\n{}\n\nMeasured along the path: {gauges}.\n\"holds\" means consistent on this problem: a run proves nothing.",
        aligned(rows, 2),
        notes.join("\n")
    )
}

/// In Markdown. `measured` has an entry for each cell that there is, in order.
pub fn paper_table(parts: &[Vec<Row>; 2], measured: &[Measured]) -> String {
    let (mut measured, mut tables) = (measured.iter(), Vec::new());
    for (rows, columns) in parts.iter().zip([&EXPONENTS[..], &SADDLES]) {
        let headings: Vec<&str> = columns.iter().map(|column| column.0).collect();
        let mut lines =
            vec![format!("| Method | {} |", headings.join(" | ")), format!("|---|{}", "---|".repeat(columns.len()))];
        for row in rows {
            let cells = row.cells.iter().map(|cell| {
                let Some((cell, Measured { text, caveat })) =
                    cell.as_ref().and_then(|cell| Some((cell, measured.next()?)))
                else {
                    return String::new();
                };
                let published = cell.published.map(|rate| format!("bound {}", number::short(rate)));
                [Some(text.clone()), published, caveat.clone()]
                    .into_iter()
                    .flatten()
                    .filter(|part| part != "–")
                    .collect::<Vec<_>>()
                    .join("; ")
            });
            let standing = row.standing().map(|standing| format!(" ({standing})")).unwrap_or_default();
            lines.push(format!("| {}{standing} | {} |", row.method.title, cells.collect::<Vec<_>>().join(" | ")));
        }
        tables.push(lines.join("\n"));
    }
    tables.join("\n\n")
}

pub fn evaluation(problem: &Problem) -> String {
    let (x, gradient) = (&problem.start, problem.gradient(&problem.start));
    let shown: Vec<String> = gradient.iter().take(8).map(|&entry| number::exact(entry)).collect();
    let rows = [
        ("dim", problem.dim().to_string()),
        ("n", problem.samples.population().map_or("online".into(), |n| n.to_string())),
        ("value", number::exact(problem.value(x))),
        ("gradient", format!("[{}{}]", shown.join(", "), if gradient.len() > 8 { ", …" } else { "" })),
        ("lambda_min", number::exact(problem.lambda_min(x))),
    ];
    aligned(rows.iter().map(|(name, value)| row(&[name, value])).collect(), 2)
}

pub fn catalogue() -> String {
    let methods = METHODS.iter().map(|method| row(&["", method.name, method.title])).collect();
    let problems = PROBLEMS.iter().map(|problem| row(&["", problem.name, problem.title])).collect();
    format!("Methods\n{}\n\nProblems\n{}", aligned(methods, 3), aligned(problems, 3))
}
