//! What is shown for each claim.

use super::runs::Ends;
use super::terms::{Marking, Named};
use super::types::TypeWriter;
use super::{Block, Builder, Row, Run, Section, Step, View, join, more, prose, row, section};
use crate::Failure;
use crate::show::Result;
use crate::show::line::{Line, Marks, count, number, words};
use crate::show::replay::{self, Route, occurrence};
use lamcert_checker::{Claim, Distinct, Equivalent, Eta, Need, Reduction, Standard};
use lamcert_checker::{Term, TypedReduction, Typing, Verified};

/// A headline, the facts besides the term, and the proof.
type Parts = (String, Vec<Row>, Vec<Section>);

impl Builder {
    pub fn claim(&self, verified: &Verified) -> Result<View> {
        let term = verified.term();
        let (headline, mut facts, sections) = match verified.claim() {
            Claim::Typing(typing) => self.typable(term, typing)?,
            Claim::Reduction(reduction) => self.reduction(term, reduction)?,
            Claim::Standard(both) => self.standard(term, both)?,
            Claim::Equivalent(join) => self.equivalent(term, join)?,
            Claim::Eta(eta) => self.eta(term, eta)?,
            Claim::TypedReduction(trees) => self.typed_reduction(term, trees)?,
            Claim::Need(need) => self.need(term, need)?,
            Claim::Diverges(diverges) => {
                let sections = self.divergence(term, diverges, section("Argument", vec![]))?;
                (format!("The term has no {}", diverges.goal), vec![], sections)
            }
            Claim::Distinct(distinct) => self.distinct(distinct)?,
            _ => return Err(Failure::Undecided("this claim needs a newer lamcert".into())),
        };
        facts.insert(0, row("term", self.term(term)?));
        let (claim, digest) = (verified.claim().name(), verified.digest().to_string());
        Ok(View { claim, digest, headline: words(headline), facts, sections, footnote: None })
    }

    fn typable(&self, term: &Term, typing: &Typing) -> Result<Parts> {
        let mut types = TypeWriter::new(self, &typing.types);
        let kind = if typing.principal { "principal" } else { "not principal" };
        let named = self.name(term);
        let mut facts = types.conclusion(&named)?;
        facts.push(row("size", words(format!("{} ({kind})", count(typing.size, "node")))));
        facts.extend(
            typing.steps.map(|steps| row("steps", words(number(steps) + " (call-by-name)"))),
        );
        let label = if typing.principal { "needed" } else { "typed redexes" };
        facts.push(row(label, self.occurrences(term, &typing.typed_redexes)?));
        let blocks = self.typing(&named, typing, &mut types)?;
        let sections = [section("Derivation", blocks)].into_iter().chain(types.definitions()?);
        Ok(("The term has a weak-head normal form".into(), facts, sections.collect()))
    }

    fn reduction(&self, term: &Term, reduction: &Reduction) -> Result<Parts> {
        let (label, legend) = match reduction.needed_for {
            Some(form) => ("needed", format!("are exactly those needed to reach a {form}")),
            None => ("used", "are contracted, themselves or as residuals".into()),
        };
        let mut facts = vec![row("result", self.term(&reduction.result)?)];
        facts.extend(
            reduction.strategy.map(|strategy| row("strategy", words(strategy.to_string()))),
        );
        facts.push(row(label, self.occurrences(term, &reduction.used)?));

        let mut sections = Vec::new();
        if !reduction.used.is_empty() {
            let marking = Marking { bracketed: &reduction.used, ..Marking::default() };
            let marked = Block::Term(self.write(&self.name(term), 0, self.bounds.term, marking)?);
            let legend = prose(format!("The redexes in ⟦ ⟧ {legend}."));
            sections.push(section("Redexes", vec![legend, marked]));
        }
        let run = self.beta(Route::of(reduction), Ends { start: term, end: &reduction.result })?;
        sections.push(section("Steps", vec![Block::Runs(vec![run])]));
        let end = reduction.form.map_or("the result".into(), |form| format!("a {form}"));
        let headline = format!("The term reduces to {end} in {}", count(reduction.steps, "step"));
        Ok((headline, facts, sections))
    }

    fn standard(&self, term: &Term, both: &Standard) -> Result<Parts> {
        let ends = Ends { start: term, end: &both.result };
        let given = self.beta(Route::along(&both.given), ends)?;
        let standard = self.beta(Route::along(&both.standard), ends)?;
        let facts = vec![
            row("result", self.term(&both.result)?),
            row("given", words(count(given.steps, "step"))),
            row("standard", words(count(standard.steps, "step"))),
        ];
        let runs = vec![titled("Given", given), titled("Standard", standard)];
        let headline = "A left-to-right reduction reaches the same result as the given one";
        Ok((headline.into(), facts, vec![section("Steps", vec![Block::Runs(runs)])]))
    }

    fn equivalent(&self, term: &Term, join: &Equivalent) -> Result<Parts> {
        let mut runs = Vec::new();
        let sides = [
            ("From the term", term, &join.term_steps),
            ("From the other term", &join.other, &join.other_steps),
        ];
        for (title, start, steps) in sides {
            let route = Route::along(steps);
            let end = &route.end(start, &self.meter, self.snapshot_size(start))?;
            runs.push(titled(title, self.beta(route, Ends { start, end })?));
        }
        let headline = "The terms are β-convertible, so observationally equivalent";
        let sections = vec![section("Steps to a common reduct", vec![Block::Runs(runs)])];
        Ok((headline.into(), vec![row("other", self.term(&join.other)?)], sections))
    }

    fn eta(&self, term: &Term, eta: &Eta) -> Result<Parts> {
        let mut first = self.still(&self.name(term), 0, Some(occurrence(term, &eta.position)))?;
        first.step = Some(Step { rule: "η", detail: self.keep(self.at(&eta.position))? });
        let frames = vec![first, self.still(&self.name(&eta.result), 1, None)?];
        let run = Run { title: None, steps: 1, frames, omitted: None, sizes: vec![] };
        let facts = vec![row("result", self.term(&eta.result)?)];
        let sections = vec![section("Step", vec![Block::Runs(vec![run])])];
        Ok(("The term reduces to the result in one η step".into(), facts, sections))
    }

    fn typed_reduction(&self, term: &Term, trees: &TypedReduction) -> Result<Parts> {
        let TypedReduction { first, last, result, .. } = trees;
        let mut types = TypeWriter::new(self, &first.types);
        let named = self.name(term);
        let mut facts = vec![row("result", self.term(result)?)];
        facts.extend(types.conclusion(&named)?);
        facts.push(row(
            "size",
            words(format!("from {} to {}", number(first.size), number(last.size))),
        ));
        let before = self.typing(&named, first, &mut types)?;
        let after = self.typing(&self.name(result), last, &mut types)?;
        let legend = words("Each step rewrites the subderivations at the maximal typed prefix ")
            .words("of its position, the ")
            .sample("mtp", Marks::SHADED)
            .words(": by β if the redex is typed, by ν if it lies in an untyped argument, ")
            .words("and by ξ if it lies under (val).");
        let legend = Block::Prose(legend);
        let run = self.tree_run(term, trees, &mut types)?;
        let mut sections = vec![
            section("Steps", vec![legend, Block::Runs(vec![run])]),
            section("First derivation", before),
            section("Last derivation", after),
        ];
        sections.extend(types.definitions()?);
        let end = if last.typed_redexes.is_empty() { "a normal one" } else { "another" };
        let steps = count(trees.steps.len() as u64, "step");
        Ok((format!("A derivation for the term reduces to {end} in {steps}"), facts, sections))
    }

    fn need(&self, term: &Term, need: &Need) -> Result<Parts> {
        let facts = vec![
            row("result", self.term(&need.result)?),
            row("steps", words(format!("{} dB, {} lsv", number(need.db), number(need.lsv)))),
        ];
        let legend = words("A dB step turns the underlined application into an explicit ")
            .words("substitution. An lsv step replaces the underlined variable by its ")
            .sample("value", Marks::SHADED);
        let legend = Block::Prose(legend.words("."));
        let mut replay = replay::Need::new(term, need, &self.meter);
        let run = self.run(&mut replay, Ends { start: term, end: &need.result })?;
        let end = if need.answer { "an answer" } else { "one that is stuck on a free variable" };
        let sections = vec![section("Steps", vec![legend, Block::Runs(vec![run])])];
        Ok((format!("Call-by-need takes the term to {end}"), facts, sections))
    }

    fn distinct(&self, distinct: &Distinct) -> Result<Parts> {
        let (term, names) = distinct.context.named();
        let context = Named { term, names: self.shorten(names), is_context: true };
        let facts = vec![
            row("other", self.term(&distinct.other)?),
            row("context", self.write(&context, 0, self.bounds.term, Marking::default())?),
        ];
        let (stops, loops) = match distinct.term_terminates {
            true => ("the term", "the other term"),
            false => ("the other term", "the term"),
        };
        let (plugged, typing) = &distinct.terminating;
        let mut types = TypeWriter::new(self, &typing.types);
        let blocks = self.typing(&self.name(plugged), typing, &mut types)?;
        let mut sections = vec![section(&format!("In the context, {stops} is typable"), blocks)];
        sections.extend(types.definitions()?);

        let (plugged, diverges) = &distinct.diverging;
        let title = format!("In the context, {loops} diverges");
        let opening = section(&title, vec![Block::Term(self.term(plugged)?)]);
        sections.extend(self.divergence(plugged, diverges, opening)?);
        let headline = format!("In the context, only {stops} has a weak-head normal form");
        Ok((headline, facts, sections))
    }

    /// The positions of these occurrences.
    fn occurrences(&self, term: &Term, all: &[usize]) -> Result<Line> {
        let listed = all.iter().take(self.bounds.items);
        let positions = listed.map(|&at| self.keep(self.position(&term.position(at))));
        let mut items = positions.collect::<Result<Vec<_>>>()?;
        if items.len() < all.len() {
            items.push(self.keep(more((all.len() - items.len()) as u64))?);
        }
        Ok(if all.is_empty() { words("none") } else { join(items, ", ") })
    }
}

fn titled(title: &'static str, run: Run) -> Run {
    Run { title: Some(title), ..run }
}
