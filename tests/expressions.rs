//! From DFAs back to expressions: each is compiled again, and must denote the same language.

mod common;
#[path = "../benches/expressions/sample.rs"]
mod sample;

use common::{
    BYTE_ATOMS, PLAIN_ATOMS, UNICODE_ATOMS, all_patterns, all_words, oracle, random_pattern,
};
use fastrand::Rng;
use nerode::{Automaton, Compiler, Dfa, ErrorKind, StateId, Syntax, Unit};

const SYNTAXES: [Syntax; 2] = [Syntax::Regex, Syntax::Textbook];

fn dfa(pattern: &str) -> Dfa {
    Dfa::new(pattern).unwrap()
}

fn expression(pattern: &str) -> String {
    dfa(pattern).to_regex().unwrap()
}

/// Compiles with no declared alphabet, as the reader of an expression would.
fn read_back(text: &str, like: &Dfa, syntax: Syntax) -> Dfa {
    let compiler = Compiler::new().bytes(like.alphabet().unit() == Unit::Byte).syntax(syntax);
    compiler.dfa(text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// The words that lead `dfa` to a state for which `is_goal` holds, over an open alphabet.
fn words_reaching(dfa: &Dfa, is_goal: impl Fn(StateId) -> bool) -> Dfa {
    let mut builder = Automaton::builder(dfa.alphabet().unit());
    let states: Vec<_> =
        dfa.states().map(|state| builder.state(state.index().to_string())).collect();
    builder.start(states[0]).open(true);
    for transition in dfa.to_automaton().transitions() {
        let set = dfa.alphabet().sets()[transition.symbol.unwrap()].clone();
        builder.transition(transition.from, set, transition.to);
    }
    for state in dfa.states().filter(|&state| is_goal(state)) {
        builder.accept(state);
    }
    Compiler::new().minimize(&builder.build().unwrap()).unwrap()
}

fn check_whole(dfa: &Dfa, syntax: Syntax) {
    let text = dfa.to_regex_in(syntax).unwrap();
    let language = words_reaching(dfa, |state| dfa.is_accepting(state));
    assert!(read_back(&text, dfa, syntax) == language, "{text}");
}

/// Proves every `step`th class.
fn check_classes(dfa: &Dfa, syntax: Syntax, step: usize) {
    let classes = dfa.classes_in(syntax);
    assert_eq!(classes.len(), dfa.state_count());
    for (number, class) in classes.iter().enumerate().rev().step_by(step) {
        assert_eq!(class.number(), number);
        assert_eq!(dfa.state_after(class.representative()), Some(class.state()));
        assert_eq!(class.is_accepting(), dfa.is_accepting(class.state()));
        assert_eq!(class.is_dead(), dfa.dead_state() == Some(class.state()));
        let text = class.regex().unwrap_or_else(|| panic!("{class:?}"));
        let words = words_reaching(dfa, |state| state == class.state());
        assert!(read_back(text, dfa, syntax) == words, "{class:?}");
    }
}

fn random_dfa(rng: &mut Rng, size: usize, symbols: &str) -> Dfa {
    let mut builder = Automaton::builder(Unit::Char);
    let states: Vec<_> = (0..size).map(|state| builder.state(state.to_string())).collect();
    builder.start(states[0]);
    for &from in &states {
        for symbol in symbols.chars() {
            builder.transition(from, symbol, states[rng.usize(..size)]);
        }
        if rng.bool() {
            builder.accept(from);
        }
    }
    Compiler::new().minimize(&builder.build().unwrap()).unwrap()
}

/// How many times to repeat the seeded tests; set `NERODE_ROUNDS` for a long run.
fn rounds() -> usize {
    std::env::var("NERODE_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}

#[test]
fn the_three_classes_of_a_double_a_are_short() {
    let classes = dfa("(a|b)*aa(a|b)*").classes();
    let shown: Vec<_> = classes
        .iter()
        .map(|class| (class.representative().to_string(), class.regex().unwrap()))
        .collect();
    let expected = [("ε", "(a?b)*"), ("a", "(a?b)*a"), ("aa", "[ab]*aa[ab]*")];
    assert_eq!(shown, expected.map(|(word, text)| (word.to_owned(), text)));
    for ((_, text), most) in shown.iter().zip([3, 4, 7]) {
        assert!(sample::letters(text) <= most);
    }
    let classes = dfa("(a|b)*aa(a|b)*").classes_in(Syntax::Textbook);
    let texts: Vec<_> = classes.iter().map(|class| class.regex().unwrap()).collect();
    assert_eq!(texts, ["(b+ab)*", "(b+ab)*a", "(a+b)*aa(a+b)*"]);
}

#[test]
fn the_regex_crate_puts_each_word_in_just_its_own_class() {
    for pattern in ["a*ba*", "(ab)*c", "(a|bc)*c{2}", "[ab]*a[ab]c", "a{2,4}|b+c"] {
        let dfa = Compiler::new().alphabet("abc").dfa(pattern).unwrap();
        let classes = dfa.classes();
        let oracles: Vec<_> = classes.iter().map(|class| oracle(class.regex().unwrap())).collect();
        let mut first_words = vec![None; classes.len()];
        for word in all_words(&["a", "b", "c"], 6) {
            let homes: Vec<_> =
                (0..classes.len()).filter(|&c| oracles[c].is_match(word.as_bytes())).collect();
            assert_eq!(homes, [dfa.state_after(&word).unwrap().index()], "{pattern} on {word}");
            first_words[homes[0]].get_or_insert(word);
        }
        for (class, first) in classes.iter().zip(first_words) {
            assert_eq!(class.representative().to_str(), first.as_deref());
        }
    }
}

#[test]
fn the_empty_language_and_the_empty_word() {
    let (nothing, empty_word) = (dfa("a^b"), dfa(""));
    assert_eq!(nothing.to_regex().unwrap(), r"[^\s\S]");
    assert_eq!(empty_word.to_regex().unwrap(), "()");
    assert_eq!(nothing.to_regex_in(Syntax::Textbook).unwrap(), "∅");
    assert_eq!(empty_word.to_regex_in(Syntax::Textbook).unwrap(), "ε");
    for compiler in [Compiler::new(), Compiler::new().alphabet("ab"), Compiler::new().bytes(true)] {
        for pattern in ["a^b", "", "(?s:.)*"] {
            let dfa = compiler.dfa(pattern).unwrap();
            for syntax in SYNTAXES {
                check_whole(&dfa, syntax);
                check_classes(&dfa, syntax, 1);
            }
        }
    }
}

#[test]
fn every_small_pattern_comes_back() {
    let mut seen = Vec::new();
    for dfa in all_patterns(&["a", "b", "[ab]", ""], 3).iter().map(|pattern| dfa(pattern)) {
        if !seen.contains(&dfa) {
            check_whole(&dfa, SYNTAXES[seen.len() % 2]);
            seen.push(dfa);
        }
    }
    assert!(seen.len() > 300);
}

#[test]
fn random_dfas_and_their_classes_come_back() {
    let mut rng = Rng::with_seed(1);
    for round in 0..16 * rounds() {
        let dfa = random_dfa(&mut rng, 2 + round % 4, ["ab", "01", "a", "+ ε", "abcde"][round % 5]);
        check_whole(&dfa, SYNTAXES[round / 4 % 2]);
        check_classes(&dfa, SYNTAXES[round / 4 % 2], 1);
    }
}

#[test]
fn random_patterns_and_their_classes_come_back() {
    let counted =
        &["a", "b", "ab", "a{2,4}", "(?:ab){2}", "b{3,}", "[ab]{0,3}", "(?:aa)*", "xyz"][..];
    let caseless =
        &["(?i:k)", "(?i:s)", "(?i:[a-m])", "(?i:σ)", "(?i:[^k])", r"\w", r"\pL", "-"][..];
    let byte_atoms: Vec<_> = BYTE_ATOMS.iter().copied().filter(|&atom| atom != r"\d").collect();
    let mut rng = Rng::with_seed(2);
    for round in 0..16 * rounds() {
        for (atoms, compiler) in [
            (PLAIN_ATOMS, Compiler::new().alphabet("abcd")),
            (counted, Compiler::new()),
            (caseless, Compiler::new()),
            (UNICODE_ATOMS, Compiler::new()),
            (&byte_atoms, Compiler::new().bytes(true)),
        ] {
            let dfa = compiler.dfa(&random_pattern(&mut rng, atoms, 3)).unwrap();
            check_whole(&dfa, SYNTAXES[round % 2]);
            if dfa.state_count() <= 6 {
                check_classes(&dfa, SYNTAXES[round % 2], 1);
            }
        }
    }
}

#[test]
fn sets_of_awkward_symbols_come_back() {
    let awkward: Vec<char> =
        "\0\t\n !#%&'()*+,-./09:?AZ[\\]^_az{|}~\x7F\u{80}\u{A0}²ÿ\u{301}ΣελΛ∅∪·\u{D7FF}\u{E000}\u{10FFFF}"
            .chars()
            .collect();
    let mut rng = Rng::with_seed(3);
    for round in 0..160 * rounds() {
        let bytes = round % 4 == 0;
        let mut items = String::new();
        for _ in 0..rng.usize(1..8) {
            let low = awkward[rng.usize(..awkward.len())];
            let high = (low..=char::MAX).take(rng.usize(1..5)).last().unwrap();
            items += &match bytes {
                true => format!(r"\x{:02X}", low as u32 % 256),
                false => format!(r"\x{{{:X}}}-\x{{{:X}}}", low as u32, high as u32),
            };
        }
        let names = ["", "", r"\w", r"\d", r"\s"];
        let (name, negation) = (names[rng.usize(..names.len())], ["", "^"][rng.usize(..2)]);
        let class = format!(
            "[{negation}{name}{}{items}]",
            if rng.bool() && !name.is_empty() { "--" } else { "" }
        );
        let flags = if bytes { "(?-u)" } else { "" };
        let dfa = Compiler::new().bytes(bytes).dfa(&format!("{flags}{class}")).unwrap();
        SYNTAXES.into_iter().for_each(|syntax| check_whole(&dfa, syntax));
        assert!(dfa.to_regex().unwrap().chars().count() <= 40 + class.len(), "{class}");
    }
    for symbol in awkward {
        let dfa = dfa(&format!(r"\x{{{0:X}}}x\x{{{0:X}}}", symbol as u32));
        SYNTAXES.into_iter().for_each(|syntax| check_whole(&dfa, syntax));
    }
}

#[test]
fn classes_are_named_as_people_name_them() {
    #[rustfmt::skip]
    let kept = [
        r"\w", r"\d", r"\s", r"\W", ".", "(?s:.)", r#"[^"]"#, r"\p{L}", r"\P{L}", r"\p{Lu}", r"[\w&&[^a]]",
        r"\p{Greek}", r"[\p{Han}\p{Hiragana}]", r"[\w.-]", r"[^\s,]", r"[\p{L}\p{N}_]", "[0-9A-Za-z_]",
        r"\p{XID_Start}\p{XID_Continue}*", r"[\p{Lu}&&\p{Greek}]", r"[\w&&\D]", r"[\d&&[^0]]",
        r"(?i)select\s+\w+", "(?i-u)yes", r"[^\n\r]",
    ];
    assert_eq!(kept.map(expression), kept);
    for pattern in
        [r"(?-u)\xFF[^a]\w*", r"\w+é.", r"(?-u)\xC3", r"(?-u)\xC0\x80", r"(?-u)\xED\xA0\x80"]
    {
        assert_eq!(Compiler::new().bytes(true).dfa(pattern).unwrap().to_regex().unwrap(), pattern);
    }
}

#[test]
fn everyday_patterns_keep_their_shape() {
    #[rustfmt::skip]
    let kept = [
        "colou?r", "else|if|while", "Mozilla", "banana", r"\d{4}-\d\d-\d\d", r"(\d{1,3}\.){3}\d{1,3}",
        r#""(\\.|[^"\\])*""#, ".*abc.*", "[ab]*a[ab]{8}", "a?b?c?d?e?", "(ab){500}", "[a-z]{2,300}",
        r"id=[^;]{1,60}( Build|\) Apple)", "Mozilla.{1,40}Mobile",
    ];
    assert_eq!(kept.map(expression), kept);
}

#[test]
fn thousands_of_classes_all_have_expressions() {
    check_classes(&dfa("[ab]*a[ab]{10}"), Syntax::Regex, 97);
    let chain = dfa("a{50000}").classes();
    assert_eq!(chain[50_000].regex(), Some("a{50000}"));
    assert_eq!(chain[50_001].regex(), Some("a{50001,}"));
    assert_eq!(chain[49_999].representative().as_bytes(), [b'a'; 49_999]);
}

#[test]
fn a_word_list_comes_back() {
    let mut rng = Rng::with_seed(4);
    let word = |_| (0..rng.usize(1..9)).map(|_| rng.char('a'..='f')).collect::<String>();
    let dfa = Dfa::from_words((0..120).map(word)).unwrap();
    check_whole(&dfa, Syntax::Regex);
    check_classes(&dfa, Syntax::Regex, 7);
}

#[test]
fn the_prefixes_of_a_long_word_nest_within_the_parsers_limit() {
    let mut rng = Rng::with_seed(5);
    let word: String = (0..400).map(|_| rng.lowercase()).collect();
    let dfa = Dfa::from_words((0..=word.len()).map(|end| &word[..end])).unwrap();
    SYNTAXES.into_iter().for_each(|syntax| check_whole(&dfa, syntax));
}

#[test]
fn an_expression_over_the_limit_is_left_out() {
    let hard = random_dfa(&mut Rng::with_seed(6), 150, "ab").to_automaton();
    let mut builder = Automaton::builder(Unit::Char);
    let states: Vec<_> = hard.states().map(|state| builder.state(hard.name(state))).collect();
    for transition in hard.transitions() {
        let set = hard.alphabet().sets()[transition.symbol.unwrap()].clone();
        builder.transition(transition.from, set, transition.to);
    }
    let (start, easy) = (builder.state("start"), builder.state("easy"));
    builder.start(start).transition(start, 'a', states[0]).transition(start, 'b', easy);
    builder.transition(easy, 'a'..='b', start).accept(states[1]);
    let dfa = Compiler::new().minimize(&builder.build().unwrap()).unwrap();

    let error = dfa.to_regex().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert!(error.to_string().contains("--max-states"), "{error}");
    let classes = dfa.classes();
    let of = |word| classes[dfa.state_after(word).unwrap().index()].regex();
    assert_eq!((of(""), of("a"), of("b")), (Some("(b[ab])*"), None, Some("(b[ab])*b")));
}

#[test]
#[ignore = "needs the shared data, found through NERODE_SHARED"]
fn shared_expressions_are_a_fifth_shorter_than_the_best_peers() {
    let path = std::env::var("NERODE_SHARED").unwrap() + "/data/regex-size.json";
    let data: serde_json::Value = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
    let cases = data["dfas"].as_array().unwrap();
    let log_ratio = |case: &serde_json::Value| {
        let dfa = sample::small_dfa(case);
        let text = dfa.to_regex().unwrap();
        assert!(Dfa::new(&text).unwrap() == dfa, "{text}");
        let peers = case["peers"].as_object().unwrap().values();
        let best = peers.filter_map(serde_json::Value::as_u64).min().unwrap();
        (sample::letters(&text) as f64 / best as f64).ln()
    };
    let mean = (cases.iter().map(log_ratio).sum::<f64>() / cases.len() as f64).exp();
    println!("geometric mean {mean:.3}");
    assert!(mean <= 0.80);
}
