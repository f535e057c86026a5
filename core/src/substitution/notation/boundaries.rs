//! Where an image ends, and what may stand between it and the next rule.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::prose;
use super::token::{Kind, Token, Tokens, items, span_of, trim_end};
use crate::{Error, Result};

/// Splits what follows a sign into the image and the rest.
fn split_image(
    after_sign: &[Token],
    ends_at: impl Fn(&[Token], usize) -> bool,
) -> (&[Token], &[Token]) {
    let line_break = after_sign.first().is_some_and(|first| first.kind == Kind::Newline);
    let tokens = &after_sign[usize::from(line_break)..];
    let mut depth = 0;
    let end = (0..tokens.len()).find(|&index| {
        match tokens[index].kind {
            _ if depth == 0 && ends_at(tokens, index) => return true,
            Kind::Open(_) => depth += 1,
            Kind::Close(_) if depth > 0 => depth -= 1,
            Kind::Newline if index > 0 && tokens[index - 1].kind == Kind::Comma => {}
            Kind::Close(_) | Kind::Semicolon | Kind::Newline | Kind::Stop => return depth == 0,
            _ => {}
        }
        false
    });
    let (image, rest) = tokens.split_at(end.unwrap_or(tokens.len()));
    (trim_end(image, |token| matches!(token.kind, Kind::Comma | Kind::Newline)), rest)
}

fn check_leftover(tokens: &Tokens, rest: &[Token]) -> Result<()> {
    let start = rest.iter().position(|token| !token.is_separator() && !token.is_close());
    let leftover = trim_end(&rest[start.unwrap_or(rest.len())..], Token::is_separator);
    match leftover.first() {
        None => Ok(()),
        Some(first) if !first.is_run() && !first.is_open() => Err(tokens.unexpected(first)),
        Some(_) => {
            let text = tokens.excerpt(leftover);
            let hint = "remove it, give it its arrow, or keep each image on one line";
            let error = Error::input(format!("`{text}` is not part of any rule"));
            Err(error.with_hint(hint).with_span(span_of(leftover)))
        }
    }
}

/// The image in `between`, which runs from a sign to the head of the next clause.
pub(super) fn inner_image<'t>(
    tokens: &'t Tokens,
    between: Range<usize>,
    letters: &FxHashSet<&str>,
) -> Result<&'t [Token]> {
    let next = &tokens.list[between.end];
    let between = tokens.list.get(between).unwrap_or_default();
    if between.is_empty() {
        return Err(next.error("this is a list of iterates, not a list of rules").with_hint(
            "give each letter its own image, with commas between the rules: 0 -> 01, 1 -> 0",
        ));
    }
    let mut kept = trim_end(between, |token| token.is_open() || token.kind == Kind::Newline);
    if let [before @ .., last] = kept
        && !before.is_empty()
        && (last.kind == Kind::Choice || tokens.is_word(last, &["and", "et", "und", "&", "∧", "/"]))
        && !letters.contains(tokens.name(last))
    {
        kept = before;
    }
    let (image, rest) = split_image(kept, |_, _| false);
    check_leftover(tokens, rest)?;
    let is_listed = || items(image).nth(1).is_some();
    let is_spaced_list = || {
        let last_comma = image.iter().rposition(|token| token.kind == Kind::Comma);
        last_comma.is_some_and(|comma| image[comma + 1].spaced) && is_listed()
    };
    if image.len() == between.len() && (!next.spaced || is_spaced_list()) {
        let error = next.error("it is not clear where the rule before this one ends");
        return Err(error.with_hint("put a semicolon between the rules"));
    }
    Ok(image)
}

pub(super) fn last_image<'t>(
    tokens: &'t Tokens,
    lead_in: &[Token],
    after_sign: &'t [Token],
    letters: &FxHashSet<&str>,
) -> Result<&'t [Token]> {
    let is_afterword = |list: &[Token], index| prose::is_afterword(tokens, list, index, letters);
    let (image, rest) = split_image(after_sign, is_afterword);
    let skipped = after_sign.len() - rest.len();
    let words = rest.iter().position(|token| !token.is_separator() && !token.is_close());
    let is_harmless = words.is_some_and(|words| is_afterword(after_sign, skipped + words))
        || rest.first().is_some_and(Token::is_close) && prose::is_program(tokens, lead_in)
        || prose::is_echo(tokens, lead_in, rest);
    if !is_harmless {
        check_leftover(tokens, rest)?;
    }
    Ok(image)
}
