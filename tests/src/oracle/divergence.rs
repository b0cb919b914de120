//! The claims `diverges` and `distinct`. Divergence is undecidable, so the model looks for a
//! normal form within a bound: of the term, and of some instances of each lemma.

use super::{FORMS, PRINTED, assert_alpha_eq, assert_same, fits, in_model, plain, read, typings};
use crate::model::{self, Bound, Term};
use crate::sample::{self, Dice};
use lamcert::{Form, encode};
use lamcert_checker::Distinct;
use lamcert_checker::internal::format::{Bytes, Code, Divergence, Separation};

const SEARCH: Bound = Bound { steps: 60, size: 300 };
const INSTANCE_SEARCH: Bound = Bound { steps: 15, size: 150 };
const INSTANCES: usize = 3;

pub fn diverges(t: &Term, goal: Form, evidence: &Divergence) -> Option<()> {
    assert!(!t.reaches(in_model(&FORMS, goal), SEARCH), "{t} has a {goal}");
    let pattern = |nodes: &Bytes| {
        fits(&Code { free: Vec::new(), nodes: nodes.clone() })?;
        Some(read::pattern(nodes).expect("the pattern is well formed"))
    };
    let sorts = evidence.sorts.iter().map(|sort| sort.productions.iter().map(pattern).collect());
    let grammar: Vec<Vec<Term>> = sorts.collect::<Option<_>>()?;
    let dice = &mut Dice::seeded(t.size() as u64);
    for (_, productions) in evidence.sorts.iter().zip(&grammar).filter(|(sort, _)| sort.neutral) {
        for member in productions.iter().filter_map(|to| instance(to, &grammar, &mut 20, dice)) {
            assert!(member.spine().is_some(), "{member} is of a neutral sort");
        }
    }
    for lemma in &evidence.lemmas {
        let (pattern, goal) = (pattern(&lemma.pattern)?, lemma.goal);
        for instance in (0..INSTANCES).filter_map(|_| instance(&pattern, &grammar, &mut 20, dice)) {
            let reached = instance.reaches(in_model(&FORMS, goal), INSTANCE_SEARCH);
            assert!(!reached, "{instance}, an instance of the lemma {pattern}, has a {goal}");
        }
    }
    Some(())
}

/// Fills each hole with a term of its sort, using at most `fuel` productions.
fn instance(t: &Term, grammar: &[Vec<Term>], fuel: &mut usize, dice: &mut Dice) -> Option<Term> {
    // Patterns name their binders as no sample names a variable, so nothing is captured.
    match (t, read::sort(t)) {
        (_, Some(0)) => Some(sample::small_term(dice)),
        (_, Some(1)) => Some(Term::var(dice.pick(&["x", "y"]))),
        (_, Some(sort)) => {
            *fuel = fuel.checked_sub(1)?;
            instance(dice.any(&grammar[sort - 2])?, grammar, fuel, dice)
        }
        (Term::Abs(x, t), _) => Some(Term::abs(x, instance(t, grammar, fuel, dice)?)),
        (Term::App(t, u), _) => {
            Some(Term::app(instance(t, grammar, fuel, dice)?, instance(u, grammar, fuel, dice)?))
        }
        _ => Some(t.clone()),
    }
}

pub fn distinct(
    [t, u]: [&Term; 2],
    context: &Term,
    evidence: &Separation,
    found: &Distinct,
) -> Option<()> {
    assert_eq!(found.term_terminates, evidence.first);
    let (stopping, looping) = if evidence.first { (t, u) } else { (u, t) };
    let (stops, loops) = (context.plug(stopping), context.plug(looping));
    assert_same(&found.terminating.0, &stops);
    assert_same(&found.diverging.0, &loops);
    if let Some(printed) = plain(found.context.print(PRINTED)) {
        let printed = model::term_without_prelude(&printed);
        assert_alpha_eq(&printed.plug(stopping), &stops);
        assert_alpha_eq(&printed.plug(looping), &loops);
    }
    assert_eq!(found.diverging.1.goal, Form::Whnf);
    diverges(&loops, Form::Whnf, &evidence.divergence)?;
    fits(&encode::term(&found.terminating.0))?;
    typings::typing(&stops, &evidence.judgement, &evidence.derivation, &found.terminating.1)?;
    Some(())
}
