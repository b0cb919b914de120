//! Guesses at why a wrong answer was given. No verdict depends on them, and each is cheap.

use super::certified::{self, Ending, Run};
use super::words::{count, reduction_by};
use super::{mistakes, search, standard};
use crate::{Budget, Form, Strategy, Term};

const STRATEGIES: [Strategy; 4] =
    [Strategy::Leftmost, Strategy::Applicative, Strategy::Head, Strategy::Name];

const CAPTURE: &str = "variable capture: a substitution that renames no binder gives this term";
const ETA: &str = "a silent η step: the terms are equal up to η, which is no part of β-reduction";

/// The budget for one guess.
fn glance(budget: &Budget) -> Budget {
    budget.at_most(10_000)
}

/// Why `claimed` was given as the end of this run.
pub(super) fn of_result(run: &Run, claimed: &Term, budget: &Budget) -> Option<String> {
    let (term, strategy) = (run.start(), run.facts().strategy?);
    stopped_early(term, claimed, strategy, budget)
        .or_else(|| {
            let other = other_strategy(term, strategy, claimed, None, budget)?;
            Some(format!("another strategy: this is the result of {}", reduction_by(other)))
        })
        .or_else(|| captures(term, claimed, strategy, budget).then(|| CAPTURE.into()))
        .or_else(|| of_difference(claimed, run.result()))
        .or_else(|| {
            standard::reduction(term, claimed, &glance(budget)).ok()??;
            Some("another strategy, or stopped early: the term does reduce to this".into())
        })
}

/// Why a strategy that has not ended at `claimed` was said to have.
pub(super) fn stopped_early(
    term: &Term,
    claimed: &Term,
    strategy: Strategy,
    budget: &Budget,
) -> Option<String> {
    let steps = search::along(term, claimed, strategy, &glance(budget)).ok()??;
    let form = certified::stay(claimed, budget).ok()?.facts().form;
    let there = form.map_or(String::new(), |form| format!(", a {form}"));
    Some(format!("stopped early: this is the term after {}{there}", count(steps, "step")))
}

/// Why this run was said to take `claimed` steps.
pub(super) fn of_count(run: &Run, claimed: u64, budget: &Budget) -> Option<String> {
    let strategy = run.facts().strategy?;
    let other = other_strategy(run.start(), strategy, run.result(), Some(claimed), budget)?;
    Some(format!("another strategy: {} takes that many", reduction_by(other)))
}

/// Why `to` was given as a reduct of `from` in one step, when `right` is one.
pub(super) fn of_step(
    from: &Term,
    to: &Term,
    right: Option<&Term>,
    budget: &Budget,
) -> Option<String> {
    let budget = &glance(budget);
    let is_step = |from, to| search::redexes(from, to, budget).is_ok_and(|all| !all.is_empty());
    if from == to {
        return Some("no step was taken: the terms differ at most in the names of binders".into());
    }
    if is_step(from, to) {
        return Some(other_redex(from, to, budget));
    }
    if capturing_redex(from, to).is_some() {
        return Some(CAPTURE.into());
    }
    if let Ok(Some(_)) = certified::eta(from, to, budget) {
        return Some("a silent η step: this is one η step, and no β step".into());
    }
    if let Ok(Some(steps)) = standard::reduction(from, to, budget) {
        return Some(format!("several steps at once: {} β steps lead there", steps.len()));
    }
    if is_step(to, from) {
        return Some("the step runs the other way".into());
    }
    right.and_then(|right| of_difference(to, right)).or_else(|| of_difference(to, from))
}

fn other_redex(from: &Term, to: &Term, budget: &Budget) -> String {
    let takes = |&strategy: &Strategy| matches!(certified::take(from, strategy, 1, budget), Ok(Some(run)) if run.result() == to);
    match STRATEGIES.into_iter().find(takes) {
        Some(other) => format!("another strategy: this is the step of {}", reduction_by(other)),
        None => "another strategy: this is a β step, at another redex".into(),
    }
}

/// The redex at which a capturing substitution gives `to`.
pub(super) fn capturing_redex(from: &Term, to: &Term) -> Option<usize> {
    let innermost = search::suspects(from, to).into_iter().rev().take(8).map(|(at, _)| at);
    innermost.into_iter().find(|&at| mistakes::capturing_step(from, at).as_ref() == Some(to))
}

/// What two different terms have in common, where that suggests a mistake.
pub(super) fn of_difference(claimed: &Term, right: &Term) -> Option<String> {
    let cause = match mistakes::rebinds(claimed, right) {
        Some(true) => "variable capture: a variable is bound by a nearer binder than its own",
        Some(false) => "variable capture, or a wrong index or name: only variables differ",
        None if mistakes::eta_normal(claimed) == mistakes::eta_normal(right) => ETA,
        None => return None,
    };
    Some(cause.into())
}

/// A strategy besides `stated` that ends in `result`, in that many `steps` if they are given.
fn other_strategy(
    term: &Term,
    stated: Strategy,
    result: &Term,
    steps: Option<u64>,
    budget: &Budget,
) -> Option<Strategy> {
    let budget = &glance(budget);
    let form: Form = certified::stay(result, budget).ok()?.facts().form?;
    let ends_there = |&other: &Strategy| {
        // The search comes first, because unlike a prover it gives up at once.
        let found = search::along(term, result, other, budget).ok().flatten();
        found.is_some_and(|found| steps.is_none_or(|steps| steps == found))
            && matches!(certified::finish(term, other, budget), Ok(Ending::Reached(_)))
    };
    let fitting = |&other: &Strategy| other != stated && other.goal() <= form;
    STRATEGIES.into_iter().filter(fitting).find(ends_there)
}

/// Whether the strategy, with a capturing substitution, ends in `claimed`.
fn captures(term: &Term, claimed: &Term, strategy: Strategy, budget: &Budget) -> bool {
    let mut term = term.clone();
    let mut work = 0;
    while work < 500_000 {
        work += term.nodes().len() + 100;
        let next = match search::next_redex(&term, strategy, budget) {
            Ok(Some(redex)) => mistakes::capturing_step(&term, redex),
            Ok(None) => return term == *claimed,
            Err(_) => None,
        };
        let Some(next) = next else { break };
        term = next;
    }
    false
}
