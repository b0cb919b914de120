//! The search for evidence of divergence (docs/census.md, "How the search works").

mod combinators;
mod cycle;
mod heap;
mod precondition;
mod trace;

use crate::Budget;
use combinators::Combinators;
use lamcert_checker::internal::format::Divergence;
use lamcert_checker::{Form, Term};
use trace::{Order, Outcome};

/// How long a search may take before it gives up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Effort {
    /// About a millisecond: cheap enough to try on a term that probably terminates.
    Quick,
    /// About a second, and more with a larger `max_steps`.
    Thorough,
}

/// The fuel of a quick search.
const QUICK: u64 = 30_000;

/// Evidence that `term` has no normal form of the kind `goal`.
pub(crate) fn search(
    term: &Term,
    goal: Form,
    effort: Effort,
    budget: &Budget,
) -> Option<Divergence> {
    let size = term.nodes().len() as u64;
    let fuel = match effort {
        Effort::Quick if size > QUICK / 4 => return None,
        Effort::Quick => QUICK,
        Effort::Thorough => thorough_fuel(budget) + 4 * size,
    };
    let mut combinators = Combinators::new();
    let start = combinators.compile(term);
    for (order, fuel) in [(Order::Leftmost, fuel), (Order::Rightmost, fuel / 4)] {
        match trace::search(&mut combinators, &start, goal, order, fuel) {
            Outcome::Diverges(evidence) => return Some(evidence),
            Outcome::Unknown if goal == Form::Nf => {}
            Outcome::Unknown | Outcome::Normalises => break,
        }
    }
    None
}

/// A unit of fuel takes at most 32 bytes, and the heap's addresses have 32 bits.
fn thorough_fuel(budget: &Budget) -> u64 {
    let memory = budget.max_memory.saturating_mul((1 << 20) / 32);
    (budget.max_steps / 2).min(memory).clamp(QUICK, 1 << 29)
}

/// The work left to an attempt. Counting work, not time, makes certificates reproducible.
struct Fuel(u64);

impl Fuel {
    /// Pays for visiting or building this many nodes.
    fn spend(&mut self, work: usize) -> Option<()> {
        self.0 = self.0.checked_sub(work as u64)?;
        Some(())
    }
}
