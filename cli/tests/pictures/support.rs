//! Running the binary, and automata to give it.

use std::io::{Seek, Write};
use std::process::{Command, Output};

use fastrand::Rng;
use nerode_core::{Automaton, SymbolSet, Unit};

pub const HAS_AA: &str = "(a|b)*aa(a|b)*";

/// Text that means something to DOT, XML, HTML, TeX or Mermaid, or to the page's template.
pub const AWKWARD_NAMES: [&str; 18] = [
    "</script>",
    "\"<&",
    "<!--",
    "]]>",
    "back\\",
    r"\N\G",
    "&amp;",
    "$x_1^2$ %#~",
    r"\end{document}",
    "{{code}}",
    "`*a*` |b|",
    "two\nlines\0",
    "",
    "start0",
    "s1",
    "état 状态 😀",
    "∅ Σ λ",
    "!`?` a--b",
];

const AWKWARD_SYMBOLS: &str =
    "ab,\\\"'&<>[]^-.{}#%$_~`|; \t\n\r\0\x7F\u{85}\u{A0}éÿεлλ中\u{301}\u{202E}\u{FFFF}😀";

/// Runs `program` with `input` on its standard input, and insists that it succeeds.
pub fn run(program: &mut Command, input: &str) -> Output {
    let mut file = tempfile::tempfile().unwrap();
    file.write_all(input.as_bytes()).unwrap();
    file.rewind().unwrap();
    let output =
        program.stdin(file).output().unwrap_or_else(|error| panic!("{program:?}: {error}"));
    let said = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    assert!(output.status.success(), "{program:?} failed:\n{}{}\non:\n{input}", said[0], said[1]);
    output
}

pub fn nerode_output(arguments: &[&str], input: &str) -> Output {
    run(Command::new(env!("CARGO_BIN_EXE_nerode")).args(arguments), input)
}

pub fn nerode(arguments: &[&str], input: &str) -> String {
    String::from_utf8(nerode_output(arguments, input).stdout).unwrap()
}

/// `automaton` as it stands, in `format`.
pub fn drawn(automaton: &Automaton, format: &str) -> String {
    nerode(&["show", "-f", "-", "--stage", "nfa", "--format", format], &automaton.to_json())
}

/// The page that `nerode report` writes for a source.
pub fn report(source: &[&str], input: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("report.html");
    nerode(&[&["report", "-o", path.to_str().unwrap()], source].concat(), input);
    std::fs::read_to_string(path).unwrap()
}

/// A chain of `names`, whose arrows have one awkward symbol after another.
pub fn awkward_chain(names: &[&str]) -> Automaton {
    let mut builder = Automaton::builder(Unit::Char);
    let states: Vec<_> = names.iter().map(|&name| builder.state(name)).collect();
    builder.start(states[0]).accept(states[states.len() - 1]);
    for (symbol, link) in AWKWARD_SYMBOLS.chars().zip(states.windows(2).cycle()) {
        builder.transition(link[0], symbol, link[1]);
    }
    builder.build().unwrap()
}

/// A small NFA with awkward names and symbols, perhaps of bytes, open, or with several starts.
pub fn awkward_automaton(rng: &mut Rng) -> Automaton {
    let unit = if rng.u8(..4) == 0 { Unit::Byte } else { Unit::Char };
    let symbols = AWKWARD_SYMBOLS.chars().map(u32::from);
    let symbols: Vec<u32> = symbols.filter(|&symbol| unit == Unit::Char || symbol < 256).collect();
    let range = |rng: &mut Rng| {
        let [one, other] = [(); 2].map(|()| symbols[rng.usize(..symbols.len())]);
        if rng.u8(..3) == 0 { (one.min(other), one.max(other)) } else { (one, one) }
    };
    let mut builder = Automaton::builder(unit);
    let name = |rng: &mut Rng| AWKWARD_NAMES[rng.usize(..AWKWARD_NAMES.len())];
    let states: Vec<_> = (0..rng.usize(1..=3)).map(|_| builder.state(name(rng))).collect();
    let any = |rng: &mut Rng| states[rng.usize(..states.len())];
    builder.open(rng.bool()).start(states[0]).start(any(rng)).accept(any(rng));
    builder.declare(SymbolSet::from_ranges([range(rng)]));
    for _ in 0..rng.usize(1..=6) {
        let set = SymbolSet::from_ranges((0..rng.usize(1..=3)).map(|_| range(rng)));
        match rng.u8(..8) {
            0 => builder.epsilon(any(rng), any(rng)),
            _ => builder.transition(any(rng), set, any(rng)),
        };
    }
    builder.build().unwrap()
}

pub fn elements<'a, 'text>(
    parent: roxmltree::Node<'a, 'text>,
    tag: &'a str,
) -> impl Iterator<Item = roxmltree::Node<'a, 'text>> {
    parent.descendants().filter(move |node| node.tag_name().name() == tag)
}

/// All the text inside `node`.
pub fn text_of(node: roxmltree::Node<'_, '_>) -> String {
    node.descendants().filter(|node| node.is_text()).filter_map(|node| node.text()).collect()
}

/// What each `<text>` of an SVG file says.
pub fn texts(svg: &str) -> Vec<String> {
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    let document = roxmltree::Document::parse_with_options(svg, options).unwrap();
    elements(document.root(), "text").map(text_of).collect()
}
