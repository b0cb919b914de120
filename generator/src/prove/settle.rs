//! Runs that may not end: evaluation and the search for divergence take turns, cheapest first.

use super::diverges::{self, Effort};
use super::{principal, reduction};
use crate::{Budget, Failure, Proof, encode};
use lamcert_checker::internal::format::{Divergence, Evidence, Statement};
use lamcert_checker::{Form, Strategy, Term};

/// Most runs that end at all do so within this many steps.
pub(super) const SHORT_RUN: u64 = 2000;

/// Either what a run to a normal form gave, or evidence that there is none.
pub(super) enum Outcome<T> {
    Ends(T),
    Diverges(Divergence),
}

/// Tries `run`, which ends only if `term` has a normal form of the kind `goal`.
pub(super) fn race<T>(
    term: &Term,
    goal: Form,
    budget: &Budget,
    run: impl Fn(&Budget) -> Result<T, Failure>,
) -> Result<Outcome<T>, Failure> {
    let attempt = |allowed: &Budget, effort| match run(allowed) {
        Err(Failure::Undecided(reason)) => match diverges::search(term, goal, effort, budget) {
            Some(evidence) => Ok(Outcome::Diverges(evidence)),
            None => Err(Failure::Undecided(reason)),
        },
        other => other.map(Outcome::Ends),
    };
    match attempt(&budget.at_most(SHORT_RUN), Effort::Quick) {
        Err(Failure::Undecided(_)) => attempt(budget, Effort::Thorough),
        settled => settled,
    }
}

/// What `run` gives, or the proof that it cannot end.
pub(super) fn finish<T>(
    term: &Term,
    goal: Form,
    budget: &Budget,
    run: impl Fn(&Budget) -> Result<T, Failure>,
) -> Result<T, Failure> {
    match race(term, goal, budget, run)? {
        Outcome::Ends(result) => Ok(result),
        Outcome::Diverges(evidence) => {
            let proof = certify(term, goal, evidence, budget)?;
            Err(Failure::False(format!("the term has no {goal}"), Some(Box::new(proof))))
        }
    }
}

pub(super) fn either_way(term: &Term, goal: Form, budget: &Budget) -> Result<Proof, Failure> {
    match race(term, goal, budget, |budget| termination(term, goal, budget))? {
        Outcome::Ends(proof) => Ok(proof),
        Outcome::Diverges(evidence) => certify(term, goal, evidence, budget),
    }
}

pub(super) fn divergence(term: &Term, goal: Form, budget: &Budget) -> Result<Proof, Failure> {
    let refute =
        |proof| Err(Failure::False(format!("the term has a {goal}"), Some(Box::new(proof))));
    if let Some(evidence) = diverges::search(term, goal, Effort::Quick, budget) {
        return certify(term, goal, evidence, budget);
    }
    if let Ok(proof) = termination(term, goal, &budget.at_most(SHORT_RUN)) {
        return refute(proof);
    }
    // Here the user expects divergence, so the long search comes before the long run.
    if let Some(evidence) = diverges::search(term, goal, Effort::Thorough, budget) {
        return certify(term, goal, evidence, budget);
    }
    match termination(term, goal, budget) {
        Ok(proof) => refute(proof),
        Err(failure) => {
            Err(Failure::Undecided(format!("found no proof of divergence, and {failure}")))
        }
    }
}

fn termination(term: &Term, goal: Form, budget: &Budget) -> Result<Proof, Failure> {
    let certificate = match goal {
        Form::Whnf => super::typing(term, principal::derive(term, budget)?),
        Form::Hnf => reduction::by_strategy(term, Strategy::Head, None, budget)?,
        _ => reduction::by_strategy(term, Strategy::Leftmost, None, budget)?,
    };
    Proof::check(certificate, budget)
}

fn certify(
    term: &Term,
    goal: Form,
    evidence: Divergence,
    budget: &Budget,
) -> Result<Proof, Failure> {
    let statement = Statement::Diverges { goal, term: encode::term(term) };
    Proof::check(encode::certificate(statement, Evidence::Divergence(evidence), &[term]), budget)
}
