//! Notations that list only the images: Grout's `2:ab,a` and the tuple `(ab, a)`.

use super::image::Reader;
use super::token::{self, Bracket, Kind, Token, Tokens, span_of};
use super::{empty_image, lexer};
use crate::substitution::{Alphabet, Substitution};
use crate::{Error, Result};

/// The rule, if `tokens` is in one of these notations, perhaps after a name and `:` or `=`.
pub(super) fn read(tokens: &Tokens) -> Option<Result<Substitution>> {
    let list = token::trim(&tokens.list, Token::is_separator);
    let is_sign = |token: &Token| matches!(token.kind, Kind::Colon | Kind::Equals);
    let (label, body) = list.split_at(list.iter().rposition(is_sign).map_or(0, |sign| sign + 1));
    if tokens.has(Kind::Arrow) || label.iter().any(|token| token.is_open() || token.is_separator())
    {
        return None;
    }
    let signs = label.iter().filter(|token| is_sign(token)).count();
    if let [name @ .., count, colon] = label
        && (name.is_empty() || signs == 2 && name.last().is_some_and(is_sign))
        && (count.kind, colon.kind) == (Kind::Text, Kind::Colon)
        && lexer::digits(tokens.name(count)) == tokens.name(count).len()
    {
        return Some(grout(tokens, count, body));
    }
    let Some(inside) = token::unwrap(body) else {
        // Without brackets, digits are likelier to be a sequence, and other words a name.
        let images: Vec<&[Token]> = token::items(body).take(27).collect();
        let is_bare_list = label.is_empty()
            && images.len() > 1
            && characters(tokens, &images).first() == Some(&'a');
        let is_rule = |rule: &Substitution| rule.constant_length() != Some(1);
        return is_bare_list.then(|| tuple(tokens, body, &images).ok())?.filter(is_rule).map(Ok);
    };
    let images: Vec<&[Token]> = token::items(inside).take(27).collect();
    // In `a: [a, b]` the label is a letter, and the list its image.
    let is_letter =
        |name: &Token| body.iter().any(|run| run.is_run() && tokens.name(run) == tokens.name(name));
    (images.len() > 1 && signs <= 1 && !label.first().is_some_and(is_letter))
        .then(|| tuple(tokens, body, &images))
}

/// The characters of the runs in `images`, sorted, each once.
fn characters(tokens: &Tokens, images: &[&[Token]]) -> Vec<char> {
    let runs = images.iter().copied().flatten().flat_map(|run| tokens.name(run).chars());
    let set: std::collections::BTreeSet<char> = runs.filter(|c| !c.is_whitespace()).collect();
    set.into_iter().collect()
}

/// The alphabet `a, b, …`, `A, B, …`, `0, 1, …` or `1, 2, …` of this size that is exactly `used`.
fn conventional(used: &[char], size: usize) -> Option<Vec<String>> {
    ['a'..='z', 'A'..='Z', '0'..='9', '1'..='9', 'α'..='ρ']
        .into_iter()
        .any(|order| used.len() == size && order.take(size).eq(used.iter().copied()))
        .then(|| used.iter().map(char::to_string).collect())
}

fn grout(tokens: &Tokens, count: &Token, body: &[Token]) -> Result<Substitution> {
    let given = if body.is_empty() { 0 } else { token::items(body).count() };
    let announced = token::excerpt(tokens.name(count));
    if announced.parse() != Ok(given) || given == 0 {
        let plural = |is_one: bool| if is_one { "" } else { "s" };
        let (letters, images) = (plural(announced == "1"), plural(given == 1));
        let message = format!(
            "the string announces {announced} letter{letters} and gives {given} image{images}"
        );
        let hint = "Grout's form is the number of letters, a colon and the images: 2:ab,a";
        return Err(count.error(message).with_hint(hint));
    }
    if given > 26 {
        let error = count.error("Grout's form has only the 26 letters a to z");
        return Err(error.with_hint("name the letters, as in 1 -> 1 2, 2 -> 1"));
    }
    let images: Vec<&[Token]> = token::items(body).collect();
    let names = conventional(&characters(tokens, &images), given);
    build(tokens, names.map_or_else(|| Alphabet::standard(given), Alphabet::new), body, &images)
}

fn tuple(tokens: &Tokens, body: &[Token], images: &[&[Token]]) -> Result<Substitution> {
    let refuse = |message: &str| {
        let hint = "name the letter of each image, as in a -> ab, b -> a";
        Err(Error::input(message).with_hint(hint).with_span(span_of(body)))
    };
    let is_row = |image: &&[Token]| {
        token::unwrap(image)
            .is_some_and(|row| row.iter().filter(|t| t.is_run()).count() == images.len())
    };
    if images.iter().all(is_row) {
        return refuse("this may be a matrix or a list of images");
    }
    if body[0].kind == Kind::Open(Bracket::Curly)
        && !images.iter().all(|i| token::unwrap(i).is_some())
    {
        return refuse("a set of words does not say which letter has which image");
    }
    match conventional(&characters(tokens, images), images.len()) {
        Some(names) => build(tokens, Alphabet::new(names), body, images),
        None => refuse(&format!(
            "a list of {0} images must use exactly the first {0} of a, b, … or of 0, 1, … or of 1, 2, …",
            images.len()
        )),
    }
}

fn build(
    tokens: &Tokens,
    alphabet: Alphabet,
    body: &[Token],
    images: &[&[Token]],
) -> Result<Substitution> {
    let mut reader = Reader::new(tokens, alphabet.names(), images);
    let read = |(name, image): (&String, &&[Token])| match reader.read(image)? {
        letters if letters.is_empty() => Err(empty_image(name).with_span(span_of(body))),
        letters => Ok(letters),
    };
    let images = alphabet.names().iter().zip(images).map(read).collect::<Result<_>>()?;
    Ok(Substitution::from_parts(alphabet, images))
}
