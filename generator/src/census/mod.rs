//! The census command's work.
