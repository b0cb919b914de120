//! Derivations of system V, with the whole judgement at every node.

use super::{Context, Multiset, Occurrence, Occurrences, Term, Type};
use std::rc::Rc;

/// Only the four rules make one, so every value is a valid derivation.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Derivation {
    pub context: Context,
    pub subject: Term,
    pub type_: Type,
    pub rule: Rule,
}

/// The last rule and its premises. Their subjects are subterms of the conclusion's, name for name.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rule {
    Ax,
    Val,
    Abs(Rc<Derivation>),
    /// The function's premise, and the argument's.
    App(Rc<Derivation>, Rc<[Derivation]>),
}

impl Derivation {
    /// `AX(x, τ)`.
    pub fn ax(x: &str, type_: Type) -> Derivation {
        let context = Context::single(x, Multiset::from_iter([type_.clone()]));
        Derivation { context, subject: Term::var(x), type_, rule: Rule::Ax }
    }

    /// `VAL(x, t)`.
    pub fn val(x: &str, t: Term) -> Derivation {
        let subject = Term::abs(x, t);
        Derivation { context: Context::default(), subject, type_: Type::Answer, rule: Rule::Val }
    }

    /// `ABS(x, Φ)`.
    pub fn abs(x: &str, body: Derivation) -> Derivation {
        Derivation {
            context: body.context.clone().without(x),
            subject: Term::abs(x, body.subject.clone()),
            type_: Type::arrow(body.context.get(x), body.type_.clone()),
            rule: Rule::Abs(body.into()),
        }
    }

    /// `APP(Φ, u, (Φi))`, if the premises are about `u` and their types are the domain.
    pub fn app(function: Derivation, u: &Term, arguments: Vec<Derivation>) -> Option<Derivation> {
        let Type::Arrow(domain, codomain) = &function.type_ else { return None };
        let types: Multiset = arguments.iter().map(|premise| premise.type_.clone()).collect();
        if *domain != types || !arguments.iter().all(|premise| premise.subject.alpha_eq(u)) {
            return None;
        }
        let contexts = arguments.iter().map(|premise| &premise.context);
        let renamed = arguments.iter().map(|premise| premise.about(u)).collect::<Option<_>>()?;
        Some(Derivation {
            context: contexts.fold(function.context.clone(), Context::plus),
            subject: Term::app(function.subject.clone(), u.clone()),
            type_: (**codomain).clone(),
            rule: Rule::App(function.into(), renamed),
        })
    }

    /// The same rules, with the same types at the axioms, applied to another subject.
    pub fn about(&self, subject: &Term) -> Option<Derivation> {
        match (&self.rule, subject) {
            _ if self.subject == *subject => Some(self.clone()),
            (Rule::Ax, Term::Var(x)) => Some(Derivation::ax(x, self.type_.clone())),
            (Rule::Val, Term::Abs(x, t)) => Some(Derivation::val(x, (**t).clone())),
            (Rule::Abs(body), Term::Abs(x, t)) => Some(Derivation::abs(x, body.about(t)?)),
            (Rule::App(function, arguments), Term::App(t, u)) => {
                let arguments = arguments.iter().map(|premise| premise.about(u));
                Derivation::app(function.about(t)?, u, arguments.collect::<Option<_>>()?)
            }
            _ => None,
        }
    }

    /// `PREM(Φ)`, each with the letter that leads to its subject.
    pub fn premises(&self) -> Vec<(char, &Derivation)> {
        match &self.rule {
            Rule::Ax | Rule::Val => Vec::new(),
            Rule::Abs(body) => vec![('0', body)],
            Rule::App(function, arguments) => {
                let arguments = arguments.iter().map(|premise| ('1', premise));
                [('0', &**function)].into_iter().chain(arguments).collect()
            }
        }
    }

    /// `sz(Φ)`.
    pub fn size(&self) -> usize {
        1 + self.premises().iter().map(|(_, premise)| premise.size()).sum::<usize>()
    }

    /// `TOC(Φ)`.
    pub fn typed_occurrences(&self) -> Occurrences {
        let mut all = Occurrences::from([String::new()]);
        for (letter, premise) in self.premises() {
            all.extend(premise.typed_occurrences().iter().map(|p| format!("{letter}{p}")));
        }
        all
    }

    pub fn typed_redexes(&self) -> Occurrences {
        &self.typed_occurrences() & &self.subject.redexes()
    }

    pub fn is_normal(&self) -> bool {
        self.typed_redexes().is_empty()
    }

    /// `Φ|p`, which is empty at an untyped occurrence.
    pub fn at(&self, p: &str) -> Vec<&Derivation> {
        if p.is_empty() {
            return vec![self];
        }
        let towards = self.premises().into_iter().filter(|(letter, _)| p.starts_with(*letter));
        towards.flat_map(|(_, premise)| premise.at(&p[1..])).collect()
    }

    /// The maximal typed prefix of `p`.
    pub fn mtp(&self, p: &str) -> Occurrence {
        let prefixes = self.typed_occurrences().into_iter().filter(|q| p.starts_with(q));
        prefixes.max_by_key(String::len).expect("the root is typed")
    }

    /// `Φ[(Ψi)]p`, where the `Ψi` are about `s` and come in the order of [`Derivation::at`].
    ///
    /// The paper leaves out the premises in which `p` is untyped. Their subjects change too.
    pub fn replace(&self, p: &str, s: &Term, new: &[Derivation]) -> Option<Derivation> {
        if self.at(p).len() != new.len() {
            return None;
        }
        let subject = self.subject.replace(p, s);
        if new.is_empty() {
            return self.about(&subject);
        }
        match (&self.rule, &subject, p.split_at_checked(1)) {
            (_, _, None) => new[0].subject.alpha_eq(s).then(|| new[0].about(s))?,
            (Rule::Abs(body), Term::Abs(x, _), Some((_, p))) => {
                Some(Derivation::abs(x, body.replace(p, s, new)?))
            }
            (Rule::App(function, arguments), Term::App(_, u), Some(("0", p))) => {
                Derivation::app(function.replace(p, s, new)?, u, arguments.to_vec())
            }
            (Rule::App(function, arguments), Term::App(_, u), Some((_, p))) => {
                let mut rest = new;
                let arguments = arguments
                    .iter()
                    .map(|premise| premise.replace(p, s, rest.split_off(..premise.at(p).len())?));
                Derivation::app((**function).clone(), u, arguments.collect::<Option<_>>()?)
            }
            _ => None,
        }
    }

    /// The same for derivations that differ only in bound names and in the order of premises.
    pub fn canonical(&self) -> Derivation {
        self.about(&self.subject.canonical()).expect("renaming keeps the rules").sorted()
    }

    fn sorted(&self) -> Derivation {
        let rule = match &self.rule {
            Rule::Ax | Rule::Val => self.rule.clone(),
            Rule::Abs(body) => Rule::Abs(body.sorted().into()),
            Rule::App(function, arguments) => {
                let mut arguments: Vec<_> = arguments.iter().map(Derivation::sorted).collect();
                arguments.sort();
                Rule::App(function.sorted().into(), arguments.into())
            }
        };
        Derivation { rule, ..self.clone() }
    }
}
