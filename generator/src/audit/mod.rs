//! Confirms or refutes what other tools and people have written down.
//!
//! A reader for each kind of file turns it into jobs, one an item. A job searches for evidence,
//! has the kernel check it (`certified`), and ends in a verdict, which `report` puts into words.

// The kinds of file.
mod derivation;
mod elsa;
mod jsonl;
mod results;
mod trace;

// The claims.
mod certified;
mod evaluation;
mod need;
mod reach;
mod step;

// Searches and guesses, which are not trusted.
mod cause;
mod mistakes;
mod search;
mod standard;

mod report;
mod verdict;
mod words;

pub(crate) use report::Report;

use crate::syntax::{Options, Source};
use crate::{Budget, Form, Strategy};
use std::path::Path;
use verdict::{Finding, Objection, Place};

/// The most steps of a run that adds to a report, but on which no verdict depends.
const SIDE_RUN: u64 = 1_000_000;

/// How a term is evaluated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Order {
    Beta(Strategy),
    Need,
}

impl Order {
    pub const NAMES: [&str; 5] = ["name", "head", "leftmost", "applicative", "need"];

    pub fn named(name: &str) -> Option<Order> {
        match name {
            "need" => Some(Order::Need),
            _ => serde_json::from_value(name.into()).ok().map(Order::Beta),
        }
    }

    /// The kind of normal form that it is after.
    fn goal(self) -> Form {
        match self {
            Order::Beta(strategy) => strategy.goal(),
            Order::Need => Form::Whnf,
        }
    }
}

/// What a file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Kind {
    /// Claims as JSON Lines (.jsonl, .ndjson)
    Jsonl,
    /// A reduction, one term a line (.trace, .txt)
    Trace,
    /// A derivation of system V (.json)
    Derivation,
    /// Elsa exercises (.lc)
    Elsa,
}

impl Kind {
    fn of(path: &Path) -> Option<Kind> {
        if path == Path::new("-") {
            return Some(Kind::Jsonl);
        }
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "jsonl" | "ndjson" => Some(Kind::Jsonl),
            "trace" | "txt" => Some(Kind::Trace),
            "json" => Some(Kind::Derivation),
            "lc" => Some(Kind::Elsa),
            _ => None,
        }
    }
}

pub(crate) struct Settings {
    pub options: Options,
    pub order: Option<Order>,
    pub budget: Budget,
    /// The longest term or list to print, in bytes.
    pub print_limit: usize,
    /// Whether reports keep their certificates.
    pub keep_proofs: bool,
}

impl Settings {
    /// The order for an item that names none.
    fn order(&self) -> Order {
        self.order.unwrap_or(Order::Beta(Strategy::Leftmost))
    }

    /// How to read the terms of an evaluation in this order.
    fn options_for(&self, order: Order) -> Options {
        Options { closures: order == Order::Need, ..self.options }
    }
}

/// The audit of one item, still to be done.
pub(crate) struct Job(Box<dyn FnOnce(&Settings) -> Finding + Send>);

impl Job {
    fn new(audit: impl FnOnce(&Settings) -> Finding + Send + 'static) -> Job {
        Job(Box::new(audit))
    }

    /// Reports what is already known to be wrong.
    fn failing(place: Place, objection: Objection) -> Job {
        Job::new(|_| Finding { place, id: None, verdict: Err(objection) })
    }

    pub fn run(self, settings: &Settings) -> Report {
        Report::new((self.0)(settings), settings)
    }
}

/// The jobs for a file of this kind, or of the kind that its extension says. There is at least one.
pub(crate) fn file(path: &Path, kind: Option<Kind>, settings: &Settings) -> Vec<Job> {
    or_failing(path, read(path, kind, settings))
}

/// The jobs for a file of terms and a file of their results. There is at least one.
pub(crate) fn pair(terms: &Path, results: &Path, settings: &Settings) -> Vec<Job> {
    or_failing(terms, results::jobs(terms, results, settings))
}

fn or_failing(path: &Path, jobs: Result<Vec<Job>, Objection>) -> Vec<Job> {
    let objection = match jobs {
        Ok(jobs) if !jobs.is_empty() => return jobs,
        Ok(_) => Objection::error("nothing to audit"),
        Err(objection) => objection,
    };
    vec![Job::failing(Place::file(path), objection)]
}

fn read(path: &Path, kind: Option<Kind>, settings: &Settings) -> Result<Vec<Job>, Objection> {
    if path.is_dir() {
        return Err(Objection::error("this is a folder; name the files in it"));
    }
    // `--syntax` is about the terms inside the file, which is itself text.
    let source = Source::read(path, &Options { syntax: None, ..settings.options })?;
    let Some(kind) = kind.or(Kind::of(path)) else {
        return Err(Objection::error(
            "the extension is not .jsonl, .trace, .txt, .json or .lc; give --results for a file \
             of terms, or say what it holds with --input",
        ));
    };
    match kind {
        Kind::Jsonl => Ok(jsonl::jobs(&source)),
        Kind::Trace => Ok(vec![trace::job(source)]),
        Kind::Derivation => Ok(vec![derivation::job(source)]),
        Kind::Elsa => Ok(elsa::jobs(source, settings)),
    }
}
