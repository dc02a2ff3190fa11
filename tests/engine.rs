//! The minimal DFA against the `regex` crate and against the definitions.

mod common;

use common::{
    BYTE_ATOMS, UNICODE_ATOMS, all_patterns, all_words, oracle, random_input, random_pattern,
};
use fastrand::Rng;
use nerode::{Compiler, Dfa};

#[test]
fn all_small_patterns_agree_on_all_short_words() {
    let words = all_words(&["a", "b", " "], 4);
    for pattern in all_patterns(&["a", "b", ".", r"(?-u:\b)"], 2) {
        let (dfa, oracle) = (Dfa::new(&pattern).unwrap(), oracle(&pattern));
        for word in &words {
            assert_eq!(
                dfa.accepts(word),
                oracle.is_match(word.as_bytes()),
                "{pattern} on {word:?}"
            );
        }
    }
}

#[test]
fn random_patterns_agree_on_random_inputs() {
    let mut rng = Rng::with_seed(1);
    for (bytes, atoms) in [(false, UNICODE_ATOMS), (true, BYTE_ATOMS)] {
        for _ in 0..400 {
            let pattern = random_pattern(&mut rng, atoms, 3);
            let (dfa, oracle) =
                (Compiler::new().bytes(bytes).dfa(&pattern).unwrap(), oracle(&pattern));
            for _ in 0..200 {
                let input = random_input(&mut rng, 4);
                assert_eq!(dfa.accepts(&input), oracle.is_match(&input), "{pattern} on {input:?}");
            }
        }
    }
}
