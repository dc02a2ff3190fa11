//! JSON, from after its opening brace.

#![no_main]

libfuzzer_sys::fuzz_target!(|file: &[u8]| nerode_fuzz::read(&[b"{", file].concat()));
