//! The body of a DOT graph.

#![no_main]

libfuzzer_sys::fuzz_target!(|file: &[u8]| nerode_fuzz::read(&[b"digraph {", file, b"}"].concat()));
