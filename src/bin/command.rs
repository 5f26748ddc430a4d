//! The `spider-lab` command.

fn main() -> std::process::ExitCode {
    spider_lab::cli::main()
}
