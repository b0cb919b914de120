//! Tokens, for all the syntaxes that are text.

use super::Syntax;
use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, take_till, take_while, take_while_m_n, take_while1};
use nom::character::complete::{anychar, char, hex_digit1, none_of, one_of, satisfy};
use nom::combinator::{map_opt, recognize, value};
use nom::multi::fold_many0;
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};
use std::ops::Range;

type Lexed<'a, T> = IResult<&'a str, T, ()>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// An identifier or a number.
    Word,
    Quoted(String),
    /// De Bruijn indices: a run of digits, or one index in square brackets.
    Digits,
    Hole,
    Lambda,
    Dot,
    Arrow,
    Open,
    Close,
    OpenSquare,
    CloseSquare,
    Comma,
    Equals,
    Semicolon,
    Let,
    In,
    End,
    /// A character that begins no token.
    Stray(char),
    /// A comment or quoted name that is not well formed, and why.
    Broken(&'static str),
}

#[derive(Clone, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub span: Range<usize>,
    /// If the token is the first of its line, the number of blanks before it.
    pub indent: Option<usize>,
}

#[derive(Clone)]
pub(crate) struct Lexer<'a> {
    /// The text up to the end of the part to read.
    text: &'a str,
    at: usize,
    syntax: Syntax,
    has_begun: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, span: Range<usize>, syntax: Syntax) -> Lexer<'a> {
        Lexer { text: &text[..span.end], at: span.start, syntax, has_begun: false }
    }

    /// The next token. `End` stands right after the last one, and repeats.
    pub fn token(&mut self) -> Token {
        let (input, skipped) = trivia(&self.text[self.at..]);
        let Ok((rest, kind)) = kind(input, self.syntax) else {
            return Token { kind: Kind::End, span: self.at..self.at, indent: None };
        };
        let span = self.text.len() - input.len()..self.text.len() - rest.len();
        let indent = (!self.has_begun || skipped.contains('\n')).then(|| {
            let before = self.text[..span.start].chars().rev();
            before.take_while(|&c| c.is_whitespace() && c != '\n').count()
        });
        (self.at, self.has_begun) = (span.end, true);
        Token { kind, span, indent }
    }

    /// The tokens before `End`.
    pub fn tokens(mut self) -> impl Iterator<Item = Token> {
        std::iter::repeat_with(move || self.token()).take_while(|token| token.kind != Kind::End)
    }
}

/// Byte-order marks count as blanks, because joining files leaves them in the middle.
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace() || c == '\u{feff}'
}

fn is_word(c: char) -> bool {
    c != 'λ' && (c.is_alphanumeric() || c == '_' || c == '\'')
}

/// Digits, primes and subscripts, which belong to the letter before them.
fn is_suffix(c: char) -> bool {
    c.is_numeric() || matches!(c, '\'' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵪ' | 'ⱼ')
}

/// A variable of the compact syntax.
pub(super) fn letter(input: &str) -> Lexed<'_, &str> {
    let first = satisfy(|c| c.is_alphabetic() && c != 'λ' && !is_suffix(c));
    recognize((first, take_while(is_suffix))).parse(input)
}

/// Skips blanks and comments, and returns the rest and what it skipped.
fn trivia(input: &str) -> (&str, &str) {
    let mut rest = input.trim_start_matches(is_blank);
    while rest.starts_with(['-', '#', '{']) {
        let line_comment = preceded(alt((tag("--"), tag("#"))), take_till(|c| c == '\n'));
        let Ok((after, _)) = alt((line_comment, block_comment)).parse(rest) else { break };
        rest = after.trim_start_matches(is_blank);
    }
    (rest, &input[..input.len() - rest.len()])
}

/// Block comments nest.
fn block_comment(input: &str) -> Lexed<'_, &str> {
    let (mut rest, _) = tag("{-").parse(input)?;
    let mut depth = 1_isize;
    while depth > 0 {
        let other = value(0, alt((is_not("{-"), recognize(anychar))));
        let (after, change) =
            alt((value(1, tag("{-")), value(-1, tag("-}")), other)).parse(rest)?;
        (rest, depth) = (after, depth + change);
    }
    Ok((rest, ""))
}

/// The next token, which only the empty text lacks.
fn kind(input: &str, syntax: Syntax) -> Lexed<'_, Kind> {
    let word = |input| match syntax {
        Syntax::Named | Syntax::Ait => take_while1(is_word).map(keyword).parse(input),
        Syntax::Compact => {
            value(Kind::Word, alt((letter, take_while1(|c: char| c.is_ascii_digit())))).parse(input)
        }
        Syntax::DeBruijn | Syntax::DeBruijn0 => {
            let run = take_while1(|c| matches!(c, '0'..='9' | 'A'..='F'));
            value(Kind::Digits, alt((run, delimited(char('['), hex_digit1, char(']')))))
                .parse(input)
        }
        Syntax::Blc | Syntax::Blc8 => {
            value(Kind::Digits, take_while1(|c| c == '0' || c == '1')).parse(input)
        }
    };
    if !input.starts_with(['-', '[', '"', '{']) {
        return alt((word, anychar.map(symbol))).parse(input);
    }
    let bad_quote = "this quoted name has an unknown escape, or no closing `\"` on its line";
    alt((
        word,
        value(Kind::Arrow, tag("->")),
        value(Kind::Hole, (char('['), take_while(is_blank), char(']'))),
        quoted.map(Kind::Quoted),
        value(Kind::Broken(bad_quote), (char('"'), take_till(|c| c == '\n'))),
        value(Kind::Broken("this comment has no closing `-}`"), (tag("{-"), take_while(|_| true))),
        anychar.map(symbol),
    ))
    .parse(input)
}

fn keyword(word: &str) -> Kind {
    match word {
        "let" => Kind::Let,
        "in" => Kind::In,
        _ => Kind::Word,
    }
}

fn symbol(c: char) -> Kind {
    match c {
        '\\' | 'λ' => Kind::Lambda,
        '.' => Kind::Dot,
        '→' => Kind::Arrow,
        '(' => Kind::Open,
        ')' => Kind::Close,
        '[' => Kind::OpenSquare,
        ']' => Kind::CloseSquare,
        ',' => Kind::Comma,
        '=' => Kind::Equals,
        ';' => Kind::Semicolon,
        '□' => Kind::Hole,
        _ => Kind::Stray(c),
    }
}

/// A name in quotes, with the escapes that `str::escape_default` writes.
fn quoted(input: &str) -> Lexed<'_, String> {
    let digits = take_while_m_n(1, 6, |c: char| c.is_ascii_hexdigit());
    let code = map_opt(delimited(tag("u{"), digits, char('}')), |hex| {
        char::from_u32(u32::from_str_radix(hex, 16).ok()?)
    });
    let (tab, cr, lf) = (value('\t', char('t')), value('\r', char('r')), value('\n', char('n')));
    let escape = preceded(char('\\'), alt((one_of("\\\"'"), tab, cr, lf, code)));
    let name = fold_many0(alt((escape, none_of("\\\"\n"))), String::new, |mut name, c| {
        name.push(c);
        name
    });
    delimited(char('"'), name, char('"')).parse(input)
}
