//! Reading experiments and writing results.

use std::fs::File;
use std::io::{ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::arguments::Source;
use super::interrupt;
use crate::experiment::scenes::SCENES;
use crate::experiment::{Error, Experiment, saved};
use crate::problem::data;
use crate::setting::{quote, suggestion};

/// Stops one byte past the limit, for the reader to refuse.
fn bytes(path: &Path, limit: usize) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| file.take(limit as u64 + 1).read_to_end(&mut bytes));
    read.map(|_| bytes).map_err(|error| Error::new(format!("Cannot read {}: {error}.", path.display())))
}

/// What the argument names, less its data; and the data file that came inside it, if one did.
fn open(path: &Path) -> Result<(Experiment, Option<Vec<u8>>), Error> {
    let text = path.to_string_lossy();
    if let Some(name) = text.strip_prefix("scene:").filter(|_| !path.exists()) {
        let advice = suggestion(name, SCENES.iter().map(|scene| scene.name));
        let scene = SCENES.iter().find(|scene| scene.name == name);
        return Ok((
            scene.ok_or_else(|| Error::new(format!("Unknown scene {}.{advice}", quote(name))))?.experiment(),
            None,
        ));
    }
    if is_link(path) {
        return Ok((Experiment::read_link(&text)?, None));
    }
    let bytes = bytes(path, saved::MOST_BYTES)?;
    let read = if saved::is_page(&bytes) {
        saved::read(&bytes)
    } else {
        Experiment::read_file(&bytes).map(|read| (read, None))
    };
    read.map_err(|error| error.within(text))
}

/// It looks like one, and there is no such file.
fn is_link(path: &Path) -> bool {
    let text = path.to_string_lossy();
    (text.contains('#') || text.contains("%23") || text.contains("://") || text.starts_with("v1.r")) && !path.exists()
}

/// Reads the experiment, then its data.
pub fn read(Source { experiment: path, data }: &Source) -> Result<Experiment, Error> {
    let (experiment, inside) = open(path)?;
    let data_file = |name: &str| match (data, inside) {
        (Some(given), _) => bytes(given, data::MOST_BYTES),
        (None, Some(inside)) => Ok(inside),
        // A link or a page is from someone else, and does not get to choose what is read.
        (None, None) if is_link(path) || bytes(path, 64).is_ok_and(|head| saved::is_page(&head)) => {
            Err(Error::new(format!("This link runs on the data file {}. Give it with --data FILE.", quote(name))))
        }
        (None, None) => bytes(&path.with_file_name(name), data::MOST_BYTES),
    };
    let experiment = experiment.loaded(data_file)?;
    if data.is_some() && experiment.problem.values.get(&data::FILE).is_none() {
        return Err(Error::new("--data was given, but the experiment names no data file."));
    }
    Ok(experiment)
}

/// A result file that is known to be writable.
pub struct Output(PathBuf);

/// Checks the places of results before any work is done, so that none is lost to a mistyped folder.
pub fn reserve<const N: usize>(paths: [&Option<PathBuf>; N]) -> Result<[Option<Output>; N], Error> {
    let outputs =
        paths.map(|path| path.as_ref().map(|path| Output(path.canonicalize().unwrap_or_else(|_| path.clone()))));
    for (index, output) in outputs.iter().flatten().enumerate().filter(|(_, output)| !output.is_device()) {
        if output.0.is_dir() {
            return Err(output.failure("it is a folder"));
        }
        let place = |output: &Output| std::path::absolute(&output.0).ok();
        if outputs.iter().flatten().take(index).any(|earlier| place(earlier) == place(output)) {
            return Err(output.failure("two flags name this one file"));
        }
        interrupt::deferred(|| output.draft().map(drop))?;
    }
    Ok(outputs)
}

impl Output {
    fn failure(&self, cause: impl std::fmt::Display) -> Error {
        Error::new(format!("Cannot write {}: {cause}.", self.0.display()))
    }

    /// Such as a pipe, which must be written to and not replaced.
    fn is_device(&self) -> bool {
        self.0.metadata().is_ok_and(|kind| !kind.is_file() && !kind.is_dir())
    }

    fn draft(&self) -> Result<NamedTempFile, Error> {
        let folder = self.0.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        // An ordinary file, with ordinary permissions.
        tempfile::Builder::new()
            .make_in(folder, |path| File::create_new(path))
            .map_err(|error| self.failure(error.kind()))
    }

    /// Writes beside the target and renames, so that a half-written file never replaces a good one.
    pub fn write(&self, bytes: &[u8]) -> Result<(), Error> {
        if self.is_device() {
            return match std::fs::write(&self.0, bytes) {
                Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(self.failure(error)),
                // A reader such as `head` has all it wants.
                _ => Ok(()),
            };
        }
        interrupt::deferred(|| {
            let mut draft = self.draft()?;
            draft.write_all(bytes).map_err(|error| self.failure(error))?;
            draft.persist(&self.0).map(drop).map_err(|error| self.failure(error.error))
        })
    }
}
