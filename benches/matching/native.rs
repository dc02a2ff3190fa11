//! The peers that are C: each is built into a driver that times it on the same inputs.

use std::path::Path;
use std::process::Command;

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::common::{build_c, output_of};

const DRIVER: &str = include_str!("driver.c");

/// The seconds that re2c's matcher takes for all of `inputs`, of which it must accept `expected`.
pub fn re2c(pattern: &str, inputs: &[&[u8]], expected: usize) -> Option<f64> {
    let hir = regex_syntax::ParserBuilder::new().utf8(false).build().parse(pattern).ok()?;
    let rules = format!(
        "#include <stddef.h>
        static void prepare(void) {{}}
        __attribute__((noinline)) static int accepts(const unsigned char *YYCURSOR, size_t length) {{
            const unsigned char *YYLIMIT = YYCURSOR + length, *YYMARKER;
            /*!re2c
            re2c:define:YYCTYPE = \"unsigned char\"; re2c:yyfill:enable = 0; re2c:eof = 0;
            re2c:flags:utf-8 = {};
            {} {{ return YYCURSOR == YYLIMIT; }}
            $ {{ return 0; }}
            * {{ return 0; }}
            */
        }}",
        u8::from(hir.properties().is_utf8() && !pattern.starts_with("(?-u)")),
        re2c_syntax(&hir)
    );
    let folder = tempfile::tempdir().ok()?;
    let file = folder.path().join("rules.re");
    std::fs::write(&file, rules).ok()?;
    // With jump tables or with bitmaps, whichever is faster on this input.
    let times = [&[][..], &["--bit-vectors"]].into_iter().filter_map(|flags| {
        let source = output_of(Command::new("re2c").args(flags).arg(&file))?;
        time(folder.path(), &source, &[], inputs, expected)
    });
    times.min_by(f64::total_cmp)
}

/// The same for Hyperscan, which takes valid UTF-8 on trust.
pub fn hyperscan(pattern: &str, inputs: &[&[u8]], expected: usize) -> Option<f64> {
    let (pattern, flags) = match pattern.strip_prefix("(?-u)") {
        Some(bytes) => (bytes, "0"),
        None => (pattern, "HS_FLAG_UTF8 | HS_FLAG_UCP"),
    };
    let literal: String =
        format!(r"^(?:{pattern})\z").bytes().map(|byte| format!(r"\x{byte:02x}")).collect();
    let source = format!(
        "#define PATTERN \"{literal}\"\n#define FLAGS ({flags})\n{}",
        include_str!("hyperscan.c")
    );
    time(tempfile::tempdir().ok()?.path(), &source, &["-lhs"], inputs, expected)
}

/// The same for the output of `nerode gen --lang c`.
pub fn generated_c(dfa: &nerode::Dfa, inputs: &[&[u8]], expected: usize) -> Option<f64> {
    let source =
        dfa.generate(nerode::Language::C, "accepts").ok()? + "static void prepare(void) {}\n";
    time(tempfile::tempdir().ok()?.path(), &source, &[], inputs, expected)
}

fn time(
    folder: &Path,
    matcher: &str,
    libraries: &[&str],
    inputs: &[&[u8]],
    expected: usize,
) -> Option<f64> {
    let program = build_c(folder, "peer", &format!("{matcher}\n{DRIVER}"), libraries)?;
    let mut records = Vec::new();
    for input in inputs {
        records.extend((input.len() as u32).to_ne_bytes());
        records.extend(*input);
        records.push(0);
    }
    let file = folder.join("inputs");
    std::fs::write(&file, records).ok()?;
    let report = output_of(Command::new(program).arg(file).arg(inputs.len().to_string()))?;
    let (accepted, seconds) = report.trim().split_once(' ')?;
    assert_eq!(accepted.parse(), Ok(expected), "a peer in C disagrees");
    seconds.parse().ok()
}

fn re2c_syntax(hir: &Hir) -> String {
    let class = |ranges: Vec<(u32, u32)>| {
        let symbol = |code: u32| {
            if code < 256 { format!(r"\x{code:02X}") } else { format!(r"\U{code:08X}") }
        };
        format!(
            "[{}]",
            ranges
                .into_iter()
                .map(|(low, high)| format!("{}-{}", symbol(low), symbol(high)))
                .collect::<String>()
        )
    };
    let group = |parts: &[Hir], between| {
        format!("({})", parts.iter().map(re2c_syntax).collect::<Vec<_>>().join(between))
    };
    match hir.kind() {
        HirKind::Empty => "\"\"".to_owned(),
        HirKind::Literal(bytes) => format!(
            "({})",
            bytes.0.iter().map(|&b| class(vec![(b.into(), b.into())])).collect::<String>()
        ),
        HirKind::Class(Class::Unicode(set)) => {
            class(set.iter().map(|r| (r.start().into(), r.end().into())).collect())
        }
        HirKind::Class(Class::Bytes(set)) => {
            class(set.iter().map(|r| (r.start().into(), r.end().into())).collect())
        }
        HirKind::Repetition(repeat) => {
            let most = repeat.max.map_or(String::new(), |most| most.to_string());
            format!("({}{{{},{most}}})", re2c_syntax(&repeat.sub), repeat.min)
        }
        HirKind::Capture(capture) => re2c_syntax(&capture.sub),
        HirKind::Concat(parts) => group(parts, " "),
        HirKind::Alternation(parts) => group(parts, " | "),
        HirKind::Look(_) => unreachable!("no row has an assertion"),
    }
}
