//! Large jobs are answered, or refused with the option that raises the limit.

use serde_json::json;

use crate::run::{nerode, piped};

#[test]
fn every_command_keeps_to_max_states() {
    const BIG: &str = "[ab]*a[ab]{8}";
    let commands: &[&[&str]] = &[
        &["classes"],
        &["match"],
        &["gen"],
        &["show"],
        &["show", "--stage", "dfa"],
        &["minimize"],
        &["complement"],
        &["union", "a"],
        &["equiv", BIG],
        &["subset", BIG],
        &["words"],
        &["finite"],
    ];
    for command in commands {
        nerode(&[command, &[BIG, "--max-states", "100"][..]].concat()).fails_with("--max-states");
    }
    nerode(&["intersect", "(a{11})*", "(a{13})*", "--max-states", "100"]).fails_with("the product");
}

#[test]
fn a_witness_is_found_though_a_dfa_is_too_large() {
    let huge = "[ab]*a[ab]{40}";
    let document = nerode(&["equiv", huge, "bab", "--format", "json"]).exits(1).json();
    assert_eq!(document, json!({"holds": false, "witness": "bab", "accepted_by": "second"}));
    nerode(&["subset", "a{41,50}", huge]).exits(0);
    // This witness lies past the first short search, and before the limit.
    let late = nerode(&["equiv", huge, "b{15}", "--max-states", "70000", "--format", "json"]);
    assert_eq!(late.exits(1).json()["witness"], "b".repeat(15));
}

#[test]
fn long_representatives_are_abridged_in_text_and_refused_in_json() {
    let outcome = nerode(&["classes", "xa{20000}y"]).exits(0);
    assert!(outcome.text().contains("  [xaaaaaaaaaaa…aaaaaaaaaaay (20002 symbols)]  "));
    assert!(outcome.text().lines().count() > 20_000);
    nerode(&["classes", "a{20000}", "--format", "json"]).fails_with("--max-states");
}

#[test]
fn what_is_quadratic_states_its_limit() {
    nerode(&["classes", "a{2000}", "--suffixes"]).fails_with("at most 1000 states");
    nerode(&["classes", "a{900}", "--suffixes"]).fails_with("--max-states");
    nerode(&["minimize", "a{2000}", "--algorithm", "table"]).fails_with("at most 1000 states");
    nerode(&["minimize", "a{2000}", "--algorithm", "moore", "--steps"]).fails_with("--max-states");
    nerode(&["minimize", "a{2000}", "--algorithm", "moore"]).exits(0);
}

#[test]
fn a_count_that_is_too_large_is_refused() {
    nerode(&["words", "[ab]*", "--count", "1000000000000"]).fails_with("--max-states");
}

#[test]
fn a_picture_that_is_too_large_becomes_a_table() {
    let outcome = nerode(&["show", "a{3000}", "--format", "svg"]).exits(0);
    assert!(outcome.stderr.contains("the table instead"));
    piped(outcome.stdout, &["equiv", "-f", "-", "a{3000}"]).exits(0);
}
