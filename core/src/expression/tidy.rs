//! The last touches, which make a finished term easier to read but harder to fold further.

use super::term::{MANY, Measure, Node, Repeat, Term, Terms};

/// A choice among more alternatives is not multiplied out.
const MAX_SPREAD: usize = 3;

impl Terms<'_> {
    pub fn tidy(&mut self, term: Term) -> Term {
        let inside = self.tidy_inside(term);
        self.spread(inside)
    }

    fn tidy_inside(&mut self, term: Term) -> Term {
        if let Some(&known) = self.tidied.get(&term) {
            return known;
        }
        let tidy = match self.node(term).clone() {
            Node::Set(_) => term,
            Node::Repeat(repeat) => self.tidy_repeat(repeat),
            Node::Sequence(factors) => {
                let factors: Vec<_> =
                    factors.iter().map(|&factor| self.tidy_inside(factor)).collect();
                self.sequence(&factors)
            }
            Node::Choice(alternatives) => {
                let mut all = Vec::new();
                for &alternative in alternatives.iter() {
                    let alternative = self.tidy(alternative);
                    match self.node(alternative) {
                        Node::Choice(parts) => all.extend(parts.iter()),
                        _ => all.push(alternative),
                    }
                }
                self.choice_as_is(all)
            }
        };
        self.tidied.insert(term, tidy);
        tidy
    }

    fn tidy_repeat(&mut self, Repeat { body, min, max }: Repeat) -> Term {
        let body = self.tidy(body);
        let whole = self.repeat(body, min, max);
        // `(ab*)+` has a letter fewer than `a[ab]*`, but takes a moment's thought.
        if let (&[first, second], 1, MANY) = (self.factors(&body), min, max) {
            for (once, starred) in [(first, second), (second, first)] {
                let star = self.as_repeat(starred);
                let is_set = |term| matches!(self.node(term), Node::Set(_));
                if star.is_star() && is_set(once) && is_set(star.body) {
                    let either = self.union(once, star.body);
                    let any = self.repeat(either, 0, MANY);
                    let flat =
                        self.sequence(&if once == first { [once, any] } else { [any, once] });
                    let is_brief = self.facts(flat).length <= self.facts(whole).length;
                    return if is_brief { flat } else { whole };
                }
            }
        }
        whole
    }

    /// Undoes a factoring that saved no length: `(els|whil)e` is `else|while`.
    fn spread(&mut self, term: Term) -> Term {
        let factors = self.factors(&term).to_vec();
        let choice = factors.iter().enumerate().find_map(|(at, &factor)| match self.node(factor) {
            Node::Choice(alternatives) if alternatives.len() <= MAX_SPREAD => {
                Some((at, alternatives.clone()))
            }
            _ => None,
        });
        let (Some((at, alternatives)), Measure::Length) = (choice, self.measure) else {
            return term;
        };
        let with =
            |&middle| self.sequence(&[&factors[..at], &[middle], &factors[at + 1..]].concat());
        let spread = alternatives.iter().map(with).collect();
        let spread = self.choice_as_is(spread);
        if self.facts(spread).length <= self.facts(term).length { spread } else { term }
    }
}
