//! Reads the parts of ShaderLab that bear on its programs: their code, their passes' state, and `Range` properties.

use std::ops::Range;

use crate::source::SourceFile;
use crate::source::annotations::Pipeline;

#[derive(Clone, Copy, PartialEq)]
pub enum Block {
    Cg,
    Hlsl,
    Glsl,
    /// A `.compute` file, which has no ShaderLab around it.
    Compute,
}

pub struct ShaderLab {
    pub programs: Vec<Program>,
    /// Where the first program past the limit starts.
    pub first_left_out: Option<usize>,
    pub ranges: Vec<RangeProperty>,
    /// As a material knows it, such as `Custom/Water`.
    pub name: String,
    pub subshaders: usize,
}

pub struct Program {
    /// That of its pass, and like no other in the file.
    pub name: String,
    pub block: Block,
    /// Bytes of the file.
    pub code: Range<usize>,
    /// The `HLSLINCLUDE` and `CGINCLUDE` blocks that come before it, outermost first.
    pub shared_code: Vec<Range<usize>>,
    pub state: State,
}

#[derive(Default)]
pub struct State {
    pub pipeline: Pipeline,
    pub light_mode: Option<String>,
}

pub struct RangeProperty {
    pub name: String,
    pub low: f64,
    pub high: f64,
}

/// A pair of braces. A command holds in all of its scope, and in those within unless they say otherwise.
#[derive(Default)]
struct Scope {
    parent: Option<usize>,
    name: Option<String>,
    light_mode: Option<String>,
    blends_by_alpha: Option<bool>,
    alpha_to_mask: Option<bool>,
    shared_code: Vec<Range<usize>>,
}

/// Real shaders nest five deep.
const MAX_DEPTH: usize = 16;
pub const MAX_PROGRAMS: usize = 256;

pub fn is_shaderlab(file: &SourceFile) -> bool {
    let opens_shader = |at: usize| file.word(at).eq_ignore_ascii_case("shader") && file.word(at + 1).starts_with('"');
    // Shared code may come first.
    opens_shader(0) || (matches!(file.word(0), "CGINCLUDE" | "HLSLINCLUDE") && (0..file.tokens.len()).any(opens_shader))
}

impl ShaderLab {
    pub fn parse(file: &SourceFile) -> Self {
        let mut parser =
            Parser { file, scopes: vec![Scope::default()], current: 0, programs: Vec::new(), ranges: Vec::new() };
        let mut at = 0;
        while at < file.tokens.len() {
            at = parser.read(at);
        }
        let mut programs: Vec<Program> = Vec::new();
        for (scope, block, code) in parser.programs.iter().take(MAX_PROGRAMS) {
            let mut program = parser.program(*scope, *block, code.clone());
            if program.name.is_empty() || programs.iter().any(|other| other.name == program.name) {
                let name = if program.name.is_empty() { "pass" } else { &program.name };
                program.name = format!("{name} {}", programs.len());
            }
            programs.push(program);
        }
        let first_left_out = parser.programs.get(MAX_PROGRAMS).map(|(_, _, code)| code.start);
        let is = |at: usize, word: &str| file.word(at).eq_ignore_ascii_case(word);
        let name = (0..file.tokens.len()).find(|&at| is(at, "shader") && file.word(at + 1).starts_with('"'));
        let name = name.map_or("", |at| file.word(at + 1)).trim_matches('"').to_owned();
        let subshaders = (0..file.tokens.len()).filter(|&at| is(at, "subshader")).count();
        Self { programs, first_left_out, ranges: parser.ranges, name, subshaders }
    }
}

struct Parser<'a> {
    file: &'a SourceFile,
    scopes: Vec<Scope>,
    current: usize,
    /// Each with its scope.
    programs: Vec<(usize, Block, Range<usize>)>,
    ranges: Vec<RangeProperty>,
}

impl Parser<'_> {
    /// Takes in what starts at the token `at`, and returns the next token to read.
    fn read(&mut self, at: usize) -> usize {
        let file = self.file;
        let text_of = |at: usize| file.word(at).trim_matches('"').to_owned();
        let next = file.word(at + 1).to_ascii_lowercase();
        let scope = &mut self.scopes[self.current];
        match file.word(at).to_ascii_lowercase().as_str() {
            "cgprogram" => return self.read_code(at, Some(Block::Cg)),
            "hlslprogram" => return self.read_code(at, Some(Block::Hlsl)),
            "glslprogram" => return self.read_code(at, Some(Block::Glsl)),
            "cginclude" | "hlslinclude" => return self.read_code(at, None),
            "glslinclude" => return self.end_of_code(at),
            "name" if next.starts_with('"') => scope.name = Some(text_of(at + 1)),
            "blend" => scope.blends_by_alpha = Some(blends_by_alpha(file, at + 1)),
            "alphatomask" => scope.alpha_to_mask = Some(next == "on" || next == "true"),
            "range" if next == "(" => self.ranges.extend(range_property(file, at)),
            "tags" if next == "{" => {
                let end = file.closing(at + 1).unwrap_or(at + 1);
                let tag = (at..end).find(|&at| file.word(at).eq_ignore_ascii_case("\"LightMode\""));
                scope.light_mode = tag.map(|tag| text_of(tag + 2));
                return end + 1;
            }
            "{" => {
                self.scopes.push(Scope { parent: Some(self.current), ..Scope::default() });
                self.current = self.scopes.len() - 1;
            }
            "}" => self.current = scope.parent.unwrap_or(0),
            _ => {}
        }
        at + 1
    }

    fn end_of_code(&self, start: usize) -> usize {
        let is_end = |&at: &usize| {
            ["ENDCG", "ENDHLSL", "ENDGLSL"].iter().any(|end| end.eq_ignore_ascii_case(self.file.word(at)))
        };
        (start..self.file.tokens.len()).find(is_end).unwrap_or(self.file.tokens.len())
    }

    /// With no `block`, the code is shared.
    fn read_code(&mut self, start: usize, block: Option<Block>) -> usize {
        let (file, end) = (self.file, self.end_of_code(start));
        let code = file.tokens[start].end..file.tokens.get(end).map_or(file.text.len(), |token| token.start);
        match block {
            Some(block) => self.programs.push((self.current, block, code)),
            None => self.scopes[self.current].shared_code.push(code),
        }
        end + 1
    }

    fn program(&self, scope: usize, block: Block, code: Range<usize>) -> Program {
        let outwards = std::iter::successors(Some(&self.scopes[scope]), |scope| Some(&self.scopes[scope.parent?]));
        let scopes: Vec<&Scope> = outwards.take(MAX_DEPTH).collect();
        let pipeline = Pipeline {
            blend: scopes.iter().find_map(|scope| scope.blends_by_alpha).unwrap_or(false),
            alpha_to_coverage: scopes.iter().find_map(|scope| scope.alpha_to_mask).unwrap_or(false),
        };
        let light_mode = scopes.iter().find_map(|scope| scope.light_mode.clone());
        Program {
            name: scopes[0].name.clone().or_else(|| light_mode.clone()).unwrap_or_default(),
            block,
            code,
            shared_code: scopes.iter().rev().flat_map(|scope| scope.shared_code.clone()).collect(),
            state: State { pipeline, light_mode },
        }
    }
}

/// Whether an alpha of 1 makes these factors the same as no blending. Factors that a material sets are not known.
fn blends_by_alpha(file: &SourceFile, first: usize) -> bool {
    let [source, destination] = [first, first + 1].map(|at| file.word(at).to_ascii_lowercase());
    matches!(source.as_str(), "srcalpha" | "one") && destination == "oneminussrcalpha"
}

/// `_Name ("Label", Range(low, high))`, where `at` is `Range`.
fn range_property(file: &SourceFile, at: usize) -> Option<RangeProperty> {
    let name = at.checked_sub(4).filter(|&name| file.tokens[name].is_name && file.word(name + 1) == "(")?;
    let bounds: String = (at + 2..file.closing(at + 1)?).map(|at| file.word(at)).collect();
    let (first, second) = bounds.split_once(',')?;
    let number = |text: &str| text.parse().ok().filter(|number: &f64| number.is_finite());
    let (first, second) = (number(first)?, number(second)?);
    Some(RangeProperty { name: file.word(name).to_owned(), low: first.min(second), high: first.max(second) })
}
