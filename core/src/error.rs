//! The one error type: a cause, and where known a place and a hint.

use std::fmt;
use std::ops::Range;

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why no answer came.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is malformed, ambiguous or past a fixed limit.
    Input,
    /// A hypothesis fails, such as primitivity.
    NotApplicable,
    /// The work would pass its [`Budget`](crate::Budget).
    OverBudget,
    /// The budget was cancelled.
    Cancelled,
    /// Two methods that must agree did not: a fault in Subshift.
    Bug,
}

/// A failure, worded for the person who typed the input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    hint: Option<String>,
    span: Option<Range<usize>>,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), hint: None, span: None }
    }

    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    pub(crate) fn not_applicable(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::NotApplicable, message)
    }

    pub(crate) fn bug(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Bug, message)
            .with_hint("this is a bug in Subshift: please report it with the rule")
    }

    pub(crate) fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.hint = Some(hint.into());
        self
    }

    pub(crate) fn with_span(mut self, span: Range<usize>) -> Self {
        self.span = Some(span);
        self
    }

    /// What kind of failure this is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The cause, as one clause without a final full stop.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What to do about it.
    pub fn hint(&self) -> Option<&str> {
        self.hint.as_deref()
    }

    /// The bytes of the input text that are at fault.
    pub fn span(&self) -> Option<Range<usize>> {
        self.span.clone()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        self.hint.as_ref().map_or(Ok(()), |hint| write!(f, " ({hint})"))
    }
}

impl std::error::Error for Error {}

/// For work that goes on when one part of it is too large.
pub(crate) trait WithinBudget<T> {
    /// Keeps passing the budget as an inner error, and lets any other failure out.
    fn within_budget(self) -> Result<Result<T>>;
}

impl<T> WithinBudget<T> for Result<T> {
    fn within_budget(self) -> Result<Result<T>> {
        match self {
            Err(error) if error.kind != ErrorKind::OverBudget => Err(error),
            outcome => Ok(outcome),
        }
    }
}
