//! `search!`: one pattern, with the definitions and options of `dfa!`.

use nerode_core::internal::searcher_blob;
use proc_macro2::TokenStream;
use syn::ext::IdentExt;

use crate::expand;
use crate::input::Input;
use crate::language::Language;

pub fn tokens(input: &Input<Language>) -> syn::Result<TokenStream> {
    let refuse = |message| syn::Error::new(input.body.span(), message);
    let literal = match &input.body {
        Language::Pattern(literal) => literal,
        Language::Named(name) => {
            input.context.definition(&name.unraw().to_string()).ok_or_else(|| {
                refuse("expected a string literal, or a name given by `let` in this macro")
            })?
        }
        _ => {
            return Err(refuse(
                "`search!` takes one pattern: the operators of `dfa!` do not say which match to prefer",
            ));
        }
    };
    let blob = searcher_blob(&literal.value(), &input.context.compiler)
        .map_err(|error| input.context.place(&error, literal.span()))?;
    Ok(expand::constant(&input.root, "searcher", &blob, TokenStream::new()))
}
