//! What the benchmarks share: timing, Markdown tables, data files and peers written in C.

// Each benchmark uses its own part of this.
#![allow(dead_code)]

use std::hint::black_box;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use regex_automata::meta;

/// The seconds that the fastest run of `job` took, of at least 5 runs and about 0.4 s of them.
///
/// That is long enough to outlast most disturbances on a shared machine.
pub fn best_time<T>(mut job: impl FnMut() -> T) -> f64 {
    let began = Instant::now();
    let mut best = f64::INFINITY;
    let mut runs = 0;
    while runs < 5 || began.elapsed() < Duration::from_millis(400) {
        let start = Instant::now();
        black_box(job());
        best = best.min(start.elapsed().as_secs_f64());
        runs += 1;
    }
    best
}

pub fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

pub fn median(values: &[f64]) -> f64 {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    sorted[sorted.len() / 2]
}

/// Whether the filters after `cargo bench --` let `name` run. With none, everything runs.
pub fn selected(name: &str) -> bool {
    let filters: Vec<String> =
        std::env::args().skip(1).filter(|arg| !arg.starts_with('-')).collect();
    filters.is_empty() || filters.iter().any(|filter| name.contains(filter))
}

/// A file or folder under `$NERODE_SHARED/data`, or else under `shared/data` beside the checkout.
pub fn shared_data(path: &str) -> Option<PathBuf> {
    let beside = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared");
    let shared = std::env::var_os("NERODE_SHARED").map_or_else(beside, PathBuf::from);
    Some(shared.join("data").join(path)).filter(|path| path.exists())
}

/// Starts a Markdown table.
pub fn print_header(title: &str, columns: &[&str]) {
    println!(
        "\n### {title}\n\n| {} |\n|---{}|",
        columns.join(" | "),
        "|--:".repeat(columns.len() - 1)
    );
}

pub fn print_row(cells: &[String]) {
    let cells: Vec<String> = cells.iter().map(|cell| cell.replace('|', r"\|")).collect();
    println!("| {} |", cells.join(" | "));
    std::io::stdout().flush().expect("standard output is open");
}

/// The standard output of `command`, or `None` if it is not installed or fails.
pub fn output_of(command: &mut Command) -> Option<String> {
    let output = command.output().ok().filter(|output| output.status.success())?;
    String::from_utf8(output.stdout).ok()
}

/// Builds `source` with `cc -O2` into `folder/name`; `None` if the compiler or a library is missing.
pub fn build_c(folder: &Path, name: &str, source: &str, libraries: &[&str]) -> Option<PathBuf> {
    let program = folder.join(name);
    let file = program.with_extension("c");
    std::fs::write(&file, source).expect("the folder is writable");
    // An automaton of thousands of states, as code, keeps the optimizer busy for many minutes.
    let level = if source.matches("goto ").count() > 4000 { "-O0" } else { "-O2" };
    output_of(Command::new("cc").args([level, "-o"]).args([&program, &file]).args(libraries))?;
    Some(program)
}

/// The engine of `regex` as its default features build it. The dense DFA's features are on in this
/// package, and they reach into `regex`, which can slow it down. So the faster of the two counts.
pub fn default_regex(pattern: &str) -> meta::Regex {
    let config = meta::Config::new().dfa(false).utf8_empty(!pattern.contains("(?-u)"));
    let syntax = regex_automata::util::syntax::Config::new().utf8(false);
    meta::Regex::builder()
        .configure(config)
        .syntax(syntax)
        .build(pattern)
        .expect("the pattern is valid")
}

/// The least of each of the times that `measure` gives, over six passes. A disturbance that
/// outlasts one engine's turn then spares its others.
pub fn in_turns<const N: usize>(mut measure: impl FnMut() -> [f64; N]) -> [f64; N] {
    let passes = [(); 6].map(|()| measure());
    std::array::from_fn(|at| passes.iter().map(|pass| pass[at]).fold(f64::INFINITY, f64::min))
}
