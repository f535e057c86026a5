//! What the tokeniser hands to the grammar.

use std::ops::Range;

use crate::substitution::limits;
use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Characters with nothing between them: one letter or several, as the alphabet will decide.
    Text,
    /// The same, taken literally.
    Quoted,
    /// An exponent, saturating.
    Power(u32),
    Arrow,
    Colon,
    Equals,
    Comma,
    Semicolon,
    Newline,
    Stop,
    Ellipsis,
    /// The `|` between alternatives.
    Choice,
    Open(Bracket),
    Close(Bracket),
    /// Something with no meaning in a rule, which the words before the rules may still hold.
    Stray,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    /// Whether white space comes before it.
    pub spaced: bool,
    pub span: Range<u32>,
    /// Where its text is in [`Tokens::names`].
    pub name: Range<u32>,
}

impl Token {
    pub(super) fn is_run(&self) -> bool {
        matches!(self.kind, Kind::Text | Kind::Quoted)
    }

    pub(super) fn is_open(&self) -> bool {
        matches!(self.kind, Kind::Open(_))
    }

    pub(super) fn is_close(&self) -> bool {
        matches!(self.kind, Kind::Close(_))
    }

    pub(super) fn is_power(&self) -> bool {
        matches!(self.kind, Kind::Power(_))
    }

    /// Whether it can stand between two rules.
    pub(super) fn is_separator(&self) -> bool {
        matches!(self.kind, Kind::Comma | Kind::Semicolon | Kind::Newline | Kind::Stop)
    }

    pub(super) fn span(&self) -> Range<usize> {
        self.span.start as usize..self.span.end as usize
    }

    pub(super) fn error(&self, message: impl Into<String>) -> Error {
        Error::input(message).with_span(self.span())
    }
}

/// The bytes from the first of some tokens to the last.
pub(super) fn span_of(tokens: &[Token]) -> Range<usize> {
    let ends = tokens.first().zip(tokens.last());
    ends.map_or(0..0, |(first, last)| first.span().start..last.span().end)
}

/// What lies inside, if `tokens` is one pair of brackets with its contents.
pub(super) fn unwrap(tokens: &[Token]) -> Option<&[Token]> {
    let [open, inside @ .., close] = tokens else { return None };
    let stays_inside = || {
        let step = |depth: usize, token: &Token| {
            (depth + usize::from(token.is_open())).checked_sub(usize::from(token.is_close()))
        };
        inside.iter().try_fold(0, step) == Some(0)
    };
    (open.is_open() && close.is_close() && stays_inside()).then_some(inside)
}

/// The stretches of `tokens` between the separators that are outside all brackets.
pub(super) fn items(tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    let mut depth = 0usize;
    let parts = tokens.split(move |token| {
        depth = (depth + usize::from(token.is_open())).saturating_sub(token.is_close().into());
        depth == 0 && matches!(token.kind, Kind::Comma | Kind::Semicolon)
    });
    parts.map(|part| trim(part, |token| token.kind == Kind::Newline))
}

pub(super) fn trim(tokens: &[Token], unwanted: impl Fn(&Token) -> bool) -> &[Token] {
    let start = tokens.iter().position(|token| !unwanted(token)).unwrap_or(tokens.len());
    trim_end(&tokens[start..], unwanted)
}

pub(super) fn trim_end(tokens: &[Token], unwanted: impl Fn(&Token) -> bool) -> &[Token] {
    &tokens[..tokens.iter().rposition(|token| !unwanted(token)).map_or(0, |last| last + 1)]
}

/// The start of `text`, short enough for a message.
pub(crate) fn excerpt(text: &str) -> String {
    let shown = text.chars().take(40).map(|c| if c.is_control() { ' ' } else { c });
    shown.chain(text.chars().nth(40).map(|_| '…')).collect()
}

/// A text cut into tokens.
#[derive(Clone, Debug)]
pub(super) struct Tokens<'a> {
    pub source: &'a str,
    pub list: Vec<Token>,
    /// The texts of all runs, one after another, with LaTeX turned into Unicode.
    pub names: String,
}

impl Tokens<'_> {
    pub(super) fn name(&self, token: &Token) -> &str {
        &self.names[token.name.start as usize..token.name.end as usize]
    }

    pub(super) fn typed(&self, token: &Token) -> &str {
        &self.source[token.span()]
    }

    pub(super) fn excerpt(&self, tokens: &[Token]) -> String {
        excerpt(&self.source[span_of(tokens)])
    }

    /// Whether `token` is one of these lower-case words, in any case.
    pub(super) fn is_word(&self, token: &Token, words: &[&str]) -> bool {
        token.kind == Kind::Text
            && words.iter().any(|word| self.name(token).eq_ignore_ascii_case(word))
    }

    pub(super) fn has(&self, kind: Kind) -> bool {
        self.list.iter().any(|token| token.kind == kind)
    }

    /// The error for a token that has no place where it stands.
    pub(super) fn unexpected(&self, token: &Token) -> Error {
        let typed = excerpt(self.typed(token));
        match token.kind {
            Kind::Choice => random_substitution(token.span()),
            Kind::Ellipsis => token
                .error("the dots stand for something that is not written out")
                .with_hint("give every rule in full; repeated letters can be written as a^5"),
            Kind::Stray if typed.starts_with('^') => token
                .error(format!("the exponent in `{typed}` is not a whole number"))
                .with_hint("write a number, as in a^3 or (ab)^{12}"),
            Kind::Stray if typed.starts_with('\\') => token
                .error(format!("the LaTeX command `{typed}` is not understood in a rule"))
                .with_hint("replace a macro of your own by what it prints"),
            Kind::Stray => {
                let code = self.typed(token).escape_default();
                token.error(format!("the rule holds the control character {code}")).with_hint(
                    "in a double-quoted string a backslash starts an escape: double it, or in a \
                     manifest use single quotes",
                )
            }
            Kind::Power(_) => token
                .error("this exponent does not follow a letter or a bracket")
                .with_hint("for a power of a power, write (a^2)^3"),
            _ => token.error(format!("`{typed}` is not expected here")).with_hint(
                "write rules as a -> ab, b -> a; a letter with punctuation in it goes in double \
                 quotes",
            ),
        }
    }
}

pub(super) fn random_substitution(span: Range<usize>) -> Error {
    Error::input("a choice of images is a random substitution, which Subshift does not handle")
        .with_hint("give each letter one image; in a list, each entry is a single letter")
        .with_span(span)
}

/// Round and square brackets must match. A lone brace is how systems of rules are printed.
pub(super) fn check_brackets(tokens: &Tokens) -> Result<()> {
    let mut open: Vec<&Token> = Vec::new();
    let is_brace = |token: &mut &Token| token.kind == Kind::Open(Bracket::Curly);
    for token in &tokens.list {
        match token.kind {
            Kind::Open(_) if open.len() == limits::NESTING => {
                let error = limits::exceeded(limits::NESTING, "levels of nested brackets");
                return Err(error.with_span(token.span()));
            }
            Kind::Open(_) => open.push(token),
            Kind::Close(Bracket::Curly) => _ = open.pop_if(is_brace),
            Kind::Close(bracket) => {
                while open.pop_if(is_brace).is_some() {}
                if open.pop().is_none_or(|last| last.kind != Kind::Open(bracket)) {
                    return Err(token.error("this bracket closes nothing"));
                }
            }
            _ => {}
        }
    }
    open.retain_mut(|token| !is_brace(token));
    open.last().map_or(Ok(()), |token| Err(token.error("this bracket is never closed")))
}
