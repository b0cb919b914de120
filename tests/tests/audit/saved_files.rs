//! Files as people save them give the clean file's verdicts.

use crate::{audit, column};
use lamcert_tests::run::{Output, Sandbox};

fn variants(clean: &str, backslash: &str) -> Vec<Vec<u8>> {
    let utf16 = |bytes: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{clean}").replace('\n', "\r\n").encode_utf16().flat_map(bytes).collect()
    };
    let texts = [
        format!("\u{feff}{clean}"),
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
        format!("\n \n{}", clean.replace('\n', " \t\n\n")),
        clean.trim_end().to_string(),
        clean.replace('λ', backslash),
        clean.replace("->", "→"),
    ];
    let mut variants = Vec::from(texts.map(String::into_bytes));
    variants.extend([utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)]);
    variants
}

/// Each sample has something to refute, which a file that was misread as empty would not.
fn same_verdicts(clean: &str, backslash: &str, run: impl Fn(&[u8]) -> Output) {
    let essence = |output: Output| {
        let output = output.exits(1);
        ["verdict", "right", "digests"].map(|key| column(&output, key))
    };
    let expected = essence(run(clean.as_bytes()));
    assert!(!expected[1].last().unwrap().is_null());
    for variant in variants(clean, backslash) {
        assert_eq!(essence(run(&variant)), expected, "{:?}", String::from_utf8_lossy(&variant));
    }
}

#[test]
fn result_files() {
    let sandbox = Sandbox::default();
    sandbox.write("t.lam", "(λx.x) (λy.y)\n(λx.x) b");
    same_verdicts("-- numSubsts: 1\nλz -> z\n-- numSubsts: 2\nb\n", "\\", |content| {
        sandbox.write("R.LAM", content);
        sandbox.lamcert(&["audit", "t.lam", "--results", "R.LAM", "--json"])
    });
}

#[test]
fn json_lines() {
    let clean =
        "{\"term\": \"(λx -> x) a\", \"steps\": 1}\n{\"term\": \"λx.x\", \"result\": \"a\"}\n";
    same_verdicts(clean, "\\\\", |content| audit("C.JSONL", content, &[]));
}

#[test]
fn traces() {
    let clean = "(λx y -> x) a b\n-> (λy.a) b\n-> b\n";
    same_verdicts(clean, "\\", |content| audit("T.Txt", content, &[]));
}

#[test]
fn elsa() {
    let clean = "let id = λx -> x -- identity\neval e :\n  id a\n  =*> a\neval f : id a\n  =n> b\n";
    same_verdicts(clean, "\\", |content| audit("E.LC", content, &[]));
}

#[test]
fn derivations() {
    let mut derivation = crate::derivations::sample();
    derivation["type"] = "b".into();
    same_verdicts(&format!("{derivation:#}\n"), "\\\\", |content| audit("D.JSON", content, &[]));
}

#[test]
fn a_legacy_code_page_is_refused_by_name() {
    audit("t.trace", b"(\xebx.x) a\na", &[]).exits(2).says("UTF-8");
}
