//! The search for divergence, and the census that rests on it.

mod command;
mod search;
mod table;
