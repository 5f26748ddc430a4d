//! Writing results, without harm to what was there.

use std::fs::{File, OpenOptions};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::interrupt;
use crate::error::Error;

/// As many symbolic links as Linux follows.
const MOST_LINKS: usize = 40;

/// A place for results that is known to be writable.
pub struct Output {
    /// As the user wrote it.
    name: PathBuf,
    target: Target,
}

#[derive(PartialEq)]
enum Target {
    /// The command's own standard output, under any name. Opened again, it would be overwritten by the printed table.
    Stdout,
    /// A pipe, a device, or a file that the shell has opened. It is added to.
    Stream,
    /// A file, by its one true path. It is replaced.
    File(PathBuf),
}

/// Checks the places of results before any work is done, so that none is lost to a mistyped folder.
pub fn reserve<const N: usize>(names: [&Option<PathBuf>; N], inputs: &[PathBuf]) -> Result<[Option<Output>; N], Error> {
    let mut outputs = [const { None::<Output> }; N];
    for (index, name) in names.into_iter().enumerate() {
        let Some(name) = name else { continue };
        let output = Output { name: name.clone(), target: Target::of(name).map_err(|error| failure(name, error))? };
        if name.canonicalize().is_ok_and(|path| path.is_file() && inputs.contains(&path)) {
            return Err(failure(name, "the experiment is read from it"));
        }
        if let Target::File(path) = &output.target {
            if outputs.iter().flatten().any(|earlier| earlier.target == output.target) {
                return Err(failure(name, "two flags name this one file"));
            }
            interrupt::deferred(|| draft(path).map(drop)).map_err(|error| failure(name, error))?;
        }
        outputs[index] = Some(output);
    }
    Ok(outputs)
}

/// Writes to standard output.
pub fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut stdout = BufWriter::new(io::stdout().lock());
    allow_closed_pipe(write(&mut stdout).and_then(|()| stdout.flush()))
}

/// A program such as `head` may close the pipe early, which is no error.
fn allow_closed_pipe(written: io::Result<()>) -> io::Result<()> {
    written.or_else(|error| if error.kind() == ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
}

fn failure(name: &Path, cause: impl std::fmt::Display) -> Error {
    Error::new(format!("Cannot write {}: {cause}.", name.display()))
}

impl Target {
    /// Follows links one at a time, since `canonicalize` would see through `/dev/fd/3` to the file behind it, and fails
    /// on a link to a file that is yet to be made.
    fn of(name: &Path) -> io::Result<Self> {
        if name.is_dir() || name.to_string_lossy().ends_with(std::path::is_separator) {
            return Err(io::Error::other("it is a folder"));
        }
        if is_stdout(name) {
            return Ok(Self::Stdout);
        }
        if name.metadata().is_ok_and(|metadata| !metadata.is_file()) {
            return Ok(Self::Stream);
        }
        let (mut path, descriptors) = (std::path::absolute(name)?, Path::new("/dev/fd").canonicalize().ok());
        for _ in 0..MOST_LINKS {
            let folder = path.parent().unwrap_or(&path).canonicalize()?;
            if descriptors.as_ref() == Some(&folder) {
                return path.metadata().map(|_| Self::Stream);
            }
            match path.read_link() {
                Ok(link) => path = folder.join(link),
                Err(_) => return Ok(Self::File(folder.join(path.file_name().unwrap_or_default()))),
            }
        }
        Err(io::Error::other("its links go round in a circle"))
    }
}

/// Opening the path to compare it would wait for ever on a named pipe, so this goes by its inode.
#[cfg(unix)]
fn is_stdout(path: &Path) -> bool {
    use std::os::fd::AsFd;
    use std::os::unix::fs::MetadataExt;
    let stdout = io::stdout().as_fd().try_clone_to_owned().and_then(|handle| File::from(handle).metadata());
    matches!((stdout, path.metadata()), (Ok(a), Ok(b)) if (a.dev(), a.ino()) == (b.dev(), b.ino()))
}

#[cfg(not(unix))]
fn is_stdout(_: &Path) -> bool {
    false
}

/// An empty file beside `path`, fit to take its place. A rename ignores the old file's permissions, so they are checked here.
fn draft(path: &Path) -> io::Result<NamedTempFile> {
    let permissions = path.metadata().ok().map(|metadata| metadata.permissions());
    if let Some(permissions) = &permissions {
        if permissions.readonly() {
            return Err(io::Error::other("it is read-only"));
        }
        OpenOptions::new().write(true).open(path)?;
    }
    // `File::create_new` gives the usual permissions, where a temporary file would be private to its owner.
    let draft = tempfile::Builder::new().make_in(path.parent().unwrap_or(path), |path| File::create_new(path))?;
    if let Some(permissions) = permissions {
        draft.as_file().set_permissions(permissions)?;
    }
    Ok(draft)
}

impl Output {
    /// A file is written beside its target and renamed, so that a half-written one never replaces a good one.
    pub fn write(&self, bytes: &[u8]) -> Result<(), Error> {
        let written = match &self.target {
            Target::Stdout => print(|stdout| stdout.write_all(bytes)),
            Target::Stream => allow_closed_pipe(
                OpenOptions::new().append(true).open(&self.name).and_then(|mut stream| stream.write_all(bytes)),
            ),
            Target::File(path) => interrupt::deferred(|| {
                let mut draft = draft(path)?;
                draft.write_all(bytes)?;
                draft.persist(path).map(drop).map_err(|error| error.error)
            }),
        };
        written.map_err(|error| failure(&self.name, error))
    }
}
