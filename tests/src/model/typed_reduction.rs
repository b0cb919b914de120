//! Typed substitution, and reduction on derivation trees.

use super::{Derivation, Multiset, Rule, Term, Type};

/// For each axiom of the substituted variable, from left to right, the number of its premise.
pub type Matching = Vec<usize>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TreeRule {
    /// The redex is typed.
    Beta,
    /// It lies in an untyped argument.
    Nu,
    /// It lies under (val).
    Xi,
}

impl Derivation {
    /// The types of the axioms for the free variable `x`, from left to right.
    pub fn axioms(&self, x: &str) -> Vec<&Type> {
        match &self.subject {
            Term::Var(y) if **y == *x => vec![&self.type_],
            Term::Abs(y, _) if **y == *x => Vec::new(),
            _ => self.premises().iter().flat_map(|(_, premise)| premise.axioms(x)).collect(),
        }
    }

    /// `Φ{x/(Φi)}`, where the `Φi` are about `u` and come in the order of the axioms.
    pub fn substitute(&self, x: &str, u: &Term, premises: &[Derivation]) -> Option<Derivation> {
        let types: Multiset = premises.iter().map(|premise| premise.type_.clone()).collect();
        if self.context.get(x) != types {
            return None;
        }
        match (&self.rule, &self.subject) {
            (_, Term::Var(y)) if **y == *x => Some(premises[0].clone()),
            (_, Term::Var(_)) => Some(self.clone()),
            (_, Term::Abs(y, _)) if **y == *x => Some(self.clone()),
            (Rule::Val, Term::Abs(y, t)) => {
                let (y, t) = t.rename_away(y, x, u);
                Some(Derivation::val(&y, t.substitute(x, u)))
            }
            (Rule::Abs(body), Term::Abs(y, t)) => {
                let (y, t) = t.rename_away(y, x, u);
                Some(Derivation::abs(&y, body.about(&t)?.substitute(x, u, premises)?))
            }
            (Rule::App(function, arguments), Term::App(_, s)) => {
                let mut rest = premises;
                let mut inside = |part: &Derivation| {
                    part.substitute(x, u, rest.split_off(..part.context.get(x).elements().len())?)
                };
                let function = inside(function)?;
                let arguments = arguments.iter().map(inside).collect::<Option<_>>()?;
                Derivation::app(function, &s.substitute(x, u), arguments)
            }
            _ => unreachable!("a rule fits its subject"),
        }
    }

    /// For a derivation of `(λx.s) u`: `x`, the premise about `s`, `u`, and the premises about it.
    pub fn redex(&self) -> Option<(&str, &Derivation, &Term, &[Derivation])> {
        let Rule::App(function, arguments) = &self.rule else { return None };
        let Rule::Abs(body) = &function.rule else { return None };
        let Term::Abs(x, _) = &function.subject else { return None };
        Some((x, body, self.subject.at("1")?, arguments))
    }

    /// The matchings that respect types, for a derivation of a redex: all, or the first `most`.
    pub fn matchings(&self, most: usize) -> Vec<Matching> {
        let (x, body, _, premises) = self.redex().expect("the subject is a redex");
        body.axioms(x).into_iter().fold(vec![Matching::new()], |partial, axiom| {
            let longer = partial.iter().flat_map(|matching| {
                let fits = |i: &usize| premises[*i].type_ == *axiom && !matching.contains(i);
                (0..premises.len()).filter(fits).map(|i| [matching.as_slice(), &[i]].concat())
            });
            longer.take(most).collect()
        })
    }

    /// The rule β at the root. `None` unless the matching is a bijection that respects types.
    fn beta(&self, matching: &[usize]) -> Option<Derivation> {
        let (x, body, u, premises) = self.redex()?;
        if matching.len() != premises.len() || !(0..premises.len()).all(|i| matching.contains(&i)) {
            return None;
        }
        let ordered: Vec<_> = matching.iter().map(|&i| premises[i].clone()).collect();
        body.substitute(x, u, &ordered)
    }

    /// The rule that contracts the redex occurrence `r`.
    pub fn rule_for(&self, r: &str) -> TreeRule {
        let mtp = self.mtp(r);
        match self.subject.at(&mtp) {
            _ if mtp == r => TreeRule::Beta,
            Some(Term::App(..)) => TreeRule::Nu,
            _ => TreeRule::Xi,
        }
    }

    /// `r : Φ →β Φ′`, with one matching for each member of `Φ|r`.
    pub fn reduce(&self, r: &str, matchings: &[Matching]) -> Option<Derivation> {
        let mtp = self.mtp(r);
        let reduct = self.subject.contract(r)?.at(&mtp)?.clone();
        if matchings.len() != self.at(r).len() {
            return None;
        }
        let rewrite = |(i, old): (usize, &Derivation)| match (self.rule_for(r), &old.rule, &reduct)
        {
            (TreeRule::Beta, ..) => old.beta(&matchings[i]),
            (TreeRule::Nu, Rule::App(function, _), Term::App(_, u)) => {
                Derivation::app((**function).clone(), u, Vec::new())
            }
            (TreeRule::Xi, Rule::Val, Term::Abs(x, u)) => Some(Derivation::val(x, (**u).clone())),
            _ => unreachable!("below the maximal typed prefix nothing is typed"),
        };
        let new: Option<Vec<_>> = self.at(&mtp).into_iter().enumerate().map(rewrite).collect();
        self.replace(&mtp, &reduct, &new?)
    }

    /// The ways to give [`Derivation::reduce`] its matchings: all, or the first `most`.
    pub fn choices(&self, r: &str, most: usize) -> Vec<Vec<Matching>> {
        self.at(r).into_iter().fold(vec![Vec::new()], |partial, redex| {
            let matchings = redex.matchings(most);
            let longer = partial.iter().flat_map(|choice| {
                matchings.iter().map(|matching| [choice.clone(), vec![matching.clone()]].concat())
            });
            longer.take(most).collect()
        })
    }
}
