//! Any bytes are a manifest or a list of faults.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = subshift_report::fuzzing::manifest(bytes);
});
