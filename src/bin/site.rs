//! Finishes a build of the site. Trunk runs it.

fn main() -> std::process::ExitCode {
    spider_lab::site::main()
}
