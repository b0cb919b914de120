//! Elsa exercises: abbreviations, and chains of terms with an operator between each two.

mod definitions;
mod operator;
mod parse;

use super::certified::{self, Ending};
use super::verdict::{self, Confirmation, Finding, Objection, Place, Right, Verdict};
use super::words::count;
use super::{Job, SIDE_RUN, Settings};
use crate::syntax::{Options, Source};
use crate::{Budget, Form, Proof, Strategy, Syntax, Term};
use definitions::{Definitions, Written};
use parse::{Exercise, Statement};
use rustc_hash::FxHashMap;
use std::ops::Range;
use std::sync::Arc;

/// A job for each exercise, and one for each fault outside the exercises, in the file's order.
pub(super) fn jobs(source: Source, settings: &Settings) -> Vec<Job> {
    let mut definitions = Definitions::default();
    let mut named = FxHashMap::default();
    let mut entries = vec![];
    for (start, statement) in parse::statements(&source) {
        let place = Place::offset(&source, start);
        let entry = match statement {
            Statement::Let(name, span) => {
                definitions.define(&name, term(&source, span, settings), &place).map(|()| None)
            }
            Statement::Exercise(exercise) => match named.insert(exercise.name.clone(), start) {
                None => Ok(Some(exercise)),
                Some(before) => {
                    let (name, before) = (&exercise.name, Place::offset(&source, before));
                    Err(Objection::error(format!(
                        "there is already an exercise {name}, at {before}"
                    )))
                }
            },
            Statement::Faulty(objection, names) => {
                names.iter().for_each(|name| definitions.spoil(name, &place));
                Err(objection)
            }
        };
        entries.extend(entry.transpose().map(|entry| (place, entry)));
    }

    // As in Elsa, an exercise also sees the abbreviations that come after it.
    let shared = Arc::new((source, definitions));
    let job = |(place, entry): (_, Result<Exercise, _>)| match entry {
        Err(objection) => Job::failing(place, objection),
        Ok(exercise) => {
            let shared = shared.clone();
            Job::new(move |settings| {
                let (source, definitions) = &*shared;
                let verdict = check(&exercise, source, definitions, settings);
                Finding { place, id: Some(exercise.name.into()), verdict }
            })
        }
    };
    entries.into_iter().map(job).collect()
}

fn term(source: &Source, span: Range<usize>, settings: &Settings) -> Result<Term, Objection> {
    let options = Options { syntax: Some(Syntax::Named), ..settings.options };
    Ok(source.term_in(span, &options)?.term)
}

fn check(
    exercise: &Exercise,
    source: &Source,
    definitions: &Definitions,
    settings: &Settings,
) -> Verdict {
    let budget = &settings.budget;
    let mut parts: Vec<Result<Vec<Proof>, Objection>> = vec![];
    let mut previous: Option<Written> = None;
    for (number, link) in exercise.links.iter().enumerate() {
        let place = Place::offset(source, link.start);
        let folded = term(source, link.term.clone(), settings);
        let current = match folded.and_then(|term| definitions.unfold(term, &budget.limits)) {
            Ok(current) => current,
            Err(objection) => {
                parts.push(Err(objection.at(place)));
                previous = None;
                continue;
            }
        };
        if let (Some(previous), Some((operator, text))) = (&previous, &link.operator) {
            parts.push(operator.check(previous, &current, budget).map_err(|objection| {
                let objection = objection.within(&format!("step {number}, {text}"));
                objection.fact("step", number).at(place.clone())
            }));
        }
        if number + 1 == exercise.links.len() {
            let end = check_end(&current.unfolded, exercise.must_finish, budget);
            parts.push(end.map(|proof| vec![proof]).map_err(|objection| objection.at(place)));
        }
        previous = Some(current);
    }

    let mut proofs = verdict::all(parts)?.into_iter().flatten();
    let first = proofs.next().expect("the last term has a certificate");
    let end = if exercise.must_finish { " to a normal form" } else { "" };
    // An operator may stand for any number of β steps, or for an η step: this is no step count.
    let operators = exercise.links.len() as u64 - 1;
    let confirmation = Confirmation::new(format!("{}{end}", count(operators, "operator")), first);
    Ok(confirmation.fact("operators", operators).resting_on(proofs))
}

/// `eval` must end in a normal form.
fn check_end(last: &Term, must_finish: bool, budget: &Budget) -> Result<Proof, Objection> {
    let run = certified::stay(last, budget)?;
    if !must_finish || run.ends_in(Form::Nf) {
        return Ok(run.into_proof());
    }
    let right = match certified::finish(last, Strategy::Leftmost, &budget.at_most(SIDE_RUN)) {
        Ok(Ending::Reached(run)) => Some(Right::Result(run)),
        Ok(Ending::Never(divergence)) => Some(Right::Nothing(divergence)),
        Err(_) => None,
    };
    let objection = Objection::refuted("the last term is not a normal form, as `eval` requires");
    Err(objection.right(right).cause("stopped early: go on, or write `conf`".to_string()))
}
