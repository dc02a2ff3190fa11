//! Keeps the output in the README and the docs true.
//!
//! In each `console` block, this runs the commands that start with one of [`PROGRAMS`], and compares
//! what they print, on both streams, with what follows them. `NERODE_BLESS=1` rewrites the pages
//! instead. A page's commands run in order, in a folder with copies of `tests` and `docs`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// Anything else, such as `cargo install`, is left as it is written.
const PROGRAMS: [&str; 4] = ["nerode", "cat", "echo", "printf"];

#[test]
fn console_blocks_show_what_the_commands_print() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    // The packaged crate has neither the docs nor the workspace around it.
    if !root.join("cli/Cargo.toml").exists() {
        return;
    }
    let docs = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut pages: Vec<PathBuf> =
        docs.filter(|path| path.extension().is_some_and(|e| e == "md")).collect();
    pages.push(root.join("README.md"));

    let (mut commands, mut stale) = (0, Vec::new());
    for page in pages {
        let folder = tempfile::tempdir().unwrap();
        for name in ["tests", "docs"] {
            copy_folder(&root.join(name), &folder.path().join(name));
        }
        let written = fs::read_to_string(&page).unwrap();
        let actual = rewritten(&written, |command| {
            commands += 1;
            run(command, folder.path())
        });
        match first_difference(&written, &actual) {
            Some(_) if std::env::var_os("NERODE_BLESS").is_some() => {
                fs::write(page, actual).unwrap()
            }
            Some(difference) => stale.push(format!("{}:{difference}", page.display())),
            None => {}
        }
    }
    assert!(commands > 0);
    assert!(stale.is_empty(), "{}\nNERODE_BLESS=1 rewrites these pages", stale.join("\n"));
}

#[test]
fn the_page_on_formats_shows_what_is_written() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    if !root.join("cli/Cargo.toml").exists() {
        return;
    }
    let page = fs::read_to_string(root.join("docs/formats.md")).unwrap();
    for (fence, format) in [
        ("text", "table"),
        ("json", "json"),
        ("xml", "jff"),
        ("dot", "dot"),
        ("mermaid", "mermaid"),
        ("latex", "tikz"),
    ] {
        let block =
            page.split(&format!("```{fence}\n")).nth(1).unwrap().split("```").next().unwrap();
        let written = run(&format!("nerode show 'ab*' --hide-dead --format {format}"), &root);
        assert!(written.contains(block), "the page should show:\n{written}");
    }
}

#[test]
fn only_the_output_of_known_commands_is_rewritten() {
    let page = "$ nerode a\n```console\n$ nerode b \\\n  c\nold\n$ cargo d\nkept\n$ echo e\n```\n";
    let expected = page.replace("old", "NERODE B \\\n  C").replace("echo e\n", "echo e\nECHO E\n");
    assert_eq!(rewritten(page, str::to_uppercase), expected);
    assert!(first_difference(page, &expected).unwrap().starts_with("5:"));
}

/// `page` with what `run` gives under each command.
fn rewritten(page: &str, mut run: impl FnMut(&str) -> String) -> String {
    let mut result = String::new();
    let (mut is_in_console, mut is_replaced) = (false, false);
    let mut lines = page.lines();
    while let Some(line) = lines.next() {
        let mut text = line.to_owned();
        if line.starts_with("```") {
            (is_in_console, is_replaced) = (line == "```console", false);
        } else if is_in_console && line.starts_with("$ ") {
            while text.ends_with('\\') {
                text = format!("{text}\n{}", lines.next().unwrap());
            }
            is_replaced = PROGRAMS.contains(&text.split(' ').nth(1).unwrap());
            if is_replaced {
                let output = run(&text[2..]);
                output.lines().for_each(|line| text.extend(["\n", line.trim_end()]));
            }
        } else if is_replaced {
            continue;
        }
        result.extend([&text, "\n"]);
    }
    result
}

fn first_difference(written: &str, actual: &str) -> Option<String> {
    let lines = |text| str::lines(text).map(Some).chain([None]);
    let (number, (was, is)) =
        (1..).zip(lines(written).zip(lines(actual))).find(|(_, (a, b))| a != b)?;
    Some(format!(
        "{number}:\n  the page has {:?}\n  the output has {:?}",
        was.unwrap_or(""),
        is.unwrap_or("")
    ))
}

fn run(command: &str, folder: &Path) -> String {
    let binaries = Path::new(env!("CARGO_BIN_EXE_nerode")).parent().unwrap();
    let output = Command::new("sh")
        .args(["-c", &format!("exec 2>&1\n{command}")])
        .env("PATH", format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap()))
        .env("NO_COLOR", "1")
        .current_dir(folder)
        .stdin(Stdio::null())
        .output();
    String::from_utf8(output.unwrap().stdout).unwrap()
}

fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let target = to.join(entry.file_name());
        if !entry.file_type().unwrap().is_dir() {
            fs::copy(entry.path(), target).unwrap();
        } else if entry.file_name() != "target" {
            copy_folder(&entry.path(), &target);
        }
    }
}
