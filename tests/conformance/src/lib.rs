//! Runs the kernel alone on the conformance suite.
