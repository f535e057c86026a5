//! Alphabets, words and substitutions, their notations, and the catalogue.

mod linear;
mod notation;
mod rule;
mod word;

pub use rule::Substitution;
pub use word::{Alphabet, Letter, Word};
