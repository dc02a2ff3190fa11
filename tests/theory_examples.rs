//! The worked examples of a course on minimal DFAs, each with its right answer.

use nerode::{Algorithm, Automaton, Compiler, Dfa, Minimization, PlainDfa, Reader, StateId};

const HAS_AA: &str = "(a|b)*aa(a|b)*";

fn automaton(name: &str) -> Automaton {
    let path = format!("{}/tests/automata/{name}.table", env!("CARGO_MANIFEST_DIR"));
    Reader::new().read(&std::fs::read(path).unwrap()).unwrap().automaton().unwrap().clone()
}

fn minimal(name: &str) -> Dfa {
    Compiler::new().minimize(&automaton(name)).unwrap()
}

fn plain(name: &str) -> PlainDfa {
    Compiler::new().plain_dfa(&automaton(name)).unwrap()
}

/// The result on which all three algorithms agree.
fn minimized(given: &PlainDfa) -> Minimization {
    let result = given.minimize(Algorithm::Hopcroft).unwrap();
    assert_eq!(given.minimize(Algorithm::Moore).unwrap(), result);
    assert_eq!(given.minimize(Algorithm::TableFilling).unwrap(), result);
    result
}

fn names(given: &PlainDfa, states: &[StateId]) -> String {
    states.iter().map(|&state| given.name(state)).collect::<Vec<_>>().join(",")
}

/// The blocks with more than one member.
fn merges(given: &PlainDfa) -> Vec<String> {
    let blocks = minimized(given).blocks.into_iter().filter(|block| block.states.len() > 1);
    blocks.map(|block| names(given, &block.states)).collect()
}

#[track_caller]
fn assert_language(dfa: &Dfa, pattern: &str) {
    assert_eq!(dfa.equivalence_counterexample(&Dfa::new(pattern).unwrap()).unwrap(), None);
}

#[test]
fn has_aa_has_three_classes() {
    let classes = Dfa::new(HAS_AA).unwrap().classes();
    let expected = [("", "(b|ab)*"), ("a", "(b|ab)*a"), ("aa", "(b|ab)*aa(a|b)*")];
    assert_eq!(classes.len(), expected.len());
    let letters = |pattern: &str| pattern.matches(['a', 'b']).count();
    for (class, (representative, pattern)) in classes.iter().zip(expected) {
        assert_eq!(class.representative(), representative);
        assert_language(&Dfa::new(class.regex().unwrap()).unwrap(), pattern);
        assert!(letters(class.regex().unwrap()) <= letters(pattern), "{class:?}");
    }
}

#[test]
fn nonempty_has_three_classes_of_r_m_and_two_of_r_l() {
    let given = plain("nonempty");
    let representatives: Vec<_> = given.representatives().map(Option::unwrap).collect();
    assert_eq!(representatives, ["", "a", "b"]);
    let expressions = given.expressions(nerode::Syntax::Regex);
    for (found, expected) in expressions.iter().zip(["", "a[ab]*", "b[ab]*"]) {
        assert_language(&Dfa::new(found.as_ref().unwrap()).unwrap(), expected);
    }
    let minimal = minimized(&given).minimal;
    assert_eq!(minimal.state_count(), 2);
    assert_eq!(minimal.distinguish("a", "b").unwrap(), None);
}

#[test]
fn the_complement_of_has_aa() {
    let complement = Compiler::new().alphabet("ab").dfa(HAS_AA).unwrap().complement();
    assert_language(&complement, "(b|ab)*a?");
    assert_eq!(complement.state_count(), 3);
}

#[test]
fn the_complement_of_even_a_odd_b() {
    let complement = minimal("even-a-odd-b").complement();
    assert_eq!(complement.state_count(), 4);
    assert!(complement.accepts("") && !complement.accepts("aba"));
}

#[test]
fn a_partial_dfa_gains_a_sink_before_it_is_complemented() {
    let given = plain("partial");
    assert_eq!(given.added_sink().map(|sink| given.name(sink)), Some("sink"));
    assert_language(&minimal("partial"), "(ab)*c");
    let complement = minimal("partial").complement();
    assert_eq!(complement.state_count(), 4);
    assert!(complement.accepts("cc") && complement.accepts("b") && !complement.accepts("abc"));
    assert_eq!(minimized(&given.complement().unwrap()).minimal, complement);
}

fn symbols(dfa: &Dfa) -> String {
    let all = dfa.alphabet().sets().iter().flat_map(|set| set.iter());
    let mut all: Vec<char> = all.filter_map(char::from_u32).collect();
    all.sort();
    all.into_iter().collect()
}

#[test]
fn the_intersection_runs_over_the_shared_symbols() {
    let product = minimal("two-zeros").intersect(&minimal("even-length")).unwrap();
    assert_eq!((symbols(&product).as_str(), product.state_count()), ("01", 7));

    let paired = plain("two-zeros").intersect(&plain("even-length")).unwrap();
    let states: Vec<_> = paired.states().collect();
    assert_eq!(names(&paired, &states[..3]), "(s0,q0),(s1,q1),(s0,q1)");
    assert_eq!(states.len(), 8);
    assert_eq!(minimized(&paired).minimal, product);
}

#[test]
fn the_union_runs_over_all_the_symbols() {
    let product = minimal("two-zeros").union(&minimal("even-length")).unwrap();
    assert_eq!(symbols(&product), "012");
    assert!(product.accepts("020") && product.accepts("11") && !product.accepts("22"));

    let paired = plain("two-zeros").union(&plain("even-length")).unwrap();
    assert!(paired.states().any(|state| paired.name(state) == "(s0,sink)"));
    assert_eq!(minimized(&paired).minimal, product);
}

#[test]
fn the_union_of_two_patterns() {
    let dfa = |pattern| Compiler::new().alphabet("ab").dfa(pattern).unwrap();
    let union = dfa("(a|b)*bb(a|b)*").union(&dfa("(b|ab)*a?")).unwrap();
    assert_eq!(union.state_count(), 6);
    assert_eq!(union.complement().words().next().unwrap(), "aa");
}

#[test]
fn twin_branches_merge() {
    let given = plain("twin-branches");
    assert_eq!(merges(&given), ["s1,s4", "s2,s5", "s3,s6"]);
    let minimal = minimized(&given).minimal;
    assert_eq!(minimal.state_count(), 5);
    assert_language(&minimal, "(a|b)(a|b*)");

    let steps = given.table_filling_steps().unwrap();
    let visit =
        |pair| steps.visits.iter().find(|visit| names(&given, &visit.pair) == pair).unwrap();
    let lists: Vec<_> =
        visit("s1,s4").waits_on.iter().map(|step| names(&given, &step.to)).collect();
    assert_eq!(lists, ["s2,s5", "s3,s6"]);
    assert!(given.alphabet().sets()[visit("s2,s3").marked_by.unwrap().symbol].contains('b'.into()));
}

#[test]
fn marks_run_down_the_dependency_chain() {
    let given = plain("dependency-chain");
    assert_eq!(merges(&given), ["s4,s5,s6"]);
    assert_eq!(minimized(&given).minimal.state_count(), 5);

    let steps = given.table_filling_steps().unwrap();
    let mut marks = Vec::new();
    for visit in &steps.visits {
        let pairs = visit.chain.iter().map(|mark| [visit.pair, mark.because, mark.pair]);
        marks.extend(pairs.map(|pairs| pairs.map(|pair| names(&given, &pair))));
    }
    let expected =
        [["s1,s3", "s1,s3", "s0,s2"], ["s2,s3", "s2,s3", "s1,s2"], ["s2,s3", "s1,s2", "s0,s1"]];
    assert_eq!(marks, expected);
}

#[test]
fn an_unreachable_state_is_merged_and_then_dropped() {
    let given = plain("unreachable");
    let steps = given.table_filling_steps().unwrap();
    let pairs = steps.visits.iter().map(|visit| visit.pair);
    let unmarked = pairs.filter(|&[p, q]| !steps.is_marked(p, q)).map(|pair| names(&given, &pair));
    assert_eq!(unmarked.collect::<Vec<_>>(), ["s0,s4", "s1,s7", "s3,s5"]);
    let result = minimized(&given);
    assert_eq!(names(&given, &result.unreachable), "s3");
    assert_eq!(result.minimal.state_count(), 5);
}

#[test]
fn one_b_settles_after_one_round() {
    let given = plain("one-b");
    let rounds = given.moore_steps().unwrap();
    let blocks = |round: usize| -> Vec<_> {
        rounds[round].blocks.iter().map(|block| names(&given, block)).collect()
    };
    assert_eq!(rounds.len(), 3);
    assert_eq!(blocks(0), ["s1,s3,s4", "s0,s2,s5"]);
    assert_eq!(blocks(1), ["s1,s3,s4", "s0,s2", "s5"]);
    assert_eq!(blocks(2), blocks(1));
    let [split] = &rounds[1].splits[..] else { panic!("one block splits") };
    assert_eq!((split.block, &split.symbols[..]), (1, &[1][..]));
    assert_language(&minimized(&given).minimal, "a*ba*");
}
