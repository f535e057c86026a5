//! The tokens of a formula, with the author's own commands expanded here and never by TeX.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use super::{Problem, vocabulary};

/// The most tokens that commands may add to one formula, which stops one that calls itself.
const MAX_EXPANDED: usize = 20_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token {
    /// The name, without its backslash.
    Command(Arc<str>),
    Char(char),
}

impl Token {
    pub(super) fn is(&self, command: &str) -> bool {
        matches!(self, Self::Command(name) if **name == *command)
    }
}

#[derive(Clone, Debug)]
struct Macro {
    parameters: usize,
    body: Vec<Token>,
}

/// The commands that are defined so far in a document.
#[derive(Clone, Debug)]
pub(crate) struct Macros(HashMap<Arc<str>, Macro>);

impl Default for Macros {
    fn default() -> Self {
        let synonyms = vocabulary::synonyms().map(|(name, meaning)| {
            let body = split(meaning, 0).into_iter().map(|(token, _)| token).collect();
            (name.into(), Macro { parameters: 0, body })
        });
        Self(synonyms.collect())
    }
}

type Spanned = (Token, Range<usize>);

fn split(text: &str, offset: usize) -> Vec<Spanned> {
    let mut tokens = Vec::new();
    let mut at = 0;
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at + first.len_utf8()..];
        let (token, length) = match (first, rest.chars().next()) {
            ('\\', Some(next)) if next.is_whitespace() => {
                (Token::Command(" ".into()), 1 + next.len_utf8())
            }
            ('\\', Some(next)) => {
                let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
                let name = &rest[..letters.max(next.len_utf8())];
                (Token::Command(name.into()), 1 + name.len())
            }
            _ if first.is_whitespace() => (Token::Char(' '), first.len_utf8()),
            _ => (Token::Char(first), first.len_utf8()),
        };
        tokens.push((token, offset + at..offset + at + length));
        at += length;
    }
    tokens
}

/// The tokens that are still to be read.
pub(super) struct Tokens<'a> {
    /// The next one is last.
    stack: Vec<Spanned>,
    macros: &'a mut Macros,
    expanded: usize,
    /// Where the token that was taken last stands in the notes.
    pub(super) span: Range<usize>,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(text: &str, offset: usize, macros: &'a mut Macros) -> Self {
        let mut stack = split(text, offset);
        stack.reverse();
        Self { stack, macros, expanded: 0, span: offset..offset }
    }

    /// A fault at the token that was taken last.
    pub(super) fn fault(&self, cause: impl Into<String>, hint: impl Into<String>) -> Problem {
        Problem::fault(self.span.clone(), cause, hint)
    }

    /// The next token as it was typed, which may be a space.
    pub(super) fn take_raw(&mut self) -> Option<Token> {
        let (token, span) = self.stack.pop()?;
        self.span = span;
        Some(token)
    }

    /// The very next token, if it is a character that `read` makes something of.
    pub(super) fn take_adjacent<T>(&mut self, read: impl Fn(char) -> Option<T>) -> Option<T> {
        let Some((Token::Char(next), _)) = self.stack.last() else { return None };
        let value = read(*next)?;
        self.take_raw();
        Some(value)
    }

    fn skip_spaces(&mut self) {
        while self.stack.pop_if(|(token, _)| *token == Token::Char(' ')).is_some() {}
    }

    /// The next token that is neither a space nor one of the author's commands.
    pub(super) fn peek(&mut self) -> Result<Option<Token>, Problem> {
        self.skip_spaces();
        while self.expand()? {
            self.skip_spaces();
        }
        Ok(self.stack.last().map(|(token, _)| token.clone()))
    }

    pub(super) fn take(&mut self) -> Result<Option<Token>, Problem> {
        self.peek()?;
        Ok(self.take_raw())
    }

    pub(super) fn take_if(&mut self, wanted: char) -> Result<bool, Problem> {
        Ok(self.peek()? == Some(Token::Char(wanted)) && self.take_raw().is_some())
    }

    /// Replaces the very next token if it is a defined command, and tells whether it was.
    pub(super) fn expand(&mut self) -> Result<bool, Problem> {
        let Some((Token::Command(name), span)) = self.stack.last().cloned() else {
            return Ok(false);
        };
        let Some(definition) = self.macros.0.get(&name).cloned() else { return Ok(false) };
        self.take_raw();
        let arguments = (0..definition.parameters).map(|_| self.argument());
        let arguments = arguments.collect::<Result<Vec<_>, _>>()?;
        let mut body = definition.body.into_iter().peekable();
        let mut result = Vec::new();
        self.expanded += 1;
        while let Some(token) = body.next() {
            let argument = match (&token, body.peek()) {
                (Token::Char('#'), Some(&Token::Char(digit @ '1'..='9'))) => {
                    arguments.get(digit as usize - '1' as usize)
                }
                _ => None,
            };
            match argument {
                Some(argument) => result.extend(body.next().iter().flat_map(|_| argument).cloned()),
                None => result.push(token),
            }
            if self.expanded + result.len() > MAX_EXPANDED {
                let cause = format!(r"`\{name}` expands without end");
                return Err(Problem::fault(span, cause, "a command cannot be defined by itself"));
            }
        }
        self.expanded += result.len();
        self.span = span;
        self.push(result);
        Ok(true)
    }

    /// Puts `tokens` next in line, at the place of the token that was taken last.
    pub(super) fn push(&mut self, tokens: Vec<Token>) {
        self.stack.extend(tokens.into_iter().rev().map(|token| (token, self.span.clone())));
    }

    /// One token, or what a pair of braces holds, unexpanded.
    pub(super) fn argument(&mut self) -> Result<Vec<Token>, Problem> {
        self.skip_spaces();
        match self.take_raw() {
            Some(Token::Char('{')) => self.until('}'),
            Some(Token::Char('}')) | None => Err(self.missing_argument()),
            Some(token) => Ok(vec![token]),
        }
    }

    /// An argument that is a name or a number.
    pub(super) fn word(&mut self) -> Result<String, Problem> {
        Ok(spell(&self.argument()?))
    }

    /// What stands in square brackets, if they come next.
    pub(super) fn optional(&mut self) -> Result<Option<Vec<Token>>, Problem> {
        self.take_adjacent(|c| (c == '[').then_some(())).map(|()| self.until(']')).transpose()
    }

    fn until(&mut self, closer: char) -> Result<Vec<Token>, Problem> {
        let opener = self.span.clone();
        let (mut tokens, mut depth) = (Vec::new(), 0);
        while let Some(token) = self.take_raw() {
            match token {
                Token::Char(c) if c == closer && depth == 0 => return Ok(tokens),
                Token::Char('{') => depth += 1,
                Token::Char('}') if depth == 0 => break,
                Token::Char('}') => depth -= 1,
                _ => {}
            }
            tokens.push(token);
        }
        Err(unclosed(opener, closer))
    }

    pub(super) fn missing_argument(&self) -> Problem {
        self.fault(
            "an argument is missing here",
            r"give each one in braces, as in \frac{1}{2} or x^{2}",
        )
    }

    /// Reads the rest of a `\newcommand` or `\def`, or with `is_operator` of a `\DeclareMathOperator`.
    pub(super) fn define(&mut self, is_operator: bool) -> Result<(), Problem> {
        let star = self.take_adjacent(|c| (c == '*').then_some(Token::Char('*')));
        let usage = r"write \newcommand{\name}{meaning}, or \newcommand{\name}[1]{meaning with #1}";
        let [Token::Command(name)] = &self.argument()?[..] else {
            return Err(self.fault("this is not the name of a command", usage));
        };
        let parameters = match self.optional()? {
            Some(count) => spell(&count).parse().ok().filter(|&count| count <= 9),
            // `\def` lists them, as #1#2.
            None => {
                let is_mark = |c: char| (c == '#' || c.is_ascii_digit()).then_some(Token::Char(c));
                let marks: Vec<Token> =
                    std::iter::from_fn(|| self.take_adjacent(is_mark)).collect();
                "#1#2#3#4#5#6#7#8#9".starts_with(&spell(&marks)).then_some(marks.len() / 2)
            }
        };
        let parameters =
            parameters.ok_or_else(|| self.fault("a command has 0 to 9 arguments", usage))?;
        let mut body = self.argument()?;
        if is_operator {
            let start = [Some(Token::Command("operatorname".into())), star, Some(Token::Char('{'))];
            body = start.into_iter().flatten().chain(body).chain([Token::Char('}')]).collect();
        }
        self.macros.0.insert(name.clone(), Macro { parameters, body });
        Ok(())
    }
}

pub(super) fn unclosed(opener: Range<usize>, closer: char) -> Problem {
    let hint = format!(r"add the missing `{closer}`; a brace that should be printed is \{{ or \}}");
    Problem::fault(opener, "this bracket is never closed", hint)
}

pub(super) fn spell(tokens: &[Token]) -> String {
    let spell = |token: &Token| match token {
        Token::Command(name) => format!(r"\{name}"),
        Token::Char(' ') => String::new(),
        Token::Char(c) => c.to_string(),
    };
    tokens.iter().map(spell).collect()
}
