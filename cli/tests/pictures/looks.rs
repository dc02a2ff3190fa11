//! What pictures say, and when there is none.

use nerode_core::internal::visible;
use roxmltree::Document;

use crate::support::*;

fn svg(arguments: &[&str]) -> String {
    nerode(&[&["show", "--format", "svg"], arguments].concat(), "")
}

#[test]
fn the_pictures_in_the_docs_are_current() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/images");
    for (file, pattern) in [("has-aa.svg", HAS_AA), ("keywords.svg", "if|in|for")] {
        let stored = std::fs::read_to_string(format!("{folder}/{file}")).unwrap();
        let redraw = format!("nerode show '{pattern}' --format svg -o docs/images/{file}");
        assert!(svg(&[pattern]) == stored.replace("\r\n", "\n"), "run: {redraw}");
    }
}

#[test]
fn a_chain_runs_from_left_to_right_in_one_row() {
    for pattern in [HAS_AA, "(a|b)*abb"] {
        let text = svg(&[pattern]);
        let document = Document::parse(&text).unwrap();
        let coordinates = |name| {
            let rings = elements(document.root(), "ellipse");
            rings.map(|ring| ring.attribute(name).unwrap().parse().unwrap()).collect::<Vec<f64>>()
        };
        assert!(coordinates("cx").is_sorted(), "{text}");
        assert!(coordinates("cy").windows(2).all(|pair| pair[0] == pair[1]), "{text}");
    }
}

#[test]
fn labels_are_merged() {
    assert_eq!(texts(&svg(&[HAS_AA])), ["q0", "q1", "q2", "b", "a", "b", "a", "a,b"]);
    assert_eq!(texts(&svg(&["[0-9]+"])), ["q0", "q1", "[0-9]", "[0-9]"]);
}

#[test]
fn the_dead_state_is_hidden_on_request_unless_it_is_the_start() {
    assert!(texts(&svg(&["ab"])).contains(&"q3".to_owned()));
    assert_eq!(texts(&svg(&["ab", "--hide-dead"])), ["q0", "q1", "q2", "a", "b"]);
    assert_eq!(texts(&svg(&[r"[^\s\S]", "--hide-dead"])), ["q0"]);
}

#[test]
fn names_stay_text_in_svg() {
    let shown = texts(&drawn(&awkward_chain(&AWKWARD_NAMES), "svg"));
    assert_eq!(shown[..AWKWARD_NAMES.len()], AWKWARD_NAMES.map(visible));
}

#[test]
fn a_long_name_is_cut_short_and_kept_whole_in_a_tooltip() {
    let name = "long ".repeat(30);
    let text = drawn(&awkward_chain(&[&name]), "svg");
    assert_eq!(texts(&text), [format!("{}…", &name[..39])]);
    assert!(text.contains(&format!("<title>{name}</title>")));
}

#[test]
fn mermaid_has_double_circles_and_a_start_arrow() {
    let expected = r#"flowchart LR
    s0(("q0"))
    s1((("q1")))
    start0[" "]:::hidden --> s0
    s0 -->|"[0-9]"| s1
    s1 -->|"[0-9]"| s1
    classDef hidden fill:none,stroke:none
"#;
    assert_eq!(nerode(&["show", "[0-9]+", "--format", "mermaid"], ""), expected);
}

#[test]
fn names_stay_text_in_mermaid() {
    let chart = drawn(&awkward_chain(&["\"<&", "`*a*` |b|", "$$x$$"]), "mermaid");
    for name in ["#34;#60;#38;", "#96;#42;a#42;#96;#32;#124;b#124;", "#36;#36;x#36;#36;"] {
        assert!(chart.contains(&format!("((\"{name}\"))")), "{chart}");
    }
}

#[test]
fn past_the_limit_the_table_is_given_with_a_note() {
    assert_eq!(texts(&svg(&["a{99}", "--hide-dead"])).len(), 100 + 99);
    let table = nerode(&["show", "a{99}"], "");
    for format in ["svg", "tikz", "mermaid"] {
        let output = nerode_output(&["show", "a{99}", "--format", format], "");
        assert_eq!(String::from_utf8_lossy(&output.stdout), table);
        let note = String::from_utf8_lossy(&output.stderr);
        assert!(
            note.contains("at most 100 states and 250 arrows") && note.contains("101"),
            "{note}"
        );
    }
}

#[test]
fn a_picture_with_too_many_long_arrows_is_refused_too() {
    let output = nerode_output(&["show", "(ab){49}", "--format", "svg"], "");
    assert!(String::from_utf8_lossy(&output.stderr).contains("span at most 3000 columns"));
    assert_eq!(String::from_utf8_lossy(&output.stdout), nerode(&["show", "(ab){49}"], ""));
    assert!(svg(&["(ab){49}", "--hide-dead"]).starts_with("<svg"));
}
