//! The call-by-need calculus: list contexts, need contexts, dB and lsv.
//!
//! A context is given by a term and the occurrence of the hole. Each step first renames all
//! binders apart, so that nothing can be captured.

use super::Term::{self, Abs, App, Closure, Var};
use super::{Bound, Occurrence};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NeedRule {
    Db,
    Lsv,
}

#[derive(Clone, Debug)]
pub struct NeedRun {
    pub rules: Vec<NeedRule>,
    pub result: Term,
}

impl Term {
    /// Splits an answer `L⟨v⟩` into the hole of `L` and `v`.
    fn answer(&self) -> Option<(Occurrence, &Term)> {
        match self {
            Abs(..) => Some((String::new(), self)),
            Closure(t, ..) => t.answer().map(|(hole, v)| (format!("0{hole}"), v)),
            _ => None,
        }
    }

    pub fn is_answer(&self) -> bool {
        self.answer().is_some()
    }

    /// The holes of all need contexts of this term: `N ::= □ | N t | N[x\t] | N⟪x⟫[x\N]`.
    fn need_holes(&self) -> Vec<Occurrence> {
        let mut holes = vec![String::new()];
        if let App(t, _) | Closure(t, ..) = self {
            let inner = t.need_holes();
            holes.extend(inner.iter().map(|p| format!("0{p}")));
            if let Closure(_, x, u) = self
                && t.hole_holding(x, &inner).is_some()
            {
                holes.extend(u.need_holes().iter().map(|p| format!("1{p}")));
            }
        }
        holes
    }

    fn hole_holding(&self, x: &str, holes: &[Occurrence]) -> Option<Occurrence> {
        holes.iter().find(|p| matches!(self.at(p), Some(Var(y)) if **y == *x)).cloned()
    }

    /// `L⟨λx.t⟩ u ↦ L⟨t[x\u]⟩` or `N⟪x⟫[x\L⟨v⟩] ↦ L⟨N⟪v⟫[x\v]⟩`, at the root.
    fn need_rule(&self) -> Option<(NeedRule, Term)> {
        match self {
            App(function, u) => {
                let (hole, Abs(x, t)) = function.answer()? else { return None };
                let closure = Closure(t.clone(), x.clone(), u.clone());
                Some((NeedRule::Db, function.replace(&hole, &closure)))
            }
            Closure(t, x, u) => {
                let (hole, v) = u.answer()?;
                let demand = t.hole_holding(x, &t.need_holes())?;
                let closure = Term::closure(t.replace(&demand, v), x, v.clone());
                Some((NeedRule::Lsv, u.replace(&hole, &closure)))
            }
            _ => None,
        }
    }

    /// The step from this term. The grammar does not say that there is at most one; this checks it.
    pub fn need_step(&self) -> Option<(NeedRule, Term)> {
        let t = self.canonical();
        let step = |p: &Occurrence| {
            let (rule, reduct) = t.at(p)?.need_rule()?;
            Some((rule, t.replace(p, &reduct)))
        };
        let mut steps: Vec<_> = t.need_holes().iter().filter_map(step).collect();
        assert!(steps.len() <= 1, "call-by-need has two steps from {t}");
        steps.pop()
    }

    /// The whole run, if it ends within the bound.
    pub fn need_run(&self, bound: Bound) -> Option<NeedRun> {
        let mut run = NeedRun { rules: Vec::new(), result: self.clone() };
        while let Some((rule, reduct)) = run.result.need_step() {
            if run.rules.len() == bound.steps || reduct.size() > bound.size {
                return None;
            }
            run.rules.push(rule);
            run.result = reduct;
        }
        Some(run)
    }
}
