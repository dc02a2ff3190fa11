//! State elimination, and the choice of its order.

use std::collections::{BTreeMap, BTreeSet};

use super::choice::DEEP;
use super::term::{MANY, Term, Terms};

/// The deepest term that is kept. It bounds every recursion over terms.
const MAX_DEPTH: u32 = 240;
/// The orders of this many last states are searched; the others go greedily.
const SEARCHED_STATES: usize = 16;
/// The cheapest next steps that the search tries from each graph.
const BRANCHING: usize = 5;

/// When to give up.
#[derive(Clone, Copy)]
pub(super) struct Bounds {
    /// The longest expression that is of use.
    pub length: u64,
    /// The value of [`Terms::work`] at which to stop.
    pub deadline: u64,
}

/// The edges at one state, its loop aside.
#[derive(Clone, Copy, Default)]
struct Load {
    ins: u64,
    in_cost: u64,
    outs: u64,
    out_cost: u64,
    loop_cost: u64,
    depth: u32,
}

/// An automaton whose edges are expressions. Its words lead from `SOURCE` to `SINK`.
#[derive(Clone)]
pub(super) struct Graph {
    edges: BTreeMap<(u32, u32), Term>,
    /// The same pairs, target first.
    incoming: BTreeSet<(u32, u32)>,
    loads: Vec<Load>,
    cost: u64,
    length: u64,
}

impl Graph {
    pub const SOURCE: u32 = 0;
    pub const SINK: u32 = 1;
    /// The number of the first state to eliminate.
    pub const INNER: u32 = 2;

    /// The graph of `edges`, on `states` inner states, each of which lies on some path.
    pub fn new(terms: &mut Terms, states: usize, edges: &[(u32, u32, Term)]) -> Self {
        let loads = vec![Load::default(); states + Self::INNER as usize];
        let (all, incoming) = (BTreeMap::new(), BTreeSet::new());
        let mut graph = Self { edges: all, incoming, loads, cost: 0, length: 0 };
        for &(from, to, term) in edges {
            graph.add(terms, from, to, term);
        }
        graph
    }

    /// Eliminates next, each time, the state that adds least (Delgado and Morais).
    pub fn greedy(mut self, terms: &mut Terms, bounds: Bounds) -> Option<Term> {
        self.shrink(terms, bounds, 0)?;
        self.result()
    }

    /// Tries many orders, keeping the `width` cheapest graphs of each size.
    pub fn beam(mut self, terms: &mut Terms, bounds: Bounds, width: usize) -> Option<Term> {
        self.shrink(terms, bounds, SEARCHED_STATES)?;
        let states: Vec<u32> = self.inner_states().collect();
        let number =
            |state| states.binary_search(&state).map_or(state, |at| at as u32 + Self::INNER);
        let edges: Vec<_> = self
            .edges
            .iter()
            .map(|(&(from, to), &term)| (number(from), number(to), term))
            .collect();
        let mut beam = vec![(0u32, Self::new(terms, states.len(), &edges))];
        for _ in 0..states.len() {
            let mut next = Vec::new();
            for (gone, graph) in &beam {
                let mut states: Vec<u32> = graph.inner_states().collect();
                states.sort_by_key(|&state| graph.rank(state));
                for state in states.into_iter().take(BRANCHING) {
                    let mut smaller = graph.clone();
                    terms.spend(20 + graph.edges.len());
                    if smaller.eliminate(terms, state, bounds).is_some() {
                        next.push((gone | 1 << state, smaller));
                    }
                }
            }
            // Graphs with the same states left compare fairly, so each such set keeps its best two.
            next.sort_by_key(|(_, graph)| graph.cost);
            let mut kept: BTreeMap<u32, Vec<u64>> = BTreeMap::new();
            next.retain(|(gone, graph)| {
                let costs = kept.entry(*gone).or_default();
                let is_kept = costs.len() < 2 && !costs.contains(&graph.cost);
                costs.extend(is_kept.then_some(graph.cost));
                is_kept
            });
            next.truncate(width);
            beam = next;
        }
        beam.first()?.1.result()
    }

    fn result(&self) -> Option<Term> {
        self.edges.get(&(Self::SOURCE, Self::SINK)).copied()
    }

    fn inner_states(&self) -> impl Iterator<Item = u32> {
        (Self::INNER..self.loads.len() as u32).filter(|&state| self.loads[state as usize].ins > 0)
    }

    /// Eliminates greedily until at most `left` states remain.
    fn shrink(&mut self, terms: &mut Terms, bounds: Bounds, left: usize) -> Option<()> {
        // Factoring can still shorten what the edges hold, but seldom by much.
        let hopeless = self.length + 4 * bounds.length;
        let mut queue: BTreeSet<_> = self.inner_states().map(|state| self.rank(state)).collect();
        let mut ranks = vec![Rank::default(); self.loads.len()];
        queue.iter().for_each(|&rank| ranks[rank.state as usize] = rank);
        while queue.len() > left
            && let Some(Rank { state, .. }) = queue.pop_first()
        {
            let touched = match self.is_link(state) {
                true => self.contract(terms, state, bounds)?,
                false => self.eliminate(terms, state, bounds)?,
            };
            for touched in touched {
                if touched >= Self::INNER && queue.remove(&ranks[touched as usize]) {
                    ranks[touched as usize] = self.rank(touched);
                    if self.loads[touched as usize].ins > 0 {
                        queue.insert(ranks[touched as usize]);
                    }
                }
            }
            if self.length > hopeless {
                return None;
            }
        }
        Some(())
    }

    fn rank(&self, state: u32) -> Rank {
        let Load { ins, in_cost, outs, out_cost, loop_cost, depth } = self.loads[state as usize];
        let growth = in_cost * outs.saturating_sub(1)
            + out_cost * ins.saturating_sub(1)
            + loop_cost * (ins * outs).saturating_sub(1);
        Rank { is_deep: depth > DEEP, growth, size: in_cost + out_cost, state }
    }

    /// Routes every path round `state`, and gives the states whose edges changed.
    fn eliminate(&mut self, terms: &mut Terms, state: u32, bounds: Bounds) -> Option<Vec<u32>> {
        let turn = self.remove(terms, state, state).unwrap_or(Term::EMPTY_WORD);
        let turns = terms.repeat(turn, 0, MANY);
        let mut touched: Vec<u32> = self.sources(state).collect();
        let sources = touched.len();
        touched.extend(self.targets(state));
        let (sources, targets) = touched.split_at(sources);
        let outs: Vec<Term> =
            targets.iter().filter_map(|&to| self.remove(terms, state, to)).collect();
        for &from in sources {
            let arrival = self.remove(terms, from, state)?;
            let arrival = terms.concat(arrival, turns);
            for (&to, &out) in targets.iter().zip(&outs) {
                let path = terms.concat(arrival, out);
                self.add_within(terms, from, to, path, bounds)?;
            }
        }
        Some(touched)
    }

    /// Eliminates the whole chain that `state` is a link of, which one by one takes quadratic time.
    fn contract(&mut self, terms: &mut Terms, state: u32, bounds: Bounds) -> Option<Vec<u32>> {
        let mut path = vec![state];
        while let Some(&first) = path.last().filter(|&&first| self.is_link(first)) {
            path.push(self.sources(first).next()?);
        }
        path.reverse();
        while let Some(&last) = path.last().filter(|&&last| self.is_link(last)) {
            path.push(self.targets(last).next()?);
        }
        let steps: Vec<Term> =
            path.windows(2).filter_map(|step| self.remove(terms, step[0], step[1])).collect();
        let whole = terms.sequence(&steps);
        self.add_within(terms, path[0], path[path.len() - 1], whole, bounds)?;
        Some(path)
    }

    fn is_link(&self, state: u32) -> bool {
        let load = &self.loads[state as usize];
        (load.ins, load.outs, load.loop_cost) == (1, 1, 0)
    }

    fn sources(&self, state: u32) -> impl Iterator<Item = u32> {
        self.incoming.range((state, 0)..(state + 1, 0)).map(|&(_, from)| from)
    }

    fn targets(&self, state: u32) -> impl Iterator<Item = u32> {
        self.edges.range((state, 0)..(state + 1, 0)).map(|(&(_, to), _)| to)
    }

    fn add_within(
        &mut self,
        terms: &mut Terms,
        from: u32,
        to: u32,
        term: Term,
        bounds: Bounds,
    ) -> Option<()> {
        let whole = self.add(terms, from, to, term);
        let facts = terms.facts(whole);
        let fits = facts.length <= 2 * bounds.length && facts.depth <= MAX_DEPTH;
        (fits && terms.work <= bounds.deadline).then_some(())
    }

    fn add(&mut self, terms: &mut Terms, from: u32, to: u32, term: Term) -> Term {
        let term = self.remove(terms, from, to).map_or(term, |old| terms.union(old, term));
        terms.spend(16);
        self.edges.insert((from, to), term);
        self.incoming.insert((to, from));
        self.account(terms, from, to, term, |total, amount| *total += amount);
        for end in [from, to] {
            let load = &mut self.loads[end as usize];
            load.depth = load.depth.max(terms.facts(term).depth);
        }
        term
    }

    fn remove(&mut self, terms: &Terms, from: u32, to: u32) -> Option<Term> {
        let term = self.edges.remove(&(from, to))?;
        self.incoming.remove(&(to, from));
        self.account(terms, from, to, term, |total, amount| *total -= amount);
        Some(term)
    }

    fn account(
        &mut self,
        terms: &Terms,
        from: u32,
        to: u32,
        term: Term,
        book: impl Fn(&mut u64, u64),
    ) {
        // Even the empty word costs an operator in the end.
        let cost = terms.cost(term) + terms.sign_cost();
        book(&mut self.cost, cost);
        book(&mut self.length, terms.facts(term).length);
        if from == to {
            return book(&mut self.loads[from as usize].loop_cost, cost);
        }
        book(&mut self.loads[from as usize].outs, 1);
        book(&mut self.loads[from as usize].out_cost, cost);
        book(&mut self.loads[to as usize].ins, 1);
        book(&mut self.loads[to as usize].in_cost, cost);
    }
}

/// The least is eliminated first.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    /// Nesting that grows from one end of a long path must stop, and start afresh further on.
    is_deep: bool,
    growth: u64,
    /// Joining small pieces first keeps the copying near linear.
    size: u64,
    state: u32,
}
