//! Derivations without subjects, as the kernel reads them. Equal ones are stored once.

use super::Derivation;
use super::rules::Judgement;
use super::stated::Rule;
use super::types::Typed;
use crate::encode;
use crate::table::Written;
use lamcert_checker::internal::Type;
use lamcert_checker::internal::format::{self, Bytes};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;

pub(super) type Id = usize;

#[derive(Clone, PartialEq, Eq, Hash)]
struct Tree {
    conclusion: Type,
    is_application: bool,
    /// The body's premise, or the function's and then the argument's, sorted.
    premises: Vec<Id>,
}

#[derive(Default)]
pub(super) struct Trees {
    trees: Vec<Tree>,
    ids: FxHashMap<Tree, Id>,
}

enum Task {
    Tree(Id),
    Copies(u32),
}

impl Trees {
    pub fn add(&mut self, rule: Rule, conclusion: Type, mut premises: Vec<Id>) -> Id {
        if let [_, arguments @ ..] = &mut premises[..] {
            arguments.sort_unstable();
        }
        let tree = Tree { conclusion, is_application: rule == Rule::App, premises };
        *self.ids.entry(tree).or_insert_with_key(|tree| {
            self.trees.push(tree.clone());
            self.trees.len() - 1
        })
    }

    /// The tree `root`, which concludes `judgement`, ready for the kernel.
    pub fn write(&self, root: Id, judgement: Judgement, typed: &Typed) -> Derivation {
        let Judgement { context, term, conclusion } = judgement;
        let free = term.free();
        let multisets: Vec<&[Type]> =
            free.iter().map(|name| context.get(name).map_or(&[][..], |types| types)).collect();
        let Written { judgement, rows, indices } =
            typed.write(&multisets, conclusion, &self.types_in(root));
        let index = |id: Id| indices[self.trees[id].conclusion as usize];

        let mut bytes = Vec::new();
        let mut tasks = vec![Task::Tree(root)];
        while let Some(task) = tasks.pop() {
            let id = match task {
                Task::Tree(id) => id,
                Task::Copies(copies) => {
                    encode::number(&mut bytes, copies);
                    continue;
                }
            };
            let [first, arguments @ ..] = &self.trees[id].premises[..] else { continue };
            if self.trees[id].is_application {
                encode::number(&mut bytes, index(*first) - index(id));
            }
            let mut arguments = arguments.to_vec();
            arguments.sort_by_key(|&argument| Reverse(index(argument)));
            // Tasks are pushed last first.
            for same_type in arguments.chunk_by(|&x, &y| index(x) == index(y)).rev() {
                let mut lacking = 0;
                for equal in same_type.chunk_by(|x, y| x == y).rev() {
                    lacking += equal.len();
                    tasks.push(Task::Tree(equal[0]));
                    tasks.extend((lacking > 1).then_some(Task::Copies(equal.len() as u32)));
                }
            }
            tasks.push(Task::Tree(*first));
        }
        Derivation { term, judgement, evidence: format::Derivation { rows, tree: Bytes(bytes) } }
    }

    /// The types that `root` and the trees above it conclude.
    fn types_in(&self, root: Id) -> Vec<Type> {
        let mut is_above = vec![false; root + 1];
        is_above[root] = true;
        let mut types = Vec::new();
        for id in (0..=root).rev() {
            if is_above[id] {
                types.push(self.trees[id].conclusion);
                self.trees[id].premises.iter().for_each(|&premise| is_above[premise] = true);
            }
        }
        types
    }
}
