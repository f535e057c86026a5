//! PDF viewers copy `↦` as `7→`, and 7 can also be a letter.

use super::token::{Kind, Tokens, span_of};
use crate::{Error, Result};

/// Reads `tokens` with and without the sevens, and takes the one reading that makes sense.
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
