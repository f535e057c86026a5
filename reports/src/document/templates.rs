//! The Handlebars templates: the two that are built in, and the user's own.

use std::path::PathBuf;
use std::sync::Arc;

use handlebars::{Context, Handlebars, RenderErrorReason};
use serde_json::Value;

use crate::Result;
use crate::error::{Fault, Place};
use crate::input::Source;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Latex,
    Html,
}

impl Language {
    pub(crate) const ALL: [Self; 2] = [Self::Latex, Self::Html];

    /// Its key among a manifest's templates.
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Latex => "latex",
            Self::Html => "html",
        }
    }

    /// The file name and the text of its built-in template.
    pub(crate) fn built_in(self) -> (&'static str, &'static str) {
        match self {
            Self::Latex => ("report.tex.hbs", include_str!("../../templates/report.tex.hbs")),
            Self::Html => ("report.html.hbs", include_str!("../../templates/report.html.hbs")),
        }
    }
}

/// A template that is known to parse.
#[derive(Clone, Debug)]
pub(crate) struct Template {
    pub(super) language: Language,
    /// Where the user's own template is, and so the files that it may include.
    pub(super) folder: Option<PathBuf>,
    source: Arc<Source>,
    compiled: handlebars::Template,
}

const BRACES_HINT: &str =
    r"where a brace of LaTeX meets a variable, part them like this: \section{ {{~name~}} }";

impl Template {
    pub(super) fn built_in(language: Language) -> Result<Self> {
        let (name, text) = language.built_in();
        // A checkout on Windows may have changed the line ends.
        Self::new(language, Source::new(name, 1, text.replace('\r', "")), None)
    }

    pub(crate) fn new(
        language: Language,
        source: Arc<Source>,
        folder: Option<PathBuf>,
    ) -> Result<Self> {
        let compiled = handlebars::Template::compile(source.text()).map_err(|error| {
            let reason = error.reason().to_string();
            let cause =
                format!("this template is malformed: {}", reason.lines().next().unwrap_or(""));
            let (line, column) = error.pos().unwrap_or((1, 1));
            Fault::new(cause).at(place(&source, line, column)).with_hint(BRACES_HINT)
        })?;
        Ok(Self { language, folder, source, compiled })
    }

    pub(super) fn render(&self, variables: Value) -> Result<String> {
        let mut registry = Handlebars::new();
        registry.set_strict_mode(true);
        registry.set_prevent_indent(true);
        registry.register_escape_fn(handlebars::no_escape);
        registry.register_template("report", self.compiled.clone());
        Ok(registry.render_with_context("report", &Context::from(variables)).map_err(|error| {
            let cause = match error.reason() {
                RenderErrorReason::MissingVariable(Some(name)) => {
                    format!("there is no variable `{name}` here")
                }
                reason => format!("this template fails: {reason}"),
            };
            let (line, column) = (error.line_no.unwrap_or(1), error.column_no.unwrap_or(1));
            Fault::new(cause)
                .at(place(&self.source, line, column))
                .with_hint("the templates that `report templates` writes out list every variable")
        })?)
    }
}

fn place(source: &Source, line: usize, column: usize) -> Place {
    let text = source.text();
    let start: usize = text.split_inclusive('\n').take(line.saturating_sub(1)).map(str::len).sum();
    let indent: usize =
        text[start..].chars().take(column.saturating_sub(1)).map(char::len_utf8).sum();
    source.place(start + indent..start + indent)
}
