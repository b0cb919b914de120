//! Reads the parts of a certificate into the model, by SPEC.md and without the kernel.

use crate::model::{Context, Derivation, HOLE, Multiset, Name, Occurrence, Term, Type};
use lamcert_checker::internal::format::{Bytes, Code, Judgement};

/// The model takes no type that has more nodes than this when written out.
const LARGEST_TYPE: usize = 2000;

/// The numbers of a byte string, however they are spelt.
pub fn numbers(bytes: &[u8]) -> Vec<u32> {
    let number = |digits: &[u8]| digits.iter().rfold(0, |n, digit| n << 7 | u32::from(digit & 127));
    bytes.split_inclusive(|&byte| byte < 128).map(number).collect()
}

/// The variable that stands for a hole of this sort.
pub fn hole(sort: usize) -> Term {
    Term::var(&if sort == 0 { HOLE.into() } else { format!("{HOLE}{sort}") })
}

/// The sort, if the term is a hole.
pub fn sort(t: &Term) -> Option<usize> {
    let Term::Var(name) = t else { return None };
    Some(name.strip_prefix(HOLE)?.parse().unwrap_or(0))
}

/// A certificate may use any free name, so those that look like a hole or a binder get a prefix.
pub(super) const ESCAPE: &str = "##";

fn free_name(name: &str) -> Name {
    let clashes = name.starts_with('#') || name.starts_with(HOLE);
    if clashes { format!("{ESCAPE}{name}").into() } else { name.into() }
}

/// The term, if it is well formed. A binder is named after its depth.
pub fn term(code: &Code) -> Option<Term> {
    fn next(nodes: &mut impl Iterator<Item = u32>, free: &[String], depth: usize) -> Option<Term> {
        let binder = |depth: usize| format!("#{depth}");
        let node = nodes.next()? as usize;
        let mut child = |depth| next(nodes, free, depth);
        Some(match (node, node % 3) {
            (0, _) => Term::app(child(depth)?, child(depth)?),
            (1, _) => Term::abs(&binder(depth), child(depth + 1)?),
            (2, _) => Term::closure(child(depth + 1)?, &binder(depth), child(depth)?),
            (_, 0) => Term::var(&binder(depth.checked_sub(node / 3)?)),
            (_, 1) => Term::Var(free_name(free.get(node / 3 - 1)?)),
            _ => hole(node / 3 - 1),
        })
    }
    let mut nodes = numbers(&code.nodes.0).into_iter();
    next(&mut nodes, &code.free, 0).filter(|_| nodes.len() == 0)
}

pub fn pattern(nodes: &Bytes) -> Option<Term> {
    term(&Code { free: Vec::new(), nodes: nodes.clone() })
}

/// The context, in which each binder that captures a variable of the terms has that name.
pub fn context(code: &Code, captures: &Bytes, terms: [&Code; 2]) -> Option<Term> {
    let mut context = term(code)?;
    let [hole] = <[_; 1]>::try_from(Vec::from_iter(context.occurrences_of(HOLE))).ok()?;
    let above = (0..hole.len()).rev().map(|length| &hole[..length]);
    let binders: Vec<_> = above.filter(|p| matches!(context.at(p), Some(Term::Abs(..)))).collect();
    let only_second = terms[1].free.iter().filter(|name| !terms[0].free.contains(name));
    let names: Vec<_> = terms[0].free.iter().chain(only_second).collect();
    let captures = Some(numbers(&captures.0)).filter(|captures| captures.len() == names.len())?;
    for (name, capture) in names.into_iter().zip(captures).filter(|&(_, capture)| capture > 0) {
        let (name, p) = (free_name(name), binders.get(capture as usize - 1)?);
        let Term::Abs(old, body) = context.at(p)? else { return None };
        let renamed = Term::abs(&name, body.substitute(old, &Term::var(&name)));
        context = context.replace(p, &renamed);
    }
    Some(context)
}

pub fn position(letters: &[u8]) -> Occurrence {
    letters.iter().map(u8::to_string).collect()
}

pub fn steps(moves: &Bytes) -> Vec<Occurrence> {
    let (mut steps, mut position) = (Vec::new(), Occurrence::new());
    for &byte in &moves.0 {
        match byte {
            0 | 1 => position += &byte.to_string(),
            2 => assert!(position.pop().is_some(), "a step moves up from the root"),
            3 => steps.push(position.clone()),
            _ => panic!("{byte} is no move"),
        }
    }
    steps
}

/// The table of types.
pub struct Table {
    rows: Vec<Row>,
    /// The row that holds the judgement.
    stated: usize,
}

struct Row {
    type_: Type,
    size: usize,
    /// The rows of the domain's members, one for each copy.
    domain: Vec<usize>,
    codomain: usize,
}

impl Table {
    /// `None` if a type is too large for the model.
    pub fn new(judgement: &Judgement, more: &Bytes) -> Option<Table> {
        let variables = judgement.variables.iter().map(|name| Type::Var(name.as_str().into()));
        let atom = |type_| Row { type_, size: 1, domain: Vec::new(), codomain: 0 };
        let rows = [Type::Answer].into_iter().chain(variables).map(atom).collect();
        let mut table = Table { rows, stated: 0 };
        table.extend(&judgement.rows)?;
        table.stated = table.rows.len() - 1;
        table.extend(more)?;
        Some(table)
    }

    fn extend(&mut self, bytes: &Bytes) -> Option<()> {
        let mut numbers = numbers(&bytes.0).into_iter().map(|number| number as usize);
        while let Some(distance) = numbers.next() {
            let mut next = || numbers.next().expect("the row is whole");
            let (codomain, mut member) = (self.rows.len() - distance, self.rows.len());
            let (mut domain, mut size) = (Vec::new(), 1 + self.rows[codomain].size);
            for _ in 0..next() {
                let number = next();
                member -= number / 2;
                let count = if number % 2 == 1 { next() } else { 1 };
                size += count * self.rows[member].size;
                domain.extend(std::iter::repeat_n(member, count.min(LARGEST_TYPE)));
            }
            if size > LARGEST_TYPE {
                return None;
            }
            let members: Multiset =
                domain.iter().map(|&row| self.rows[row].type_.clone()).collect();
            let type_ = Type::arrow(members, self.rows[codomain].type_.clone());
            self.rows.push(Row { type_, size, domain, codomain });
        }
        Some(())
    }

    /// The derivation that the tree describes. Panics unless it concludes the stated judgement.
    pub fn derivation(&self, subject: &Term, free: &[String], tree: &Bytes) -> Derivation {
        let (mut context, mut conclusion) = (Context::default(), self.stated);
        for name in free {
            let Type::Arrow(types, _) = &self.rows[conclusion].type_ else {
                panic!("the judgement says nothing of {name}")
            };
            context = context.plus(&Context::single(&free_name(name), types.clone()));
            conclusion = self.rows[conclusion].codomain;
        }
        let mut tree = numbers(&tree.0).into_iter().map(|number| number as usize);
        let derivation = self.node(subject, conclusion, &mut tree).expect("the rules fit together");
        assert_eq!(tree.next(), None, "the tree has numbers to spare");
        assert_eq!(derivation.context, context, "the context of {subject}");
        assert_eq!(derivation.type_, self.rows[conclusion].type_, "the type of {subject}");
        derivation
    }

    /// Only the axioms take their types from the table. The model's rules work out the rest.
    fn node(
        &self,
        subject: &Term,
        row: usize,
        tree: &mut impl Iterator<Item = usize>,
    ) -> Option<Derivation> {
        match subject {
            Term::Var(x) => Some(Derivation::ax(x, self.rows[row].type_.clone())),
            Term::Abs(x, t) if row == 0 => Some(Derivation::val(x, (**t).clone())),
            Term::Abs(x, t) => {
                Some(Derivation::abs(x, self.node(t, self.rows[row].codomain, tree)?))
            }
            Term::App(t, u) => {
                let row = row + tree.next()?;
                let function = self.node(t, row, tree)?;
                let (domain, mut premises) = (&self.rows[row].domain, Vec::new());
                while let Some(member) = domain.get(premises.len()) {
                    let is_last = domain.get(premises.len() + 1) != Some(member);
                    let copies = if is_last { 1 } else { tree.next()? };
                    premises.extend(vec![self.node(u, *member, tree)?; copies]);
                }
                Derivation::app(function, u, premises)
            }
            Term::Closure(..) => None,
        }
    }
}
