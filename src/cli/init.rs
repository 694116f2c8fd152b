//! `init`.

use super::Outcome;

#[derive(clap::Args)]
pub struct Init {}

pub fn run(_: &Init, _: Option<&std::path::Path>) -> Outcome {
    Err("this command is not built yet".into())
}
