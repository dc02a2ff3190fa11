//! Files that Nerode has written, which every later version must open. Add more; never edit these.

use crate::*;

#[test]
fn version_1_files_open_as_the_right_language_and_alphabet() {
    let languages = [
        ("open", Compiler::new(), "(a|b)*aa(a|b)*"),
        ("declared", Compiler::new().alphabet("0123456789, ε\n語"), r"[0-9]+([, ε]\n?[0-9])*"),
        ("bytes", Compiler::new().bytes(true), r"(?-u)\xFF[\x00-\x7F]*"),
        ("nfa", Compiler::new().alphabet("ab"), "a*b*"),
    ];
    for (name, compiler, pattern) in languages {
        let wanted = compiler.dfa(pattern).unwrap();
        for format in ["table", "json", "dot", "jff"] {
            let path = format!("{}/tests/fixtures/v1/{name}.{format}", env!("CARGO_MANIFEST_DIR"));
            let document = read(&std::fs::read_to_string(&path).unwrap());
            assert_eq!(document.notes(), [], "{path}");
            assert_same_words(&dfa(&document), &wanted);
            assert_same_words(&dfa(&document).complement(), &wanted.complement());
            if name == "nfa" {
                assert!(names(document.automaton().unwrap()).contains(&"<&>"), "{path}");
            }
        }
    }
}
