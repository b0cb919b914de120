//! The claim `need`.

use crate::{assert_term, facts};
use lamcert::{Budget, Claim, Request, checker::NeedRule};
use lamcert_tests::run::Sandbox;
use serde_json::json;

const EXAMPLE: &str = "(λx1.I (x1 I)) (λy.I y)";

#[test]
fn the_papers_run() {
    let found = facts(&[EXAMPLE, "--claim", "need"]);
    assert_eq!(
        (&found["db"], &found["lsv"], &found["answer"]),
        (&json!(4), &json!(4), &json!(true))
    );
    assert_term(&found["result"], r"I[x2\I][x4\I][x3\I][x1\λy.I y]");

    use NeedRule::{Db, Lsv};
    let proof =
        lamcert::prove(&lamcert::parse(EXAMPLE).unwrap(), &Request::Need, &Budget::default());
    let proof = proof.unwrap();
    let Claim::Need(need) = proof.verified().claim() else { panic!("{proof:?}") };
    assert_eq!(need.rules, [Db, Db, Lsv, Db, Db, Lsv, Lsv, Lsv]);
}

#[test]
fn a_demand_for_a_free_variable_is_stuck() {
    let found = facts(&[r"(x y)[x\I z]", "--claim", "need"]);
    assert_eq!(
        (&found["db"], &found["lsv"], &found["answer"]),
        (&json!(1), &json!(0), &json!(false))
    );
    assert_term(&found["result"], r"(x y)[x\w[w\z]]");
}

#[test]
fn distant_variables_are_found_within_little_work() {
    // Walking to `id` one binder at a time would take 50 million units of work.
    let chain: String = (0..10_000).map(|n| format!("; a{} = id a{n}", n + 1)).collect();
    let sandbox = Sandbox::default();
    sandbox.write("t.lam", format!("let id = λx.x; a0 = λy.λz.y{chain} in a10000 u v"));
    let prove = ["prove", "-f", "t.lam", "--claim", "need", "--max-work", "2000000", "--json"];
    let found = sandbox.lamcert(&prove).exits(0).json();
    // One dB for each `let` and each `id`, and two for the last arguments.
    assert_eq!((&found["db"], &found["answer"]), (&json!(20_004), &json!(false)));
}

#[test]
fn an_endless_run_is_refuted() {
    Sandbox::default()
        .lamcert(&["prove", r"(x x)[x\Δ]", "--claim", "need"])
        .exits(1)
        .says("no weak-head");
}

#[test]
fn other_claims_refuse_explicit_substitutions() {
    Sandbox::default().lamcert(&["prove", r"x[x\I]"]).exits(2).says("need");
    let budget = Budget::default();
    let proof = lamcert::prove(&lamcert::parse("I I").unwrap(), &Request::Need, &budget).unwrap();
    let Claim::Need(need) = proof.verified().claim() else { panic!("{proof:?}") };
    let refusal = lamcert::prove(&need.result, &Request::Typing, &budget);
    assert!(matches!(refusal, Err(lamcert::Failure::Invalid(_))), "{refusal:?}");
}
