//! The paper's definitions, transcribed with named variables and explicit trees.
