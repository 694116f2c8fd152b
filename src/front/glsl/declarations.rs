//! Reads what SPIR-V does not record about a declaration: where it is, and its qualifiers.
//!
//! The text is the one that glslang compiled, so macros are expanded and only live branches are left.

use rustc_hash::FxHashMap;

use super::dialect::Dialect;
use crate::ir::{Precision, Qualifiers, Shader, Storage, Variable};
use crate::source::Span;
use crate::source::Stage;
use crate::syntax::tokens::is_name_byte;

#[derive(Default)]
pub struct Declarations {
    /// By the struct or block that declares them ("" for a global), and their name.
    outside_functions: FxHashMap<(String, String), Declared>,
    /// Parameters and locals by name, in the order of the text.
    inside_functions: FxHashMap<String, Vec<Declared>>,
}

#[derive(Clone)]
struct Declared {
    line: u32,
    /// The line of the bracket that ends its scope.
    last_line: u32,
    type_name: String,
    qualifiers: Qualifiers,
    has_initializer: bool,
}

impl Declarations {
    pub fn scan(text: &str, dialect: Dialect) -> Self {
        let (words, lines): (Vec<&str>, Vec<u32>) = words(text, dialect).unzip();
        let partners = bracket_partners(&words);
        Scanner { words, lines, partners, scopes: Vec::new(), defaults: Vec::new(), found: Self::default() }.run()
    }

    pub fn line(&self, owner: &str, name: &str) -> Option<u32> {
        Some(self.member(owner, name)?.line)
    }

    /// Gives each variable of `shader` its qualifiers. `lines` has the token on each line of the scanned text.
    pub fn qualify(&self, shader: &mut Shader, lines: &[Option<Span>], is_es: bool) {
        let stage = shader.entry.stage;
        let place = |line: u32| *lines.get(line as usize)?;
        for variable in std::sync::Arc::make_mut(&mut shader.variables) {
            let Some(declared) = self.find(variable, place) else { continue };
            let built_in_default = || is_es.then(|| built_in_precision(&declared.type_name, stage))?;
            variable.qualifiers = Qualifiers {
                precision: declared.qualifiers.precision.or_else(built_in_default),
                initialized_at: declared.has_initializer.then(|| place(declared.line)).flatten(),
                ..declared.qualifiers
            };
        }
    }

    fn member(&self, owner: &str, name: &str) -> Option<&Declared> {
        self.outside_functions.get(&(owner.to_owned(), name.to_owned()))
    }

    /// Follows a name such as `light.color` from its variable through the types of its members.
    fn find(&self, variable: &Variable, place: impl Fn(u32) -> Option<Span>) -> Option<&Declared> {
        let mut path = variable.name.split('.');
        let root = path.next().filter(|root| !root.is_empty())?;
        let is_in_scope = |local: &&Declared| match (variable.first_use, place(local.line), place(local.last_line)) {
            (Some(used), Some(start), Some(end)) => {
                used.file == start.file && (start.start..=end.end).contains(&used.start)
            }
            // A member of a local struct has no recorded use.
            (used, ..) => used.is_none() && self.member("", root).is_none(),
        };
        let locals = self.inside_functions.get(root).filter(|_| variable.storage == Storage::Local);
        let local = locals.and_then(|locals| locals.iter().rfind(is_in_scope));
        path.try_fold(local.or_else(|| self.member("", root))?, |outer, name| self.member(&outer.type_name, name))
    }
}

/// The default that GLSL ES gives a type before any `precision` statement.
fn built_in_precision(type_name: &str, stage: Stage) -> Option<Precision> {
    match (precision_class(type_name), stage) {
        ("sampler2D" | "samplerCube" | "samplerExternalOES", _) => Some(Precision::Low),
        ("int", Stage::Fragment) => Some(Precision::Medium),
        ("float", Stage::Fragment) => None,
        ("int" | "float", _) => Some(Precision::High),
        _ => None,
    }
}

/// The type whose `precision` statement covers `type_name`.
fn precision_class(type_name: &str) -> &str {
    match type_name.trim_end_matches(['2', '3', '4', 'x']) {
        "vec" | "mat" => "float",
        "uint" | "ivec" | "uvec" => "int",
        _ => type_name,
    }
}

/// One pair of brackets that the scan is inside.
struct Scope<'a> {
    close: usize,
    /// The struct or block that the brackets define.
    owner: Option<&'a str>,
    /// How many `precision` statements were in force outside.
    outer_defaults: usize,
}

/// Positions are indices of `words`.
struct Scanner<'a> {
    words: Vec<&'a str>,
    lines: Vec<u32>,
    partners: Vec<usize>,
    scopes: Vec<Scope<'a>>,
    /// The `precision` statements in force, oldest first.
    defaults: Vec<(&'a str, Precision)>,
    found: Declarations,
}

impl<'a> Scanner<'a> {
    fn run(mut self) -> Declarations {
        for at in 1..self.words.len() {
            match self.words[at] {
                "{" | "(" => self.enter(at),
                "}" | ")" => self.leave(),
                ";" if at >= 3 && self.words[at - 3] == "precision" => {
                    let default = Precision::from_keyword(self.words[at - 2]);
                    self.defaults.extend(default.map(|precision| (self.words[at - 1], precision)));
                }
                _ => self.declaration(at),
            }
        }
        self.found
    }

    fn word(&self, at: usize) -> &'a str {
        self.words.get(at).copied().unwrap_or_default()
    }

    /// A name that can be a type, a qualifier or a variable.
    fn is_name(&self, at: usize) -> bool {
        let word = self.word(at);
        word.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_')
            && !matches!(word, "return" | "else" | "do" | "case")
    }

    fn enter(&mut self, open: usize) {
        let owner = (self.words[open] == "{" && self.is_name(open - 1)).then(|| self.words[open - 1]);
        // Parameters and a loop's counter last until the end of the body.
        let close = self.partners[open];
        let close =
            if self.words[open] == "(" && self.word(close + 1) == "{" { self.partners[close + 1] } else { close };
        self.scopes.push(Scope { close, owner, outer_defaults: self.defaults.len() });
    }

    fn leave(&mut self) {
        if let Some(scope) = self.scopes.pop() {
            self.defaults.truncate(scope.outer_defaults);
        }
    }

    /// Records the names of a declaration, if `first_name` is its first.
    fn declaration(&mut self, first_name: usize) {
        let is_declarator =
            self.is_name(first_name) && matches!(self.word(first_name + 1), ";" | "," | "=" | "[" | ")");
        let Some(ty) = is_declarator.then(|| self.type_before(first_name)).flatten() else { return };
        let qualifiers = self.qualifiers(ty);
        let mut name = Some(first_name);
        while let Some(at) = name {
            self.record(at, ty, qualifiers);
            name = self.next_declarator(at);
        }
    }

    /// The type in `float a`, `float[2] a` and `struct S { ... } a`.
    fn type_before(&self, name: usize) -> Option<usize> {
        let mut at = name - 1;
        while self.words[at] == "]" {
            at = self.partners[at].checked_sub(1)?;
        }
        if self.words[at] == "}" {
            at = self.partners[at].checked_sub(1)?;
        }
        self.is_name(at).then_some(at)
    }

    /// The name after the next comma, unless a type follows it, as in a list of parameters.
    fn next_declarator(&self, name: usize) -> Option<usize> {
        let mut at = name;
        while !matches!(self.word(at), "," | ";" | ")" | "}" | "") {
            at = self.partners[at].max(at) + 1;
        }
        let is_declarator = self.word(at) == "," && matches!(self.word(at + 2), ";" | "," | "=" | "[");
        is_declarator.then_some(at + 1)
    }

    fn qualifiers(&self, ty: usize) -> Qualifiers {
        let is_external = matches!(self.words[ty], "samplerExternalOES" | "__samplerExternal2DY2YEXT");
        let mut qualifiers = Qualifiers { is_loose: self.scopes.is_empty(), is_external, ..Qualifiers::default() };
        let mut at = ty;
        while at > 0 {
            at -= 1;
            if self.words[at] == ")" && self.word(self.partners[at].wrapping_sub(1)) == "layout" {
                at = self.partners[at];
            } else if self.is_name(at) {
                qualifiers.is_const |= self.words[at] == "const";
                qualifiers.precision = qualifiers.precision.or(Precision::from_keyword(self.words[at]));
            } else {
                break;
            }
        }
        let class = precision_class(self.words[ty]);
        let default = self.defaults.iter().rfind(|(covered, _)| *covered == class).map(|(_, precision)| *precision);
        Qualifiers { precision: qualifiers.precision.or(default), ..qualifiers }
    }

    fn record(&mut self, at: usize, ty: usize, qualifiers: Qualifiers) {
        let mut after_sizes = at + 1;
        while self.word(after_sizes) == "[" {
            after_sizes = self.partners[after_sizes] + 1;
        }
        let scope = self.scopes.last();
        let declared = Declared {
            line: self.lines[at],
            last_line: scope.map_or(0, |scope| self.lines[scope.close]),
            type_name: self.words[ty].to_owned(),
            qualifiers,
            has_initializer: self.word(after_sizes) == "=",
        };
        let name = self.words[at].to_owned();
        let owner = match scope {
            None => "",
            Some(Scope { owner: Some(owner), .. }) => owner,
            Some(_) => return self.found.inside_functions.entry(name).or_default().push(declared),
        };
        // The members of a block with no instance name are globals too.
        let is_in_open_block = scope.is_some_and(|scope| {
            self.word(scope.close + 1) == ";" && self.word(self.partners[scope.close].wrapping_sub(2)) != "struct"
        });
        for owner in std::iter::once(owner).chain(is_in_open_block.then_some("")) {
            self.found.outside_functions.entry((owner.to_owned(), name.clone())).or_insert_with(|| declared.clone());
        }
    }
}

/// For each bracket, the one that matches it. Any other word is its own partner.
fn bracket_partners(words: &[&str]) -> Vec<usize> {
    let (mut partners, mut open): (Vec<usize>, _) = ((0..words.len()).collect(), Vec::new());
    for (at, word) in words.iter().enumerate() {
        match *word {
            "(" | "[" | "{" => open.push(at),
            ")" | "]" | "}" => partners.swap(at, open.pop().unwrap_or(at)),
            _ => {}
        }
    }
    partners
}

/// The line, as glslang counts them, on which `text` ends.
pub fn last_line(text: &str, dialect: Dialect) -> usize {
    words(text, dialect).last().map_or(0, |(_, line)| line as usize)
}

/// How much of `text` comes before `line`. An include's lines are numbered after the shader's, so numbers do not tell.
pub fn words_before(text: &str, line: Option<usize>, dialect: Dialect) -> usize {
    words(text, dialect).take_while(|word| Some(word.1 as usize) != line).count()
}

/// The names and single marks of `text`, each with its line as glslang counts them.
fn words(text: &str, dialect: Dialect) -> impl Iterator<Item = (&str, u32)> {
    let (bytes, mut at, mut line, mut starts_line) = (text.as_bytes(), 0, 1, true);
    std::iter::from_fn(move || {
        loop {
            let start = at;
            at += 1;
            match *bytes.get(start)? {
                b'\n' => (line, starts_line) = (line + 1, true),
                b' ' | b'\t' | b'\r' => {}
                b'#' if starts_line => {
                    let directive = text[start..].split('\n').next().unwrap_or_default();
                    let number =
                        directive.strip_prefix("#line ").and_then(|it| it.split(' ').next()?.parse::<u32>().ok());
                    line = number.map_or(line + 1, |number| number + dialect.line_directive_lag() as u32);
                    at += directive.len();
                }
                first => {
                    let continues = |byte: u8| {
                        if first.is_ascii() { is_name_byte(first) && is_name_byte(byte) } else { !byte.is_ascii() }
                    };
                    at += bytes[at..].iter().take_while(|&&byte| continues(byte)).count();
                    starts_line = false;
                    return Some((&text[start..at], line));
                }
            }
        }
    })
}
