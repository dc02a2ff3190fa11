//! The order of states from left to right, which decides which arrows point back.

use std::collections::VecDeque;

use crate::draw::diagram::Diagram;

#[derive(Clone, Copy)]
pub enum Walk {
    /// By distance from the start: compact, and how a DFA is usually drawn.
    Breadth,
    /// So that only cycles point back, which suits the NFA of a pattern.
    Depth,
}

/// The position of each state. What the start does not reach comes late, and the trap last.
pub fn of_states(diagram: &Diagram, walk: Walk) -> Vec<usize> {
    let count = diagram.states.len();
    let mut targets = vec![Vec::new(); count];
    diagram.arrows.iter().for_each(|arrow| targets[arrow.from].push(arrow.to));

    let mut seen = vec![false; count];
    let mut sequence = Vec::with_capacity(count);
    let starts = diagram.starts().collect();
    for mut roots in [starts].into_iter().chain((0..count).map(|state| vec![state])) {
        roots.retain(|&root| !std::mem::replace(&mut seen[root], true));
        sequence.extend(match walk {
            Walk::Breadth => breadth_first(&targets, roots, &mut seen),
            Walk::Depth => reverse_postorder(&targets, roots, &mut seen),
        });
    }
    let trap = diagram.trap();
    sequence.sort_by_key(|&state| Some(state) == trap);

    let mut positions = vec![0; count];
    sequence.into_iter().enumerate().for_each(|(position, state)| positions[state] = position);
    positions
}

fn breadth_first(targets: &[Vec<usize>], roots: Vec<usize>, seen: &mut [bool]) -> Vec<usize> {
    let mut queue = VecDeque::from(roots);
    let mut sequence = Vec::new();
    while let Some(state) = queue.pop_front() {
        sequence.push(state);
        queue.extend(targets[state].iter().filter(|&&to| !std::mem::replace(&mut seen[to], true)));
    }
    sequence
}

fn reverse_postorder(targets: &[Vec<usize>], roots: Vec<usize>, seen: &mut [bool]) -> Vec<usize> {
    let mut stack = roots;
    let mut sequence = Vec::new();
    while let Some(&state) = stack.last() {
        match targets[state].iter().find(|&&to| !seen[to]) {
            Some(&to) => {
                seen[to] = true;
                stack.push(to);
            }
            None => sequence.extend(stack.pop()),
        }
    }
    sequence.reverse();
    sequence
}

/// For each arrow, whether it points back.
pub fn against(diagram: &Diagram, positions: &[usize]) -> Vec<bool> {
    diagram.arrows.iter().map(|arrow| positions[arrow.from] > positions[arrow.to]).collect()
}

/// A quick estimate of how untidy an order will look: the columns that its arrows span, with a
/// surcharge on those that point back.
pub fn tangle(diagram: &Diagram, positions: &[usize]) -> usize {
    let ends = diagram.arrows.iter().map(|arrow| (positions[arrow.from], positions[arrow.to]));
    let mut spans: Vec<_> =
        ends.map(|(from, to)| (from.min(to), from.max(to), from > to)).collect();
    spans.sort_unstable();
    let mut column = vec![0; positions.len()];
    for &(left, right, _) in spans.iter().filter(|(left, right, _)| left != right) {
        column[right] = column[right].max(column[left] + 1);
    }
    spans.iter().map(|&(left, right, back)| column[right] - column[left] + 8 * back as usize).sum()
}
