//! End-to-end tests of `report`. They share one binary, because linking is slow.

mod documents;
mod harness;
mod limits;
mod manifests;
mod reference;
mod saved;
mod search;
mod show;
mod stored;
