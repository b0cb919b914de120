//! The audit command's work.
