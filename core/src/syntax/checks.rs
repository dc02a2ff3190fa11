//! The rules that need a pattern's spans, and so cannot wait for its `Hir`.

use regex_syntax::ast::{self, AssertionKind, Ast, Flag};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::range;
use crate::compiler::Compiler;
use crate::error::{Error, ErrorKind};
use crate::symbols::{SymbolSet, Unit};

/// Refuses literals outside a declared alphabet, and Unicode word boundaries in byte mode.
pub(super) fn check(pattern: &str, ast: &Ast, options: &Compiler) -> Result<(), Error> {
    let checker = Checker { pattern, unit: options.unit, declared: options.declared() };
    checker.check(ast, &mut Flags { unicode: true, caseless: false })
}

#[derive(Clone, Copy)]
struct Flags {
    unicode: bool,
    caseless: bool,
}

impl Flags {
    fn apply(&mut self, flags: &ast::Flags) {
        self.unicode = flags.flag_state(Flag::Unicode).unwrap_or(self.unicode);
        self.caseless = flags.flag_state(Flag::CaseInsensitive).unwrap_or(self.caseless);
    }
}

struct Checker<'a> {
    pattern: &'a str,
    unit: Unit,
    declared: Option<SymbolSet>,
}

impl Checker<'_> {
    fn check(&self, ast: &Ast, flags: &mut Flags) -> Result<(), Error> {
        match ast {
            Ast::Flags(set) => flags.apply(&set.flags),
            Ast::Group(group) => {
                let mut inner = *flags;
                group.flags().into_iter().for_each(|set| inner.apply(set));
                self.check(&group.ast, &mut inner)?;
            }
            Ast::Repetition(repetition) => self.check(&repetition.ast, flags)?,
            Ast::Alternation(alternation) => {
                alternation.asts.iter().try_for_each(|a| self.check(a, flags))?
            }
            Ast::Concat(concat) => concat.asts.iter().try_for_each(|a| self.check(a, flags))?,
            Ast::Literal(literal) if !self.is_spellable(literal, *flags) => {
                let message = format!("`{}` is not in the declared alphabet", literal.c);
                return Err(
                    Error::new(ErrorKind::Alphabet, message).at(self.pattern, range(&literal.span))
                );
            }
            Ast::Assertion(assertion) if self.unit == Unit::Byte && flags.unicode => {
                use AssertionKind::{EndLine, EndText, StartLine, StartText};
                if !matches!(assertion.kind, StartLine | EndLine | StartText | EndText) {
                    let message = "a Unicode word boundary is not supported in byte mode";
                    return Err(Error::new(ErrorKind::Unsupported, message)
                        .at(self.pattern, range(&assertion.span))
                        .with_help(
                            r"for an ASCII boundary, turn Unicode off around it: `(?-u:\b)`",
                        ));
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// Whether the alphabet has the symbols of `literal`, in some case that the flags allow.
    fn is_spellable(&self, literal: &ast::Literal, flags: Flags) -> bool {
        let Some(declared) = &self.declared else { return true };
        if let (false, Some(byte @ 0x80..)) = (flags.unicode, literal.byte()) {
            return declared.contains(byte.into());
        }
        let mut cases = ClassUnicode::new([ClassUnicodeRange::new(literal.c, literal.c)]);
        if flags.caseless {
            cases.case_fold_simple();
        }
        cases.iter().flat_map(|range| range.start()..=range.end()).any(|c| match self.unit {
            Unit::Char => declared.contains(c.into()),
            Unit::Byte => {
                c.encode_utf8(&mut [0; 4]).bytes().all(|byte| declared.contains(byte.into()))
            }
        })
    }
}
