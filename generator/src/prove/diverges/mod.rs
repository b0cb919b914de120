//! The search for evidence of divergence.

use crate::Budget;
use lamcert_checker::internal::format::Divergence;
use lamcert_checker::{Form, Term};

/// How long a search may take before it gives up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Effort {
    /// About a millisecond: cheap enough to try on a term that probably terminates.
    Quick,
    /// About a second.
    Thorough,
}

/// Evidence that `term` has no normal form of the kind `goal`.
pub(crate) fn search(
    _term: &Term,
    _goal: Form,
    _effort: Effort,
    _budget: &Budget,
) -> Option<Divergence> {
    None
}
