//! What nearly every recipe uses.

pub use crate::method::card::{Group, Standing};
pub use crate::method::descriptor::Descriptor;
pub use crate::method::part::*;
pub use crate::method::prelude::*;
pub use crate::method::search::{self, Search, SearchKind};
