//! Reductions written one term a line.

use crate::{OMEGA, assert_mentions, assert_term, audit};
use lamcert_tests::run::Output;
use serde_json::{Value, json};

fn trace(lines: &[&str], flags: &[&str]) -> Output {
    audit("t.trace", lines.join("\n"), flags)
}

const INNERMOST: [&str; 5] = [
    "(λx.λy.(λi.i) y) ((λi.i) a)",
    "(λx.λy.(λi.i) y) a",
    "(λx.λz.(λi.i) z) a",
    "(λx.λz.z) a",
    "λz.z",
];

#[test]
fn the_report_has_positions_neededness_and_standardness() {
    let item = trace(&INNERMOST, &[]).exits(0).json();
    let expected = json!({
        "steps": 3, "lines": [2, 4, 5], "positions": ["1", "000", ""], "standard": false,
        "needed": [false, true, true], "head_needed": [false, true, true],
        "weak_head_needed": [false, false, true], "form": "nf",
    });
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(&item[key], value, "{key}");
    }
}

#[test]
fn a_strategy_must_be_followed() {
    let item = trace(&INNERMOST, &["--strategy", "leftmost"]).exits(1).json();
    assert_eq!((&item["line"], &item["also"][0]["line"]), (&json!(2), &json!(4)));
    assert_term(&item["right"], "λy.(λi.i) y");
    assert_mentions(&item["cause"], "another strategy");

    let under_lambda = ["(λx.λy.x y) (λi.i)", "λy.(λi.i) y", "λy.y"];
    let followed = trace(&under_lambda, &["--strategy", "head"]).exits(0).json();
    assert_eq!((&followed["strategy"], &followed["standard"]), (&json!("head"), &json!(true)));
    trace(&under_lambda, &["--strategy", "name"]).exits(1).says("already ended");
    trace(&under_lambda, &["--strategy", "need"]).exits(2);
}

#[test]
fn a_step_with_two_readings_gets_the_one_that_fits() {
    let lines = ["(λi.i) ((λi.i) ((λx.a) b))", "(λi.i) ((λi.i) a)", "(λi.i) a"];
    assert_eq!(
        trace(&lines, &["--strategy", "applicative"]).json()["positions"],
        json!(["11", "1"])
    );
    // Only the inner of the two readings of the second step is to the right of the first step.
    let lines = ["(λx.(λi.x) b) ((λi.i) a)", "(λx.x) ((λi.i) a)", "(λi.i) a"];
    let item = trace(&lines, &[]).exits(0).json();
    assert_eq!((&item["positions"], &item["standard"]), (&json!(["00", "1"]), &json!(true)));
}

#[test]
fn a_repeated_line_is_a_step_only_if_it_can_be_one() {
    let looping = trace(&[OMEGA, OMEGA, "(λv.v v) (λv.v v)"], &[]).exits(0).json();
    assert_eq!((&looping["steps"], &looping["needed"]), (&json!(1), &json!([true])));
    assert_eq!(trace(&["(λx.x) y", "(λx.x) y"], &[]).exits(0).json()["steps"], 0);
}

#[test]
fn the_first_wrong_step_is_refuted_with_its_cause() {
    let cases = [
        ("(λx.λy.x y) y", "λy.y y", "variable capture", Some("λz.y z")),
        ("f ((λx.x) ((λx.g x) a))", "f (g a)", "several steps", Some("f ((λx.g x) a)")),
        ("λx.f x", "f", "silent η", None),
        ("a", "(λx.x) a", "the other way", None),
    ];
    for (from, to, cause, right) in cases {
        let item = trace(&["-- a comment", &format!("(λu.{from}) v"), from, to], &[]);
        let item = item.exits(1).json();
        assert_eq!((&item["line"], &item["step"]), (&json!(4), &json!(2)));
        assert_mentions(&item["cause"], cause);
        match right {
            Some(right) => assert_term(&item["right"], right),
            None => assert_eq!(item["right"], Value::Null),
        }
    }
}

#[test]
fn step_numbers_and_arrows_are_skipped() {
    let labels = [
        ["", "-> ", "->"],
        ["", "--> ", "-->"],
        ["", "--β--> ", "---> "],
        ["  ", "→β ", "→_β "],
        ["", "=> ", "= "],
        ["", "=b> ", "~> "],
        ["0. ", "1. ", "2."],
        ["0: ", "1: → ", "2: ⟶ "],
        ["1) ", "[2] ", "Step 3: "],
        ["0 ", "1\t", "2 "],
        ["", "(1) ", "(2) "],
        ["", "5 -> ", "(7) -> "],
    ];
    for [first, second, third] in labels {
        let start = [format!("{first}(λx.λy.x) a b"), format!("{second}(λy.a) b")].join("\n");
        assert_eq!(trace(&[&start, &format!("{third}a")], &[]).exits(0).json()["steps"], 2);
        trace(&[&start, &format!("{third}b")], &[]).exits(1);
    }
}

#[test]
fn a_number_that_starts_a_term_is_no_label() {
    trace(&["2 ((λx.x) a)", "2 a"], &[]).exits(0);
    trace(&["1 ((λx.x) a)", "3 a"], &[]).exits(1);
    trace(&["0: (λ1) (λλ2)", "1: λλ2"], &["--syntax", "debruijn"]).exits(0);
}

#[test]
fn a_bad_line_does_not_hide_a_wrong_step() {
    let item = trace(&["(λx.x) a", "(a", "(λx.x) b", "c"], &[]).exits(1).json();
    assert_eq!((&item["line"], &item["also"][0]["line"]), (&json!(4), &json!(2)));
    trace(&["(λx.x) a", "a", "-> "], &[]).exits(2);
}

#[test]
fn fewer_than_two_terms_are_nothing_to_audit() {
    trace(&["λx.x"], &[]).exits(2).says("nothing to audit");
    trace(&[""], &[]).exits(2).says("nothing to audit");
}
