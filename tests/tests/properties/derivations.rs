//! Any derivation, given to `prove --derivation` as a user gives it, and the facts printed.

use crate::{Case, check, confirmed};
use lamcert_tests::model::{self, Context, Derivation, Strategy, TreeRule};
use lamcert_tests::oracle::assert_alpha_eq;
use lamcert_tests::oracle::write::{self, Premises};
use lamcert_tests::run::Sandbox;
use lamcert_tests::sample::{self, Dice, SMALL};
use lamcert_tests::tally::{count, count_if};
use serde_json::{Value, json};

/// The facts that `prove` prints, once the model has confirmed its certificate and the judgement.
fn prove(derivation: &Derivation, more: &[&str]) -> Value {
    let sandbox = Sandbox::default();
    sandbox.write("phi.json", write::json(derivation).to_string());
    let command = ["prove", "--derivation", "phi.json", "--json", "-o", "phi.cbor"];
    let facts = sandbox.lamcert(&[&command, more].concat()).exits(0).json();
    assert_eq!(facts["digest"], confirmed(&sandbox.read("phi.cbor")).digest());

    let type_of = |text: &Value| model::type_of(text.as_str().unwrap());
    let hypotheses = facts["context"].as_object().unwrap().iter().map(|(x, types)| {
        Context::single(x, types.as_array().unwrap().iter().map(type_of).collect())
    });
    assert_eq!(hypotheses.fold(Context::default(), |sum, one| sum.plus(&one)), derivation.context);
    assert_eq!(type_of(&facts["type"]), derivation.type_);
    assert_alpha_eq(&term(&facts["term"]), &derivation.subject);
    facts
}

fn term(text: &Value) -> model::Term {
    model::term_without_prelude(text.as_str().unwrap())
}

#[test]
fn an_imported_derivation_has_the_models_facts() {
    fn property(Case { t, seed }: Case) {
        let Some(derivation) = sample::derivation(&t, &mut Dice::seeded(seed)) else { return };
        let facts = prove(&derivation, &[]);
        assert_eq!(
            facts["digest"],
            confirmed(&write::typing(&derivation, Premises::Spelt)).digest()
        );
        assert_eq!(facts["size"], derivation.size());
        assert_eq!(facts["typed_redexes"], json!(derivation.typed_redexes()));
        let principal = derivation.is_principal();
        let steps = t.run(Strategy::Name, SMALL).steps;
        assert_eq!(facts["principal"], principal);
        assert_eq!(facts["needed"], json!(principal.then(|| t.used(&steps))));
        assert_eq!(facts["steps"], json!(principal.then_some(steps.len())));
        count(if principal { "principal" } else { "not principal" });
    }
    check(80, property, &[("principal", 5), ("not principal", 30)]);
}

#[test]
fn an_imported_derivation_reduces_as_in_the_model() {
    fn property(Case { t, seed }: Case) {
        let dice = &mut Dice::seeded(seed);
        let Some(first) = sample::derivation(&t, dice) else { return };
        // The first step leaves the generator no choice that shows in the facts.
        let Some(r) = dice.any(t.redexes()) else { return };
        let last = first.reduce(&r, &first.choices(&r, 1)[0]).unwrap();
        let step = if r.is_empty() { "e" } else { &r };
        let facts = prove(&first, &["--claim", "typed-reduction", "--steps", step]);
        let rule = match first.rule_for(&r) {
            TreeRule::Beta => "beta",
            TreeRule::Nu => "nu",
            TreeRule::Xi => "xi",
        };
        assert_alpha_eq(&term(&facts["result"]), &last.subject);
        assert_eq!(facts["positions"], json!([r]));
        assert_eq!(facts["mtp"], json!([first.mtp(&r)]));
        assert_eq!(facts["rules"], json!([rule]));
        assert_eq!(facts["sizes"], json!([first.size(), last.size()]));
        count(rule);

        let facts = prove(&first, &["--claim", "typed-reduction"]);
        assert_eq!(facts["normal"], true);
        let by_name = t.run(Strategy::Name, SMALL).steps.len();
        count_if("beyond call-by-name", facts["steps"] != by_name);
    }
    check(80, property, &[("beta", 20), ("nu", 3), ("xi", 2), ("beyond call-by-name", 10)]);
}
