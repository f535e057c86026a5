//! Jupyter's messaging protocol, for any language that implements [`Interpreter`].
//!
//! The sockets live on the main thread, so that heartbeats and interrupts are answered while a
//! cell runs. The interpreter has a thread of its own and takes shell requests in order.

mod history;
mod output;
mod shell;
mod sockets;
mod wire;

use std::collections::BTreeMap;
use std::ops::Range;

use serde::{Deserialize, Serialize};

pub(crate) use output::{Output, Stream};
pub(crate) use sockets::serve;

/// One result in each of its media types. Binary types are in base 64.
pub(crate) type Bundle = BTreeMap<String, String>;

/// Why a cell did not finish.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Failure {
    pub(crate) name: String,
    pub(crate) message: String,
    /// The lines shown under the message: the place in the cell, and hints.
    pub(crate) details: Vec<String>,
}

impl Failure {
    pub(crate) fn new(name: &str, message: impl Into<String>) -> Self {
        Self { name: name.into(), message: message.into(), details: Vec::new() }
    }

    pub(crate) fn interrupted() -> Self {
        Self::new("Interrupted", "the cell was stopped")
    }

    pub(crate) fn with_hint(mut self, hint: impl AsRef<str>) -> Self {
        self.details.push(format!("hint: {}", hint.as_ref()));
        self
    }
}

/// Candidates to put in place of some bytes of the code.
#[derive(Debug, Default, Deserialize, Serialize)]
pub(crate) struct Completions {
    pub(crate) matches: Vec<String>,
    pub(crate) replaces: Range<usize>,
}

/// Whether a console should run the lines typed so far.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Completeness {
    Complete,
    Incomplete,
    Invalid,
}

/// A language behind the protocol. Cursors are byte offsets on character boundaries.
pub(crate) trait Interpreter {
    /// The content of `kernel_info_reply`, without its status and protocol version.
    fn info() -> serde_json::Value;

    /// Runs a cell, and returns the value of its last line if it has one to show.
    fn execute(&mut self, code: &str, output: &Output) -> Result<Option<Bundle>, Failure>;

    fn complete(&mut self, code: &str, cursor: usize) -> Completions;

    fn inspect(&mut self, code: &str, cursor: usize) -> Option<Bundle>;

    fn is_complete(&mut self, code: &str) -> Completeness;
}
