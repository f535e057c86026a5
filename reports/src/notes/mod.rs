//! Markdown with mathematics, written safely as LaTeX and as HTML.

mod vocabulary;

pub(crate) use vocabulary::is_command;
