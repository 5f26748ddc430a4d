//! The `spider-lab` command.

mod arguments;
mod files;
#[cfg(not(target_arch = "wasm32"))]
mod interrupt;
/// WebAssembly has no signals. The command is built for it only to be linted together with the page.
#[cfg(target_arch = "wasm32")]
mod interrupt {
    pub fn deferred<T>(work: impl FnOnce() -> T) -> T {
        work()
    }
}
mod print;
mod work;

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use serde_json::{Value as Json, json};

use self::arguments::{Arguments, Command, Outputs};
use self::files::Input;
use crate::chart::clock::Clock;
use crate::chart::figure::Figure;
use crate::chart::race::Runner;
use crate::experiment::keys::ClockKind;
use crate::experiment::{Error, Experiment, Study};
use crate::export::{Origin, csv, json, latex, markdown, svg};
use crate::run::RunContext;
use crate::study::findings::Findings;
use crate::{chart, study};

/// Runs the command. Bad input gives one message and exit status 2.
pub fn main() -> ExitCode {
    let printed = execute(Arguments::parse()).and_then(|text| match writeln!(std::io::stdout(), "{text}") {
        // A program such as `head` closed the pipe early, which is no error.
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(Error::new(format!("Cannot print the result: {error}.")))
        }
        _ => Ok(()),
    });
    printed.map_or_else(
        |error| {
            _ = writeln!(std::io::stderr(), "spider-lab: {error}");
            ExitCode::from(2)
        },
        |()| ExitCode::SUCCESS,
    )
}

/// What to print, or what went wrong.
fn execute(Arguments { command, json: as_json }: Arguments) -> Result<String, Error> {
    let (object, text) = match command {
        Command::Run { source, outputs, svg } => report(files::read(&source)?, Study::Race, &outputs, &svg, |it| {
            work::race(it, outputs.csv.is_some() || svg.is_some(), outputs.jobs)
        })?,
        Command::Sweep { source, outputs, svg } => {
            report(files::read(&source)?, Study::Cost, &outputs, &svg, |it| work::sweep(it, outputs.jobs))?
        }
        Command::Check { source, effort, outputs } => {
            report(files::read(&source)?, Study::Theorems, &outputs, &None, |it| {
                work::checks(it, effort, outputs.jobs)
            })?
        }
        Command::Table { outputs } => {
            let input = Input { experiment: study::table::experiment(), paths: Vec::new() };
            report(input, Study::Cost, &outputs, &None, |_| work::paper_table(outputs.jobs))?
        }
        Command::Eval { source } => {
            let problem = RunContext::new(&files::read(&source)?.experiment).problem;
            (json::evaluation(&problem), print::evaluation(&problem))
        }
        Command::Link { source } => {
            let link = files::read(&source)?.experiment.to_link();
            (json!({ "link": link }), link)
        }
        Command::Toml { source } => {
            let file = files::read(&source)?.experiment.to_toml();
            (json!({ "toml": file }), file.trim_end().into())
        }
        Command::List => (json::catalogue(), print::catalogue()),
    };
    Ok(if as_json { object.to_string() } else { text })
}

/// Does the work, writes the files that were asked for, and returns the results as JSON and for people.
fn report(
    Input { experiment, paths }: Input,
    study: Study,
    outputs: &Outputs,
    svg: &Option<PathBuf>,
    work: impl FnOnce(&Experiment) -> Result<Findings, Error>,
) -> Result<(Json, String), Error> {
    let files = files::reserve([&outputs.csv, &outputs.latex, &outputs.markdown, svg], &paths)?;
    let (findings, asked) = (work(&experiment)?, experiment.edited(|draft| draft.turn_to(study))?);
    let replay = findings.fingerprint().and_then(|digits| asked.replay(&digits));
    let origin = Origin::new(&findings.stamp(asked), "");
    let writers: [&dyn Fn() -> Vec<u8>; 4] = [
        &|| csv::findings(&findings),
        &|| latex::report(&findings, &origin).into(),
        &|| markdown::report(&findings, &origin).into(),
        &|| figure(&findings).map(|figure| svg::figure(figure, &origin)).unwrap_or_default().into(),
    ];
    for (file, write) in files.iter().zip(writers) {
        file.as_ref().map_or(Ok(()), |file| file.write(&write()))?;
    }
    let mut object = json::findings(&findings, &origin);
    if let Some(replay) = &replay {
        object["reproduced"] = json!({ "exactly": replay.is_exact, "message": replay.words });
    }
    Ok((object, print::findings(&findings, replay.map(|replay| replay.words))))
}

fn figure(findings: &Findings) -> Option<Figure> {
    match findings {
        Findings::Race(plan, _, traces) => {
            let mut runners = Runner::all(plan);
            for (entry, trace) in plan.entries().into_iter().zip(traces) {
                runners[entry.method].traces[entry.repeat as usize] = Some(trace.clone());
            }
            let clock = Clock::new(plan, ClockKind::default(), runners.iter().flat_map(Runner::arrived));
            Some(chart::race::gradient_norm(plan, &runners, &clock))
        }
        Findings::Sweep(plan, sweep) => Some(chart::cost::figure(plan, sweep)),
        Findings::Checks(_) | Findings::Table(_) => None,
    }
}
