//! Pointing at a place in a cell.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

/// How many bytes of a long line are shown on each side of the place.
const CONTEXT: usize = 60;

/// The line of `cell` where the bytes `span` start, with carets and `label` under them.
pub(crate) fn excerpt(cell: &str, span: Range<usize>, label: &str) -> Vec<String> {
    let start = cell.floor_char_boundary(span.start);
    let line_start = cell[..start].rfind('\n').map_or(0, |newline| newline + 1);
    let line_end = cell[start..].find(['\r', '\n']).map_or(cell.len(), |length| start + length);
    let end = cell.floor_char_boundary(span.end.clamp(start, line_end).min(start + CONTEXT));
    let from = cell.floor_char_boundary(start.saturating_sub(CONTEXT).max(line_start));
    let to = cell.floor_char_boundary((end + CONTEXT).min(line_end));

    let piece = |range: Range<usize>| cell[range].replace('\t', "    ");
    let before = format!("{}{}", if from > line_start { "…" } else { "" }, piece(from..start));
    let after = format!("{}{}", piece(start..to), if to < line_end { "…" } else { "" });
    let number = (cell[..start].matches('\n').count() + 1).to_string();
    let carets = "^".repeat(piece(start..end).width().max(1));
    let (margin, indent) = (" ".repeat(number.len()), " ".repeat(before.width()));
    let pointer = format!(" {margin} | {indent}{carets} {label}");
    vec![format!(" {number} | {before}{after}"), pointer.trim_end().to_owned()]
}

/// The byte offset of a line and a column in characters, both counted from 1.
pub(crate) fn offset(text: &str, line: usize, column: usize) -> usize {
    let start: usize = text.split_inclusive('\n').take(line.saturating_sub(1)).map(str::len).sum();
    let mut characters = text[start..].char_indices();
    characters.nth(column.saturating_sub(1)).map_or(text.len(), |(within, _)| start + within)
}
