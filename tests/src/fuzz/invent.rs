//! A careless prover: its evidence is right but for a side condition that it does not look at.

use crate::model::Bound;
use crate::oracle::{STRATEGIES, write};
use crate::sample::{self, Dice, TreeStep};
use lamcert_checker::internal::format::{Evidence, Statement};

pub fn claim(dice: &mut Dice) -> Option<Vec<u8>> {
    let t = sample::term(dice);
    let term = write::term(&t);
    let (statement, evidence) = match dice.below(6) {
        // Any sequence is called left-to-right.
        0 => {
            let run = sample::reduction(&t, 5, dice);
            let (given, result) = (write::steps(&run.steps), write::term(&run.result));
            (Statement::Standard { term, given: given.clone(), result }, Evidence::Steps(given))
        }
        // One strategy's steps are called another's.
        1 => {
            let run = t.run(dice.pick(&STRATEGIES).0, Bound { steps: dice.below(6), size: 200 });
            let (result, strategy) = (write::term(&run.result), Some(dice.pick(&STRATEGIES).1));
            (
                Statement::Reduction { term, result, strategy },
                Evidence::Count(run.steps.len() as u64),
            )
        }
        // The variable of an η-redex may be free in its function.
        2 => {
            let (p, expanded) = sample::eta_expansion(&t, dice.pick(&sample::NAMES), dice);
            let statement = Statement::Eta { term: write::term(&expanded), result: term };
            (statement, Evidence::Position(write::position(&p)))
        }
        // Two sequences from one term are taken to meet.
        3 => {
            let [left, right] =
                [(); 2].map(|_| write::steps(&sample::reduction(&t, 3, dice).steps));
            let statement = Statement::Equivalent { term: term.clone(), other: term };
            (statement, Evidence::Join { term: left, other: right })
        }
        // Premises are matched in one way, and the last derivation comes from another.
        _ => {
            let t = if dice.one_in(2) { t } else { sample::shared_argument(dice) };
            let first = write::in_written_order(&sample::derivation(&t, dice)?);
            let real = sample::tree_reduction(&first, dice);
            return Some(write::typed_reduction(&first, &real, &mismatched(&real, dice)?));
        }
    };
    Some(write::file(statement, evidence))
}

/// The same steps, with two premises exchanged in a matching, or one used twice, or one dropped.
fn mismatched(real: &[TreeStep], dice: &mut Dice) -> Option<Vec<TreeStep>> {
    let mut stated = real.to_vec();
    let matchings = stated.iter_mut().flat_map(|(_, matchings)| matchings);
    let matching = dice.any(matchings.filter(|matching| matching.len() > 1))?;
    let i = 1 + dice.below(matching.len() - 1);
    let j = dice.below(i);
    match dice.below(4) {
        0 => matching[i] = matching[j],
        1 => matching.truncate(i),
        _ => matching.swap(i, j),
    }
    Some(stated)
}
