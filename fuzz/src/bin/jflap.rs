//! JFLAP, from after its first angle bracket.

#![no_main]

libfuzzer_sys::fuzz_target!(|file: &[u8]| nerode_fuzz::read(&[b"<", file].concat()));
