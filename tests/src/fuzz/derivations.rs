//! The reader of derivations in JSON: it takes one only if every judgement written is right.

use super::refused;
use crate::model::{self, Context, Derivation, Term};
use crate::oracle::{self, Verdict, write};
use crate::sample::{self, Dice};
use crate::tally;
use lamcert::{Failure, Request};
use serde_json::Value;

pub fn derivation(dice: &mut Dice) {
    let (changes, splices) = (dice.below(3), dice.below(3).saturating_sub(1));
    let t = sample::term(dice);
    let Some(derivation) = sample::derivation(&t, dice) else { return };
    let original = write::json(&derivation);
    let mut json = original.clone();
    for _ in 0..changes {
        // One node takes a field from another.
        let field = dice.pick(&["rule", "context", "term", "type", "premises"]);
        let value = any_node(&mut json, dice)[field].clone();
        any_node(&mut json, dice)[field] = value;
    }
    let mut text = json.to_string().into_bytes();
    for _ in 0..splices {
        let (at, from) = (dice.below(text.len()), dice.below(text.len()));
        let mut bytes = Vec::from_iter(text[from..].iter().take(dice.below(12)).copied());
        bytes.extend((0..dice.below(4)).map(|_| dice.below(256) as u8));
        text.splice(at..text.len().min(at + dice.below(4)), bytes);
    }

    match lamcert::Derivation::from_json(&String::from_utf8_lossy(&text), &oracle::limits()) {
        Ok(read) => {
            let request = Request::TypingBy(read.clone());
            let proof = lamcert::prove(read.term(), &request, &Default::default());
            let verdict = oracle::judge(proof.expect("the kernel agrees with the reader").bytes());
            if let (0, Verdict::Confirmed(verified)) = (splices, verdict) {
                let wanted = in_model(&json).unwrap_or_else(|| panic!("{json} is no derivation"));
                let file = write::typing(&wanted, write::Premises::Spelt);
                let expected = lamcert::verify(&file, &oracle::limits()).expect("it is valid");
                assert_eq!(verified.digest(), expected.digest(), "the judgement of {json}");
            }
            tally::count("parsed a derivation");
        }
        Err(failure) => {
            let is_limit = matches!(failure, Failure::Undecided(_));
            assert!(splices > 0 || json != original || is_limit, "{json}: {failure}");
            refused(&failure.to_string());
            tally::count("refused a derivation");
        }
    }
}

fn any_node<'a>(node: &'a mut Value, dice: &mut Dice) -> &'a mut Value {
    match node["premises"].as_array().map_or(0, Vec::len) {
        count if count == 0 || dice.one_in(4) => node,
        count => any_node(&mut node["premises"][dice.below(count)], dice),
    }
}

/// The derivation, if each node follows from its premises. All its text is the model's.
fn in_model(node: &Value) -> Option<Derivation> {
    let type_of = |text: &Value| text.as_str().map(model::type_of);
    let (subject, type_) =
        (model::term_without_prelude(node["term"].as_str()?), type_of(&node["type"])?);
    let mut context = Context::default();
    for (x, types) in node["context"].as_object()? {
        let types = types.as_array()?.iter().map(type_of).collect::<Option<_>>()?;
        context = context.plus(&Context::single(x, types));
    }
    let premises: Vec<_> =
        node["premises"].as_array()?.iter().map(in_model).collect::<Option<_>>()?;
    let candidates = match (node["rule"].as_str()?, &subject, &premises[..]) {
        ("ax", Term::Var(x), []) => vec![Derivation::ax(x, type_.clone())],
        ("val", Term::Abs(x, t), []) => vec![Derivation::val(x, (**t).clone())],
        // The premise may call the bound variable by another name.
        ("abs", Term::Abs(..), [body]) => {
            let names = body.subject.free_variables().into_iter().chain(["unused".into()]);
            names.map(|x| Derivation::abs(&x, body.clone())).collect()
        }
        ("app", Term::App(_, u), [function, arguments @ ..]) => {
            vec![Derivation::app(function.clone(), u, arguments.to_vec())?]
        }
        _ => return None,
    };
    candidates.into_iter().find(|found| {
        found.subject.alpha_eq(&subject) && found.context == context && found.type_ == type_
    })
}
