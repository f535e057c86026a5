//! End-to-end tests of `report`. They share one binary, because linking is slow.

mod harness;
mod reference;
mod saved;
