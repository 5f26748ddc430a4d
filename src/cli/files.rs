//! Reading experiments and writing results.

use std::fs::File;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::arguments::Outputs;
use crate::experiment::{Experiment, MOST_BYTES};

/// Reads a file, or a link if there is no such file and the argument looks like one.
pub fn read(source: &Path) -> Result<Experiment, String> {
    let text = source.to_string_lossy();
    let is_link = text.contains('#') || text.contains("://") || text.starts_with("v1.r");
    if is_link && !source.exists() {
        return Experiment::from_link(&text).map_err(|error| error.to_string());
    }
    let mut bytes = Vec::new();
    let read = File::open(source).and_then(|file| file.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes));
    read.map_err(|error| format!("Cannot read {text}: {error}."))?;
    Experiment::from_file(&bytes).map_err(|error| error.within(text).to_string())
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
