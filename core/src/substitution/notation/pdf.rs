//! What copying from a PDF does to a rule.

use super::token::{Bracket, Kind, Token, Tokens, span_of};
use super::{is_glyph, symbols};
use crate::{Error, Result};

/// Undoes the damage to a system of rules behind a tall brace: the brace is copied as a `(` that
/// nothing closes, and the name before it lands among the rules.
pub(super) fn mend_system(tokens: &mut Tokens) {
    let Some(first_arrow) = tokens.list.iter().position(|token| token.kind == Kind::Arrow) else {
        return;
    };
    let colons: Vec<usize> = (0..tokens.list.len())
        .filter(|&index| tokens.list[index].kind == Kind::Colon)
        .take(2)
        .collect();
    if let [colon] = colons[..]
        && colon > first_arrow
        && let [.., line_break, name] = &tokens.list[..colon]
        && (line_break.kind, name.kind) == (Kind::Newline, Kind::Text)
        && is_glyph(tokens.name(name))
        && tokens.list[colon..].iter().any(|token| token.kind == Kind::Arrow)
    {
        let is_alone = tokens.list[colon + 1].kind == Kind::Newline;
        tokens.list.drain(colon - 1..=colon + usize::from(is_alone));
    }
    let is_brace = |pair: &[Token]| {
        pair[0].kind == Kind::Open(Bracket::Round)
            && (pair[1].spaced || pair[1].kind == Kind::Newline)
    };
    if !tokens.has(Kind::Close(Bracket::Round))
        && let Some(open) = tokens.list[..first_arrow].windows(2).position(is_brace)
    {
        tokens.list[open].kind = Kind::Open(Bracket::Curly);
    }
}

/// Refuses an image such as `02 1` after `7→`, which is how 0²1 is copied.
pub(super) fn check_lost_powers(
    tokens: &Tokens,
    sign: &Token,
    image: &[Token],
    names: &[String],
) -> Result<()> {
    let is_copied = tokens.source[..sign.span().start].ends_with('7')
        && !tokens.typed(sign).is_ascii()
        && names.iter().all(|name| is_glyph(name));
    let ends_in_power = |pair: &&[Token]| {
        let run = tokens.name(&pair[0]);
        pair[1].kind == Kind::Text
            && run.ends_with(|c| matches!(c, '2'..='9'))
            && symbols::first_glyph(run) != run
    };
    match image.windows(2).take_while(|_| is_copied).find(ends_in_power) {
        None => Ok(()),
        Some(pair) => Err(pair[0]
            .error(format!(
                "the last digit of {} may be an exponent that the PDF lost",
                tokens.excerpt(&pair[..1])
            ))
            .with_hint("write an exponent with ^, or else remove the space after it")),
    }
}

/// Reads `tokens` with and without the 7 that stands for the bar of each `↦`, since 7 can also be
/// a letter, and takes the one reading that makes sense.
pub(super) fn either_arrow<T: PartialEq>(
    tokens: Tokens,
    read: impl Fn(&Tokens) -> Result<T>,
) -> Result<T> {
    let Some(mended) = without_sevens(&tokens) else { return read(&tokens) };
    match (read(&mended), read(&tokens)) {
        (Ok(first), Ok(second)) if first != second => {
            let message = "the 7 before each arrow may belong to a letter, or be the bar of ↦";
            let hint = "write -> for each arrow, with a space before it";
            Err(Error::input(message).with_hint(hint).with_span(span_of(&tokens.list)))
        }
        (Err(_), Ok(rule)) => Ok(rule),
        (mended, _) => mended,
    }
}

/// The tokens without the 7 before each arrow, if each has one.
fn without_sevens<'a>(tokens: &Tokens<'a>) -> Option<Tokens<'a>> {
    let arrows = || (0..tokens.list.len()).filter(|&index| tokens.list[index].kind == Kind::Arrow);
    let follows_seven = |arrow: usize| match &tokens.list[..=arrow] {
        [.., letter, seven, _] if [tokens.typed(seven), tokens.name(seven)] == ["7"; 2] => {
            !letter.is_separator()
        }
        [.., run, arrow] => {
            run.kind == Kind::Text
                && !arrow.spaced
                && tokens.name(run).len() > 1
                && tokens.name(run).ends_with('7')
                && tokens.typed(run).ends_with('7')
        }
        _ => false,
    };
    if arrows().next().is_none() || !arrows().all(follows_seven) {
        return None;
    }
    let mut mended = tokens.clone();
    for arrow in arrows() {
        let run = &mut mended.list[arrow - 1];
        (run.name.end, run.span.end) = (run.name.end - 1, run.span.end - 1);
    }
    mended.list.retain(|token| token.kind != Kind::Text || !token.name.is_empty());
    Some(mended)
}
