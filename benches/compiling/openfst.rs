//! OpenFst, through its command-line tools.
//!
//! Nerode is timed in memory. So the time that the tools take to start, read and write, which
//! `fstconvert` shows by copying the same files, is taken off theirs.

use std::fmt::Write;
use std::process::Command;

use nerode::Automaton;
use tempfile::TempDir;

use crate::best_of_few;
use crate::common::output_of;

pub struct OpenFst {
    folder: TempDir,
    is_deterministic: bool,
}

impl OpenFst {
    /// Saves `automaton`, which has no ε-transitions, as `given`. `None` if OpenFst is not installed.
    pub fn new(automaton: &Automaton) -> Option<Self> {
        let folder = tempfile::tempdir().expect("there is a temporary folder");
        std::fs::write(folder.path().join("text"), text(automaton)).expect("it is writable");
        let peer = Self { folder, is_deterministic: automaton.is_deterministic() };
        peer.run("fstcompile", &["--acceptor", "text", "given"])?;
        Some(peer)
    }

    /// The seconds that it takes to reach the minimal DFA, and that DFA's states.
    pub fn minimize(&self) -> (f64, usize) {
        let time = |tool, from, to| best_of_few(|| self.run(tool, &[from, to]).expect("it runs"));
        let copy = |file| time("fstconvert", file, "copy");
        let mut seconds = if self.is_deterministic {
            time("fstminimize", "given", "minimal")
        } else {
            time("fstdeterminize", "given", "dfa") + time("fstminimize", "dfa", "minimal")
                - copy("dfa")
        };
        // The first file was only read and the last only written.
        seconds -= (copy("given") + copy("minimal")) / 2.0;

        let info = self.run("fstinfo", &["minimal"]).expect("it runs");
        let states = info.lines().find_map(|line| line.strip_prefix("# of states"));
        (seconds, states.and_then(|count| count.trim().parse().ok()).expect("it counts states"))
    }

    fn run(&self, tool: &str, arguments: &[&str]) -> Option<String> {
        output_of(Command::new(tool).args(arguments).current_dir(self.folder.path()))
    }
}

/// An acceptor has one start, which is the first state named. A new state stands for all of ours.
fn text(automaton: &Automaton) -> String {
    let (mut first, mut rest) = (String::new(), String::new());
    let start = automaton.state_count();
    for arrow in automaton.transitions() {
        let (to, label) = (arrow.to.index(), arrow.symbol.expect("there is no ε") + 1);
        if automaton.starts().contains(&arrow.from) {
            writeln!(first, "{start} {to} {label}").expect("a string takes any text");
        }
        writeln!(rest, "{} {to} {label}", arrow.from.index()).expect("a string takes any text");
    }
    let accepts_at_once = automaton.starts().iter().any(|&state| automaton.is_accepting(state));
    let accepting = automaton.states().filter(|&state| automaton.is_accepting(state));
    for state in accepting.map(|state| state.index()).chain(accepts_at_once.then_some(start)) {
        writeln!(rest, "{state}").expect("a string takes any text");
    }
    first + &rest
}
