//! The run-time matcher against the `regex` crate, and against the DFA that it came from.

mod common;

use common::{
    BYTE_ATOMS, UNICODE_ATOMS, all_patterns, all_words, live_walk, oracle, random_input,
    random_pattern,
};
use fastrand::Rng;
use nerode::{Compiler, Dfa, Status};

#[test]
fn all_small_patterns_agree_on_all_short_words() {
    let words = all_words(&["a", "é", " "], 4);
    for pattern in all_patterns(&["a", "é", ".", r"(?-u:\b)"], 2) {
        let (dfa, oracle) = (Dfa::new(&pattern).unwrap(), oracle(&pattern));
        for word in &words {
            assert_eq!(
                dfa.matcher().accepts(word),
                oracle.is_match(word.as_bytes()),
                "{pattern} on {word:?}"
            );
        }
    }
}

#[test]
fn every_method_agrees_on_random_patterns() {
    let mut rng = Rng::with_seed(2);
    for (bytes, atoms) in [(false, UNICODE_ATOMS), (true, BYTE_ATOMS)] {
        for _ in 0..250 {
            let pattern = random_pattern(&mut rng, atoms, 4);
            let (dfa, oracle) =
                (Compiler::new().bytes(bytes).dfa(&pattern).unwrap(), oracle(&pattern));
            let matcher = dfa.matcher();
            for turn in 0..24 {
                let mut input =
                    if turn % 3 == 0 { live_walk(&mut rng, &dfa, turn) } else { Vec::new() };
                input.extend(random_input(&mut rng, turn % 4));
                let context = format!("{pattern} on {input:?}");
                let accepted = oracle.is_match(&input);
                assert_eq!(matcher.accepts(&input), accepted, "{context}");
                assert_eq!(matcher.accepts_const(&input), accepted, "{context}");
                let longest = (0..=input.len()).rev().find(|&end| oracle.is_match(&input[..end]));
                assert_eq!(matcher.longest_prefix(&input), longest, "{context}");
                let class =
                    dfa.state_after(&input).filter(|&state| Some(state) != dfa.dead_state());
                assert_eq!(matcher.class_of(&input), class.map(|state| state.index()), "{context}");

                let mut cursor = matcher.cursor();
                input.chunks(rng.usize(1..4)).for_each(|chunk| cursor.feed(chunk));
                assert_eq!(cursor.status() == Status::Accepted, accepted, "{context}");
                assert_eq!(cursor.class(), matcher.class_of(&input), "{context}");
            }
        }
    }
}

/// In byte mode the engine spells characters in the NFA, so it shares nothing with the lowering.
#[test]
fn a_cursor_inside_a_character_is_dead_just_when_no_ending_helps() {
    for pattern in
        [r"\w{3}", r"\d{9}\p{Greek}", r"\p{Greek}+", "[^я]", r"(\p{Han}|é){40}", r"\pL{2}\d"]
    {
        let by_chars = Dfa::new(pattern).unwrap();
        let by_bytes = Compiler::new().bytes(true).dfa(pattern).unwrap();
        let mut rng = Rng::with_seed(3);
        for _ in 0..6000 {
            let input =
                [rng.u8(0xC0..=0xF5), rng.u8(0x7F..=0xC0), rng.u8(0x80..0xC0), rng.u8(0x80..0xC0)];
            let input = &input[..rng.usize(1..=4)];
            let expected = match by_bytes
                .state_after(input)
                .filter(|&state| Some(state) != by_bytes.dead_state())
            {
                Some(state) if by_bytes.is_accepting(state) => Status::Accepted,
                Some(_) => Status::Incomplete,
                None => Status::Dead,
            };
            let mut cursor = by_chars.matcher().cursor();
            cursor.feed(input);
            assert_eq!(cursor.status(), expected, "{pattern} on {input:X?}");
        }
    }
}

#[test]
fn every_character_is_decoded_as_the_oracle_does() {
    for pattern in [r"\w", r"\w|\w{9}"] {
        let (dfa, oracle) = (Dfa::new(pattern).unwrap(), oracle(pattern));
        for c in '\0'..=char::MAX {
            let text = c.encode_utf8(&mut [0; 4]).to_owned();
            assert_eq!(
                dfa.matcher().accepts(&text),
                oracle.is_match(text.as_bytes()),
                "{pattern} on {c:?}"
            );
        }
    }
}
