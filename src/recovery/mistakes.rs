//! Tells an author's mistake from what context could mend.

use std::path::Path;

use super::library::{Asker, Holder};
use super::{LazyLibrary, branches, names, stand_ins, templates};
use crate::front::{Cause, CompileError, Failure, Refusal, Unit};
use crate::source::{FileId, Language, SourceFile, Sources, built_ins};
use crate::syntax::tokens::Syntax;
use crate::syntax::{Problem, SyntaxError};

/// Nobody misspells this many names at once.
const MANY_UNKNOWN_NAMES: usize = 3;
const MIN_MISSPELT_LETTERS: usize = 3;
const COMMON_TYPES: [&str; 10] =
    ["float", "vec2", "vec3", "vec4", "mat2", "mat3", "mat4", "ivec2", "sampler2D", "samplerCube"];
const HLSL_FUNCTIONS: &str = "atan2 clamp clip cross ddx ddy distance floor fmod frac length lerp mad mul normalize \
    rcp reflect rsqrt saturate sincos smoothstep sqrt step tex2D tex2Dlod texCUBE";
const COMMON_VARIABLES: [&str; 4] = ["gl_Position", "gl_FragColor", "gl_FragCoord", "gl_PointSize"];

/// One failed compile.
pub struct Case<'a> {
    pub unit: &'a Unit,
    pub failure: &'a Failure,
    pub error: &'a CompileError,
    /// The names that the preprocessed text lacks.
    pub unknown: Vec<&'a str>,
    pub library: &'a LazyLibrary<'a>,
    pub asker: Asker<'a>,
}

impl<'a> Case<'a> {
    pub fn sources(&self) -> &'a Sources {
        &self.failure.sources
    }

    /// The file and token of the error.
    pub fn place(&self) -> Option<(&'a SourceFile, usize)> {
        let span = self.error.span?;
        let file = &self.sources()[span.file];
        Some((file, file.token_at(span.start)))
    }

    fn is_in_users_text(&self) -> bool {
        let is_supplied = |file: &SourceFile| self.unit.environment.preludes.iter().any(|it| std::ptr::eq(&**it, file));
        self.error
            .span
            .is_some_and(|span| self.sources().place(span).is_some() && !is_supplied(&self.sources()[span.file]))
    }

    pub fn names_at_error(&self) -> Vec<&'a str> {
        self.place().map(|(file, at)| names::in_statement(file, at)).unwrap_or_default()
    }

    /// The name that the compiler stumbled over, if it is not declared.
    pub fn missing_name(&self) -> Option<&'a str> {
        match &self.error.cause {
            Cause::UnknownName(name) | Cause::UndefinedInCondition(name) => Some(name),
            Cause::Syntax | Cause::Other => self.names_at_error().into_iter().find(|name| self.unknown.contains(name)),
            _ => None,
        }
    }

    /// The error, with what was likely meant, if no context could mend it.
    pub fn sure_mistake(&self) -> Option<CompileError> {
        if !self.is_in_users_text() {
            return None;
        }
        if let Some(meant) = self.misspelt_word() {
            return Some(CompileError { help: Some(format!("did you mean `{meant}`?")), ..self.error.clone() });
        }
        let is_made_up = self.unit.has_gaps || self.unit.lacks_code;
        let is_sure = match self.error.cause {
            Cause::Syntax => !is_made_up && self.has_syntax_error(),
            // A program may lay a macro over any name, but then the shader lacks others too.
            Cause::Types => !is_made_up && self.unknown.is_empty() && self.unit.environment.supplied.is_empty(),
            _ => false,
        };
        (is_sure || (self.unit.is_own_error)(self.error, self.sources())).then(|| self.error.clone())
    }

    /// Our own parser takes unknown types and macros in its stride, so what it refuses too is wrong.
    fn has_syntax_error(&self) -> bool {
        let Some((file, at)) = self.place().filter(|(file, at)| *at < file.tokens.len()) else { return false };
        let line = file.line(file.tokens[at].start);
        let is_same = |error: &&SyntaxError| {
            error.problem == Problem::Unclosed || file.line(error.bytes.start).abs_diff(line) <= 1
        };
        let may_be_macro = |name: &&str| stand_ins::is_macro_name(name) && self.unknown.contains(name);
        let is_foreign = |at: usize| matches!(file.word(at), "$" | "#" | "@" | "\\" | "`" | "::" | "%");
        let has_foreign_token = file.syntax != Syntax::Wgsl && file.statement(at).any(is_foreign);
        // An engine's own statements stand between the functions, where several words may follow each other.
        let is_in_function = file.function_at(file.tokens[at].start).is_some();
        let lacks_nothing = || self.names_at_error().iter().all(|name| !self.unknown.contains(name));
        let is_slip = |error: &SyntaxError| {
            let next = file.tokens.get(file.token_at(error.bytes.start));
            let ends_line = next.is_none_or(|next| next.starts_line) || file.tokens[at].starts_line;
            is_in_function
                || error.problem == Problem::Unclosed
                || matches!(file.word(at), "}" | ")" | "{")
                || (matches!(error.problem, Problem::Missing(_)) && ends_line && lacks_nothing())
        };
        file.tree().errors.iter().any(|error| is_same(&error) && is_slip(error))
            && !self.names_at_error().iter().any(may_be_macro)
            && !has_foreign_token
    }

    /// The known word that the unknown one is a slip for.
    fn misspelt_word(&self) -> Option<String> {
        let written = match &self.error.cause {
            Cause::UnknownMember(name) => name.as_str(),
            Cause::MissingInclude(name) => return self.misspelt_include(name),
            Cause::UndefinedInCondition(_) => return None,
            _ => self.missing_name()?,
        };
        let files = || self.sources().iter().map(|(_, file)| file);
        let syntax = self.asker.syntax;
        if built_ins::is_built_in(written, syntax) && !written.starts_with("gl_")
            || written.starts_with(templates::PREFIX)
            || files().any(|file| names::declared(file).contains(written))
        {
            return None;
        }
        let own: Vec<&str> = match self.unit.language {
            Language::Hlsl if HLSL_FUNCTIONS.split_whitespace().any(|known| known == written) => return None,
            Language::Hlsl => HLSL_FUNCTIONS.split_whitespace().collect(),
            _ => built_ins::names(syntax).iter().copied().chain(COMMON_TYPES).chain(COMMON_VARIABLES).collect(),
        };
        let mut near: Vec<&str> =
            files().flat_map(names::declared).chain(own).filter(|it| is_slip(written, it)).collect();
        near.sort_by_key(|known| (strsim::osa_distance(written, known), *known));
        let meant = *near.first()?;
        // Our declarations lack many of an engine's names, which differ from others by a letter or by their case.
        let may_be_engines = meant.eq_ignore_ascii_case(written) || written.to_ascii_lowercase().starts_with("unity_");
        if self.unit.environment.substitutes.is_some() && may_be_engines {
            return None;
        }
        let library = self.library.get();
        let is_unheard_of = library.others_with(written, self.asker.located).next().is_none();
        // Where the slip is in the declaration, the right name is all over the project, and the wrong one is unused.
        let is_unused = files().map(|file| file.occurrences(meant).len()).sum::<usize>() == 1
            && self.sources()[FileId(0)].occurrences(meant).len() == 1
            && !built_ins::is_built_in(meant, syntax);
        let is_given = || library.definitions(written, self.asker).iter().any(|it| it.holder != Holder::Sibling);
        let is_only_one = self.unknown.iter().all(|name| *name == written);
        let is_explained = |name: &&str| *name == written || self.is_given_by_project(name, false);
        let is_expected = || library.is_expected_elsewhere(written, self.asker.located);
        // A short name is one edit from many.
        let is_telling = written.len() > 2 * MIN_MISSPELT_LETTERS || self.unknown.iter().all(is_explained);
        // We know too few of HLSL's own names to accuse one that others use.
        let is_alone = is_only_one && self.unit.language != Language::Hlsl;
        let is_slip = is_telling && (is_unheard_of || ((is_unused || is_alone) && !is_expected()));
        (is_slip && !is_given()).then(|| meant.to_owned())
    }

    fn misspelt_include(&self, name: &str) -> Option<String> {
        let path = self.asker.located.parent()?.join(name);
        let (library, written) = (self.library.get(), path.file_name()?.to_str()?);
        let is_unheard_of = library.others_with(written, self.asker.located).next().is_none();
        let meant = library.names_in(path.parent()?).find(|known| is_slip(written, known))?;
        is_unheard_of.then(|| meant.to_owned())
    }

    /// Whether anything in the project suggests that a program completes this shader.
    pub fn has_sign_of_context(&self) -> bool {
        let is_missing = |name: &&str| !built_ins::is_built_in(name, self.asker.syntax) || self.may_be_redefined(name);
        let lacked = self.missing_name().filter(is_missing).into_iter().chain(self.unknown.iter().copied());
        let own = &self.sources()[FileId(0)];
        if let Some(extension) = self.missing_extension() {
            return self.library.get().others_with(extension, self.asker.located).any(|file| !file.is_shader_file());
        }
        match &self.error.cause {
            Cause::MissingInclude(name) => self.is_outside_project(name),
            Cause::ErrorDirective => self.place().is_some_and(|(file, at)| branches::past_error(file, at).is_some()),
            Cause::NoEntryPoint => !branches::declaring("main", self.sources()).is_empty(),
            Cause::UndefinedInCondition(_) => true,
            // One browser's own extensions of WGSL.
            _ if self.error.message.contains("enable-extension `chromium_") => true,
            // What GLSL cannot parse and is no plain slip may be an engine's own syntax.
            Cause::Syntax if self.missing_name().is_none() && self.may_be_dialect(own) => true,
            Cause::Other if !own.has_directive("version") && self.tests_macro_of_project(own) => true,
            _ if self.unknown.len() >= MANY_UNKNOWN_NAMES => true,
            _ => lacked.into_iter().any(|name| self.is_given_by_project(name, own.has_directive("version"))),
        }
    }

    fn missing_extension(&self) -> Option<&str> {
        self.error.help.as_deref()?.split_once("`#extension ")?.1.split(' ').next()
    }

    /// Whether an `#if` asks for a macro that a program or a header defines, so that we may be in the wrong branch.
    fn tests_macro_of_project(&self, own: &SourceFile) -> bool {
        let conditions = own.directives().filter(|line| matches!(own.word(line.start + 1), "if" | "ifdef" | "ifndef"));
        let mut tested = conditions.flat_map(|line| line.skip(2)).map(|at| own.word(at));
        let is_given = |name: &str| {
            self.library.get().definitions(name, self.asker).iter().any(|found| found.holder != Holder::Sibling)
        };
        tested.any(|name| stand_ins::is_macro_name(name) && !names::declared(own).contains(name) && is_given(name))
    }

    fn may_be_dialect(&self, own: &SourceFile) -> bool {
        let is_between_functions = |(file, at): (&SourceFile, usize)| {
            file.tokens.get(at).is_some_and(|token| token.in_directive || file.function_at(token.start).is_none())
        };
        let is_plain_glsl = self.unit.language == Language::Glsl && self.unit.environment.engine.is_none();
        is_plain_glsl && !own.has_directive("version") && self.place().is_some_and(is_between_functions)
    }

    /// A program may make a built-in of one version mean that of another.
    fn may_be_redefined(&self, name: &str) -> bool {
        self.library
            .get()
            .definitions(name, self.asker)
            .iter()
            .any(|it| it.holder == Holder::Host && it.definition.is_macro())
    }

    fn is_given_by_project(&self, name: &str, states_version: bool) -> bool {
        let (library, located) = (self.library.get(), self.asker.located);
        let is_in_program = |name: &str| library.others_with(name, located).any(|file| !file.is_shader_file());
        let switches = branches::declaring(name, self.sources());
        if self.sources().iter().any(|(_, file)| names::declared(file).contains(name)) {
            return switches.iter().flatten().any(|(macro_name, _)| is_in_program(macro_name));
        }
        // Where others include the header, this shader forgot to.
        let is_prepended = |found: &super::library::Found| match found.holder {
            Holder::Host => true,
            Holder::Header => !states_version || !library.is_included(found.file),
            Holder::Sibling => false,
        };
        stand_ins::is_macro_name(name)
            || library.definitions(name, self.asker).iter().any(is_prepended)
            || library.is_expected_elsewhere(name, located)
    }

    /// Whether the include is a library's, or one that the build writes.
    fn is_outside_project(&self, name: &str) -> bool {
        let file_name = Path::new(name).file_name().unwrap_or_default().to_string_lossy();
        let is_angled = self.place().is_some_and(|(file, at)| file.word(at + 2) == "<");
        let folder = self.asker.located.with_file_name(name);
        let has_folder = folder.parent().is_some_and(|folder| self.library.get().has_folder(folder));
        is_angled
            || (name.contains('/') && !has_folder)
            || self.library.get().others_with(&file_name, self.asker.located).next().is_some()
    }

    /// The skip of a shader that may only lack its context.
    pub fn skip(&self, missing: &[String]) -> Refusal {
        let place = self.error.span.and_then(|span| self.sources().place(span));
        let at = place.map(|place| format!(" at {}:{}", place.file.path, place.line())).unwrap_or_default();
        let remedy =
            self.unit.remedy.as_deref().unwrap_or("give what its program adds with `--prelude FILE`, `-D` or `-I`");
        let shown: Vec<String> = missing.iter().map(|name| format!("`{name}`")).collect();
        Refusal::Skipped(match shown.is_empty() {
            true => format!("it does not compile as we read it{at}: {}; {remedy}", self.error.message),
            false => format!("it needs {}{at}, which the project does not define; {remedy}", shown.join(", ")),
        })
    }
}

/// One letter is wrong, added, dropped or swapped. Names that differ by a digit or an axis are of one family.
fn is_slip(written: &str, known: &str) -> bool {
    let stem = |name: &'_ str| name.trim_end_matches(|it: char| it.is_ascii_digit() || "XYZWRGBAUV".contains(it)).len();
    let without_digits = |name: &str| name.replace(|it: char| it.is_ascii_digit(), "");
    let is_family = without_digits(written) == without_digits(known)
        || (written[..stem(written)] == known[..stem(known)] && !stand_ins::is_macro_name(written));
    written.len().min(known.len()) >= MIN_MISSPELT_LETTERS
        && written.len().abs_diff(known.len()) <= 1
        && !is_family
        && (strsim::osa_distance(written, known) == 1)
}
