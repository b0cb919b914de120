//! Claims as JSON Lines: an object a line.

use super::evaluation::{self, Claims, Count, Counted};
use super::verdict::{Finding, Objection, Place, Verdict};
use super::{Job, Order, Settings, need};
use crate::syntax::{Options, Source};
use crate::{Form, Position, Term};
use serde::Deserialize;
use serde_json::Value;

/// The keys that mean something; null counts as absent. Unlike a map, a struct refuses a key that
/// is given twice, of which one claim would go unchecked.
#[derive(Deserialize)]
struct Line {
    id: Option<Value>,
    term: Option<Value>,
    strategy: Option<Value>,
    result: Option<Value>,
    steps: Option<Value>,
    db: Option<Value>,
    lsv: Option<Value>,
    needed: Option<Value>,
    diverges: Option<Value>,
}

pub(super) fn jobs(source: &Source) -> Vec<Job> {
    // Files that were joined end to end have a byte-order mark in the middle.
    let is_blank = |character: char| character.is_whitespace() || character == '\u{feff}';
    let lines = (1..).zip(source.text.lines().map(|line| line.trim_matches(is_blank)));
    let job = |(number, text): (usize, &str)| {
        let (place, text) = (Place::line(source, number), text.to_string());
        Job::new(move |settings| match parse(&text) {
            Ok(line) => Finding { place, verdict: line.check(settings), id: line.id },
            Err(objection) => Finding { place, id: None, verdict: Err(objection) },
        })
    };
    lines.filter(|(_, text)| !text.is_empty()).map(job).collect()
}

fn parse(text: &str) -> Result<Line, Objection> {
    if !text.starts_with('{') {
        let hint = if text.starts_with('[') { "; `jq -c '.[]'` splits an array" } else { "" };
        return Err(Objection::error(format!("each line must be one JSON object{hint}")));
    }
    serde_json::from_str(text).map_err(|error| {
        let problem = error.to_string().replace(" at line 1 column ", " at column ");
        let hint = match problem.as_str() {
            problem if problem.contains("escape") => "; in JSON a backslash is written \\\\",
            _ if error.is_eof() => "; each object must be on a line of its own",
            _ => "",
        };
        Objection::error(format!("invalid JSON: {problem}{hint}"))
    })
}

impl Line {
    fn check(&self, settings: &Settings) -> Verdict {
        let orders = "one of \"name\", \"head\", \"leftmost\", \"applicative\" and \"need\"";
        let order = field("strategy", &self.strategy, orders, |name| Order::named(name.as_str()?))?;
        let order = order.unwrap_or(settings.order());
        let options = settings.options_for(order);
        let Some(term) = term("term", &self.term, &options)? else {
            return Err(Objection::error("`term` is missing"));
        };
        let claims = self.claims(order, &options)?;
        if need::has_substitutions(&term) && (claims.needed.is_some() || claims.diverges.is_some())
        {
            let reason = "`needed` and `diverges` are for terms without explicit substitutions";
            return Err(Objection::error(reason));
        }
        evaluation::check(&term, order, &claims, &settings.budget)
    }

    fn claims(&self, order: Order, options: &Options) -> Result<Claims, Objection> {
        let mut keys = vec![("steps", Counted::Steps, &self.steps)];
        if order == Order::Need {
            keys.extend([("db", Counted::Db, &self.db), ("lsv", Counted::Lsv, &self.lsv)]);
        }
        let mut counts = vec![];
        for (key, of, value) in keys {
            let value = field(key, value, "a whole number that is not negative", whole_number)?;
            counts.extend(value.map(|value| Count { of, value, place: None }));
        }
        let list = "a list of positions as strings, such as [\"\", \"01\"]";
        let goals = "one of \"whnf\", \"hnf\" and \"nf\"";
        let goal = |goal: &Value| Form::deserialize(goal).ok().filter(|_| goal.is_string());
        Ok(Claims {
            result: term("result", &self.result, options)?,
            counts,
            needed: field("needed", &self.needed, list, positions)?,
            diverges: field("diverges", &self.diverges, goals, goal)?,
        })
    }
}

/// Reads a key's value, if it has one, as what is `expected` there.
fn field<'a, T>(
    key: &str,
    value: &'a Option<Value>,
    expected: &str,
    read: impl FnOnce(&'a Value) -> Option<T>,
) -> Result<Option<T>, Objection> {
    let wrong = || Objection::error(format!("`{key}` must be {expected}"));
    value.as_ref().map(|value| read(value).ok_or_else(wrong)).transpose()
}

fn term(key: &str, value: &Option<Value>, options: &Options) -> Result<Option<Term>, Objection> {
    let Some(text) = field(key, value, "a string", Value::as_str)? else { return Ok(None) };
    // JSON turns the λ of `\f.f`, `\n.n` and three more into a control character.
    let has_escape = text.contains(['\u{8}', '\u{c}', '\n', '\r', '\t']);
    let parsed = Source::new(key, text).term(options).map_err(|error| {
        let hint = has_escape.then(|| "in JSON a backslash is written \\\\".to_string());
        Objection::from(error).cause(hint)
    })?;
    Ok(Some(parsed.term))
}

/// Some libraries write 3 as `3.0`.
fn whole_number(value: &Value) -> Option<u64> {
    let is_exact = |number: &f64| number.fract() == 0.0 && (0.0..1e15).contains(number);
    value.as_u64().or_else(|| value.as_f64().filter(is_exact).map(|number| number as u64))
}

fn positions(list: &Value) -> Option<Vec<Position>> {
    list.as_array()?.iter().map(|position| position.as_str()?.parse().ok()).collect()
}
