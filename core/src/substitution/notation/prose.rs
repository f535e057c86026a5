//! The words around a rule: "Fixed point of the morphism …, starting with 0".
//!
//! They are passed over only when they cannot be a rule that was mistyped, or change its meaning.

use rustc_hash::FxHashSet;

use super::token::{Bracket, Kind, Token, Tokens, span_of, trim};
use crate::{Error, Result};

#[rustfmt::skip]
const INTRODUCING: &[&str] = &[
    "morphism", "substitution", "endomorphism", "homomorphism", "map", "mapping", "rule", "rules",
    "wordmorphism", "inflation", "by", "where", "with", "under",
];

/// With "of" after them, these words speak of another substitution than the one written.
#[rustfmt::skip]
const ALTERING: &[&str] = &[
    "reverse", "reversal", "mirror", "image", "square", "cube", "power", "inverse", "conjugate",
    "dual", "iterate",
];

/// Checks that nothing is lost by passing over the tokens before the first rule.
pub(super) fn check_lead_in(
    tokens: &Tokens,
    lead_in: &[Token],
    letters: &FxHashSet<&str>,
) -> Result<()> {
    let alters =
        |pair: &&[Token]| tokens.is_word(&pair[0], ALTERING) && tokens.is_word(&pair[1], &["of"]);
    let is_title = lead_in.iter().any(|token| matches!(token.kind, Kind::Colon | Kind::Equals));
    if let Some(pair) = lead_in.windows(2).find(alters).filter(|_| !is_title) {
        let message = format!("`{}` would change the rule that follows", tokens.excerpt(pair));
        let error = Error::input(message).with_span(span_of(pair));
        return Err(error.with_hint("give the rule alone, then take its reverse or its power"));
    }
    for phrase in phrases(lead_in) {
        let words = trim(phrase, |token| token.is_open() || token.is_close());
        let Some((first, last)) = words.first().zip(words.last()) else { continue };
        let is_harmless = matches!(last.kind, Kind::Colon | Kind::Equals)
            || is_prose(tokens, first, letters)
            || words.iter().any(|word| tokens.is_word(word, INTRODUCING))
            || (words.len() == 1 || words[1].kind == Kind::Equals)
                && phrase.last().is_some_and(Token::is_open)
            || matches!(words, [_, equals, open, ..]
                if equals.kind == Kind::Equals && open.kind == Kind::Open(Bracket::Curly));
        if !is_harmless {
            let error = Error::input(format!("`{}` is not a rule", tokens.excerpt(words)));
            let hint = "a rule is one letter, an arrow and an image; a name ends with a colon";
            return Err(error.with_hint(hint).with_span(span_of(words)));
        }
    }
    Ok(())
}

/// The stretches between separators, where a closed pair of brackets is never cut.
fn phrases(lead_in: &[Token]) -> Vec<&[Token]> {
    let mut cuts = Vec::new();
    let mut open = Vec::new();
    for (index, token) in lead_in.iter().enumerate() {
        match token.kind {
            Kind::Open(_) => open.push(cuts.len()),
            Kind::Close(_) => cuts.truncate(open.pop().unwrap_or(cuts.len())),
            Kind::Comma | Kind::Semicolon | Kind::Newline => cuts.push(index),
            _ => {}
        }
    }
    let mut start = 0;
    let phrase = |cut: usize| &lead_in[std::mem::replace(&mut start, cut + 1)..cut];
    cuts.into_iter().chain([lead_in.len()]).map(phrase).collect()
}

/// Whether `token` is a word of a sentence or a name, as opposed to a letter or an image.
fn is_prose(tokens: &Tokens, token: &Token, letters: &FxHashSet<&str>) -> bool {
    let name = tokens.name(token);
    let foreign = |c: &char| !letters.contains(c.encode_utf8(&mut [0; 4]) as &str);
    token.kind == Kind::Text
        && name.contains(char::is_alphabetic)
        && !letters.contains(name)
        && name.chars().nth(2).is_some()
        && name.chars().filter(foreign).take(64).collect::<FxHashSet<char>>().len() >= 2
}

/// Whether the first arrow only gives the type of the map, as in `σ: A → A*, a ↦ ab, b ↦ a`.
pub(super) fn is_signature(tokens: &Tokens, first_arrow: usize, second_arrow: usize) -> bool {
    let list = &tokens.list;
    let target = super::token::items(&list[first_arrow + 1..second_arrow]).next();
    let typed = &tokens.source[span_of(target.unwrap_or_default())];
    let is_monoid = ["*", "∗", r"\ast", "^+", "^{+}", "⁺"].iter().any(|star| typed.contains(star));
    is_monoid
        && list[..first_arrow].iter().any(|token| token.kind == Kind::Colon)
        && tokens.typed(&list[first_arrow]) != tokens.typed(&list[second_arrow])
        && ["map", "↦", "⟼", "|"].iter().any(|bar| tokens.typed(&list[second_arrow]).contains(bar))
}

/// Whether the rules are an argument of a Mathematica program that iterates them.
pub(super) fn is_program(tokens: &Tokens, lead_in: &[Token]) -> bool {
    const ITERATING: &[&str] = &["nest", "nestlist", "substitutionsystem", "stringreplace"];
    lead_in.iter().any(|token| tokens.is_word(token, ITERATING))
}

/// Whether the tokens from `index` on only give the rule's seed, its alphabet or its name.
pub(super) fn is_afterword(
    tokens: &Tokens,
    list: &[Token],
    index: usize,
    letters: &FxHashSet<&str>,
) -> bool {
    let is = |token: &Token, words| {
        tokens.is_word(token, words) && !letters.contains(tokens.name(token))
    };
    let lead =
        list[index..].iter().take(2).take_while(|t| t.is_open() || is(t, &["with", "and"])).count();
    let (Some(before), [word, next, ..]) = (list[..index].last(), &list[index + lead..]) else {
        return false;
    };
    let is_name = |word: &Token| {
        let name = tokens.name(word);
        is_prose(tokens, word, letters)
            && name.len() > 4
            && name.starts_with(char::is_uppercase)
            && name.chars().nth(1).is_some_and(|second| !second.is_uppercase())
            && !letters.iter().any(|letter| letter.len() > 1)
    };
    let is_set_off = before.is_separator() || before.is_close() || lead > 0;
    is(word, &["starting", "beginning", "started"])
        || is(word, &["applied", "iterated"]) && is(next, &["to", "on", "from"])
        || is(word, &["on", "over"])
            && (next.kind == Kind::Open(Bracket::Curly) || is(next, &["the", "alphabet"]))
        || is_set_off
            && is(word, &["start", "seed", "axiom", "initial", "take", "domain", "codomain"])
        || lead > 0 && list[index].is_open() && list[index].spaced && is_name(word)
}
