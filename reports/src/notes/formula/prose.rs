//! The words inside `\text` and its kin.

use unicode_normalization::UnicodeNormalization;

use super::{Outcome, Parser, Problem, Token, unclosed};

/// The accent commands of running text, and their combining marks.
const ACCENTS: [(&str, char); 11] = [
    ("`", '\u{300}'),
    ("'", '\u{301}'),
    ("^", '\u{302}'),
    ("~", '\u{303}'),
    ("=", '\u{304}'),
    ("u", '\u{306}'),
    (".", '\u{307}'),
    ("\"", '\u{308}'),
    ("H", '\u{30b}'),
    ("v", '\u{30c}'),
    ("c", '\u{327}'),
];

impl Parser<'_> {
    /// Reads the argument of `command`, which may hold formulas between dollars.
    pub(super) fn prose(&mut self, command: &str) -> Outcome {
        if !self.tokens.take_if('{')? {
            return Err(self.tokens.missing_argument());
        }
        let opener = self.tokens.span.clone();
        let (mut text, mut depth) = (String::new(), 0);
        loop {
            while self.tokens.expand()? {}
            match self.tokens.take_raw().ok_or_else(|| unclosed(opener.clone(), '}'))? {
                Token::Char('}') if depth == 0 => break,
                Token::Char('}') => depth -= 1,
                Token::Char('{') => depth += 1,
                Token::Char('~') => text.push(' '),
                Token::Char('$') => {
                    self.flush(command, &mut text);
                    self.out.both("{");
                    self.nested(Self::sequence)?;
                    self.out.both("}");
                    if !self.tokens.take_if('$')? {
                        return Err(unclosed(opener, '$'));
                    }
                }
                Token::Char(c) => text.push(c),
                Token::Command(name) => self.prose_command(&name, &mut text)?,
            }
        }
        self.flush(command, &mut text);
        Ok(())
    }

    fn prose_command(&mut self, name: &str, text: &mut String) -> Outcome {
        match name {
            "{" | "}" | "$" | "%" | "&" | "#" | "_" => text.push_str(name),
            " " | "," | ":" | ";" | "quad" | "qquad" => text.push(' '),
            "ldots" | "dots" => text.push('…'),
            // Their words are kept, in the font of the rest.
            "text" | "textrm" | "textit" | "textbf" | "textsf" | "texttt" => {}
            _ if let Some((_, mark)) = ACCENTS.iter().find(|accent| accent.0 == name) => {
                text.push_str(&self.tokens.word()?);
                text.push(*mark);
            }
            _ => {
                let cause = format!(r"`\{name}` cannot stand in the text of a formula");
                return Err(self
                    .tokens
                    .fault(cause, "put mathematics outside it, or between dollars"));
            }
        }
        Ok(())
    }

    fn flush(&mut self, command: &str, text: &mut String) {
        let text: String = std::mem::take(text).nfc().collect();
        let unsettable = subshift::view::unsettable(&text).into_iter();
        self.unsettable
            .extend(unsettable.map(|(_, c)| Problem::unsettable(self.tokens.span.clone(), c)));
        self.out.prose(command, &text);
    }
}
