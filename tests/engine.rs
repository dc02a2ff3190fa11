//! The minimal DFA against the `regex` crate and against the definitions.

mod common;

use std::collections::{BTreeSet, HashMap};

use common::{
    BYTE_ATOMS, PLAIN_ATOMS, UNICODE_ATOMS, all_patterns, all_words, oracle, random_input,
    random_pattern,
};
use fastrand::Rng;
use nerode::{Automaton, Compiler, Dfa, StateId, Unit};

#[test]
fn all_small_patterns_agree_on_all_short_words() {
    let words = all_words(&["a", "b", " "], 4);
    for pattern in all_patterns(&["a", "b", ".", r"(?-u:\b)"], 2) {
        let (dfa, oracle) = (Dfa::new(&pattern).unwrap(), oracle(&pattern));
        for word in &words {
            assert_eq!(
                dfa.accepts(word),
                oracle.is_match(word.as_bytes()),
                "{pattern} on {word:?}"
            );
        }
    }
}

#[test]
fn random_patterns_agree_on_random_inputs() {
    let mut rng = Rng::with_seed(1);
    for (bytes, atoms) in [(false, UNICODE_ATOMS), (true, BYTE_ATOMS)] {
        for _ in 0..400 {
            let pattern = random_pattern(&mut rng, atoms, 3);
            let (dfa, oracle) =
                (Compiler::new().bytes(bytes).dfa(&pattern).unwrap(), oracle(&pattern));
            for _ in 0..200 {
                let input = random_input(&mut rng, 4);
                assert_eq!(dfa.accepts(&input), oracle.is_match(&input), "{pattern} on {input:?}");
            }
        }
    }
}

/// Checks, by the definitions, that no two states are equivalent, that no two sets are alike, and
/// that states are in shortlex order of their representatives with the dead one last.
fn assert_canonical(dfa: &Dfa, context: &str) {
    let (count, width) = (dfa.state_count(), dfa.alphabet().sets().len());
    let mut rows = vec![Vec::new(); count];
    for transition in dfa.to_automaton().transitions() {
        rows[transition.from.index()].push(transition.to.index());
    }
    assert!(rows.iter().all(|row| row.len() == width), "{context} is not complete");
    let accepts: Vec<bool> = dfa.states().map(|state| dfa.is_accepting(state)).collect();

    let mut apart: Vec<Vec<bool>> =
        accepts.iter().map(|p| accepts.iter().map(|q| p != q).collect()).collect();
    let pairs = || (0..count).flat_map(|p| (0..count).map(move |q| (p, q)));
    loop {
        let leads_apart = |p: usize, q: usize| (0..width).any(|a| apart[rows[p][a]][rows[q][a]]);
        let found: Vec<_> = pairs().filter(|&(p, q)| !apart[p][q] && leads_apart(p, q)).collect();
        if found.is_empty() {
            break;
        }
        found.into_iter().for_each(|(p, q)| apart[p][q] = true);
    }
    assert!(pairs().all(|(p, q)| apart[p][q] == (p != q)), "{context} is not minimal");

    let dead = (0..count).find(|&s| !accepts[s] && rows[s].iter().all(|&to| to == s));
    assert_eq!(dfa.dead_state().map(StateId::index), dead, "{context}");
    assert!(dead.is_none_or(|dead| dead == count - 1), "{context}");
    let columns: BTreeSet<Vec<usize>> =
        (0..width).map(|a| rows.iter().map(|row| row[a]).collect()).collect();
    assert_eq!(columns.len(), width, "{context} has two sets that are alike");
    let is_useless = |column: &Vec<usize>| column.iter().all(|&to| Some(to) == dead);
    assert!(!dfa.alphabet().is_open() || !columns.iter().any(is_useless), "{context}");

    // Relaxing until nothing improves finds each state's least word, with no order of visits assumed.
    let mut least: HashMap<usize, (usize, Vec<u32>)> = HashMap::from([(0, (0, Vec::new()))]);
    for _ in 0..count {
        for (state, (length, word)) in least.clone() {
            for (set, &to) in dfa.alphabet().sets().iter().zip(&rows[state]) {
                let longer = (length + 1, [&word[..], &[set.ranges()[0].0]].concat());
                let best = least.entry(to).or_insert(longer.clone());
                *best = longer.min(best.clone());
            }
        }
    }
    assert_eq!(least.len(), count, "{context} has an unreachable state");
    assert!((0..dead.unwrap_or(count)).map(|state| &least[&state]).is_sorted(), "{context}");
}

#[test]
fn every_dfa_is_minimal_and_canonical() {
    let mut rng = Rng::with_seed(2);
    for (compiler, atoms) in [
        (Compiler::new(), PLAIN_ATOMS),
        (Compiler::new().alphabet("abcd"), PLAIN_ATOMS),
        (Compiler::new(), UNICODE_ATOMS),
    ] {
        for _ in 0..200 {
            let pattern = random_pattern(&mut rng, atoms, 4);
            let dfa = compiler.dfa(&pattern).unwrap();
            assert_canonical(&dfa, &pattern);
            assert_canonical(&dfa.complement(), &pattern);
            assert_eq!(dfa.complement().complement(), dfa, "{pattern}");
            assert_eq!(compiler.minimize(&compiler.nfa(&pattern).unwrap()).unwrap(), dfa);
        }
    }
}

#[test]
fn random_automata_keep_their_language() {
    let mut rng = Rng::with_seed(3);
    let words = all_words(&["a", "b"], 6);
    for round in 0..300 {
        let count = rng.usize(1..12);
        let mut arrows = Vec::new();
        for (from, symbol) in (0..count).flat_map(|from| [(from, 'a'), (from, 'b')]) {
            let choices = if round % 2 == 0 { rng.usize(..3) } else { rng.usize(..8).min(1) };
            arrows.extend((0..choices).map(|_| (from, symbol, rng.usize(..count))));
        }
        let accepts: Vec<bool> = (0..count).map(|_| rng.u8(..3) == 0).collect();

        let mut builder = Automaton::builder(Unit::Char);
        let states: Vec<StateId> = (0..count).map(|n| builder.state(n.to_string())).collect();
        builder.start(states[count / 2]).declare('a'..='b');
        for &(from, symbol, to) in &arrows {
            builder.transition(states[from], symbol, states[to]);
        }
        for state in (0..count).filter(|&state| accepts[state]) {
            builder.accept(states[state]);
        }
        let dfa = Compiler::new().minimize(&builder.build().unwrap()).unwrap();
        assert_canonical(&dfa, &format!("{arrows:?}"));
        for word in &words {
            let ends = word.chars().fold(BTreeSet::from([count / 2]), |states, symbol| {
                let taken = arrows.iter().filter(|a| states.contains(&a.0) && a.1 == symbol);
                taken.map(|arrow| arrow.2).collect()
            });
            assert_eq!(dfa.accepts(word), ends.iter().any(|&s| accepts[s]), "{arrows:?} on {word}");
        }
    }
}

#[test]
fn products_follow_their_truth_tables_and_alphabets() {
    let mut rng = Rng::with_seed(4);
    let words = all_words(&["a", "b", "c", "d"], 4);
    for _ in 0..150 {
        let [(first, in_first), (second, in_second)] = [(); 2].map(|()| {
            let pattern = random_pattern(&mut rng, &["a", "[ab]", "[^a]", ".", ""], 3);
            let alphabet = [None, Some("ab"), Some("ac")][rng.usize(..3)];
            let compiler = alphabet.map_or(Compiler::new(), |own| Compiler::new().alphabet(own));
            let oracle = oracle(&pattern);
            // Whether the alphabet spells the word, and whether the language has it.
            let judge = move |word: &str| {
                let spelled = alphabet.is_none_or(|own| word.chars().all(|c| own.contains(c)));
                (spelled, spelled && oracle.is_match(word.as_bytes()))
            };
            (compiler.dfa(&pattern).unwrap(), judge)
        });
        let results = [
            first.intersect(&second).unwrap(),
            first.union(&second).unwrap(),
            first.difference(&second).unwrap(),
            first.symmetric_difference(&second).unwrap(),
            first.complement(),
        ];
        results.iter().for_each(|result| assert_canonical(result, "a product"));
        for word in &words {
            let ((spelled, x), (_, y)) = (in_first(word), in_second(word));
            let answers = results.each_ref().map(|result| result.accepts(word));
            assert_eq!(answers, [x && y, x || y, x && !y, x != y, spelled && !x], "{word}");
        }
    }
}

#[test]
fn a_product_is_complemented_over_the_alphabet_of_its_kind() {
    let over = |alphabet| Compiler::new().alphabet(alphabet).dfa("a").unwrap();
    let (ab, ac, open) = (over("ab"), over("ac"), Dfa::new("a").unwrap());
    for (product, symbols) in [
        (ab.intersect(&ac), ""),
        (ab.intersect(&open), "b"),
        (ab.union(&ac), "bc"),
        (ab.union(&open), "bcd"),
        (ab.difference(&ac), "b"),
        (open.difference(&ac), "bcd"),
        (ab.symmetric_difference(&ac), "bc"),
    ] {
        let complement = product.unwrap().complement();
        let accepted: Vec<_> =
            ["b", "c", "d"].into_iter().filter(|w| complement.accepts(w)).collect();
        assert_eq!(accepted.concat(), symbols);
    }
}

#[test]
fn an_open_alphabet_lists_the_symbols_of_accepted_words() {
    for (pattern, states, sets) in
        [("(a|b)*aa(a|b)*", 3, 2), ("a*ba*", 3, 2), ("a*|b$c", 1, 1), ("", 1, 0), ("[a&&b]", 1, 0)]
    {
        let dfa = Dfa::new(pattern).unwrap();
        assert_eq!((dfa.state_count(), dfa.alphabet().sets().len()), (states, sets), "{pattern}");
    }
    assert_eq!(Dfa::new(r"\w{50}").unwrap().state_count(), 52);
}

#[test]
fn classes_narrow_to_a_declared_alphabet() {
    let compiler = Compiler::new().alphabet("ab1");
    for (wide, narrow) in [(".", "[ab1]"), ("[^a]", "[b1]"), (r"\d", "1"), ("(?i)A", "a")] {
        assert_eq!(compiler.dfa(wide).unwrap(), compiler.dfa(narrow).unwrap(), "{wide}");
    }
    assert_eq!(Compiler::new().alphabet("").dfa(".*").unwrap().state_count(), 1);
}

#[test]
fn byte_mode_reads_bytes() {
    let bytes = Compiler::new().bytes(true);
    assert_eq!(bytes.dfa("é").unwrap(), bytes.dfa(r"(?-u)\xC3\xA9").unwrap());
    assert_eq!(bytes.dfa(r"\xE9").unwrap(), bytes.dfa("é").unwrap());
    let invalid = bytes.dfa("(?s).*").unwrap().complement();
    for input in [&b"\xFF"[..], b"\xC0\xAF", b"\xED\xA0\x80", b"\xF4\x90\x80\x80", b"a\xE8\xAA"] {
        assert!(invalid.accepts(input), "{input:?}");
        assert!(!Dfa::new("a").unwrap().complement().accepts(input), "{input:?}");
    }
    assert!(!invalid.accepts("aé語😀"));
}

#[test]
fn a_reference_stands_for_its_definition_in_a_group() {
    let compiler = Compiler::new()
        .define("either", "a|b")
        .define("twice", "(?&either){2}")
        .define("caseless", "(?i)k")
        .define("named", "(?<n>c)")
        .define("spaced", "a b")
        .define("commented", "(?x) a # no newline follows")
        .define("цифра", "[0-9]")
        .define("unused", "(");
    for (pattern, written_out) in [
        ("x(?&either)*y", "x[ab]*y"),
        ("(?&twice)+", "([ab][ab])+"),
        ("(?i)(?&either)", "[abAB]"),
        ("(?&either)(?i:(?&either))", "[ab][abAB]"),
        ("(?&caseless)k", "(?i:k)k"),
        ("(?&named)(?&named)", "cc"),
        ("(?x) (?&spaced) c", "a bc"),
        ("(?&commented)b", "ab"),
        ("(?x) a # (?&missing)", "a"),
        ("(?&цифра)", "[0-9]"),
        ("[(?&either)]", r"[()?\&ehirt]"),
        ("[(?&missing)](?&either)", r"[()?\&gimns][ab]"),
        (r"(\(?&either)", r"[(]?\&either"),
        ("(__either)", "__either"),
    ] {
        assert_eq!(compiler.dfa(pattern).unwrap(), Dfa::new(written_out).unwrap(), "{pattern}");
    }
}

#[test]
fn a_word_list_is_its_alternation() {
    let mut rng = Rng::with_seed(5);
    let words = all_words(&["a", "b", "é", "語"], 4);
    let base = Compiler::new;
    for compiler in [base(), base().bytes(true), base().alphabet("abcé語")] {
        for _ in 0..60 {
            let reach = rng.usize(1..=words.len());
            let list: Vec<&str> =
                (0..rng.usize(..40)).map(|_| &*words[rng.usize(..reach)]).collect();
            let pattern = if list.is_empty() { "[a&&b]".to_owned() } else { list.join("|") };
            let dfa = compiler.words(&list).unwrap();
            assert_eq!(dfa, compiler.dfa(&pattern).unwrap(), "{list:?}");
            assert!(words.iter().all(|word| dfa.accepts(word) == list.contains(&&**word)));
        }
    }
    assert!(Compiler::new().bytes(true).words([b"\xFF"]).unwrap().accepts(b"\xFF"));
}
