//! The `spider-lab` command.

mod arguments;
mod files;
mod table;
mod work;

use std::io::Write;
use std::process::ExitCode;

use clap::Parser;

use self::arguments::{Arguments, Command, Outputs};
use crate::chart::clock::Clock;
use crate::chart::race::Runner;
use crate::export::{csv, json, svg};
use crate::math::pace;
use crate::run::Course;
use crate::run::trace::{Detail, Trace};
use crate::study::check::{CLAIMS, assumptions, check};
use crate::study::race::RacePlan;
use crate::study::sweep::SweepPlan;
use crate::{Experiment, chart, study};

/// Runs the command. Bad input gives one message and exit status 2.
pub fn main() -> ExitCode {
    let printed = execute(Arguments::parse()).and_then(|text| match writeln!(std::io::stdout(), "{text}") {
        // A reader such as `head` has all it wants.
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(format!("Cannot print the result: {error}."))
        }
        _ => Ok(()),
    });
    printed.map_or_else(
        |message| {
            _ = writeln!(std::io::stderr(), "spider-lab: {message}");
            ExitCode::from(2)
        },
        |()| ExitCode::SUCCESS,
    )
}

/// What to print, or what went wrong.
fn execute(Arguments { command, json: as_json }: Arguments) -> Result<String, String> {
    let (object, text) = match command {
        Command::Run { source, outputs } => run(&files::read(&source)?, &outputs)?,
        Command::Sweep { source, outputs } => sweep(&files::read(&source)?, &outputs)?,
        Command::Check { source, effort, threads } => {
            let experiment = work::tune(&[RacePlan::new(&files::read(&source)?)], threads.jobs)?.remove(0).experiment;
            let reports =
                work::spread("checks", &CLAIMS, threads.jobs, |claim| check(&experiment, claim, effort, |_| {}))?;
            let gauges = pace::finish(assumptions::measure(&experiment));
            (json::checks(&reports, gauges), table::checks(&reports, gauges))
        }
        Command::Table { threads } => {
            let parts = study::table::rows();
            let cells: Vec<_> = parts.iter().flatten().flat_map(|row| row.cells.iter().flatten()).collect();
            let measured =
                work::spread("cells", &cells, threads.jobs, |&cell| study::table::measure(&cell.experiment))?;
            let measured: Vec<_> = measured.into_iter().collect::<Result<_, _>>().map_err(|error| error.to_string())?;
            (json::paper_table(&parts, &measured), table::paper_table(&parts, &measured))
        }
        Command::Eval { source } => {
            let problem = Course::new(&files::read(&source)?).problem;
            (json::evaluation(&problem), table::evaluation(&problem))
        }
        Command::Link { source } => {
            let link = files::read(&source)?.to_link();
            (serde_json::json!({ "link": link }), link)
        }
        Command::List => (json::catalogue(), table::catalogue()),
    };
    Ok(if as_json { object.to_string() } else { text })
}

fn run(experiment: &Experiment, outputs: &Outputs) -> Result<(serde_json::Value, String), String> {
    let [csv_file, svg_file] = files::reserve(outputs)?;
    let plan = work::tune(&[RacePlan::new(experiment)], outputs.threads.jobs)?.remove(0);
    // Neither export needs every coordinate, and in many dimensions a swarm of those would be large.
    let detail = if plan.course.brief.dim == 2 { Detail::Full } else { Detail::Swarm };
    let traces = work::race(&plan, (csv_file.is_some() || svg_file.is_some()).then_some(detail), outputs.threads.jobs)?;
    let race = plan.report(traces.iter().filter_map(|trace| trace.finish.clone()));
    if let Some(file) = csv_file {
        file.write(&csv::traces(&race, &traces.iter().collect::<Vec<&Trace>>()))?;
    }
    if let Some(file) = svg_file {
        let mut runners = Runner::all(&plan);
        for (entry, trace) in plan.entries().into_iter().zip(traces) {
            runners[entry.method].traces[entry.repeat as usize] = Some(trace.into());
        }
        let clock = Clock::new(&plan, None, runners.iter().flat_map(Runner::arrived));
        file.write(svg::figure(&chart::race::gradient_norm(&plan, &runners, &clock)).as_bytes())?;
    }
    Ok((json::race(&plan, &race), table::race(&plan, &race)))
}

fn sweep(experiment: &Experiment, outputs: &Outputs) -> Result<(serde_json::Value, String), String> {
    let plan = SweepPlan::new(experiment).map_err(|error| error.to_string())?;
    let [csv_file, svg_file] = files::reserve(outputs)?;
    let sweep = plan.report(&work::sweep(&plan, outputs.threads.jobs)?);
    if let Some(file) = csv_file {
        file.write(&csv::sweep(&sweep))?;
    }
    if let Some(file) = svg_file {
        file.write(svg::figure(&chart::cost::figure(&plan, &sweep)).as_bytes())?;
    }
    Ok((json::sweep(&sweep), table::sweep(&plan, &sweep)))
}
