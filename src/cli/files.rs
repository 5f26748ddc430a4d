//! Reading experiments and writing results.

use std::fs::File;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::arguments::{Outputs, Source};
use crate::experiment::{Error, Experiment, MOST_BYTES};
use crate::problem::data;
use crate::setting::quote;

/// Stops one byte past the limit, for the reader to refuse.
fn bytes(path: &Path, limit: usize) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| file.take(limit as u64 + 1).read_to_end(&mut bytes));
    read.map(|_| bytes).map_err(|error| Error::new(format!("Cannot read {}: {error}.", path.display())))
}

/// Reads a file, or a link if there is no such file and the argument looks like one; then its data.
pub fn read(Source { experiment: path, data }: &Source) -> Result<Experiment, String> {
    let text = path.to_string_lossy();
    let is_link = (text.contains('#') || text.contains("://") || text.starts_with("v1.r")) && !path.exists();
    let experiment = match is_link {
        true => Experiment::read_link(&text),
        false => {
            bytes(path, MOST_BYTES).and_then(|bytes| Experiment::read_file(&bytes).map_err(|error| error.within(text)))
        }
    };
    let data_file = |name: &str| match data {
        Some(given) => bytes(given, data::MOST_BYTES),
        // A link is from someone else, and does not get to choose what is read.
        None if is_link => {
            Err(Error::new(format!("This link runs on the data file {}. Give it with --data FILE.", quote(name))))
        }
        None => bytes(&path.with_file_name(name), data::MOST_BYTES),
    };
    let experiment =
        experiment.and_then(|experiment| experiment.loaded(data_file)).map_err(|error| error.to_string())?;
    let is_unused = data.is_some() && experiment.problem.values.get(&data::FILE).is_none();
    if is_unused { Err("--data was given, but the experiment names no data file.".into()) } else { Ok(experiment) }
}

/// A result file that is known to be writable.
pub struct Output(PathBuf);

/// Checks the CSV's and the SVG's places before any work is done, so that none is lost to a mistyped folder.
pub fn reserve(outputs: &Outputs) -> Result<[Option<Output>; 2], String> {
    if outputs.csv.is_some() && outputs.csv == outputs.svg {
        return Err("--csv and --svg name the same file.".into());
    }
    let check = |path: &PathBuf| {
        let output = Output(path.canonicalize().unwrap_or_else(|_| path.clone()));
        match output.0.metadata() {
            Ok(kind) if kind.is_dir() => Err(output.failure("it is a folder")),
            _ if output.is_device() => Ok(output),
            _ => output.draft().map(drop).map(|()| output),
        }
    };
    Ok([outputs.csv.as_ref().map(check).transpose()?, outputs.svg.as_ref().map(check).transpose()?])
}

impl Output {
    fn failure(&self, cause: impl std::fmt::Display) -> String {
        format!("Cannot write {}: {cause}.", self.0.display())
    }

    /// Such as a pipe, which must be written to and not replaced.
    fn is_device(&self) -> bool {
        self.0.metadata().is_ok_and(|kind| !kind.is_file())
    }

    fn draft(&self) -> Result<NamedTempFile, String> {
        let folder = self.0.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        // An ordinary file, with ordinary permissions.
        tempfile::Builder::new()
            .make_in(folder, |path| File::create_new(path))
            .map_err(|error| self.failure(error.kind()))
    }

    /// Writes beside the target and renames, so that a half-written file never replaces a good one.
    pub fn write(&self, bytes: &[u8]) -> Result<(), String> {
        if self.is_device() {
            return std::fs::write(&self.0, bytes).map_err(|error| self.failure(error));
        }
        let mut draft = self.draft()?;
        draft.write_all(bytes).map_err(|error| self.failure(error))?;
        draft.persist(&self.0).map(drop).map_err(|error| self.failure(error.error))
    }
}
