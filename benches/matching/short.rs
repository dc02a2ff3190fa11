//! Many short inputs for each pattern.

use std::collections::HashSet;
use std::hint::black_box;

use fastrand::Rng;
use logos::Logos;
use nerode::{Matcher, dfa};

use crate::common::{best_time, geometric_mean, in_turns, print_header, print_row};
use crate::{inputs, native, peers};

const COUNT: usize = 20_000;

/// Times `accepts` on each input, and checks how many it accepted.
fn time(inputs: &[&str], expected: usize, accepts: impl Fn(&str) -> bool) -> f64 {
    best_time(|| {
        assert_eq!(black_box(inputs).iter().filter(|input| accepts(input)).count(), expected)
    })
}

struct Row {
    name: &'static str,
    pattern: &'static str,
    valid: fn(&mut Rng) -> String,
    ours: fn(&[&str], usize) -> f64,
    logos: fn(&[&str], usize) -> f64,
}

macro_rules! row {
    ($name:literal, $valid:path, $pattern:tt) => {{
        static MATCHER: Matcher = dfa!($pattern);
        #[derive(Logos)]
        enum Token {
            #[regex($pattern)]
            Whole,
        }
        let by_logos = |inputs: &[&str], expected| {
            time(inputs, expected, |input| {
                let mut lexer = Token::lexer(input);
                matches!(lexer.next(), Some(Ok(Token::Whole))) && lexer.span().end == input.len()
            })
        };
        let ours =
            |inputs: &[&str], expected| time(inputs, expected, |input| MATCHER.accepts(input));
        Row { name: $name, pattern: $pattern, valid: $valid, ours, logos: by_logos }
    }};
}

fn rows() -> [Row; 6] {
    [
        row!(
            "IPv4",
            inputs::ipv4,
            r"(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])(\.(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])){3}"
        ),
        row!("UUID", inputs::uuid, "[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}"),
        row!("ISO date", inputs::date, "[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])"),
        row!("identifier", inputs::identifier, "[A-Za-z_][A-Za-z0-9_]*"),
        row!("e-mail address", inputs::email, r"[A-Za-z0-9._%+-]+@[A-Za-z0-9.-]+\.[A-Za-z]{2,}"),
        row!(
            "semantic version",
            inputs::version,
            r"(0|[1-9][0-9]*)\.(0|[1-9][0-9]*)\.(0|[1-9][0-9]*)(-(0|[1-9][0-9]*|[0-9]*[A-Za-z-][0-9A-Za-z-]*)(\.(0|[1-9][0-9]*|[0-9]*[A-Za-z-][0-9A-Za-z-]*))*)?(\+[0-9A-Za-z-]+(\.[0-9A-Za-z-]+)*)?"
        ),
    ]
}

/// Different strings, of which `valid` are valid. The others have one byte replaced, anywhere.
fn strings(row: &Row, valid: usize) -> Vec<String> {
    let (mut rng, regex) = (Rng::with_seed(11), peers::regex(row.pattern));
    let (mut strings, mut seen) = (Vec::new(), HashSet::new());
    while strings.len() < COUNT {
        let mut string = (row.valid)(&mut rng);
        while strings.len() >= valid && regex.is_match(string.as_bytes()) {
            let at = rng.usize(..string.len());
            string.replace_range(at..=at, rng.char(' '..='~').encode_utf8(&mut [0; 4]));
        }
        if seen.insert(string.clone()) {
            strings.push(string);
        }
    }
    rng.shuffle(&mut strings);
    strings
}

pub fn short() {
    let columns =
        ["ns a string", "`dfa!`", "`regex`", "dense", "logos", "re2c", "Hyperscan", "× `regex`"];
    print_header("Short input", &columns);
    let mut ratios = Vec::new();
    for row in rows() {
        for (kind, valid) in [("valid", COUNT), ("half invalid", COUNT / 2)] {
            let strings = strings(&row, valid);
            // End to end, as the peers in C get them.
            let text = strings.join("\n");
            let inputs: Vec<&str> = text.split('\n').collect();
            let bytes: Vec<&[u8]> = inputs.iter().map(|input| input.as_bytes()).collect();
            let (regex, dense) = (peers::regex(row.pattern), peers::dense(row.pattern));
            let default = peers::default_regex(row.pattern);
            let [ours, regex, by_default, logos] = in_turns(|| {
                [
                    (row.ours)(&inputs, valid),
                    time(&inputs, valid, |input| regex.is_match(input.as_bytes())),
                    time(&inputs, valid, |input| default.is_match(input)),
                    (row.logos)(&inputs, valid),
                ]
            });
            let regex = regex.min(by_default);
            let times = [
                Some(ours),
                Some(regex),
                dense.map(|dense| {
                    time(&inputs, valid, |input| peers::dense_accepts(&dense, input.as_bytes()))
                }),
                Some(logos),
                native::re2c(row.pattern, &bytes, valid),
                native::hyperscan(row.pattern, &bytes, valid),
            ];
            let mut cells = vec![format!("{}, {kind}", row.name)];
            cells.extend(times.map(|time| {
                time.map_or("–".to_owned(), |time| format!("{:.1}", time * 1e9 / COUNT as f64))
            }));
            cells.push(format!("{:.1}", regex / ours));
            print_row(&cells);
            ratios.push(regex / ours);
        }
    }
    let mut last = vec![String::new(); columns.len()];
    last[0] = "geometric mean".to_owned();
    last[columns.len() - 1] = format!("**{:.1}**", geometric_mean(&ratios));
    print_row(&last);
}
