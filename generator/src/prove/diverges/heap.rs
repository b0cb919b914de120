//! Trees with shared subtrees, parts of which may be unknown as yet.

use super::Fuel;
use super::combinators::{Combinators, Item, Symbol, VAR};

/// Where a node's symbol is stored. The addresses of its children follow.
pub type Address = u32;

/// In place of a symbol: nothing is known. A spare word follows.
const UNKNOWN: u32 = u32::MAX;
/// In place of a symbol: once unknown, now the node whose address follows.
const MOVED: u32 = u32::MAX - 1;

pub struct Heap<'a> {
    pub combinators: &'a mut Combinators,
    words: Vec<u32>,
    /// The stack of `build`, kept to save allocating it at each step.
    built: Vec<Address>,
}

impl<'a> Heap<'a> {
    /// The address of a free variable.
    pub const VARIABLE: Address = 0;

    pub fn new(combinators: &'a mut Combinators) -> Heap<'a> {
        Heap { combinators, words: vec![VAR], built: vec![] }
    }

    pub fn unknown(&mut self) -> Address {
        self.words.extend([UNKNOWN, 0]);
        self.words.len() as Address - 2
    }

    /// The symbol of a node, if it is known.
    pub fn symbol(&self, node: Address) -> Option<Symbol> {
        Some(self.words[self.locate(node)]).filter(|&symbol| symbol != UNKNOWN)
    }

    /// The children of a known node.
    pub fn children(&self, node: Address) -> &[Address] {
        let at = self.locate(node);
        &self.words[at + 1..][..self.combinators.arity(self.words[at])]
    }

    /// Gives an unknown node this symbol, and unknown children. Fails if it has another symbol.
    pub fn require(&mut self, node: Address, symbol: Symbol) -> Option<()> {
        if let Some(known) = self.symbol(node) {
            return (known == symbol).then_some(());
        }
        let arity = self.combinators.arity(symbol);
        let children: Vec<Address> = (0..arity).map(|_| self.unknown()).collect();
        self.words[node as usize] = MOVED;
        self.words[node as usize + 1] = self.words.len() as Address;
        self.words.push(symbol);
        self.words.extend(children);
        Some(())
    }

    /// Adds a tree that has no holes.
    pub fn load(&mut self, tree: &[Item]) -> Address {
        self.build(tree, |_, _| unreachable!("terms have no holes"))
    }

    /// Contracts the redex made of a known abstraction and an argument.
    pub fn apply(
        &mut self,
        abstraction: Address,
        argument: Address,
        fuel: &mut Fuel,
    ) -> Option<Address> {
        let body = self.combinators.body(self.symbol(abstraction)?, fuel)?;
        let fill = |heap: &Heap, hole| *heap.children(abstraction).get(hole).unwrap_or(&argument);
        Some(self.build(&body, fill))
    }

    fn build(&mut self, tree: &[Item], fill: impl Fn(&Heap, usize) -> Address) -> Address {
        for item in tree.iter().rev() {
            let node = match *item {
                Item::Hole(hole) => fill(self, hole as usize),
                Item::Symbol(symbol) => {
                    let node = self.words.len() as Address;
                    let rest = self.built.len() - self.combinators.arity(symbol);
                    self.words.push(symbol);
                    self.words.extend(self.built.drain(rest..).rev());
                    node
                }
            };
            self.built.push(node);
        }
        self.built.pop().expect("a tree has a root")
    }

    fn locate(&self, node: Address) -> usize {
        let at = node as usize;
        if self.words[at] == MOVED { self.words[at + 1] as usize } else { at }
    }
}
