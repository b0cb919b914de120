//! The most general pattern that takes some actions and ends in an instance of another pattern.
//!
//! The actions are replayed on an unknown term, which learns only what they look at.

use super::Fuel;
use super::combinators::{APP, Combinators, Item, VAR};
use super::heap::{Address, Heap};
use super::trace::Action;
use lamcert_checker::internal::ANY;

/// Each instance of `pattern` takes `head` steps, and then has the other pattern at `descent`.
pub struct Precondition {
    pub pattern: Vec<Item>,
    pub head: u64,
    pub descent: Vec<u8>,
}

/// No β step among the `actions` may follow a descent. Arguments left on the stack are dropped.
pub fn precondition(
    combinators: &mut Combinators,
    actions: &[Action],
    next: &[Item],
    fuel: &mut Fuel,
) -> Option<Precondition> {
    fuel.spend(actions.len() + next.len())?;
    let mut heap = Heap::new(combinators);
    let root = heap.unknown();
    let (mut term, mut stack) = (root, Vec::new());
    let (mut head, mut descent) = (0, Vec::new());
    for &action in actions {
        match action {
            Action::Push => {
                heap.require(term, APP)?;
                stack.push(heap.children(term)[1]);
                term = heap.children(term)[0];
            }
            Action::Beta(symbol) => {
                heap.require(term, symbol)?;
                term = heap.apply(term, stack.pop()?, fuel)?;
                head += 1;
            }
            Action::Enter(symbol) => {
                heap.require(term, symbol)?;
                term = heap.apply(term, Heap::VARIABLE, fuel)?;
                descent.push(0);
            }
            Action::Pick(number) => {
                heap.require(term, VAR)?;
                term = *stack.get(number as usize)?;
                stack.clear();
                descent.extend((0..number).map(|_| 0).chain([1]));
            }
        }
    }
    descent.extend(stack.iter().map(|_| 0));
    require_instance(&mut heap, term, next)?;
    Some(Precondition { pattern: known_part(&heap, root), head, descent })
}

fn require_instance(heap: &mut Heap, term: Address, pattern: &[Item]) -> Option<()> {
    let mut todo = vec![term];
    for item in pattern {
        let node = todo.pop().expect("a pattern is one tree");
        if let Item::Symbol(symbol) = *item {
            heap.require(node, symbol)?;
            todo.extend(heap.children(node).iter().rev());
        }
    }
    Some(())
}

/// What a term that began as unknown has become. It shares nothing, so this is linear.
fn known_part(heap: &Heap, root: Address) -> Vec<Item> {
    let mut pattern = Vec::new();
    let mut todo = vec![root];
    while let Some(node) = todo.pop() {
        match heap.symbol(node) {
            Some(symbol) => {
                pattern.push(Item::Symbol(symbol));
                todo.extend(heap.children(node).iter().rev());
            }
            None => pattern.push(Item::Hole(ANY)),
        }
    }
    pattern
}
