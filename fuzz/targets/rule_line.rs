//! The rule that a notebook cell starts with, and any fault in it, lie inside the cell.
#![no_main]

// Included as a file, because the kernel's crate takes minutes to build.
#[path = "../../kernel/src/instant/rule_line.rs"]
mod rule_line;

libfuzzer_sys::fuzz_target!(|cell: &str| {
    let Some(line) = rule_line::rule_line(cell, &|_| false) else { return };
    assert!(line.name.is_none_or(|name| !name.is_empty()));
    let text = cell.get(line.span).expect("the rule is in the cell");
    if let Some(span) = line.rule.err().and_then(|error| error.span()) {
        assert!(text.get(span).is_some());
    }
});
