//! Facts about an optimised shader, kept in side tables. Each is computed when it is first asked for.

mod flows;
mod graph;
pub mod names;
pub mod patterns;
mod ranges;
pub mod rays;
pub mod threads;
mod uniformity;
mod width;

use std::cell::OnceCell;

pub use flows::Feeds;
pub use graph::{BlockId, Graph};
pub use ranges::Range;
pub use uniformity::Uniformity;

use crate::ir::{Shader, Value, ValueMap};

pub struct Analyses<'a> {
    shader: &'a Shader,
    pub graph: Graph<'a>,
    feeds: OnceCell<ValueMap<Feeds>>,
    ranges: OnceCell<ValueMap<Range>>,
    uniformity: OnceCell<ValueMap<Uniformity>>,
    wide: OnceCell<ValueMap<bool>>,
    rays: OnceCell<Vec<rays::Ray>>,
}

impl<'a> Analyses<'a> {
    pub fn new(shader: &'a Shader) -> Self {
        Self {
            shader,
            graph: Graph::new(shader),
            feeds: OnceCell::new(),
            ranges: OnceCell::new(),
            uniformity: OnceCell::new(),
            wide: OnceCell::new(),
            rays: OnceCell::new(),
        }
    }

    pub fn feeds(&self, value: Value) -> Feeds {
        self.feeds.get_or_init(|| flows::analyze(self.shader, &self.graph))[value]
    }

    pub fn range(&self, value: Value) -> Range {
        self.ranges.get_or_init(|| ranges::analyze(self.shader, &self.graph))[value]
    }

    pub fn uniformity(&self, value: Value) -> Uniformity {
        self.uniformity.get_or_init(|| uniformity::analyze(self.shader, &self.graph))[value]
    }

    /// Whether there is reason to think that 16 bits cannot hold `value`.
    pub fn needs_full_precision(&self, value: Value) -> bool {
        self.wide.get_or_init(|| width::analyze(self.shader, self))[value]
    }

    pub fn rays(&self) -> &[rays::Ray] {
        self.rays.get_or_init(|| rays::analyze(self.shader, &self.graph))
    }
}
