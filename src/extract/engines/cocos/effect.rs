//! The blocks of a Cocos effect: its passes, in YAML, and its named programs.

use std::ops::Range;

use yaml_rust2::Yaml;

use crate::extract::manifests;
use crate::source::Stage;

pub struct Effect<'a> {
    /// The bytes of each program, by its name.
    pub programs: Vec<(&'a str, Range<usize>)>,
    pub passes: Vec<Pass>,
}

#[derive(PartialEq)]
pub struct Pass {
    /// Each with the program, and the function that is its entry point, unless that is `main`.
    pub stages: Vec<(Stage, String, Option<String>)>,
    pub blends: bool,
}

impl<'a> Effect<'a> {
    pub fn parse(text: &'a str) -> Self {
        let (mut effect, mut done) = (Self { programs: Vec::new(), passes: Vec::new() }, 0);
        while let Some(open) = text[done..].find("%{").map(|at| done + at) {
            let end = text[open + 2..].find("}%").map_or(text.len(), |at| open + 2 + at);
            match text[done..open].split_whitespace().rev().take(2).collect::<Vec<_>>()[..] {
                ["CCEffect", ..] => effect.passes = passes(&manifests::yaml(&text[open + 2..end])),
                [name, "CCProgram"] => effect.programs.push((name, open + 2..end)),
                _ => {}
            }
            done = end;
        }
        effect
    }

    pub fn program(&self, name: &str) -> Option<Range<usize>> {
        self.programs.iter().find(|(known, _)| *known == name).map(|(_, bytes)| bytes.clone())
    }
}

/// Of passes with the same programs, the first.
fn passes(effect: &Yaml) -> Vec<Pass> {
    let items = |list: &'_ Yaml| list.as_vec().cloned().unwrap_or_default();
    let mut passes: Vec<Pass> = Vec::new();
    for pass in items(&effect["techniques"]).iter().flat_map(|technique| items(&technique["passes"])) {
        let stage = |(key, stage): (&str, Stage)| {
            let mut parts = pass[key].as_str()?.split(':').map(str::to_owned);
            Some((stage, parts.next()?, parts.next().filter(|name| name != "main")))
        };
        let keys = [("vert", Stage::Vertex), ("frag", Stage::Fragment), ("compute", Stage::Compute)];
        let stages: Vec<_> = keys.into_iter().filter_map(stage).collect();
        if passes.iter().all(|known| known.stages != stages) {
            passes.push(Pass { stages, blends: pass["blendState"]["targets"][0]["blend"].as_bool() == Some(true) });
        }
    }
    passes
}
