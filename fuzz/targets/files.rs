//! Any bytes are read, or refused with a fault, as a manifest, as a list and as a CSV table.
#![no_main]

use subshift_report::fuzzing;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = (fuzzing::manifest(bytes), fuzzing::list(bytes), fuzzing::table(bytes));
});
