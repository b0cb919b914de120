//! Errors that point at the source.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use std::fmt;
use std::ops::Range;

/// The characters of a long line that are shown on each side of the place of an error.
const WINDOW: usize = 40;

/// Why text is not a term. It displays with file, line, column and the source line.
#[derive(Clone, Debug)]
pub struct SyntaxError {
    /// One line: `file:line:column: cause`.
    pub(crate) summary: String,
    /// Whether the text may be fine, but a limit was reached.
    pub(crate) is_limit: bool,
    excerpt: Option<Excerpt>,
}

/// The part of a line around an error.
#[derive(Clone, Debug)]
struct Excerpt {
    line: usize,
    text: String,
    marked: Range<usize>,
}

impl SyntaxError {
    /// An error about a whole file.
    pub(crate) fn about(name: &str, message: &str) -> SyntaxError {
        let summary = printable(&format!("{name}: {message}"));
        SyntaxError { summary, is_limit: false, excerpt: None }
    }

    /// An error about the bytes `span` of `text`, which is line number `line` of a file.
    pub(super) fn at(
        name: &str,
        line: usize,
        text: &str,
        span: Range<usize>,
        message: &str,
    ) -> SyntaxError {
        let (before, rest) = text.split_at(span.start);
        let (inside, after) = rest.split_at(span.len());
        let column = before.chars().count() + 1;

        let mut text = match before.char_indices().nth_back(WINDOW) {
            Some((cut, _)) => format!("…{}", printable(&before[cut..])),
            None => printable(before),
        };
        let start = text.len();
        text += &brief(inside);
        let marked = start..text.len();
        if inside.chars().nth(WINDOW).is_none() {
            text += &brief(after);
        }
        let error = SyntaxError::about(&format!("{name}:{line}:{column}"), message);
        SyntaxError { excerpt: Some(Excerpt { line, text, marked }), ..error }
    }

    /// This error, as a limit that was reached.
    pub(crate) fn limit(self) -> SyntaxError {
        SyntaxError { is_limit: true, ..self }
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.summary)?;
        let Some(Excerpt { line, text, marked }) = &self.excerpt else { return Ok(()) };
        let mark = AnnotationKind::Primary.span(marked.clone());
        let snippet = Snippet::source(text).line_start(*line).annotation(mark);
        let report = [Group::with_level(Level::ERROR).element(snippet)];
        write!(f, "\n{}", Renderer::plain().render(&report))
    }
}

impl std::error::Error for SyntaxError {}

/// Text in which nothing is invisible or commands the terminal.
fn printable(text: &str) -> String {
    let mut shown = String::new();
    for c in text.chars() {
        match c {
            '\\' | '\'' | '"' => shown.push(c),
            '\t' | '\u{a0}' => shown.push(' '),
            _ => shown.extend(c.escape_debug()),
        }
    }
    shown
}

/// The start of a user's text, for a message.
pub(crate) fn brief(text: &str) -> String {
    match text.char_indices().nth(WINDOW) {
        Some((cut, _)) => format!("{}…", printable(&text[..cut])),
        None => printable(text),
    }
}

/// An error that does not yet know its file.
#[derive(Debug)]
pub(super) struct Fault {
    pub span: Range<usize>,
    pub message: String,
    pub cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cause {
    Invalid,
    /// The text is valid, but most likely meant otherwise.
    Doubtful,
    Limit,
}

impl Fault {
    pub fn new(span: Range<usize>, message: impl Into<String>) -> Fault {
        Fault { span, message: message.into(), cause: Cause::Invalid }
    }

    pub fn advising(self, advice: &str) -> Fault {
        Fault { message: self.message + advice, ..self }
    }

    pub fn too_large(span: Range<usize>, max_nodes: u32) -> Fault {
        let message = format!("more than {max_nodes} nodes; raise --max-nodes");
        Fault { span, message, cause: Cause::Limit }
    }
}
