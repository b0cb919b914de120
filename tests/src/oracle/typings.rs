//! The claims `typing` and `typed-reduction`.

use super::{BOUND, PRINTED, numbered, plain, read, replay, write};
use crate::model::{self, Context, Derivation, Strategy, Term, TreeRule, Type};
use lamcert_checker::internal::format::{self, Bytes, Judgement};
use lamcert_checker::{TypedReduction, Typing};

/// Confirms a typing, and returns its derivation.
pub fn typing(
    t: &Term,
    judgement: &Judgement,
    evidence: &format::Derivation,
    found: &Typing,
) -> Option<Derivation> {
    if found.size > BOUND.size as u64 {
        return None;
    }
    let table = read::Table::new(judgement, &evidence.rows)?;
    let derivation = table.derivation(t, &write::term(t).free, &evidence.tree);
    let again = write::Table::new(&derivation).judgement;
    assert_eq!(again.variables, judgement.variables, "a judgement has one table");
    assert_eq!(again.rows, judgement.rows, "a judgement has one table");
    facts(&derivation, found)?;
    Some(derivation)
}

pub fn facts(derivation: &Derivation, found: &Typing) -> Option<()> {
    let t = &derivation.subject;
    assert_eq!(found.size, derivation.size() as u64, "the size, for {t}");
    let typed = derivation.typed_occurrences();
    let flags = Vec::from_iter(t.occurrences().iter().map(|p| typed.contains(p)));
    assert_eq!(found.typed, flags, "the typed occurrences of {t}");
    let typed_redexes = numbered(t, &found.typed_redexes);
    assert_eq!(typed_redexes, derivation.typed_redexes(), "the typed redexes of {t}");
    if let Some(printed) = plain(found.print_type(PRINTED)) {
        assert_eq!(model::type_of(&printed), derivation.type_, "the printed type of {t}");
    }
    if let Some(printed) = plain(found.print_context(PRINTED)) {
        assert_eq!(context(&printed), derivation.context, "the printed context of {t}");
    }

    let run = Some(t.run(Strategy::Name, BOUND)).filter(|run| run.finished)?;
    let needed = t.used(&run.steps);
    assert_eq!(found.principal, derivation.is_principal(), "principality, for {t}");
    assert_eq!(found.steps, found.principal.then_some(run.steps.len() as u64), "the steps of {t}");
    assert!(needed.is_subset(&typed_redexes), "a needed redex of {t} is untyped");
    assert!(!found.principal || needed == typed_redexes, "a typed redex of {t} is not needed");
    Some(())
}

/// Reads `x : [σ, σ], y : [τ]`.
fn context(printed: &str) -> Context {
    let (mut context, mut rest) = (Context::default(), printed);
    while let Some((before, types)) = rest.rsplit_once(" : ") {
        let (earlier, x) = before.rsplit_once(", ").unwrap_or(("", before));
        let Type::Arrow(types, _) = model::type_of(&format!("{types} -> a")) else {
            panic!("{types} is no multiset")
        };
        (context, rest) = (context.plus(&Context::single(x, types)), earlier);
    }
    context
}

/// Confirms each step of a typed reduction, and returns the derivation reached.
pub fn tree_steps(
    first: Derivation,
    steps: &Bytes,
    notes: &Bytes,
    found: &TypedReduction,
) -> Option<Derivation> {
    let steps = read::steps(steps);
    replay(&first.subject, &steps)?;
    assert_eq!(Vec::from_iter(found.positions.positions()), steps);
    assert_eq!(found.steps.len(), steps.len());
    let mut notes = read::numbers(&notes.0).into_iter().map(|note| note as usize);
    let mut note = || notes.next().expect("the notes cover every step");
    let mut before = first;
    for (r, step) in steps.iter().zip(&found.steps) {
        let t = &before.subject;
        let matching = |_| Vec::from_iter((0..note()).map(|_| note()));
        let matchings = Vec::from_iter(before.at(r).into_iter().map(matching));
        let after = before.reduce(r, &matchings).expect("the matchings respect types");
        let (rule, number) = match before.rule_for(r) {
            TreeRule::Beta => (lamcert_checker::TreeRule::Beta, 0),
            TreeRule::Nu => (lamcert_checker::TreeRule::Nu, 1),
            TreeRule::Xi => (lamcert_checker::TreeRule::Xi, 2),
        };
        let (mtp, size) = (before.mtp(r).len(), after.size());
        assert_eq!((step.mtp, step.rule, step.size), (mtp, rule, size as u64), "{r:?} in {t}");
        assert_eq!([note(), note(), note()], [mtp, number, size], "the notes on {r:?} in {t}");
        before = after;
    }
    assert_eq!(notes.next(), None, "there are notes to spare");
    Some(before)
}
