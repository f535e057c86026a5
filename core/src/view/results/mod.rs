//! The view and the data of each result, and the sections of the sheet that gather them.

pub(super) mod balanced;
mod catalogue;
mod census;
pub(super) mod cohomology;
mod comparison;
pub(super) mod complexes;
mod group;
pub(super) mod language;
pub(super) mod matrix;
pub(super) mod notations;
mod numbers;
pub(super) mod points;
mod rule;
pub(super) mod spectrum;
