//! Data files: from bytes to labelled sparse rows. Any family of problems can be built on one.

mod builder;
mod delimited;
mod libsvm;
mod read;
pub mod source;
mod table;
#[cfg(test)]
pub mod tests;

pub use self::read::{Fault, MOST_BYTES, hash_of};
pub use self::table::{Dataset, real};
