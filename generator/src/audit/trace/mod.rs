//! A reduction written out, one term a line.

mod lines;
mod needed;
mod reading;

use super::certified::{self, Run};
use super::verdict::{self, Confirmation, Finding, Objection, Place, Verdict};
use super::words::{self, count, reduction_by};
use super::{Job, Order, Settings, search, step};
use crate::syntax::Source;
use crate::{Budget, Form, Position, Strategy, SyntaxError, Term};
use lamcert_checker::Steps;
use rayon::prelude::*;
use serde_json::json;

/// A β step, which ends at this line.
struct Step<'a> {
    line: usize,
    from: &'a Term,
    to: &'a Term,
    /// The redexes that give it: more than one in `I (I x)`.
    redexes: Vec<usize>,
}

pub(super) fn job(source: Source) -> Job {
    Job::new(move |settings| {
        let (numbers, terms): (Vec<_>, Vec<_>) =
            lines::terms(&source, settings).into_iter().unzip();
        let place = Place::line(&source, numbers.first().copied().unwrap_or(1));
        Finding { place, id: None, verdict: check(&source, &numbers, &terms, settings) }
    })
}

fn check(
    source: &Source,
    numbers: &[usize],
    terms: &[lines::Line],
    settings: &Settings,
) -> Verdict {
    let strategy = match settings.order {
        Some(Order::Need) => {
            return Err(Objection::error("a trace has β steps, and need has none"));
        }
        Some(Order::Beta(strategy)) => Some(strategy),
        None => None,
    };
    let budget = &settings.budget;
    let examine = |index: usize| -> Result<Option<Step>, Objection> {
        let to = terms[index].as_ref().map_err(SyntaxError::clone)?;
        let Some(Ok(from)) = terms[..index].last() else { return Ok(None) };
        let redexes = redexes(from, to, strategy, budget)
            .map_err(|objection| objection.within(&format!("step {index}")).fact("step", index))?;
        Ok((!redexes.is_empty()).then_some(Step { line: numbers[index], from, to, redexes }))
    };
    let located = |index| examine(index).map_err(|why| why.at(Place::line(source, numbers[index])));
    let examined: Vec<_> = (0..terms.len()).into_par_iter().map(located).collect();
    let steps: Vec<Step> = verdict::all(examined)?.into_iter().flatten().collect();
    let [Ok(first), .., Ok(last)] = terms else {
        return Err(Objection::error("nothing to audit: a trace has at least two terms"));
    };
    confirm([first, last], &steps, strategy, budget)
}

/// The redexes by which one line follows from another; none if it follows by renaming.
fn redexes(
    from: &Term,
    to: &Term,
    strategy: Option<Strategy>,
    budget: &Budget,
) -> Result<Vec<usize>, Objection> {
    if from != to {
        return match strategy {
            Some(strategy) => Ok(step::by(strategy, from, to, budget)?.facts().used.clone()),
            None => step::redexes(from, to, budget),
        };
    }
    // A line that repeats the one before, names and all, is a step if it can be one, as for Ω.
    if from.nodes().iter().zip(to.nodes()).any(|(x, y)| x.hint().0 != y.hint().0) {
        return Ok(vec![]);
    }
    let mut loops = search::redexes(from, to, budget)?;
    if let Some(strategy) = strategy {
        let next = search::next_redex(from, strategy, budget)?;
        loops.retain(|&redex| Some(redex) == next);
    }
    Ok(loops)
}

/// Certifies each step, so that every line is vouched for, and then the whole.
fn confirm(
    [first, last]: [&Term; 2],
    steps: &[Step],
    strategy: Option<Strategy>,
    budget: &Budget,
) -> Verdict {
    let certify = |(step, redex): (&Step, usize)| match strategy {
        Some(strategy) => step::by(strategy, step.from, step.to, budget),
        None => Ok(step::at(step.from, redex, step.to, budget)?),
    };
    let runs = steps.par_iter().zip(reading::choose(steps)).map(certify);
    let runs: Vec<Run> = runs.collect::<Result<_, Objection>>()?;
    let position = |run: &Run| Position::of(run.start(), run.facts().used[0]);
    let positions: Vec<Position> = runs.iter().map(position).collect();
    let whole = certified::contract(first, positions.clone(), budget)?.reaching(last)?;

    let verified = whole.facts().positions.as_ref();
    let standard = verified.is_some_and(Steps::is_left_to_right);
    let words: Vec<String> = verified.into_iter().flat_map(Steps::positions).collect();
    let form = whole.facts().form;
    let summary = summary(steps.len(), standard, strategy, form);
    let mut confirmation = Confirmation::new(summary, whole.into_proof())
        .fact("steps", steps.len())
        .fact("lines", steps.iter().map(|step| step.line).collect::<Vec<_>>())
        .fact("positions", words)
        .fact("standard", standard)
        .fact("strategy", json!(strategy))
        .fact("form", json!(form));

    let needed = needed::of(&runs, budget);
    for (index, step) in steps.iter().enumerate() {
        let (at, how) = (words::brief(&positions[index]), needed.in_words(index));
        confirmation.notes.push(format!("line {}: β at {at}, {how}", step.line));
    }
    confirmation.facts.extend(needed.fields());
    Ok(confirmation.resting_on(runs.into_iter().map(Run::into_proof)))
}

fn summary(steps: usize, standard: bool, strategy: Option<Strategy>, form: Option<Form>) -> String {
    let by = strategy.map_or(String::new(), |strategy| format!(" of {}", reduction_by(strategy)));
    let end = form.map_or(String::new(), |form| format!(" to a {form}"));
    let standard = if standard { "standard" } else { "not standard" };
    format!("{}{by}{end}, {standard}", count(steps as u64, "β step"))
}
