//! Proof-carrying certificates for the untyped λ-calculus.

#![forbid(unsafe_code)]

mod audit;
mod budget;
mod census;
#[doc(hidden)]
pub mod cli;
mod derivation;
#[doc(hidden)]
pub mod encode;
mod facts;
mod prove;
mod show;
#[doc(hidden)]
pub mod syntax;
#[doc(hidden)]
pub mod table;

pub use budget::Budget;
pub use derivation::Derivation;
pub use lamcert_checker as checker;
pub use lamcert_checker::{Claim, Form, Limits, Strategy, Term, Verified, verify};
pub use prove::{Failure, Plan, Position, Proof, Request, prove};
pub use syntax::{Syntax, SyntaxError, parse};
