//! The variables that a template sees. Each is already written in the template's language.

use serde_json::{Value, json};
use subshift::view::{Data, LATEX_PREAMBLE, STYLESHEET, escape_html, escape_latex};

use super::chapters::{Chapter, Written};
use super::{Document, Language};
use crate::notes::{self, Notes, outline_text};

/// The most characters of the title and of a name that fit side by side in a running head.
const SHORT_TITLE: usize = 58;
const SHORT_NAME: usize = 36;

impl Language {
    fn text(self, text: &str) -> String {
        match self {
            Self::Latex => escape_latex(text),
            Self::Html => escape_html(text),
        }
    }

    /// Text for the outline or the properties of a file.
    fn outline(self, text: &str) -> String {
        match self {
            Self::Latex => outline_text(text),
            Self::Html => self.text(text),
        }
    }

    fn short(self, text: &str, length: usize) -> String {
        match text.char_indices().nth(length) {
            Some((cut, _)) => {
                let cut = text[..cut].rfind(' ').filter(|&space| space > cut / 2).unwrap_or(cut);
                self.text(&format!("{} …", &text[..cut]))
            }
            None => self.text(text),
        }
    }

    fn notes(self, notes: &Notes) -> &str {
        match self {
            Self::Latex => &notes.latex,
            Self::Html => &notes.html,
        }
    }

    fn value(self, data: &Data) -> Value {
        match data {
            Data::Null => Value::Null,
            Data::Bool(value) => json!(value),
            // Past 64 bits a template's numbers would be rounded.
            Data::Integer(n) => i64::try_from(n).map_or_else(|_| json!(n.to_string()), Value::from),
            Data::Float(value) => json!(value),
            Data::String(text) => json!(self.text(text)),
            Data::List(items) => items.iter().map(|item| self.value(item)).collect(),
            Data::Object(entries) => {
                entries.iter().map(|(k, v)| (k.as_ref(), self.value(v))).collect()
            }
        }
    }
}

pub(super) fn variables(
    document: &Document,
    chapters: &[Chapter],
    overview: &Written,
    language: Language,
) -> Value {
    let has_own_template = document.templates.iter().any(|it| it.language == language);
    let entry = |(index, chapter): (usize, &Chapter)| {
        let sections = chapter.sections.iter().map(|part| {
            let body = part.body.in_language(language);
            json!({ "name": part.name, "title": language.text(part.title), "body": body })
        });
        let mut entry = json!({
            "number": index + 1,
            "id": chapter.id,
            "kind": chapter.entry.subject.kind(),
            "name": language.text(&chapter.heading),
            "short_name": language.short(&chapter.heading, SHORT_NAME),
            "outline_name": language.outline(&chapter.heading),
            "rule": chapter.rule.in_language(language),
            "notes": language.notes(&chapter.entry.notes),
            "data": if has_own_template { language.value(&chapter.data) } else { Value::Null },
        });
        entry["sections"] = sections.collect();
        entry
    };
    let preamble = match language {
        Language::Latex => {
            format!("{}\n{}", LATEX_PREAMBLE.trim_end(), notes::LATEX_PREAMBLE.trim_end())
        }
        Language::Html => STYLESHEET.trim_end().into(),
    };
    let mut variables = json!({
        "version": env!("CARGO_PKG_VERSION"),
        "paper": if document.is_letter_paper { "letter" } else { "a4" },
        "preamble": preamble,
        "title": language.text(&document.title),
        "short_title": language.short(&document.title, SHORT_TITLE),
        "outline_title": language.outline(&document.title),
        "authors": document.authors.iter().map(|it| language.text(it)).collect::<Vec<_>>(),
        "outline_authors": language.outline(&document.authors.join(", ")),
        "date": language.text(&document.date),
        "intro": language.notes(&document.intro),
        "overview": overview.in_language(language),
    });
    // The macro would copy these, and they are nearly all of the document.
    variables["entries"] = chapters.iter().enumerate().map(entry).collect();
    variables
}
