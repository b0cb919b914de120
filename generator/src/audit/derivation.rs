//! A derivation of system V that another tool wrote.

use super::certified::{self, Ending};
use super::verdict::{Confirmation, Finding, Objection, Place, Right, Verdict};
use super::words::count;
use super::{Job, SIDE_RUN, Settings, report};
use crate::derivation::ReadError;
use crate::syntax::Source;
use crate::{Budget, Derivation, Term};

pub(super) fn job(source: Source) -> Job {
    Job::new(move |settings| Finding {
        place: Place::line(&source, 1),
        id: None,
        verdict: check(&source, settings),
    })
}

fn check(source: &Source, settings: &Settings) -> Verdict {
    let derivation = Derivation::read(source, &settings.options)
        .map_err(|error| object(error, source, settings))?;
    let proof = certified::typing(derivation, &settings.budget)?;
    let typing = certified::typing_facts(&proof);
    let (size, principal) = (typing.size, typing.principal);
    let kind = if principal { "a principal derivation" } else { "a derivation" };
    let judgement = report::judgement(&proof, settings.print_limit);
    let mut confirmation = Confirmation::new(format!("{kind} of {}", count(size, "node")), proof);
    confirmation.notes.extend(judgement.clone());
    Ok(confirmation.fact("judgement", judgement).fact("size", size).fact("principal", principal))
}

fn object(error: ReadError, source: &Source, settings: &Settings) -> Objection {
    match error {
        ReadError::Syntax(error) => {
            let hint = "a .json file is read as a derivation; for claims give --input jsonl";
            let has_no_rule = !source.text.contains("\"rule\"") && source.text.contains("\"term\"");
            Objection::from(error).cause(has_no_rule.then(|| hint.to_string()))
        }
        ReadError::Wrong { node, line, reason, mended, term } => {
            let name = if node.is_empty() { "the root".into() } else { format!("node {node}") };
            let objection = Objection::refuted(reason).within(&name).fact("node", node);
            objection.at(Place::line(source, line)).right(right(mended, &term, &settings.budget))
        }
    }
}

/// What the wrong node's premises do give, or else the principal typing of the root's subject.
fn right(mended: Option<Box<Derivation>>, term: &Term, budget: &Budget) -> Option<Right> {
    if let Some(mended) = mended {
        return certified::typing(*mended, budget).ok().map(Right::Judgement);
    }
    Some(match certified::principal(term, &budget.at_most(SIDE_RUN)).ok()? {
        Ending::Reached(proof) => Right::Judgement(proof),
        Ending::Never(divergence) => Right::Nothing(divergence),
    })
}
