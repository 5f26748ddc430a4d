//! Picks the reader for a file.

use serde::{Deserialize, Serialize};

use super::builder::Builder;
use super::table::Dataset;
use super::{delimited, libsvm};
use crate::math::hash::Hash;
use crate::text;

pub const MOST_BYTES: usize = 100_000_000;

/// Why a file cannot be read. Its columns are given if they are known, so that another label can be offered.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fault {
    pub message: String,
    pub columns: Vec<String>,
}

impl From<String> for Fault {
    fn from(message: String) -> Self {
        Self { message, columns: Vec::new() }
    }
}

pub fn hash_of(bytes: &[u8]) -> String {
    format!("{:016x}", Hash::new().bytes(bytes).finish())
}

impl Dataset {
    pub fn check_size(bytes: usize) -> Result<(), String> {
        if bytes > MOST_BYTES {
            Err(format!("a data file may have at most {} MB.", MOST_BYTES / 1_000_000))
        } else {
            Ok(())
        }
    }

    /// Reads a CSV, TSV or LIBSVM file, showing `progress` the share that is done.
    pub async fn read(bytes: &[u8], label: Option<&str>, progress: &mut dyn FnMut(f64)) -> Result<Self, Fault> {
        Self::check_size(bytes.len())?;
        let text = match bytes {
            [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
                Err("it is a spreadsheet's own format, or an archive. Save it as CSV.")
            }
            [0x1f, 0x8b, ..] | [b'B', b'Z', b'h', _, 0x31, ..] | [0xfd, b'7', b'z', ..] => {
                Err("it is compressed. Unpack it first.")
            }
            _ => text::decode(bytes).ok_or("it is not a text file. Save it as CSV, TSV or LIBSVM, in UTF-8."),
        };
        let decoded = text.map_err(String::from)?;
        let (text, mut builder) = (text::tidy(&decoded), Builder::default());
        let read = match (libsvm::is_libsvm(&text), label) {
            (true, Some(_)) => {
                Err("a LIBSVM file has its label first and no named columns, so leave `label` out.".into())
            }
            (true, None) => libsvm::read(&text, &mut builder, progress).await,
            (false, _) => delimited::read(&text, label, &mut builder, progress).await,
        };
        builder.data.hash = hash_of(bytes);
        let columns = builder.data.columns.clone();
        read.and_then(|()| builder.finish()).map_err(|message| Fault { message, columns })
    }
}
