//! Reading experiments and writing results.

use std::fs::File;
use std::io::{ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::arguments::Source;
use super::interrupt;
use crate::dataset::{self, source};
use crate::experiment::scenes::SCENES;
use crate::experiment::{self, Error, Experiment, saved};
use crate::text::{quote, suggestion};

/// Where the data file that an experiment names may be found.
enum Data {
    BesideIt,
    Inside(Vec<u8>),
    /// Only from `--data`. A link or a page may come from a stranger, who must not choose which file is read.
    OnlyIfGiven,
}

/// Reads a file up to a limit that may depend on how it begins. `limit` is called with no bytes, and again with those
/// read so far. One byte more than the limit is returned, so that the caller can tell that the file is too large.
fn bytes(path: &Path, limit: impl Fn(&[u8]) -> usize) -> Result<Vec<u8>, Error> {
    let read = |mut file: File| {
        let mut bytes = Vec::new();
        for _ in 0..2 {
            let room = (limit(&bytes) + 1).saturating_sub(bytes.len());
            Read::by_ref(&mut file).take(room as u64).read_to_end(&mut bytes)?;
        }
        Ok(bytes)
    };
    File::open(path).and_then(read).map_err(|error| Error::new(format!("Cannot read {}: {error}.", path.display())))
}

/// Reads the scene, link, page or file that the argument names, but not yet its data.
fn open(path: &Path) -> Result<(Experiment, Data), Error> {
    let text = path.to_string_lossy();
    if let Some(name) = text.strip_prefix("scene:").filter(|_| !path.exists()) {
        let advice = suggestion(name, SCENES.iter().map(|scene| scene.name));
        let scene = SCENES.iter().find(|scene| scene.name == name);
        return Ok((
            scene.ok_or_else(|| Error::new(format!("Unknown scene {}.{advice}", quote(name))))?.experiment(),
            Data::OnlyIfGiven,
        ));
    }
    if is_link(path) {
        return Ok((Experiment::read_link(&text)?, Data::OnlyIfGiven));
    }
    let bytes = bytes(path, |head| if saved::is_page(head) { saved::MOST_BYTES } else { experiment::MOST_BYTES })?;
    let read = if saved::is_page(&bytes) {
        saved::read(&bytes).map(|(read, data)| (read, data.map_or(Data::OnlyIfGiven, Data::Inside)))
    } else {
        Experiment::read_file(&bytes).map(|read| (read, Data::BesideIt))
    };
    read.map_err(|error| error.within(text))
}

/// Whether the argument looks like a link, and is not the name of a file.
fn is_link(path: &Path) -> bool {
    let text = path.to_string_lossy();
    (text.contains('#') || text.contains("%23") || text.contains("://") || text.starts_with("v1.r")) && !path.exists()
}

/// An experiment, with the files that it was read from.
pub struct Input {
    pub experiment: Experiment,
    pub paths: Vec<PathBuf>,
}

/// Reads the experiment, then its data.
pub fn read(Source { experiment: path, data }: &Source) -> Result<Input, Error> {
    let ((experiment, whereabouts), mut paths) = (open(path)?, vec![path.clone()]);
    let data_file = |name: &str| {
        let path = match (data, whereabouts) {
            (Some(given), _) => given.clone(),
            (None, Data::BesideIt) => path.with_file_name(name),
            (None, Data::Inside(inside)) => return Ok(inside),
            (None, Data::OnlyIfGiven) => {
                let message = format!("This link runs on the data file {}. Give it with --data FILE.", quote(name));
                return Err(Error::new(message));
            }
        };
        paths.push(path.clone());
        bytes(&path, |_| dataset::MOST_BYTES)
    };
    let experiment = experiment.loaded(data_file)?;
    if data.is_some() && experiment.problem.values.get(&source::FILE).is_none() {
        return Err(Error::new("--data was given, but the experiment names no data file."));
    }
    Ok(Input { experiment, paths: paths.iter().filter_map(|path| path.canonicalize().ok()).collect() })
}

/// A result file that is known to be writable.
pub struct Output(PathBuf);

/// Checks the places of results before any work is done, so that none is lost to a mistyped folder.
pub fn reserve<const N: usize>(paths: [&Option<PathBuf>; N], inputs: &[PathBuf]) -> Result<[Option<Output>; N], Error> {
    let outputs =
        paths.map(|path| path.as_ref().map(|path| Output(path.canonicalize().unwrap_or_else(|_| path.clone()))));
    for (index, output) in outputs.iter().flatten().enumerate().filter(|(_, output)| !output.is_device()) {
        if output.0.is_dir() {
            return Err(output.failure("it is a folder"));
        }
        if inputs.contains(&output.0) {
            return Err(output.failure("the experiment is read from it"));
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

    /// Whether it is a pipe or a device, which must be written to and not replaced.
    fn is_device(&self) -> bool {
        self.0.metadata().is_ok_and(|kind| !kind.is_file() && !kind.is_dir())
    }

    fn draft(&self) -> Result<NamedTempFile, Error> {
        let folder = self.0.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        // `File::create_new` gives the usual permissions, where a temporary file would be private to its owner.
        tempfile::Builder::new()
            .make_in(folder, |path| File::create_new(path))
            .map_err(|error| self.failure(error.kind()))
    }

    /// Writes beside the target and renames, so that a half-written file never replaces a good one.
    pub fn write(&self, bytes: &[u8]) -> Result<(), Error> {
        if self.is_device() {
            return match std::fs::write(&self.0, bytes) {
                Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(self.failure(error)),
                // A program such as `head` closed the pipe early, which is no error.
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
