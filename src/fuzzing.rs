//! What the targets in `fuzz/` call. Each must return, whatever the bytes.

use std::path::Path;

use crate::options::Options;
use crate::project::{Configuration, Project};
use crate::source::annotations::Annotations;
use crate::source::decode::decode;
use crate::source::{FileId, Focus, SourceFile, Sources, Span};
use crate::syntax::tokens::Syntax;

pub fn spirv(bytes: &[u8]) {
    let path = Path::new("fuzz.spv");
    let project = Project::new(Options::default(), Configuration::None).with_file(path, bytes);
    let target = project.target(path).expect("there is no configuration to be wrong");
    for shader in project.compile(&target).iter().flat_map(|file| &file.units).flat_map(|unit| &unit.unoptimized) {
        crate::ir::validate::validate(shader).expect("lowering gives valid IR");
    }
}

pub fn tokens(bytes: &[u8]) {
    for sources in in_each_syntax(bytes) {
        let file = &sources[FileId(0)];
        assert!(file.tokens.windows(2).all(|pair| pair[0].end <= pair[1].start));
        assert!(file.directives().all(|line| file.word(line.start).starts_with('#')));
        for token in file.tokens.iter().take(64) {
            for focus in [Focus::Statement, Focus::Name(&["texture"])] {
                let span = sources.narrow(Span::new(FileId(0), token.range()), focus);
                assert!(!sources.text(span).is_empty());
                assert!(file.line_range(file.line(span.end)).is_some() && file.column(span.end) > 0);
            }
        }
    }
}

pub fn syntax(bytes: &[u8]) {
    crate::syntax::tests::check_invariants(&decode(bytes));
    for sources in in_each_syntax(bytes) {
        let file = &sources[FileId(0)];
        assert!(file.global_names().iter().all(|name| file.text.contains(name)));
    }
}

/// Without the `glsl` feature, reading HLSL ends once it is preprocessed and outlined.
pub fn preprocessor(bytes: &[u8]) {
    let path = Path::new("/nowhere/fuzz.hlsl");
    let project = Project::new(Options::default(), Configuration::None).with_file(path, bytes);
    let _ = project.compile(&project.target(path).expect("there is no configuration to be wrong"));
}

pub fn engines(bytes: &[u8]) {
    let (options, names) = (
        Options::default(),
        ["f.gdshader", "f.tscn", "f.glsl", "f.sksl", "f.slang", "f.shader", "f.js", "f.effect", "f.sc", "f.mat"],
    );
    for path in names.map(Path::new) {
        let project = Project::new(options.clone(), Configuration::None).with_file(path, bytes);
        let _ = project.extract(&project.target(path).expect("there is no configuration to be wrong"));
    }
}

pub fn hosts(bytes: &[u8]) {
    crate::extract::hosts::check_invariants(bytes);
}

pub fn annotations(bytes: &[u8]) {
    for sources in in_each_syntax(bytes) {
        let annotations = Annotations::read(&sources);
        assert!(annotations.facts.iter().all(|(scope, _)| sources[scope.file].text.get(scope.range()).is_some()));
    }
}

fn in_each_syntax(bytes: &[u8]) -> [Sources; 2] {
    [Syntax::Glsl, Syntax::Wgsl].map(|syntax| {
        let mut sources = Sources::default();
        sources.add(SourceFile::new(String::new(), decode(bytes), syntax));
        sources
    })
}
