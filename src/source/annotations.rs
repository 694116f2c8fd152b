//! `// shadelint: ...` comments.

use super::declared::TextureState;
use super::{FileId, SourceFile, Sources, Span, Syntax};

#[derive(Clone, Copy, Debug, Default)]
pub struct Pipeline {
    pub alpha_to_coverage: bool,
    pub blend: bool,
}

impl Pipeline {
    /// The state that annotations and the configuration know by `name`.
    pub fn state(&mut self, name: &str) -> Option<&mut bool> {
        match name {
            "alpha-to-coverage" => Some(&mut self.alpha_to_coverage),
            "blend" => Some(&mut self.blend),
            _ => None,
        }
    }
}

#[derive(Debug)]
pub struct Allow {
    /// A rule, a group or `all`.
    pub name: String,
    pub comment: Span,
    /// The code that it covers; `None` for `allow-file` in the shader itself, which covers its includes too.
    pub scope: Option<Span>,
}

#[derive(Clone, Copy, Debug)]
pub enum Fact {
    Range(f64, f64),
    Texture(TextureState),
    /// The most times that a loop runs.
    Iterations(u32),
}

#[derive(Debug, Default)]
pub struct Annotations {
    /// Each with the code that it covers.
    pub facts: Vec<(Span, Fact)>,
    /// The name before each `=` that a `range` covers, with the statement and the range.
    pub assignments: Vec<(String, Span, (f64, f64))>,
    pub allows: Vec<Allow>,
    pub pipeline: Pipeline,
    /// Comments that address shadelint but cannot be understood.
    pub problems: Vec<(Span, String)>,
}

impl Annotations {
    pub fn read(sources: &Sources) -> Self {
        let mut annotations = Self::default();
        for (id, file) in sources.iter() {
            for range in &file.comments {
                let text = file.text[range.clone()].trim_matches(['/', '*']).trim();
                if let Some(list) = text.strip_prefix("shadelint:") {
                    let comment = Span::new(id, range.clone());
                    if let Err(problem) = annotations.read_list(list, file, comment) {
                        annotations.problems.push((comment, problem));
                    }
                }
            }
        }
        annotations
    }

    /// Reads one or more `name(arguments)`. Text after them is the author's reason.
    fn read_list(&mut self, list: &str, file: &SourceFile, comment: Span) -> Result<(), String> {
        let (name, arguments, mut rest) = split_call(list).ok_or("expected an annotation such as `allow(rule)`")?;
        self.add(name, arguments, file, comment)?;
        while let Some((name, arguments, after)) = split_call(rest).filter(|(name, ..)| NAMES.contains(name)) {
            self.add(name, arguments, file, comment)?;
            rest = after;
        }
        Ok(())
    }

    fn add(&mut self, name: &str, arguments: &str, file: &SourceFile, comment: Span) -> Result<(), String> {
        let arguments = arguments.split(',').map(str::trim).filter(|argument| !argument.is_empty());
        match name {
            "allow" | "allow-file" => {
                let scope = match name {
                    "allow" => Some(covered_code(file, comment).ok_or("no code follows this `allow`")?),
                    _ => (comment.file != FileId(0)).then(|| Span::new(comment.file, 0..file.text.len())),
                };
                self.allows.extend(arguments.map(|name| Allow { name: name.to_owned(), comment, scope }));
            }
            "pipeline" => {
                for state in arguments {
                    let unknown = || format!("unknown pipeline state `{state}`; use `alpha-to-coverage` or `blend`");
                    *self.pipeline.state(state).ok_or_else(unknown)? = true;
                }
            }
            "range" | "texture" | "iterations" => {
                let scope = covered_code(file, comment).ok_or(format!("no code follows this `{name}`"))?;
                let fact = fact(name, arguments)?;
                if let Fact::Range(low, high) = fact {
                    let names = assigned(file, scope).take(MAX_ASSIGNMENTS);
                    self.assignments.extend(names.map(|name| (name.to_owned(), scope, (low, high))));
                }
                self.facts.push((scope, fact));
            }
            _ => return Err(format!("unknown annotation `{name}`; use one of {}", NAMES.join(", "))),
        }
        Ok(())
    }
}

/// For one annotation. Many annotations on one long line would otherwise take quadratic memory.
const MAX_ASSIGNMENTS: usize = 16;
const NAMES: [&str; 6] = ["allow", "allow-file", "pipeline", "range", "texture", "iterations"];

fn fact<'a>(name: &str, arguments: impl Iterator<Item = &'a str>) -> Result<Fact, String> {
    if name == "texture" {
        return TextureState::from_arguments(arguments).map(Fact::Texture);
    }
    let numbers: Option<Vec<f64>> = arguments.map(|argument| argument.trim_end_matches('f').parse().ok()).collect();
    match (name, numbers.as_deref()) {
        ("range", Some(&[low, high])) if low <= high => Ok(Fact::Range(low, high)),
        ("range", _) => Err("write `range(LOW, HIGH)` with two numbers, the lower first".to_owned()),
        (_, Some(&[count])) if count >= 0.0 && count.fract() == 0.0 => Ok(Fact::Iterations(count as u32)),
        _ => Err("write `iterations(COUNT)` with a whole number".to_owned()),
    }
}

/// The variables that the code in `scope` assigns, outside any block that it opens.
fn assigned(file: &SourceFile, scope: Span) -> impl Iterator<Item = &str> {
    let opens_block = |at: usize| file.word(at) == "{" && file.tokens.get(at + 1).is_none_or(|next| next.starts_line);
    let tokens = (file.token_at(scope.start)..file.token_at(scope.end)).take_while(move |&at| !opens_block(at));
    tokens.filter(|&at| matches!(file.word(at), "=" | "+=" | "-=" | "*=" | "/=")).filter_map(|operator| {
        let before = *file.statement(operator).start()..operator;
        // WGSL may put a type between the name and the operator.
        let end = before.clone().find(|&at| file.word(at) == ":").unwrap_or(operator);
        let is_variable = |&at: &usize| file.tokens[at].is_name && (at == 0 || file.word(at - 1) != ".");
        (before.start..end).rfind(is_variable).map(|at| file.word(at))
    })
}

fn split_call(text: &str) -> Option<(&str, &str, &str)> {
    let (name, rest) = text.split_once('(')?;
    let (arguments, rest) = rest.split_once(')')?;
    Some((name.trim_matches([' ', '\t', ',', ';']), arguments, rest))
}

/// The statements on the comment's line, or on the next line of code if it stands alone, with any block they open.
fn covered_code(file: &SourceFile, comment: Span) -> Option<Span> {
    let next = file.token_at(comment.end);
    let trails = next > 0 && file.line(file.tokens[next - 1].start) == file.line(comment.start);
    let line = file.line_range(file.line(file.tokens.get(next - usize::from(trails))?.start))?;
    let (first, last) = (file.token_at(line.start), file.token_at(line.end) - 1);
    let is_wgsl_member = file.syntax == Syntax::Wgsl
        && (first..=last).any(|at| file.word(at) == ":")
        && !(first..=last).any(|at| matches!(file.word(at), "=" | "fn"));
    if is_wgsl_member {
        return Some(Span::new(comment.file, line));
    }
    let mut end = *file.statement(last).end() + 1;
    if file.word(end) == "{" {
        end = file.closing(end).unwrap_or(end);
    }
    let start = file.tokens[*file.statement(first).start()].start;
    Some(Span::new(comment.file, start..file.tokens.get(end).map_or(file.text.len(), |token| token.end)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn many_ranges_on_one_line_take_linear_memory() {
        let mut sources = Sources::default();
        sources.add(SourceFile::new(String::new(), "x = y; /* shadelint: range(0, 1) */".repeat(500), Syntax::Glsl));
        assert_eq!(Annotations::read(&sources).assignments.len(), 500 * MAX_ASSIGNMENTS);
    }
}
