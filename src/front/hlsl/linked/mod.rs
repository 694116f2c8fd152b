//! HLSL through the glslang that is linked in.

mod casts;
mod errors;
mod gaps;
mod places;
mod precision;
mod text;

use std::sync::Arc;

use super::entries::Entry;
use super::interface::{self, Port};
use super::outline::{Function, Item, Outline};
use super::{Compiler, Problem, Program, Request, Result};
use crate::front::glsl::{HlslJob, compile_hlsl};
use crate::front::{Context, MAX_INSTRUCTIONS, Refusal, Settings, limits, lower_module};
use crate::ir::{Shader, Storage};
use crate::source::Stage;
use crate::syntax::tokens::{Syntax, scan};
use places::Places;
use text::Text;

pub struct Glslang;

impl Compiler for Glslang {
    fn compile(&self, request: &Request, program: &Program, _: &mut Context) -> Option<Result<Vec<Shader>>> {
        let mut instructions = 0;
        let compile = |entry: &Entry| {
            if instructions > MAX_INSTRUCTIONS {
                let message = format!("its entry points have over {MAX_INSTRUCTIONS} instructions");
                return Err(Problem::error(None, message + "; choose one with `--entry`"));
            }
            compile_entry(program, entry, request.settings).inspect(|shader| instructions += shader.code.len())
        };
        Some(program.entries.iter().map(compile).collect())
    }
}

/// The part of a program that one entry point needs.
struct Slice<'a> {
    outline: &'a Outline,
    stage: Stage,
    items: Vec<&'a Item>,
    ports: Vec<Port<'a>>,
    /// A texture that states no element type gives 16-bit texels, as in Unity on a phone.
    has_narrow_textures: bool,
}

impl<'a> Slice<'a> {
    fn new(program: &'a Program, entry: &Entry) -> Option<Self> {
        let outline = &program.outline;
        let function = outline.declaring(&entry.name).find_map(Item::definition)?;
        let is_narrow_textures = |words: &Vec<super::Token>| words.iter().map(|it| &*it.text).eq(NARROW_TEXTURES);
        Some(Self {
            outline,
            stage: entry.stage,
            items: outline.needed_by(&entry.name),
            ports: interface::ports(outline, function),
            has_narrow_textures: program.pragmas.iter().any(is_narrow_textures),
        })
    }

    fn words(&self) -> impl Iterator<Item = &'a str> {
        self.items.iter().flat_map(|item| item.tokens.clone()).map(|at| self.outline.word(at))
    }

    /// The port behind one of glslang's variables, such as `input[0].uv`.
    fn port(&self, variable: &str, is_output: bool) -> Option<&Port<'a>> {
        let steps = || variable.split('.').map(|step| step.split('[').next().unwrap_or(step));
        self.ports.iter().find(|port| port.is_output == is_output && port.path.split('.').eq(steps()))
    }
}

const NARROW_TEXTURES: [&str; 2] = ["shadelint", "half_textures"];

fn compile_entry(program: &Program, entry: &Entry, settings: &Settings) -> Result<Shader> {
    let slice = Slice::new(program, entry).filter(|_| is_supported(entry.stage));
    let slice = slice.ok_or_else(|| errors::unsupported(None, &format!("{} shaders", entry.stage)))?;
    let text = Text::new(&slice);
    if !limits::is_plainly_small(&text.code)
        && let Err((token, message)) = limits::check_shape(&text.code, &scan(&text.code, Syntax::Glsl).0)
    {
        let line = text.code[..token.start].matches('\n').count() + 1;
        return Err(Problem::error(text.token(line as u32).and_then(|at| slice.outline.tokens.span(at)), message));
    }
    let is_dx9 = slice.words().any(text::is_dx9_sampling);
    let job = HlslJob { text: &text.code, stage: entry.stage, entry: &entry.name, is_dx9 };
    let mut words = compile_hlsl(job).map_err(|trouble| errors::explain(trouble, &slice, &text))?;
    // glslang accepts some programs for which it writes SPIR-V that makes no sense.
    let garbled = |how: String| errors::unsupported(None, &format!("this shader: it writes {how}"));
    precision::decorate(&mut words, &slice, &text).map_err(|error| garbled(error.to_string()))?;
    let settings = Settings { entry: None, stage: None, ..settings.clone() };
    let mut shader = match lower_module(&words, &Places { slice: &slice, text: &text }, &settings) {
        Ok(mut shaders) => shaders.remove(0),
        Err(Refusal::Failed(error)) if error.message.starts_with("invalid SPIR-V") => {
            return Err(garbled(error.message));
        }
        Err(refusal) => return Err(Problem::Refused(refusal)),
    };
    name_interface(&mut shader, &slice);
    Ok(shader)
}

fn is_supported(stage: Stage) -> bool {
    !stage.is_ray_pipeline() && !matches!(stage, Stage::Mesh | Stage::Task)
}

/// Gives inputs and outputs the names that the user knows, and the semantics that link them.
fn name_interface(shader: &mut Shader, slice: &Slice) {
    // Stated locations win, as they do in Vulkan.
    let links_by_semantic = !slice.ports.iter().any(|port| port.field.has(&slice.outline.tokens, "location"));
    for variable in Arc::make_mut(&mut shader.variables) {
        let is_output = variable.storage == Storage::Output;
        // An output is held in a local of the same name until the shader ends.
        let is_held = variable.name.starts_with(interface::RESULT);
        if !is_output && !is_held && variable.storage != Storage::Input {
            continue;
        }
        let Some(port) = slice.port(&variable.name, is_output || is_held) else { continue };
        let semantic = port.semantic(slice.outline);
        // glslang takes a system value that is newer than itself for a varying. Any built-in will do in its place.
        let is_system_value = semantic.as_ref().is_some_and(|it| it.name.starts_with("SV_") && it.name != "SV_TARGET");
        if is_system_value && variable.is_user_input() && slice.stage == Stage::Fragment {
            variable.builtin = Some(spirv::BuiltIn::DeviceIndex);
        }
        let semantic = semantic.filter(|_| links_by_semantic);
        variable.semantic = semantic.map(|semantic| format!("{}{}", semantic.name, semantic.index));
        if is_held {
            variable.name = port.user_name(slice.outline).to_owned();
        }
    }
}
