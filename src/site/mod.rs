//! Finishes a build of the site, after Trunk has staged it: compiles the lessons, and writes the one-file page.

mod lessons;
mod one_file;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use crate::lesson;
use crate::problem::data::hash_of;

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

/// Finishes the site in the folder that Trunk names.
pub fn main() -> ExitCode {
    let folder =
        |name| std::env::var_os(name).map(PathBuf::from).ok_or(format!("{name} is not set. Trunk runs this tool."));
    let finished = || finish(&folder("TRUNK_SOURCE_DIR")?, &folder("TRUNK_STAGING_DIR")?);
    finished().map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn finish(source: &Path, site: &Path) -> Outcome<()> {
    let mut page = std::fs::read_to_string(site.join("index.html"))?;
    let course =
        postcard::to_allocvec(&lessons::compile(&source.join("static/lessons"))?).map_err(|error| error.to_string())?;
    // A file that must match the code gets a name of its own in each build, so that no cache can offer an old one.
    for (name, bytes) in [(lesson::FILE, course)] {
        let own_name = format!("{}-{name}", hash_of(&bytes));
        std::fs::write(site.join(&own_name), bytes)?;
        page = with_file(&page, name, &format!("./{own_name}"));
    }
    std::fs::write(site.join("index.html"), &page)?;
    Ok(std::fs::write(site.join(one_file::NAME), one_file::pack(site, page)?)?)
}

/// Tells the page where the file of this name is. `static/script/files.js` looks there.
fn with_file(page: &str, name: &str, address: &str) -> String {
    page.replacen(
        "</head>",
        &format!("<script type=\"text/plain\" data-file=\"{name}\">{address}</script>\n</head>"),
        1,
    )
}
