//! The grammar above the images: which tokens are letters with rules, and which their images.
//!
//! ```text
//! text   = lead-in clause { glue clause } close
//! clause = head sign image
//! head   = run | "[" run "]" | name "(" run ")"
//! sign   = arrow, or where the text has none, "=" or ":"
//! glue   = "," | ";" | "." | line break | "and" | space | brackets around clauses
//! ```
//!
//! A clause is found from its sign, so rules need no particular separator. Whatever is left over
//! must be glue, or words that `prose` knows to be harmless.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::prose;
use super::token::{Bracket, Kind, Token, Tokens, excerpt, span_of, trim, trim_end};
use crate::substitution::limits;
use crate::{Error, Result};

/// One letter's rule.
pub(super) struct Clause<'t> {
    pub head: &'t Token,
    /// Whether the letter is written `[10]`, as in Walnut.
    pub is_bracketed: bool,
    pub sign: &'t Token,
    pub image: &'t [Token],
}

struct Head {
    /// The index of its first token, brackets and function name included.
    start: usize,
    letter: usize,
    function: Option<usize>,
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

/// The clauses in `tokens`, or none if no sign joins a letter to an image.
pub(super) fn clauses<'t>(tokens: &'t Tokens) -> Result<Vec<Clause<'t>>> {
    let list = &tokens.list[..];
    let (signs, lead_in_is_known) = signs(tokens);
    if signs.len() > limits::LETTERS {
        return Err(limits::too_many_letters().with_span(list[signs[limits::LETTERS]].span()));
    }
    let heads = heads(tokens, &signs)?;
    let Some(first) = heads.first() else { return Ok(Vec::new()) };
    let letters: FxHashSet<&str> =
        heads.iter().map(|head| tokens.name(&list[head.letter])).collect();
    let lead_in = &list[..first.start];
    if !lead_in_is_known {
        prose::check_lead_in(tokens, lead_in, &letters)?;
    }

    let mut clauses = Vec::with_capacity(signs.len());
    for (index, (head, &sign)) in heads.iter().zip(&signs).enumerate() {
        let image = match heads.get(index + 1) {
            Some(next) => inner_image(tokens, sign + 1..next.start, &letters)?,
            None => last_image(tokens, lead_in, &list[sign + 1..], &letters)?,
        };
        let is_bracketed = head.function.is_none()
            && head.letter > head.start
            && list[head.letter - 1].kind == Kind::Open(Bracket::Square);
        clauses.push(Clause { head: &list[head.letter], is_bracketed, sign: &list[sign], image });
    }
    Ok(clauses)
}

/// The indices of the signs that join letters to images, and whether the text before the first
/// rule is known to be no rule.
fn signs(tokens: &Tokens) -> (Vec<usize>, bool) {
    let list = &tokens.list[..];
    let all = |kind| (0..list.len()).filter(move |&index| list[index].kind == kind);
    let mut signs: Vec<usize> = all(Kind::Arrow).collect();
    if let [first, second, ..] = signs[..]
        && prose::is_signature(tokens, first, second)
    {
        return (signs.split_off(1), true);
    }
    if signs.is_empty() {
        let follows_call = |&sign: &usize| head(list, sign, true).is_some();
        signs = all(Kind::Equals).filter(follows_call).collect();
    }
    if signs.is_empty()
        && let Some(last) = list.iter().rfind(|t| matches!(t.kind, Kind::Colon | Kind::Equals))
    {
        signs = all(last.kind).collect();
        let labels = signs.windows(2).take_while(|pair| is_label(tokens, pair[0], pair[1])).count();
        signs.drain(..labels);
    }
    (signs, false)
}

/// Whether the `:` or `=` at `sign` only names the rules that follow, as in `rules: {a: ab}`.
fn is_label(tokens: &Tokens, sign: usize, next_sign: usize) -> bool {
    let list = &tokens.list[..];
    let Some(next) = head(list, next_sign, false).filter(|next| next.start > sign) else {
        return false;
    };
    let between = &list[sign + 1..next.start];
    let count = |test: fn(&Token) -> bool| between.iter().filter(|token| test(token)).count();
    let is_named = sign > 0 && tokens.name(&list[sign - 1]).chars().nth(1).is_some();
    count(Token::is_open) > count(Token::is_close)
        || between.is_empty() && list[next.start].spaced
        || is_named && between.iter().all(|token| token.kind == Kind::Newline)
}

/// The letter that stands before the sign at `sign`, alone or as the argument of a function.
fn head(list: &[Token], sign: usize, is_call: bool) -> Option<Head> {
    let before = trim_end(&list[..sign], |token| token.kind == Kind::Newline);
    let letter = trim_end(before, Token::is_close).len().checked_sub(1)?;
    let start = letter.checked_sub(before.len() - 1 - letter)?;
    if !list[letter].is_run() || !list[start..letter].iter().all(Token::is_open) {
        return None;
    }
    if !is_call {
        return Some(Head { start, letter, function: None });
    }
    let function = start.checked_sub(1).filter(|&name| list[name].kind == Kind::Text)?;
    (start < letter).then_some(Head { start: function, letter, function: Some(function) })
}

fn heads(tokens: &Tokens, signs: &[usize]) -> Result<Vec<Head>> {
    let list = &tokens.list[..];
    let Some(&first) = signs.first() else { return Ok(Vec::new()) };
    let function = head(list, first, true)
        .filter(|call| list[first].kind == Kind::Equals || !list[call.start + 1].spaced)
        .and_then(|call| call.function)
        .map(|index| tokens.name(&list[index]));
    let read = |&sign: &usize| {
        let Some(head) = head(list, sign, function.is_some()) else {
            return Err(match list[..sign].last() {
                Some(stray) if matches!(stray.kind, Kind::Stray | Kind::Ellipsis) => {
                    tokens.unexpected(stray)
                }
                _ => list[sign]
                    .error(format!("`{}` needs one letter before it", tokens.typed(&list[sign])))
                    .with_hint("write each rule in the same way, as in a -> ab, b -> a"),
            });
        };
        match head.function.map(|index| &list[index]).zip(function) {
            Some((other, first)) if tokens.name(other) != first => {
                let (first, second) = (excerpt(first), excerpt(tokens.name(other)));
                let error = other.error(format!("{first} and {second} are two different maps"));
                Err(error.with_hint("give the values of one map, with commas between them"))
            }
            _ => Ok(head),
        }
    };
    signs.iter().map(read).collect()
}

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
    let leftover = trim(rest, |token| token.is_separator() || token.is_close());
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
fn inner_image<'t>(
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
        && tokens.is_word(last, &["and", "et", "und", "&"])
        && !letters.contains(tokens.name(last))
    {
        kept = before;
    }
    let (image, rest) = split_image(kept, |_, _| false);
    check_leftover(tokens, rest)?;
    let is_listed = || super::token::items(image).nth(1).is_some();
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

fn last_image<'t>(
    tokens: &'t Tokens,
    lead_in: &[Token],
    after_sign: &'t [Token],
    letters: &FxHashSet<&str>,
) -> Result<&'t [Token]> {
    let names_seed = |list: &[Token], index| prose::names_seed(tokens, list, index, letters);
    let (image, rest) = split_image(after_sign, names_seed);
    let skipped = after_sign.len() - rest.len();
    let words = rest.iter().position(|token| !token.is_separator() && !token.is_close());
    let is_harmless = words.is_some_and(|words| names_seed(after_sign, skipped + words))
        || rest.first().is_some_and(Token::is_close) && prose::is_program(tokens, lead_in);
    if !is_harmless {
        check_leftover(tokens, rest)?;
    }
    Ok(image)
}
