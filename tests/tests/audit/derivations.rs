//! Derivations of system V.

use crate::{OMEGA, assert_mentions, audit};
use lamcert_tests::run::Output;
use serde_json::{Value, json};

/// ⊢ (λx.x x) (λy.y) : a
pub fn sample() -> Value {
    json!({"rule": "app", "context": {}, "term": "(λx.x x) (λy.y)", "type": "a", "premises": [
        {"rule": "abs", "context": {}, "term": "λx.x x", "type": "[[a] -> a, a] -> a", "premises": [
            {"rule": "app", "context": {"x": ["[a] -> a", "a"]}, "term": "x x", "type": "a", "premises": [
                {"rule": "ax", "context": {"x": ["[a] -> a"]}, "term": "x", "type": "[a] -> a"},
                {"rule": "ax", "context": {"x": ["a"]}, "term": "x", "type": "a"},
            ]},
        ]},
        {"rule": "abs", "context": {}, "term": "λy.y", "type": "[a] -> a", "premises": [
            {"rule": "ax", "context": {"y": ["a"]}, "term": "y", "type": "a"},
        ]},
        {"rule": "val", "context": {}, "term": "λy.y", "type": "a"},
    ]})
}

/// Audits the sample with these parts replaced.
fn changed(changes: &[(&str, Value)]) -> Output {
    let mut derivation = sample();
    for (pointer, value) in changes {
        *derivation.pointer_mut(pointer).unwrap() = value.clone();
    }
    audit("d.json", format!("{derivation:#}"), &[])
}

#[test]
fn the_order_of_multisets_and_the_names_of_binders_do_not_matter() {
    let plain = changed(&[]).exits(0).json();
    assert_eq!((&plain["size"], &plain["principal"]), (&json!(8), &json!(true)));
    let other = changed(&[
        ("/term", json!("(λu.u u) (λv.v)")),
        ("/premises/0/type", json!("[a, [a] → a] → a")),
        ("/premises/0/premises/0/context/x", json!(["a", "[a] -> a"])),
        ("/premises/1", sample()["premises"][2].clone()),
        ("/premises/2", sample()["premises"][1].clone()),
        ("/premises/1/term", json!("\\z.z")),
    ]);
    assert_eq!(other.exits(0).json()["digests"], plain["digests"]);
}

#[test]
fn a_wrong_judgement_is_refuted_at_its_node() {
    let body = "/premises/0/premises/0";
    let cases = [
        // A hypothesis that is used twice, weakening, a wrong context, and a wrong type.
        (body, "/context/x", json!(["[a] -> a"]), "⊢ x x : a"),
        ("/premises/1/premises/0", "/context/y", json!(["a", "a"]), "y : [a] ⊢ y : a"),
        ("/premises/2", "/context", json!({"z": ["a"]}), "⊢ λy.y : a"),
        ("/premises/1", "/context", json!({"y": ["a"]}), "⊢ λy.y : [a] -> a"),
        ("/premises/1", "/type", json!("[a, a] -> a"), "⊢ λy.y : [a] -> a"),
    ];
    for (node, part, value, right) in cases {
        let item = changed(&[(&format!("{node}{part}"), value)]).exits(1).json();
        assert_eq!(item["node"], node);
        assert!(item["line"].as_u64() > Some(1));
        assert_mentions(&item["right"], right);
    }
}

#[test]
fn two_subjects_in_one_application_are_refuted_there() {
    let item = changed(&[("/premises/2/term", json!("λy.y y"))]).exits(1).json();
    assert_eq!((&item["node"], &item["right"]), (&json!(""), &json!("⊢ (λx.x x) (λy.y) : a")));
}

#[test]
fn a_term_without_any_derivation_gets_the_proof_of_that() {
    let derivation = json!({"rule": "val", "context": {}, "term": OMEGA, "type": "a"});
    assert_eq!(audit("d.json", derivation.to_string(), &[]).exits(1).json()["diverges"], "whnf");
}

#[test]
fn other_json_is_an_error() {
    audit("d.json", r#"{"term": "x", "result": "x"}"#, &[]).exits(2).says("--input jsonl");
    audit("d.json", r#"{"term": "x", "result": "x"}"#, &["--input", "jsonl"]).exits(0);
    audit("d.json", "", &[]).exits(2);
    audit("d.json", &sample().to_string()[..20], &[]).exits(2);
}
