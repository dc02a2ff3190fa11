//! `search!`: one pattern, with the definitions and options of `dfa!`.

use nerode_core::internal::searcher_blob;
use proc_macro2::TokenStream;

use crate::expand;
use crate::input::Input;
use crate::language::Language;

pub fn tokens(input: &Input<Language>) -> syn::Result<TokenStream> {
    let literal = match &input.body {
        Language::Pattern(literal) => literal,
        Language::Named(name) => input.context.named(name)?,
        operators => {
            let message = "`search!` takes one pattern: the operators of `dfa!` do not say which match to prefer";
            return Err(syn::Error::new(operators.span(), message));
        }
    };
    let blob = searcher_blob(&literal.value(), &input.context.compiler)
        .map_err(|error| input.context.place(&error, literal.span()))?;
    Ok(expand::constant(&input.root, "searcher", &blob, TokenStream::new()))
}
