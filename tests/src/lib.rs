//! What the tests share: the naive model, random samples of it, an oracle that holds the kernel
//! to it, the bodies of the fuzz targets, and a way to run the binaries as a user does.

pub mod fuzz;
pub mod model;
pub mod oracle;
pub mod run;
pub mod sample;
pub mod tally;
