//! The show command's work.
