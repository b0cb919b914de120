//! Splits a file of many terms, without parsing them, so that a bad line spoils no other.

use super::Syntax;
use super::lexer::{Kind, Lexer, Token};
use std::ops::Range;

/// A line, with the lines that continue it.
pub(super) struct Entry {
    pub span: Range<usize>,
    /// Whether it has abbreviations and no term.
    pub only_defines: bool,
}

pub(super) fn split(text: &str, syntax: Syntax) -> Vec<Entry> {
    let mut entries = Vec::new();
    let mut tokens = Lexer::new(text, 0..text.len(), syntax).tokens().peekable();
    while let Some(first) = tokens.next() {
        let mut open = Unfinished::new(first);
        while let Some(token) = tokens.next_if(|token| open.goes_on_with(token)) {
            open.see(token);
        }
        let only_defines = open.is_abbreviation && open.last == Kind::Semicolon;
        entries.push(Entry { span: open.span, only_defines });
    }
    entries
}

struct Unfinished {
    span: Range<usize>,
    indent: usize,
    last: Kind,
    brackets: isize,
    /// The `let`s that await their `in`.
    lets: usize,
    /// Whether there has been a `=`.
    defines: bool,
    /// Whether the last statement has a `=` of its own.
    is_abbreviation: bool,
}

impl Unfinished {
    fn new(first: Token) -> Unfinished {
        let (span, indent) = (first.span.clone(), first.indent.unwrap_or(0));
        let mut new = Unfinished {
            span,
            indent,
            last: Kind::End,
            brackets: 0,
            lets: 0,
            defines: false,
            is_abbreviation: false,
        };
        new.see(first);
        new
    }

    fn see(&mut self, token: Token) {
        if self.lets == 0 {
            self.is_abbreviation &= self.last != Kind::Semicolon;
            self.is_abbreviation |= token.kind == Kind::Equals;
        }
        match token.kind {
            Kind::Open | Kind::OpenSquare => self.brackets += 1,
            Kind::Close | Kind::CloseSquare => self.brackets -= 1,
            Kind::Let => self.lets += 1,
            Kind::In => self.lets = self.lets.saturating_sub(1),
            Kind::Equals => self.defines = true,
            _ => {}
        }
        (self.span.end, self.last) = (token.span.end, token.kind);
    }

    fn goes_on_with(&self, token: &Token) -> bool {
        let Some(indent) = token.indent else { return true };
        let is_indented = indent > self.indent;
        let is_closing = matches!(token.kind, Kind::Close | Kind::In | Kind::Semicolon);
        match self.last {
            Kind::Semicolon => self.lets > 0,
            Kind::Let | Kind::In | Kind::Equals => true,
            Kind::Dot | Kind::Arrow | Kind::Open => is_indented || self.defines,
            _ => (is_indented || is_closing) && (self.defines || self.brackets > 0),
        }
    }
}
