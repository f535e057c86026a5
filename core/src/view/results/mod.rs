//! The view and the data of each result, and the sections of the sheet that gather them.

pub(super) mod balanced;
mod census;
pub(super) mod cohomology;
mod comparison;
pub(super) mod complexes;
mod group;
pub(super) mod language;
pub(super) mod matrix;
mod numbers;
mod rule;
pub(super) mod spectrum;
