//! `lamcert convert`.

use super::output::Stop;
use lamcert_checker::internal::batch::Status;

#[derive(clap::Args)]
pub(super) struct Arguments {}

pub(super) fn run(_arguments: &Arguments) -> Result<Status, Stop> {
    todo!()
}
