//! Exact computations for symbolic substitutions such as `a -> ab, b -> a`.
//!
//! Start from [`Substitution`]. Anything that can run long takes a [`Budget`].

mod budget;
mod error;
#[cfg(test)]
mod testing;

pub mod algebra;
pub mod language;
pub mod spectrum;
pub mod substitution;
pub mod topology;
pub mod view;

pub use budget::Budget;
pub use error::{Error, ErrorKind, Result};
pub use num_bigint::{BigInt, BigUint};
pub use substitution::{Substitution, Word};
