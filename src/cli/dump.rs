//! `dump`, for work on shadelint itself.

use std::error::Error;
use std::path::{Path, PathBuf};

use super::input::Input;
use super::output;
use crate::Options;
use crate::compiled;
use crate::front::{Context, Refusal};
use crate::render::printable;

pub fn run(input: &Input, tuned: bool, file: Option<&Path>) -> Result<(), Box<dyn Error>> {
    let describe =
        |(path, options): &(PathBuf, Options)| match compiled::optimized_ir(path, options, &mut Context::default()) {
            Ok((_, mut shaders, _)) => {
                shaders.iter_mut().filter(|_| tuned).for_each(crate::cost::tune);
                Ok(shaders.iter().map(ToString::to_string).collect::<String>())
            }
            Err(Refusal::Skipped(_)) => Ok(String::new()),
            Err(Refusal::Failed(error)) => Err(format!("{}: {}", path.display(), error.message)),
        };
    let files = input.files(&input.options()?)?;
    let text: String = crate::threads::on_large_stack(|| files.iter().map(describe).collect::<Result<_, String>>())??;
    Ok(output::write(file, |out| out.write_all(printable(&text).as_bytes()))?)
}
