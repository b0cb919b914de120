//! The terms of a trace, without the step numbers and arrows before them.

use crate::audit::Settings;
use crate::syntax::Source;
use crate::{Syntax, SyntaxError, Term};
use nom::branch::alt;
use nom::bytes::complete::{is_a, tag, tag_no_case, take_while};
use nom::character::complete::{char, digit1, one_of, u64 as number};
use nom::combinator::{opt, peek, recognize, verify};
use nom::sequence::{delimited, terminated};
use nom::{IResult, Parser};

pub(super) type Line = Result<Term, SyntaxError>;

/// Each term with its line number.
pub(super) fn terms(source: &Source, settings: &Settings) -> Vec<(usize, Line)> {
    let numbers_are_terms = matches!(
        settings.options.syntax,
        Some(Syntax::DeBruijn | Syntax::DeBruijn0 | Syntax::Blc | Syntax::Blc8)
    );
    let counted = !numbers_are_terms && counts_up(&source.text);
    let mut text = String::with_capacity(source.text.len());
    for line in source.text.split_inclusive('\n') {
        let term = after_label(line, counted);
        // Spaces in place of the label keep the columns of error messages right.
        text.extend(line[..line.len() - term.len()].chars().map(|_| ' '));
        text += term;
    }
    let lines = Source::new(&source.name, &text).each_line(&settings.options);
    lines.into_iter().map(|(number, parsed)| (number, parsed.map(|parsed| parsed.term))).collect()
}

/// `1 t` and `(1) t` are also terms. They are taken as numbered only if at least two lines start
/// with a number, and those count up by one.
fn counts_up(text: &str) -> bool {
    let numbers: Vec<u64> = text.lines().flat_map(bare_number).map(|(_, value)| value).collect();
    numbers.len() > 1 && numbers.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]))
}

/// The line without its label. A label with nothing after it stays, to be reported as an error.
fn after_label(line: &str, counted: bool) -> &str {
    let bare = bare_number(line).ok().filter(|_| counted).map(|(rest, _)| rest);
    let rest = step_number(line).ok().map(|(rest, _)| rest).or(bare).unwrap_or(line);
    let rest = arrow(rest).map_or(rest, |(rest, _)| rest);
    if rest.trim().is_empty() { line } else { rest }
}

fn blanks(text: &str) -> IResult<&str, &str> {
    take_while(|character: char| character.is_whitespace() && character != '\n')(text)
}

/// `1 ` or `(1) `.
fn bare_number(text: &str) -> IResult<&str, u64> {
    let value = alt((delimited(char('('), number, char(')')), number));
    delimited(blanks, value, verify(blanks, |blanks: &str| !blanks.is_empty())).parse(text)
}

/// `1.`, `1:`, `1)`, `[1]`, `step 1:`, or a number before an arrow.
fn step_number(text: &str) -> IResult<&str, &str> {
    let marked = (opt((tag_no_case("step"), blanks)), digit1, blanks, one_of(".:)"));
    let bracketed = (char('['), digit1, char(']'));
    let bare = alt((recognize((char('('), digit1, char(')'))), digit1));
    let label = alt((recognize(marked), recognize(bracketed), terminated(bare, peek(arrow))));
    recognize((blanks, label)).parse(text)
}

/// `->`, `-->`, `=>`, `~>`, `→`, `=`, `≡` and the like, perhaps with the name of the rule.
fn arrow(text: &str) -> IResult<&str, &str> {
    let rule = (opt(char('_')), alt((tag("β"), tag("α"), tag("ᵦ"))));
    let drawn = recognize((is_a("-=~"), opt(one_of("βαba")), opt(is_a("-")), char('>')));
    let head = alt((drawn, recognize(one_of("→⟶⇒⟹↦⇝⤳▷=≡"))));
    recognize((blanks, head, opt(rule))).parse(text)
}
