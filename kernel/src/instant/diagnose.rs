//! Rhai's errors, reworded for people who are not programmers and placed in the cell.

use std::ops::Range;

use rhai::{AST, EvalAltResult as Raised, LexError, ParseErrorType, Position};
use subshift::substitution::catalogue;

use super::fault::{FLOOR, Fault};
use super::rule_line::ARROWS;
use super::script::Script;
use super::{functions, help};
use crate::excerpt::excerpt;
use crate::protocol::Failure;

/// What is known about the cell that failed.
pub(super) struct Scene<'a> {
    pub(super) script: &'a Script<'a>,
    /// The cell's own functions, if it compiled. Positions in others refer to earlier cells.
    pub(super) compiled: Option<&'a AST>,
    pub(super) variables: Vec<String>,
    pub(super) user_functions: Vec<String>,
}

/// A failure that shows `fault` under the bytes `place` of the cell.
pub(super) fn failure(cell: &str, fault: Fault, place: Option<Range<usize>>) -> Failure {
    let mut failure = Failure::new(fault.name, fault.message);
    let from = place.as_ref().map_or(0, |place| place.start);
    failure.details = match (fault.within.map(|within| *within), place) {
        (Some((text, span)), _) => match cell[from..].find(&text) {
            Some(at) => excerpt(cell, from + at + span.start..from + at + span.end, ""),
            None => excerpt(&text, span, "(in the text that was passed)"),
        },
        (None, Some(place)) => excerpt(cell, place, ""),
        (None, None) => Vec::new(),
    };
    fault.hint.into_iter().fold(failure, Failure::with_hint)
}

impl Scene<'_> {
    pub(super) fn explain(&self, mut error: Raised) -> Failure {
        let mut position = error.position();
        let mut in_this_cell = true;
        let mut in_function = false;
        while let Raised::ErrorInFunctionCall(name, _, inner, _) = error {
            // Native functions such as `map` only pass on the errors of the closures they call.
            if self.user_functions.contains(&name) {
                let mut own = self.compiled.into_iter().flat_map(AST::iter_functions);
                in_this_cell = own.any(|function| function.name == name);
                in_function = true;
            }
            error = *inner;
            if in_this_cell && !error.position().is_none() {
                position = error.position();
            }
        }
        if matches!(error, Raised::ErrorTerminated(..)) {
            return Failure::interrupted();
        }
        let place = self.script.place(position);
        let typed = place.as_ref().map_or("", |place| &self.script.cell[place.start..]);
        let fault = self.reword(error, typed, in_function);
        failure(self.script.cell, fault, place)
    }

    /// `typed` is the cell from the place of the error on.
    fn reword(&self, mut error: Raised, typed: &str, in_function: bool) -> Fault {
        error.set_position(Position::NONE);
        match error {
            Raised::ErrorRuntime(value, _) => {
                let thrown = value.to_string();
                value.try_cast().unwrap_or_else(|| Fault::input(thrown))
            }
            Raised::ErrorParsing(error, _) => syntax(&error, typed),
            Raised::ErrorVariableNotFound(name, _) => {
                self.unknown_variable(&name, typed, in_function)
            }
            Raised::ErrorFunctionNotFound(call, _) => self.unknown_function(&call),
            Raised::ErrorDotExpr(message, _) if message.starts_with("Unknown property") => {
                let name = message.split('\'').nth(1).unwrap_or_default();
                let fault = Fault::input(format!("this value has no field `{name}`"));
                match catalogue::closest(name, functions::names()) {
                    Some(known) => fault.with_hint(format!("functions take brackets: {known}()")),
                    None => fault,
                }
            }
            Raised::ErrorFor(_) => Fault::input("`for` needs a list, a range or a text").with_hint(
                "results give lists through functions such as words(), letters() and values()",
            ),
            Raised::ErrorIndexingType(types, _) => Fault::input(format!(
                "this value takes no such index: {}",
                types.replace("i64", "integer")
            )),
            Raised::ErrorMismatchDataType(wanted, found, _) => {
                let (wanted, found) = (plain_type(&wanted), plain_type(&found));
                let fault = Fault::input(format!("expected {wanted}, not {found}"));
                if found == "algebraic" { fault.with_hint(FLOOR) } else { fault }
            }
            Raised::ErrorStackOverflow(_) => Fault::input("functions call each other too deeply"),
            other => Fault::input(other.to_string()),
        }
    }

    fn unknown_variable(&self, name: &str, typed: &str, in_function: bool) -> Fault {
        let fault = Fault::input(format!("nothing is called `{name}`"));
        let phrase = typed.split(['\n', '.', ',', ')', ';', ']']).next().unwrap_or(name).trim();
        let variables = self.variables.iter().map(String::as_str);
        let hint = if in_function && self.variables.iter().any(|known| known == name) {
            format!("a function sees only its arguments, so pass `{name}` to it")
        } else if let Ok(entry) = catalogue::find(phrase).or_else(|_| catalogue::find(name)) {
            format!("for the catalogue's rule, write rule(\"{}\")", entry.name())
        } else if self.script.cell.contains(&format!("help({name})")) {
            format!("write help(\"{name}\")")
        } else if functions::names().any(|known| known == name) {
            format!("functions take brackets: {name}()")
        } else if let Some(known) = catalogue::closest(name, variables) {
            format!("did you mean `{known}`?")
        } else {
            return fault;
        };
        fault.with_hint(hint)
    }

    /// Rhai gives `call` as `name (type, type)`.
    fn unknown_function(&self, call: &str) -> Fault {
        let Some((name, types)) = call.split_once(" (") else { return Fault::input(call) };
        let types: Vec<&str> = types.trim_end_matches(')').split(", ").map(plain_type).collect();
        if !name.starts_with(char::is_alphabetic) {
            let fault = Fault::input(format!("`{name}` does not apply to {}", types.join(" and ")));
            return if types.contains(&"algebraic") { fault.with_hint(FLOOR) } else { fault };
        }
        let ours = functions::names().any(|known| known == name);
        if ours || self.user_functions.iter().any(|known| known == name) {
            let fault = Fault::input(format!("`{name}` does not take ({})", types.join(", ")));
            return if ours { fault.with_hint(functions::usage(name)) } else { fault };
        }
        let fault = Fault::input(format!("no function `{name}` takes ({})", types.join(", ")));
        if self.variables.iter().any(|known| known == name) {
            let hint =
                format!("write {name}.apply(word) for a rule, or {name}.call(x) for a closure");
            return fault.with_hint(hint);
        }
        let mut known: Vec<&str> = functions::names().collect();
        known.extend(self.user_functions.iter().map(String::as_str));
        fault.with_hint(help::suggestion(name, known))
    }
}

fn syntax(error: &ParseErrorType, typed: &str) -> Fault {
    let fault = Fault::new("Syntax error", error.to_string());
    let line = typed.lines().next().unwrap_or_default();
    match error {
        _ if ARROWS.iter().any(|arrow| line.starts_with(arrow)) => {
            Fault::new("Syntax error", "a rule cannot stand here")
                .with_hint("give it a line of its own, or quote it: rule(\"a -> ab, b -> a\")")
        }
        _ if line.starts_with('#') => fault.with_hint("comments start with //"),
        ParseErrorType::BadInput(LexError::MalformedChar(_)) => {
            fault.with_hint("text goes in double quotes")
        }
        ParseErrorType::BadInput(LexError::MalformedEscapeSequence(_)) => {
            fault.with_hint("put text with backslashes in `backticks`")
        }
        ParseErrorType::Reserved(_) => fault.with_hint("choose another name"),
        _ => fault,
    }
}

/// Our name for a type that Rhai names as Rust does.
pub(super) fn plain_type(name: &str) -> &str {
    match name {
        "i64" => "integer",
        "f64" => "decimal",
        "array" => "list",
        "()" | "(" => "nothing",
        _ if name.contains("Range") => "range",
        _ if name.contains("Algebraic") => "algebraic",
        _ if name.contains("String") || name == "string" => "text",
        _ => name,
    }
}
