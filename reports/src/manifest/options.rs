//! The keys that say what a fact sheet holds, at the top of a manifest or in an entry.

use subshift::view::{Section, SheetOptions};

use super::Reader;
use crate::Error;
use crate::contents::{parse_count, parse_length, parse_sections};
use crate::input::Located;
use crate::input::toml::Table;

impl Reader<'_> {
    /// The document's options, with those of `table` in their place.
    pub(super) fn options(&self, table: &Table) -> SheetOptions {
        let mut options = self.document.options.clone();
        if let Some(names) = table.texts("sections") {
            // In an entry, `default` is what the top of the manifest chose.
            let read = |name: &Located| -> Option<Vec<Section>> {
                self.attempt(
                    parse_sections(&name.text, &options.sections).map_err(Error::from),
                    name,
                )
            };
            options.sections = names.iter().filter_map(read).flatten().collect();
        }
        if let Some(lengths) = table.texts("complexity_at") {
            options.complexity_at =
                lengths.iter().filter_map(|it| self.number(it, parse_length)).collect();
        }
        if let Some(terms) = table.text("terms").and_then(|it| self.number(&it, parse_count)) {
            options.terms = terms;
        }
        if let Some(lengths) = table.texts("word_lengths") {
            options.word_lengths =
                lengths.iter().filter_map(|it| self.number(it, parse_count)).collect();
        }
        if let Some(words) = table.texts("words") {
            options.words = words.into_iter().map(|word| word.text).collect();
        }
        if let Some(coding) = table.text("coding") {
            options.coding = Some(coding.text).filter(|coding| !coding.trim().is_empty());
        }
        options
    }

    fn number<T>(&self, text: &Located, parse: fn(&str) -> Result<T, String>) -> Option<T> {
        let fault = |hint| Error::new(format!("`{}` is not a length", text.text)).with_hint(hint);
        self.attempt(parse(&text.text).map_err(fault), text)
    }
}
