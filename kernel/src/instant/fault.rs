//! Errors raised by our own functions, on their way through Rhai.

use std::fmt;
use std::ops::Range;

use rhai::{Dynamic, EvalAltResult, Position};
use subshift::ErrorKind;

pub(super) const INTERRUPTED: &str = "Interrupted";

pub(super) const FLOOR: &str = "`/` is exact, and floor(x) rounds down to an integer";

pub(super) type Outcome<T> = Result<T, Fault>;

#[derive(Clone, Debug)]
pub(super) struct Fault {
    pub(super) name: &'static str,
    pub(super) message: String,
    pub(super) hint: Option<String>,
    /// A string that was being read, and its bytes at fault.
    pub(super) within: Option<Box<(String, Range<usize>)>>,
}

impl Fault {
    pub(super) fn new(name: &'static str, message: impl Into<String>) -> Self {
        Self { name, message: message.into(), hint: None, within: None }
    }

    pub(super) fn input(message: impl Into<String>) -> Self {
        Self::new("Error", message)
    }

    pub(super) fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.hint = Some(hint.into());
        self
    }

    /// An error of the core about `text`.
    pub(super) fn reading(text: &str, error: subshift::Error) -> Self {
        let within = error.span().map(|span| Box::new((text.into(), span)));
        let fault = Self { within, ..error.into() };
        match text.contains("${") {
            true => fault.with_hint("${…} is filled in only in text between `backticks`"),
            false => fault,
        }
    }

    /// An interrupt becomes the one error that `try` cannot catch.
    pub(super) fn at(self, position: Position) -> Box<EvalAltResult> {
        Box::new(match self.name {
            INTERRUPTED => EvalAltResult::ErrorTerminated(Dynamic::UNIT, position),
            _ => EvalAltResult::ErrorRuntime(Dynamic::from(self), position),
        })
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl From<subshift::Error> for Fault {
    fn from(error: subshift::Error) -> Self {
        let name = match error.kind() {
            ErrorKind::NotApplicable => "Not applicable",
            ErrorKind::OverBudget => "Over budget",
            ErrorKind::Cancelled => INTERRUPTED,
            ErrorKind::Bug => "Bug",
            _ => "Error",
        };
        Self { hint: error.hint().map(String::from), ..Self::new(name, error.message()) }
    }
}

impl From<subshift_report::Error> for Fault {
    fn from(error: subshift_report::Error) -> Self {
        Self::new(if error.is_cancelled() { INTERRUPTED } else { "Error" }, error.to_string())
    }
}
