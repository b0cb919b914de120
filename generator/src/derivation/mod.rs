//! Derivations that other tools wrote.

use crate::syntax::{Options, Source, SyntaxError};
use lamcert_checker::Term;
use lamcert_checker::internal::format;

/// A derivation of system V, ready for the kernel.
#[derive(Clone, Debug)]
pub struct Derivation {
    pub(crate) term: Term,
    pub(crate) judgement: format::Judgement,
    pub(crate) evidence: format::Derivation,
}

#[derive(Clone, Debug)]
pub(crate) enum ReadError {
    /// The file is not a derivation in JSON, or a limit was reached.
    Syntax(SyntaxError),
    /// A judgement does not follow from its premises.
    Wrong {
        /// The node, as a JSON pointer such as `/premises/0`.
        node: String,
        line: usize,
        reason: String,
        /// The context or type that the premises give, where there is one.
        right: Option<String>,
    },
}

impl Derivation {
    /// Reads the JSON form, and checks every judgement written there.
    pub(crate) fn read(_source: &Source, _options: &Options) -> Result<Derivation, ReadError> {
        todo!()
    }
}
