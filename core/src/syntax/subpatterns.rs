//! Named subpatterns: `(?&name)` stands for its definition, in a group.

use std::collections::HashMap;
use std::ops::Range;

use regex_syntax::ast::{self, Ast};

use super::{MAX_DEPTH, Syntax, parse_ast, syntax_error, textbook, too_deep};
use crate::budget::Budget;
use crate::compiler::Compiler;
use crate::error::{Error, ErrorKind};

/// Parses `pattern`, with each reference replaced by its definition.
pub(super) fn expand(pattern: &str, options: &Compiler) -> Result<Ast, Error> {
    let budget = options.limits.scaffolding("the pattern, with its subpatterns written out,");
    let mut expander =
        Expander { options, open: Vec::new(), done: HashMap::new(), nodes: 0, budget };
    Ok(expander.expand(pattern)?.ast)
}

struct Expansion {
    ast: Ast,
    nodes: usize,
    depth: u32,
}

struct Expander<'a> {
    options: &'a Compiler,
    /// The definitions being expanded, outermost first.
    open: Vec<&'a str>,
    done: HashMap<&'a str, Expansion>,
    /// The nodes copied so far.
    nodes: usize,
    budget: Budget,
}

impl<'a> Expander<'a> {
    fn expand(&mut self, pattern: &'a str) -> Result<Expansion, Error> {
        let (mut ast, references) = parse_with_references(pattern, self.options.syntax)?;
        let (mut nodes, mut depth) = (0, 0);
        let mut pending = vec![(&mut ast, 0)];
        while let Some((node, level)) = pending.pop() {
            nodes += 1;
            depth = depth.max(level);
            let span = *node.span();
            let place = super::range(&span);
            if !matches!(node, Ast::Group(_))
                || references.binary_search_by_key(&place.start, |r| r.start).is_err()
            {
                pending.extend(children(node).iter_mut().map(|child| (child, level + 1)));
                continue;
            }
            let name = &pattern[place.start + 3..place.end - 1];
            let here = |error: Error| {
                if error.span().is_some() { error } else { error.at(pattern, place.clone()) }
            };
            self.define(name).map_err(here)?;
            let definition = &self.done[name];
            nodes += definition.nodes;
            depth = depth.max(level + 1 + definition.depth);
            self.nodes += definition.nodes;
            self.budget.check_states(self.nodes).map_err(here)?;
            if depth > MAX_DEPTH {
                return Err(here(too_deep()));
            }
            let mut ast = Box::new(definition.ast.clone());
            relocate(&mut ast, span);
            let kind = ast::GroupKind::NonCapturing(ast::Flags { span, items: Vec::new() });
            *node = Ast::group(ast::Group { span, kind, ast });
        }
        Ok(Expansion { ast, nodes, depth })
    }

    fn define(&mut self, name: &'a str) -> Result<(), Error> {
        if self.done.contains_key(name) {
            return Ok(());
        }
        let Some(pattern) = self.options.definitions.get(name) else {
            return Err(Error::new(ErrorKind::Syntax, format!("no subpattern is named `{name}`"))
                .with_help(format!(
                    "define it with `--let {name}=…`, or `let {name} = \"…\";` in a macro"
                )));
        };
        if let Some(at) = self.open.iter().position(|&open| open == name) {
            let cycle = self.open[at..].join(" → ");
            let message = format!("subpattern `{name}` is defined by itself: {cycle} → {name}");
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
        if self.open.len() >= MAX_DEPTH as usize {
            return Err(too_deep());
        }
        self.open.push(name);
        let expansion = self.expand(pattern).map_err(|error| error.in_subpattern(name))?;
        self.open.pop();
        self.done.insert(name, expansion);
        Ok(())
    }
}

/// Parses `pattern` with a group of the same length in place of each reference.
///
/// Only the parser knows whether `(?&a)` is a reference or lies in a class or a comment. So every
/// look-alike is masked first, and those that do not turn out to be groups are put back.
fn parse_with_references(pattern: &str, syntax: Syntax) -> Result<(Ast, Vec<Range<usize>>), Error> {
    let mut references: Vec<Range<usize>> = pattern
        .match_indices("(?&")
        .filter_map(|(start, _)| {
            let rest = &pattern[start + 3..];
            let length = rest.find(|c: char| !c.is_alphanumeric() && c != '_')?;
            (length > 0 && rest[length..].starts_with(')')).then_some(start..start + length + 4)
        })
        .collect();
    let parse = |references: &[Range<usize>]| {
        let mut masked = pattern.to_owned();
        for reference in references {
            masked.replace_range(reference.start + 1..reference.start + 3, "__");
        }
        match syntax {
            Syntax::Regex => parse_ast(&masked).map_err(|error| syntax_error(pattern, &error)),
            Syntax::Textbook => textbook::parse(&masked).map_err(|error| {
                let span = error.span().unwrap_or_default();
                error.at(pattern, span)
            }),
        }
    };
    let mut ast = parse(&references)?;
    if references.is_empty() {
        return Ok((ast, references));
    }
    let mut groups = Vec::new();
    let mut pending = vec![&mut ast];
    while let Some(node) = pending.pop() {
        if let Ast::Group(group) = node {
            groups.push(group.span.start.offset);
        }
        pending.extend(children(node));
    }
    groups.sort_unstable();
    references.retain(|reference| groups.binary_search(&reference.start).is_ok());
    Ok((parse(&references)?, references))
}

fn children(node: &mut Ast) -> &mut [Ast] {
    match node {
        Ast::Repetition(repetition) => std::slice::from_mut(&mut repetition.ast),
        Ast::Group(group) => std::slice::from_mut(&mut group.ast),
        Ast::Alternation(alternation) => &mut alternation.asts,
        Ast::Concat(concat) => &mut concat.asts,
        _ => &mut [],
    }
}

/// Moves a definition's spans to its reference, so that later errors point into the right text.
fn relocate(root: &mut Ast, span: ast::Span) {
    let mut pending = vec![root];
    while let Some(node) = pending.pop() {
        match node {
            Ast::Empty(own) | Ast::Dot(own) => **own = span,
            Ast::Flags(flags) => flags.span = span,
            Ast::Literal(literal) => literal.span = span,
            Ast::Assertion(assertion) => assertion.span = span,
            Ast::ClassUnicode(class) => class.span = span,
            Ast::ClassPerl(class) => class.span = span,
            Ast::ClassBracketed(class) => class.span = span,
            Ast::Repetition(repetition) => repetition.span = span,
            Ast::Group(group) => group.span = span,
            Ast::Alternation(alternation) => alternation.span = span,
            Ast::Concat(concat) => concat.span = span,
        }
        pending.extend(children(node));
    }
}
