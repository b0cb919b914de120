//! Refusals of text that is valid, but most likely meant otherwise.
//!
//! A doubt about names needs a free variable without quotes, so a closed term raises none.

use super::Syntax;
use super::error::{Cause, Fault, brief};
use super::lexer::{self, Kind, Token};
use super::reader::Dialect;
use nom::Parser;
use nom::combinator::all_consuming;
use nom::multi::many1;
use std::ops::Range;

pub(super) fn doubt(span: &Range<usize>, trouble: &str, remedy: &str) -> Fault {
    let message = format!("{trouble}; {remedy}, or insist with --syntax named");
    Fault { span: span.clone(), message, cause: Cause::Doubtful }
}

/// The variables that the compact syntax sees in a name, if it sees nothing else.
pub(super) fn letters(name: &str) -> Option<Vec<&str>> {
    all_consuming(many1(lexer::letter)).parse(name).ok().map(|(_, letters)| letters)
}

/// Whether textbooks use this letter for free variables.
pub(super) fn is_usual(letter: &str) -> bool {
    letter.starts_with(['u', 'v', 'w', 'x', 'y', 'z'])
}

/// The letters of a binder that could be several binders, or else none.
pub(super) fn several(name: &str) -> Vec<&str> {
    let could_be = |letters: &Vec<&str>| {
        (2..=26).contains(&letters.len())
            && (1..letters.len()).all(|at| !letters[..at].contains(&letters[at]))
    };
    letters(name).filter(could_be).unwrap_or_default()
}

/// `\x.xx`
pub(super) fn application(letters: &[&str], span: &Range<usize>) -> Fault {
    let (joined, spaced) = (brief(&letters.concat()), brief(&letters.join(" ")));
    let trouble = format!("`{joined}` is one free variable here");
    doubt(span, &trouble, &format!("write `{spaced}`, pass --syntax compact"))
}

/// `\xy.x`, where the variable `free` is made of the binder's `letters`. Words such as `list`
/// are left alone.
pub(super) fn binder(
    letters: &[&str],
    is_used: bool,
    free: &str,
    span: &Range<usize>,
) -> Result<(), Fault> {
    let joined = letters.concat();
    let is_no_word =
        !joined.contains(['a', 'e', 'i', 'o']) && letters.last().is_some_and(|last| is_usual(last));
    let initials: Vec<u32> =
        letters.iter().flat_map(|one| one.chars().next()).map(u32::from).collect();
    let is_run = initials.windows(2).all(|pair| pair[1].wrapping_sub(pair[0]) <= 1);
    if is_no_word || (!is_used && (letters.len() == 2 || is_run)) {
        let (joined, spaced, free) = (brief(&joined), brief(&letters.join(" ")), brief(free));
        let trouble = format!("`\\{joined}` binds one variable, which leaves `{free}` free");
        return Err(doubt(span, &trouble, &format!("write `\\{spaced}`, pass --syntax compact")));
    }
    Ok(())
}

/// `let f = f x in f`
pub(super) fn recursion(name: &str, span: &Range<usize>) -> Fault {
    let trouble = format!("`{}` is not bound in its own definition", brief(name));
    doubt(span, &trouble, "for recursion pass --syntax ait")
}

/// `\lambda x.x`, given the `first` of several bound variables.
pub(super) fn latex(text: &str, first: &Range<usize>, dialect: &Dialect) -> Result<(), Fault> {
    if dialect.doubts_names() && first.len() == 6 && text[..first.end].ends_with("\\lambda") {
        return Err(doubt(first, "`\\lambda` binds a variable named lambda", "write `\\` or `λ`"));
    }
    Ok(())
}

/// Watches for a text whose lines are each a whole term.
#[derive(Default)]
pub(super) struct LineBreaks {
    first_indent: Option<usize>,
    /// The first token that seems to start another term.
    another: Option<Range<usize>>,
    /// Whether some line plainly continues the one before.
    is_continued: bool,
    has_another_let: bool,
}

impl LineBreaks {
    /// Sees each token that could begin or end a subterm, and whether a term could end before it.
    pub fn see(&mut self, token: &Token, follows_term: bool) {
        let Some(first_indent) = self.first_indent else {
            self.first_indent = Some(token.indent.unwrap_or(0));
            return;
        };
        let Some(indent) = token.indent else { return };
        if !follows_term || indent > first_indent || token.kind == Kind::OpenSquare {
            self.is_continued = true;
        } else {
            self.another.get_or_insert(token.span.clone());
            self.has_another_let |= token.kind == Kind::Let;
        }
    }

    pub fn check(self, dialect: &Dialect) -> Result<(), Fault> {
        let is_doubted = !dialect.insists() && (!self.is_continued || self.has_another_let);
        let Some(span) = self.another.filter(|_| is_doubted) else { return Ok(()) };
        let trouble = "this line is a term of its own";
        let remedy = "for one term a line pass --each-line; for one application indent the line";
        Err(match dialect.syntax {
            Syntax::Named => doubt(&span, trouble, remedy),
            _ => Fault::new(span, format!("{trouble}; {remedy}")),
        })
    }
}
