//! The claims `reduction`, `typed-reduction`, `standard` and `eta`.

use crate::{assert_term, facts};
use lamcert_tests::run::Sandbox;
use serde_json::json;

#[test]
fn the_papers_three_kinds_of_neededness() {
    let term = "(λy.λx.I x (I I)) (I I)";
    for (strategy, needed, form, result) in [
        ("name", json!([""]), "whnf", "λx.I x (I I)"),
        ("head", json!(["", "0000"]), "hnf", "λx.x (I I)"),
        ("leftmost", json!(["", "0000", "0001"]), "nf", "λx.x I"),
    ] {
        let found = facts(&[term, "--claim", "reduction", "--strategy", strategy]);
        assert_eq!((&found["needed"], &found["form"]), (&needed, &json!(form)));
        assert_term(&found["result"], result);
    }
    let eager = facts(&[term, "--claim", "reduction", "--strategy", "applicative"]);
    assert_eq!(eager["used"], json!(["", "0000", "0001", "1"]));
    assert_eq!(eager.get("needed"), None);
}

#[test]
fn given_steps_claim_no_neededness() {
    let found = facts(&["Δ (I I)", "--claim", "reduction", "--steps", "ε,1"]);
    assert_eq!((&found["strategy"], &found["form"]), (&json!(null), &json!(null)));
    assert_eq!((&found["used"], found.get("needed")), (&json!(["", "1"]), None));
    assert_term(&found["result"], "I I I");
}

#[test]
fn a_step_that_is_no_redex_is_named() {
    for claim in ["reduction", "standard", "typed-reduction"] {
        let prove = |steps| {
            Sandbox::default().lamcert(&["prove", "Δ (I I)", "--claim", claim, "--steps", steps])
        };
        prove("1,0").exits(1).says("step 2: 0 is not a redex");
        prove("01").exits(1).says("step 1: 01 is not an occurrence");
        prove("1,2").exits(2).says("\"2\"");
        prove("1,,e").exits(2).says("empty position");
    }
}

#[test]
fn a_redex_that_is_typed_in_one_premise_only() {
    // The argument is typed by (→i) and by (val): 1 + 4 + (1 + 4) + 1 nodes.
    let found = facts(&["(λx.x x) (λy.I y)", "--claim", "typed-reduction", "--steps", "10"]);
    assert_eq!((&found["mtp"], &found["rules"]), (&json!(["10"]), &json!(["beta"])));
    assert_eq!((&found["sizes"], &found["normal"]), (&json!([11, 8]), &json!(false)));
    assert_term(&found["result"], "(λx.x x) (λy.y)");
}

#[test]
fn untyped_steps_keep_the_size() {
    let found = facts(&["K (λx.I x) Ω", "--claim", "typed-reduction", "--steps", "1,010,0,e"]);
    assert_eq!(found["rules"], json!(["nu", "xi", "beta", "beta"]));
    assert_eq!(found["mtp"], json!(["", "01", "0", ""]));
    assert_eq!((&found["sizes"], &found["normal"]), (&json!([6, 6, 6, 3, 1]), &json!(true)));
}

#[test]
fn standardisation_needs_no_normal_form() {
    for (term, given, standard, result) in [
        ("(λx.x x) (I I)", "1,e", json!(["", "0", "1"]), "I I"),
        ("K I Ω", "1,1,0,e", json!(["0", ""]), "I"),
        ("(λx.y x x Ω) (I Ω)", "001,1,e", json!(["", "001", "01", "1"]), "y Ω Ω Ω"),
        ("I I z Ω", "1,00,0", json!(["00", "0", "1"]), "z Ω"),
    ] {
        let found = facts(&[term, "--claim", "standard", "--steps", given]);
        assert_eq!(found["standard"], standard, "{term}");
        assert_term(&found["result"], result);
    }
}

#[test]
fn steps_are_counted_even_when_too_long_to_list() {
    let term = format!("I{}", " I".repeat(2000));
    let output = Sandbox::default().lamcert(&["prove", &term, "--claim", "standard"]).exits(0);
    output.says("left out").says("(2000 in all)");
}

#[test]
fn eta_finds_its_position_and_respects_free_variables() {
    assert_eq!(facts(&["λy.z (λx.y x)", "--claim", "eta", "--other", "λy.z y"])["position"], "01");
    for (term, other) in [("λx.x x", "x"), ("λy.λx.x x", "λy.y"), ("λx.y x", "z"), ("y", "λx.y x")]
    {
        let arguments = ["prove", term, "--claim", "eta", "--other", other];
        Sandbox::default().lamcert(&arguments).exits(1).says("no single η step");
    }
}
