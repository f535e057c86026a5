//! The tokeniser's strings, with straight or typographic quotation marks.

use super::lexer::Lexer;
use crate::{Error, Result};

impl Lexer<'_> {
    pub(super) fn quote(&mut self, open: char) -> Result<()> {
        let triple = if open == '"' { "\"\"\"" } else { "'''" };
        let is_triple = open.is_ascii() && self.eat(&triple[1..]);
        let closers = match open {
            '"' => "\"",
            '\'' => "'",
            '‘' | '’' => "’‘'",
            '«' => "»",
            _ => "”“\"",
        };
        let inside = self.at;
        let mut text = String::new();
        let inside_end = loop {
            let here = self.at;
            if is_triple && self.eat(triple) {
                break here;
            }
            match self.next_char() {
                Some(close) if !is_triple && closers.contains(close) => break here,
                Some('\\') => text.push(self.escape()),
                Some(character) => text.push(character),
                None => {
                    let error = Error::input("this quotation mark is never closed");
                    return Err(error.with_span(self.start..inside));
                }
            }
        };
        if !self.opens_quotes {
            self.literal(&text);
            return Ok(());
        }
        let (after, end) = (self.at, self.end);
        (self.at, self.end, self.spaced, self.opens_quotes) = (inside, inside_end, true, false);
        self.run()?;
        (self.at, self.end, self.spaced, self.opens_quotes) = (after, end, true, true);
        Ok(())
    }

    /// What follows a backslash in quotes: the escapes of JSON and Python that letters can need.
    fn escape(&mut self) -> char {
        let rest = self.rest();
        if let Some(character) = rest.chars().next().filter(|c| matches!(c, '\\' | '"' | '\'')) {
            self.at += 1;
            return character;
        }
        let unit = |at: usize| {
            let hex = rest.get(at..at + 5)?.strip_prefix('u')?;
            u16::from_str_radix(hex, 16).ok()
        };
        let units = unit(0).into_iter().flat_map(|first| [Some(first), unit(6)]).flatten();
        let Some(Ok(character)) = char::decode_utf16(units).next() else { return '\\' };
        self.at += 6 * character.len_utf16() - 1;
        character
    }
}
