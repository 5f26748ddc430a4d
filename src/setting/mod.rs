//! Settings as data. A [`Key`] says what a setting is called, what it means and what it may hold. Controls, files,
//! links and messages all read that one description, so their limits cannot differ.

mod choice;
mod key;
mod value;
mod values;

pub use self::choice::Choice;
pub(crate) use self::choice::choice;
pub use self::key::{Conflict, FARTHEST, Key, Kind, MOST_EXACT, Number};
pub use self::value::Value;
pub use self::values::Values;
