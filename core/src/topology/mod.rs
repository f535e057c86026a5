//! The complexes of a tiling space, its cohomology, and what tells two tiling spaces apart.

mod anderson_putnam;
mod barge_diamond;
mod cohomology;
mod comparison;
mod cycles;
mod renaming;

#[cfg(test)]
mod tests;

pub use anderson_putnam::AndersonPutnam;
pub use barge_diamond::BargeDiamond;
pub(crate) use cohomology::Working;
pub use cohomology::{Cohomology, Method, Presentation};
pub(crate) use comparison::Invariants;
pub use comparison::{Comparison, Verdict};
