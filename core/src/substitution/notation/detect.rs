//! Telling a rule from a name, a title or a line of a script.

use super::token::{Bracket, Kind, Token};
use super::{lexer, symbols};
use crate::Substitution;

/// Whether a line is meant as a rule, be it right or faulty, rather than a name, a title or code.
///
/// ```
/// use subshift::substitution::looks_like_rule;
/// assert!(looks_like_rule("a -> ab, b -> ac"));
/// assert!(!looks_like_rule("Three classics") && !looks_like_rule(r#"rule("a -> aa")"#));
/// ```
pub fn looks_like_rule(text: &str) -> bool {
    // Scripts have strings in backticks, and comments that may speak of rules.
    let code = text.split('`').next().unwrap_or(text);
    let code = code.split(" //").next().unwrap_or(code);
    let Ok(tokens) = lexer::tokenise_outside_quotes(code) else {
        return symbols::has_arrow(code.split(['"', '\'']).next().unwrap_or(code));
    };
    let list = &tokens.list;
    let is_valid = || text.parse::<Substitution>().is_ok();
    if tokens.has(Kind::Arrow) {
        let is_telling = |token: &Token| {
            token.kind == Kind::Arrow && !matches!(tokens.typed(token), "=>" | "7!")
        };
        let is_script = list.iter().any(|token| tokens.is_word(token, &["switch", "match"]));
        return list.iter().any(is_telling) || !is_script && is_valid();
    }
    let kinds: Vec<Kind> = list.iter().take(5).map(|token| token.kind).collect();
    match kinds[..] {
        [Kind::Text, ..] if tokens.is_word(&list[0], &["wordmorphism"]) => true,
        [Kind::Text, Kind::Text, Kind::Quoted, ..] => tokens.is_word(&list[0], &["morphism"]),
        [Kind::Text, Kind::Colon, _, ..] => {
            lexer::digits(tokens.name(&list[0])) > 0 && !list[2].spaced || is_valid()
        }
        [Kind::Text, Kind::Open(_), Kind::Text, Kind::Close(Bracket::Round), Kind::Equals] => {
            !code.contains("==")
        }
        [Kind::Open(Bracket::Curly), Kind::Text | Kind::Quoted, Kind::Colon, ..] => {
            !code.contains("::")
        }
        [Kind::Open(Bracket::Round), ..] => is_valid(),
        _ => false,
    }
}
