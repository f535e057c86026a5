//! Any Markdown becomes LaTeX with balanced braces and no command that reaches outside.
#![no_main]

libfuzzer_sys::fuzz_target!(|markdown: &str| {
    let _ = subshift_report::fuzzing::notes(markdown);
});
