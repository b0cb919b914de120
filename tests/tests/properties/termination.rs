//! The claims `need`, `diverges` and `distinct`, and the chain of equivalences on termination.

use crate::{
    Case, EXPLICIT, LOOPING, about, check, confirmed, facts, normalising_neighbour, proved,
};
use lamcert::syntax::{Options, Source};
use lamcert::{Claim, Failure, Request, encode, verify};
use lamcert_checker::internal::format::{Certificate, Statement};
use lamcert_tests::model::{self, Bound, Form, NeedRule, Term};
use lamcert_tests::oracle::write::{self, product_term};
use lamcert_tests::oracle::{self, FORMS, assert_same};
use lamcert_tests::sample::{self, Dice, SMALL};
use lamcert_tests::tally::{count, count_if};

#[test]
fn call_by_need_takes_the_models_steps() {
    fn property(Case { t, seed }: Case<EXPLICIT>) {
        // Closing the term makes the run longer.
        let dice = &mut Dice::seeded(seed);
        let close = |t, x| Term::closure(t, x, Term::abs(x, sample::small_term(dice)));
        let t = sample::NAMES.into_iter().take(seed as usize % 4).fold(t, close);
        let Some(run) = t.need_run(SMALL) else { return };
        let verified = proved(&t, Request::Need);
        assert_same(&facts!(verified, Need).result, &run.result);
        count(if run.result.is_answer() { "an answer" } else { "stuck" });
        count_if("ten steps", run.rules.len() >= 10);
        count_if("a chain of lsv", run.rules.windows(2).any(|pair| pair == [NeedRule::Lsv; 2]));
        count_if("stuck after lsv", !run.result.is_answer() && run.rules.contains(&NeedRule::Lsv));
    }
    let wanted = [
        ("an answer", 300),
        ("stuck", 200),
        ("ten steps", 30),
        ("a chain of lsv", 100),
        ("stuck after lsv", 50),
    ];
    check(1200, property, &wanted);
}

#[test]
fn call_by_need_finds_far_substitutions() {
    fn property(Case { seed, .. }: Case) {
        // In v0[v0\u0][v1\u1]…, each u mentions variables that are bound further out.
        let dice = &mut Dice::seeded(seed);
        let depth = 8 + dice.below(30);
        let t = (0..depth).fold(Term::var("v0"), |t, level| {
            let mut outer = || Term::var(&format!("v{}", level + 1 + dice.below(depth - level)));
            let (first, second) = (outer(), outer());
            let u = match dice.below(4) {
                0 => Term::app(first, second),
                1 => Term::abs("x", Term::app(first, Term::var("x"))),
                2 => Term::abs("x", first),
                _ => first,
            };
            Term::closure(t, &format!("v{level}"), u)
        });
        let t = Term::closure(t, &format!("v{depth}"), model::term("I"));
        let Some(run) = t.need_run(SMALL) else { return };
        assert_same(&facts!(proved(&t, Request::Need), Need).result, &run.result);
        count_if("five steps among twenty substitutions", depth >= 20 && run.rules.len() >= 5);
    }
    check(60, property, &[("five steps among twenty substitutions", 3)]);
}

#[test]
fn typable_iff_call_by_name_ends_iff_call_by_need_ends() {
    fn property(Case { t, .. }: Case<LOOPING>) {
        let ends = t.reaches(Form::Whnf, SMALL);
        let requests = [
            Request::Typing,
            Request::Reduction(lamcert::Plan::Finish(lamcert::Strategy::Name)),
            Request::Need,
        ];
        let outcomes =
            requests.map(|request| oracle::prove(&t, &request).map(|proof| about(&t, &proof)));
        match outcomes {
            [Ok(_), Ok(by_name), Ok(by_need)] => {
                let by_name = oracle::model_term(&facts!(by_name, Reduction).result);
                assert_eq!(facts!(by_need, Need).answer, matches!(by_name, Term::Abs(..)));
                count("all end");
            }
            [Err(_), Err(_), Err(_)] if !ends => {
                assert!(t.need_run(Bound { steps: 10, ..SMALL }).is_none());
                count("none ends");
            }
            outcomes => panic!("{outcomes:?}"),
        }
    }
    check(200, property, &[("all end", 50), ("none ends", 20)]);
}

#[test]
fn a_term_is_settled_as_the_model_finds_it() {
    fn property(Case { t, seed }: Case<LOOPING>) {
        let (form, goal) = Dice::seeded(seed).pick(&FORMS);
        let ends = t.reaches(form, SMALL);
        match oracle::prove(&t, &Request::Settle(goal)).map(|proof| about(&t, &proof)) {
            Ok(verified) => match verified.claim() {
                Claim::Diverges(diverges) => {
                    assert!(diverges.goal == goal && !ends);
                    count(&format!("no {form:?}"));
                }
                _ => {
                    assert!(t.reaches(form, oracle::BOUND));
                    let refusal = oracle::prove(&t, &Request::Diverges(goal));
                    assert!(matches!(refusal, Err(Failure::False(..))), "{refusal:?}");
                    count("normalising");
                }
            },
            Err(Failure::Undecided(reason)) if !ends && !reason.contains("bug") => {
                count("undecided")
            }
            Err(failure) => panic!("{failure}"),
        }
    }
    check(300, property, &[("normalising", 60), ("no Whnf", 10), ("no Hnf", 15), ("no Nf", 20)]);
}

#[test]
fn no_divergence_evidence_fits_a_normalising_term() {
    fn property(Case { t, seed }: Case<LOOPING>) {
        let dice = &mut Dice::seeded(seed);
        let goal = FORMS.into_iter().find(|&(form, _)| !t.reaches(form, SMALL));
        let proof = goal.and_then(|(_, goal)| oracle::prove(&t, &Request::Diverges(goal)).ok());
        let Some(proof) = proof else { return };
        let mut certificate = Certificate::decode(proof.bytes()).unwrap();

        // The term itself for a weaker goal, its neighbours, and contexts that may erase it.
        let mut hosts = vec![t.clone(), sample::looping_term(dice)];
        for _ in 0..8 {
            hosts.push(t.replace(&sample::subterm(&t, dice).0, &sample::small_term(dice)));
            hosts.push(sample::surround(t.clone(), dice));
        }
        for (host, (form, goal)) in hosts.iter().flat_map(|host| FORMS.map(|pair| (host, pair))) {
            certificate.2 = Statement::Diverges { goal, term: write::term(host) };
            let verdict = verify(&encode::file(&certificate), &oracle::limits());
            if host.reaches(form, Bound { steps: 12, size: 80 }) {
                count(verdict.expect_err(&format!("{host} has a {goal}")).check());
            } else {
                count_if("fits another diverging term", verdict.is_ok() && !host.alpha_eq(&t));
            }
        }
    }
    let wanted =
        [("diverges.instance", 500), ("diverges.goal", 100), ("fits another diverging term", 20)];
    check(200, property, &wanted);
}

#[test]
fn a_given_context_captures_and_separates_as_in_the_model() {
    fn property(Case { t, seed }: Case) {
        let dice = &mut Dice::seeded(seed);
        let u = sample::small_term(dice);
        let bind = |context, x| {
            let value = model::term(dice.pick(&["Ω", "λx.Ω", "I", "K", "x", "y"]));
            Term::app(Term::abs(x, context), value)
        };
        let context =
            ["x", "y", "x"].into_iter().take(seed as usize % 4).fold(model::term("□"), bind);
        let [left, right] = [&t, &u].map(|t| context.plug(t).reaches(Form::Whnf, SMALL));
        let options = Options { hole: true, ..Options::default() };
        let parsed = Source::new("", &context.to_string()).term(&options).unwrap().term;
        match oracle::prove(&t, &Request::DistinctIn(product_term(&u), parsed)) {
            Ok(proof) => {
                let verified = about(&t, &proof);
                let distinct = facts!(verified, Distinct);
                let (stops, loops) = if distinct.term_terminates { (&t, &u) } else { (&u, &t) };
                assert_same(&distinct.terminating.0, &context.plug(stops));
                assert_same(&distinct.diverging.0, &context.plug(loops));
                count(if distinct.term_terminates { "the first ends" } else { "the second ends" });
            }
            Err(Failure::False(..)) if left == right => count("no difference"),
            Err(Failure::Undecided(reason)) if !(left && right || reason.contains("bug")) => {
                count("undecided")
            }
            Err(failure) => panic!("with {u} in {context}: {failure}"),
        }
    }
    check(
        300,
        property,
        &[("the first ends", 10), ("the second ends", 10), ("no difference", 100)],
    );
}

fn eta_normal(t: Term) -> Term {
    t.occurrences().iter().find_map(|p| t.eta(p)).map_or(t, eta_normal)
}

#[test]
fn terms_with_different_beta_eta_normal_forms_are_distinct() {
    fn property(Case { t, seed }: Case) {
        let Some((u, [left, right])) = normalising_neighbour(&t, seed) else { return };
        let request = Request::Distinct(product_term(&u));
        if left.alpha_eq(&right) {
            let Err(Failure::False(_, contrary)) = oracle::prove(&t, &request) else {
                panic!("{u}")
            };
            contrary.iter().for_each(|proof| drop(confirmed(proof.bytes())));
            count("convertible");
        } else if !eta_normal(left).alpha_eq(&eta_normal(right)) {
            assert_same(&facts!(proved(&t, request), Distinct).other, &u);
            count("separated");
        }
    }
    check(200, property, &[("convertible", 20), ("separated", 80)]);
}
