//! Attaches what annotations and the configuration state to a shader's variables and loops.

use std::collections::BTreeSet;
use std::sync::Arc;

use globset::GlobMatcher;
use rustc_hash::FxHashMap;

use crate::ir::{Block, Declared, Form, Inst, Op, Shader, Site, Storage, Value, Variable};
use crate::source::Span;
use crate::source::annotations::{Annotations, Fact, Pipeline};
use crate::syntax::tokens::is_name_byte;

/// What the configuration states for one shader.
#[derive(Clone, Debug, Default)]
pub struct Facts {
    /// By a pattern for the variable's name. A later entry wins.
    pub variables: Vec<(GlobMatcher, Declared)>,
    pub pipeline: Pipeline,
    /// The most iterations of any loop whose bound is neither constant nor annotated.
    pub loop_bound: Option<u32>,
}

impl Facts {
    /// These facts on top of those `below`.
    pub fn over(&self, below: Self) -> Self {
        Self {
            variables: [&below.variables[..], &self.variables].concat(),
            loop_bound: self.loop_bound.or(below.loop_bound),
            pipeline: Pipeline {
                alpha_to_coverage: self.pipeline.alpha_to_coverage || below.pipeline.alpha_to_coverage,
                blend: self.pipeline.blend || below.pipeline.blend,
            },
        }
    }
}

/// A material may state hundreds of names, and so those with no wildcard are looked up.
struct Patterns<'a> {
    facts: &'a [(GlobMatcher, Declared)],
    by_name: FxHashMap<&'a str, Vec<usize>>,
    with_wildcards: Vec<usize>,
}

impl<'a> Patterns<'a> {
    fn new(facts: &'a Facts) -> Self {
        let mut patterns = Self { facts: &facts.variables, by_name: FxHashMap::default(), with_wildcards: Vec::new() };
        for (index, (pattern, _)) in facts.variables.iter().enumerate() {
            match pattern.glob().glob() {
                name if name.bytes().all(is_name_byte) => patterns.by_name.entry(name).or_default().push(index),
                _ => patterns.with_wildcards.push(index),
            }
        }
        patterns
    }

    /// In the order in which they were stated.
    fn matching(&self, variable: &Variable) -> impl Iterator<Item = Declared> {
        let names = [variable.name.as_str(), variable.member_name()];
        let exact = names.iter().filter_map(|name| self.by_name.get(name)).flatten();
        let is_match = |index: &&usize| names.iter().any(|name| self.facts[**index].0.is_match(name));
        let indices: BTreeSet<usize> = exact.chain(self.with_wildcards.iter().filter(is_match)).copied().collect();
        indices.into_iter().map(|index| self.facts[index].1)
    }
}

/// An annotation wins over the configuration.
pub fn apply(shader: &mut Shader, annotations: &Annotations, facts: &Facts) {
    let patterns = Patterns::new(facts);
    for variable in Arc::make_mut(&mut shader.variables) {
        let mut declared = patterns.matching(variable).fold(Declared::default(), |old, new| new.over(old));
        for (_, fact) in annotations
            .facts
            .iter()
            .filter(|(scope, _)| variable.declaration.is_some_and(|span| scope.covers_start_of(span)))
        {
            match *fact {
                Fact::Range(low, high) => (declared.range, declared.lanes) = (Some((low, high)), None),
                Fact::Texture(state) => declared.texture = state.or(declared.texture),
                Fact::Iterations(_) => {}
            }
        }
        variable.declared = declared;
    }
    let sites = Arc::clone(&shader.sites);
    let mut unclaimed: Vec<_> = annotations.facts.iter().collect();
    unclaimed.retain(|(_, fact)| matches!(fact, Fact::Iterations(_)));
    bound_loops(&mut shader.code.body, &sites, &unclaimed, facts.loop_bound);
}

/// Marks the values that annotated statements assign. This must come before optimising, which removes assignments.
pub fn mark_assignments(shader: &mut Shader, annotations: &Annotations) {
    let stated = |(store, inst): (Value, &Inst)| {
        let (variable, span) = (shader.accessed(store)?, shader.site_of(store).span?);
        let is_assigned = matches!(inst.op, Op::Store(_)) && variable.storage == Storage::Local;
        let mut assignments = annotations.assignments.iter().filter(|_| is_assigned);
        let (.., (low, high)) =
            assignments.find(|(name, scope, _)| *name == variable.name && scope.covers_start_of(span))?;
        Some((inst.args[0], (*low as f32, *high as f32)))
    };
    if !annotations.assignments.is_empty() {
        for (value, range) in shader.code.iter().filter_map(stated).collect::<Vec<_>>() {
            shader.code[value].origin.stated_range = Some(range);
        }
    }
}

/// An annotation bounds the outermost loop that it covers, and not those nested in it.
fn bound_loops(block: &mut Block, sites: &[Site], unclaimed: &[&(Span, Fact)], fallback: Option<u32>) {
    for construct in block.constructs_mut() {
        let span = sites[construct.site.0 as usize].span.filter(|_| construct.is_loop());
        let (own, rest): (Vec<&(Span, Fact)>, Vec<_>) =
            unclaimed.iter().copied().partition(|(scope, _)| span.is_some_and(|span| scope.covers_start_of(span)));
        if let Form::Loop { declared_trips, .. } = &mut construct.form {
            let annotated =
                own.last().and_then(|(_, fact)| if let Fact::Iterations(count) = fact { Some(*count) } else { None });
            *declared_trips = annotated.or(fallback);
        }
        construct.blocks_mut().iter_mut().for_each(|inner| bound_loops(inner, sites, &rest, fallback));
    }
}
