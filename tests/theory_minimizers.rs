//! The three minimizers and their working, against the definitions, on random automata.

use std::collections::{BTreeSet, HashMap};

use fastrand::Rng;
use nerode::{Algorithm, Automaton, Compiler, Dfa, ErrorKind, PlainDfa, StateId, Unit};

const ALGORITHMS: [Algorithm; 3] = [Algorithm::Hopcroft, Algorithm::Moore, Algorithm::TableFilling];

/// A DFA, a partial DFA or an NFA, often with unreachable and equivalent states.
fn random_automaton(rng: &mut Rng) -> Automaton {
    let is_nfa = rng.usize(..3) == 0;
    let gaps = if is_nfa || rng.bool() { 1 } else { 0 };
    let mut builder = Automaton::builder(Unit::Char);
    let count = rng.usize(1..=if is_nfa { 5 } else { 14 });
    let states: Vec<_> = (0..count).map(|number| builder.state(format!("s{number}"))).collect();
    let last_symbol = rng.char('a'..='c');
    let odds = rng.usize(2..7);
    builder.start(states[rng.usize(..count)]).open(rng.usize(..4) == 0);
    for &from in &states {
        if rng.usize(..odds) == 0 {
            builder.accept(from);
        }
        for symbol in 'a'..=last_symbol {
            let targets =
                if rng.usize(..5) < gaps { 0 } else { 1 + usize::from(is_nfa && rng.bool()) };
            for _ in 0..targets {
                builder.transition(from, symbol, states[rng.usize(..count)]);
            }
        }
        if is_nfa && rng.usize(..4) == 0 {
            builder.epsilon(from, states[rng.usize(..count)]);
        }
    }
    builder.build().unwrap()
}

fn for_random_automata(seed: u64, check: impl Fn(&Automaton, &PlainDfa, &Reference)) {
    let mut rng = Rng::with_seed(seed);
    for _ in 0..1000 {
        let automaton = random_automaton(&mut rng);
        let given = Compiler::new().plain_dfa(&automaton).unwrap();
        check(&automaton, &given, &Reference::new(&given));
    }
}

type Partition = BTreeSet<Vec<StateId>>;

/// Equivalence of states, straight from its definition.
struct Reference {
    complete: Automaton,
    next: HashMap<(StateId, usize), StateId>,
    /// `levels[k]` has the states together that no word of up to `k` symbols tells apart.
    levels: Vec<Partition>,
}

impl Reference {
    fn new(given: &PlainDfa) -> Self {
        let complete = given.to_automaton();
        let arrows = complete.transitions().iter();
        let next: HashMap<_, _> = arrows.map(|t| ((t.from, t.symbol.unwrap()), t.to)).collect();
        let symbols = 0..complete.alphabet().sets().len();
        let pairs = || complete.states().flat_map(|p| complete.states().map(move |q| (p, q)));
        let mut alike: BTreeSet<_> = pairs()
            .filter(|&(p, q)| complete.is_accepting(p) == complete.is_accepting(q))
            .collect();
        let mut levels: Vec<Partition> = Vec::new();
        while !matches!(&levels[..], [.., before, last] if before == last) {
            let block = |p| complete.states().filter(|&q| alike.contains(&(p, q))).collect();
            levels.push(complete.states().map(block).collect());
            let before = alike.clone();
            alike.retain(|&(p, q)| {
                symbols.clone().all(|c| before.contains(&(next[&(p, c)], next[&(q, c)])))
            });
        }
        Self { complete, next, levels }
    }

    fn classes(&self) -> &Partition {
        self.levels.last().unwrap()
    }

    fn step(&self, [p, q]: [StateId; 2], symbol: usize) -> [StateId; 2] {
        let [p, q] = [p, q].map(|state| self.next[&(state, symbol)]);
        [p.min(q), p.max(q)]
    }
}

#[test]
fn the_minimizers_agree_with_each_other_and_with_the_definition() {
    for_random_automata(1, |automaton, given, reference| {
        let [result, moore, table] = ALGORITHMS.map(|algorithm| given.minimize(algorithm).unwrap());
        assert_eq!((&moore, &table), (&result, &result));
        assert_eq!(result.minimal, Compiler::new().minimize(automaton).unwrap());
        let blocks: Partition = result.blocks.iter().map(|block| block.states.clone()).collect();
        assert_eq!(&blocks, reference.classes());

        for (state, representative) in given.states().zip(given.representatives()) {
            assert_eq!(representative.is_none(), result.unreachable.contains(&state));
            let class = representative.and_then(|word| result.minimal.state_after(word));
            assert!(class.is_none_or(|class| result.blocks[class.index()].states.contains(&state)));
        }
        let classes: Vec<_> = result.blocks.iter().map_while(|block| block.class).collect();
        assert_eq!(classes, result.minimal.states().collect::<Vec<_>>());
    });
}

#[test]
fn each_round_of_moore_separates_by_one_more_symbol() {
    for_random_automata(2, |_, given, reference| {
        let rounds = given.moore_steps().unwrap();
        let levels: Vec<Partition> =
            rounds.iter().map(|r| r.blocks.iter().cloned().collect()).collect();
        assert_eq!(levels, reference.levels);
        for (before, round) in rounds.iter().zip(&rounds[1..]) {
            let gained: usize = round.splits.iter().map(|split| split.parts.len() - 1).sum();
            assert_eq!(round.blocks.len(), before.blocks.len() + gained);
            for split in &round.splits {
                let distinct: BTreeSet<_> = split.parts.iter().map(|part| &part.targets).collect();
                assert_eq!(distinct.len(), split.parts.len());
                for part in &split.parts {
                    for (&symbol, &target) in split.symbols.iter().zip(&part.targets) {
                        let lands = |&s: &StateId| {
                            before.blocks[target].contains(&reference.next[&(s, symbol)])
                        };
                        assert!(part.states.iter().all(lands));
                    }
                }
            }
        }
    });
}

#[test]
fn each_cut_of_hopcroft_follows_from_its_splitter() {
    for_random_automata(3, |_, given, reference| {
        let steps = given.hopcroft_steps().unwrap();
        let mut blocks: Partition = steps.initial.iter().cloned().collect();
        for splitter in &steps.splitters {
            assert!(blocks.contains(&splitter.states));
            for cut in &splitter.cuts {
                let enters =
                    |&s: &StateId| splitter.states.contains(&reference.next[&(s, cut.symbol)]);
                assert!(cut.inside.iter().all(enters) && !cut.outside.iter().any(enters));
                let mut whole = [&cut.inside[..], &cut.outside].concat();
                whole.sort();
                assert!(blocks.remove(&whole));
                blocks.extend([cut.inside.clone(), cut.outside.clone()]);
            }
        }
        assert_eq!(&blocks, reference.classes());
        assert_eq!(steps.blocks, Vec::from_iter(blocks));
    });
}

#[test]
fn each_mark_of_table_filling_has_a_reason_that_held_at_the_time() {
    for_random_automata(4, |_, given, reference| {
        let steps = given.table_filling_steps().unwrap();
        let states = given.state_count();
        assert_eq!(steps.first_marks.len() + steps.visits.len(), states * (states - 1) / 2);
        assert!(steps.visits.is_sorted_by_key(|visit| visit.pair));
        let accepts = |state| reference.complete.is_accepting(state);
        assert!(steps.first_marks.iter().all(|&[p, q]| accepts(p) != accepts(q)));

        let mut marked: BTreeSet<_> = steps.first_marks.iter().copied().collect();
        let mut waiting = BTreeSet::new();
        for visit in &steps.visits {
            for step in visit.marked_by.iter().chain(&visit.waits_on) {
                assert_eq!(step.to, reference.step(visit.pair, step.symbol));
                assert_eq!(marked.contains(&step.to), visit.marked_by.is_some());
            }
            assert!(
                visit
                    .waits_on
                    .iter()
                    .all(|step| step.to != visit.pair && waiting.insert((visit.pair, step.to)))
            );
            marked.extend(visit.marked_by.map(|_| visit.pair));
            for mark in &visit.chain {
                assert!(
                    marked.contains(&mark.because) && waiting.contains(&(mark.pair, mark.because))
                );
                assert!(marked.insert(mark.pair));
            }
        }
        for (p, q) in given.states().flat_map(|p| given.states().map(move |q| (p, q))) {
            let together = reference.classes().iter().any(|b| b.contains(&p) && b.contains(&q));
            assert_eq!(steps.is_marked(p, q), !together);
            assert_eq!(marked.contains(&[p.min(q), p.max(q)]), !together);
        }
    });
}

#[test]
fn a_subset_is_where_the_nfa_is_after_the_representative() {
    for_random_automata(5, |nfa, given, _| {
        let after = |states: &BTreeSet<StateId>, symbol| -> BTreeSet<StateId> {
            let arrows = nfa.transitions().iter();
            arrows
                .filter(|t| states.contains(&t.from) && t.symbol == symbol)
                .map(|t| t.to)
                .collect()
        };
        let close = |states| nfa.states().fold(states, |all, _| &all | &after(&all, None));
        for (state, word) in given.states().zip(given.representatives()) {
            assert_eq!(given.subset(state).is_none(), nfa.is_deterministic());
            let Some(subset) = given.subset(state) else { continue };
            let mut states = close(nfa.starts().iter().copied().collect());
            for symbol in word.unwrap().to_str().unwrap().chars() {
                states = close(after(&states, nfa.alphabet().set_of(symbol.into())));
            }
            assert_eq!(subset, Vec::from_iter(states));
        }
    });
}

#[test]
fn the_added_sink_takes_a_name_that_is_free() {
    let mut builder = Automaton::builder(Unit::Char);
    let (first, second) = (builder.state("sink"), builder.state("sink2"));
    builder.start(first).accept(second).transition(first, 'a', second);
    let given = Compiler::new().plain_dfa(&builder.build().unwrap()).unwrap();
    assert_eq!(given.name(given.added_sink().unwrap()), "sink3");
}

#[test]
fn only_what_is_quadratic_has_a_limit() {
    let chain = |compiler: Compiler, length| {
        PlainDfa::from(&compiler.dfa(&format!("a{{{length}}}")).unwrap())
    };
    assert_eq!(
        chain(Compiler::new(), 998).minimize(Algorithm::TableFilling).unwrap().blocks.len(),
        1000
    );
    let error = chain(Compiler::new(), 999).table_filling_steps().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert!(
        error.to_string().contains("at most 1000 states") && error.to_string().contains("1002001")
    );
    assert!(
        chain(Compiler::new().max_states(1_002_001), 999).minimize(Algorithm::TableFilling).is_ok()
    );

    let long = chain(Compiler::new(), 50_000);
    assert_eq!(long.minimize(Algorithm::Moore).unwrap().minimal, Dfa::new("a{50000}").unwrap());
    assert_eq!(long.moore_steps().unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(long.hopcroft_steps().unwrap_err().kind(), ErrorKind::Limit);
}
