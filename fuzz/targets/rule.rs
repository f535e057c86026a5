//! Any text is refused at a place inside it, or is a rule whose written forms all read back.
#![no_main]

// Included as a file, because the kernel's crate takes minutes to build.
#[path = "../../kernel/src/instant/rule_line.rs"]
mod rule_line;

use subshift::{Error, Substitution};

fn check_place(text: &str, error: &Error) {
    let span = error.span().expect("a refusal has a place");
    assert!(text.get(span).is_some(), "{error:?}");
}

/// The rule that a notebook cell starts with, and any fault in it, lie inside the cell.
fn check_cell(cell: &str) {
    let Some(line) = rule_line::rule_line(cell, &|_| false) else { return };
    assert!(line.name.is_none_or(|name| !name.is_empty()));
    let text = cell.get(line.span).expect("the rule is in the cell");
    if let Err(error) = line.rule {
        check_place(text, &error);
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    check_cell(text);
    // What follows a `@` is read as a word and as a coding over the rule's letters.
    let (text, other) = text.split_once('@').unwrap_or((text, ""));
    let rule: Substitution = match text.parse() {
        Ok(rule) => rule,
        Err(error) => return check_place(text, &error),
    };
    if let Err(error) = rule.word(other) {
        check_place(other, &error);
    }
    match rule.coding(other) {
        Ok(coding) => assert_eq!(rule.coding(&coding.to_string()), Ok(coding)),
        Err(error) => check_place(other, &error),
    }
    if rule.images().iter().map(|image| image.len()).sum::<usize>() > 2_000 {
        return;
    }
    for written in [rule.to_string(), rule.to_sage(), rule.to_latex()] {
        assert_eq!(written.parse().as_ref(), Ok(&rule), "{written}");
    }
    if let Ok(grout) = rule.to_grout() {
        assert_eq!(grout.parse::<Substitution>().and_then(|rule| rule.to_grout()), Ok(grout));
    }
});
