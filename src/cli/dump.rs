//! `dump`, for work on shadelint itself.

use std::error::Error;
use std::path::Path;

use super::input::Input;
use super::output;
use crate::front::{Code, Refusal};
use crate::ir::Shader;
use crate::project::Target;
use crate::render::printable;
use crate::source::{Language, SourceFile};
use crate::support::paths::Shown;

pub fn run(input: &Input, tuned: bool, file: Option<&Path>) -> Result<(), Box<dyn Error>> {
    let project = input.project(input.options()?);
    let to_text = |mut shader: Shader| {
        if tuned {
            crate::cost::tune(&mut shader);
        }
        shader.to_string()
    };
    let describe = |target: &Target| match project.compile(target).as_ref().map_err(|failure| &failure.refusal) {
        Ok(file) => Ok(file.units.iter().flat_map(|unit| unit.shaders.clone()).map(to_text).collect::<String>()),
        Err(Refusal::Header(_) | Refusal::Skipped(_)) => Ok(String::new()),
        Err(Refusal::Failed(error)) => Err(format!("{}: {}", target.path.shown(), error.message)),
    };
    let files = input.targets(&project)?;
    let text: String =
        crate::support::threads::on_large_stack(|| files.iter().map(describe).collect::<Result<_, String>>())??;
    Ok(output::write(file, |out| out.write_all(printable(&text).as_bytes()))?)
}

/// A shader's own file is parsed as it is written. Of a host or a ShaderLab file, each program is.
pub fn syntax(input: &Input, file: Option<&Path>) -> Result<(), Box<dyn Error>> {
    let project = input.project(input.options()?);
    let describe = |target: &Target| {
        let units = project.extract(target).map(|extracted| extracted.units).unwrap_or_default();
        let (first, written) = (units.first()?, project.source(&target.path));
        let is_whole_file = Language::from_path(&target.path).is_some()
            || first.environment.engine == Some("sksl") && first.name.is_none()
            || target.path.extension().is_some_and(|extension| extension == "gdshader");
        let programs =
            units.iter().filter_map(|unit| if let Code::Text(text) = &unit.code { Some(&**text) } else { None });
        let texts: Vec<&SourceFile> = if is_whole_file { vec![&written] } else { programs.collect() };
        let language = match (first.language, first.environment.engine) {
            (Language::Spirv | Language::SpirvAssembly, _) => return None,
            (_, Some(engine @ ("godot" | "sksl"))) => engine.to_owned(),
            (language, _) => format!("{language:?}").to_lowercase(),
        };
        let error = texts.iter().find_map(|text| text.tree().errors.first().map(|error| text.line(error.bytes.start)));
        let is_lossless = texts.iter().all(|text| text.tree().root().text() == text.text.as_str());
        let path = target.path.shown();
        Some(format!(
            "{}\n",
            serde_json::json!({ "path": path, "language": language, "error_line": error, "lossless": is_lossless })
        ))
    };
    let files = input.targets(&project)?;
    let text: String = crate::support::threads::on_large_stack(|| files.iter().filter_map(describe).collect())?;
    Ok(output::write(file, |out| out.write_all(text.as_bytes()))?)
}
