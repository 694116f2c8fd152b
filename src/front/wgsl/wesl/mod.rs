//! WESL: WGSL with `import` and `@if`. We link it ourselves, token by token, so that each keeps its place.

mod conditions;
mod module;

use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use naga_oil::compose::Composer;
use rustc_hash::{FxHashMap, FxHashSet};

use super::places::Origins;
use crate::front::{Cause, CompileError, Context, Includes, Refusal, Settings};
use crate::source::{FileId, SourceFile, Sources, Span};
use crate::syntax::tokens::Syntax;
use module::Module;

const MAX_MODULES: usize = 256;
const ROOT: usize = 0;
/// The module whose values the program sets.
const CONSTANTS: &str = "constants";

pub fn is_wesl(file: &SourceFile) -> bool {
    let is_own = |&at: &usize| file.tokens[at].starts_line && file.tokens.get(at + 1).is_some_and(|it| it.is_name);
    file.path.ends_with(".wesl") || file.occurrences("import").iter().any(is_own)
}

pub fn parse(
    file: &Arc<SourceFile>,
    settings: &Settings,
    includes: &dyn Includes,
    context: &mut Context,
) -> Result<(naga::Module, Origins), Refusal> {
    let mut linker = Linker {
        settings,
        includes,
        sources: &mut context.sources,
        modules: Vec::new(),
        by_path: FxHashMap::default(),
        pending: Vec::new(),
        linked: FxHashSet::default(),
    };
    let tokens = linker.link(file)?;
    let parsed = super::expanded::parse_tokens(&tokens, context);
    parsed.map_err(|mut refusal| {
        if let Refusal::Failed(CompileError {
            cause: Cause::UnknownName(name) | Cause::UnknownMember(name),
            help,
            ..
        }) = &mut refusal
        {
            let declares = |file: &SourceFile, at: usize| {
                matches!(file.word_before(at), "fn" | "struct" | "const" | "alias" | "let" | "var" | ">")
                    || file.word(at + 1) == ":"
            };
            let is_hidden =
                context.sources.iter().any(|(_, file)| file.occurrences(name).iter().any(|&at| declares(file, at)));
            *help = is_hidden.then(|| "if an `@if` hides it, set that feature with `-D NAME`".to_owned());
        }
        refusal
    })
}

struct Linker<'a> {
    settings: &'a Settings,
    includes: &'a dyn Includes,
    sources: &'a mut Sources,
    modules: Vec<Module>,
    by_path: FxHashMap<PathBuf, usize>,
    /// These two hold the index of a module and of one of its items.
    pending: Vec<(usize, usize)>,
    linked: FxHashSet<(usize, usize)>,
}

impl Linker<'_> {
    /// All of the root module, and what that needs of the others.
    fn link(&mut self, root: &Arc<SourceFile>) -> Result<Vec<(String, Option<Span>)>, Refusal> {
        self.add(FileId(0), Arc::clone(root));
        (0..self.modules[ROOT].items.len()).rev().for_each(|item| self.need(ROOT, item));
        let mut tokens = Vec::new();
        while let Some((module, item)) = self.pending.pop() {
            self.write(module, item, &mut tokens)?;
        }
        Ok(tokens)
    }

    fn value(&self, name: &str) -> Option<&str> {
        self.settings.defines.iter().find(|(known, _)| known == name).map(|(_, value)| value.as_str())
    }

    /// Bevy turns a comparison into a feature, such as `BINDINGS__GE_3`.
    fn is_set(&self, feature: &str) -> bool {
        let number = |text: &str| text.parse::<i64>().ok();
        let at_least =
            feature.split_once("__GE_").and_then(|(name, least)| Some(number(self.value(name)?)? >= number(least)?));
        self.value(feature).map(|value| !matches!(value, "false" | "0")).or(at_least).unwrap_or(false)
    }

    fn add(&mut self, id: FileId, file: Arc<SourceFile>) -> usize {
        let live = conditions::live_tokens(&file, &|feature| self.is_set(feature));
        let index = self.modules.len();
        self.modules.push(Module::new(id, file, live));
        // A module's `enable` holds for all.
        let items = 0..self.modules[index].items.len();
        let is_directive =
            |item: &usize| self.modules[index].word(self.modules[index].items[*item].1.start) == "enable";
        items.filter(is_directive).collect::<Vec<_>>().into_iter().for_each(|item| self.need(index, item));
        index
    }

    fn need(&mut self, module: usize, item: usize) {
        self.pending.extend(self.linked.insert((module, item)).then_some((module, item)));
    }

    /// A local that hides a global is renamed with it, and so goes on hiding it.
    fn write(&mut self, index: usize, item: usize, out: &mut Vec<(String, Option<Span>)>) -> Result<(), Refusal> {
        let range = self.modules[index].items[item].1.clone();
        let (is_struct, mut at) = (self.modules[index].word(range.start) == "struct", range.start);
        while at < range.end {
            let module = &self.modules[index];
            let mut path = vec![module.word(at).to_owned()];
            let word_before = |count: usize| module.word(at.wrapping_sub(count));
            let is_keyword_argument = word_before(3) == "@" && matches!(word_before(2), "builtin" | "interpolate");
            let is_member = word_before(1) == "." || (is_struct && module.word(at + 1) == ":");
            let is_other_name = is_keyword_argument || is_member || word_before(1) == "@";
            let is_use = module.file.tokens[module.live[at]].is_name && !is_other_name;
            while is_use && module.word(at + 1) == "::" && at + 2 < range.end {
                at += 2;
                path.push(module.word(at).to_owned());
            }
            let span = Span::new(module.id, module.file.tokens[module.live[at]].range());
            let linked = if is_use { self.resolve(index, &path, span)? } else { None };
            out.push((linked.unwrap_or_else(|| path.pop().unwrap_or_default()), Some(span)));
            at += 1;
        }
        Ok(())
    }

    /// The name in the linked text of what `path` means in a module. `None` leaves its last word as it is.
    fn resolve(&mut self, from: usize, path: &[String], span: Span) -> Result<Option<String>, Refusal> {
        let module = &self.modules[from];
        if let Some(item) = module.item(&path[0]).filter(|_| path.len() == 1) {
            return Ok(Some(self.name_of(from, item)));
        }
        let full = module.imports.get(&path[0]).map_or(path.to_vec(), |start| [start, &path[1..]].concat());
        let Some((name, owner)) = full.split_last().filter(|(_, owner)| !owner.is_empty()) else { return Ok(None) };
        let lacks = |message: String, help: String| {
            Refusal::Failed(CompileError { message, span: Some(span), help: Some(help), cause: Cause::Other })
        };
        if owner == [CONSTANTS] {
            let value = self.value(name).map(|value| Some(value.to_owned()));
            return value
                .ok_or_else(|| lacks(format!("`{name}` is not defined"), format!("set it with `-D {name}=VALUE`")));
        }
        match self.open(from, owner)? {
            Some(other) => Ok(self.modules[other].item(name).map(|item| self.name_of(other, item))),
            // The name may be a local's that is also that of an imported module.
            None if path.len() == 1 && self.open(from, &full)?.is_some() => Ok(None),
            None => Err(lacks(
                format!("cannot find the module `{}`", owner.join("::")),
                "name a folder that holds it with `-I DIR`".to_owned(),
            )),
        }
    }

    fn name_of(&mut self, module: usize, item: usize) -> String {
        self.need(module, item);
        let name = self.modules[module].items[item].0.clone().unwrap_or_default();
        if module == ROOT { name } else { Composer::decorated_name(Some(&module.to_string()), &name) }
    }

    fn open(&mut self, from: usize, module_path: &[String]) -> Result<Option<usize>, Refusal> {
        let importer = PathBuf::from(&self.modules[from].file.path);
        let Some(path) = self.find(&importer, module_path) else { return Ok(None) };
        let identity = self.includes.find(&path.file_name().unwrap_or_default().to_string_lossy(), &path);
        let identity = identity.map_or_else(|| path.clone(), |found| found.identity);
        if let Some(&known) = self.by_path.get(&identity) {
            return Ok(Some(known));
        }
        if self.modules.len() == MAX_MODULES {
            return Err(Refusal::failed(format!("it imports over {MAX_MODULES} modules")));
        }
        let file = self.includes.read(&path, Syntax::Wgsl)?;
        let id = self.sources.add(Arc::clone(&file));
        super::check_shape(id, &file)?;
        let index = self.add(id, file);
        self.by_path.insert(identity, index);
        Ok(Some(index))
    }

    fn find(&self, importer: &Path, module_path: &[String]) -> Option<PathBuf> {
        let supers = module_path.iter().take_while(|part| *part == "super").count();
        let is_package_root = |part: &Component| part.as_os_str() == "src" || part.as_os_str() == "assets";
        let (levels_up, rest) = match module_path[0].as_str() {
            "super" => (supers - 1, &module_path[supers..]),
            // Without a folder of that name, the search for an include finds the root.
            "package" => (
                importer.components().rev().skip(1).position(|it| is_package_root(&it)).unwrap_or(0),
                &module_path[1..],
            ),
            _ => return self.includes.find_module(&module_path.join("::")),
        };
        let stem = "../".repeat(levels_up) + &rest.join("/");
        ["wesl", "wgsl"]
            .iter()
            .find_map(|extension| Some(self.includes.find(&format!("{stem}.{extension}"), importer)?.path))
    }
}
