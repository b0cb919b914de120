//! The claim `typing`, and digests.

use crate::{Case, check, confirmed, facts, proved};
use lamcert::Request;
use lamcert::syntax::{Options, Source, Syntax};
use lamcert_tests::model::{Bound, Derivation, Form, Strategy, Term};
use lamcert_tests::oracle::write::{self, Premises};
use lamcert_tests::oracle::{self, numbered};
use lamcert_tests::sample::{self, Dice, SMALL};
use lamcert_tests::tally::{count, count_if};

#[test]
fn the_samples_are_rich_and_parse_as_the_model_prints_them() {
    fn property(Case { t, .. }: Case<{ crate::EXPLICIT }>) {
        let options = Options { syntax: Some(Syntax::Named), closures: true, ..Options::default() };
        oracle::assert_same(&Source::new("", &t.to_string()).term(&options).unwrap().term, &t);
        let binders = t.occurrences().into_iter().filter_map(|p| match t.at(&p) {
            Some(Term::Abs(x, _)) => Some((p, x)),
            _ => None,
        });
        let binders = Vec::from_iter(binders);
        let shadows =
            |(p, x): &(String, _)| binders.iter().any(|(q, y)| x == y && q < p && p.starts_with(q));
        count_if("shadowing", binders.iter().any(shadows));
        count_if("free variables", !t.free_variables().is_empty());
        count_if("closed", t.free_variables().is_empty());
        count_if("two redexes", t.redexes().len() > 1);
        let renames = |r: &String| t.contract(r).unwrap().to_string().contains('\'');
        count_if("a step avoids capture", t.redexes().iter().any(renames));
    }
    let wanted = [
        ("shadowing", 200),
        ("free variables", 400),
        ("closed", 30),
        ("two redexes", 150),
        ("a step avoids capture", 20),
    ];
    check(1000, property, &wanted);
}

#[test]
fn the_generator_gives_the_principal_derivation() {
    fn property(Case { t, .. }: Case) {
        let Some(principal) = Derivation::principal(&t, SMALL) else { return };
        let verified = proved(&t, Request::Typing);
        let typing = facts!(verified, Typing);
        assert!(typing.principal);
        assert_eq!(typing.size, principal.size() as u64);
        let typed = Vec::from_iter((0..t.size()).filter(|&at| typing.typed[at]));
        assert_eq!(numbered(&t, &typed), principal.typed_occurrences());
        // The judgement is the model's, whose evidence is written in another way.
        assert_eq!(
            verified.digest(),
            confirmed(&write::typing(&principal, Premises::Spelt)).digest()
        );

        let used = t.used(&t.run(Strategy::Name, SMALL).steps);
        assert_eq!(numbered(&t, &typing.typed_redexes), used);
        count_if("several needed", used.len() > 1);
        count_if("some not needed", used != t.redexes());
        count_if(
            "an argument typed twice",
            t.occurrences().iter().any(|p| principal.at(p).len() > 1),
        );
        count(if principal.context.entries().next().is_some() { "neutral" } else { "a value" });
    }
    let wanted = [
        ("several needed", 300),
        ("some not needed", 500),
        ("an argument typed twice", 25),
        ("neutral", 300),
        ("a value", 300),
    ];
    check(1200, property, &wanted);
}

#[test]
fn the_typed_redexes_are_those_that_no_reduction_avoids() {
    fn property(Case { t, .. }: Case) {
        if !t.reaches(Form::Whnf, SMALL) {
            return;
        }
        let Some(needed) = t.needed(Form::Whnf, Bound { steps: 60, size: 60 }) else { return };
        let verified = proved(&t, Request::Typing);
        assert_eq!(numbered(&t, &facts!(verified, Typing).typed_redexes), needed);
        count_if("needed, in an argument", needed.iter().any(|r| r.contains('1')));
        count_if("some not needed", needed != t.redexes());
    }
    check(600, property, &[("needed, in an argument", 30), ("some not needed", 150)]);
}

#[test]
fn the_kernel_accepts_every_derivation() {
    fn property(Case { t, seed }: Case) {
        let Some(derivation) = sample::derivation(&t, &mut Dice::seeded(seed)) else { return };
        let files =
            [Premises::Counted, Premises::Spelt].map(|style| write::typing(&derivation, style));
        let [counted, spelt] = files.each_ref().map(|file| confirmed(file));
        assert_eq!(counted.digest(), spelt.digest());
        let typing = facts!(counted, Typing);
        assert_eq!(typing.size, derivation.size() as u64);
        assert_eq!(numbered(&t, &typing.typed_redexes), derivation.typed_redexes());
        count(if typing.principal { "principal" } else { "not principal" });
        count_if("counted premises", files[0] != files[1]);
        let needed = t.used(&t.run(Strategy::Name, SMALL).steps);
        count_if("typed but not needed", derivation.typed_redexes() != needed);
    }
    let wanted = [
        ("principal", 60),
        ("not principal", 400),
        ("counted premises", 50),
        ("typed but not needed", 100),
    ];
    check(800, property, &wanted);
}

#[test]
fn digests_are_equal_exactly_for_alpha_equivalent_terms() {
    fn property(Case { t, seed }: Case) {
        // Renaming a binder alone keeps the term or changes it, as its variable occurs or not.
        let dice = &mut Dice::seeded(seed);
        let (p, Term::Abs(_, body)) = sample::subterm(&t, dice) else { return };
        let u = t.replace(&p, &Term::Abs(dice.pick(&sample::NAMES).into(), body));
        if !t.reaches(Form::Whnf, SMALL) || !u.reaches(Form::Whnf, SMALL) {
            return;
        }
        let digest = |t: &Term| proved(t, Request::Typing).digest().to_string();
        assert_eq!(digest(&t), digest(&t.canonical()));
        assert_eq!(digest(&t) == digest(&u), t.alpha_eq(&u));
        count_if("renamed", t != u && t.alpha_eq(&u));
        count_if("changed", !t.alpha_eq(&u));
    }
    check(1000, property, &[("renamed", 20), ("changed", 50)]);
}
