//! Whether each step of a trace was needed, for each kind of normal form.

use crate::audit::certified::{self, Ending, Run};
use crate::audit::{SIDE_RUN, search};
use crate::{Budget, Form};
use serde_json::{Value, json};

/// A redex that is needed for one of these is needed for those after it.
const KINDS: [(Form, &str, &str); 3] = [
    (Form::Whnf, "weak_head_needed", "weak-head needed"),
    (Form::Hnf, "head_needed", "head needed"),
    (Form::Nf, "needed", "needed"),
];

/// For each of the `KINDS` and each step, the answer if it is known.
pub(super) struct Needed([Vec<Option<bool>>; 3]);

/// The runs are the consecutive steps of one reduction.
pub(super) fn of(steps: &[Run], budget: &Budget) -> Needed {
    let budget = budget.at_most(SIDE_RUN);
    Needed(KINDS.map(|(goal, ..)| needed_for(goal, steps, &budget)))
}

fn needed_for(goal: Form, steps: &[Run], budget: &Budget) -> Vec<Option<bool>> {
    let strategy = certified::normalising(goal);
    // The answer for all later steps too, since a reduct has a normal form only if its term has.
    let mut lasting: Option<Option<bool>> = None;
    let answer = |step: &Run| {
        let (term, redex) = (step.start(), step.facts().used[0]);
        // The strategy's own redex is needed. Seeing that first keeps its traces linear.
        if search::next_redex(term, strategy, budget).ok()? == Some(redex)
            && certified::take(term, strategy, 1, budget).ok()??.facts().used == [redex]
        {
            return Some(true);
        }
        lasting.unwrap_or_else(|| match certified::finish(term, strategy, budget) {
            Ok(Ending::Reached(run)) => Some(run.facts().used.contains(&redex)),
            Ok(Ending::Never(_)) => *lasting.insert(Some(true)),
            Err(_) => *lasting.insert(None),
        })
    };
    steps.iter().map(answer).collect()
}

impl Needed {
    /// The strongest thing that is known about a step.
    pub fn in_words(&self, step: usize) -> &'static str {
        let strongest = (0..KINDS.len()).find(|&kind| self.0[kind][step] == Some(true));
        match (strongest, self.0[KINDS.len() - 1][step]) {
            (Some(kind), _) => KINDS[kind].2,
            (None, Some(_)) => "not needed",
            (None, None) => "not known to be needed or not",
        }
    }

    pub fn fields(&self) -> impl Iterator<Item = (String, Value)> {
        KINDS.iter().zip(&self.0).map(|((_, key, _), answers)| (key.to_string(), json!(answers)))
    }
}
