//! A JSON lexer. It prints the tokens of its argument: `cargo run --example json_tokens -- '[1, true]'`.

use nerode::{Lexer, lexer};

#[derive(Clone, Copy, Debug)]
enum Token {
    Punctuation,
    Literal,
    Number,
    String,
}

static JSON: Lexer<Token> = lexer! {
    let escape = r#"\\(["\\/bfnrt]|u[0-9a-fA-F]{4})"#;
    r"[\[\]{}:,]" => Token::Punctuation,
    "true|false|null" => Token::Literal,
    r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?" => Token::Number,
    r#""([^"\\\x00-\x1F]|(?&escape))*""# => Token::String,
    r"[ \t\r\n]+" => skip,
};

fn main() {
    let text = std::env::args().nth(1).unwrap_or_else(|| r#"{"größe": [2.5e3, null]}"#.to_owned());
    for token in JSON.lex(&text) {
        match token {
            Ok((token, span)) => println!("{token:?} {:?}", &text[span]),
            Err(error) => println!("{error}: {:?}", &text[error.span()]),
        }
    }
}
