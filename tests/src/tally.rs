//! Counts the kinds of case that a random test has met, so that it cannot pass by meeting none.

use std::cell::RefCell;
use std::collections::BTreeMap;

pub type Tally = BTreeMap<String, u64>;

thread_local! {
    static TALLY: RefCell<Tally> = RefCell::default();
}

pub fn count(case: &str) {
    TALLY.with_borrow_mut(|tally| *tally.entry(case.into()).or_default() += 1);
}

pub fn count_if(case: &str, happened: bool) {
    if happened {
        count(case);
    }
}

/// This thread's counts.
pub fn so_far() -> Tally {
    TALLY.with_borrow(Tally::clone)
}

/// Requires that each case was met at least so often, and starts counting afresh.
#[track_caller]
pub fn require(wanted: &[(&str, u64)]) {
    let tally = TALLY.take();
    println!("{tally:?}");
    for (case, least) in wanted {
        let found = tally.get(*case).unwrap_or(&0);
        assert!(found >= least, "{case:?} was met {found} times, fewer than {least}");
    }
}
