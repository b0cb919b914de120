//! Phrases that several messages share.

use crate::{Position, Strategy, Term};

/// `1 step`, `2 steps`.
pub(super) fn count(number: u64, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

pub(super) fn reduction_by(strategy: Strategy) -> String {
    match strategy {
        Strategy::Name => "call-by-name".into(),
        other => format!("{other} reduction"),
    }
}

/// A position, short enough for a message.
pub(super) fn brief(position: &Position) -> String {
    match position.0.len() {
        0..=80 => position.to_string(),
        length => format!("{}… ({length} letters)", Position(position.0[..80].to_vec())),
    }
}

pub(super) fn occurrence(term: &Term, at: usize) -> String {
    brief(&Position::of(term, at))
}

/// The first position at which two different terms differ.
pub(super) fn first_difference(left: &Term, right: &Term) -> String {
    let agreeing = left.nodes().iter().zip(right.nodes()).take_while(|(x, y)| x == y).count();
    occurrence(left, agreeing.min(left.nodes().len() - 1))
}
