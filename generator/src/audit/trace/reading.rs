//! Which redex a step contracted, where several give the same term.

use super::Step;
use crate::Position;

/// A redex for each step: such that the whole is left-to-right if it can be, or else the outermost.
pub(super) fn choose(steps: &[Step]) -> Vec<usize> {
    left_to_right(steps).unwrap_or_else(|| steps.iter().map(|step| step.redexes[0]).collect())
}

fn left_to_right(steps: &[Step]) -> Option<Vec<usize>> {
    // For each step, the redexes that a left-to-right sequence can come to, each with the place in
    // the previous step's list that it comes from.
    let mut reachable: Vec<Vec<(usize, usize)>> = vec![];
    let mut previous = vec![Position::default()];
    for step in steps {
        let link = |&redex: &usize| {
            let next = Position::of(step.from, redex);
            let before = previous.iter().position(|before| may_follow(before, &next))?;
            Some(((redex, before), next))
        };
        let (links, positions) = step.redexes.iter().filter_map(link).unzip();
        reachable.push(links);
        previous = positions;
    }
    let mut chosen = vec![];
    let mut index = 0;
    for links in reachable.iter().rev() {
        let &(redex, before) = links.get(index)?;
        chosen.push(redex);
        index = before;
    }
    chosen.reverse();
    Some(chosen)
}

/// In a left-to-right sequence, q follows p only if p ≤ q or p = q0.
fn may_follow(p: &Position, q: &Position) -> bool {
    p <= q || p.0.strip_suffix(&[0]) == Some(&q.0)
}
