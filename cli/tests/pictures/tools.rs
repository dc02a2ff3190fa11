//! Graphviz and pdfLaTeX take what is written for them.

use std::process::Command;

use fastrand::Rng;
use nerode_core::internal::visible;
use nerode_core::{Automaton, Dfa};

use crate::support::*;

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_shows_the_names_and_labels_that_our_picture_does() {
    let random = (0..25).map(|seed| awkward_automaton(&mut Rng::with_seed(seed)));
    for automaton in random.chain([awkward_chain(&AWKWARD_NAMES)]) {
        let output = run(Command::new("dot").arg("-Tsvg"), &drawn(&automaton, "dot"));
        assert_eq!(String::from_utf8_lossy(&output.stderr), "");
        let mut theirs = texts(&String::from_utf8(output.stdout).unwrap());
        let mut ours = texts(&drawn(&automaton, "svg"));
        ours.retain(|text| !text.is_empty());
        assert_eq!(ours.len(), theirs.len());
        // Ours cuts a long label short.
        ours.retain(|text| !text.ends_with('…'));
        for text in ours {
            let at = theirs.iter().position(|other| *other == text);
            theirs.swap_remove(at.unwrap_or_else(|| panic!("{text:?} is not in {theirs:?}")));
        }
    }
}

/// Compiles the TikZ of `automaton`, and gives TeX's list of the characters that it set.
fn typeset(automaton: &Automaton) -> String {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("picture.tex"), drawn(automaton, "tikz")).unwrap();
    let mut latex = Command::new("pdflatex");
    latex.args([
        "-halt-on-error",
        "-interaction=nonstopmode",
        "-no-shell-escape",
        "-jobname=picture",
    ]);
    latex.arg(r"\tracingoutput=1 \showboxdepth=99 \showboxbreadth=99999 \input{picture}");
    run(latex.current_dir(&folder), "");
    let log = std::fs::read(folder.path().join("picture.log")).unwrap();
    let log = String::from_utf8_lossy(&log);
    assert!(log.contains("(1 page,") && !log.contains("Missing character"), "{log}");
    let glyphs = log.lines().filter_map(|line| line.split_once(r"\OT1/cmtt/")?.1.split_once(' '));
    glyphs.map(|(_, glyph)| glyph).collect()
}

#[test]
#[ignore = "needs pdflatex with TikZ"]
fn pdflatex_sets_awkward_names_as_text() {
    let glyphs = typeset(&awkward_chain(&AWKWARD_NAMES));
    // `s1` is set as mathematics.
    for name in AWKWARD_NAMES.iter().filter(|&&name| name.is_ascii() && name != "s1") {
        assert!(glyphs.contains(&visible(name).replace(' ', "")), "{name:?} is not in {glyphs}");
    }
    assert!(glyphs.contains(r"\u{72B6}\u{6001}"), "{glyphs}");
}

#[test]
#[ignore = "needs pdflatex with TikZ"]
fn pdflatex_takes_curves_and_a_very_wide_picture() {
    assert!(
        typeset(&Dfa::new("(a|b)*a(a|b){3}").unwrap().to_automaton()).matches('a').count() >= 16
    );
    let names: Vec<String> = (0..100).map(|at| format!("{at:w<40}")).collect();
    let glyphs = typeset(&awkward_chain(&names.iter().map(String::as_str).collect::<Vec<_>>()));
    assert!(names.iter().all(|name| glyphs.contains(name)), "{glyphs}");
}
