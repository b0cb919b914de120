//! A bound on the memory of one rendering, since a small certificate can stand for a huge proof.

use super::Result;
use crate::Failure;
use std::cell::Cell;

/// What is left, in units of about one node of a term.
pub struct Room(Cell<usize>);

impl Room {
    pub fn new(units: usize) -> Room {
        Room(Cell::new(units))
    }

    pub fn left(&self) -> usize {
        self.0.get()
    }

    pub fn take(&self, units: usize) -> Result<()> {
        let message = "the proof is too large to show whole; omit --full, or raise --max-nodes";
        let left = self.left().checked_sub(units);
        self.0.set(left.ok_or_else(|| Failure::Undecided(message.into()))?);
        Ok(())
    }
}
