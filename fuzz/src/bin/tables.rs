//! Damaged tables: whatever they answer, they must not be read out of bounds.

#![no_main]

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::LazyLock;

use nerode::{Dfa, Matcher};
use nerode_runtime::internal::Owned;

/// For each kernel, sound tables and a piece of a word that keeps them alive.
static SOUND: LazyLock<Vec<(Vec<u8>, &str)>> = LazyLock::new(|| {
    let cases = [
        ("(a|b)*aa(a|b)*", "abb"),
        (r"\d+(,\d+)*", "1,٣2"),
        (r"(\d+\.\d{1,30} )*", "1.2٣ "),
        (r"(([0-9]{1,3}\.){3}[0-9]{1,3}\n)*", "1.22.3.4\n"),
        ("(a|b)*a(a|b){8}", "aab"),
        ("[0-9a-f]{20}", "a1"),
        ("[a-z][a-z0-9]*", "a1"),
        ("(12|34){5}", "12"),
    ];
    cases.map(|(pattern, piece)| (Dfa::new(pattern).unwrap().plan().to_blob(), piece)).into()
});

libfuzzer_sys::fuzz_target!(
    // A refusal is a panic, which the fuzzer's own hook would take for a crash.
    init: std::panic::set_hook(Box::new(|_| {})),
    |case: (u8, u16, Vec<(u16, u8)>)| {
        let (which, length, damage) = case;
        let (sound, piece) = &SOUND[usize::from(which) % SOUND.len()];
        let mut tables = sound.clone();
        damage.into_iter().for_each(|(at, byte)| tables[usize::from(at) % sound.len()] = byte);
        let input: Box<[u8]> = piece.bytes().cycle().take(usize::from(length) % 4000).collect();
        let _refused = catch_unwind(AssertUnwindSafe(|| {
            let matcher = Owned::<Matcher>::new(&tables);
            let mut cursor = matcher.cursor();
            cursor.feed(&input);
            (cursor.status(), matcher.accepts(&input), matcher.longest_prefix(&input))
        }));
    }
);
