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

const LISTING: &[&str] = &["variables", "alphabet", "constants", "letters"];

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
    for phrase in phrases(tokens, lead_in) {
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

/// The stretches between separators. Neither a closed pair of brackets is cut, nor a whole line
/// that lists the alphabet.
fn phrases<'t>(tokens: &Tokens, lead_in: &'t [Token]) -> Vec<&'t [Token]> {
    let mut cuts = Vec::new();
    let mut open = Vec::new();
    let mut listing = None;
    for (index, token) in lead_in.iter().enumerate() {
        match token.kind {
            Kind::Text if tokens.is_word(token, LISTING) => listing = Some(cuts.len()),
            Kind::Newline if let Some(before) = listing.take() => {
                cuts.truncate(before);
                cuts.push(index);
            }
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

/// Whether the rules are an argument of a Mathematica program that iterates them.
pub(super) fn is_program(tokens: &Tokens, lead_in: &[Token]) -> bool {
    const ITERATING: &[&str] = &["nest", "nestlist", "substitutionsystem", "stringreplace"];
    lead_in.iter().any(|token| tokens.is_word(token, ITERATING))
}

/// Whether `rest` only shows the variable that the rules were given to, as in `s = …; s`.
pub(super) fn is_echo(tokens: &Tokens, lead_in: &[Token], rest: &[Token]) -> bool {
    let variable = lead_in.windows(2).find(|pair| pair[1].kind == Kind::Equals);
    let is_in_call = rest.first().is_some_and(Token::is_close);
    match (variable, trim(rest, |token| token.is_separator() || token.is_close())) {
        (Some(pair), [only]) => is_in_call && tokens.typed(only) == tokens.typed(&pair[0]),
        _ => false,
    }
}

/// Whether the tokens from `index` on only give the rule's seed, its alphabet, its name or a source.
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
    // These short words could also be images, unless one of their characters is no letter.
    let is_remark = |words| {
        let is_foreign = |c: char| !letters.iter().any(|letter| letter.contains(c));
        let defines = |token: &Token| token.kind == Kind::Equals;
        is(word, words)
            && tokens.name(word).contains(is_foreign)
            && !list[index..].iter().any(defines)
    };
    let is_oeis_note = before.kind == Kind::Stop
        && tokens.typed(word) == "-"
        && tokens.typed(next).starts_with('_')
        || before.is_separator()
            && is(word, &["a"])
            && matches!(&list[index + lead..], [_, open, _, _, equals, _] | [_, open, _, _, equals, _, _]
                if open.is_open() && equals.kind == Kind::Equals);
    is_oeis_note
        || is_set_off && is_remark(&["see", "cf"])
        || word.spaced && next.spaced && is_remark(&["is", "where", "which"])
        || before.kind == Kind::Stop && is(word, &["fixed_point", "fixed_points"])
        || is(word, &["starting", "beginning", "started"])
        || is(word, &["applied", "iterated"]) && is(next, &["to", "on", "from"])
        || is(word, &["on", "over"])
            && (next.kind == Kind::Open(Bracket::Curly) || is(next, &["the", "alphabet"]))
        || is_set_off
            && is(word, &["start", "seed", "axiom", "initial", "take", "domain", "codomain"])
        || lead > 0 && list[index].is_open() && list[index].spaced && is_name(word)
}
