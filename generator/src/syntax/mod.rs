//! Terms from text, and back (docs/syntaxes.md).
//!
//! Text becomes tokens (`lexer`), a tree with names (`grammar`), a list with de Bruijn indices
//! (`scope`), and, once its size is known to be within the limit, a term (`expand`). Each stage
//! takes linear time and keeps its own stack.

mod binary;
mod encoding;
mod error;
mod expand;
mod grammar;
mod guards;
mod indices;
pub(crate) mod lexer;
mod lines;
mod reader;
mod scope;
mod source;
mod tree;
mod write;

pub use error::SyntaxError;
pub(crate) use error::brief;
pub use source::Source;
pub use write::{Unwritable, named, write};

use lamcert_checker::Term;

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

impl Syntax {
    /// The value of `--syntax` that asks for this one.
    pub(crate) fn name(self) -> String {
        format!("{self:?}").to_lowercase()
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

impl Syntax {
    /// Parses a term in this syntax, with no prelude.
    pub fn parse(self, text: &str) -> Result<Term, SyntaxError> {
        let options = Options { syntax: Some(self), prelude: false, ..Options::default() };
        Ok(Source::new("<term>", text).term(&options)?.term)
    }
}

/// Parses a term in the named syntax, with the prelude.
pub fn parse(text: &str) -> Result<Term, SyntaxError> {
    Ok(Source::new("<term>", text).term(&Options::default())?.term)
}
