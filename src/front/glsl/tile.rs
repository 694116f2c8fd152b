//! Framebuffer fetch and pixel local storage, which glslang lacks.
//!
//! The preprocessed text is rewritten, line for line, so that the tile's contents are marked uniforms.
//! After lowering, each load of one becomes a subpass read.

use std::ops::Range;
use std::sync::Arc;

use crate::ir::*;
use crate::source::SourceFile;
use crate::source::declarations::PRECISIONS;
use crate::syntax::tokens::Syntax;

pub const EXTENSIONS: [&str; 6] = [
    "GL_EXT_shader_framebuffer_fetch",
    "GL_EXT_shader_framebuffer_fetch_non_coherent",
    "GL_ARM_shader_framebuffer_fetch",
    "GL_ARM_shader_framebuffer_fetch_depth_stencil",
    "GL_NV_shader_framebuffer_fetch",
    "GL_EXT_shader_pixel_local_storage",
];

/// Each with its precision, type and array size.
const BUILT_INS: [(&str, &str, &str, &str); 4] = [
    ("gl_LastFragData", "mediump", "vec4", "[gl_MaxDrawBuffers]"),
    ("gl_LastFragColorARM", "mediump", "vec4", ""),
    ("gl_LastFragDepthARM", "highp", "float", ""),
    ("gl_LastFragStencilARM", "lowp", "int", ""),
];

const MARK: &str = "shadelintTile";
/// A fragment output cannot be a struct, so `block.member` becomes one name.
const DOT: &str = "shadelintDot";
/// Pixel local storage takes the last output locations.
const LOCATIONS: usize = 8;

/// The name that the user wrote for one of ours.
pub fn user_name(name: &str) -> String {
    name.replace(MARK, "").replace(super::own_names::MARK, "").replace(DOT, ".")
}

pub fn rewrite(text: String, has_precision: bool) -> String {
    let mut file = SourceFile::new(String::new(), text, Syntax::Glsl);
    file.tokens.retain(|token| !token.in_directive);
    let words = (0..file.tokens.len()).map(|at| file.word(at).to_owned()).collect();
    let mut rewriter = Rewriter { file: &file, words, fetches: String::new(), outputs: 0 };
    let mut declared = Vec::new();
    for item in global_items(&file) {
        rewriter.item(item.clone());
        for built_in in BUILT_INS {
            if item.clone().any(|at| file.word(at) == built_in.0) && !declared.contains(&built_in.0) {
                declared.push(built_in.0);
                rewriter.declare(built_in, item.clone(), has_precision);
            }
        }
    }
    let (mut text, mut end) = (String::new(), 0);
    for (token, word) in file.tokens.iter().zip(&rewriter.words) {
        text.extend([&file.text[end..token.start], word]);
        end = token.end;
    }
    text + "\n"
}

/// The tokens of each global declaration and function.
fn global_items(file: &SourceFile) -> Vec<Range<usize>> {
    let (mut items, mut start, mut at) = (Vec::new(), 0, 0);
    while at < file.tokens.len() {
        let is_body = file.word(at) == "{" && at > 0 && file.word(at - 1) == ")";
        if file.word(at) == "{" {
            at = file.closing(at).unwrap_or(file.tokens.len() - 1);
        }
        if is_body || file.word(at) == ";" {
            items.push(start..at + 1);
            start = at + 1;
        }
        at += 1;
    }
    items
}

struct Rewriter<'a> {
    file: &'a SourceFile,
    /// What each token becomes.
    words: Vec<String>,
    /// The statements that start `main`, which fill variables from the tile.
    fetches: String,
    outputs: usize,
}

impl Rewriter<'_> {
    fn find(&self, mut tokens: Range<usize>, word: &str) -> Option<usize> {
        tokens.find(|&at| self.file.word(at) == word)
    }

    fn text(&self, tokens: Range<usize>) -> String {
        tokens.map(|at| self.file.word(at)).collect::<Vec<_>>().join(" ")
    }

    fn erase(&mut self, tokens: Range<usize>) {
        self.words[tokens].iter_mut().for_each(String::clear);
    }

    fn after_layout(&self, mut at: usize) -> usize {
        while let Some(close) = (self.file.word(at) == "layout").then(|| self.file.closing(at + 1)).flatten() {
            at = close + 1;
        }
        at
    }

    fn item(&mut self, item: Range<usize>) {
        let first = self.after_layout(item.start).min(item.end - 1);
        for at in item.clone().filter(|&at| BUILT_INS.iter().any(|known| known.0 == self.file.word(at))) {
            self.words[at].insert_str(0, MARK);
        }
        if let Some(at) = self.find(item.start..first, "noncoherent") {
            match (self.file.word(at - 1), self.file.word(at + 1)) {
                (",", _) => self.erase(at - 1..at + 1),
                (_, ",") => self.erase(at..at + 2),
                _ => self.erase(at.saturating_sub(2)..at + 2),
            }
        }
        let qualifiers = first..self.find(first..item.end, "(").unwrap_or(item.end);
        match (self.file.word(first), self.find(qualifiers, "inout")) {
            ("__pixel_localEXT", _) => _ = self.local_storage(item, true, true),
            ("__pixel_local_inEXT", _) => _ = self.local_storage(item, true, false),
            ("__pixel_local_outEXT", _) => _ = self.local_storage(item, false, true),
            (_, Some(keyword)) => self.inout(first..item.end - 1, keyword),
            ("void", _) if self.file.word(first + 1) == "main" => {
                if let Some(open) = self.find(item, "{") {
                    self.words[open] += &self.fetches;
                }
            }
            _ => {}
        }
    }

    /// Declares a built-in before its first use, or in place of the user's redeclaration.
    fn declare(&mut self, built_in: (&str, &str, &str, &str), item: Range<usize>, has_precision: bool) {
        let (name, mut precision, ty, size) = built_in;
        if self.find(item.clone(), "{").or(self.find(item.clone(), "=")).is_none() {
            let stated = PRECISIONS.into_iter().find(|word| self.find(item.clone(), word).is_some());
            precision = stated.unwrap_or(precision);
            self.erase(item.clone());
        }
        let precision = if has_precision { precision } else { "" };
        self.words[item.start].insert_str(0, &format!("uniform {precision} {ty} {MARK}{name}{size}; "));
    }

    /// The type of a declaration, and the token and array size of each name in it.
    fn declarators(&self, tokens: Range<usize>) -> (String, Vec<(usize, String)>) {
        let mut names = Vec::new();
        let mut start = tokens.start;
        for end in tokens.clone().filter(|&at| self.file.word(at) == ",").chain([tokens.end]) {
            let size = self.find(start..end, "[").unwrap_or(end);
            names.extend((size > start).then(|| (size - 1, self.text(size..end))));
            start = end + 1;
        }
        let ty = self.text(tokens.start..names.first().map_or(tokens.start, |name| name.0));
        (ty.replace("inout", ""), names)
    }

    /// Returns the declaration of the tile's copy of `name`.
    fn fetch(&mut self, ty: &str, name: &str, size: &str) -> String {
        self.fetches += &format!(" {name} = {MARK}{name};");
        format!(" uniform {ty} {MARK}{name}{size};")
    }

    fn inout(&mut self, tokens: Range<usize>, keyword: usize) {
        self.words[keyword] = "out".to_owned();
        let (ty, names) = self.declarators(tokens.clone());
        for (at, size) in names {
            let declaration = self.fetch(&ty, self.file.word(at), &size);
            self.words[tokens.end] += &declaration;
        }
    }

    fn local_storage(&mut self, item: Range<usize>, reads: bool, writes: bool) -> Option<()> {
        let file = self.file;
        let open = self.find(item.clone(), "{")?;
        let close = file.closing(open)?;
        let instance = Some(file.word(close + 1)).filter(|word| *word != ";");
        self.erase(item.clone());
        let mut start = open + 1;
        while let Some(end) = self.find(start..close, ";") {
            let (ty, names) = self.declarators(self.after_layout(start)..end);
            for (at, size) in names {
                let name = instance.map(|instance| format!("{instance}{DOT}")).unwrap_or_default() + file.word(at);
                self.outputs += usize::from(writes);
                let output = format!("layout(location = {}) out", LOCATIONS.saturating_sub(self.outputs));
                let copy = if reads { self.fetch(&ty, &name, &size) } else { String::new() };
                self.words[at] = format!("{} {ty} {name}{size};{copy}", if writes { &output } else { "" });
            }
            start = end + 1;
        }
        let is_use =
            |at: &usize| Some(file.word(*at)) == instance && file.word(at + 1) == "." && file.word(at - 1) != ".";
        for at in (item.end..file.tokens.len().saturating_sub(2)).filter(is_use) {
            self.erase(at..at + 3);
            self.words[at] = format!("{}{DOT}{}", file.word(at), file.word(at + 2));
        }
        Some(())
    }
}

/// Turns the loads of marked uniforms into subpass reads, and gives variables back their names.
pub fn restore(shader: &mut Shader) {
    let is_tile: Vec<bool> = shader.variables.iter().map(|variable| variable.name.starts_with(MARK)).collect();
    let mut body = std::mem::take(&mut shader.code.body);
    read_tile(&mut body, shader, &is_tile);
    shader.code.body = body;
    for (variable, is_tile) in Arc::make_mut(&mut shader.variables).iter_mut().zip(is_tile) {
        variable.name = user_name(&variable.name);
        if is_tile {
            (variable.storage, variable.ty) = (Storage::Resource, Type::HANDLE.with_relaxed(variable.ty.relaxed));
            (variable.components, variable.scalars, variable.is_array) = (1, 1, false);
            // This tells a read of depth or stencil from one of colour.
            variable.builtin = match variable.name.as_str() {
                "gl_LastFragDepthARM" => Some(spirv::BuiltIn::FragDepth),
                "gl_LastFragStencilARM" => Some(spirv::BuiltIn::FragStencilRefEXT),
                _ => None,
            };
        }
    }
}

fn read_tile(block: &mut Block, shader: &mut Shader, is_tile: &[bool]) {
    let mut last_read = None;
    for mut node in std::mem::take(&mut block.nodes) {
        match &mut node {
            Node::Construct(construct) => {
                construct.blocks_mut().iter_mut().for_each(|inner| read_tile(inner, shader, is_tile))
            }
            &mut Node::Inst(value) => {
                if let Op::Load(address) = shader[value].op
                    && is_tile[address.variable.index()]
                {
                    let components = u64::from(shader[address.variable].components.max(1));
                    let (element, lane) = (address.offset / SLOT / components, address.offset / SLOT % components);
                    let key = (shader[value].origin.vector, element);
                    let same = last_read.filter(|(known, _)| *known == key).map(|(_, read)| read);
                    let read = same.unwrap_or_else(|| add_read(block, shader, value, address.variable, element));
                    last_read = Some((key, read));
                    (shader.code[value].op, shader.code[value].args) = (Op::Extract(lane as u16), [read][..].into());
                }
            }
        }
        block.nodes.push(node);
    }
}

fn add_read(block: &mut Block, shader: &mut Shader, load: Value, variable: VariableId, element: u64) -> Value {
    let Inst { ty, args: indices, origin, .. } = shader[load].clone();
    // A fetch at the start of `main` is not in the source, so its declaration stands for it.
    if !shader[variable].name.contains("gl_Last") {
        Arc::make_mut(&mut shader.sites)[origin.site.0 as usize].span = shader[variable].declaration;
    }
    let code = &mut shader.code;
    let handle = Type::HANDLE.with_relaxed(ty.relaxed);
    let image = code.add(Inst::new(Op::Load(Address { variable, offset: 0 }), handle, &[], origin));
    let (zero, element) = (code.int(Type::I32, 0), code.int(Type::I32, element));
    let (access, dimension) = (TextureAccess::Subpass, spirv::Dim::DimSubpassData);
    let texture = Texture { access, dimension, coordinates: 2, lod: Lod::Implicit, compares: false };
    let operands = [&[image, image, zero, zero, element], &indices[..]].concat();
    let read = code.add(Inst::new(Op::Texture(texture), ty, &operands, origin));
    block.nodes.extend([Node::Inst(image), Node::Inst(read)]);
    read
}
