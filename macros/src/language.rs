//! Patterns joined by `! - & ^ |`, with Rust's precedence.

use nerode_core::{Dfa, Error};
use proc_macro2::{Delimiter, Span};
use syn::parse::discouraged::AnyDelimiter;
use syn::parse::{Parse, ParseStream};
use syn::{Ident, LitStr, Token};

use crate::input::{self, Context};

const MAX_DEPTH: usize = 100;

type Combine = fn(&Dfa, &Dfa) -> Result<Dfa, Error>;

/// Loosest first.
const OPERATORS: [(char, Combine); 4] = [
    ('|', Dfa::union),
    ('^', Dfa::symmetric_difference),
    ('&', Dfa::intersect),
    ('-', Dfa::difference),
];

pub enum Language {
    Pattern(LitStr),
    Named(Ident),
    Complement(Box<Language>, Span),
    /// Operands of one operator, from left to right, each after the operator's span.
    Chain(Combine, Box<Language>, Vec<(Span, Language)>),
}

impl Parse for Language {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        Self::parse_chain(input, 0, 0)
    }
}

impl Language {
    fn parse_chain(input: ParseStream, level: usize, depth: usize) -> syn::Result<Self> {
        let Some(&(symbol, combine)) = OPERATORS.get(level) else {
            return Self::parse_operand(input, depth);
        };
        let first = Self::parse_chain(input, level + 1, depth)?;
        let mut rest = Vec::new();
        while input.cursor().punct().is_some_and(|(punct, _)| punct.as_char() == symbol) {
            let span = input.parse::<proc_macro2::Punct>()?.span();
            rest.push((span, Self::parse_chain(input, level + 1, depth)?));
        }
        Ok(if rest.is_empty() { first } else { Self::Chain(combine, Box::new(first), rest) })
    }

    fn parse_operand(input: ParseStream, depth: usize) -> syn::Result<Self> {
        if depth > MAX_DEPTH {
            return Err(
                input.error(format!("the operators nest more than {MAX_DEPTH} levels deep"))
            );
        }
        // A `$x:expr` from another macro arrives in a group with no delimiters.
        if let Some((_, Delimiter::Parenthesis | Delimiter::None, ..)) = input.cursor().any_group()
        {
            let (_, _, inner) = input.parse_any_delimiter()?;
            let language = Self::parse_chain(&inner, 0, depth + 1)?;
            return if inner.is_empty() {
                Ok(language)
            } else {
                Err(inner.error("expected `&`, `|`, `^` or `-`"))
            };
        }
        if input.peek(Token![!]) {
            let span = input.parse::<Token![!]>()?.span;
            return Ok(Self::Complement(Box::new(Self::parse_operand(input, depth + 1)?), span));
        }
        if input.peek(Ident) && !input.peek2(Token![!]) {
            return input.parse().map(Self::Named);
        }
        input::pattern(input).map(Self::Pattern)
    }

    /// Where an error about the whole language belongs.
    pub fn span(&self) -> Span {
        match self {
            Self::Pattern(literal) => literal.span(),
            Self::Named(name) => name.span(),
            Self::Complement(_, span) => *span,
            Self::Chain(_, first, _) => first.span(),
        }
    }

    pub fn compile(&self, context: &Context) -> syn::Result<Dfa> {
        let compile = |literal: &LitStr| {
            context.compiler.dfa(&literal.value()).map_err(|e| context.place(&e, literal.span()))
        };
        match self {
            Self::Pattern(literal) => compile(literal),
            Self::Named(name) => compile(context.named(name)?),
            Self::Complement(inner, _) => Ok(inner.compile(context)?.complement()),
            Self::Chain(combine, first, rest) => {
                rest.iter().try_fold(first.compile(context)?, |left, (span, right)| {
                    combine(&left, &right.compile(context)?)
                        .map_err(|error| context.place(&error, *span))
                })
            }
        }
    }
}
