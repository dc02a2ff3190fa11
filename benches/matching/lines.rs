//! `nerode match` on lines, beside ripgrep.

use std::fs::File;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::common::{best_time, output_of, print_header, print_row};
use crate::inputs::{self, LOWER, MIB};

pub fn lines() {
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let build = ["build", "--release", "--bin=nerode", "--message-format=json"];
    let messages = output_of(Command::new(env!("CARGO")).args(build).current_dir(checkout))
        .expect("it builds");
    let executable = |line: &str| {
        Some(
            serde_json::from_str::<serde_json::Value>(line).ok()?["executable"]
                .as_str()?
                .to_owned(),
        )
    };
    let nerode = messages.lines().find_map(executable).expect("cargo names the program");
    if output_of(Command::new("rg").arg("--version")).is_none() {
        return;
    }

    let words = inputs::repeat(20 * MIB, |rng| inputs::letters(rng, LOWER, 3..=12) + "\n");
    let rows = [
        (
            "(a|b)*aa(a|b)*",
            &inputs::repeat(20 * MIB, |rng| inputs::letters(rng, "ab", 1..=80) + "\n"),
        ),
        (r"[0-9]{1,3}(\.[0-9]{1,3}){3}", &inputs::repeat(20 * MIB, |rng| inputs::ipv4(rng) + "\n")),
        (r"\w+", &words),
        ("[a-z]+ing", &words),
    ];
    print_header(
        "Lines on standard input",
        &["20 MiB, ms", "`nerode match`", "`rg -x`", "`rg -x --passthru`"],
    );
    let file = tempfile::NamedTempFile::new().expect("a temporary file");
    for (pattern, text) in rows {
        std::fs::write(&file, text).expect("it is writable");
        let run = |program: &str, arguments: &[&str], output: Stdio| {
            let input = File::open(&file).expect("it was written");
            Command::new(program)
                .args(arguments)
                .arg(pattern)
                .stdin(input)
                .stdout(output)
                .output()
                .expect("it runs")
                .stdout
        };
        let text_of = |bytes| String::from_utf8(bytes).expect("it is ASCII");
        let ours = text_of(run(&nerode, &["match"], Stdio::piped()));
        let accepted = ours.lines().filter_map(|line| line.strip_prefix("accept\t"));
        assert!(
            accepted.eq(text_of(run("rg", &["-x"], Stdio::piped())).lines()),
            "both accept the same lines"
        );

        let commands: [(&str, &[&str]); 3] =
            [(&nerode, &["match"]), ("rg", &["-x"]), ("rg", &["-x", "--passthru"])];
        let times = commands.map(|(program, arguments)| {
            format!("{:.0}", best_time(|| run(program, arguments, Stdio::null())) * 1e3)
        });
        print_row(&[&[format!("`{pattern}`")][..], &times].concat());
    }
}
