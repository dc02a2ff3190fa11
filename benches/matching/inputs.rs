//! Seeded inputs.

use std::ops::RangeInclusive;

use fastrand::Rng;

pub const MIB: usize = 1 << 20;
pub const LOWER: &str = "abcdefghijklmnopqrstuvwxyz";
const PROSE: &str = "abcdefghijklmnopqrstuvwxyz      ETAOIN0123456789.,-";

/// Pieces end to end, until there are `length` bytes or a few more.
pub fn repeat(length: usize, mut piece: impl FnMut(&mut Rng) -> String) -> String {
    let mut rng = Rng::with_seed(7);
    let mut text = String::new();
    while text.len() < length {
        text += &piece(&mut rng);
    }
    text
}

pub fn letters(rng: &mut Rng, ascii: &str, length: RangeInclusive<usize>) -> String {
    (0..rng.usize(length)).map(|_| char::from(ascii.as_bytes()[rng.usize(..ascii.len())])).collect()
}

pub fn a_and_b(length: usize) -> String {
    repeat(length, |rng| letters(rng, "ab", 64..=64))
}

pub fn even_a_and_b() -> String {
    let half = a_and_b(MIB / 2);
    half.chars().chain(half.chars().rev()).collect()
}

/// A word in Latin, Cyrillic, Greek, Arabic or Han letters, and a space.
pub fn word_in_any_script(rng: &mut Rng) -> String {
    let scripts = ['a'..='z', 'a'..='z', 'а'..='я', 'α'..='ω', 'ب'..='غ', '\u{4E00}'..='\u{9FA5}'];
    let script = &scripts[rng.usize(..scripts.len())];
    (0..rng.usize(2..=9)).map(|_| rng.char(script.clone())).chain([' ']).collect()
}

pub fn any_character(rng: &mut Rng) -> String {
    let widths = [' '..='~', '\u{80}'..='\u{7FF}', '\u{800}'..='\u{FFFF}', '\u{10000}'..=char::MAX];
    let width = rng.usize(..widths.len());
    rng.char(widths[width].clone()).to_string()
}

pub fn json_strings() -> String {
    let string = |rng: &mut Rng| {
        let parts = (0..rng.usize(1..=3)).map(|_| {
            let special = ["", "", "", "", r"\n", r#"\""#, r"\u00e9", "é"][rng.usize(..8)];
            letters(rng, PROSE, 0..=16) + special
        });
        format!("\"{}\",", parts.collect::<String>())
    };
    format!("[{}\"\"]", repeat(MIB, string))
}

pub fn csv() -> String {
    let field = |rng: &mut Rng| match rng.usize(..4) {
        0 => {
            format!("\"{}{}\"", letters(rng, PROSE, 0..=24), ["", "", "\"\"", "\n"][rng.usize(..4)])
        }
        1 => rng.u32(..100_000).to_string(),
        _ => letters(rng, LOWER, 0..=12),
    };
    repeat(MIB, |rng| (0..6).map(|_| field(rng)).collect::<Vec<_>>().join(",") + "\n")
}

pub fn ipv4(rng: &mut Rng) -> String {
    std::net::Ipv4Addr::from_bits(rng.u32(..)).to_string()
}

pub fn uuid(rng: &mut Rng) -> String {
    [8, 4, 4, 4, 12].map(|digits| letters(rng, "0123456789abcdef", digits..=digits)).join("-")
}

pub fn date(rng: &mut Rng) -> String {
    format!("{}-{:02}-{:02}", rng.u32(1900..2100), rng.u32(1..=12), rng.u32(1..=28))
}

pub fn identifier(rng: &mut Rng) -> String {
    letters(rng, LOWER, 1..=1) + &letters(rng, "abcdefghijklmnopqrstuvwxyzABCDEF_012", 2..=15)
}

pub fn email(rng: &mut Rng) -> String {
    let mut user = letters(rng, LOWER, 3..=8);
    if rng.bool() {
        user = user + "." + &letters(rng, LOWER, 3..=8);
    }
    format!(
        "{user}@{}.{}",
        letters(rng, LOWER, 4..=10),
        ["com", "org", "io", "co.uk"][rng.usize(..4)]
    )
}

pub fn version(rng: &mut Rng) -> String {
    let suffix = match rng.usize(..6) {
        0 => format!("-{}.{}", ["alpha", "beta", "rc"][rng.usize(..3)], rng.u32(..20)),
        1 => format!("+{}", letters(rng, "0123456789abcdef", 7..=7)),
        _ => String::new(),
    };
    format!("{}.{}.{}{suffix}", rng.u32(..30), rng.u32(..100), rng.u32(..200))
}
