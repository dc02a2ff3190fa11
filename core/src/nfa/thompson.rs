//! Thompson's construction, over sets of symbols.

use std::collections::HashMap;

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind, Look, LookSet, Repetition};
use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};

use crate::budget::Budget;
use crate::error::Error;
use crate::ids::StateId;
use crate::symbols::{SymbolSet, Unit};

/// An index into [`Thompson::sets`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct SetId(pub u32);

#[derive(Clone, Debug)]
pub(crate) enum Node {
    Read(SetId, StateId),
    /// The ways on, best first, as a leftmost-first search prefers them. With none, it fails.
    Choice(Vec<StateId>),
    Assert(Look, StateId),
    Accept,
}

/// An NFA that still has the pattern's assertions and priorities.
#[derive(Debug)]
pub(crate) struct Thompson {
    pub unit: Unit,
    pub nodes: Vec<Node>,
    pub start: StateId,
    pub sets: Vec<SymbolSet>,
    pub looks: LookSet,
}

impl Thompson {
    pub fn new(hir: &Hir, unit: Unit, budget: &mut Budget) -> Result<Self, Error> {
        let mut builder = Builder {
            unit,
            nodes: vec![Node::Accept],
            set_ids: HashMap::new(),
            classes: HashMap::new(),
            budget,
        };
        let start = builder.compile(hir, StateId(0))?;
        let mut sets = vec![SymbolSet::default(); builder.set_ids.len()];
        for (set, id) in builder.set_ids {
            sets[id.0 as usize] = set;
        }
        Ok(Self { unit, nodes: builder.nodes, start, sets, looks: hir.properties().look_set() })
    }
}

struct Builder<'a> {
    unit: Unit,
    nodes: Vec<Node>,
    set_ids: HashMap<SymbolSet, SetId>,
    /// By address, so that a repeat converts its class once.
    classes: HashMap<*const Class, SetId>,
    budget: &'a mut Budget,
}

impl Builder<'_> {
    /// Builds the states that match `hir` and go on to `next`. The parser bounds the recursion.
    fn compile(&mut self, hir: &Hir, next: StateId) -> Result<StateId, Error> {
        self.budget.spend(8)?;
        match hir.kind() {
            HirKind::Empty => Ok(next),
            HirKind::Literal(literal) => {
                let symbols: Vec<u32> = match self.unit {
                    Unit::Char => {
                        String::from_utf8_lossy(&literal.0).chars().map(u32::from).collect()
                    }
                    Unit::Byte => literal.0.iter().copied().map(u32::from).collect(),
                };
                symbols.into_iter().rev().try_fold(next, |next, symbol| {
                    let set = self.intern(SymbolSet::single(symbol));
                    self.add(Node::Read(set, next))
                })
            }
            HirKind::Class(Class::Unicode(class)) if self.unit == Unit::Byte => {
                self.utf8(class, next)
            }
            HirKind::Class(class) => {
                let set = self.class(class);
                self.add(Node::Read(set, next))
            }
            HirKind::Look(look) => self.add(Node::Assert(*look, next)),
            HirKind::Repetition(repetition) => self.repeat(repetition, next),
            HirKind::Capture(capture) => self.compile(&capture.sub, next),
            HirKind::Concat(parts) => {
                parts.iter().rev().try_fold(next, |next, part| self.compile(part, next))
            }
            HirKind::Alternation(branches) => {
                let ways = branches
                    .iter()
                    .map(|branch| self.compile(branch, next))
                    .collect::<Result<_, _>>()?;
                self.add(Node::Choice(ways))
            }
        }
    }

    fn repeat(&mut self, repetition: &Repetition, exit: StateId) -> Result<StateId, Error> {
        let Repetition { min, max, greedy, sub } = repetition;
        let choice =
            |again| Node::Choice(if *greedy { vec![again, exit] } else { vec![exit, again] });
        let mut next = exit;
        let mut required = *min;
        if let Some(max) = max {
            for _ in *min..*max {
                let body = self.compile(sub, next)?;
                next = self.add(choice(body))?;
            }
        } else {
            let turn = self.add(Node::Choice(Vec::new()))?;
            let body = self.compile(sub, turn)?;
            self.nodes[turn.index()] = choice(body);
            next = match min {
                0 if sub.properties().minimum_len().is_some_and(|len| len > 0) => turn,
                // As `(x+)?`: with one choice, an empty `x` would lose the way out its priority.
                0 => self.add(choice(body))?,
                _ => body,
            };
            required = min.saturating_sub(1);
        }
        (0..required).try_fold(next, |next, _| self.compile(sub, next))
    }

    /// Spells a class of characters in bytes, as a trie whose equal suffixes are shared.
    fn utf8(&mut self, class: &ClassUnicode, next: StateId) -> Result<StateId, Error> {
        let sequences: Vec<Utf8Sequence> =
            class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end())).collect();
        self.budget.spend(sequences.len() * 32)?;
        let sequences: Vec<&[Utf8Range]> = sequences.iter().map(Utf8Sequence::as_slice).collect();
        self.trie(&sequences, next, &mut HashMap::new())
    }

    fn trie(
        &mut self,
        sequences: &[&[Utf8Range]],
        next: StateId,
        shared: &mut HashMap<Vec<(StateId, SymbolSet)>, StateId>,
    ) -> Result<StateId, Error> {
        if sequences.first().is_some_and(|sequence| sequence.is_empty()) {
            return Ok(next);
        }
        let mut branches: Vec<(StateId, SymbolSet)> = Vec::new();
        for group in sequences.chunk_by(|a, b| a[0] == b[0]) {
            let tails: Vec<&[Utf8Range]> = group.iter().map(|sequence| &sequence[1..]).collect();
            let target = self.trie(&tails, next, shared)?;
            let Utf8Range { start, end } = group[0][0];
            match branches.iter_mut().find(|(other, _)| *other == target) {
                Some((_, set)) => set.push(start.into(), end.into()),
                None => branches.push((target, SymbolSet::from(start..=end))),
            }
        }
        if let Some(&state) = shared.get(&branches) {
            return Ok(state);
        }
        let mut ways = Vec::new();
        for (target, set) in &branches {
            let set = self.intern(set.clone());
            ways.push(self.add(Node::Read(set, *target))?);
        }
        let state = if let [only] = ways[..] { only } else { self.add(Node::Choice(ways))? };
        shared.insert(branches, state);
        Ok(state)
    }

    fn class(&mut self, class: &Class) -> SetId {
        if let Some(&id) = self.classes.get(&std::ptr::from_ref(class)) {
            return id;
        }
        let id = self.intern(match class {
            Class::Unicode(class) => SymbolSet::of_chars(class),
            Class::Bytes(class) => SymbolSet::of_bytes(class),
        });
        self.classes.insert(class, id);
        id
    }

    fn intern(&mut self, set: SymbolSet) -> SetId {
        let fresh = SetId(self.set_ids.len() as u32);
        *self.set_ids.entry(set).or_insert(fresh)
    }

    fn add(&mut self, node: Node) -> Result<StateId, Error> {
        self.nodes.push(node);
        self.budget.check_states(self.nodes.len())?;
        Ok(StateId::new(self.nodes.len() - 1))
    }
}
