//! Proving and checking, beside evaluation without a proof.

use crate::Scratch;
use crate::measure::{Cost, evaluator, lamcert};
use std::path::{Path, PathBuf};

/// The terms of `workloads/`, and `lennart.lam` if the corpus is there.
fn files() -> Vec<(String, String)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let corpus = std::env::var_os("LAMCERT_CORPUS").map(|corpus| folder.join(corpus));
    let ours = ["fact7", "fact8", "parity20", "pow20", "pow24"];
    let ours = ours.map(|name| folder.join(format!("workloads/{name}.lam")));
    let all = corpus.map(|corpus| corpus.join("lambda-n-ways/lennart.lam")).into_iter().chain(ours);
    let named = |path: PathBuf| {
        (path.file_stem().expect("a name").display().to_string(), path.display().to_string())
    };
    all.map(named).collect()
}

pub fn typing(scratch: &Scratch) {
    println!(
        "| `typing` | bare | `lambda_calculus` | prove | check | file | memory to prove | to check |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|--:|");
    let certificate = scratch.path("typing.cbor");
    for (name, file) in files() {
        let machines = ["arena", "counts"].map(|machine| evaluator(machine, &file));
        let bare = machines[0].seconds.min(machines[1].seconds);
        let rival = evaluator("by-name", &file);
        let prove = lamcert(&["prove", "-f", &file, "-o", &certificate, "--json"]);
        let check = lamcert(&["check", &certificate, "--json"]);
        let [_, _, over] =
            [&machines[0], &machines[1], &rival].map(|other| qualifier(other, &check));
        let nodes = check.field("size") as f64;
        let bytes = std::fs::metadata(&certificate).expect("it was written").len();
        let file = if bytes < 10_000 {
            format!("{bytes} B")
        } else {
            format!("{:.2} B/node", bytes as f64 / nodes)
        };
        println!(
            "| {name} | {:.0} ms, {:.0} M/s | {over}{:.1}× | {:.1}× | {}× | {file} | {:.1} B/node | {:.1} B/node |",
            bare * 1e3,
            nodes / bare / 1e6,
            rival.seconds / bare,
            prove.seconds / bare,
            ratio(check.seconds / bare),
            prove.bytes / nodes,
            check.bytes / nodes,
        );
    }
}

pub fn reduction(scratch: &Scratch) {
    println!("| leftmost `reduction` | `lambda_calculus` | prove | check | check is faster by |");
    println!("|---|--:|--:|--:|--:|");
    let certificate = scratch.path("reduction.cbor");
    for (name, file) in files() {
        let rival = evaluator("normal-order", &file);
        let prove = lamcert(&["prove", "-f", &file, "--claim", "reduction", "-o", &certificate]);
        let check = lamcert(&["check", &certificate, "--json"]);
        let over = qualifier(&rival, &check);
        let [rival, prove, check] = [rival, prove, check].map(|cost| cost.seconds * 1e3);
        println!(
            "| {name} | {over}{rival:.0} ms | {prove:.0} ms | {check:.0} ms | {over}{:.1}× |",
            rival / check
        );
    }
}

pub fn folder(scratch: &Scratch) {
    let terms: String =
        (0..10_000).map(|n| format!("{} (S K K) (K {} x{n})\n", n % 20, n / 500)).collect();
    let (file, folder) = (scratch.write("small.lam", &terms), scratch.path("small"));
    lamcert(&["prove", "-f", &file, "--each-line", "-o", &folder]);
    let seconds = lamcert(&["check", &folder]).seconds;
    println!(
        "10,000 small certificates in a folder: {:.0} ms with `lamcert check`.",
        seconds * 1e3
    );
}

/// Marks the time of an evaluator that was stopped. One that ended must agree with the kernel.
fn qualifier(evaluator: &Cost, check: &Cost) -> &'static str {
    if evaluator.field("gave_up") == 1 {
        return "> ";
    }
    assert_eq!(evaluator.field("steps"), check.field("steps"), "both take the same steps");
    ""
}

fn ratio(ratio: f64) -> String {
    if ratio < 0.1 { format!("1/{:.0}", 1.0 / ratio) } else { format!("{ratio:.1}") }
}
