//! What ten times the steps, or ten times the term, costs for each claim.

use crate::Scratch;
use crate::measure::{Cost, lamcert};

/// A term of about 3n nodes that takes n steps.
fn long_term(n: usize) -> String {
    format!("{}I{}", "I (".repeat(n), ")".repeat(n))
}

/// A term of under a thousand nodes that takes a few times n steps; n is a power of ten.
fn long_run(n: usize) -> String {
    (0..n.ilog10()).fold("I".to_string(), |inner, _| format!("10 ({inner})")) + " I"
}

/// A term of about n nodes with nothing to do.
fn wide(n: usize) -> String {
    format!("\\f.f{}", " f".repeat(n / 2))
}

/// A claim, the term and second term for a size, the smaller size, and further flags.
type Family = (&'static str, fn(usize) -> (String, String), usize, &'static [&'static str]);

const BY_STEPS: &[Family] = &[
    ("typing", |n| (format!("{} (\\b.b (K I) K) K", numeral(n)), String::new()), 100_000, &[]),
    ("reduction", |n| (long_run(n), String::new()), 1_000_000, &[]),
    ("standard", |n| (format!("K ({}) (I I)", long_run(n)), String::new()), 100_000, &[]),
    ("typed-reduction", |n| (long_run(n), String::new()), 10_000, &[]),
    ("need", |n| (format!("{} I I", numeral(n)), String::new()), 100_000, &[]),
    ("equivalent", |n| (long_run(n), "I".into()), 100_000, &[]),
    ("distinct", |n| (long_run(n), "Ω".into()), 1_000_000, &["--context", "[]"]),
    ("diverges", |n| (format!("{} Ω", long_run(n)), String::new()), 100_000, &[]),
];

const BY_TERM: &[Family] = &[
    ("typing", |n| (long_term(n), String::new()), 100_000, &[]),
    ("reduction", |n| (long_term(n), String::new()), 100_000, &[]),
    ("standard", |n| (long_term(n), String::new()), 100_000, &["--strategy", "applicative"]),
    ("typed-reduction", |n| (long_term(n), String::new()), 100_000, &[]),
    ("need", |n| (long_term(n), String::new()), 100_000, &[]),
    ("equivalent", |n| (long_term(n), "I".into()), 100_000, &[]),
    ("distinct", |n| (long_term(n), "Ω".into()), 100_000, &["--context", "[]"]),
    ("diverges", |n| (format!("Ω ({})", wide(n)), String::new()), 300_000, &[]),
    ("eta", |n| (format!("\\x.({}) x", wide(n)), wide(n)), 300_000, &[]),
];

/// A small term for the Church numeral n, a power of ten.
fn numeral(n: usize) -> String {
    format!("({} 10)", n.ilog10())
}

pub fn run(scratch: &Scratch) {
    println!("| ten times the | claim | prove: time | memory | check: time | memory |");
    println!("|---|---|--:|--:|--:|--:|");
    for (what, families) in [("steps", BY_STEPS), ("term", BY_TERM)] {
        for family in families {
            let (small, large) =
                (costs(scratch, family, family.2), costs(scratch, family, 10 * family.2));
            let columns = small.iter().zip(&large).map(|(small, large)| {
                format!(
                    " {:.1}× | {:.1}× |",
                    large.seconds / small.seconds,
                    large.bytes / small.bytes
                )
            });
            println!("| {what} | `{}` |{}", family.0, columns.collect::<String>());
        }
    }
}

fn costs(scratch: &Scratch, &(claim, terms, _, flags): &Family, size: usize) -> [Cost; 2] {
    let (term, other) = terms(size);
    let (term, certificate) = (scratch.write("term.lam", &term), scratch.path("growth.cbor"));
    let mut arguments = vec!["prove", "-f", &term, "--claim", claim, "-o", &certificate];
    let other_file = scratch.write("other.lam", &other);
    if !other.is_empty() {
        arguments.extend(["--other-file", &other_file]);
    }
    arguments.extend(flags);
    // This format prints no terms. Printing only the smaller one would flatter the ratio.
    [lamcert(&arguments), lamcert(&["check", &certificate, "--format", "junit"])]
}
