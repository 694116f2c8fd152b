//! Bevy-style WGSL, with `#import` and `#ifdef`, through naga_oil.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock};

use naga_oil::compose::preprocess::Preprocessor;
use naga_oil::compose::{
    Composer, ComposerError, ComposerErrorInner as Inner, ErrSource, NagaModuleDescriptor, ShaderDefValue,
    get_preprocessor_data,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::library::{Library, MAX_MODULES, Module};
use super::places::{Origins, Part};
use super::{ENABLES, older, plain, with_causes};
use crate::front::{Cause, CompileError, Context, Includes, Refusal, Settings, limits};
use crate::source::{FileId, SourceFile, Sources, Span};
use crate::syntax::tokens::Syntax;

/// naga_oil keeps a module's number in the bits of a span above these.
const SPAN_BITS: usize = 21;
const FIRST_FREE_SLOT: u32 = 900;
/// Added to the shader, because naga gives a function a span and an entry point none.
const ANCHOR: &str = "\nfn shadelint_anchor() {}\n";
const DECORATION: &str = "X_naga_oil_";

static PREPROCESSOR: LazyLock<Preprocessor> = LazyLock::new(Preprocessor::default);

/// Drops the module that naga_oil adds to each imported name in `text`.
pub fn undecorate(text: &str) -> String {
    let mut pieces = text.split(DECORATION);
    let first = pieces.next().unwrap_or_default().to_owned();
    first
        + &pieces
            .map(|rest| rest.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_'))
            .collect::<String>()
}

struct Composition<'a> {
    library: &'a mut Library,
    settings: &'a Settings,
    includes: &'a dyn Includes,
    defines: HashMap<String, ShaderDefValue>,
    /// The macros that were given a value here.
    chosen: Vec<String>,
    /// Each module that may be imported; `None` if it has no file.
    modules: FxHashMap<String, Option<Arc<SourceFile>>>,
    /// The same, each after those that it imports.
    ordered: Vec<Module>,
}

pub fn parse(
    settings: &Settings,
    includes: &dyn Includes,
    context: &mut Context,
) -> Result<(naga::Module, Origins), Refusal> {
    let defines =
        settings.defines.iter().map(|(name, value)| (name.clone(), definition(value).unwrap_or_default())).collect();
    let (chosen, modules, ordered) = Default::default();
    Library::with(|library| Composition { library, settings, includes, defines, chosen, modules, ordered }.run(context))
}

fn definition(value: &str) -> Option<ShaderDefValue> {
    let number = value.parse().map(ShaderDefValue::Int).or_else(|_| value.parse().map(ShaderDefValue::UInt));
    number.ok().or_else(|| value.parse().ok().map(ShaderDefValue::Bool))
}

impl Composition<'_> {
    fn run(mut self, context: &mut Context) -> Result<(naga::Module, Origins), Refusal> {
        let sources = &mut context.sources;
        let text = self.text_of(&sources[FileId(0)])? + ANCHOR;
        let (_, imports, defines) = get_preprocessor_data(&text);
        self.defines.extend(defines);
        imports.iter().try_for_each(|module| self.add(&module.import, sources))?;
        self.library.load(&self.ordered).map_err(|error| self.explain(&error, sources))?;
        let shader_defs = self.defines.clone();
        let descriptor = NagaModuleDescriptor { source: &text, shader_defs, ..NagaModuleDescriptor::default() };
        let mut module =
            self.library.composer.make_naga_module(descriptor).map_err(|error| self.explain(&error, sources))?;
        older::make_integers_flat(&mut module);
        let origins = self.origins(&module, &text, sources);
        context.inferred.extend(self.chosen);
        Ok((module, origins))
    }

    /// naga_oil's macros are numbers and booleans. Any other value is put in its place here.
    fn text_of(&mut self, file: &SourceFile) -> Result<String, Refusal> {
        if file.text.len() >> (SPAN_BITS - 1) > 0 {
            return Err(Refusal::failed(format!("{} is over 1 MiB, the limit for WGSL with directives", file.path)));
        }
        self.choose_slots(file);
        let mut texts: Vec<_> = self.settings.defines.iter().filter(|(_, value)| definition(value).is_none()).collect();
        texts.sort_by_key(|(name, _)| std::cmp::Reverse(name.len()));
        Ok(texts
            .into_iter()
            .fold(ENABLES.to_owned() + &older::rename_push_constants(&file.text), |text, (name, value)| {
                text.replace(&format!("#{{{name}}}"), value).replace(&format!("#{name}"), value)
            }))
    }

    /// Where a resource is bound does not change the analysis, so a macro for that need not be given.
    fn choose_slots(&mut self, file: &SourceFile) {
        let is_slot = |&at: &usize| file.word(at) == "#" && matches!(file.word(at - 2), "group" | "binding");
        for name in (2..file.tokens.len()).filter(is_slot).map(|at| macro_name(file, at)) {
            if !self.defines.contains_key(name) {
                let slot = FIRST_FREE_SLOT + self.chosen.len() as u32;
                self.defines.insert(name.to_owned(), ShaderDefValue::UInt(slot));
                self.chosen.push(format!("a free slot for `{name}`"));
            }
        }
    }

    /// Adds a module after those that it imports. One with no file is empty, which matters only if it is used.
    fn add(&mut self, name: &str, sources: &mut Sources) -> Result<(), Refusal> {
        if self.modules.contains_key(name) {
            return Ok(());
        }
        if self.modules.len() == MAX_MODULES {
            return Err(Refusal::failed(format!("the shader imports over {MAX_MODULES} modules")));
        }
        self.modules.insert(name.to_owned(), None);
        let path = self.includes.find_module(name);
        let file = path.map(|path| self.includes.read(&path, Syntax::Wgsl)).transpose()?;
        let mut text = String::new();
        if let Some(file) = file {
            if let Err((token, message)) = limits::check_shape(&file.text, &file.tokens) {
                return Err(Refusal::at(Some(Span::new(sources.add(file), token.range())), message));
            }
            text = self.text_of(&file)?;
            self.library.imports(&text).iter().try_for_each(|inner| self.add(inner, sources))?;
            self.modules.insert(name.to_owned(), Some(file));
        }
        self.ordered.push(Module { name: name.to_owned(), text });
        Ok(())
    }

    /// Moves a module's file to the sources. The shader's own name is "".
    fn source_of(&mut self, name: &str, sources: &mut Sources) -> Option<FileId> {
        if name.is_empty() { Some(FileId(0)) } else { Some(sources.add(self.modules.remove(name)??)) }
    }

    fn origins(&mut self, module: &naga::Module, text: &str, sources: &mut Sources) -> Origins {
        let number = |span: naga::Span| Some(span.to_range()?.start >> SPAN_BITS);
        let functions = module.functions.iter().map(|(handle, function)| (module.functions.get_span(handle), function));
        let anchors: FxHashMap<usize, _> = functions.filter_map(|anchor| Some((number(anchor.0)?, anchor))).collect();
        let types = module.types.iter().map(|(handle, _)| module.types.get_span(handle));
        let globals = module.global_variables.iter().map(|(handle, _)| module.global_variables.get_span(handle));
        let used: FxHashSet<usize> = types.chain(globals).filter_map(number).chain(anchors.keys().copied()).collect();
        // In this shader's own order, because the numbers depend on which shaders came before it.
        let numbers: FxHashMap<&String, usize> =
            self.library.composer.module_index.iter().map(|(&number, name)| (name, number)).collect();
        let imported = self.ordered.iter().map(|module| (numbers[&module.name], module.name.clone()));
        let parts: Vec<_> =
            [(0, String::new())].into_iter().chain(imported).filter(|(number, _)| used.contains(number)).collect();
        let part = |(number, name): (usize, String)| {
            let text = self.library.composer.module_sets.get(&name).map_or(text, |module| &module.sanitized_source);
            let processed = PREPROCESSOR.preprocess(text, &self.defines).ok()?.preprocessed_source;
            let processed = SourceFile::new(String::new(), processed, Syntax::Wgsl);
            // naga_oil puts a header of untold length before each module. Where a function ends gives that length.
            let start = anchors.get(&number).and_then(|(span, function)| {
                span.to_range()?.end.checked_sub(end_of_function(&processed, &undecorate(function.name.as_ref()?))?)
            });
            // Without a function, the module has no code to point at, only declarations.
            let start = start.unwrap_or(((number + 1) << SPAN_BITS) - 1);
            Some(Part { file: self.source_of(&name, sources)?, start, processed: Some(processed) })
        };
        Origins { parts: parts.into_iter().filter_map(part).collect(), tokens: Vec::new() }
    }

    /// Whether `name` is imported, or is declared in some branch of the shader or its modules. If not, it is misspelt.
    fn may_declare(&self, name: &str, sources: &Sources) -> bool {
        let declares = |file: &SourceFile| {
            let follows_keyword =
                |at: usize| matches!(file.word(at - 1), "alias" | "const" | "fn" | "let" | "struct" | "var");
            let is_imported = |at: usize| file.word(at - 1) == "as" || file.tokens[at].in_directive;
            let mut places = file.occurrences(name).iter().copied().filter(|&at| at > 0);
            places.any(|at| follows_keyword(at) || is_imported(at) || file.word(at + 1) == ":")
        };
        name.contains(DECORATION)
            || declares(&sources[FileId(0)])
            || self.modules.values().flatten().any(|file| declares(file))
    }

    fn explain(&mut self, error: &ComposerError, sources: &mut Sources) -> Refusal {
        let (ErrSource::Module { name, .. } | ErrSource::Constructing { path: name, .. }) = &error.source;
        let text = match (&error.source, &error.inner) {
            (ErrSource::Module { .. }, Inner::UnknownShaderDef { .. }) => {
                self.library.composer.module_sets[name].sanitized_source.clone()
            }
            _ => error.source.source(&self.library.composer).into_owned(),
        };
        let processed = SourceFile::new(String::new(), text, Syntax::Wgsl);
        let in_module =
            |span: naga::Span| (span.to_range()?.start % (1 << SPAN_BITS)).checked_sub(error.source.offset());
        let (mut message, offset) = match &error.inner {
            Inner::WgslParseError(parse) => {
                (parse.message().to_owned(), parse.labels().next().and_then(|label| in_module(label.0)))
            }
            Inner::HeaderValidationError(invalid) | Inner::ShaderValidationError(invalid) => {
                (with_causes(invalid.as_inner()), None)
            }
            Inner::InvalidIdentifier { at, .. } => (error.inner.to_string(), in_module(*at)),
            Inner::ImportNotFound(name, at) => (format!("`{name}` imports itself, by way of this module"), Some(*at)),
            Inner::UnknownShaderDef { pos, shader_def_name } => {
                (format!("`{shader_def_name}` is not defined"), Some(*pos))
            }
            Inner::ImportParseError(_, pos)
            | Inner::NotEnoughEndIfs(pos)
            | Inner::TooManyEndIfs(pos)
            | Inner::ElseWithoutCondition(pos)
            | Inner::DefineInModule(pos)
            | Inner::UnknownShaderDefOperator { pos, .. }
            | Inner::InvalidShaderDefComparisonValue { pos, .. } => (error.inner.to_string(), Some(*pos)),
            other => (other.to_string(), None),
        };
        // A macro that is not defined stays in the text, where it is a syntax error at or near its place.
        let is_syntax = matches!(error.inner, Inner::WgslParseError(_));
        let left = (0..processed.tokens.len()).find(|&at| is_syntax && processed.word(at) == "#");
        let offset = left.map(|at| processed.tokens[at].start).or(offset);
        let mut undefined = left.map(|at| macro_name(&processed, at).to_owned());
        if let Inner::UnknownShaderDef { shader_def_name, .. } = &error.inner {
            undefined = Some(shader_def_name.clone());
        }
        let is_missing = |name: &str| message.contains(&format!("{}`", Composer::decorated_name(Some(name), "")));
        let missing = self.modules.iter().find(|(name, file)| file.is_none() && is_missing(name)).map(|(name, _)| name);
        let help = if let Some(name) = missing {
            message = format!("cannot find the module `{name}`");
            Some("name a folder that holds it with `-I DIR`".to_owned())
        } else if let Some(name) = undefined {
            message = format!("`{name}` is not defined");
            Some(format!("if the host defines it, set it with `-D {name}=VALUE`"))
        } else {
            let may_be_hidden = matches!(
                plain::cause(&message),
                Cause::UnknownName(name) | Cause::UnknownMember(name) if self.may_declare(&name, sources)
            );
            may_be_hidden.then(|| "if an `#ifdef` hides it, set that macro with `-D NAME`".to_owned())
        };
        let span = offset.zip(self.source_of(name, sources)).and_then(|(offset, file)| {
            Part { file, start: 0, processed: Some(processed) }.place(offset..offset, sources)
        });
        let message = undecorate(&message);
        let cause = if help.is_some() { Cause::Other } else { plain::cause(&message) };
        Refusal::Failed(CompileError { message, span, help, cause })
    }
}

/// The name in the `#NAME` or `#{NAME}` at the token `at`.
fn macro_name(file: &SourceFile, at: usize) -> &str {
    file.word(at + 1 + usize::from(file.word(at + 1) == "{"))
}

fn end_of_function(file: &SourceFile, name: &str) -> Option<usize> {
    let start = (0..file.tokens.len()).find(|&at| file.word(at) == "fn" && undecorate(file.word(at + 1)) == name)?;
    let body = (start..file.tokens.len()).find(|&at| file.word(at) == "{")?;
    Some(file.tokens[file.closing(body)?].end)
}
