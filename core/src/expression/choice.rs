//! Unions, factored as they are built: `ab|ac` is `a[bc]`.

use super::sequence::{End, Split};
use super::term::{Node, Repeat, Term, Terms};

/// Factoring stops here, so that the parser's limit on nesting stays out of reach.
pub(super) const DEEP: u32 = 150;

/// Alternatives, with the empty word kept apart.
struct Options {
    terms: Vec<Term>,
    optional: bool,
}

impl Terms<'_> {
    pub fn union(&mut self, first: Term, second: Term) -> Term {
        self.spend(4);
        if first == second {
            return first;
        }
        let key = (first.min(second), first.max(second));
        if let Some(&known) = self.unions.get(&key) {
            return known;
        }
        let (mut all, mut more) = (self.options(key.0), self.options(key.1));
        if all.terms.len() < more.terms.len() {
            (all, more) = (more, all);
        }
        all.optional |= more.optional;
        for term in more.terms {
            self.insert(&mut all.terms, term);
        }
        while self.regroup(&mut all) {}
        let whole = self.choice(all);
        self.unions.insert(key, whole);
        whole
    }

    pub fn choice_as_is(&mut self, mut alternatives: Vec<Term>) -> Term {
        alternatives.sort_unstable();
        alternatives.dedup();
        match alternatives[..] {
            [] => Term::EMPTY_WORD,
            [only] => only,
            _ => self.intern(Node::Choice(alternatives.into())),
        }
    }

    /// Whether each alternative of `small` plainly lies within one of `large`.
    pub fn is_among(&self, small: Term, large: Term) -> bool {
        match (self.node(small), self.node(large)) {
            (Node::Set(few), Node::Set(many)) => few.iter().all(|c| many.binary_search(c).is_ok()),
            (Node::Choice(parts), _) => parts.iter().all(|&part| self.is_among(part, large)),
            (_, Node::Choice(parts)) => parts.iter().any(|&part| self.is_among(small, part)),
            _ => small == large,
        }
    }

    fn options(&self, term: Term) -> Options {
        match self.node(term) {
            _ if term == Term::EMPTY_WORD => Options { terms: Vec::new(), optional: true },
            &Node::Repeat(Repeat { body, min: 0, max: 1 }) => {
                Options { optional: true, ..self.options(body) }
            }
            Node::Choice(terms) => Options { terms: terms.to_vec(), optional: false },
            _ => Options { terms: vec![term], optional: false },
        }
    }

    fn choice(&mut self, Options { mut terms, optional }: Options) -> Term {
        if !optional || terms.iter().any(|&term| self.facts(term).nullable) {
            return self.choice_as_is(terms);
        }
        // `(a+|b)?` is `a*|b`.
        let is_from_one = |term| matches!(self.node(term), Node::Repeat(Repeat { min: 1, .. }));
        if let Some(at) = terms.iter().position(|&term| is_from_one(term)) {
            terms[at] = self.repeat(terms[at], 0, 1);
            return self.choice_as_is(terms);
        }
        let required = self.choice_as_is(terms);
        self.repeat(required, 0, 1)
    }

    /// Adds `term`, merged with whichever others it gains by.
    fn insert(&mut self, terms: &mut Vec<Term>, mut term: Term) {
        loop {
            self.spend(1 + terms.len());
            let mut best = None;
            for (at, &other) in terms.iter().enumerate() {
                let Some(merged) = self.merge(other, term) else { continue };
                let apart = self.cost(other) + self.cost(term) + self.sign_cost();
                let gain = apart as i64 - self.cost(merged) as i64;
                // Even a merge that costs a little pays, by sparing the parentheses round a choice.
                let bar = if terms.len() == 1 { -2 * self.sign_cost() as i64 } else { 0 };
                let is_set = matches!(self.node(merged), Node::Set(_));
                if (gain > bar || is_set) && best.is_none_or(|(most, _, _)| gain > most) {
                    best = Some((gain, at, merged));
                }
            }
            let Some((_, at, merged)) = best else { return terms.push(term) };
            terms.remove(at);
            term = merged;
        }
    }

    /// `x|y|z(x|y)` is `z?(x|y)`: looks for alternatives that together are a factor of another.
    fn regroup(&mut self, all: &mut Options) -> bool {
        for &term in &all.terms {
            let &[first, .., last] = self.factors(&term) else { continue };
            for group in [first, last] {
                if matches!(self.node(group), Node::Set(_)) {
                    continue;
                }
                let members = self.options(group);
                self.spend(all.terms.len());
                if members.terms.len() + usize::from(members.optional) < 2
                    || members.optional && !all.optional
                    || !members.terms.iter().all(|member| all.terms.contains(member))
                {
                    continue;
                }
                let Some(merged) = self.merge(group, term) else { continue };
                all.terms.retain(|other| *other != term && !members.terms.contains(other));
                self.insert(&mut all.terms, merged);
                return true;
            }
        }
        false
    }

    /// One alternative for two, if they have something in common.
    fn merge(&mut self, a: Term, b: Term) -> Option<Term> {
        if let (Node::Set(a), Node::Set(b)) = (self.node(a), self.node(b)) {
            let mut columns = [&a[..], &b[..]].concat();
            columns.sort_unstable();
            columns.dedup();
            return Some(self.set(&columns));
        }
        let (x, y) = (self.as_repeat(a), self.as_repeat(b));
        if x.body == y.body && x.min.max(y.min) <= x.max.min(y.max).saturating_add(1) {
            return Some(self.repeat(x.body, x.min.min(y.min), x.max.max(y.max)));
        }
        for (inner, outer, whole) in [(x, y, b), (y, x, a)] {
            let counts_fit = outer.min <= inner.min && inner.max <= outer.max;
            if counts_fit && self.is_among(inner.body, outer.body) {
                return Some(whole);
            }
        }
        let ends = |term: &Term| {
            let factors = self.factors(term);
            Some([*factors.first()?, *factors.last()?].map(|end| self.as_repeat(end).body))
        };
        let (of_a, of_b) = (ends(&a)?, ends(&b)?);
        if of_a[0] != of_b[0] && of_a[1] != of_b[1]
            || self.facts(a).depth.max(self.facts(b).depth) > DEEP
        {
            return None;
        }
        let pair = [a, b].map(|term| self.factors(&term).to_vec());
        let mut ways = vec![self.factor(&pair, [End::Front, End::Back], true)];
        if pair.iter().flatten().any(|&factor| matches!(self.node(factor), Node::Repeat(_))) {
            ways.push(self.factor(&pair, [End::Back, End::Front], true));
            ways.push(self.factor(&pair, [End::Front, End::Back], false));
        }
        ways.into_iter().flatten().min_by_key(|&way| self.cost(way))
    }

    /// Takes what `pair` shares out of it, at each of `ends` in turn.
    fn factor(&mut self, pair: &[Vec<Term>; 2], ends: [End; 2], counts: bool) -> Option<Term> {
        let Split { shared: one, rests: [a, b] } =
            self.split([&pair[0], &pair[1]], ends[0], counts);
        let Split { shared: two, rests } = self.split([&a, &b], ends[1], counts);
        if one.is_empty() && two.is_empty() {
            return None;
        }
        let [a, b] = rests.map(|rest| self.sequence_as_is(&rest));
        let middle = self.union(a, b);
        let (prefix, suffix) = if ends[0] == End::Front { (one, two) } else { (two, one) };
        let [prefix, suffix] = [prefix, suffix].map(|shared| self.sequence_as_is(&shared));
        let front = self.concat(prefix, middle);
        Some(self.concat(front, suffix))
    }
}
