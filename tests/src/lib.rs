//! What the tests share: the naive model, and a way to run the binaries as a user does.

pub mod model;
pub mod run;
