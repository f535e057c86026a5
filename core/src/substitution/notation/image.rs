//! The grammar of one image.
//!
//! ```text
//! image  = list | "[" list "]" | word
//! list   = letter { "," letter }
//! word   = { factor [ power ] }
//! factor = run | "(" word ")" | "[" letter "]"
//! ```
//!
//! A run becomes letters only if that can be done in exactly one way, or if the rule as a whole
//! shows that its author separates letters.

use super::faults::two_dimensional;
use super::lexer::digits;
use super::spelling::{Misspelt, Speller};
use super::symbols::is_glyph;
use super::token::{self, Bracket, Kind, Token, Tokens, excerpt, random_substitution, span_of};
use crate::substitution::{Letter, limits};
use crate::{Error, Result};

pub(super) fn is_number(text: &str) -> bool {
    !text.is_empty() && digits(text) == text.len()
}

pub(super) fn is_list(image: &[Token]) -> bool {
    image.iter().any(|token| token.kind == Kind::Comma)
}

/// Reads the images of one rule, or one word.
pub(super) struct Reader<'a> {
    pub tokens: &'a Tokens<'a>,
    pub names: &'a [String],
    pub speller: Speller<'a>,
    /// Where long letters are written `[10]`, the letters that need no brackets.
    unbracketed: Option<Speller<'a>>,
    /// Whether the author puts something between all letters, so that each run is one letter.
    runs_are_letters: bool,
    /// Whether a run of digits that is no letter is likelier to lack its rule than to be a word.
    numbers_are_letters: bool,
    is_latex: bool,
    /// How an unknown letter is reported.
    pub unknown: &'static str,
    /// Letters written so far, also those that a power of 0 took back.
    written: usize,
}

impl<'a> Reader<'a> {
    pub(super) fn new(tokens: &'a Tokens, names: &'a [String], images: &[&[Token]]) -> Self {
        let speller = Speller::new(names);
        let has_lists = images.iter().any(|image| is_list(image));
        let is_spaced = |pair: &[Token]| pair[0].is_run() && pair[1].is_run();
        let runs = || images.iter().copied().flatten().filter(|token| token.is_run());
        let has_spaces = images.iter().any(|image| image.windows(2).any(is_spaced))
            || runs().any(|run| run.kind == Kind::Quoted && tokens.name(run).contains(' '));
        let is_letter = |text: &str| speller.letter(text).is_some();
        let all_letters = |text: &str| is_letter(text) || text.split_whitespace().all(is_letter);
        let runs_are_letters =
            (has_lists || has_spaces) && runs().all(|run| all_letters(tokens.name(run)));
        let is_bracketed_list = |image: &&[Token]| is_list(image) && image[0].is_open();
        let counts_past_nine =
            names.len() >= 10 || names.iter().any(|name| name.len() > 1 && is_number(name));
        Self {
            tokens,
            names,
            speller,
            unbracketed: None,
            runs_are_letters,
            numbers_are_letters: images.iter().any(is_bracketed_list)
                || (has_lists || has_spaces) && counts_past_nine,
            is_latex: tokens.source.contains(['\\', '$']),
            unknown: "has no rule",
            written: 0,
        }
    }

    /// Trusts no run to be one letter. Sage prints commas only in the images that hold a long
    /// letter, so its `12` may be two letters although other images have commas.
    pub(super) fn distrust_commas(&mut self) {
        (self.runs_are_letters, self.numbers_are_letters) = (false, false);
    }

    /// Says which letters were given their rules in square brackets.
    pub(super) fn set_bracketed(&mut self, is_bracketed: impl Fn(usize) -> bool) {
        if (0..self.names.len()).any(&is_bracketed) {
            self.unbracketed = Some(Speller::of_some(self.names, |index| !is_bracketed(index)));
        }
    }

    pub(super) fn read(&mut self, image: &[Token]) -> Result<Vec<Letter>> {
        if let [only] = image
            && self.tokens.is_word(only, &["ε", "ϵ", "λ", "Λ", "∅", "eps", "epsilon", "empty"])
            && self.speller.split(self.tokens.name(only)).is_err()
        {
            return Ok(Vec::new());
        }
        let read = if is_list(image) { self.list(image) } else { self.word(image) };
        read.map_err(|error| {
            const CHANCE: &[&str] = &["or", "probability", "prob"];
            let offers_choice = |token: &Token| {
                token.kind == Kind::Choice
                    || self.tokens.is_word(token, CHANCE)
                        && self.speller.split(self.tokens.name(token)).is_err()
            };
            if image.iter().any(offers_choice) {
                random_substitution(span_of(image))
            } else {
                error
            }
        })
    }

    fn count(&mut self, letters: usize, token: &Token) -> Result<()> {
        self.written = self.written.saturating_add(letters);
        if self.written > limits::TOTAL_LENGTH {
            return Err(limits::too_long().with_span(token.span()));
        }
        Ok(())
    }

    fn list(&mut self, image: &[Token]) -> Result<Vec<Letter>> {
        // Mathematica's lists have bare braces. LaTeX's `\{a, b\}` is a set.
        if image[0].kind == Kind::Open(Bracket::Curly)
            && [r"\{", r"\lbrace"].contains(&self.tokens.typed(&image[0]))
        {
            return Err(random_substitution(span_of(image)));
        }
        let inside = token::unwrap(image).unwrap_or(image);
        let inside = token::trim_end(inside, |t| matches!(t.kind, Kind::Comma | Kind::Newline));
        let mut letters = Vec::new();
        if let Some(semicolon) = inside.iter().find(|token| token.kind == Kind::Semicolon) {
            return Err(two_dimensional(std::slice::from_ref(semicolon)));
        }
        for item in token::items(inside) {
            let run = match item {
                [run] if run.is_run() => run,
                [open, run, _] if open.kind == Kind::Open(Bracket::Square) && run.is_run() => run,
                [] => {
                    let error = Error::input("this list has a gap between two commas");
                    return Err(error.with_span(span_of(image)));
                }
                _ if is_list(item) => return Err(two_dimensional(image)),
                _ => {
                    return Err(self.word(item).err().unwrap_or_else(|| self.not_one_letter(item)));
                }
            };
            let name = self.tokens.name(run);
            let Some(letter) = self.speller.letter(name) else {
                let is_word = self.speller.split(name).is_ok();
                // Among ten or more numbered letters, 10 is a letter whose rule is missing.
                let is_choice = is_word && !(is_number(name) && self.names.len() >= 10);
                return Err(if is_choice {
                    self.not_one_letter(item)
                } else {
                    self.no_rule(run, name)
                });
            };
            self.count(1, run)?;
            letters.push(letter);
        }
        Ok(letters)
    }

    fn word(&mut self, image: &[Token]) -> Result<Vec<Letter>> {
        let ends_row = |token: &Token| matches!(token.kind, Kind::Newline | Kind::Semicolon);
        let inside =
            token::trim(image, |token| ends_row(token) || token.is_open() || token.is_close());
        if inside.iter().any(ends_row) {
            return Err(two_dimensional(image));
        }
        let mut letters = Vec::new();
        let mut groups = Vec::new();
        // Where in `letters` the factor that a power would repeat begins.
        let mut factor = None;
        for (index, token) in image.iter().enumerate() {
            let previous_factor = factor.take();
            match token.kind {
                Kind::Text | Kind::Quoted => {
                    let run = self.run(image, index)?;
                    self.count(run.len(), token)?;
                    // A quoted word is repeated whole, a bare one by its last letter.
                    let kept =
                        if token.kind == Kind::Quoted { 0 } else { run.len().saturating_sub(1) };
                    factor = Some(letters.len() + kept);
                    letters.extend(run);
                }
                Kind::Open(_) => groups.push(letters.len()),
                Kind::Close(_) if !groups.is_empty() => factor = groups.pop(),
                Kind::Power(times) => {
                    let start = previous_factor.ok_or_else(|| self.tokens.unexpected(token))?;
                    let length = letters.len() - start;
                    self.check_power(image, index, length)?;
                    self.count(length.saturating_mul((times as usize).saturating_sub(1)), token)?;
                    let end = start + length * times as usize;
                    while letters.len() < end {
                        let more = (end - letters.len()).min(letters.len() - start);
                        letters.extend_from_within(start..start + more);
                    }
                    letters.truncate(end);
                }
                Kind::Newline | Kind::Semicolon => {}
                _ => return Err(self.tokens.unexpected(token)),
            }
        }
        if !groups.is_empty() {
            let error = Error::input("a brace in this image is never closed");
            return Err(error.with_span(span_of(image)));
        }
        Ok(letters)
    }

    /// Refuses the powers that LaTeX and plain text read differently.
    fn check_power(&self, image: &[Token], index: usize, length: usize) -> Result<()> {
        let power = &image[index];
        if image[index - 1].kind == Kind::Close(Bracket::Curly) && length > 1 {
            let message = "a power after braces may repeat all that they hold, or the last letter";
            return Err(power.error(message).with_hint("write (ab)^2 or ab^2"));
        }
        let typed = self.tokens.typed(power).strip_prefix('^').map(str::trim_start);
        let Some((first, rest)) = typed.filter(|text| is_number(text)).map(|text| text.split_at(1))
        else {
            return Ok(());
        };
        // In plain text, nobody writes an exponent of 1, and a space shows where one ends.
        let is_clear = first == "1"
            || self.runs_are_letters
            || image.get(index + 1).is_some_and(|next| next.spaced);
        if rest.is_empty()
            || is_clear && !self.is_latex
            || matches!(self.speller.split(rest), Err(Misspelt::Unknown(_)))
        {
            return Ok(());
        }
        let rest = excerpt(rest);
        let message = format!(
            "^{first}{rest} is ambiguous: the exponent may be {first}{rest}, or {first} with the \
             letters {rest} after it"
        );
        Err(power
            .error(message)
            .with_hint(format!("write ^{{{first}{rest}}} or ^{{{first}}}{rest}")))
    }

    /// The letters of the run at `index`.
    fn run(&self, image: &[Token], index: usize) -> Result<Vec<Letter>> {
        let run = &image[index];
        let name = self.tokens.name(run);
        let letter = self.speller.letter(name);
        let open = index
            .checked_sub(1)
            .map(|before| &image[before])
            .filter(|open| open.is_open() && image.get(index + 1).is_some_and(Token::is_close));
        let is_repeated = image.get(index + 2).is_some_and(Token::is_power);
        let is_square = open.is_some_and(|open| open.kind == Kind::Open(Bracket::Square));
        if is_square && letter.is_none() && (!is_repeated || is_number(name)) {
            return Err(self.no_rule(run, name));
        }
        let needs_no_brackets =
            || self.unbracketed.is_none() && self.names.iter().all(|name| is_glyph(name));
        if let [.., before, open, _, _] = image
            && index + 2 == image.len()
            && matches!(open.kind, Kind::Open(Bracket::Round | Bracket::Square))
            && (open.spaced || needs_no_brackets())
            && !before.is_close()
            && is_number(name)
            && (letter.is_none() || name.len() == 1)
        {
            let label = &image[index - 1..];
            let text = self.tokens.excerpt(label);
            let error =
                Error::input(format!("{text} may be letters, an equation number or a citation"));
            let hint = "remove the brackets if it is part of the image, or else all of it";
            return Err(error.with_hint(hint).with_span(span_of(label)));
        }
        let touches_run = || {
            let before = index.checked_sub(2).map(|before| &image[before]);
            before.into_iter().chain(image.get(index + 2)).any(Token::is_run)
        };
        if is_square && !is_repeated && touches_run() && needs_no_brackets() {
            let message =
                "these square brackets may be letters, as in an L-system, or mean nothing";
            let hint = r#"remove them, or write them as "[" and "]" and give each a rule"#;
            return Err(Error::input(message)
                .with_hint(hint)
                .with_span(span_of(&image[index - 1..=index + 1])));
        }
        let is_alone = is_square || open.is_some() && !is_repeated;
        match letter {
            Some(letter) if is_alone || self.runs_are_letters => Ok(vec![letter]),
            None if run.kind == Kind::Quoted => {
                let mut letters = Vec::new();
                for piece in name.split_whitespace() {
                    letters.extend(self.split(run, piece)?);
                }
                Ok(letters)
            }
            _ => self.split(run, name),
        }
    }

    fn split(&self, run: &Token, text: &str) -> Result<Vec<Letter>> {
        match self.speller.letter(text) {
            Some(letter) if self.runs_are_letters => return Ok(vec![letter]),
            None if self.numbers_are_letters && is_number(text) => {
                return Err(self.no_rule(run, text));
            }
            _ => {}
        }
        if let Some(Ok(letters)) = self.unbracketed.as_ref().map(|speller| speller.split(text)) {
            return Ok(letters);
        }
        self.speller.split(text).map_err(|fault| match fault {
            Misspelt::Ambiguous(readings) => self.ambiguous(run, text, &readings),
            Misspelt::Unknown(at) => self.no_rule(run, self.unknown_letter(text, at)),
        })
    }
}
