//! All three macros without `std` or an allocator.

#![no_std]

use automata::{dfa, lexer, search, Lexer, Matcher, Searcher};

static HAS_AA: Matcher = dfa!("(a|b)*aa(a|b)*");
static WORD: Searcher = search!(r"\b\w+\b");
static NUMBERS: Lexer<u8> = lexer! { "[0-9]+" => 1, " " => skip };

/// Long enough for the vector kernel.
#[no_mangle]
pub extern "C" fn has_aa(first: u8, rest: u8) -> bool {
    let mut input = [rest; 4096];
    input[..2].fill(first);
    HAS_AA.accepts(input)
}

#[no_mangle]
pub extern "C" fn words_and_numbers() -> usize {
    WORD.find_iter("один, two").count() + NUMBERS.lex("1 22 333").flatten().count()
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
