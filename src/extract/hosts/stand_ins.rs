//! Fills the gaps of a shader with values that let it compile, and that no rule takes for a special case.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::recognize::is_shader_type;
use super::value::Gap;
use crate::source::SourceFile;
use crate::source::mapped::MappedText;
use crate::syntax::tokens::Syntax;

/// Fit for the size of an array and the bound of a loop.
const INTEGER: &str = "4";
/// How far a statement, or the uses of a macro, are followed.
const MAX_TOKENS_AROUND: usize = 64;
const MAX_QUOTED_CHARACTERS: usize = 40;
/// Choosing a stand-in looks at the whole shader, so past this many the rest are plain integers.
const MAX_GAPS: usize = 256;

pub struct Filled {
    pub text: MappedText,
    /// What stands in for what, as a report says it.
    pub assumptions: Vec<String>,
    /// Statements or declarations were left out.
    pub lacks_code: bool,
}

pub fn fill(text: &MappedText, syntax: Syntax) -> Filled {
    let source = text.clone().into_source(syntax);
    let gaps = (0..source.tokens.len()).filter_map(|at| Some((at, Gap::marked_by(source.word(at))?)));
    let declared = gaps.clone().take(MAX_GAPS).filter(|&(at, _)| Context { text: &source, at }.is_declared_name());
    let names: Vec<String> = declared.map(|(at, _)| quoted(&source, source.tokens[at].range())).collect();
    let (mut edits, mut assumptions, mut lacks_code) = (Vec::new(), Vec::new(), false);
    let mut floats = FxHashMap::<String, usize>::default();
    for (index, (at, gap)) in gaps.enumerate() {
        let mut bytes = source.tokens[at].range();
        let written = quoted(&source, bytes.clone());
        let need = match names.iter().position(|name| *name == written) {
            Some(number) => Need::Name(number + 1),
            None if index < MAX_GAPS => Context { text: &source, at }.need(gap),
            None => Need::Word(INTEGER),
        };
        let stand_in = match need {
            Need::Word(word) => word.to_owned(),
            Need::Name(number) => format!("name{number}"),
            Need::Float => {
                let next = floats.len();
                float(*floats.entry(written.clone()).or_insert(next))
            }
            Need::Code => {
                lacks_code = true;
                String::new()
            }
            Need::NoDirective(line) => {
                bytes = line;
                String::new()
            }
        };
        let assumption = match stand_in.as_str() {
            "" => format!("nothing in place of {written}"),
            _ => format!("`{stand_in}` in place of {written}"),
        };
        if index < MAX_GAPS && !assumptions.contains(&assumption) {
            assumptions.push(assumption);
        }
        edits.push((bytes, stand_in));
    }
    Filled { text: text.rewritten(edits), assumptions, lacks_code }
}

/// A value for a macro that the program defines, from how the shader uses it. Each `index` gives another float.
pub fn for_macro(text: &SourceFile, name: &str, index: usize) -> String {
    if is_used_as_integer(text, name) { INTEGER.to_owned() } else { float(index) }
}

/// Between 0 and 1, where every built-in is defined, and rising, as the edges of a `smoothstep` do.
fn float(index: usize) -> String {
    format!("0.{}", 31 + 3 * (index % 20))
}

fn quoted(source: &SourceFile, bytes: Range<usize>) -> String {
    let Some(place) = source.place(bytes) else { return "a value of another file".to_owned() };
    let words: Vec<&str> = place.file.text.get(place.bytes).unwrap_or_default().split_whitespace().take(16).collect();
    let written = words.join(" ").replace('`', "'");
    match written.char_indices().nth(MAX_QUOTED_CHARACTERS) {
        Some((end, _)) => format!("`{}...`", &written[..end]),
        None => format!("`{written}`"),
    }
}

fn is_used_as_integer(text: &SourceFile, name: &str) -> bool {
    let is_use = |at: &usize| text.word(*at) == name && text.word(at.wrapping_sub(1)) != "define";
    (0..text.tokens.len()).filter(is_use).take(MAX_TOKENS_AROUND).any(|at| Context { text, at }.is_integer())
}

enum Need {
    Word(&'static str),
    /// The shader's unknown names are numbered.
    Name(usize),
    Float,
    /// Statements or declarations.
    Code,
    /// The line cannot be completed, and is better left out.
    NoDirective(Range<usize>),
}

/// The tokens around a gap.
struct Context<'a> {
    text: &'a SourceFile,
    at: usize,
}

impl Context<'_> {
    fn before(&self, count: usize) -> &str {
        self.text.word(self.at.wrapping_sub(count))
    }

    fn after(&self, count: usize) -> &str {
        self.text.word(self.at + count)
    }

    fn need(&self, gap: Gap) -> Need {
        let is_name = |at: usize| self.text.tokens.get(at).is_some_and(|token| token.is_name);
        let directive = self.text.directives().find(|line| line.contains(&self.at));
        let keyword = directive.as_ref().map_or("", |line| self.text.word(line.start + 1));
        if let Some(line) = directive.filter(|_| matches!(keyword, "version" | "extension" | "include")) {
            // What follows a whole directive with no line end between is more code.
            let is_complete = line.end == self.at + 1 && matches!(self.before(1), "es" | "enable" | "require" | ">");
            let bytes = self.text.tokens[line.start].start..self.text.tokens[line.end - 1].end;
            return if is_complete { Need::Code } else { Need::NoDirective(bytes) };
        }
        match gap {
            _ if self.is_part_of_a_word() => Need::Word(INTEGER),
            Gap::Float => Need::Float,
            Gap::Anything if self.before(1) == "precision" => Need::Word("highp"),
            Gap::Anything if self.before(2).starts_with("texture_storage_") => Need::Word("rgba8unorm"),
            Gap::Anything if self.starts_statement() => Need::Code,
            // A qualifier.
            Gap::Anything if is_name(self.at + 1) && is_name(self.at + 2) && keyword.is_empty() => Need::Word(""),
            Gap::Anything if self.is_condition() => Need::Word("true"),
            _ if self.sizes_workgroup() => Need::Word(self.workgroup_side()),
            _ if self.is_index() => Need::Word("0"),
            Gap::Integer => Need::Word(INTEGER),
            Gap::Anything if self.before(2) == "define" && !is_used_as_integer(self.text, self.before(1)) => {
                Need::Float
            }
            Gap::Anything if self.before(2) == "define" || self.is_integer() => Need::Word(INTEGER),
            Gap::Anything => Need::Float,
        }
    }

    fn is_declared_name(&self) -> bool {
        let follows_type = is_shader_type(self.before(1)) || matches!(self.before(1), "float" | "int" | "bool");
        follows_type && !self.is_part_of_a_word() && matches!(self.after(1), ";" | "=" | "[" | "," | "(" | ")")
    }

    /// As in `vec${n}` or `${n}.0`.
    fn is_part_of_a_word(&self) -> bool {
        let token = self.text.tokens[self.at];
        let is_in_word = |it: char| it.is_ascii_alphanumeric() || it == '_' || it == '.';
        let follows_word = self.text.text[..token.start].ends_with(is_in_word);
        follows_word || matches!(self.after(1), "u" | "i" | "f" | ".") || self.text.text[token.end..].starts_with(".0")
    }

    fn starts_statement(&self) -> bool {
        let token = self.text.tokens[self.at];
        let is_gap = |at: &usize| Gap::marked_by(self.text.word(*at)).is_some();
        let Some(last) = (0..self.at).rfind(|at| !is_gap(at)) else { return true };
        let follows_directive = self.text.tokens[last].in_directive && !token.in_directive;
        let is_in_loop_head = self.statement().any(|word| word == "for") && self.before(1) == ";";
        let is_alone_on_line = token.starts_line && self.text.tokens.get(self.at + 1).is_none_or(|it| it.starts_line);
        let follows_statement = matches!(self.text.word(last), ";" | "{" | "}") && !is_in_loop_head;
        follows_directive || follows_statement || (is_alone_on_line && matches!(self.text.word(last), "," | ")"))
    }

    /// The words of its statement or directive that come before it, the nearest first.
    fn statement(&self) -> impl Iterator<Item = &str> {
        let tokens = &self.text.tokens;
        let is_inside = move |at: &usize| match tokens[self.at].in_directive {
            true => !tokens[at + 1].starts_line,
            false => !tokens[*at].in_directive && !matches!(self.text.word(*at), ";" | "{" | "}"),
        };
        (0..self.at).rev().take(MAX_TOKENS_AROUND).take_while(is_inside).map(|at| self.text.word(at))
    }

    fn is_condition(&self) -> bool {
        let is_tested = (self.before(2), self.before(1), self.after(1)) == ("if", "(", ")");
        let is_assigned = self.before(1) == "=" && (self.before(3) == "bool" || self.before(2) == "bool");
        (is_tested || is_assigned || self.after(1) == "?" && matches!(self.before(1), "(" | "="))
            && !self.text.tokens[self.at].in_directive
    }

    fn sizes_workgroup(&self) -> bool {
        self.before(2).starts_with("local_size_") || self.statement().take(6).any(|word| word == "workgroup_size")
    }

    /// With its other sides, 64 threads.
    fn workgroup_side(&self) -> &'static str {
        let open = (0..self.at).rfind(|&at| self.text.word(at) == "(").unwrap_or(0);
        let sizes = (open..self.text.tokens.len()).map(|at| self.text.word(at)).take_while(|word| *word != ")");
        let is_size = |word: &&str| Gap::marked_by(word).is_some() || word.parse().is_ok_and(|size: u32| size > 1);
        match sizes.filter(is_size).count() {
            1 => "64",
            2 => "8",
            _ => "4",
        }
    }

    /// Whether it picks an element, rather than sizing an array.
    fn is_index(&self) -> bool {
        let is_declared = self.at >= 3 && self.text.tokens[self.at - 3].is_name && self.before(3) != "return";
        (self.before(1), self.after(1)) == ("[", "]") && !is_declared && !matches!(self.after(2), "(")
    }

    fn is_integer(&self) -> bool {
        // In WGSL an integer literal fits wherever a float does.
        if self.text.syntax == Syntax::Wgsl {
            return true;
        }
        let is_cast = (self.before(1), self.after(1)) == ("(", ")") && matches!(self.before(2), "float" | "int");
        let is_in_condition = self.text.tokens[self.at].in_directive && self.statement().any(|it| it.ends_with("if"));
        let nearest_bracket = self.statement().find(|word| matches!(*word, "[" | "]"));
        if is_cast || is_in_condition || nearest_bracket == Some("[") || self.statement().any(|it| it == "layout") {
            return true;
        }
        // The nearest thing whose type is known decides.
        let following = (1..=2).map(|count| self.after(count)).take_while(|word| !matches!(*word, ";" | ")" | ","));
        let mut is_in_index = false;
        let before: Vec<&str> = self
            .statement()
            .filter(|word| {
                is_in_index = (is_in_index || *word == "]") && *word != "[";
                !is_in_index
            })
            .collect();
        let (nearest, further) = before.split_at(before.len().min(2));
        let mut words = nearest.iter().copied().chain(following).chain(further.iter().copied());
        words.find_map(|word| self.is_integer_word(word)).unwrap_or(false)
    }

    /// For a number, a type, or a name that is declared above.
    fn is_integer_word(&self, word: &str) -> Option<bool> {
        let of_type = |word: &str| match word.trim_end_matches(['2', '3', '4']) {
            "int" | "uint" | "ivec" | "uvec" => Some(true),
            "float" | "vec" | "mat" | "number" => Some(false),
            _ => None,
        };
        match word.bytes().next()? {
            b'0'..=b'9' => Some(!word.contains(['.', 'e'])),
            b'.' if word.len() > 1 => Some(false),
            first if first.is_ascii_alphabetic() || first == b'_' => of_type(word).or_else(|| {
                let earlier = (1..self.at).rev().take(MAX_TOKENS_AROUND * 64);
                earlier.filter(|&at| self.text.word(at) == word).find_map(|at| of_type(self.text.word(at - 1)))
            }),
            _ => None,
        }
    }
}
