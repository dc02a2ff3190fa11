//! What the report says, read from the file. `page` has the tests that need a browser.

use nerode_core::{Dfa, Language};
use regex::Regex;

use crate::support::*;

/// The text of the element with this id, up to the next tag `end`.
fn text_in(page: &str, id: &str, end: &str) -> String {
    let (_, rest) = page.split_once(&format!("id=\"{id}\"")).unwrap_or_else(|| panic!("no #{id}"));
    let inside = &rest[rest.find('>').unwrap() + 1..rest.find(end).unwrap()];
    let text = Regex::new("<[^>]*>").unwrap().replace_all(inside, "");
    text.replace("&lt;", "<").replace("&gt;", ">").replace("&quot;", "\"").replace("&amp;", "&")
}

fn section(page: &str, id: &str) -> String {
    text_in(page, id, "</section>")
}

pub fn example(name: &str) -> String {
    format!("{}/../tests/automata/{name}.table", env!("CARGO_MANIFEST_DIR"))
}

fn assert_says(text: &str, sentences: &[&str]) {
    for sentence in sentences {
        assert!(text.contains(sentence), "{sentence:?} is not in:\n{text}");
    }
}

#[test]
fn it_has_three_pictures_the_classes_and_the_code() {
    let (page, dfa) = (report(&[HAS_AA], ""), Dfa::new(HAS_AA).unwrap());
    assert_eq!(page.matches("<svg ").count(), 3);
    assert!(!page.contains("class=\"note\""));
    let classes = section(&page, "classes");
    assert_says(&classes, &["q0[ε]rejected", "q1[a]rejected", "q2[aa]accepted"]);
    dfa.classes().iter().for_each(|class| assert_says(&classes, &[class.regex().unwrap()]));
    for (id, language) in [("code-rust", Language::Rust), ("code-c", Language::C)] {
        assert_eq!(text_in(&page, id, "</pre>"), dfa.generate(language, "accepts").unwrap());
    }
    assert_eq!(page, report(&[HAS_AA], ""));
}

#[test]
fn the_title_is_the_pattern_or_the_file_without_its_folder() {
    assert!(report(&["a/b"], "").contains("<h1><code>a/b</code>"));
    assert!(report(&["-f", &example("one-b")], "").contains("<h1><code>one-b.table</code>"));
}

#[test]
fn it_refers_to_no_other_file() {
    let outside = Regex::new(r#"\bsrc=|href="[^#]|url\(|@import|fetch\("#).unwrap();
    assert_eq!(outside.find(&report(&[HAS_AA], "")), None);
}

#[test]
fn partition_refinement_follows_the_worked_example() {
    let moore = section(&report(&["-f", &example("one-b")], ""), "moore");
    let rounds = [
        "Π0 = {s1, s3, s4} {s0, s2, s5}",
        "Π1 = {s1, s3, s4} {s0, s2} {s5}b splits {s0, s2, s5}",
        "s0, s2 go on b into {s1, s3, s4}",
        "Π2 = Π1",
    ];
    assert_says(&moore, &rounds);
}

#[test]
fn table_filling_follows_the_worked_examples() {
    let filling = |name| section(&report(&["-f", &example(name)], ""), "table-filling");
    let twins = ["Dep[s2, s5] = (s1, s4)", "Mark (s2, s3): b leads", "{s1, s4} {s2, s5} {s3, s6}"];
    assert_says(&filling("twin-branches"), &twins);
    let chain = "DIST marks (s1, s2), from Dep[s2, s3]. DIST marks (s0, s1), from Dep[s1, s2].";
    assert_says(&filling("dependency-chain"), &[chain, "merge: {s4, s5, s6}."]);
    assert_says(&filling("unreachable"), &["No word reaches s3."]);
}

#[test]
fn names_and_patterns_stay_text() {
    let scripts = report(&["a"], "").matches("</script>").count();
    let page = report(&["-f", "-"], &awkward_chain(&AWKWARD_NAMES[..6]).to_json());
    assert_eq!(page.matches("</script>").count(), scripts);
    assert_says(&section(&page, "moore"), &["</script>", "\"<&", "<!--"]);
    let page = report(&[r"</script>|\{{2}style}}"], "");
    assert_eq!(page.matches("</script>").count(), scripts);
    assert!(page.contains(r"<title>&lt;/script&gt;|\{{2}style}}"));
}

#[test]
fn each_part_that_is_too_large_leaves_a_note() {
    let page = report(&["(a|b)*a(a|b){6}"], "");
    assert_says(&text_in(&page, "minimal", "</figure>"), &["The picture is left out", "q127"]);
    assert_says(&section(&page, "moore"), &["more than 100 states", "--algorithm moore --steps"]);
    assert_says(&section(&page, "table-filling"), &["more than 30 states"]);
    assert_says(&section(&page, "classes"), &["more than 20 classes"]);

    let page = report(&["a{110000}b"], "");
    let notes = ["The box for a word is left out", "This DFA is left out", "The table is left out"];
    assert_says(&section(&page, "automata"), &notes);
    assert_says(&section(&page, "classes"), &["the first 500 of 110003 classes"]);
    assert_says(&section(&page, "code"), &["The Rust is left out", "The C is left out"]);
    assert!(page.len() < 500_000, "{}", page.len());
}

#[test]
fn the_smallest_languages_and_word_lists_have_reports() {
    assert_says(&section(&report(&[r"[^\s\S]"], ""), "classes"), &["q0[ε]dead"]);
    assert_says(&section(&report(&[""], ""), "moore"), &["there is one block"]);
    let page = report(&["--words", "-"], "cat\ncar\n");
    assert_eq!(page.matches("<svg ").count(), 1);
    assert_says(&section(&page, "classes"), &["[car]accepted"]);
}
