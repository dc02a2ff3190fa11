//! Blow-ups are refused with their cause, and what only looks like one compiles.

mod common;

use fastrand::Rng;
use nerode::{Automaton, Compiler, Dfa, Error, ErrorKind, Unit};

#[track_caller]
fn refusal<T>(result: Result<T, Error>) -> Error {
    let error = result.err().expect("a refusal");
    assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
    error
}

fn states(pattern: &str) -> usize {
    Dfa::new(pattern).unwrap().state_count()
}

#[test]
fn a_blow_up_names_its_cause_and_the_option() {
    assert_eq!(
        refusal(Dfa::new("id:[ab]*a[ab]{40}")).to_string(),
        "the DFA needs more than 1000000 states
    id:[ab]*a[ab]{40}
             ^^^^^^^^
note: this repeat can begin again before it ends, and the DFA must remember every count that is \
under way, so each further repetition doubles the states
help: raise the limit (now 1000000) with `--max-states N`, or `max_states` in a macro or on `Compiler`"
    );
}

#[test]
fn the_caret_is_under_the_part_responsible() {
    for (pattern, culprit, why) in [
        ("x{90}[ab]*a[ab]{20}y{90}", "[ab]{20}", "doubles"),
        ("(a|b)*a(a|b){30}", "(a|b){30}", "doubles"),
        (r"\d{1,50}|.*\bx.{25}|z+", ".{25}", "doubles"),
        ("([ab]*a[ab]{20}c){2}", "[ab]{20}", "doubles"),
        ("(..)*a.(.{2}){20}", "(.{2}){20}", "doubles"),
        ("x.{1,200}y.{1,200}z", ".{1,200}y.{1,200}", "their counts multiply"),
        ("x((a{101})*|(a{103})*)", "(a{101})*|(a{103})*", "their counts multiply"),
        ("x+a{999}y{3}", "a{999}", "written out, this part has 999 symbols"),
        ("x((a{1000}){1000}){1000}", "((a{1000}){1000}){1000}", "has 1000000000 symbols"),
        ("(b|a{4000000000})*c{7}", "a{4000000000}", "has 4000000000 symbols"),
    ] {
        let error = refusal(Compiler::new().max_states(100).dfa(pattern));
        assert_eq!(&pattern[error.span().unwrap()], culprit, "{error}");
        assert!(error.to_string().contains(why), "{error}");
    }
}

#[test]
fn a_blow_up_needs_no_counted_repeat_to_be_found() {
    let pattern = format!("head[ab]*a{}tail", "[ab]".repeat(12));
    let error = refusal(Compiler::new().max_states(100).dfa(&pattern));
    let marked = &pattern[error.span().unwrap()];
    assert!(marked.len() >= 32 && marked.replace("[ab]", "").is_empty(), "{error}");
}

#[test]
fn a_blow_up_is_followed_into_its_subpattern() {
    let compiler = Compiler::new().max_states(100).define("window", "a[ab]{30}");
    let error = refusal(compiler.dfa("[ab]*(?&window)"));
    assert_eq!((error.subpattern(), error.span()), (Some("window"), Some(1..9)), "{error}");
    let error = refusal(compiler.define("long", "xa{2000000}").nfa("(?&long)+"));
    assert_eq!((error.subpattern(), error.span()), (Some("long"), Some(1..11)), "{error}");
}

#[test]
fn max_states_bounds_the_minimal_dfa() {
    for (pattern, size) in [("(a|b)*aa(a|b)*", 3), ("[ab]*a[ab]{9}|[ab]*", 1), ("a{998}", 1000)] {
        assert_eq!(Compiler::new().max_states(size).dfa(pattern).unwrap().state_count(), size);
        let error = refusal(Compiler::new().max_states(size - 1).dfa(pattern));
        assert!(error.to_string().starts_with(&format!("the DFA needs {size} state")), "{error}");
    }
    assert!(Compiler::new().max_states(usize::MAX).dfa("a{9}").is_ok());
    assert!(Compiler::new().max_states(5).words(["abc", "xbc"]).is_ok());
    refusal(Compiler::new().max_states(4).words(["abc", "xbc"]));
}

#[test]
fn automata_and_products_say_why_they_grow() {
    let small = Compiler::new().max_states(200);
    let nfa = small.nfa("[ab]*a[ab]{30}").unwrap();
    let error = refusal(small.minimize(&nfa)).to_string();
    let note = format!("each set of the NFA's {} states", nfa.state_count());
    assert!(error.contains(&note) && error.contains("(now 200) with `--max-states"), "{error}");

    let cycle = |length| small.dfa(&format!("(a{{{length}}})*")).unwrap();
    let error = refusal(cycle(101).intersect(&cycle(103))).to_string();
    assert!(error.starts_with("the product needs 10403 states"), "{error}");
    assert!(error.contains("a DFA of 101 states beside one of 103"), "{error}");
    let error = refusal(cycle(199).union(&cycle(197))).to_string();
    assert!(error.starts_with("the product needs more than 200 states"), "{error}");
    let roomy = Dfa::new("(a{103})*").unwrap();
    assert_eq!(cycle(101).intersect(&roomy).unwrap().state_count(), 10403);
}

#[test]
fn a_wide_table_is_refused_for_its_memory() {
    let word: String = ('\u{4E00}'..).take(20_000).collect();
    let error = refusal(Dfa::from_words([word])).to_string();
    assert!(error.starts_with("the DFA needs more than 512 MB of memory"), "{error}");
}

#[test]
fn wide_subsets_are_refused_for_their_work() {
    let error = refusal(Dfa::new("x(a|aa){30000}"));
    assert!(error.to_string().starts_with("the DFA needs more work than the limit"), "{error}");
    assert_eq!(error.span(), Some(1..14));
}

#[test]
fn subpatterns_that_double_are_refused_before_they_are_written_out() {
    let compiler = (0..100).fold(Compiler::new().define("d0", "a"), |compiler, level| {
        compiler.define(&format!("d{}", level + 1), &format!("(?&d{level})(?&d{level})"))
    });
    assert_eq!(compiler.dfa("(?&d10)").unwrap().state_count(), 1026);
    let error = refusal(compiler.dfa("(?&d100)"));
    assert!(error.to_string().contains("the pattern, written out, needs more"), "{error}");
    assert_eq!(error.subpattern(), Some("d18"));
}

/// Each way to nest, as deep as is allowed, on the stack that a test or a spawned thread gets.
#[test]
fn nesting_is_bounded_within_a_small_stack() {
    let nests =
        [("(", ")", 250), ("[", "]", 250), ("", "*", 250), ("(a|b", ")*", 62), ("(a", ")?", 83)];
    let check = move || {
        for (open, close, depth) in nests {
            let nested = |depth| format!("{}a{}", open.repeat(depth), close.repeat(depth));
            assert!(
                Dfa::new(&nested(depth)).is_ok() && Compiler::new().nfa(&nested(depth)).is_ok()
            );
            refusal(Compiler::new().max_states(0).dfa(&nested(depth)));
            for too_deep in [depth + 1, 5000] {
                let error = refusal(Dfa::new(&nested(too_deep))).to_string();
                assert!(error.starts_with("the pattern nests more than 250 levels"), "{error}");
            }
        }
        let chain = (0..5000).fold(Compiler::new().define("d0", "a"), |compiler, level| {
            compiler.define(&format!("d{}", level + 1), &format!("(?&d{level})"))
        });
        assert!(chain.dfa("(?&d249)").is_ok());
        refusal(chain.dfa("(?&d250)"));
        refusal(chain.dfa("(?&d5000)"));
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(check).unwrap().join().unwrap();
}

/// Done in quadratic time, each of these would run out of work.
#[test]
fn long_repeats_compile() {
    assert_eq!(states("a{50000}"), 50_002);
    assert_eq!(states("(a?){30000}"), 30_002);
    assert_eq!(states("(a?b?){30000}"), 60_002);
    assert_eq!(states(r"(?-u)(\b|a?){30000}"), 30_002);
    assert_eq!(states("(){4000000000}"), 1);
    assert_eq!(states(r"(\b|$){4000000000,}"), 1);
    assert_eq!(states(&format!("(?i){}", r"[\s\S]\pL".repeat(2000))), 4002);
}

#[test]
fn long_alternations_compile() {
    let numbers: Vec<String> = (0..100_000).map(|number| format!("{number:05}")).collect();
    let pattern = format!("({})*", numbers.join("|"));
    assert_eq!(Dfa::new(&pattern).unwrap(), Dfa::new("([0-9]{5})*").unwrap());

    let branches: Vec<String> = ('\u{4E00}'..).take(10_000).map(|c| format!("{c}x")).collect();
    assert_eq!(Dfa::new(&branches.join("|")).unwrap(), Dfa::new(r"[\u4E00-\u750F]x").unwrap());
}

#[test]
fn a_counted_gap_compiles_when_its_minimal_dfa_is_modest() {
    let mut rng = Rng::with_seed(1);
    let written_out = format!(".*coder{}", ".?".repeat(100));
    for pattern in [
        r#"[^"]*coder[^"]{0,300}"#,
        "Mozilla.{1,200}Mobile.*",
        ".*Mozilla.{1,200}Mobile.*",
        r".*\bcoder\b.{0,200}\b",
        ".*coder.{25,60}",
        ".*coder.{300}.*",
        ".*coder.{300,}",
        "Mozilla(.{0,40}coder){0,4}",
        &written_out,
    ] {
        let dfa = Compiler::new().max_states(20_000).dfa(pattern).unwrap();
        let oracle = common::oracle(pattern);
        let mut verdicts = [0; 2];
        for _ in 0..120 {
            let mut input = String::from("Mozilla");
            for _ in 0..rng.usize(..4) {
                let longest = [3, 60, 700][rng.usize(..3)];
                input += &" ".repeat(rng.usize(..longest));
                input += ["coder", "coder", "Mozilla", "Mobile", "x"][rng.usize(..5)];
            }
            assert_eq!(
                dfa.accepts(&input),
                oracle.is_match(input.as_bytes()),
                "{pattern}: {input}"
            );
            verdicts[usize::from(dfa.accepts(&input))] += 1;
        }
        assert!(verdicts[0] > 0 && verdicts[1] > 0, "{pattern}");
    }
    assert_eq!(states(".*a.{0,50000}"), 50_002);
}

#[test]
fn dominated_states_of_a_given_nfa_are_pruned() {
    let mut builder = Automaton::builder(Unit::Char);
    let start = builder.state("start");
    builder.start(start).transition(start, 'a'..='b', start);
    let mut last = builder.state("0");
    builder.transition(start, 'a', last).accept(last);
    for count in 1..=100 {
        let next = builder.state(count.to_string());
        builder.transition(last, 'a'..='b', next).accept(next);
        last = next;
    }
    let compiler = Compiler::new().alphabet("ab");
    let dfa = compiler.minimize(&builder.build().unwrap()).unwrap();
    assert_eq!(dfa, compiler.dfa(".*a.{0,100}").unwrap());
}

fn shared_text(path: &str) -> String {
    let shared = std::env::var("NERODE_SHARED").expect("NERODE_SHARED names the shared folder");
    std::fs::read_to_string(format!("{shared}/data/{path}")).unwrap()
}

#[test]
#[ignore = "needs the shared data"]
fn shared_the_defaults_admit_a_dictionary() {
    let text = shared_text("text/words.txt");
    let words: std::collections::HashSet<&str> = text.lines().collect();
    let dfa = Dfa::from_words(text.lines()).unwrap();
    for word in text.lines() {
        let shorter = &word[..word.floor_char_boundary(word.len() - 1)];
        assert!(dfa.accepts(word) && dfa.accepts(shorter) == words.contains(shorter), "{word}");
    }
    let branches: Vec<String> = text.lines().map(regex::escape).collect();
    assert_eq!(Dfa::new(&branches.join("|")).unwrap(), dfa);
}

#[test]
#[ignore = "needs the shared data"]
fn shared_model_checking_nfas_have_the_sizes_that_openfst_found() {
    let expected = shared_text("nfa/expected.tsv");
    assert!(expected.lines().count() > 1);
    for line in expected.lines().skip(1) {
        let [file, _, live] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let document = nerode::Reader::new().read(shared_text(&format!("nfa/{file}")).as_bytes());
        let dfa = document.unwrap().to_dfa(&Compiler::new()).unwrap();
        let dead = usize::from(dfa.dead_state().is_some());
        assert_eq!((dfa.state_count() - dead).to_string(), live, "{file}");
    }
}
