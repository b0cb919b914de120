//! Elsa's operators, and what each claims about the terms on its two sides.

use super::definitions::Written;
use crate::audit::certified::{self, Run};
use crate::audit::verdict::{self, Objection, Right};
use crate::audit::{cause, evaluation, reach, search, step, words};
use crate::{Budget, Form, Proof, Strategy, Term};

#[derive(Clone, Copy)]
pub(super) struct Operator {
    relation: Relation,
    /// Whether the relation leads from the right side to the left.
    backwards: bool,
    /// What the right side must be.
    suffix: Option<Suffix>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Relation {
    /// `=a>`
    Renaming,
    /// `=d>`
    Unfolding,
    /// `=b>`
    Beta,
    /// `=e>`
    Eta,
    /// `=n>`, `=p>`
    Step(Strategy),
    /// `=*>`, `=n*>`, `=p*>`
    Steps(Option<Strategy>),
    /// `=~>`
    Normalises,
}

#[derive(Clone, Copy)]
enum Suffix {
    /// `:s`, `:h`
    Form(Form),
    /// `:w`: no redex outside abstractions.
    Weak,
}

impl Operator {
    pub fn parse(text: &str) -> Option<Operator> {
        use {Relation::*, Strategy::*};
        let between = |open, close| text.strip_prefix(open)?.strip_suffix(close);
        let backwards = text.starts_with('<');
        let inside = if backwards { between('<', '=') } else { between('=', '>') }?;
        let (name, suffix) = match inside.split_once(':') {
            None => (inside, None),
            Some((name, "s")) => (name, Some(Suffix::Form(Form::Nf))),
            Some((name, "h")) => (name, Some(Suffix::Form(Form::Hnf))),
            Some((name, "w")) => (name, Some(Suffix::Weak)),
            Some(_) => return None,
        };
        let relation = match name {
            "a" if !backwards => Renaming,
            "d" if !backwards => Unfolding,
            "~" if !backwards => Normalises,
            "b" => Beta,
            "e" => Eta,
            "n" => Step(Leftmost),
            "p" => Step(Applicative),
            "*" => Steps(None),
            "n*" => Steps(Some(Leftmost)),
            "p*" => Steps(Some(Applicative)),
            _ => return None,
        };
        Some(Operator { relation, backwards, suffix })
    }

    pub fn check(
        &self,
        left: &Written,
        right: &Written,
        budget: &Budget,
    ) -> Result<Vec<Proof>, Objection> {
        let related = match self.backwards {
            false => self.relation.check(left, right, budget),
            // A reduct of the term that is in doubt is no term to write in its place.
            true => self.relation.check(right, left, budget).map_err(|wrong| wrong.right(None)),
        };
        let suffix = self.suffix.map(|suffix| suffix.check(&right.unfolded, budget));
        verdict::all([related].into_iter().chain(suffix))
    }
}

impl Relation {
    fn check(self, from: &Written, to: &Written, budget: &Budget) -> Result<Proof, Objection> {
        let (t, u) = (&from.unfolded, &to.unfolded);
        let run = match self {
            Relation::Renaming => equal(&from.folded, &to.folded, budget)
                .map_err(|wrong| unless_unfolded(wrong, t == u))?,
            Relation::Unfolding => equal(t, u, budget)?,
            Relation::Beta => beta(&from.folded, &to.folded, budget).map_err(|wrong| {
                let is_step = search::redexes(t, u, budget).is_ok_and(|all| !all.is_empty());
                unless_unfolded(wrong, is_step)
            })?,
            Relation::Eta => return eta(t, u, budget),
            Relation::Step(strategy) => step::by(strategy, t, u, budget)?,
            Relation::Steps(strategy) => reach::check(t, u, strategy, budget)?,
            Relation::Normalises => evaluation::result(t, Strategy::Leftmost, u, budget)?,
        };
        Ok(run.into_proof())
    }
}

/// Gives the cause, if the claim holds once the abbreviations are unfolded.
fn unless_unfolded(wrong: Objection, holds: bool) -> Objection {
    let cause = "this operator leaves abbreviations folded; unfold them with =d> first";
    if holds { wrong.cause(cause.to_string()) } else { wrong }
}

fn equal(from: &Term, to: &Term, budget: &Budget) -> Result<Run, Objection> {
    let run = certified::stay(from, budget)?;
    if run.result() == to {
        return Ok(run);
    }
    let position = words::first_difference(from, to);
    let reason = format!("the terms differ at {position} in more than the names of binders");
    let cause = cause::of_difference(to, from).or_else(|| {
        search::redexes(from, to, budget).ok()?.first()?;
        Some("this is a β step; write =b>".into())
    });
    Err(Objection::refuted(reason).right(Right::Result(run)).cause(cause))
}

fn beta(from: &Term, to: &Term, budget: &Budget) -> Result<Run, Objection> {
    let redexes = step::redexes(from, to, budget)?;
    Ok(step::at(from, redexes[0], to, budget)?)
}

fn eta(from: &Term, to: &Term, budget: &Budget) -> Result<Proof, Objection> {
    certified::eta(from, to, budget)?.ok_or_else(|| {
        let runs_back = matches!(certified::eta(to, from, budget), Ok(Some(_)));
        let cause = runs_back.then(|| "the step runs the other way".to_string());
        let right =
            search::eta_reduct(from).and_then(|to| certified::eta(from, &to, budget).ok()?);
        Objection::refuted("no η step, from λx.t x to t with x not free in t, leads there")
            .right(right.map(Right::Eta))
            .cause(cause)
    })
}

impl Suffix {
    fn check(self, term: &Term, budget: &Budget) -> Result<Proof, Objection> {
        let run = certified::stay(term, budget)?;
        let fault = match self {
            Suffix::Form(form) => (!run.ends_in(form)).then(|| format!("is not a {form}")),
            Suffix::Weak => {
                let term = run.result();
                let outside = |at: &usize| term.place(*at).depth == 0;
                let redex = evaluation::all_redexes(term).into_iter().find(outside);
                let position = redex.map(|at| words::occurrence(term, at));
                position.map(|at| format!("has a redex outside abstractions, at {at}"))
            }
        };
        match fault {
            None => Ok(run.into_proof()),
            Some(fault) => Err(Objection::refuted(format!("the right side {fault}"))),
        }
    }
}
