//! The examples in `docs/formats.md`.

use crate::*;

#[test]
fn each_example_of_a_file_holds_the_language_that_the_page_says() {
    let page = include_str!("../../docs/formats.md");
    let blocks = page.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'));
    let readable = ["text", "csv", "markdown", "json", "xml", "dot"];
    let files: Vec<_> = blocks.filter(|(kind, _)| readable.contains(kind)).collect();
    assert!(files.len() >= readable.len());
    for (_, file) in files {
        assert_language(&read(file), "ab*");
    }
}
