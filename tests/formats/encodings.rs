use nerode::{Content, Reader, Syntax, Unit};
use nerode_core::internal::WordList;

use crate::*;

/// `text`, which has only Latin-1 characters, as editors and shells save it.
fn saved_forms(text: &str) -> Vec<Vec<u8>> {
    let mut forms = Vec::new();
    for end in ["\n", "\r\n", "\r", "\r\r\n"] {
        let text = text.replace('\n', end);
        forms.push(text.chars().map(|c| u8::try_from(c).unwrap()).collect());
        for text in [format!("\u{FEFF}{text}"), text] {
            forms.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
            forms.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
            forms.push(text.into_bytes());
        }
    }
    forms
}

#[test]
fn every_format_reads_in_every_encoding() {
    let table = "é\n-> début fin\n* fin -\n";
    let dot = "// Un é.\ndigraph {\ni [shape=point]\ni -> début\ndébut -> fin [label=é]\nfin [peripheries=2]}\n";
    let jflap = "<?xml version='1.0' encoding='UTF-8'?>\n<structure><type>fa</type>\n\
        <state id='0' name='début'><initial/></state><state id='1' name='fin'><final/></state>\n\
        <transition><from>0</from><to>1</to><read>é</read></transition></structure>\n";
    for text in [table, &automaton(table).to_json(), dot, jflap] {
        for form in saved_forms(text) {
            let document = Reader::new().read(&form).unwrap();
            assert_eq!(document.automaton(), Some(&automaton(table)));
        }
    }
}

#[test]
fn a_guessed_encoding_is_noted_and_a_declared_one_is_used() {
    let document = Reader::new().read(b"# Coins\n\x80\n->* p p").unwrap();
    assert_language(&document, "€*");
    assert_note(&document, "line 2: the file is not UTF-8, so it is read as Windows-1252");
    let greek = b"<?xml version=\"1.0\" encoding=\"ISO-8859-7\"?><structure><type>re</type>\
        <expression>\xE1</expression></structure>";
    let document = Reader::new().read(greek).unwrap();
    assert!(matches!(document.content(), Content::Pattern { text, .. } if text == "α"));
    assert_eq!(document.notes(), []);
}

#[test]
fn damaged_text_is_refused() {
    refusal(["é ü\n→ p p p\n".as_bytes(), b"\xFF"].concat(), Some(3), "is in UTF-8");
    refusal(b"\xFF\xFEa\x00\n\x00\x00\xD8b\x00", Some(2), "is in UTF-16LE");
    refusal(b"\xFF\xFE\x00\x00a\x00\x00\x00", None, "UTF-32");
    refusal(b"a\n\xA1\xFAp q\n*q p q", Some(1), "read as Windows-1252");
    refusal(b"PK\x03\x04\x14\x00", None, "as CSV");
}

#[test]
fn a_regex_file_holds_a_pattern() {
    let reader = Reader::new().file_name("some/where/Name.REGEX");
    for form in saved_forms("\n{2}|é\n\n").into_iter().chain([b"{2}|\xC3\xA9".to_vec()]) {
        let content = reader.read(&form).unwrap().into_content();
        assert!(matches!(content, Content::Pattern { text, syntax: None, .. } if text == "{2}|é"));
    }
    let verbose = read_with(&reader, "(?x)\n  a+  # some\n  b\n");
    assert_language(&verbose, "a+b");
    assert_eq!(verbose.notes(), []);
    assert_note(&read_with(&reader, "a\nb\n"), "line breaks");
    assert_note(&read_with(&reader, "ab \n"), "spaces");
    let textbook = Compiler::new().syntax(Syntax::Textbook);
    assert!(read_with(&reader, "a+b\n").to_dfa(&textbook).unwrap().accepts("b"));
    assert!(reader.read(b"\n").unwrap_err().to_string().contains("empty"));
}

#[test]
fn word_lists() {
    for form in saved_forms("café\n# a.b\n  \n\nlast") {
        let list = WordList::read(&form, Unit::Char).unwrap();
        assert!(list.words().eq(["café", "# a.b", "last"].map(str::as_bytes)));
        assert!(list.notes().iter().any(|note| note.line() == Some(3)));
    }
    let raw = WordList::read(b"\xFF\x00\r\n b\n", Unit::Byte).unwrap();
    assert!(raw.words().eq([b"\xFF\x00", b" b"]));
    assert_eq!(raw.notes()[0].to_string(), "line 2: the spaces around ` b` are part of the word");
    assert!(WordList::read(b"\n\n", Unit::Char).is_err());
}
