//! Splits an Elsa file into statements, and those into names, operators and the spans of terms.
//!
//! Each keyword starts a statement whatever came before, so that a bad one spoils no other.

use super::operator::Operator;
use crate::Syntax;
use crate::audit::verdict::Objection;
use crate::syntax::lexer::{Kind, Lexer};
use crate::syntax::{Source, brief};
use std::ops::Range;

const OPERATORS: &str = "the operators are =a> =d> =b> =e> =n> =p> =*> =n*> =p*> =~>, and \
    backwards <b= <e= <n= <p= <*= <n*= <p*=; a suffix is :s, :h or :w, as in =n*:w>";

pub(super) enum Statement {
    /// `let name = term`
    Let(String, Range<usize>),
    Exercise(Exercise),
    /// What cannot be read, and the names that it may have been meant to define.
    Faulty(Objection, Vec<String>),
}

/// `eval name : term (operator term)*`, or the same with `conf`.
pub(super) struct Exercise {
    pub name: String,
    pub must_finish: bool,
    pub links: Vec<Link>,
}

/// A term, with the operator before it unless it is the first.
pub(super) struct Link {
    /// Where the first of the two starts.
    pub start: usize,
    pub operator: Option<(Operator, String)>,
    pub term: Range<usize>,
}

/// A token of the named syntax, or something in the shape of an operator.
struct Piece<'a> {
    kind: Option<Kind>,
    text: &'a str,
    span: Range<usize>,
}

/// Each statement, with the offset at which it starts.
pub(super) fn statements(source: &Source) -> Vec<(usize, Statement)> {
    let pieces = pieces(&source.text);
    let groups = pieces.chunk_by(|_, next| !matches!(next.text, "let" | "eval" | "conf"));
    let read = |group: &[Piece]| {
        statement(source, group).unwrap_or_else(|why| Statement::Faulty(why, seem_defined(group)))
    };
    groups.map(|group| (group[0].span.start, read(group))).collect()
}

fn seem_defined(pieces: &[Piece]) -> Vec<String> {
    let name = |pair: &[Piece]| match (pair[0].text, pair[1].text) {
        ("let", name) | (name, "=") => Some(name.to_string()),
        _ => None,
    };
    pieces.windows(2).filter_map(name).collect()
}

fn pieces(text: &str) -> Vec<Piece<'_>> {
    let lexer = |start| Lexer::new(text, start..text.len(), Syntax::Named);
    let (mut pieces, mut tokens) = (vec![], lexer(0));
    loop {
        let token = tokens.token();
        let (mut kind, mut span) = (Some(token.kind), token.span);
        if kind == Some(Kind::End) {
            return pieces;
        }
        if let Some(length) = operator_length(&text[span.start..]) {
            (kind, span.end) = (None, span.start + length);
            tokens = lexer(span.end);
        }
        pieces.push(Piece { kind, text: &text[span.clone()], span });
    }
}

fn operator_length(text: &str) -> Option<usize> {
    let is_inside = |c: char| c.is_ascii_alphanumeric() || "*~:".contains(c);
    let rest = text.strip_prefix(['=', '<'])?.trim_start_matches(is_inside);
    Some(text.len() - rest.strip_prefix(['>', '='])?.len())
}

fn statement(source: &Source, pieces: &[Piece]) -> Result<Statement, Objection> {
    let fail = |piece: &Piece, message: &str| Err(source.error(piece.span.clone(), message).into());
    let keyword = &pieces[0];
    let separator = match keyword.text {
        "let" => "=",
        "eval" | "conf" => ":",
        other => {
            let found = brief(other);
            return fail(keyword, &format!("expected `let`, `eval` or `conf`, found `{found}`"));
        }
    };
    // Elsa has `#` in names. Reading the rest of such a line as a comment would change the claim.
    let is_cut = |piece: &&Piece| source.text[piece.span.end..].starts_with('#');
    if let Some(piece) = pieces.iter().find(is_cut) {
        return fail(piece, "`#` cannot be part of a name here");
    }
    let (name, mark, body) = match &pieces[1..] {
        [name, mark, body @ ..] if name.kind == Some(Kind::Word) && mark.text == separator => {
            (name.text.to_string(), mark, body)
        }
        _ => return fail(keyword, &format!("expected a name and `{separator}` after this")),
    };

    let mut links = vec![Link { start: mark.span.end, operator: None, term: empty_after(mark) }];
    for piece in body {
        let last = links.last_mut().expect("there is a first link");
        match (&piece.kind, Operator::parse(piece.text)) {
            (None, Some(_)) if keyword.text == "let" => {
                return fail(piece, "an operator belongs after `eval` or `conf`");
            }
            (None, Some(operator)) => {
                let operator = Some((operator, piece.text.to_string()));
                links.push(Link { start: piece.span.start, operator, term: empty_after(piece) });
            }
            (None | Some(Kind::Equals | Kind::Stray('<')), _) => {
                return fail(
                    piece,
                    &format!("`{}` is no operator; {OPERATORS}", brief(piece.text)),
                );
            }
            _ if !last.term.is_empty() => last.term.end = piece.span.end,
            _ => last.term = piece.span.clone(),
        }
    }
    links[0].start = links[0].term.start;
    Ok(match keyword.text {
        "let" => Statement::Let(name, links.remove(0).term),
        _ => Statement::Exercise(Exercise { name, must_finish: keyword.text == "eval", links }),
    })
}

fn empty_after(piece: &Piece) -> Range<usize> {
    piece.span.end..piece.span.end
}
