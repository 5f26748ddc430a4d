//! What nearly every part and search uses.

pub use super::card::Line;
pub use super::dial::*;
pub use super::keys::*;
pub use super::setup::Setup;
pub use super::step::{Built, Method};
pub use crate::math::vector::{add_scaled, copy, distance, dot, norm, scale, set_offset};
pub use crate::oracle::{Act, Drawn, Halt, Oracle, Size};
pub use crate::setting::{Choice, Key, Kind};
