//! The `distinct` claim: a context in which one term terminates and the other does not.

use super::bohm::{self, Argument, Candidate};
use super::diverges::{self, Effort};
use super::settle::{self, Outcome};
use super::{equivalent, pair, principal};
use crate::{Budget, Derivation, Failure, Proof, encode};
use lamcert_checker::internal::format::{Bytes, Divergence, Evidence, Separation, Statement};
use lamcert_checker::internal::{Meter, Node};
use lamcert_checker::{Context, Form, Term};
use rustc_hash::FxHashMap;

/// The two terms, in a context.
struct Trial<'a> {
    terms: [&'a Term; 2],
    context: Term,
    captures: Bytes,
    plugged: [Term; 2],
}

pub(super) fn within(
    term: &Term,
    other: &Term,
    context: &Term,
    budget: &Budget,
) -> Result<Proof, Failure> {
    let trial = Trial::new([term, other], context.clone(), budget)?;
    let settle = |term: &Term| {
        settle::race(term, Form::Whnf, budget, |budget| principal::derive(term, budget))
    };
    let alike = |both: &str| {
        Failure::False(format!("in this context {both} a weak-head normal form"), None)
    };
    match (settle(&trial.plugged[0])?, settle(&trial.plugged[1])?) {
        (Outcome::Ends(typing), Outcome::Diverges(loops)) => {
            trial.certify(true, typing, loops, budget)
        }
        (Outcome::Diverges(loops), Outcome::Ends(typing)) => {
            trial.certify(false, typing, loops, budget)
        }
        (Outcome::Ends(_), Outcome::Ends(_)) => Err(alike("both terms have")),
        (Outcome::Diverges(_), Outcome::Diverges(_)) => Err(alike("neither term has")),
    }
}

pub(super) fn search(term: &Term, other: &Term, budget: &Budget) -> Result<Proof, Failure> {
    let convertible =
        |proof| Failure::False("the terms are β-convertible".into(), Some(Box::new(proof)));
    if let Some(proof) = equivalent::join(term, other, &budget.at_most(100))? {
        return Err(convertible(proof));
    }
    if let Some(proof) = find(term, other, budget) {
        return Ok(proof);
    }
    match equivalent::join(term, other, &budget.at_most(10_000))? {
        Some(proof) => Err(convertible(proof)),
        None => Err(Failure::Undecided(
            "found no context that tells the terms apart; give one with --context".into(),
        )),
    }
}

/// Tries the simplest contexts, which make the clearest proofs, and then Böhm's.
pub(super) fn find(term: &Term, other: &Term, budget: &Budget) -> Option<Proof> {
    let names = pair::free([term, other]);
    let attempt = |candidate: &Candidate, allowed: &Budget, effort| {
        let trial = Trial::new([term, other], candidate.context(&names).ok()?, budget).ok()?;
        let (first, typing) =
            match trial.plugged.each_ref().map(|term| principal::derive(term, allowed)) {
                [Ok(typing), Err(_)] => (true, typing),
                [Err(_), Ok(typing)] => (false, typing),
                _ => return None,
            };
        let loops =
            diverges::search(&trial.plugged[usize::from(first)], Form::Whnf, effort, budget)?;
        trial.certify(first, typing, loops, budget).ok()
    };
    let size = term.nodes().len() + other.nodes().len();
    let brief = budget.at_most(100);
    let mut simple = applicative(names.len()).take(1 + 1_000_000 / size);
    simple.find_map(|candidate| attempt(&candidate, &brief, Effort::Quick)).or_else(|| {
        let candidates = bohm::candidates([term, other], budget);
        [(settle::SHORT_RUN, Effort::Quick), (200_000, Effort::Thorough)].into_iter().find_map(
            |(steps, effort)| {
                candidates
                    .iter()
                    .find_map(|candidate| attempt(candidate, &budget.at_most(steps), effort))
            },
        )
    })
}

/// `□`, and then the contexts that give the free variables, and up to three arguments, small values.
fn applicative(variables: usize) -> impl Iterator<Item = Candidate> {
    let pool =
        [Argument::Omega, Argument::IDENTITY, Argument::Select(0, 2), Argument::Select(1, 2)];
    let filled = (0..=3).flat_map(move |arguments| {
        let choices = pool.len().saturating_pow((variables + arguments) as u32).min(256);
        (0..choices).map(move |mut digits| {
            let mut next = |_| {
                let choice = pool[digits % pool.len()];
                digits /= pool.len();
                choice
            };
            Candidate {
                values: (0..variables).map(&mut next).collect(),
                arguments: (0..arguments).map(next).collect(),
            }
        })
    });
    [Candidate::default()].into_iter().chain(filled)
}

impl<'a> Trial<'a> {
    /// The binders above the context's hole capture by the names in their hints.
    fn new(terms: [&'a Term; 2], context: Term, budget: &Budget) -> Result<Trial<'a>, Failure> {
        let hole = context.nodes().iter().position(|node| matches!(node, Node::Hole(_)));
        let mut at = hole.ok_or(Failure::Invalid("the context has no hole".into()))?;
        let (mut binders, mut passed) = (FxHashMap::default(), 0);
        while at > 0 {
            at = context.place(at).parent as usize;
            if let Node::Abs(hint) = &context.nodes()[at] {
                passed += 1;
                binders.entry(hint.0.clone()).or_insert(passed);
            }
        }
        let binder = |name| binders.get(&Some(name)).copied().unwrap_or(0);
        let captures = encode::numbers(pair::free(terms).into_iter().map(binder));
        let checked = Context::new(context.clone(), &captures.0, terms);
        let checked = checked.map_err(|error| Failure::Invalid(error.to_string()))?;
        let meter = Meter::new(&budget.limits);
        let plugged = [checked.plug(terms[0], &meter)?, checked.plug(terms[1], &meter)?];
        Ok(Trial { terms, context, captures, plugged })
    }

    fn certify(
        self,
        first: bool,
        typing: Derivation,
        divergence: Divergence,
        budget: &Budget,
    ) -> Result<Proof, Failure> {
        let named = [self.terms[0], self.terms[1], &self.context];
        let [term, other, context] = named.map(encode::term);
        let statement = Statement::Distinct { term, other, context, captures: self.captures };
        let Derivation { judgement, evidence: derivation, .. } = typing;
        let evidence =
            Evidence::Separation(Separation { first, judgement, derivation, divergence });
        Proof::check(encode::certificate(statement, evidence, &named), budget)
    }
}
