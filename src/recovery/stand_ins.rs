//! Makes up a definition for a name from how a shader uses it. Nothing stands in for code.

use super::names;
use crate::extract::hosts::stand_ins::for_macro;
use crate::source::declarations::PRECISIONS;
use crate::source::{SourceFile, Stage, built_ins};
use crate::support::words::words;
use crate::syntax::tokens::Syntax;
use crate::syntax::{assigns, is_macro_like};

const MAX_USES: usize = 32;
const VARIABLE_TYPES: [&str; 8] = ["float", "vec3", "vec2", "vec4", "mat4", "mat3", "int", "bool"];
const MATRIX_WORDS: [&str; 8] = ["mat", "matrix", "proj", "projection", "view", "model", "transform", "mvp"];
/// Above those that shaders use themselves.
const FIRST_BINDING: usize = 40;

/// The uses of one name in one text.
pub struct Uses<'a> {
    file: &'a SourceFile,
    name: &'a str,
    tokens: Vec<usize>,
}

pub enum StandIn {
    Macro(String),
    /// Its type, and its declaration.
    Variable(String, String),
}

impl<'a> Uses<'a> {
    pub fn new(file: &'a SourceFile, name: &'a str) -> Self {
        let is_use = |&at: &usize| !matches!(file.word_before(at), "." | "ifdef" | "ifndef" | "defined" | "define");
        let is_in_message =
            |&at: &usize| file.directives().any(|line| line.contains(&at) && file.word(line.start + 1) == "error");
        let tokens = file.occurrences(name).iter().copied().filter(is_use).take(MAX_USES);
        Self { file, name, tokens: tokens.filter(|at| !is_in_message(at)).collect() }
    }

    pub fn is_in_code(&self) -> bool {
        self.any(|at| !self.file.tokens[at].in_directive)
    }

    fn any(&self, holds: impl Fn(usize) -> bool) -> bool {
        self.tokens.iter().any(|&at| holds(at))
    }

    /// The likeliest first. `index` tells it from the shader's other stand-ins.
    pub fn stand_ins(&self, is_macro: bool, stage: Option<Stage>, index: usize) -> Vec<StandIn> {
        if is_macro {
            return self.macro_values(stage, index).into_iter().map(StandIn::Macro).collect();
        }
        let file = self.file;
        let is_code = self.any(|at| file.word(at + 1) == "(") || self.is_type();
        let is_struct = self.any(|at| file.word(at + 1) == "." && components(file.word(at + 2)).is_none());
        if is_code || is_struct || file.syntax == Syntax::Wgsl {
            return Vec::new();
        }
        let declare = |ty: &str| StandIn::Variable(ty.to_owned(), self.declaration(ty, stage, index));
        self.variable_types().into_iter().map(declare).collect()
    }

    fn is_type(&self) -> bool {
        let file = self.file;
        self.any(|at| match file.syntax {
            Syntax::Glsl => {
                let next =
                    file.tokens.get(at + 1).filter(|it| it.is_name && !it.in_directive).map(|_| file.word(at + 1));
                !file.tokens[at].in_directive
                    && next.is_some()
                    && matches!(file.word(at + 2), ";" | "=" | "[" | "," | "(" | ")")
            }
            Syntax::Wgsl => {
                matches!(file.word_before(at), ":" | "->") || (file.word_before(at) == "<" && is_generic(file, at))
            }
        })
    }

    /// Whether it stands before a type or another qualifier.
    pub fn is_qualifier(&self) -> bool {
        let file = self.file;
        let starts_type = |at: usize| file.tokens.get(at + 1).is_some_and(|it| it.is_name && !it.in_directive);
        let follows = |at: usize| starts_type(at) && starts_type(at + 1) && !file.tokens[at + 1].starts_line;
        file.syntax == Syntax::Glsl && self.any(|at| !file.tokens[at].in_directive && follows(at))
    }

    /// Whether a variable that it qualifies is assigned to.
    pub fn qualifies_output(&self) -> bool {
        let name_after = |at: usize| (at..=*self.file.statement(at).end()).rfind(|&it| self.file.tokens[it].is_name);
        self.any(|at| name_after(at).is_some_and(|name| Uses::new(self.file, self.file.word(name)).is_assigned()))
    }

    fn macro_values(&self, stage: Option<Stage>, index: usize) -> Vec<String> {
        let (file, words) = (self.file, words(self.name));
        let says = |starts: &[&str]| words.iter().any(|word| starts.iter().any(|start| word.starts_with(start)));
        let named_precision = PRECISIONS.into_iter().find(|precision| says(&[&precision[..3]]));
        let is_alone = |at: usize| {
            let ends_line = file.tokens.get(at + 1).is_none_or(|next| next.starts_line) || file.word(at + 1) == ";";
            file.tokens[at].starts_line && ends_line && matches!(file.word_before(at), ";" | "{" | "}" | "")
        };
        let values: &[&str] = match () {
            _ if !self.is_in_code() && !self.any(|at| file.word(at.wrapping_sub(2)) == "define") => &["1", "0"],
            _ if self.any(|at| file.word_before(at) == "precision") => &[named_precision.unwrap_or("highp")],
            _ if self.any(|at| names::is_in_layout(file, at) && matches!(file.word_before(at), "(" | ",")) => {
                &["rgba16f", "std430", "std140"]
            }
            _ if self.is_qualifier() && says(&["vary", "attr", "in", "out"]) => match stage {
                _ if self.qualifies_output() => &["varying", "out"],
                Some(Stage::Vertex) => &["attribute", "in"],
                _ => &["varying", "in"],
            },
            _ if self.is_qualifier() && says(&["uniform"]) => &["uniform"],
            _ if self.is_qualifier() => &[named_precision.unwrap_or("")],
            _ if self.is_type() => return self.types(),
            _ if self.any(|at| is_alone(at) && file.function_at(file.tokens[at].start).is_none()) => &[""],
            _ if self.any(|at| file.word(at + 1) == "(" || is_alone(at)) => &[],
            _ if self.any(|at| file.word(at.wrapping_sub(2)).starts_with("local_size_")) => &["8"],
            _ if self.any(|at| names::list_owner(file, at) == "workgroup_size") => &["64", "8"],
            _ => {
                let likeliest = for_macro(file, self.name, index);
                let others = ["4", "0.5", "4u", "1", "true", "vec3(0.3, 0.5, 0.7)", "vec2(0.3, 0.5)", "vec4(0.5)"];
                let others = others.into_iter().filter(|other| *other != likeliest).map(str::to_owned);
                return [likeliest.clone()].into_iter().chain(others).collect();
            }
        };
        values.iter().map(|value| (*value).to_owned()).collect()
    }

    /// For a macro that names a type. `FLOAT4` is likelier a vector.
    fn types(&self) -> Vec<String> {
        let size = self.name.chars().rfind(char::is_ascii_digit).filter(|digit| ('2'..='4').contains(digit));
        let size = size.filter(|digit| !self.name.contains("32") || *digit == '4');
        let (scalars, vector) = match self.file.syntax {
            Syntax::Glsl => (["float", "uint", "int"], ""),
            Syntax::Wgsl => (["f32", "u32", "i32"], "f"),
        };
        let named = size.map(|size| format!("vec{size}{vector}"));
        named.into_iter().chain(scalars.map(str::to_owned)).chain([format!("vec4{vector}")]).collect()
    }

    fn variable_types(&self) -> Vec<&str> {
        let file = self.file;
        let is_sampled = |at: usize| file.word_before(at) == "(" && file.word(at.wrapping_sub(2)).starts_with("tex");
        if self.any(is_sampled) {
            return vec!["sampler2D", "samplerCube"];
        }
        let swizzles = self.tokens.iter().filter(|&&at| file.word(at + 1) == ".");
        let least = swizzles.filter_map(|&at| components(file.word(at + 2))).max().unwrap_or(0);
        let shown = self.tokens.iter().filter_map(|&at| self.type_shown_at(at));
        let is_matrix = words(self.name).iter().any(|word| MATRIX_WORDS.contains(&word.as_str()))
            && self.any(|at| file.word(at + 1) == "*");
        let vectors = ["vec2", "vec3", "vec4"].into_iter().skip(least.saturating_sub(2));
        let mut types: Vec<&str> = shown.collect();
        match least {
            0 => types.extend(["mat4", "mat3"].into_iter().filter(|_| is_matrix).chain(VARIABLE_TYPES)),
            _ => types.extend(vectors),
        }
        let mut seen = Vec::new();
        types.retain(|ty| {
            !seen.contains(ty) && {
                seen.push(*ty);
                true
            }
        });
        types
    }

    /// As in `vec3 a = name;`, `name = vec4(...)`, `name * vec4(...)` and `if (name)`.
    fn type_shown_at(&self, at: usize) -> Option<&str> {
        let word = |offset: isize| self.file.word(at.wrapping_add_signed(offset));
        match [-3, -2, -1, 1, 2].map(word) {
            [ty, _, "=", ";", _] | [_, _, _, "=", ty] if built_ins::is_type(ty) => Some(ty),
            [_, _, _, "*", "vec4"] => Some("mat4"),
            [_, "if", "(", ")", _] | [_, _, "!", ..] => Some("bool"),
            _ => None,
        }
    }

    fn is_assigned(&self) -> bool {
        let file = self.file;
        self.any(|at| assigns(file.word(at + if file.word(at + 1) == "." { 3 } else { 1 })))
    }

    fn declaration(&self, ty: &str, stage: Option<Stage>, index: usize) -> String {
        let (file, name) = (self.file, self.name);
        let precision = if ty == "bool" { "" } else { "STAND_IN_PRECISION " };
        let size = if self.any(|at| file.word(at + 1) == "[") && !ty.starts_with("mat") { "[16]" } else { "" };
        let variable = format!("{precision}{ty} {name}{size}");
        if self.is_assigned() {
            let has_output =
                file.globals_with("out").next().is_some() || file.mentions(&["gl_FragColor", "gl_FragData"]);
            return match stage {
                Some(Stage::Fragment) if ty == "vec4" && !has_output => format!(
                    "#if __VERSION__ < 130\n#define {name} gl_FragColor\n#elif defined(VULKAN)\n\
                     layout(location = 0) out {variable};\n#else\nout {variable};\n#endif\n"
                ),
                _ => format!("{variable};\n"),
            };
        }
        let in_vulkan =
            if ty.starts_with("sampler") { variable.clone() } else { format!("{name}Block {{ {variable}; }}") };
        let binding = FIRST_BINDING + index;
        format!("#ifdef VULKAN\nlayout(binding = {binding}) uniform {in_vulkan};\n#else\nuniform {variable};\n#endif\n")
    }
}

/// Whether a program would define the name as a macro, and not declare it.
pub fn is_macro_name(name: &str) -> bool {
    let starts_as_macro = name.split('_').next().is_some_and(|start| start.len() > 2 && is_macro_like(start));
    is_macro_like(name) || (starts_as_macro && name.contains('_'))
}

/// Whether the `<` before the token `at` opens the arguments of a type.
fn is_generic(file: &SourceFile, at: usize) -> bool {
    let owner = file.word(at.wrapping_sub(2));
    built_ins::is_type(owner) || matches!(owner, "array" | "atomic" | "bitcast")
}

/// How many components a vector needs for this swizzle.
fn components(swizzle: &str) -> Option<usize> {
    let in_set = |set: &&str| swizzle.chars().map(|letter| Some(set.find(letter)? + 1)).collect::<Option<Vec<_>>>();
    let positions = ["xyzw", "rgba", "stpq"].iter().find_map(in_set).filter(|_| swizzle.len() <= 4)?;
    positions.into_iter().max()
}
