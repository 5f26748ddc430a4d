//! Finishes a build of the site, after Trunk has staged it: joins the scripts, compiles the lessons, draws the front
//! door's picture and writes the one-file page.

mod lessons;
mod one_file;
mod poster;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use crate::dataset::hash_of;
use crate::lesson;

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

/// Finishes the site in the folder that Trunk names.
pub fn main() -> ExitCode {
    let folder =
        |name| std::env::var_os(name).map(PathBuf::from).ok_or(format!("{name} is not set. Trunk runs this tool."));
    let finished = || finish(&folder("TRUNK_SOURCE_DIR")?, &folder("TRUNK_STAGING_DIR")?);
    match finished() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn finish(source: &Path, site: &Path) -> Outcome<()> {
    let mut page = std::fs::read_to_string(site.join("index.html"))?;
    let course =
        postcard::to_allocvec(&lessons::compile(&source.join("static/lessons"))?).map_err(|error| error.to_string())?;
    page = with_file(&page, lesson::FILE, &publish(site, lesson::FILE, &course)?);
    page = with_one_script(&page, source, site)?.replace(poster::PLACE, &poster::symbol());
    page = page.replace("<!-- pitch -->", &std::fs::read_to_string(source.join("static/pitch.html"))?);
    std::fs::write(site.join("index.html"), &page)?;
    Ok(std::fs::write(site.join(one_file::NAME), one_file::pack(site, page)?)?)
}

/// Joins wasm-bindgen's script and ours into the one that both the page and its workers run. It is a function, so that a
/// worker can also be made from its text.
fn with_one_script(page: &str, source: &Path, site: &Path) -> Outcome<String> {
    let glue = one_file::script_address(page).ok_or("The page has no script. See `pattern_script` in Trunk.toml.")?;
    let ours = ["files.js", "workers.js", "boot.js"].map(|name| source.join("static/script").join(name));
    let parts: Vec<String> =
        [site.join(glue)].iter().chain(&ours).map(std::fs::read_to_string).collect::<Result<_, _>>()?;
    std::fs::remove_file(site.join(glue))?;
    let script = format!("(function spiderLab() {{\n{}}})();\n", parts.join("\n"));
    Ok(page.replace(glue, &publish(site, "lab.js", script.as_bytes())?))
}

/// Writes a file that must match the code under a name made from its bytes, so that no cache can offer an old one.
/// Returns its address.
fn publish(site: &Path, name: &str, bytes: &[u8]) -> Outcome<String> {
    let address = format!("./{}-{name}", hash_of(bytes));
    std::fs::write(site.join(&address), bytes)?;
    Ok(address)
}

/// Tells the page where the file of this name is. `static/script/files.js` looks there.
fn with_file(page: &str, name: &str, address: &str) -> String {
    page.replacen(
        "</head>",
        &format!("<script type=\"text/plain\" data-file=\"{name}\">{address}</script>\n</head>"),
        1,
    )
}
