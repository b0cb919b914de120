//! The crate `lambda_calculus`, which is what a Rust user would evaluate with.

use lambda_calculus::reduction::Order;
use lambda_calculus::{abs, app};
use lamcert::Term;
use lamcert::checker::internal::Node;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

const PATIENCE: Duration = Duration::from_secs(30);

/// Reduces a closed term as far as the order goes, and returns the number of steps unless that
/// takes longer than `PATIENCE`.
pub fn reduce(term: &Term, order: Order) -> Option<u64> {
    let mut built = Vec::new();
    for node in term.nodes().iter().rev() {
        let mut child = || built.pop().expect("children come first");
        let next = match node {
            Node::Bound(index) => lambda_calculus::Var(*index as usize + 1),
            Node::Abs(_) => abs(child()),
            Node::App => app(child(), child()),
            other => panic!("the workloads are closed terms, but here is {other:?}"),
        };
        built.push(next);
    }
    // The crate recurses on the depth of the term.
    let mut term = built.remove(0);
    let (sender, receiver) = mpsc::channel();
    let thread = std::thread::Builder::new().stack_size(4 << 30);
    let job = thread.spawn(move || sender.send(term.reduce(order, 0) as u64));
    job.expect("a thread starts");
    match receiver.recv_timeout(PATIENCE) {
        Err(RecvTimeoutError::Timeout) => None,
        steps => Some(steps.expect("the crate does not panic")),
    }
}
