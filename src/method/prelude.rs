//! What nearly every recipe uses.

pub(crate) use super::Method;
pub use super::descriptor::{Built, Descriptor, Dial, Family, Line, Standing};
pub use super::keys::*;
pub use super::part::*;
pub(super) use super::search;
pub use super::search::Search;
pub use super::setup::Setup;
pub use crate::math::vector::{add_scaled, copy, distance, dot, norm, scale, set_offset};
pub use crate::oracle::{Act, Drawn, Halt, Oracle, Size};
pub use crate::setting::{Key, Kind};
