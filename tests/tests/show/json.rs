//! The JSON format.

use crate::{CLAIMS, Proved};
use serde_json::{Value, json};

fn shown(proved: &Proved) -> Value {
    proved.run(&["--format", "json"]).exits(0).json()
}

fn size(derivation: &Value) -> u64 {
    1 + derivation["premises"].as_array().unwrap().iter().map(size).sum::<u64>()
}

/// The facts of the certificate that `prove` makes of a derivation, having checked each judgement.
fn read_back(proved: &Proved, derivation: &Value) -> Value {
    proved.0.write("d.json", derivation.to_string());
    proved.0.lamcert(&["prove", "--derivation", "d.json", "--json"]).exits(0).json()
}

#[test]
fn a_typing_is_its_derivation() {
    let leaf = |rule, context, term| json!({"rule": rule, "context": context, "term": term, "type": "a", "premises": []});
    let function = json!({
        "rule": "abs", "context": {}, "term": "λx.x", "type": "[a] -> a",
        "premises": [leaf("ax", json!({"x": ["a"]}), "x")],
    });
    let expected = json!({
        "rule": "app", "context": {}, "term": "(λx.x) (λy.y)", "type": "a",
        "premises": [function, leaf("val", json!({}), "λy.y")],
    });
    assert_eq!(shown(&Proved::new("typing", &[r"(\x.x) (\y.y)"])), expected);
}

#[test]
fn derivations_are_read_back() {
    let terms = [
        "K I Ω",
        "3 2 I I",
        "S K K x Ω",
        r"(\x.x x) (\y.I y)",
        r"(\x.\x.\x.x x) I I I",
        r"(\xx.\x.xx x) I I",
        r"(\y.\x.y x) x (\K.K)",
        r#"(\v.v v) "a b""#,
    ];
    let all = terms.iter().map(|term| Proved::new("typing", &[term]));
    for proved in all.chain([Proved::awkward()]) {
        let facts = proved.0.lamcert(&["check", "c.cbor", "--json"]).exits(0).json();
        let derivation = shown(&proved);
        assert_eq!(size(&derivation), facts["size"]);
        assert_eq!(read_back(&proved, &derivation)["digest"], facts["digest"]);
        proved.0.lamcert(&["audit", "d.json"]).exits(0);
    }
}

#[test]
fn other_claims_have_the_fields_of_check() {
    for (claim, arguments) in &CLAIMS[1..] {
        let proved = Proved::new(claim, arguments);
        let facts =
            proved.0.run("lamcert", &["check", "-", "--json"], &proved.0.read("c.cbor")).json();
        let shown = shown(&proved);
        for (key, value) in facts.as_object().unwrap().iter().filter(|(key, _)| *key != "file") {
            assert_eq!(&shown[key], value, "{key} of {claim}");
        }
    }
}

#[test]
fn a_trace_has_each_step_with_the_term_before_it() {
    let both = shown(&Proved::new("standard", &[r"(\x.x x) ((\y.y) z)", "--steps", "1,e"]));
    let step = |term, position| json!({"term": term, "position": position, "rule": "beta"});
    let first = "(λx.x x) ((λy.y) z)";
    assert_eq!(both["given_trace"], json!([step(first, "1"), step("(λx.x x) z", "")]));
    let standard = [step(first, ""), step("(λy.y) z ((λy.y) z)", "0"), step("z ((λy.y) z)", "1")];
    assert_eq!(both["standard_trace"], json!(standard));
}

#[test]
fn a_typed_reduction_has_both_derivations() {
    let proved = Proved::new("typed-reduction", &["2 2 I I", "--steps", "00"]);
    let shown = shown(&proved);
    let first = read_back(&proved, &shown["first_derivation"]);
    let last = read_back(&proved, &shown["last_derivation"]);
    assert_eq!((&first["term"], &first["size"]), (&shown["term"], &shown["sizes"][0]));
    assert_eq!((&last["term"], &last["size"]), (&shown["result"], &shown["sizes"][1]));
}

#[test]
fn nothing_is_written_in_part() {
    let typing = Proved::new("typing", &["10 2 I I"]);
    assert_eq!(typing.run(&["--format", "json"]).exits(3).says("--full").stdout, "");
    let facts = typing.0.lamcert(&["check", "c.cbor", "--json"]).json();
    let whole = typing.show(&["--format", "json", "--full"]);
    assert_eq!(whole.matches("\"rule\"").count(), facts["size"]);

    let reduction = shown(&Proved::new("reduction", &["14 2 I I"]));
    assert!(reduction["steps"].as_u64().unwrap() > 1 << 14);
    assert_eq!(reduction.get("trace"), Some(&Value::Null));
}
