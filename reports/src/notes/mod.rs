//! Markdown with mathematics, written safely as LaTeX and as HTML.
//!
//! Nothing that the author typed is passed through. Prose is escaped, and formulas are parsed and
//! written again from a fixed vocabulary, so notes can only ever set type.

mod delimiters;
mod formula;
mod html;
mod latex;
mod markdown;
#[cfg(test)]
mod tests;
mod tokens;
mod vocabulary;

use std::ops::Range;

pub(crate) use latex::outline_text;
pub(crate) use tokens::Macros;
pub(crate) use vocabulary::is_command;

/// The packages and commands that the LaTeX of notes relies on, besides hyperref.
pub(crate) const LATEX_PREAMBLE: &str = include_str!("preamble.tex");

const MAX_BYTES: usize = 1 << 20;

/// Some notes in each form that documents need.
#[derive(Clone, Debug, Default)]
pub(crate) struct Notes {
    pub(crate) markdown: String,
    pub(crate) latex: String,
    pub(crate) html: String,
}

/// Something amiss at some bytes of the notes.
#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub(crate) gravity: Gravity,
    pub(crate) span: Range<usize>,
    pub(crate) cause: String,
    pub(crate) hint: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Gravity {
    Warning,
    /// Only LaTeX and PDF cannot be made.
    StopsLatex,
    Fault,
}

impl Problem {
    fn fault(span: Range<usize>, cause: impl Into<String>, hint: impl Into<String>) -> Self {
        Self { gravity: Gravity::Fault, span, cause: cause.into(), hint: hint.into() }
    }

    fn warning(span: Range<usize>, cause: &str, hint: &str) -> Self {
        Self { gravity: Gravity::Warning, ..Self::fault(span, cause, hint) }
    }

    fn unsettable(span: Range<usize>, character: char) -> Self {
        let shown = character.escape_debug();
        let cause = format!("pdflatex cannot set `{shown}` (U+{:04X})", u32::from(character));
        let hint = "write it another way, or build only --format html";
        Self { gravity: Gravity::StopsLatex, ..Self::fault(span, cause, hint) }
    }
}

/// The first place of each character of plain text that pdflatex cannot set.
pub(crate) fn unsettable(text: &str) -> Vec<Problem> {
    let mut seen = std::collections::HashSet::new();
    let characters = subshift::view::unsettable(text).into_iter().filter(|&(_, c)| seen.insert(c));
    characters.map(|(at, c)| Problem::unsettable(at..at + c.len_utf8(), c)).collect()
}

impl Notes {
    /// Reads `markdown`. Commands that it defines join `macros`, for later notes to use.
    pub(crate) fn parse(markdown: &str, macros: &mut Macros) -> (Self, Vec<Problem>) {
        if markdown.len() > MAX_BYTES {
            let cause = format!("these notes are longer than {} MB", MAX_BYTES >> 20);
            return (Self::default(), vec![Problem::fault(0..0, cause, "shorten them")]);
        }
        let (text, indents) = dedent(markdown);
        let (pieces, mut problems) = markdown::parse(&text, macros);
        let restore = |at: usize| at + indents[indents.partition_point(|it| it.0 <= at) - 1].1;
        for problem in &mut problems {
            problem.span = restore(problem.span.start)..restore(problem.span.end);
        }
        let (latex, html) = (latex::write(&pieces), html::write(&pieces));
        (Self { markdown: text.trim().into(), latex, html }, problems)
    }

    pub(crate) fn followed_by(&self, next: &Self) -> Self {
        let join = |first: &str, second: &str| format!("{first}\n\n{second}").trim().into();
        Self {
            markdown: join(&self.markdown, &next.markdown),
            latex: join(&self.latex, &next.latex),
            html: join(&self.html, &next.html),
        }
    }
}

/// Removes the indentation that a manifest gives to all lines, which Markdown would take for code.
///
/// With it comes the start of each line of the result, and how many bytes were removed before.
fn dedent(text: &str) -> (String, Vec<(usize, usize)>) {
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let common = text.lines().filter(|line| !line.trim().is_empty()).map(indent).min().unwrap_or(0);
    let (mut result, mut starts, mut removed) = (String::new(), vec![(0, 0)], 0);
    for line in text.split_inclusive('\n') {
        let cut = indent(line).min(common);
        removed += cut;
        starts.push((result.len(), removed));
        result.push_str(&line[cut..]);
    }
    (result, starts)
}
