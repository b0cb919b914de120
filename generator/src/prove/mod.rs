//! From a term and a request to a certificate that the kernel has accepted.

mod bohm;
mod distinct;
pub(crate) mod diverges;
mod equivalent;
mod eta;
mod krivine;
mod need;
mod pair;
mod principal;
mod reduction;
mod settle;
mod standard;
mod trail;
mod trees;

use crate::{Budget, Derivation, encode};
use lamcert_checker::internal::Node;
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

impl Position {
    /// The position of the node numbered `occurrence` in prefix order.
    pub(crate) fn of(term: &Term, occurrence: usize) -> Position {
        Position(term.position(occurrence).bytes().map(|letter| letter - b'0').collect())
    }
}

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
    require_plain(term, request)?;
    let certificate = match request {
        Request::Settle(goal) => return settle::either_way(term, *goal, budget),
        Request::Diverges(goal) => return settle::divergence(term, *goal, budget),
        Request::Equivalent(other) => return equivalent::prove(term, other, budget),
        Request::Distinct(other) => return distinct::search(term, other, budget),
        Request::DistinctIn(other, context) => {
            return distinct::within(term, other, context, budget);
        }
        Request::Eta(result) => return eta::prove(term, result, budget),
        Request::Typing => typing(term, starting_derivation(term, None, budget)?),
        Request::TypingBy(given) => typing(term, starting_derivation(term, Some(given), budget)?),
        Request::TypedReduction(given, positions) => {
            let first = starting_derivation(term, given.as_ref(), budget)?;
            trees::certificate(first, positions.as_deref(), budget)?
        }
        Request::Reduction(plan) => reduction::certificate(term, plan, budget)?,
        Request::Standard(plan) => standard::certificate(term, plan, budget)?,
        Request::Need => need::certificate(term, budget)?,
    };
    Proof::check(certificate, budget)
}

/// The result of a call-by-need run is a `Term` too, but only that claim can take it.
fn require_plain(term: &Term, request: &Request) -> Result<(), Failure> {
    let other = match request {
        Request::Need => return Ok(()),
        Request::Equivalent(other) | Request::Eta(other) => other,
        Request::Distinct(other) | Request::DistinctIn(other, _) => other,
        _ => term,
    };
    let is_closure = |node: &Node| matches!(node, Node::Closure(_));
    if term.nodes().iter().chain(other.nodes()).any(is_closure) {
        return Err(Failure::Invalid(
            "explicit substitutions are only for the claim `need`".into(),
        ));
    }
    Ok(())
}

/// The given derivation, which must be about `term`, or else the principal one.
fn starting_derivation(
    term: &Term,
    given: Option<&Derivation>,
    budget: &Budget,
) -> Result<Derivation, Failure> {
    match given {
        Some(given) if given.term == *term => Ok(given.clone()),
        Some(_) => Err(Failure::False("the derivation is about another term".into(), None)),
        None => settle::finish(term, Form::Whnf, budget, |budget| principal::derive(term, budget)),
    }
}

fn typing(term: &Term, derivation: Derivation) -> Certificate {
    let statement = Statement::Typing { term: encode::term(term), judgement: derivation.judgement };
    encode::certificate(statement, Evidence::Derivation(derivation.evidence), &[term])
}

/// Combines hashes. Two things with one fingerprint are taken as equal: a collision is far less
/// likely than a hardware fault, and could only make the kernel reject the certificate.
#[inline]
fn mix(x: u64, y: u64) -> u64 {
    let product = u128::from(x ^ 0x2d35_8dcc_aa6c_78a5) * u128::from(y ^ 0x8bb8_4b93_962e_acc9);
    product as u64 ^ (product >> 64) as u64
}
