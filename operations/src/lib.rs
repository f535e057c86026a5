//! Everything that a notebook cell or a Python program can ask of Subshift, in one table.
//!
//! This crate knows neither Rhai nor Python. Each binding turns its own values into [`Value`]s and
//! loops over [`functions::all`]. Only the bindings use this crate, so it may change freely.

pub mod arithmetic;
mod context;
mod enumeration;
pub mod equality;
mod fault;
mod from_value;
mod function;
pub mod functions;
pub mod help;
mod into_value;
mod kind;
mod options;
pub mod order;
mod progress;
mod python_example;
pub mod recipe;
pub mod sequence;
pub mod show;
mod table;
mod value;
pub mod write;

pub use context::{Bundle, Context, FrontEnd};
pub use fault::{Cause, FLOOR, Fault, Outcome};
pub use function::{Function, Overloads, Parameter};
pub use kind::Kind;
pub use progress::Progress;
pub use python_example::python_name;
pub use value::{Call, Object, Origin, Value};
