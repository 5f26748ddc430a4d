//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};

const EXAMPLES: &str = "\
Examples:
  spider-lab run race.toml --csv traces.csv
  spider-lab sweep race.toml --svg cost.svg
  spider-lab check race.toml
  spider-lab link race.toml
  spider-lab run '#v1.r1.…' --json";

/// Races SPIDER and its rivals on non-convex stochastic problems, and measures what they cost.
#[derive(Parser)]
#[command(name = "spider-lab", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Print one JSON object instead of a table
    #[arg(long, global = true)]
    pub json: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// Race the methods
    Run {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        outputs: Outputs,
    },
    /// Measure cost against epsilon, n, dim, n0 or delta, and fit the slopes
    Sweep {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        outputs: Outputs,
    },
    /// Hold each of the paper's claims against runs
    Check {
        #[command(flatten)]
        source: Source,
        /// Multiply each check's seeds and its cap on work by this
        #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u64).range(1..=1024))]
        effort: u64,
        #[command(flatten)]
        threads: Threads,
    },
    /// Measure the paper's Table 1, and print it in Markdown
    Table {
        #[command(flatten)]
        threads: Threads,
    },
    /// Evaluate the problem at its start
    Eval {
        #[command(flatten)]
        source: Source,
    },
    /// Print the fragment that opens the experiment in the page
    Link {
        #[command(flatten)]
        source: Source,
    },
    /// List the methods and the problems
    List,
}

#[derive(Args)]
pub struct Source {
    /// A TOML file, or a link in quotes
    pub experiment: PathBuf,
    /// The data file that the experiment names; its hash is checked
    #[arg(long, value_name = "FILE")]
    pub data: Option<PathBuf>,
}

#[derive(Args)]
pub struct Outputs {
    /// Write the numbers as CSV
    #[arg(long, value_name = "FILE")]
    pub csv: Option<PathBuf>,
    /// Write the chart as SVG
    #[arg(long, value_name = "FILE")]
    pub svg: Option<PathBuf>,
    #[command(flatten)]
    pub threads: Threads,
}

#[derive(Args)]
pub struct Threads {
    /// Runs at a time; the results do not depend on it [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub jobs: Option<u16>,
}
