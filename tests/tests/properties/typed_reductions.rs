//! The claim `typed-reduction`, and the paper's results about it.

use crate::{Case, check, confirmed, facts, proved};
use lamcert::{Request, verify};
use lamcert_tests::model::{Derivation, Occurrence, Strategy, Term, TreeRule};
use lamcert_tests::oracle::{self, write};
use lamcert_tests::sample::{self, Dice, SMALL};
use lamcert_tests::tally::{count, count_if};
use std::collections::BTreeSet;

#[test]
fn by_default_the_principal_derivation_follows_call_by_name() {
    fn property(Case { t, .. }: Case) {
        let Some(principal) = Derivation::principal(&t, SMALL) else { return };
        let verified = proved(&t, Request::TypedReduction(None, None));
        let trees = facts!(verified, TypedReduction);
        assert_eq!(Vec::from_iter(trees.positions.positions()), t.run(Strategy::Name, SMALL).steps);
        assert!(trees.first.principal && trees.last.typed_redexes.is_empty());
        assert_eq!(trees.first.size, principal.size() as u64);
        count_if("three steps", trees.steps.len() >= 3);
    }
    check(600, property, &[("three steps", 50)]);
}

#[test]
fn the_generator_reduces_at_any_redex() {
    fn property(Case { t, seed }: Case) {
        let Some(principal) = Derivation::principal(&t, SMALL) else { return };
        let run = sample::reduction(&t, 6, &mut Dice::seeded(seed));
        let verified =
            proved(&t, Request::TypedReduction(None, Some(oracle::positions(&run.steps))));
        let trees = facts!(verified, TypedReduction);
        assert_eq!(Vec::from_iter(trees.positions.positions()), run.steps);
        assert_eq!(trees.first.size, principal.size() as u64);
        trees.steps.iter().for_each(|step| count(&format!("{:?}", step.rule)));
        count_if("not normal", !trees.last.typed_redexes.is_empty());
    }
    check(800, property, &[("Beta", 300), ("Nu", 100), ("Xi", 100), ("not normal", 50)]);
}

/// Weighted subject reduction, and the lemma on typed descendants, on what the kernel reports.
#[test]
fn a_step_keeps_the_judgement_and_the_typed_descendants() {
    fn property(Case { t, seed }: Case) {
        let dice = &mut Dice::seeded(seed);
        let Some(first) = sample::derivation(&t, dice) else { return };
        let first = write::in_written_order(&first);
        let steps = sample::tree_reduction(&first, dice);
        confirmed(&write::typed_reduction(&first, &steps, &steps));

        let Some((r, _)) = steps.first() else { return };
        let verified = confirmed(&write::typed_reduction(&first, &steps[..1], &steps[..1]));
        let trees = facts!(verified, TypedReduction);
        let (before, after) = (&trees.first, &trees.last);
        assert_eq!(before.print_type(9999), after.print_type(9999));
        assert_eq!(before.print_context(9999), after.print_context(9999));
        let typed = |t: &Term, flags: &[bool]| -> BTreeSet<Occurrence> {
            t.occurrences()
                .into_iter()
                .zip(flags)
                .filter(|pair| *pair.1)
                .map(|pair| pair.0)
                .collect()
        };
        let typed_before = typed(&t, &before.typed);
        let typed_after = typed(&t.contract(r).unwrap(), &after.typed);
        assert!(after.size <= before.size);
        assert_eq!(after.size < before.size, typed_before.contains(r));
        for p in t.occurrences().iter().filter(|p| *p != r && **p != format!("{r}0")) {
            let descendants = t.descendants(p, r);
            assert_eq!(
                typed_before.contains(p),
                !descendants.is_disjoint(&typed_after),
                "at {p:?}"
            );
            let is_mixed = typed_before.contains(p) && !descendants.is_subset(&typed_after);
            count_if("only some descendants typed", is_mixed);
        }
        count(&format!("{:?}", first.rule_for(r)));
        count_if("several subderivations", first.at(r).len() > 1);
        let above = |k| first.at(&r[..k]).len();
        let is_partly_typed = (0..r.len()).any(|k| above(k) > above(k + 1));
        count_if("typed in some premises", first.rule_for(r) == TreeRule::Beta && is_partly_typed);
    }
    let wanted = [
        ("Beta", 300),
        ("Nu", 50),
        ("Xi", 30),
        ("several subderivations", 30),
        ("typed in some premises", 3),
        ("only some descendants typed", 20),
    ];
    check(800, property, &wanted);
}

#[test]
fn the_kernel_accepts_exactly_the_matchings_that_respect_types() {
    fn property(Case { t, seed }: Case) {
        // The argument is typed several times, at random.
        let dice = &mut Dice::seeded(seed);
        let copied = Term::app(lamcert_tests::model::term("λx.w x x"), t);
        let t = if dice.one_in(2) { copied } else { sample::shared_argument(dice) };
        let Some(first) = sample::derivation(&t, dice) else { return };
        let first = write::in_written_order(&first);
        let premises = first.at("1").len();
        if !(2..=3).contains(&premises) {
            return;
        }
        let valid = first.matchings(usize::MAX);
        let step = |matching: &Vec<usize>| [(Occurrence::new(), vec![matching.clone()])];
        let mut reducts = BTreeSet::new();
        for matching in &valid {
            confirmed(&write::typed_reduction(&first, &step(matching), &step(matching)));
            reducts.insert(first.reduce("", &step(matching)[0].1).unwrap().canonical());
        }
        count_if("different reducts", reducts.len() > 1);

        // Every other function from axioms to premises, and every one that lacks an axiom.
        let digits = |n: usize| (0..premises as u32).map(move |i| n / premises.pow(i) % premises);
        let all = (0..premises.pow(premises as u32)).map(|n| Vec::from_iter(digits(n)));
        let short = valid.iter().map(|matching| matching[1..].to_vec());
        for wrong in all.filter(|matching| !valid.contains(matching)).chain(short) {
            let file = write::typed_reduction(&first, &step(&valid[0]), &step(&wrong));
            count(verify(&file, &oracle::limits()).unwrap_err().check());
        }
    }
    let wanted =
        [("different reducts", 5), ("tree.type", 100), ("tree.reused", 100), ("tree.dropped", 50)];
    check(250, property, &wanted);
}
