//! `lexer!`: rules of the form `language => value`.

use nerode_core::internal::{Rule, lexer_blob};
use proc_macro2::{Spacing, Span, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{Parse, ParseStream};
use syn::{Ident, Token};

use crate::expand;
use crate::input::Input;
use crate::language::Language;

/// Each language with its value, or `None` for `skip`.
pub struct Rules(Vec<(Language, Option<TokenStream>)>);

impl Parse for Rules {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let mut rules = Vec::new();
        loop {
            let language = input.parse()?;
            input.parse::<Token![=>]>()?;
            let value = parse_value(input)?;
            rules.push((language, (value.to_string() != "skip").then_some(value)));

            let ahead = input.fork();
            let is_option = |ahead: ParseStream| {
                ahead.peek(Ident) && ahead.peek2(Token![=]) && !ahead.peek2(Token![=>])
            };
            if ahead.parse::<Token![,]>().is_err() || ahead.is_empty() || is_option(&ahead) {
                return Ok(Self(rules));
            }
            input.parse::<Token![,]>()?;
        }
    }
}

/// The tokens up to the next comma outside a `::<…>`. Leaving them to rustc spares users the build
/// of syn's expression parser.
fn parse_value(input: ParseStream) -> syn::Result<TokenStream> {
    let mut value = TokenStream::new();
    let mut open_angles = 0;
    let mut previous = None;
    while !input.is_empty() && (open_angles > 0 || !input.peek(Token![,])) {
        if input.peek(Token![=>]) {
            return Err(input.error("expected `,` between rules, before this rule's pattern"));
        }
        let token: TokenTree = input.parse()?;
        let punct = if let TokenTree::Punct(punct) = &token {
            Some((punct.as_char(), punct.spacing()))
        } else {
            None
        };
        match (previous, punct) {
            (Some((':', _)), Some(('<', _))) => open_angles += 1,
            (_, Some(('<', _))) if open_angles > 0 || value.is_empty() => open_angles += 1,
            (Some(('-', Spacing::Joint)), _) => {}
            (_, Some(('>', _))) if open_angles > 0 => open_angles -= 1,
            _ => {}
        }
        previous = punct;
        value.extend([token]);
    }
    if value.is_empty() {
        Err(input.error("expected a constant value, or `skip`"))
    } else {
        Ok(value)
    }
}

pub fn tokens(input: &Input<Rules>) -> syn::Result<TokenStream> {
    let Rules(written) = &input.body;
    let mut rules = Vec::new();
    for (language, value) in written {
        let number = rules.len() + 1;
        let name = match language {
            Language::Pattern(literal) => format!("rule {number} ({})", literal.token()),
            Language::Named(name) => format!("rule {number} ({name})"),
            _ => format!("rule {number}"),
        };
        rules.push(Rule {
            language: language.compile(&input.context)?,
            is_skipped: value.is_none(),
            name,
        });
    }
    let blob = lexer_blob(&rules).map_err(|(error, rule)| {
        syn::Error::new(rule.map_or_else(Span::call_site, |rule| written[rule].0.span()), error)
    })?;
    let values = written.iter().filter_map(|(_, value)| value.as_ref());
    Ok(expand::constant(&input.root, "lexer", &blob, quote!(, const { &[#(#values),*] })))
}
