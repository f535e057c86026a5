//! Computing each entry, and writing it in the forms that are wanted.

use std::collections::HashSet;

use rayon::prelude::*;
use subshift::Budget;
use subshift::view::{Data, Describe, Sheet, View};
use unicode_normalization::UnicodeNormalization;

use super::{Document, Entry, Format, Job, Language, Subject};
use crate::error::Fault;
use crate::{Error, Result, search};

/// A rule that is longer than this is no use as a heading.
const MAX_RULE_AS_NAME: usize = 40;

/// An entry with its results.
pub(super) struct Chapter<'a> {
    pub(super) entry: &'a Entry,
    /// Unique ASCII letters, digits and hyphens, for labels and the names of files.
    pub(super) id: String,
    pub(super) heading: String,
    pub(super) sheet: Option<Sheet>,
    pub(super) data: Data,
    /// What stands above the notes: the rule as it was understood.
    pub(super) rule: Written,
    pub(super) sections: Vec<Part>,
    pub(super) fragments: Vec<(String, String)>,
}

pub(super) struct Part {
    pub(super) name: &'static str,
    pub(super) title: &'static str,
    pub(super) body: Written,
}

/// A view in each language that is wanted, and empty in the others.
#[derive(Default)]
pub(super) struct Written {
    latex: String,
    html: String,
}

impl Written {
    /// A heading in `view` comes out at `level`, where 1 is that of an entry.
    pub(super) fn of(view: &View, level: usize, job: &Job) -> Self {
        Self {
            latex: if job.needs_latex() { view.to_latex_at(level) } else { String::new() },
            html: if job.wants(Format::Html) { view.to_html_at(level + 1) } else { String::new() },
        }
    }

    pub(super) fn in_language(&self, language: Language) -> &str {
        match language {
            Language::Latex => self.latex.trim_end(),
            Language::Html => self.html.trim_end(),
        }
    }
}

impl Document {
    pub(super) fn chapters(&self, job: &Job, budget: &Budget) -> Result<Vec<Chapter<'_>>> {
        let entries = self.entries.par_iter().enumerate().with_max_len(1);
        let chapters = entries.map(|(index, entry)| {
            let chapter = self.chapter(entry, index + 1, job, budget);
            job.progress.inc(1);
            chapter
        });
        let mut chapters = chapters.collect::<Result<Vec<_>>>()?;
        let mut taken = HashSet::from(["overview".into(), "contents".into()]);
        for chapter in &mut chapters {
            chapter.id = unique(&chapter.id, &mut taken);
        }
        Ok(chapters)
    }

    fn chapter<'a>(
        &self,
        entry: &'a Entry,
        number: usize,
        job: &Job,
        budget: &Budget,
    ) -> Result<Chapter<'a>> {
        budget.check()?;
        let name = entry.name.clone().unwrap_or_else(|| entry.subject.default_name(number));
        let id = entry.name.as_deref().map(slug).filter(|id| !id.is_empty());
        let mut chapter = Chapter {
            entry,
            id: id.unwrap_or_else(|| format!("entry-{number}")),
            heading: name,
            sheet: None,
            data: Data::Null,
            rule: Written::default(),
            sections: Vec::new(),
            fragments: Vec::new(),
        };
        let needs_data = job.wants(Format::Json) || !self.templates.is_empty();
        let needs_views =
            job.needs_latex() || job.wants(Format::Html) || job.wants(Format::Fragments);
        match &entry.subject {
            Subject::Rule(rule, options) => {
                let sheet = rule.sheet(options.as_ref().unwrap_or(&self.options), budget);
                let sheet = sheet.map_err(|error| blame(entry, error))?;
                if needs_views {
                    chapter.rule = Written::of(&rule.view(), 2, job);
                    for (section, view) in sheet.sections() {
                        budget.check()?;
                        chapter.add(section.name(), section.title(), &view, job);
                    }
                }
                chapter.data = if needs_data { sheet.data() } else { Data::Null };
                chapter.sheet = Some(sheet);
            }
            Subject::Comparison([first, second]) => {
                let comparison =
                    first.compare(second, budget).map_err(|error| blame(entry, error))?;
                chapter.set(&comparison, job);
            }
            Subject::Search(parameters) => {
                chapter.set(&search::run(parameters, &search::Options::default(), budget)?, job);
            }
            Subject::FinishedSearch(results) => chapter.set(&**results, job),
        }
        Ok(chapter)
    }
}

impl Chapter<'_> {
    /// For an entry that is one result.
    fn set(&mut self, result: &impl Describe, job: &Job) {
        self.add(self.entry.subject.kind(), "", &result.view(), job);
        self.data = result.data();
    }

    /// A part without a title stands directly under the entry's heading.
    fn add(&mut self, name: &'static str, title: &'static str, view: &View, job: &Job) {
        let body = Written::of(view, if title.is_empty() { 2 } else { 3 }, job);
        self.sections.push(Part { name, title, body });
        if job.wants(Format::Fragments) {
            self.fragments.extend(view.latex_fragments());
        }
    }
}

impl Subject {
    pub(super) fn kind(&self) -> &'static str {
        match self {
            Self::Rule(..) => "substitution",
            Self::Comparison(_) => "comparison",
            Self::Search(_) | Self::FinishedSearch(_) => "search",
        }
    }

    fn default_name(&self, number: usize) -> String {
        match self {
            Self::Rule(rule, _) => Some(rule.to_string().replace(" -> ", " ↦ "))
                .filter(|text| text.chars().count() <= MAX_RULE_AS_NAME)
                .unwrap_or_else(|| format!("Substitution {number}")),
            Self::Comparison(_) => "Comparison".into(),
            Self::Search(parameters) => format!("Search: {parameters}"),
            Self::FinishedSearch(results) => format!("Search: {}", results.parameters()),
        }
    }
}

fn blame(entry: &Entry, error: subshift::Error) -> Error {
    match &entry.place {
        Some(place) if error.kind() != subshift::ErrorKind::Cancelled => {
            Fault::from(&error).at(place.clone()).into()
        }
        _ => error.into(),
    }
}

/// The ASCII letters and digits of a name, so that no name can steer where a file is written.
pub(super) fn slug(name: &str) -> String {
    let plain: String =
        name.nfd().filter(|&c| !unicode_normalization::char::is_combining_mark(c)).collect();
    let words = plain.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let slug = words.collect::<Vec<_>>().join("-").to_ascii_lowercase();
    slug[..slug.len().min(48)].trim_end_matches('-').into()
}

/// `wanted`, with a number after it if it is already `taken`.
pub(super) fn unique(wanted: &str, taken: &mut HashSet<String>) -> String {
    let (mut name, mut number) = (wanted.to_owned(), 1);
    while !taken.insert(name.clone()) {
        number += 1;
        name = format!("{wanted}-{number}");
    }
    name
}
