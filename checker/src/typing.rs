//! System V (SPEC.md, "typing").
//!
//! The term and the derivation are walked together, once, from the root. Each node comes with the
//! type that it must have, and a weight: the number of copies of it in the full tree. Subjects and
//! contexts are never built. Instead a binder opens a bag of hypotheses, each axiom takes its own
//! out, and the bag must end empty. A node costs constant time, and an axiom a binary search.

use crate::error::Result;
use crate::format::{Derivation, Judgement};
use crate::limits::Meter;
use crate::print::at;
use crate::term::{Node, Term};
use crate::types::{A, Multiset, Type, Types};
use crate::varint::Reader;
use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

/// Γ ⊢ t : τ in system V, so t is weak-head normalising.
#[derive(Debug)]
#[non_exhaustive]
pub struct Typing {
    /// The number of nodes of the derivation.
    pub size: u64,
    /// For each occurrence, in prefix order, whether it is typed.
    pub typed: Vec<bool>,
    /// The typed redex occurrences. They include the weak-head needed ones.
    pub typed_redexes: Vec<usize>,
    /// Whether the derivation is principal. The typed redexes are then exactly the needed ones.
    pub principal: bool,
    /// The number of call-by-name steps to weak-head normal form, known if principal.
    pub steps: Option<u64>,
    #[doc(hidden)]
    pub types: Arc<Types>,
    #[doc(hidden)]
    pub tree: Vec<u8>,
}

/// A node of the derivation, which stands for `weight` equal nodes.
#[derive(Clone, Copy, Debug)]
pub struct Goal {
    pub occurrence: usize,
    pub expected: Type,
    pub weight: u64,
}

/// A term's node as the walk needs it. Bags are numbered by level, the free variables' first.
#[derive(Clone, Copy)]
enum Subject {
    Variable { bag: u32 },
    Abstraction { bag: u32 },
    Application { argument: u32 },
}

/// Copies of a type that a variable has still to use.
struct Hypothesis {
    member: Type,
    /// For messages: the body of the variable's binder, or the root if it is free.
    body: u32,
    left: u64,
}

/// The argument premises that an (→e) still lacks: `domain`, less `done` copies of its first type.
struct Premises<'a> {
    domain: &'a Multiset,
    done: u32,
    argument: u32,
    weight: u64,
    /// The number of hypotheses in scope at the (→e).
    scope: usize,
}

struct Walk<'a> {
    term: &'a Term,
    types: &'a Types,
    meter: &'a Meter,
    tree: Reader<'a>,
    hypotheses: Vec<Hypothesis>,
    bags: Vec<Range<usize>>,
    pending: Vec<Premises<'a>>,
}

/// Checks a derivation of a judgement about `term`.
pub fn derive(
    term: &Term,
    judgement: Judgement,
    derivation: Derivation,
    meter: &Meter,
) -> Result<Typing> {
    let types = Types::decode(term, judgement, derivation.rows)?;
    check(term, Arc::new(types), derivation.tree.0, meter, |_| {})
}

/// Checks a derivation of the judgement of `types`, showing `visit` its nodes in prefix order.
pub fn check(
    term: &Term,
    types: Arc<Types>,
    tree: Vec<u8>,
    meter: &Meter,
    mut visit: impl FnMut(Goal),
) -> Result<Typing> {
    let subjects = subjects(term, &types);
    let bags = vec![0..0; types.context.len() + subjects.len()];
    let (hypotheses, pending) = (vec![], vec![]);
    let mut walk =
        Walk { term, types: &types, meter, tree: Reader(&tree), hypotheses, bags, pending };
    for (bag, (_, multiset)) in types.hypotheses().enumerate() {
        walk.open(bag as u32, 0, multiset, 1)?;
    }

    let mut typed = vec![false; subjects.len()];
    let (mut size, mut abstractions) = (0_u64, 0);
    let mut next = Some(Goal { occurrence: 0, expected: types.conclusion, weight: 1 });
    while let Some(goal) = next {
        meter.spend(1)?;
        visit(goal);
        typed[goal.occurrence] = true;
        size = fits(size.checked_add(goal.weight))?;
        next = match subjects[goal.occurrence] {
            Subject::Variable { bag } => {
                walk.ax(goal, bag)?;
                walk.next_premise()?
            }
            // (val): ⊢ λx.t : a
            Subject::Abstraction { .. } if goal.expected == A => walk.next_premise()?,
            Subject::Abstraction { bag } => {
                abstractions += goal.weight;
                Some(walk.arrow_i(goal, bag)?)
            }
            Subject::Application { argument } => Some(walk.arrow_e(goal, argument)?),
        };
    }
    walk.tree.finish()?;

    let principal = types.is_principal();
    let steps = principal.then_some(abstractions);
    Ok(Typing { size, typed_redexes: term.redexes(&typed), typed, principal, steps, types, tree })
}

impl Walk<'_> {
    /// ```text
    /// ─────────────── (ax)
    /// x : [τ] ⊢ x : τ
    /// ```
    #[inline(always)]
    fn ax(&mut self, goal: Goal, bag: u32) -> Result<()> {
        let bag = &mut self.hypotheses[self.bags[bag as usize].clone()];
        let found = bag.binary_search_by(|hypothesis| goal.expected.cmp(&hypothesis.member));
        match found {
            Ok(index) if bag[index].left >= goal.weight => bag[index].left -= goal.weight,
            _ => fail!(
                "typing.ax",
                "(ax) at {}: expected a hypothesis {} for this use, found none left",
                at(self.term, goal.occurrence),
                self.types.brief(goal.expected)
            ),
        }
        Ok(())
    }

    /// ```text
    ///        Γ ⊢ t : τ
    /// ──────────────────────── (→i)
    /// Γ \\ x ⊢ λx.t : Γ(x) → τ
    /// ```
    #[inline(always)]
    fn arrow_i(&mut self, goal: Goal, bag: u32) -> Result<Goal> {
        let Some((domain, codomain)) = self.types.arrow(goal.expected) else {
            fail!(
                "typing.abs",
                "(→i) at {}: expected type {}, found an abstraction",
                at(self.term, goal.occurrence),
                self.types.brief(goal.expected)
            )
        };
        let body = goal.occurrence + 1;
        self.open(bag, body as u32, domain, goal.weight)?;
        Ok(Goal { occurrence: body, expected: codomain, ..goal })
    }

    /// ```text
    /// Γ ⊢ t : [σᵢ] → τ    (Δᵢ ⊢ u : σᵢ)
    /// ───────────────────────────────── (→e)
    ///        Γ + ΣΔᵢ ⊢ t u : τ
    /// ```
    #[inline(always)]
    fn arrow_e(&mut self, goal: Goal, argument: u32) -> Result<Goal> {
        let function = goal.expected.saturating_add(self.tree.read()?);
        let arrow = self.types.arrow(function);
        let Some((domain, _)) = arrow.filter(|&(_, codomain)| codomain == goal.expected) else {
            fail!(
                "typing.app",
                "(→e) at {}: expected a function to {}, found {}",
                at(self.term, goal.occurrence),
                self.types.brief(goal.expected),
                self.types.brief(function)
            )
        };
        if !domain.is_empty() {
            let scope = self.hypotheses.len();
            self.pending.push(Premises { domain, done: 0, argument, weight: goal.weight, scope });
        }
        Ok(Goal { occurrence: goal.occurrence + 1, expected: function, ..goal })
    }

    /// After a leaf: leaves the binders since the nearest unfinished (→e), and takes its next premise.
    #[inline(always)]
    fn next_premise(&mut self) -> Result<Option<Goal>> {
        self.close(self.pending.last().map_or(0, |premises| premises.scope))?;
        let Some(premises) = self.pending.last_mut() else { return Ok(None) };
        let occurrence = premises.argument as usize;
        let (expected, count) = premises.domain[0];
        let lacking = count - premises.done;
        let copies = if lacking == 1 { 1 } else { self.tree.read()? };
        require!(
            0 < copies && copies <= lacking,
            "typing.premises",
            "(→e) on the argument at {}: expected 1 to {lacking} premises of type {}, found {copies}",
            at(self.term, occurrence),
            self.types.brief(expected)
        );
        let weight = fits(premises.weight.checked_mul(copies.into()))?;
        premises.done += copies;
        if premises.done == count {
            (premises.domain, premises.done) = (&premises.domain[1..], 0);
            if premises.domain.is_empty() {
                self.pending.pop();
            }
        }
        Ok(Some(Goal { occurrence, expected, weight }))
    }

    /// Fills a bag with `weight` copies of a multiset.
    #[inline(always)]
    fn open(&mut self, bag: u32, body: u32, multiset: &Multiset, weight: u64) -> Result<()> {
        let start = self.hypotheses.len();
        self.meter.hold(start + multiset.len())?;
        for &(member, count) in multiset {
            let left = fits(weight.checked_mul(count.into()))?;
            self.hypotheses.push(Hypothesis { member, body, left });
        }
        self.bags[bag as usize] = start..self.hypotheses.len();
        Ok(())
    }

    /// There is no weakening: the hypotheses that go out of scope must have been used.
    #[inline(always)]
    fn close(&mut self, scope: usize) -> Result<()> {
        if let Some(unused) = self.hypotheses[scope..].iter().find(|found| found.left > 0) {
            let (left, member) = (unused.left, self.types.brief(unused.member));
            let owner = match unused.body {
                0 => "the context at ε".to_string(),
                body => format!("(→i) at {}", at(self.term, body as usize - 1)),
            };
            fail!("typing.unused", "{owner}: expected {left} more uses of {member}, found none");
        }
        self.hypotheses.truncate(scope);
        Ok(())
    }
}

fn subjects(term: &Term, types: &Types) -> Vec<Subject> {
    let free: HashMap<_, u32> = types.context.iter().map(|(name, _)| name).zip(0..).collect();
    let subject = |(at, node): (usize, &Node)| {
        let level = free.len() as u32 + term.place(at).depth;
        match node {
            Node::Free(name) => Subject::Variable { bag: free[name] },
            Node::Bound(index) => Subject::Variable { bag: level - 1 - index },
            Node::Abs(_) => Subject::Abstraction { bag: level },
            Node::App => Subject::Application { argument: term.argument(at) as u32 },
            Node::Closure(_) | Node::Hole(_) => unreachable!("only plain terms are typed"),
        }
    };
    term.nodes().iter().enumerate().map(subject).collect()
}

#[inline]
fn fits(count: Option<u64>) -> Result<u64> {
    let Some(count) = count else {
        fail!("limit.size", "the derivation has 2⁶⁴ nodes or more")
    };
    Ok(count)
}
