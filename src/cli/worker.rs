//! `worker`.

pub fn run() -> super::Outcome {
    Err("this command is not built yet".into())
}
