//! Tables of rules, as spreadsheets save them: name, rule and notes, in any order.

use std::io::Cursor;
use std::sync::Arc;

use csv::{ReaderBuilder, StringRecord};

use super::list::starts_with_arrow;
use super::source::Spelling;
use super::{Found, Item, Located, Source};
use crate::error::{Fault, nearest};
use crate::{Error, Result};

const DELIMITERS: [u8; 4] = [b',', b';', b'\t', b'|'];
/// How many rows of titles and comments may stand above the header.
const MAX_PREAMBLE: usize = 50;
const HEADINGS: [&[&str]; 3] = [
    &["name", "names"],
    &["rule", "rules", "substitution", "morphism"],
    &["notes", "note", "comment", "comments"],
];

struct Header {
    delimiter: u8,
    /// How many rows there are up to and including the header.
    rows: usize,
    record: StringRecord,
    name: Option<usize>,
    rule: usize,
    notes: Option<usize>,
}

fn records(source: &Source, delimiter: u8) -> impl Iterator<Item = StringRecord> + use<> {
    let mut reader = ReaderBuilder::new();
    reader.delimiter(delimiter).has_headers(false).flexible(true);
    let bytes = with_quotes_first(source.text(), delimiter);
    // With valid UTF-8 in memory and rows of any width, the reader has no way to fail.
    reader.from_reader(Cursor::new(bytes)).into_records().map_while(Result::ok)
}

/// Moves the spaces that people type before a quoted cell inside its quotes, which keeps all places.
fn with_quotes_first(text: &str, delimiter: u8) -> Vec<u8> {
    let mut bytes = text.as_bytes().to_vec();
    // The start of the present cell, as long as it has only spaces.
    let mut blank_from = Some(0);
    let (mut is_quoted, mut is_inside) = (false, false);
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'"' if let Some(start) = blank_from.take() => {
                bytes.swap(start, at);
                (is_quoted, is_inside) = (true, true);
            }
            b'"' => is_inside ^= is_quoted,
            _ if !is_inside && (byte == delimiter || byte == b'\n') => {
                (blank_from, is_quoted) = (Some(at + 1), false);
            }
            b' ' => {}
            _ => blank_from = None,
        }
    }
    bytes
}

/// Whether a cell starts with a quotation mark, but does not end with its partner.
fn is_unclosed(cell: &Located) -> bool {
    cell.spelling().trim().strip_prefix('"').is_some_and(|rest| {
        rest.strip_suffix('"').is_none_or(|inside| inside.replace("\"\"", "\"").trim() != cell.text)
    })
}

/// The rows below the header. Columns with other headings are the user's own, and are left alone.
pub(crate) fn read(source: Arc<Source>) -> Result<impl Iterator<Item = Found>> {
    let header = DELIMITERS
        .into_iter()
        .filter_map(|delimiter| find_header(&source, delimiter))
        .min_by_key(Header::doubt)
        .ok_or_else(|| {
            Fault::new("no column is headed `rule`")
                .at(source.place(0..0))
                .with_hint("start the table with the line: name,rule,notes")
        })?;
    Error::unless_empty(header.faults(&source))?;
    let warnings = header.warnings(&source);
    // With one column, a comma can only be part of a rule. No text has a zero byte.
    let delimiter = if header.record.len() == 1 { 0 } else { header.delimiter };
    let rows = records(&source, delimiter).skip(header.rows);
    Ok(warnings.into_iter().chain(rows.filter_map(move |record| header.row(&source, &record))))
}

fn heading(cell: &str) -> Option<usize> {
    let cell = cell.trim().trim_matches('"').to_lowercase();
    HEADINGS.iter().position(|spellings| spellings.contains(&cell.as_str()))
}

/// Whether a line names the column of rules and another that we know, which no title would.
pub(super) fn is_header(line: &str) -> bool {
    let cells = line.split(DELIMITERS.map(char::from));
    let columns: Vec<usize> = cells.filter_map(heading).collect();
    columns.len() > 1 && columns.contains(&1)
}

fn find_header(source: &Arc<Source>, delimiter: u8) -> Option<Header> {
    let headers = records(source, delimiter).take(MAX_PREAMBLE).enumerate();
    let headers = headers.filter_map(|(index, record)| {
        let column = |wanted| record.iter().position(|cell| heading(cell) == Some(wanted));
        let (name, rule, notes) = (column(0), column(1)?, column(2));
        Some(Header { delimiter, rows: index + 1, record, name, rule, notes })
    });
    headers.min_by_key(Header::doubt)
}

/// The cells of a row, each with its place.
fn cells(source: &Arc<Source>, record: &StringRecord) -> Vec<Located> {
    let text = source.text();
    let mut at = record.position().map_or(0, |position| position.byte() as usize);
    at += text[at..].len() - text[at..].trim_start_matches('\n').len();
    let locate = |cell: &str| {
        let start = at.min(text.len());
        let is_quoted = text.as_bytes()[start..].iter().find(|&&byte| byte != b' ') == Some(&b'"');
        let quotes = if is_quoted { 2 + cell.matches('"').count() } else { 0 };
        let end = text.floor_char_boundary(start + cell.len() + quotes);
        at = end + 1;
        let span = text.floor_char_boundary(start)..end;
        Located::new(cell.trim().into(), source, span, Spelling::Verbatim)
    };
    record.iter().map(locate).collect()
}

/// The cell without the apostrophe that keeps a spreadsheet from taking it for a formula.
fn unguarded(cell: &Located) -> Located {
    let is_guarded = |rest: &&str| rest.starts_with(['=', '+', '-', '@']) && !rest.contains('\'');
    let rest = cell.text.strip_prefix('\'').filter(is_guarded);
    rest.map_or_else(|| cell.clone(), |rest| cell.derive(rest.into()))
}

impl Header {
    /// A title that reads "Rules" is not the header if a fuller one follows.
    fn doubt(&self) -> (bool, bool, usize) {
        (self.name.is_none() && self.notes.is_none(), self.record.len() == 1, self.rows)
    }

    fn faults(&self, source: &Arc<Source>) -> Vec<Fault> {
        let cells = cells(source, &self.record);
        let is_repeated = |&(index, cell): &(usize, &Located)| {
            heading(&cell.text).is_some()
                && ![self.name, Some(self.rule), self.notes].contains(&Some(index))
        };
        let fault = |(_, cell): (usize, &Located)| {
            Fault::new(format!("the column `{}` repeats an earlier one", cell.text))
                .at(cell.whole())
                .with_hint("give one of the two another heading")
        };
        cells.iter().enumerate().filter(is_repeated).map(fault).collect()
    }

    fn warnings(&self, source: &Arc<Source>) -> Vec<Found> {
        let warn = |cell: Located| {
            let known = nearest(&cell.text, ["name", "notes"])?;
            let warning = Fault::new(format!("the column `{}` is not read", cell.text));
            Some(Found::Warning(
                warning.at(cell.whole()).with_hint(format!("did you mean `{known}`?")),
            ))
        };
        let cells = cells(source, &self.record).into_iter();
        cells.filter(|cell| heading(&cell.text).is_none()).filter_map(warn).collect()
    }

    fn row(&self, source: &Arc<Source>, record: &StringRecord) -> Option<Found> {
        let cells = cells(source, record);
        let filled: Vec<&Located> = cells.iter().filter(|cell| !cell.text.is_empty()).collect();
        let first = filled.first()?;
        // Such a cell swallows the rows after it.
        if let Some(cell) = cells.iter().find(|cell| is_unclosed(cell)) {
            let hint = "end it with a quotation mark, and write each one inside it twice";
            let fault = Fault::new("the quotes of this cell do not match").at(cell.whole());
            return Some(Found::Fault(fault.with_hint(hint)));
        }
        let cell = |column: Option<usize>| cells.get(column?).filter(|cell| !cell.text.is_empty());
        let rule = cell(Some(self.rule));
        let is_comment = first.text.strip_prefix('#').is_some_and(|rest| {
            (rule.is_none() || rest.starts_with(' ')) && !starts_with_arrow(rest)
        });
        if is_comment || rule.is_some_and(|rule| heading(&rule.text) == Some(1)) {
            return None;
        }
        let Some(rule) = rule else {
            let fault = Fault::new("this row has no rule").at(first.whole());
            return Some(Found::Fault(
                fault.with_hint("fill in its rule, or start the row with #"),
            ));
        };
        // An unquoted `a -> aa, b -> ab` must not be read as the rule `a -> aa` and some notes.
        let continues_rule = |next: &&Located| {
            let text = &next.text;
            let letter = text.find(|c: char| !c.is_alphanumeric()).unwrap_or(text.len());
            letter > 0
                && starts_with_arrow(&text[letter..])
                && !rule.spelling().trim_start().starts_with('"')
        };
        let surplus = cells.iter().skip(self.record.len()).find(|cell| !cell.text.is_empty());
        if let Some(cell) = cells.get(self.rule + 1).filter(continues_rule).or(surplus) {
            let delimiter = char::from(self.delimiter).escape_default();
            let hint = format!("put a cell that contains `{delimiter}` in double quotes");
            let fault = Fault::new("a cell of this row is split in two").at(cell.whole());
            return Some(Found::Fault(fault.with_hint(hint)));
        }
        Some(Found::Item(Item {
            name: cell(self.name).map(unguarded),
            rule: unguarded(rule),
            notes: cell(self.notes).cloned(),
        }))
    }
}
