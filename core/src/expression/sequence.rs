//! Concatenations and repeats, folded as they are built: `aa*` is `a+`.

use super::term::{MANY, Node, Repeat, Term, Terms};

/// The longest run of factors that is recognised when it comes again.
const LONGEST_PERIOD: usize = 24;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum End {
    Front,
    Back,
}

/// Two sequences, split into what they share at one end and the rest of each.
pub(super) struct Split {
    pub shared: Vec<Term>,
    pub rests: [Vec<Term>; 2],
}

impl Terms<'_> {
    pub fn concat(&mut self, first: Term, second: Term) -> Term {
        self.spend(4);
        match (first, second) {
            (Term::EMPTY_WORD, only) | (only, Term::EMPTY_WORD) => return only,
            _ => {}
        }
        if let Some(&known) = self.concatenations.get(&(first, second)) {
            return known;
        }
        let mut stack = self.factors(&first).to_vec();
        self.append(&mut stack, second);
        let whole = self.sequence_as_is(&stack);
        self.concatenations.insert((first, second), whole);
        whole
    }

    pub fn sequence(&mut self, parts: &[Term]) -> Term {
        let mut stack = Vec::with_capacity(parts.len());
        for &part in parts {
            self.append(&mut stack, part);
        }
        self.sequence_as_is(&stack)
    }

    pub fn sequence_as_is(&mut self, factors: &[Term]) -> Term {
        match *factors {
            [] => Term::EMPTY_WORD,
            [only] => only,
            _ => self.intern(Node::Sequence(factors.into())),
        }
    }

    pub fn repeat(&mut self, body: Term, min: u32, max: u32) -> Term {
        if max == 0 || body == Term::EMPTY_WORD {
            return Term::EMPTY_WORD;
        }
        if (min, max) == (1, 1) {
            return body;
        }
        let nullable = self.facts(body).nullable;
        if nullable && max == 1 {
            return body;
        }
        let min = if nullable { 0 } else { min };
        if let &Node::Repeat(inner) = self.node(body) {
            // The counts that `min` and `min + 1` rounds allow must touch; later ones then do.
            let has_no_gap =
                min == max || times(inner.min, min + 1) <= times(inner.max, min).saturating_add(1);
            if has_no_gap {
                return self.repeat(inner.body, times(inner.min, min), times(inner.max, max));
            }
        }
        let body = if max == MANY { self.under_star(body) } else { body };
        self.intern(Node::Repeat(Repeat { body, min, max }))
    }

    /// `body` without the repeats that an unbounded one round it makes idle: `(a*b*)*` is `[ab]*`.
    fn under_star(&mut self, body: Term) -> Term {
        let parts = match self.node(body) {
            Node::Choice(parts) => parts.clone(),
            Node::Sequence(parts) if self.facts(body).nullable => parts.clone(),
            _ => return body,
        };
        let bare = |&part: &Term| match self.as_repeat(part) {
            Repeat { body, min: 0 | 1, .. } => body,
            _ => part,
        };
        let bare: Vec<Term> = parts.iter().map(bare).collect();
        if bare[..] == parts[..] {
            return body;
        }
        bare.into_iter().reduce(|all, part| self.union(all, part)).unwrap_or(body)
    }

    /// Splits off what `pair` shares at `end`. With `counts`, `a{2}` and `a{5}` share `a{2}`.
    pub fn split(&mut self, pair: [&[Term]; 2], end: End, counts: bool) -> Split {
        self.spend(12 + (pair[0].len() + pair[1].len()) / 4);
        let mut rests = pair.map(<[Term]>::to_vec);
        if end == End::Front {
            rests.iter_mut().for_each(|rest| rest.reverse());
        }
        let mut shared = Vec::new();
        while let (Some(&a), Some(&b)) = (rests[0].last(), rests[1].last()) {
            let both = [a, b].map(|term| self.as_repeat(term));
            if a != b && !(counts && both[0].body == both[1].body) {
                break;
            }
            let min = both[0].min.min(both[1].min);
            let slack =
                |repeat: Repeat| if repeat.max == MANY { MANY } else { repeat.max - repeat.min };
            let max = min.saturating_add(slack(both[0]).min(slack(both[1])));
            if max == 0 {
                break;
            }
            shared.push(if a == b { a } else { self.repeat(both[0].body, min, max) });
            for (rest, whole) in rests.iter_mut().zip(both) {
                rest.pop();
                let left_max = match (whole.max, max) {
                    (_, MANY) => whole.min - min,
                    (MANY, _) => MANY,
                    _ => whole.max - max,
                };
                let left = self.repeat(whole.body, whole.min - min, left_max);
                rest.extend((left != Term::EMPTY_WORD).then_some(left));
            }
            if a != b {
                break;
            }
        }
        match end {
            End::Front => rests.iter_mut().for_each(|rest| rest.reverse()),
            End::Back => shared.reverse(),
        }
        Split { shared, rests }
    }

    fn append(&mut self, stack: &mut Vec<Term>, term: Term) {
        let mut undisturbed = 0;
        for at in 0..self.factors(&term).len() {
            // The rest of `term` is folded already, and too far from the joint to be affected.
            if undisturbed > LONGEST_PERIOD {
                return stack.extend(&self.factors(&term)[at..]);
            }
            stack.push(self.factors(&term)[at]);
            undisturbed += 1;
            while let Some((from, folded)) = self.fold(stack) {
                stack.truncate(from);
                stack.extend(folded);
                undisturbed = 0;
            }
        }
    }

    /// A better ending for `stack`, and where it starts. It has fewer factors, or as many and a
    /// lower cost, so folding comes to an end.
    fn fold(&mut self, stack: &[Term]) -> Option<(usize, Vec<Term>)> {
        let &[.., first, second] = stack else { return None };
        let window = stack.len().saturating_sub(LONGEST_PERIOD + 1)..stack.len();
        self.spend(2 + window.len() / 2);
        if let Some(fused) = self.fuse(first, second) {
            return Some((stack.len() - 2, vec![fused]));
        }
        let absorbed = window.rev().find_map(|at| {
            let &Node::Repeat(repeat) = self.node(stack[at]) else { return None };
            let (from, folded) = match self.node(repeat.body) {
                Node::Set(_) => None,
                Node::Choice(_) => self.absorb_alternative(stack, at, repeat),
                _ => self.absorb_round(stack, at, repeat),
            }?;
            let (old, new) = (&stack[from..], &folded[..]);
            let is_better = new.len() <= old.len()
                && (self.total_cost(new), new.len()) < (self.total_cost(old), old.len());
            is_better.then_some((from, folded))
        });
        absorbed.or_else(|| self.fold_run(stack))
    }

    fn total_cost(&self, factors: &[Term]) -> u64 {
        factors.iter().map(|&factor| self.cost(factor)).sum()
    }

    /// One factor for two neighbours.
    fn fuse(&mut self, first: Term, second: Term) -> Option<Term> {
        let (a, b) = (self.as_repeat(first), self.as_repeat(second));
        if a.body == b.body {
            return Some(self.repeat(a.body, a.min + b.min, a.max.saturating_add(b.max)));
        }
        for (inner, small, outer, large) in [(a, first, b, second), (b, second, a, first)] {
            // `a*[ab]+` is `[ab]+`.
            if inner.min == 0 && outer.max == MANY && self.is_among(inner.body, outer.body) {
                return Some(large);
            }
            // `a*(ba*)*` and `(a*b)*a*` are `[ab]*`.
            if inner.is_star() && outer.is_star() {
                let rest = match self.factors(&outer.body) {
                    [rest @ .., last] if small == first && *last == small => rest.to_vec(),
                    [head, rest @ ..] if small == second && *head == small => rest.to_vec(),
                    _ => continue,
                };
                let rest = self.sequence_as_is(&rest);
                let either = self.union(inner.body, rest);
                return Some(self.repeat(either, 0, MANY));
            }
        }
        None
    }

    /// `x(yx)*y` is `(xy)+`, where `x` or `y` may be empty. The repeat is `stack[at]`.
    fn absorb_round(
        &mut self,
        stack: &[Term],
        at: usize,
        repeat: Repeat,
    ) -> Option<(usize, Vec<Term>)> {
        let (body, after) = (self.factors(&repeat.body), &stack[at + 1..]);
        let (neighbour, edge) = match after.first() {
            Some(&next) => (next, body[0]),
            None => (stack[at - 1], body[body.len() - 1]),
        };
        if after.len() > body.len() || self.as_repeat(neighbour).body != self.as_repeat(edge).body {
            return None;
        }
        let body = body.to_vec();
        let Split { shared: y, rests: [after, x] } = self.split([after, &body], End::Front, true);
        let from = at.saturating_sub(x.len());
        let [mut folded, unmatched] = self.split([&stack[from..at], &x], End::Back, true).rests;
        if !unmatched.is_empty() {
            return None;
        }
        let round = self.sequence(&[x, y].concat());
        folded.push(self.repeat(round, repeat.min + 1, repeat.max.saturating_add(1)));
        folded.extend(after);
        Some((from, folded))
    }

    /// `x(x|y)*` is `(xy*)+`, and `(x|y)*x` is `(y*x)+`. The repeat is `stack[at]`.
    fn absorb_alternative(
        &mut self,
        stack: &[Term],
        at: usize,
        repeat: Repeat,
    ) -> Option<(usize, Vec<Term>)> {
        if !repeat.is_star() {
            return None;
        }
        let (before, after) = (&stack[..at], &stack[at + 1..]);
        let Node::Choice(alternatives) = self.node(repeat.body) else { return None };
        let &x = alternatives.iter().find(|x| match after {
            [] => before.ends_with(self.factors(x)),
            _ => after == self.factors(x),
        })?;
        let others: Vec<Term> = alternatives.iter().copied().filter(|&other| other != x).collect();
        let y = self.choice_as_is(others);
        let ys = self.repeat(y, 0, MANY);
        let (from, round) = match after {
            [] => (at - self.factors(&x).len(), self.concat(x, ys)),
            _ => (at, self.concat(ys, x)),
        };
        Some((from, vec![self.repeat(round, 1, MANY)]))
    }

    /// `xyxyxy` is `(xy){3}`.
    fn fold_run(&mut self, stack: &[Term]) -> Option<(usize, Vec<Term>)> {
        let last = stack.len() - 1;
        (2..=LONGEST_PERIOD.min(stack.len() / 2)).find_map(|period| {
            if stack[last - period] != stack[last] {
                return None;
            }
            let round = &stack[stack.len() - period..];
            let rounds = stack.rchunks_exact(period).take_while(|&chunk| chunk == round).count();
            if rounds < 2 {
                return None;
            }
            let from = stack.len() - rounds * period;
            let round = self.sequence_as_is(round);
            let folded = self.repeat(round, rounds as u32, rounds as u32);
            let gains = self.cost(folded) + self.sign_cost() < self.total_cost(&stack[from..]);
            gains.then(|| (from, vec![folded]))
        })
    }
}

/// Finite counts are bounded by the number of states, so only `MANY` saturates.
fn times(a: u32, b: u32) -> u32 {
    a.saturating_mul(b)
}
