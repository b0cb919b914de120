//! From a term and a request to a certificate that the kernel has accepted.

pub(crate) mod diverges;

use crate::{Budget, Derivation, encode};
use lamcert_checker::internal::format::{Certificate, Evidence, Statement};
use lamcert_checker::{Form, Strategy, Term, Verified, verify};
use std::fmt;
use std::str::FromStr;

/// What to prove about a term.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Request {
    /// Whether it has a normal form of this kind: a `typing` for weak-head normal form, or else a
    /// finished `reduction`, if it has one, and `diverges` if it has not.
    Settle(Form),
    /// Its principal typing.
    Typing,
    /// The typing that this derivation concludes.
    TypingBy(Derivation),
    /// A reduction.
    Reduction(Plan),
    /// A reduction of a derivation, by default the principal one, at these positions, by default
    /// those of the leftmost typed redexes until there are none.
    TypedReduction(Option<Derivation>, Option<Vec<Position>>),
    /// That a left-to-right reduction has the same ends as this one.
    Standard(Plan),
    /// Its call-by-need run.
    Need,
    /// That it has no normal form of this kind.
    Diverges(Form),
    /// That it is β-convertible with this term.
    Equivalent(Term),
    /// That a context, which is searched for, tells it apart from this term.
    Distinct(Term),
    /// That this context (the second, with one hole) tells it apart from this term (the first).
    #[doc(hidden)]
    DistinctIn(Term, Term),
    /// That one η step leads to this term.
    Eta(Term),
}

/// Which redexes a reduction contracts.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Plan {
    /// The strategy's, until it has none.
    Finish(Strategy),
    /// The strategy's, for exactly this many steps.
    Take(Strategy, u64),
    /// Those at these positions.
    Positions(Vec<Position>),
}

/// An occurrence in a term. It is parsed from a word over 0 and 1, or from `ε` or `e`.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position(pub(crate) Vec<u8>);

impl FromStr for Position {
    type Err = Failure;

    fn from_str(text: &str) -> Result<Position, Failure> {
        match text.trim() {
            "" | "ε" | "ϵ" | "e" => Ok(Position(vec![])),
            word if word.bytes().all(|letter| b"01".contains(&letter)) => {
                Ok(Position(word.bytes().map(|letter| letter - b'0').collect()))
            }
            word => Err(Failure::Invalid(format!("{word:?} is not ε, e or a word over 0 and 1"))),
        }
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.0.is_empty() {
            return f.write_str("ε");
        }
        self.0.iter().try_for_each(|letter| write!(f, "{letter}"))
    }
}

/// A certificate, and what the kernel found in it.
#[derive(Debug)]
pub struct Proof {
    bytes: Vec<u8>,
    verified: Verified,
}

impl Proof {
    /// The certificate's file.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The facts.
    pub fn verified(&self) -> &Verified {
        &self.verified
    }

    /// Passes a certificate through the kernel.
    pub(crate) fn check(certificate: Certificate, budget: &Budget) -> Result<Proof, Failure> {
        let bytes = encode::file(&certificate);
        drop(certificate);
        Ok(Proof { verified: verify(&bytes, &budget.limits)?, bytes })
    }
}

/// Why there is no certificate.
#[derive(Debug)]
#[non_exhaustive]
pub enum Failure {
    /// The claim is false: the reason, and a proof of the contrary where one can be given.
    False(String, Option<Box<Proof>>),
    /// The request makes no sense for this term.
    Invalid(String),
    /// A limit was reached, or a search gave up.
    Undecided(String),
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (Failure::False(reason, _) | Failure::Invalid(reason) | Failure::Undecided(reason)) =
            self;
        f.write_str(reason)
    }
}

impl std::error::Error for Failure {}

/// A check that fails on the generator's own evidence shows nothing about the claim.
impl From<lamcert_checker::Error> for Failure {
    #[cold]
    fn from(error: lamcert_checker::Error) -> Failure {
        match error.is_undecided() {
            true => Failure::Undecided(error.to_string()),
            false => Failure::Undecided(format!("bug: the kernel rejects our evidence: {error}")),
        }
    }
}

/// Builds a certificate, and passes it through the kernel.
pub fn prove(term: &Term, request: &Request, budget: &Budget) -> Result<Proof, Failure> {
    let Request::Diverges(goal) = *request else { todo!() };
    let evidence = diverges::search(term, goal, diverges::Effort::Thorough, budget).unwrap();
    let statement = Statement::Diverges { goal, term: encode::term(term) };
    Proof::check(encode::certificate(statement, Evidence::Divergence(evidence), &[term]), budget)
}
