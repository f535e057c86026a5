//! Any bytes are a CSV table of rules or a fault.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = subshift_report::fuzzing::table(bytes);
});
