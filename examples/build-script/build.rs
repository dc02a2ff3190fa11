//! Compiles automata that depend on a file, which a macro could not read.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use nerode::{Compiler, Dfa, LexerBuilder};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=keywords.txt");
    let list = fs::read_to_string("keywords.txt")?;
    let keyword = Dfa::from_words(list.lines())?;
    let name = Dfa::new(r"\p{XID_Start}\p{XID_Continue}*")?.difference(&keyword)?;
    let any_keyword = Compiler::new()
        .searcher(&format!(r"\b({})\b", list.lines().collect::<Vec<_>>().join("|")))?;

    let mut source = name.to_rust("NAME")? + &any_keyword.to_rust("ANY_KEYWORD")?;
    let lexer = LexerBuilder::new()
        .token(keyword, "Token::Keyword")
        .token(name, "Token::Name")
        .skip(Dfa::new(r"\s+")?);
    source += &lexer.build()?.to_rust("TOKENS", "Token")?;
    fs::write(PathBuf::from(env::var("OUT_DIR")?).join("automata.rs"), source)?;
    Ok(())
}
