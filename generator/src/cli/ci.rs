//! Verdicts in the formats that CI systems read.

use lamcert_checker::internal::batch::Status;

/// How to print verdicts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Format {
    /// For people
    #[default]
    Text,
    /// One object a line
    Json,
    /// JUnit XML
    Junit,
    /// Annotations for GitHub Actions
    Github,
}

/// One item's verdict.
pub(super) struct Case {
    pub file: String,
    pub line: Option<usize>,
    pub name: String,
    pub status: Status,
    pub message: String,
}

/// A JUnit XML document for the cases of `command`.
pub(super) fn junit(_command: &str, _cases: &[Case]) -> String {
    todo!()
}

/// An annotation for each case that did not pass, and a closing line.
pub(super) fn github(_command: &str, _cases: &[Case]) -> String {
    todo!()
}
