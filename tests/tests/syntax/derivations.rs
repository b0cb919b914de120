//! Derivations in JSON, through `prove --derivation`.

use lamcert::{Derivation, Failure, Limits};
use lamcert_tests::run::{Output, Sandbox};
use serde_json::{Value, json};

fn node(rule: &str, context: Value, term: &str, conclusion: &str, premises: &[Value]) -> Value {
    json!({"rule": rule, "context": context, "term": term, "type": conclusion, "premises": premises})
}

fn ax(name: &str, conclusion: &str) -> Value {
    node("ax", json!({name: [conclusion]}), name, conclusion, &[])
}

fn val(term: &str) -> Value {
    node("val", json!({}), term, "a", &[])
}

/// ⊢ λy.y : [a] → a, from x : [a] ⊢ x : a.
fn identity() -> Value {
    node("abs", json!({}), "λy.y", "[a] -> a", &[ax("x", "a")])
}

/// The principal derivation of Δ I.
fn delta_i() -> Value {
    let uses = [ax("x", "[a] -> a"), ax("x", "a")];
    let body = node("app", json!({"x": ["a", "[a] → a"]}), "x x", "a", &uses);
    let delta = node("abs", json!({}), r"\z.z z", "[[a]->a, a] -> a", &[body]);
    node("app", json!({}), "(λx.x x) (λx.x)", "a", &[delta, val("λu.u"), identity()])
}

fn prove_text(term: &str, file: &str) -> Output {
    let sandbox = Sandbox::default();
    sandbox.write("d.json", file);
    sandbox.lamcert(&["prove", term, "--claim", "typing", "--derivation", "d.json", "--json"])
}

fn prove(derivation: &Value) -> Output {
    prove_text(derivation["term"].as_str().unwrap(), &format!("{derivation:#}"))
}

fn principal_digest(term: &str) -> Value {
    Sandbox::default().lamcert(&["prove", term, "--json"]).exits(0).json()["digest"].clone()
}

#[test]
fn order_and_bound_names_do_not_matter() {
    let facts = prove(&delta_i()).exits(0).json();
    assert_eq!((&facts["size"], &facts["steps"]), (&json!(8), &json!(2)));
    assert_eq!(facts["digest"], principal_digest("Δ I"));
}

#[test]
fn an_open_principal_typing_has_the_digest_of_prove() {
    let derivation =
        node("app", json!({"f": ["[] -> α"], "y": []}), "f y", "α", &[ax("f", "[]->α")]);
    assert_eq!(prove(&derivation).exits(0).json()["digest"], principal_digest("f y"));
}

#[test]
fn equal_and_unequal_premises_of_one_type() {
    // `g (λy.y) : β` has one derivation that types its argument, and one that does not.
    let with = |argument: &str, premises: &[Value]| {
        let function = format!("[{argument}] -> β");
        let premises = [&[ax("g", &function)], premises].concat();
        node("app", json!({"g": [function]}), "g (λy.y)", "β", &premises)
    };
    let (lazy, strict) = (with("", &[]), with("a", &[val("λy.y")]));
    let head = r#"[β, β, β, β] -> "a""#;
    let context = json!({"f": [head], "g": ["[] -> β", "[] -> β", "[a] -> β", "[] -> β"]});
    let premises = [ax("f", head), lazy.clone(), strict, lazy.clone(), lazy];
    let facts = prove(&node("app", context, "f (g (λy.y))", r#""a""#, &premises)).exits(0).json();
    assert_eq!(facts["size"], 2 + 3 * 2 + 3);
    assert_eq!((&facts["type"], &facts["principal"]), (&json!(r#""a""#), &json!(false)));
}

#[test]
fn a_wrong_judgement_is_refuted_at_its_node() {
    let body = "/premises/0/premises/0";
    let cases = [
        (body, "context", json!({"x": ["a"]}), "expected x : [a, [a] -> a]"),
        (body, "context", json!({"x": ["a", "a", "[a] -> a"]}), "no weakening"),
        (body, "type", json!("β"), "expected the type a, found β"),
        (body, "term", json!("x y"), "expected the argument `y`"),
        (body, "rule", json!("abs"), "expected an abstraction"),
        (body, "premises", json!([ax("x", "[a] -> a")]), "at the types [a], found []"),
        (body, "premises", json!([ax("x", "a")]), "expected an arrow"),
        (body, "premises", json!([]), "a premise for the function"),
        ("/premises/0", "type", json!("[a] -> a"), "expected the type [[a] -> a, a] -> a"),
        ("/premises/0", "term", json!("λz.z x"), "the body of"),
        ("/premises/0", "term", json!("λz.x x"), "expected x : [a, [a] -> a]"),
        ("/premises/1", "context", json!({"w": ["a"]}), "no weakening"),
        ("/premises/1", "type", json!("[] -> a"), "expected the type a"),
        ("/premises/1", "premises", json!([ax("u", "a")]), "expected no premise, found 1"),
        ("/premises/2/premises/0", "context", json!({}), "expected x : [a]"),
    ];
    for (pointer, key, value, reason) in cases {
        let mut derivation = delta_i();
        derivation.pointer_mut(pointer).unwrap()[key] = value;
        prove(&derivation).exits(1).says(&format!("at {pointer}: ")).says(reason);
    }
}

#[test]
fn a_hypothesis_serves_once_and_an_argument_is_one_term() {
    let function = "[a, a] -> a";
    let premises = [ax("f", function), ax("x", "a"), ax("x", "a")];
    let twice = node("app", json!({"f": [function], "x": ["a"]}), "f x", "a", &premises);
    prove(&twice).exits(1).says("d.json:1: at the root").says("serves only once");

    let premises = [ax("f", function), val("λx.x"), val("λx.x x")];
    let mixed = node("app", json!({"f": [function]}), "f (λx.x)", "a", &premises);
    prove(&mixed).exits(1).says("at the root").says("subject of premise 2");
}

#[test]
fn context_keys_are_bare_or_quoted() {
    for key in ["x y", r#""x y""#] {
        prove(&node("ax", json!({key: ["a"]}), r#""x y""#, "a", &[])).exits(0);
    }
}

#[test]
fn the_library_tells_wrong_from_malformed_from_large() {
    let mut limits = Limits::default();
    let read = |json: Value, limits: &Limits| Derivation::from_json(&json.to_string(), limits);
    assert!(matches!(read(val("x"), &limits), Err(Failure::False(..))));
    assert!(matches!(read(val("("), &limits), Err(Failure::Invalid(_))));
    limits.max_nodes = 5;
    assert!(matches!(read(identity(), &limits), Err(Failure::Undecided(_))));
}

#[test]
fn malformed_files_are_errors_with_a_place() {
    let cases = [
        ("", "d.json:1:1: expected a JSON value"),
        ("[]", "expected a node of a derivation"),
        (r#"{"rule": "val",}"#, "d.json:1:16: expected a key"),
        (r#"{"rule": "val", "term": "\x.x"}"#, "d.json:1:25: this string is not JSON"),
        (r#"{"rule": "val", "type": "a"}"#, "has no \"term\""),
        (r#"{"rule": "cut"}"#, "ax, val, abs or app"),
        (r#"{"rule": "ax", "term": "x", "type": "a"}"#, "has no \"context\""),
        (r#"{"rule": "val", "term": "\\x.x)", "type": "a"}"#, "d.json:1:31: this `)`"),
        (
            r#"{"rule": "val", "term": "\u03bbx.x", "type": "\u03b1 -> a"}"#,
            "1:54: expected a multiset",
        ),
        (r#"{"rule": "val", "term": "λx.x", "type": "[a]"}"#, "expected `->`"),
        (r#"{"rule": "val", "term": "λx.x", "type": "β", "typ\u0065": "a"}"#, "`type` is repeated"),
        (r#"{"rule": "ax", "context": {"x": [], "x": ["a"]}}"#, "`x` is repeated"),
        (r#"{"rule": "val", "term": "λx.x", "type": "a"} {}"#, "expected the end of the file"),
    ];
    for (file, words) in cases {
        prove_text("I", file).exits(2).says(words);
    }
}

#[test]
fn depth_needs_no_stack() {
    let depth = 1000;
    let (term, conclusion) = (|n| r"\\x.".repeat(n + 1) + "x", |n| "[]->".repeat(n) + "a");
    let mut file = String::new();
    for n in (0..=depth).rev() {
        let (rule, term, conclusion) = (if n == 0 { "val" } else { "abs" }, term(n), conclusion(n));
        file += &format!(r#"{{"rule":"{rule}","term":"{term}","type":"{conclusion}","premises":["#);
    }
    file += &"]}".repeat(depth + 1);
    let facts = prove_text(&term(depth).replace(r"\\", "λ"), &file).exits(0).json();
    assert_eq!(facts["size"], depth + 1);

    let (opening, closing) = ("[".repeat(100_000), "]".repeat(100_000));
    let deep = format!("{opening}a{}", "]->a".repeat(100_000));
    let file =
        ax("x", &deep).to_string().replacen('{', &format!("{{\"note\":{opening}{closing},"), 1);
    assert_eq!(prove_text("x", &file).exits(0).json()["size"], 1);
}
