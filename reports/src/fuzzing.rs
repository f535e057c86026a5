//! Ways into the parsers for fuzzers and property tests. They touch no file and must never panic.

use std::io::Cursor;
use std::sync::Arc;

use crate::input::list::List;
use crate::input::{Found, Lines, Source, table};
use crate::notes::{Gravity, Macros, Notes};
use crate::{Result, manifest};

fn lines(bytes: &[u8]) -> Result<Lines> {
    Lines::new("input".into(), Cursor::new(bytes.to_vec()))
}

fn source(bytes: &[u8]) -> Result<Arc<Source>> {
    Source::gather(lines(bytes)?)
}

/// The text of each rule, with the place of everything worked out on the way.
fn rules(found: impl Iterator<Item = Result<Found>>) -> Result<Vec<String>> {
    let mut rules = Vec::new();
    for found in found {
        match found? {
            Found::Item(item) => {
                for text in [Some(&item.rule), item.name.as_ref(), item.notes.as_ref()]
                    .into_iter()
                    .flatten()
                {
                    assert!(
                        text.place(text.text.len() / 2..text.text.len()).line >= text.whole().line
                    );
                }
                rules.push(item.rule.text);
            }
            Found::Warning(_) => {}
            Found::Fault(fault) => return Err(fault.into()),
        }
    }
    Ok(rules)
}

/// The number of entries of a manifest.
pub fn manifest(bytes: &[u8]) -> Result<usize> {
    Ok(manifest::parse(&source(bytes)?, None)?.entries.len())
}

/// The rules of a list, as text.
pub fn list(bytes: &[u8]) -> Result<Vec<String>> {
    rules(List::new(lines(bytes)?))
}

/// The rules of a CSV table, as text.
pub fn table(bytes: &[u8]) -> Result<Vec<String>> {
    rules(table::read(source(bytes)?)?.map(Ok))
}

/// The LaTeX and the HTML of notes that have no fault. It panics if the LaTeX is not inert.
pub fn notes(markdown: &str) -> Option<(String, String)> {
    let (notes, problems) = Notes::parse(markdown, &mut Macros::default());
    assert!(problems.iter().all(|it| it.span.start <= it.span.end), "{problems:?}");
    let is_accepted = problems.iter().all(|it| it.gravity == Gravity::Warning);
    is_accepted.then_some((notes.latex, notes.html)).inspect(|(latex, _)| assert_inert(latex))
}

/// Reads LaTeX as TeX would, independently of the writer.
fn assert_inert(latex: &str) {
    const ACTIVE: &str = "input include openin openout read write immediate catcode csname def let \
                          special usepackage includegraphics verb loop directlua pdffiledump \
                          newcommand renewcommand expandafter scantokens lowercase jobname";
    assert!(latex.is_ascii() && !latex.contains("^^"), "{latex}");
    let mut depth = 0_usize;
    for line in latex.lines() {
        assert!(line.len() < 190_000, "a line is too long for TeX");
        let mut rest = line;
        while let Some(at) = rest.find(['\\', '{', '}', '%']) {
            let (mark, after) = (rest.as_bytes()[at], &rest[at + 1..]);
            let name = &after[..after.bytes().take_while(u8::is_ascii_alphabetic).count()];
            rest = if mark == b'\\' { after.get(name.len().max(1)..).unwrap_or("") } else { after };
            match mark {
                b'\\' => assert!(!ACTIVE.split(' ').any(|active| active == name), "{latex}"),
                b'{' => depth += 1,
                b'}' => depth = depth.checked_sub(1).unwrap_or_else(|| panic!("{latex}")),
                _ => assert!(after.is_empty(), "{latex}"),
            }
        }
    }
    assert_eq!(depth, 0, "{latex}");
}
