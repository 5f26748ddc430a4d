//! Vectors, random numbers, eigenvalues, statistics and notation. Everything here gives the same bits on
//! every platform.

pub mod binomial;
pub mod eigen;
pub mod expression;
pub mod hash;
pub mod interval;
pub mod notation;
pub mod number;
pub mod pace;
pub mod random;
pub mod sparse;
pub mod stats;
pub mod text;
pub mod vector;
