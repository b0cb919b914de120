//! From a log that repeats to lemmas that lead to each other.
//!
//! The terms need not repeat: what the actions never look at becomes a hole, and may grow.

use super::Fuel;
use super::combinators::{Combinators, Item};
use super::precondition::{Precondition, precondition};
use super::trace::Action;
use lamcert_checker::Form;
use lamcert_checker::internal::ANY;
use lamcert_checker::internal::format::{Bytes, Divergence, Instance, Lemma, Proof};

/// After `prefix`, the term is an instance of `pattern`, which `period` leads back to itself.
pub struct Cycle<'a> {
    prefix: &'a [Action],
    period: &'a [Action],
    pattern: Vec<Item>,
}

/// The cycle that the second half of the log goes round, if it does.
pub fn find<'a>(
    combinators: &mut Combinators,
    log: &'a [Action],
    fuel: &mut Fuel,
) -> Option<Cycle<'a>> {
    let length = shortest_period(&log[log.len() / 2..])?;
    let last_change = (0..log.len() - length).rfind(|&at| log[at] != log[at + length]);
    let start = entry(log, last_change.map_or(0, |at| at + 1), length)?;
    let (prefix, period) = (&log[..start], log.get(start..start + length)?);

    // After n rounds, `pattern` has the terms that go round n times. The log vouches that the
    // prefix leads to such a term only for as many rounds as it shows.
    let mut pattern = vec![Item::Hole(ANY)];
    for _ in 0..=(log.len() - start) / length {
        let mut earlier = pattern.clone();
        for segment in segments(period).into_iter().rev() {
            earlier = precondition(combinators, segment, &earlier, fuel)?.pattern;
        }
        if earlier == pattern {
            return Some(Cycle { prefix, period, pattern });
        }
        pattern = earlier;
    }
    None
}

impl Cycle<'_> {
    /// A lemma for each segment of the prefix and of the period.
    pub fn evidence(self, combinators: &mut Combinators, allowance: u64) -> Option<Divergence> {
        let fuel = &mut Fuel(allowance);
        let mut all = segments(self.prefix);
        let first_of_period = all.len();
        all.extend(segments(self.period));

        let instance = |lemma: usize| Instance { lemma: lemma as u32, choices: Bytes::default() };
        let (mut next, mut next_pattern) = (first_of_period, self.pattern);
        let mut goal = goal_of(self.period);
        let mut lemmas = Vec::new();
        for (number, segment) in all.into_iter().enumerate().rev() {
            let Precondition { pattern, head, descent } =
                precondition(combinators, segment, &next_pattern, fuel)?;
            let (steps, descent) = (Bytes::default(), Bytes(descent));
            let proof = Proof::Reduce { head, next: instance(next), steps, descent };
            goal = goal.max(goal_of(segment));
            lemmas.push(Lemma { goal, proof, pattern: combinators.encode(&pattern, fuel)? });
            (next, next_pattern) = (number, pattern);
        }
        lemmas.reverse();
        Some(Divergence { sorts: vec![], start: instance(0), lemmas })
    }
}

fn goal_of(actions: &[Action]) -> Form {
    actions.iter().map(|action| action.goal()).fold(Form::Whnf, Form::max)
}

/// The length of the shortest period, if it fits twice (by Knuth, Morris and Pratt's borders).
fn shortest_period(actions: &[Action]) -> Option<usize> {
    let mut borders = vec![0u32; actions.len()];
    for at in 1..actions.len() {
        let mut border = borders[at - 1] as usize;
        while border > 0 && actions[at] != actions[border] {
            border = borders[border - 1] as usize;
        }
        borders[at] = border as u32 + u32::from(actions[at] == actions[border]);
    }
    let period = actions.len() - *borders.last()? as usize;
    (2 * period <= actions.len()).then_some(period)
}

/// A point of the repeating part from which the actions need nothing that is on the stack.
fn entry(log: &[Action], from: usize, length: usize) -> Option<usize> {
    let period = &log[from..from + length];
    if let Some(last) = period.iter().rposition(|action| action.descends()) {
        // Where a segment begins anyway, the period is not cut into one lemma more.
        let twice = &log[from..from + 2 * length];
        let begins_empty = from == 0 || log[from - 1].descends();
        let at_once = begins_empty && last + 1 == length;
        let first = segments(twice)[0].len();
        return Some(from + if at_once { 0 } else { first.min(last + 1) });
    }
    let (mut height, mut lowest) = (0i64, (0, from));
    for (at, action) in (from..).zip(period) {
        lowest = lowest.min((height, at));
        height += if *action == Action::Push { 1 } else { -1 };
    }
    (height >= 0).then_some(lowest.1)
}

/// Cuts actions into the parts that one lemma can take: β steps first, and then descents.
fn segments(actions: &[Action]) -> Vec<&[Action]> {
    let mut segments = Vec::new();
    let (mut start, mut descended) = (0, 0);
    for (at, action) in actions.iter().enumerate() {
        if action.descends() {
            descended = at + 1;
        } else if matches!(action, Action::Beta(_)) && descended > start {
            segments.push(&actions[start..descended]);
            start = descended;
        }
    }
    segments.extend(Some(&actions[start..]).filter(|rest| !rest.is_empty()));
    segments
}
