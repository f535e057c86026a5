//! A document for programs and spreadsheets: JSON, and the overview as CSV.

use subshift::view::Data;

use super::Document;
use super::chapters::Chapter;

pub(super) fn json(document: &Document, chapters: &mut [Chapter]) -> String {
    let mut entry = |chapter: &mut Chapter| {
        let entry = Data::object()
            .with("kind", chapter.entry.subject.kind())
            .with("id", &chapter.id)
            .with("name", &chapter.entry.name)
            .with("notes", &chapter.entry.notes.markdown);
        entry.merged(std::mem::replace(&mut chapter.data, Data::Null))
    };
    let data = Data::object()
        .with("format_version", crate::JSON_VERSION)
        .with("title", &document.title)
        .with("authors", &document.authors)
        .with("date", &document.date)
        .with("intro", &document.intro.markdown)
        .with("entries", Data::list(chapters.iter_mut().map(&mut entry)));
    data.to_json() + "\n"
}

pub(super) fn csv(chapters: &[Chapter]) -> String {
    // Without a byte-order mark, Excel reads UTF-8 as the local code page.
    let mut text = String::from('\u{feff}');
    let sheets = chapters.iter().filter_map(|it| Some((&it.entry.name, it.sheet.as_ref()?)));
    for (index, (name, sheet)) in sheets.enumerate() {
        let row = sheet.overview_row();
        if index == 0 {
            let keys: Vec<&str> = row.iter().map(|(key, _)| *key).collect();
            text += &format!("name,{}\r\n", keys.join(","));
        }
        let cells = row.iter().map(|(_, text)| text.to_plain());
        let cells = [name.clone().unwrap_or_default()].into_iter().chain(cells);
        text += &(cells.map(|text| cell(&text)).collect::<Vec<_>>().join(",") + "\r\n");
    }
    text
}

/// A spreadsheet takes a cell that starts with an apostrophe for text, and never for a formula.
fn cell(text: &str) -> String {
    let start = text.trim_start_matches(|c: char| c.is_whitespace() || c == '"');
    let guard =
        if start.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) { "'" } else { "" };
    if text.contains([',', ';', '"', '\t', '\n']) {
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{guard}{text}")
    }
}
