//! Long runs and deep terms, within the default limits.

use crate::{assert_term, facts, lennart, workload};
use lamcert_tests::run::Sandbox;
use serde_json::json;

/// Requires these steps and this size, and returns the length of the certificate.
#[track_caller]
fn certify(file: &str, steps: u64, size: u64) -> u64 {
    let sandbox = Sandbox::default();
    sandbox.lamcert(&["prove", "-f", file, "-o", "c.cbor"]).exits(0);
    let found =
        sandbox.lamcert(&["check", "c.cbor", "--term-file", file, "--json"]).exits(0).json();
    assert_eq!((&found["steps"], &found["size"]), (&json!(steps), &json!(size)));
    let bytes = sandbox.path("c.cbor").metadata().unwrap().len();
    assert!(bytes <= 4 * size, "{bytes} bytes for {size} nodes");
    bytes
}

#[test]
fn the_workloads_have_their_steps_and_sizes() {
    certify(&workload("fact7"), 1_912_277, 6_385_911);
    certify(&workload("fact8"), 18_904_736, 63_378_279);
    certify(&workload("parity20"), 5_242_889, 20_971_535);
    certify(&workload("pow20"), 3_145_728, 12_582_909);
    assert!(certify(&workload("pow24"), 50_331_648, 201_326_589) <= 2000);
}

#[test]
fn fact7_reaches_its_normal_form() {
    let found = facts(&["-f", &workload("fact7"), "--claim", "reduction"]);
    assert_eq!((&found["steps"], &found["form"]), (&json!(1_912_277), &json!("nf")));
    // 7! is even.
    assert_term(&found["result"], "K");
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs LAMCERT_CORPUS")]
fn lennart_under_every_way_to_run_it() {
    let file = lennart();
    certify(&file, 119_697, 963_454);
    for claim in ["reduction", "typed-reduction"] {
        let found = facts(&["-f", &file, "--claim", claim]);
        assert_eq!(found["steps"], 119_697);
        assert_term(&found["result"], "λf.λt.t");
    }
    let lazy = facts(&["-f", &file, "--claim", "need"]);
    assert_eq!(lazy["answer"], true);
    assert!(lazy["db"].as_u64().unwrap() < 119_697);
}

#[test]
fn a_typed_reduction_of_over_ten_thousand_steps() {
    // `n I I` takes n + 2 steps.
    let found = facts(&["12000 I I", "--claim", "typed-reduction"]);
    assert_eq!((&found["steps"], &found["normal"]), (&json!(12_002), &json!(true)));
    assert_eq!(found["sizes"][12_002], 1);
}

const DEEP: usize = 1_000_000;

/// Takes a term through parse, prove, check and print, and parses what was printed.
#[track_caller]
fn round_trip(term: String, steps: usize) {
    let sandbox = Sandbox::default();
    sandbox.write("t.lam", term);
    sandbox.lamcert(&["prove", "-f", "t.lam", "-o", "c.cbor"]).exits(0);
    let output = sandbox.lamcert_check(&["c.cbor"]).exits(0);
    output.says(&format!(" {steps} (call-by-name)")).says("left out");
    let verified = lamcert::verify(&sandbox.read("c.cbor"), &lamcert::Limits::default()).unwrap();
    sandbox.write("printed.lam", verified.term().print(usize::MAX).unwrap());
    sandbox.lamcert(&["check", "c.cbor", "--term-file", "printed.lam", "--no-prelude"]).exits(0);
}

#[test]
fn a_million_applications_to_the_left() {
    round_trip(format!("(\\x.x){}", " y".repeat(DEEP)), 1);
}

#[test]
fn a_million_applications_to_the_right() {
    round_trip(format!("{}y{}", "(\\x.x) (".repeat(DEEP), ")".repeat(DEEP)), DEEP);
}

#[test]
fn a_million_abstractions() {
    round_trip(format!("{}x", "\\x.".repeat(DEEP)), 0);
}

#[test]
fn deep_terms_under_the_other_claims() {
    let depth = 100_000;
    let sandbox = Sandbox::default();
    sandbox.write("t.lam", format!("(\\y.{}y{}) I", "I (".repeat(depth), ")".repeat(depth)));
    for (claim, field) in [("reduction", "steps"), ("typed-reduction", "steps"), ("need", "db")] {
        let output = sandbox.lamcert(&["prove", "-f", "t.lam", "--claim", claim, "--json"]);
        assert_eq!(output.exits(0).json()[field], depth + 1, "{claim}");
    }
    let eager =
        ["prove", "-f", "t.lam", "--claim", "standard", "--strategy", "applicative", "--json"];
    assert_eq!(sandbox.lamcert(&eager).exits(0).json()["standard_steps"], depth + 1);
}
