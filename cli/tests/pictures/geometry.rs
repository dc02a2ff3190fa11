//! Nothing in a picture overlaps, judged from the SVG alone.

use std::collections::BTreeSet;
use std::ops::Range;

use fastrand::Rng;
use nerode_core::{Automaton, Compiler, SymbolSet, Unit};
use roxmltree::{Document, Node};
use unicode_width::UnicodeWidthStr;

use crate::support::*;

type Point = [f64; 2];

struct Oval {
    centre: Point,
    radii: Point,
}

impl Oval {
    /// 0 at the centre and 1 on the rim.
    fn reach(&self, [x, y]: Point) -> f64 {
        ((x - self.centre[0]) / self.radii[0]).hypot((y - self.centre[1]) / self.radii[1])
    }

    fn rim(&self) -> impl Iterator<Item = Point> {
        let (centre, radii) = (self.centre, self.radii);
        let angles = (0..126).map(|step| (f64::from(step) / 20.0).sin_cos());
        angles.map(move |(sin, cos)| [centre[0] + radii[0] * cos, centre[1] + radii[1] * sin])
    }
}

struct Label([Range<f64>; 2]);

impl Label {
    /// The room that fixed-width type of 15 pixels takes.
    fn of(text: Node<'_, '_>) -> Self {
        let (x, y) = (number(text, "x"), number(text, "y"));
        let half = text_of(text).width() as f64 * 15.0 * 0.602 / 2.0;
        Self([x - half..x + half, y - 12.0..y + 3.0])
    }

    fn contains(&self, p: Point) -> bool {
        self.0[0].contains(&p[0]) && self.0[1].contains(&p[1])
    }

    fn meets(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(a, b)| a.start < b.end && b.start < a.end)
    }

    fn nearest(&self, p: Point) -> Point {
        [0, 1].map(|axis| p[axis].clamp(self.0[axis].start, self.0[axis].end))
    }
}

fn number(node: Node<'_, '_>, attribute: &str) -> f64 {
    node.attribute(attribute).unwrap().parse().unwrap()
}

fn points(text: &str) -> Vec<Point> {
    let numbers: Vec<f64> = text.split([' ', ',']).map(|n| n.parse().unwrap()).collect();
    numbers.chunks(2).map(|pair| [pair[0], pair[1]]).collect()
}

fn distance(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// Points along a path of lines and Bézier curves, by de Casteljau's construction.
fn trail(path: &str) -> Vec<Point> {
    let mut pieces = path[1..].split(['L', 'C']).map(points);
    let mut trail = pieces.next().unwrap();
    for piece in pieces {
        let controls = [&trail[trail.len() - 1..], &piece].concat();
        let steps =
            controls.windows(2).map(|leg| distance(leg[0], leg[1])).sum::<f64>() as u32 / 2 + 1;
        trail.extend((1..=steps).map(|step| {
            let (t, mut p) = (f64::from(step) / f64::from(steps), controls.clone());
            for round in (1..controls.len()).rev() {
                for at in 0..round {
                    p[at] = [0, 1].map(|axis| p[at][axis] + t * (p[at + 1][axis] - p[at][axis]));
                }
            }
            p[0]
        }));
    }
    trail
}

/// Checks the picture of `automaton`, and that it is one: each state and arrow, and no others.
fn check(automaton: &Automaton, name: &str) {
    let svg = drawn(automaton, "svg");
    let document = Document::parse(&svg).unwrap();
    let root = document.root_element();
    let groups = |class| elements(root, "g").filter(move |g| g.attribute("class") == Some(class));
    let ensure = |holds: bool, fault: &str| assert!(holds, "{name}: {fault}\n{svg}");

    let mut states = Vec::new();
    for (state, group) in automaton.states().zip(groups("state")) {
        let rings: Vec<_> = elements(group, "ellipse").collect();
        ensure(rings.len() == 1 + usize::from(automaton.is_accepting(state)), "wrong rings");
        let [x, y, rx, ry] = ["cx", "cy", "rx", "ry"].map(|name| number(rings[0], name));
        let oval = Oval { centre: [x, y], radii: [rx, ry] };
        let is_clear =
            |other: &Oval| other.rim().chain([other.centre]).all(|p| oval.reach(p) > 1.1);
        ensure(states.iter().all(is_clear), "two states touch");
        states.push(oval);
    }
    ensure(states.len() == automaton.state_count(), "a state is missing");

    let labels: Vec<Label> =
        groups("arrow").flat_map(|g| elements(g, "text")).map(Label::of).collect();
    let [corner, size] = points(root.attribute("viewBox").unwrap())[..] else { panic!("{svg}") };
    let paper = Label([0, 1].map(|axis| corner[axis]..corner[axis] + size[axis]));
    ensure(states.iter().flat_map(Oval::rim).all(|p| paper.contains(p)), "a state is cut off");
    for (at, label) in labels.iter().enumerate() {
        ensure(!labels[..at].iter().any(|other| label.meets(other)), "two labels meet");
        ensure(
            states.iter().all(|s| s.reach(label.nearest(s.centre)) > 1.0),
            "a label is on a state",
        );
        let corners = [f64::MIN, f64::MAX].map(|far| label.nearest([far, far]));
        ensure(corners.into_iter().all(|p| paper.contains(p)), "a label is cut off");
    }

    let mut drawn_arrows = BTreeSet::new();
    for (at, group) in groups("arrow").chain(groups("entry")).enumerate() {
        let child =
            |tag, attribute| elements(group, tag).next().unwrap().attribute(attribute).unwrap();
        let (shaft, head) = (trail(child("path", "d")), points(child("polygon", "points")));
        let from = group.attribute("data-from").map(|from| from.parse::<usize>().unwrap());
        let to = number(group, "data-to") as usize;
        let is_on_rim = |state: usize, p| (states[state].reach(p) - 1.0).abs() < 0.02;
        ensure(
            from.is_none_or(|from| is_on_rim(from, shaft[0])) && is_on_rim(to, head[0]),
            "a loose end",
        );
        for &p in shaft.iter().chain(&head) {
            let least = |state| if state == to || Some(state) == from { 0.98 } else { 1.02 };
            ensure(
                states.iter().enumerate().all(|(n, s)| s.reach(p) > least(n)),
                "an arrow cuts a state",
            );
            ensure(!labels.iter().any(|label| label.contains(p)), "an arrow cuts a label");
            ensure(paper.contains(p), "an arrow is cut off");
        }
        let is_beside = |label: &Label| shaft.iter().any(|&p| distance(p, label.nearest(p)) < 12.0);
        ensure(labels.get(at).is_none_or(is_beside), "a label is far from its arrow");
        drawn_arrows.insert((from, to));
    }
    let arrows = automaton.transitions().iter().map(|t| (Some(t.from.index()), t.to.index()));
    let entries = automaton.starts().iter().map(|start| (None, start.index()));
    ensure(drawn_arrows == arrows.chain(entries).collect(), "wrong arrows");
}

/// Every third one is a DFA with short labels; the others have ε, classes and long names.
fn random_automaton(seed: u64, count: usize, density: usize) -> Automaton {
    let rng = &mut Rng::with_seed(seed);
    let is_plain = seed.is_multiple_of(3);
    let mut builder = Automaton::builder(Unit::Char);
    let mut state = |at: usize| match if is_plain { 0 } else { rng.u8(..8) } {
        0..6 => builder.state(format!("q{at}")),
        6 => builder.state(format!("状态{at}")),
        _ => builder.state(format!("{{{at}{}}}", ",n1".repeat(rng.usize(..9)))),
    };
    let states: Vec<_> = (0..count).map(&mut state).collect();
    builder.start(states[0]);
    for &from in &states {
        if rng.u8(..3) == 0 {
            builder.accept(from);
        }
        if !is_plain && rng.u8(..10) == 0 {
            builder.start(from);
        }
        for letter in ('a'..).take(if is_plain { density } else { rng.usize(..=density + 1) }) {
            let to = states[rng.usize(..count)];
            let scattered = (0..rng.u32(1..9)).map(|at| (48 + 9 * at, 52 + 9 * at));
            match if is_plain { 0 } else { rng.u8(..6) } {
                0..4 => builder.transition(from, letter, to),
                4 => builder.epsilon(from, to),
                _ => builder.transition(from, SymbolSet::from_ranges(scattered), to),
            };
        }
    }
    builder.build().unwrap()
}

#[test]
fn nothing_overlaps_in_small_random_automata() {
    for seed in 0..16 {
        check(&random_automaton(seed, 1 + seed as usize / 2, 2), &format!("seed {seed}"));
    }
}

#[test]
fn nothing_overlaps_at_twenty_states() {
    for seed in 0..2 {
        check(&random_automaton(seed, 20, 2), &format!("seed {seed}"));
    }
}

#[test]
fn nothing_overlaps_in_the_automata_of_patterns() {
    for pattern in [HAS_AA, "(a|b)*abb", "abc", "if|in|for", r"-?(0|[1-9][0-9]*)(\.[0-9]+)?"] {
        check(&Compiler::new().nfa(pattern).unwrap(), pattern);
        check(&Compiler::new().dfa(pattern).unwrap().to_automaton(), pattern);
    }
}

#[test]
fn a_wide_label_stays_beside_its_bend() {
    check(&random_automaton(133, 14, 3), "seed 133");
}

#[test]
#[ignore = "a wide sweep, which takes minutes unless it is optimized"]
fn nothing_overlaps_in_a_sweep_of_sizes_and_densities() {
    for seed in 100..220 {
        let (count, density) = (1 + seed as usize % 20, 1 + seed as usize / 20 % 4);
        check(&random_automaton(seed, count, density), &format!("seed {seed}"));
    }
}
