//! `precision`.

use super::Outcome;

#[derive(clap::Args)]
pub struct Precision {}

pub fn run(_: &Precision, _: Option<&std::path::Path>) -> Outcome {
    Err("this command is not built yet".into())
}
