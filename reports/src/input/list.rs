//! Lists with a rule on each line, read in flat memory.

use std::collections::VecDeque;
use std::ops::Range;

use super::source::Spelling;
use super::{Found, Item, Lines, Located, Source};
use crate::Result;
use crate::error::Fault;
use crate::names;

const COMMENT_MARKS: [&str; 3] = ["#", "%", "//"];

/// The rules of a list. Empty lines and comments are skipped, and so is a title above the list.
pub(crate) struct List {
    lines: Lines,
    ready: VecDeque<Found>,
    /// A first line that is a title if anything follows it.
    title: Option<Item>,
    has_begun: bool,
    has_ended: bool,
}

impl List {
    pub(crate) fn new(lines: Lines) -> Self {
        Self { lines, ready: VecDeque::new(), title: None, has_begun: false, has_ended: false }
    }

    fn read_line(&mut self) -> Result<()> {
        let Some(line) = self.lines.next_line()? else {
            self.has_ended = true;
            self.ready.extend(self.title.take().map(Found::Item));
            return Ok(());
        };
        self.ready.extend(self.lines.take_warning().map(Found::Warning));
        let content = without_comment(&line).trim_end();
        // A row of dashes or equals signs underlines a title, and backticks come with copying.
        if content.starts_with("```") && !content[3..].contains('`')
            || content.chars().all(|c| c.is_whitespace() || "-=_*".contains(c))
        {
            return Ok(());
        }
        let (name, span) = name_and_rule(content);
        let rule = content[span.clone()].to_owned();
        let is_title = !self.has_begun && looks_like_title(content);
        let source = Source::new(self.lines.name(), self.lines.number(), line);
        let name = name.map(|name| Located::new(name, &source, 0..span.start, Spelling::Verbatim));
        let item =
            Item { name, rule: Located::new(rule, &source, span, Spelling::Verbatim), notes: None };
        self.has_begun = true;
        if let Some(title) = self.title.take() {
            let warning = Fault::new("this line is skipped as the title of the list");
            self.ready.push_back(Found::Warning(warning.at(title.rule.whole())));
        }
        if is_title {
            self.title = Some(item);
        } else {
            self.ready.push_back(Found::Item(item));
        }
        Ok(())
    }
}

impl Iterator for List {
    type Item = Result<Found>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() && !self.has_ended {
            if let Err(error) = self.read_line() {
                self.has_ended = true;
                return Some(Err(error));
            }
        }
        self.ready.pop_front().map(Ok)
    }
}

pub(crate) fn starts_with_arrow(text: &str) -> bool {
    const ARROWS: [&str; 11] =
        ["->", "-->", "|->", "=>", "→", "↦", "⟼", "⟶", "7→", "\\mapsto", "\\to"];
    ARROWS.iter().any(|arrow| text.trim_start().starts_with(arrow))
}

/// A mark starts a comment when it starts a word, unless the line has a rule for it as a letter.
fn without_comment(line: &str) -> &str {
    let comment = COMMENT_MARKS.iter().filter_map(|mark| {
        let mut places = line.match_indices(mark).map(|(at, _)| at);
        let is_letter = places.clone().any(|at| starts_with_arrow(&line[at + mark.len()..]));
        places.find(|&at| !is_letter && (at == 0 || line[..at].ends_with(char::is_whitespace)))
    });
    &line[..comment.min().unwrap_or(line.len())]
}

/// Splits `name = rule`, `name: rule` and `name<tab>rule`, and leaves alone the rules that have
/// such signs.
fn name_and_rule(line: &str) -> (Option<String>, Range<usize>) {
    let indent = line.len() - line.trim_start().len();
    let whole = (None, indent..line.len());
    let Some(sign) = line[indent..].find(['=', ':', '\t']).map(|at| indent + at) else {
        return whole;
    };
    let has_arrow = |text: &str| {
        text.char_indices().any(|(at, c)| !c.is_whitespace() && starts_with_arrow(&text[at..]))
    };
    // In `k=3: a -> aaab, b -> a` the name runs to the colon.
    let ends_name = |&colon: &usize| {
        let name = &line[..colon];
        name.trim_end().ends_with(|c: char| c.is_ascii_digit())
            && !has_arrow(name)
            && has_arrow(&line[colon..])
    };
    let sign = line.find(':').filter(ends_name).unwrap_or(sign);
    let (name, rule) = (line[..sign].trim(), line[sign + 1..].trim_start());
    // Before a colon there may also be a map's letter, a count of letters, or Sage's own words.
    let is_notation = line[sign..].starts_with(':')
        && (name.chars().count() == 1
            || !name.contains(char::is_alphabetic)
            || ["WordMorphism", "sage"].contains(&name));
    let is_name = name.starts_with(char::is_alphanumeric)
        && !is_notation
        && !has_arrow(name)
        && !name.contains(['{', '"', '\\', '$'])
        && !starts_with_arrow(&line[sign..])
        && !rule.starts_with('=')
        && (has_arrow(rule) || names::is_known(rule));
    if is_name { (Some(name.into()), line.len() - rule.len()..line.len()) } else { whole }
}

/// A faulty rule or a mistyped name must be reported, so a title has to look like neither.
fn looks_like_title(line: &str) -> bool {
    let has_signs = line.contains(['>', '=', '→', '↦', '⟼', '⟶', '{', '\\', '^']);
    let is_export = line.split_once(':').is_some_and(|(n, _)| n.trim().parse::<u64>().is_ok());
    let is_prose = line.trim_start().starts_with(char::is_alphanumeric)
        && (!line.contains(',') || line.split([' ', ',', '-']).any(|word| word.len() > 4));
    is_prose && !has_signs && !is_export && !names::is_known(line) && !names::is_near(line)
}
