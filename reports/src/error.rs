//! Failures as data: any number of faults, each with its cause, place and hint.

use std::fmt;
use std::io;
use std::path::Path;

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Everything that is wrong with an input, or the one reason why some work stopped.
#[derive(Clone, Debug)]
pub struct Error {
    faults: Vec<Fault>,
    cancelled: bool,
}

/// One thing that is wrong.
#[derive(Clone, Debug)]
pub(crate) struct Fault {
    pub(crate) cause: String,
    pub(crate) hint: Option<String>,
    pub(crate) place: Option<Box<Place>>,
}

/// A position in a file or an argument, with the text around it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place {
    /// Empty for text that came from no file.
    pub(crate) file: String,
    pub(crate) line: usize,
    pub(crate) column: usize,
    pub(crate) excerpt: String,
    pub(crate) underline: String,
}

impl Fault {
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self { cause: cause.into(), hint: None, place: None }
    }

    pub(crate) fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.hint = Some(hint.into());
        self
    }

    pub(crate) fn at(mut self, place: Place) -> Self {
        self.place = Some(Box::new(place));
        self
    }
}

impl From<&subshift::Error> for Fault {
    fn from(error: &subshift::Error) -> Self {
        Self { cause: error.message().into(), hint: error.hint().map(String::from), place: None }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = self.place.as_ref().filter(|place| !place.file.is_empty()) {
            write!(f, "{}:{}:{}: ", harmless(&place.file), place.line, place.column)?;
        }
        f.write_str(&harmless(&self.cause))?;
        if let Some(place) = self.place.as_ref().filter(|place| !place.excerpt.is_empty()) {
            write!(f, "\n  | {}\n  | {}", harmless(&place.excerpt), place.underline)?;
        }
        self.hint.as_ref().map_or(Ok(()), |hint| write!(f, "\n  hint: {}", harmless(hint)))
    }
}

/// Messages quote the input, whose control characters must not reach a terminal.
pub(crate) fn harmless(text: &str) -> String {
    text.replace('\t', " ").replace(|c: char| c.is_control() && c != '\n', "\u{fffd}")
}

impl Error {
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Fault::new(cause).into()
    }

    /// `action` reads like "cannot write".
    pub(crate) fn io(action: &str, path: &Path, error: io::Error) -> Self {
        let reason = error.to_string();
        let reason = reason.split(" (os error").next().unwrap_or_default().to_lowercase();
        let fault = Fault::new(format!("{action} {}: {reason}", path.display()));
        match error.kind() {
            io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => {
                fault.with_hint("free some space, or write somewhere else")
            }
            _ => fault,
        }
        .into()
    }

    /// Sets the hint of the last fault.
    pub(crate) fn with_hint(mut self, hint: impl Into<String>) -> Self {
        if let Some(fault) = self.faults.last_mut() {
            fault.hint = Some(hint.into());
        }
        self
    }

    /// Fails with `faults` in the order of their places, unless there are none.
    pub(crate) fn unless_empty(mut faults: Vec<Fault>) -> Result<()> {
        faults.sort_by(|a, b| a.place.cmp(&b.place));
        faults.dedup_by(|a, b| a.place == b.place && a.cause == b.cause);
        if faults.is_empty() { Ok(()) } else { Err(Self { faults, cancelled: false }) }
    }

    /// A stop that needs no message.
    pub(crate) fn silent() -> Self {
        Self { faults: Vec::new(), cancelled: false }
    }

    /// Puts `context` and a comma before each cause.
    pub(crate) fn within(mut self, context: &str) -> Self {
        for fault in &mut self.faults {
            fault.cause = format!("{context}, {}", fault.cause);
        }
        self
    }

    pub(crate) fn and(mut self, other: Self) -> Self {
        self.faults.extend(other.faults);
        self
    }

    pub(crate) fn into_faults(self) -> Vec<Fault> {
        self.faults
    }

    /// Whether the work stopped only because its budget was cancelled.
    pub fn is_cancelled(&self) -> bool {
        self.cancelled
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        Self { faults: vec![fault], cancelled: false }
    }
}

impl From<subshift::Error> for Error {
    fn from(error: subshift::Error) -> Self {
        let cancelled = error.kind() == subshift::ErrorKind::Cancelled;
        Self { faults: vec![Fault::from(&error)], cancelled }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let faults: Vec<String> = self.faults.iter().map(Fault::to_string).collect();
        f.write_str(&faults.join("\n"))
    }
}

impl std::error::Error for Error {}

/// The candidate that `typed` is most likely a slip for.
pub(crate) fn nearest<'a>(
    typed: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    // Edit distance is quadratic, and nothing this long is a mistyped name.
    if typed.len() > 200 {
        return None;
    }
    let typed = typed.to_lowercase();
    let allowed = typed.chars().count().div_ceil(3).min(3);
    candidates
        .into_iter()
        .map(|known| (strsim::damerau_levenshtein(&typed, &known.to_lowercase()), known))
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, known)| known)
}

/// A hint for a word that is not among `known`: the likely one, or else all of them.
pub(crate) fn suggestion(typed: &str, known: &[&str]) -> String {
    match nearest(typed, known.iter().copied()) {
        Some(word) => format!("did you mean `{word}`?"),
        None => format!("the choices are {}", known.join(", ")),
    }
}
