//! A file of terms and a file of their results, with step counts in the comments of either.

use super::evaluation::{self, Claims, Count, Counted};
use super::verdict::{self, Finding, Objection, Place, Verdict};
use super::words::count;
use super::{Job, Settings};
use crate::syntax::lexer::{Kind, Lexer};
use crate::syntax::{Options, Parsed, Source};
use crate::{Syntax, SyntaxError, Term};
use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case, take_while};
use nom::character::complete::one_of;
use nom::{IResult, Parser};
use std::ops::Range;
use std::path::Path;

/// A term, and the counts in its comments.
struct Entry {
    place: Place,
    term: Result<Term, SyntaxError>,
    counts: Vec<Result<Count, Objection>>,
}

pub(super) fn jobs(
    terms: &Path,
    results: &Path,
    settings: &Settings,
) -> Result<Vec<Job>, Objection> {
    let options = settings.options_for(settings.order());
    let read = |path| entries(path, &options).map_err(|error| error.at(Place::file(path)));
    let (left, right) = rayon::join(|| read(terms), || read(results));
    let (left, right) = (left?, right?);
    if left.len() != right.len() {
        let (has, lacks) = (count(left.len() as u64, "term"), count(right.len() as u64, "result"));
        let reason = format!("the lengths differ: {has} here, {lacks} in {}", Place::file(results));
        // A line that is no term is the likeliest reason.
        let mut objection = Objection::error(reason);
        let faults = left.into_iter().chain(right).filter_map(|entry| entry.term.err());
        objection.0.also.extend(faults.map(Objection::from));
        return Err(objection);
    }
    let job = |(number, (term, result)): (u64, (Entry, Entry))| {
        Job::new(move |settings| Finding {
            place: result.place.clone(),
            id: Some(number.into()),
            verdict: check(term, result, settings),
        })
    };
    Ok((1..).zip(left.into_iter().zip(right)).map(job).collect())
}

fn check(term: Entry, result: Entry, settings: &Settings) -> Verdict {
    let start = term.term.map_err(|error| Objection::from(error).at(term.place.clone()))?;
    let counts = verdict::all(term.counts.into_iter().chain(result.counts))?;
    let claims = Claims { result: Some(result.term?), counts, ..Claims::default() };
    evaluation::check(&start, settings.order(), &claims, &settings.budget)
        .map_err(|objection| objection.fact("term_at", term.place.to_string()))
}

fn entries(path: &Path, options: &Options) -> Result<Vec<Entry>, Objection> {
    let source = Source::read(path, options)?;
    let entry = |(line, parsed): (usize, Result<Parsed, _>)| Entry {
        place: Place::line(&source, line),
        term: parsed.map(|parsed| parsed.term),
        counts: vec![],
    };
    let mut entries: Vec<Entry> = source.each_line(options).into_iter().map(entry).collect();
    let spans = source.term_spans(options);
    for (offset, text) in count_comments(&source.text) {
        let Some(line) = owner(&source, &spans, offset) else { continue };
        let place = Place::offset(&source, offset);
        let index = entries.partition_point(|entry| entry.place.line < Some(line));
        let Some(entry) = entries.get_mut(index) else {
            let reason = "no term follows this step count; a count goes before its term";
            return Err(Objection::error(reason).at(place));
        };
        entry.counts.push(match text.parse() {
            Ok(value) => Ok(Count { of: Counted::Steps, value, place: Some(place) }),
            Err(_) => {
                Err(Objection::error("a step count must be digits and nothing else").at(place))
            }
        });
    }
    Ok(entries)
}

/// Where each comment that gives a count starts, and the text of its number.
fn count_comments(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines = text.split_inclusive('\n').scan(0, |start, line| {
        *start += line.len();
        Some((*start - line.len(), line))
    });
    lines.filter_map(|(start, line)| {
        let comment = [line.find("--"), line.find('#')].into_iter().flatten().min()?;
        let (number, ()) = count_label(&line[comment..]).ok()?;
        Some((start + comment, number.trim()))
    })
}

/// `-- numSubsts:` or `-- num substs:`.
fn count_label(comment: &str) -> IResult<&str, ()> {
    let blanks = || take_while(char::is_whitespace);
    let label = (tag_no_case("num"), blanks(), tag_no_case("substs"), blanks(), one_of(":="));
    (alt((tag("--"), tag("#"))), blanks(), label).map(|_| ()).parse(comment)
}

/// The line from which on to look for the term of the comment at `offset`: the one that it stands
/// in or beside, or else the next. `None` if a block comment has put it out of use.
fn owner(source: &Source, spans: &[Range<usize>], offset: usize) -> Option<usize> {
    let line = source.line(offset);
    let before = spans[..spans.partition_point(|span| span.start < offset)].last();
    let since = before.map_or(0, |span| if span.end <= offset { span.end } else { span.start });
    let last = Lexer::new(&source.text, since..offset, Syntax::Named).tokens().last();
    if last.is_some_and(|token| matches!(token.kind, Kind::Broken(_))) {
        return None;
    }
    let around = before.filter(|span| source.line(span.end) >= line);
    Some(around.map_or(line, |span| source.line(span.start)))
}
