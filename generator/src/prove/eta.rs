//! The `eta` claim: finds where one η step was taken.

use crate::{Budget, Failure, Position, Proof, encode};
use lamcert_checker::Term;
use lamcert_checker::internal::format::{Bytes, Evidence, Statement};
use lamcert_checker::internal::{Meter, Node};

pub(super) fn prove(term: &Term, result: &Term, budget: &Budget) -> Result<Proof, Failure> {
    let (nodes, after) = (term.nodes(), result.nodes());
    let meter = Meter::new(&budget.limits);
    // The step leaves everything before it and after it alone.
    let same_before = nodes.iter().zip(after).take_while(|(x, y)| x == y).count();
    let same_after = nodes.iter().rev().zip(after.iter().rev()).take_while(|(x, y)| x == y).count();
    let candidates = (0..=same_before).rev().filter(|_| nodes.len() == after.len() + 3);
    for at in candidates {
        let end = term.place(at).end as usize;
        let fits = matches!(nodes[at..end], [Node::Abs(_), Node::App, .., Node::Bound(0)]);
        if !fits || nodes.len() - end > same_after {
            continue;
        }
        // Each try encodes and checks both terms.
        meter.spend(100 * nodes.len() as u64)?;
        let position = Bytes(Position::of(term, at).0);
        let statement = Statement::Eta { term: encode::term(term), result: encode::term(result) };
        let bytes = encode::file(&encode::certificate(
            statement,
            Evidence::Position(position),
            &[term, result],
        ));
        match lamcert_checker::verify(&bytes, &budget.limits) {
            Ok(verified) => return Ok(Proof { bytes, verified }),
            Err(error) if error.is_undecided() => return Err(error.into()),
            Err(_) => {}
        }
    }
    Err(Failure::False("no single η step leads from the term to the other".into(), None))
}
