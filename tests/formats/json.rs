use nerode::{ErrorKind, Reader, Unit};
use nerode_core::internal::{JsonSink, json_word};

use crate::*;

const EXAMPLE: &str = r#"{"version": 1, "unit": "char", "open": true,
 "symbols": [[[97, 97]], [[98, 98]]],
 "start": [0],
 "states": [{"name": "q0", "accepting": false}, {"name": "q1", "accepting": true}],
 "transitions": [[0, 0, 1], [0, 1, 0],
                 [1, 0, 1], [1, 1, 0]]}"#;

fn json_value(automaton: &Automaton) -> serde_json::Value {
    serde_json::from_str(&automaton.to_json()).unwrap()
}

#[test]
fn the_layout_is_compact() {
    assert_language(&read(EXAMPLE), "[ab]*a");
    assert_eq!(automaton(&format!("```json\n{EXAMPLE}\n```\n")), automaton(EXAMPLE));
    let expected = r#"{
  "version": 1,
  "unit": "char",
  "open": true,
  "symbols": [[[97, 97]], [[98, 98]]],
  "start": [0],
  "states": [
    {"name": "q0", "accepting": false},
    {"name": "q1", "accepting": true}
  ],
  "transitions": [
    [0, 0, 1], [0, 1, 0],
    [1, 0, 1], [1, 1, 0]
  ]
}
"#;
    assert_eq!(automaton(EXAMPLE).to_json(), expected);
    let long = Compiler::new().nfa("[ab]{200}").unwrap();
    assert!(long.to_json().lines().all(|line| line.len() <= 110));
}

#[test]
fn keys_that_commands_add_are_skipped() {
    let mut value = json_value(&automaton(EXAMPLE));
    value["blocks"] = serde_json::json!([["q0"], ["q1"], {"deep": [1.5, -2, null]}]);
    value["states"][0]["representative"] = "\u{9B}\u{202E}\"".into();
    let mut text = String::new();
    let Ok(()) = text.put_value(&value);
    assert!(text.is_ascii(), "{text}");
    assert_eq!(serde_json::from_str::<serde_json::Value>(&text).unwrap(), value);
    assert_eq!(automaton(&text), automaton(EXAMPLE));
}

#[test]
fn defaults_epsilon_and_unordered_symbols() {
    let text = r#"{"version": 1, "symbols": [[[122, 122]], [[99, 99], [97, 98]]], "start": [1, 0],
        "states": [{"accepting": false}, {"name": "q0", "accepting": true}],
        "transitions": [[1, 1, 1], [0, 0, 0], [0, null, 1]]}"#;
    let document = read(text);
    assert_language(&document, "z*[a-c]*");
    assert!(!document.automaton().unwrap().alphabet().is_open());
    assert_eq!(names(document.automaton().unwrap()), ["q0", "q0_2"]);
    assert_note(&document, "two states are named `q0`");
}

#[test]
fn ascii_characters_may_be_read_as_bytes() {
    let bytes = Reader::new().bytes(true);
    assert_eq!(read_with(&bytes, EXAMPLE).automaton().unwrap().alphabet().unit(), Unit::Byte);
    let error = bytes.read(EXAMPLE.replace("98, 98", "233, 233").as_bytes()).unwrap_err();
    assert_eq!((error.kind(), error.line()), (ErrorKind::Alphabet, Some(2)));
}

#[test]
fn a_word_of_bytes_has_a_character_for_each() {
    for (bytes, expected) in [(false, "é"), (true, "\u{C3}\u{A9}")] {
        let classes = Compiler::new().bytes(bytes).dfa("é").unwrap().classes();
        let class = classes.iter().find(|class| class.is_accepting()).unwrap();
        assert_eq!(json_word(&class.representative()), expected);
    }
}

#[test]
fn faults_name_the_line_and_the_cause() {
    let later = refusal("{\"states\": {},\n\"version\": 2}", Some(2), "version 2 of");
    assert_eq!(later.kind(), ErrorKind::Unsupported);
    for (old, new, line, part) in [
        ("\"version\": 1", "\"version\": 2", 1, "version 2 of"),
        ("\"version\": 1,", "", 6, "missing field `version`"),
        ("\"version\": 1", "\"version\": \"1\"", 1, "invalid type: string"),
        ("{\"version", "// Mine.\n{\"version", 1, "JSON allows no comments"),
        ("\"char\"", "\"word\"", 1, "`char` or `byte`"),
        ("[98, 98]", "[90, 98]", 2, "both hold 97"),
        ("[98, 98]", "[99, 98]", 2, "runs backwards"),
        ("[98, 98]", "[98, 2000000]", 2, "past the last character"),
        ("[98, 98]", "[55296, 55296]", 2, "no members"),
        ("[0],", "[2],", 3, "there is no state 2"),
        ("[0],", "[0]", 4, "malformed at column 2"),
        ("\"accepting\": true", "\"acepting\": true", 4, "missing field `accepting`"),
        ("[1, 1, 0]", "[1, 2, 0]", 6, "there is no symbol 2: the file has 2 symbols"),
        ("[1, 1, 0]", "[1, 1, 7]", 6, "there is no state 7"),
        ("[1, 1, 0]", "[1, 1]", 6, "[from, symbol, to]"),
        ("]]}", "]]", 6, "ends too soon"),
    ] {
        refusal(EXAMPLE.replace(old, new), Some(line), part);
    }
    let bytes = EXAMPLE.replace("char", "byte");
    refusal(bytes.replace("98]", "256]"), Some(2), "past the last byte");
    refusal(EXAMPLE.replace("[0],", "[],"), None, "no start state");
}
