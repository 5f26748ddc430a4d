//! How time grows with the dimension, and how a trace's size grows with the length of its run. Run by
//! `scripts/bench`, through the command as users run it.

use std::process::Command;
use std::time::Instant;

/// Runs an experiment, and returns the seconds it took and the rows of its trace.
fn run(experiment: &str) -> (f64, usize) {
    let link = spider_lab::Experiment::from_toml(experiment).expect("a valid experiment").to_link();
    let csv = tempfile::NamedTempFile::new().expect("a temporary file");
    let began = Instant::now();
    let output = Command::new(env!("CARGO_BIN_EXE_spider-lab")).args(["run", &link, "--csv"]).arg(csv.path()).output();
    assert!(output.expect("the command runs").status.success());
    (began.elapsed().as_secs_f64(), std::fs::read_to_string(csv.path()).expect("a trace").lines().count() - 1)
}

fn experiment(dim: u32, steps: u64) -> String {
    format!(
        "until = 'budget'\nbudget = 1e15\nepsilon = 0.1\nmax_steps = {steps}\n\
         problem = {{ name = 'valley', dim = {dim} }}\nmethod = [{{ name = 'spider-sfo', stop = false }}]"
    )
}

fn main() {
    let mut last = None;
    for dim in [100, 1000, 10_000] {
        let seconds = (0..3).map(|_| run(&experiment(dim, 5000)).0).fold(f64::MAX, f64::min);
        let growth = last.replace(seconds).map(|last| format!(", {:.1} times the last", seconds / last));
        println!("5,000 steps in {dim} dimensions: {seconds:.3} s{}", growth.unwrap_or_default());
    }
    for steps in [1000, 100_000, 10_000_000] {
        println!("a trace of {steps} steps: {} records", run(&experiment(2, steps)).1);
    }
}
