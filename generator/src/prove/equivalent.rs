//! The `equivalent` claim: a search for a common reduct.
//!
//! Terms with normal forms meet there. For the others we follow the shape of standard reductions:
//! both sides take weak-head steps, and then are equal, or are joined child by child.

use super::pair::{Pair, Run};
use super::settle::{self, Outcome};
use super::{distinct, reduction};
use crate::{Budget, Failure, Proof, encode};
use lamcert_checker::internal::format::{Bytes, Evidence, Statement};
use lamcert_checker::internal::{Id, Meter, Shape};
use lamcert_checker::{Error, Form, Strategy, Term};
use rustc_hash::FxHashSet;

/// Rounds of the search: the steps in one weak-head run, how many of its terms are tried child by
/// child when it does not end, and the depth. The last bounds the search's recursion.
const ROUNDS: [(usize, usize, usize); 5] =
    [(4, 2, 4), (16, 3, 8), (64, 4, 24), (2000, 8, 64), (100_000, 16, 400)];

pub(super) fn prove(term: &Term, other: &Term, budget: &Budget) -> Result<Proof, Failure> {
    if let Some(proof) = join(term, other, &budget.at_most(100))? {
        return Ok(proof);
    }
    // A normal form that is far away should not hold up an answer that is near.
    let short = budget.at_most(10_000);
    match by_normal_forms(term, other, &short, budget) {
        Err(Failure::Undecided(_)) => {}
        settled => return settled,
    }
    if let Some(proof) = join(term, other, &short)? {
        return Ok(proof);
    }
    if let Some(proof) = distinct::find(term, other, budget) {
        return Err(Failure::False(
            "a context tells the terms apart".into(),
            Some(Box::new(proof)),
        ));
    }
    by_normal_forms(term, other, budget, budget).map_err(|failure| match failure {
        Failure::Undecided(reason) => {
            Failure::Undecided(format!("found no common reduct, and {reason}"))
        }
        failure => failure,
    })
}

/// Settles the question if either term has a normal form that the `allowed` runs reach.
fn by_normal_forms(
    term: &Term,
    other: &Term,
    allowed: &Budget,
    budget: &Budget,
) -> Result<Proof, Failure> {
    let normalise = |term: &Term| {
        let run = |budget: &Budget| reduction::recorded(term, Strategy::Leftmost, None, budget);
        settle::race(term, Form::Nf, allowed, run)
    };
    let reason = match (normalise(term)?, normalise(other)?) {
        (Outcome::Ends(left), Outcome::Ends(right)) if left.1 == right.1 => {
            return certify(term, other, [left.0, right.0], budget);
        }
        (Outcome::Diverges(_), Outcome::Diverges(_)) => {
            return Err(Failure::Undecided("neither term has a normal form".into()));
        }
        (Outcome::Ends(_), Outcome::Ends(_)) => "their normal forms differ",
        _ => "only one has a normal form",
    };
    Err(Failure::False(format!("the terms are not β-convertible: {reason}"), None))
}

/// Searches without normalising, as far as the budget's work allows.
pub(super) fn join(term: &Term, other: &Term, allowed: &Budget) -> Result<Option<Proof>, Failure> {
    let mut budget = allowed.clone();
    let size = (term.nodes().len() + other.nodes().len()) as u64;
    budget.limits.max_work = budget.limits.max_work.saturating_add(8 * size);
    let meter = Meter::new(&budget.limits);
    let Ok(pair) = Pair::new([term, other], &meter) else { return Ok(None) };
    let [left, right] = pair.roots;
    let mut search = Search {
        pair,
        effort: (0, 0),
        position: vec![],
        steps: [vec![], vec![]],
        failed: FxHashSet::default(),
    };
    for (steps, tries, depth) in ROUNDS {
        search.failed.clear();
        search.effort = (steps.min(allowed.max_steps as usize), tries);
        match search.join(left, right, depth) {
            Ok(true) => {
                return certify(term, other, search.steps.map(encode::steps), &budget).map(Some);
            }
            Ok(false) => {}
            Err(_) => break,
        }
    }
    Ok(None)
}

fn certify(
    term: &Term,
    other: &Term,
    [left, right]: [Bytes; 2],
    budget: &Budget,
) -> Result<Proof, Failure> {
    let statement = Statement::Equivalent { term: encode::term(term), other: encode::term(other) };
    let evidence = Evidence::Join { term: left, other: right };
    Proof::check(encode::certificate(statement, evidence, &[term, other]), budget)
}

struct Search<'a> {
    pair: Pair<'a>,
    /// The first two numbers of the current round.
    effort: (usize, usize),
    position: Vec<u8>,
    /// The positions contracted so far on each side.
    steps: [Vec<Vec<u8>>; 2],
    failed: FxHashSet<(u64, u64, usize)>,
}

impl Search<'_> {
    /// Whether the subterms at `position` could be joined. If not, `steps` is as it was.
    fn join(&mut self, left: Id, right: Id, depth: usize) -> Result<bool, Error> {
        let key = (self.pair.fingerprint(left), self.pair.fingerprint(right), depth);
        if key.0 == key.1 || depth == 0 || self.failed.contains(&key) {
            return Ok(key.0 == key.1);
        }
        let (steps, tries) = self.effort;
        let runs = [self.pair.run(left, steps)?, self.pair.run(right, steps)?];
        for (i, &term) in runs[0].terms.iter().enumerate() {
            if let Some(&j) = runs[1].seen.get(&self.pair.fingerprint(term)) {
                self.take(&runs, [i, j])?;
                return Ok(true);
            }
        }
        // If a run ends, any common reduct reduces further to one in weak-head normal form.
        let starts = |run: &Run| {
            if run.ended {
                run.terms.len() - 1..run.terms.len()
            } else {
                0..run.terms.len().min(tries)
            }
        };
        let before = self.steps.each_ref().map(Vec::len);
        for i in starts(&runs[0]).filter(|_| runs[0].ended == runs[1].ended) {
            for j in starts(&runs[1]) {
                self.take(&runs, [i, j])?;
                if self.children(runs[0].terms[i], runs[1].terms[j], depth - 1)? {
                    return Ok(true);
                }
                self.steps.iter_mut().zip(before).for_each(|(steps, count)| steps.truncate(count));
            }
        }
        self.failed.insert(key);
        Ok(false)
    }

    fn children(&mut self, left: Id, right: Id, depth: usize) -> Result<bool, Error> {
        let children = match (self.pair.graph[left].shape, self.pair.graph[right].shape) {
            (Shape::Abs(s), Shape::Abs(t)) => vec![(s, t)],
            (Shape::App(s, u), Shape::App(t, v)) => vec![(s, t), (u, v)],
            _ => return Ok(false),
        };
        for ((left, right), letter) in children.into_iter().zip(0..) {
            self.position.push(letter);
            let joined = self.join(left, right, depth)?;
            self.position.pop();
            if !joined {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Records the first steps of both runs.
    fn take(&mut self, runs: &[Run; 2], counts: [usize; 2]) -> Result<(), Error> {
        for ((run, count), steps) in runs.iter().zip(counts).zip(&mut self.steps) {
            for &zeros in &run.depths[..count] {
                self.pair.graph.meter.spend((1 + self.position.len() + zeros) as u64)?;
                steps.push([&self.position[..], &vec![0; zeros]].concat());
            }
        }
        Ok(())
    }
}
