//! Terms from text, and back.

use lamcert_checker::Term;
use std::ops::Range;
use std::path::Path;

/// A way to write terms.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
#[value(rename_all = "lower")]
#[non_exhaustive]
pub enum Syntax {
    /// `\x y.x y`, with `let` and abbreviations
    #[default]
    Named,
    /// Textbook style, one letter a variable: `λxy.xy`
    Compact,
    /// John Tromp's: `\x\y x y`, with recursive `let`
    Ait,
    /// De Bruijn indices from 1
    DeBruijn,
    /// De Bruijn indices from 0
    DeBruijn0,
    /// Binary lambda calculus, as the characters 0 and 1
    Blc,
    /// Binary lambda calculus, eight bits a byte
    Blc8,
}

/// Text to parse, with the name that errors give it.
#[derive(Clone, Debug)]
pub struct Source {
    pub name: String,
    pub text: String,
    /// The syntax that the file's extension asks for.
    pub syntax: Option<Syntax>,
}

impl Source {
    pub fn new(name: &str, text: &str) -> Source {
        Source { name: name.into(), text: text.into(), syntax: None }
    }

    /// Reads and decodes a file, or standard input for `-`.
    pub fn read(_path: &Path, _options: &Options) -> Result<Source, SyntaxError> {
        todo!()
    }

    /// An error that points at these bytes of the text.
    pub fn error(&self, _span: Range<usize>, _message: &str) -> SyntaxError {
        todo!()
    }

    /// The whole text as one term.
    pub fn term(&self, options: &Options) -> Result<Parsed, SyntaxError> {
        self.term_in(0..self.text.len(), options)
    }

    /// These bytes of the text as one term.
    pub fn term_in(&self, _span: Range<usize>, _options: &Options) -> Result<Parsed, SyntaxError> {
        todo!()
    }

    /// One term a line, each with its 1-based line number. Blank lines and comments are skipped,
    /// and abbreviations hold for the lines after them.
    pub fn each_line(&self, _options: &Options) -> Vec<(usize, Result<Parsed, SyntaxError>)> {
        todo!()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// The syntax that the user asked for. Asking for `named` insists on it.
    pub syntax: Option<Syntax>,
    /// Whether unbound `I K S Y Δ Ω` and numbers are the usual terms.
    pub prelude: bool,
    /// Whether `t[x\u]` is allowed.
    pub closures: bool,
    /// Whether this is a context: exactly one `□` or `[]`, which becomes `Node::Hole(0)`. The
    /// binders above it keep their exact names as hints, because they capture by name.
    pub hole: bool,
    pub limits: crate::Limits,
}

impl Default for Options {
    fn default() -> Options {
        let limits = crate::Limits::default();
        Options { syntax: None, prelude: true, closures: false, hole: false, limits }
    }
}

#[derive(Clone, Debug)]
pub struct Parsed {
    pub term: Term,
    /// The names of the prelude, and the numerals, that were expanded.
    pub expanded: Vec<String>,
}

/// Why text is not a term. It displays with file, line, column and the source line.
#[derive(Clone, Debug)]
pub struct SyntaxError {
    /// One line: `file:line:column: cause`.
    pub(crate) summary: String,
    /// Whether the text may be fine, but a limit was reached.
    pub(crate) is_limit: bool,
}

impl std::fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(&self.summary)
    }
}

impl std::error::Error for SyntaxError {}

/// Parses a term in the named syntax, with the prelude.
pub fn parse(text: &str) -> Result<Term, SyntaxError> {
    Ok(Source::new("<term>", text).term(&Options::default())?.term)
}

/// The term in the named syntax, such that it parses back with `--no-prelude` alone; `None` if
/// that takes more than `limit` bytes.
pub fn named(term: &Term, limit: usize) -> Option<String> {
    term.print(limit)
}
