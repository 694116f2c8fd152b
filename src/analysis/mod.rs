//! Facts about an optimised shader, kept in side tables. Each is computed when it is first asked for.

pub mod builds;
mod deletions;
mod flows;
mod graph;
pub mod names;
pub mod pairs;
pub mod patterns;
pub mod qualifiers;
pub mod ranges;
pub mod rays;
pub mod retype;
pub mod supplied;
pub mod swizzles;
pub mod threads;
pub mod trials;
mod uniformity;
mod width;

use std::cell::OnceCell;
use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

pub use flows::Feeds;
pub use graph::Graph;
pub use ranges::Range;
pub use uniformity::Uniformity;

use ranges::facts::{Given, Supplier};
use ranges::reach::Reach;
use ranges::{Ranges, assumptions};

use crate::ir::{Shader, Value, ValueMap, Variable, VariableId};

/// The variable or texture that `value` is read from, then the variable that it is assigned to.
pub fn holders(shader: &Shader, value: Value) -> impl Iterator<Item = &Variable> {
    let inst = &shader[value];
    let source = shader.accessed(value).or_else(|| Some(ranges::facts::sampled(shader, inst)?.0));
    source.into_iter().chain(inst.origin.assigned_to.map(|id| &shader[id])).filter(|holder| !holder.name.is_empty())
}

/// The holders of `values`, then the variables that are copied from those.
pub fn holders_and_copies(shader: &Shader, values: impl Iterator<Item = Value> + Clone) -> Vec<&Variable> {
    let mut seen: FxHashSet<VariableId> = values.clone().filter_map(|value| shader[value].origin.assigned_to).collect();
    let (mut pending, mut copies) = (seen.iter().copied().collect::<Vec<_>>(), BTreeSet::new());
    while let Some(source) = pending.pop() {
        for &(_, copy) in shader.code.copies.range((source, VariableId(0))..=(source, VariableId(u32::MAX))) {
            copies.insert(copy);
            pending.extend(seen.insert(copy).then_some(copy));
        }
    }
    let all = values.flat_map(|value| holders(shader, value)).chain(copies.into_iter().map(|id| &shader[id]));
    let mut listed = FxHashSet::default();
    all.filter(|&variable| listed.insert(std::ptr::from_ref(variable))).collect()
}

pub struct Analyses<'a> {
    shader: &'a Shader,
    pub graph: Graph<'a>,
    feeds: OnceCell<ValueMap<Feeds>>,
    known: OnceCell<Ranges>,
    assumed: OnceCell<Ranges>,
    supplier: Option<&'a dyn Supplier>,
    uniformity: OnceCell<ValueMap<Uniformity>>,
    wide: OnceCell<ValueMap<bool>>,
    rays: OnceCell<Vec<rays::Ray>>,
}

impl<'a> Analyses<'a> {
    pub fn new(shader: &'a Shader) -> Self {
        Self::with_facts(shader, Given::default())
    }

    pub fn with_facts(shader: &'a Shader, given: Given) -> Self {
        Self {
            shader,
            graph: Graph::new(shader),
            feeds: OnceCell::new(),
            known: Ranges::new(given).into(),
            assumed: OnceCell::new(),
            supplier: None,
            uniformity: OnceCell::new(),
            wide: OnceCell::new(),
            rays: OnceCell::new(),
        }
    }

    /// `supplier` is only asked once a range is needed, since it may compile another stage.
    pub fn with_supplier(shader: &'a Shader, supplier: &'a dyn Supplier) -> Self {
        Self { known: OnceCell::new(), supplier: Some(supplier), ..Self::new(shader) }
    }

    pub fn feeds(&self, value: Value) -> Feeds {
        self.feeds.get_or_init(|| flows::analyze(self.shader, &self.graph))[value]
    }

    fn known(&self) -> &Ranges {
        self.known.get_or_init(|| Ranges::new(self.supplier.map(Supplier::given).unwrap_or_default()))
    }

    fn assumed(&self) -> &Ranges {
        self.assumed.get_or_init(|| {
            let assumptions = Some(assumptions::analyze(self.shader, &self.graph));
            Ranges::new(Given { assumptions, ..self.given().clone() })
        })
    }

    pub fn given(&self) -> &Given {
        &self.known().given
    }

    /// Bounds that `value` never leaves. It need not come near them.
    pub fn range(&self, value: Value) -> Range {
        self.known().bounds(self.shader)[value]
    }

    /// What `value` is shown to come to, or `None` if that depends on inputs of unknown range.
    pub fn reach(&self, value: Value) -> Option<Reach> {
        self.known().reach(self.shader, &self.graph, value, value)
    }

    /// The reach of the first operand of `user`, under the conditions that lead there.
    pub fn operand_reach(&self, user: Value) -> Option<Reach> {
        self.known().reach(self.shader, &self.graph, self.shader[user].args[0], user)
    }

    /// The reach of `value`, if it is shown to leave `limits`.
    pub fn leaves(&self, value: Value, limits: Range) -> Option<Reach> {
        self.known().leaves(self.shader, &self.graph, value, value, limits)
    }

    /// The facts, and what is assumed where they are silent.
    pub fn likely_given(&self) -> &Given {
        &self.assumed().given
    }

    /// Bounds that `value` never leaves, if the assumptions hold.
    pub fn likely_range(&self, value: Value) -> Range {
        self.assumed().bounds(self.shader)[value]
    }

    /// What `value` is shown to come to, or else what it comes to if the assumptions hold.
    pub fn likely_reach(&self, value: Value) -> Option<Reach> {
        self.reach(value).or_else(|| self.assumed().reach(self.shader, &self.graph, value, value))
    }

    pub fn operand_likely_reach(&self, user: Value) -> Option<Reach> {
        let operand = self.shader[user].args[0];
        self.operand_reach(user).or_else(|| self.assumed().reach(self.shader, &self.graph, operand, user))
    }

    pub fn likely_leaves(&self, value: Value, limits: Range) -> Option<Reach> {
        self.likely_leaves_at(value, value, limits)
    }

    /// The same for the first operand of `user`, under the conditions that lead there.
    pub fn operand_likely_leaves(&self, user: Value, limits: Range) -> Option<Reach> {
        self.likely_leaves_at(self.shader[user].args[0], user, limits)
    }

    fn likely_leaves_at(&self, value: Value, at: Value, limits: Range) -> Option<Reach> {
        if limits.encloses(self.range(value)) {
            return None;
        }
        let leaves = |ranges: &Ranges| ranges.leaves(self.shader, &self.graph, value, at, limits);
        leaves(self.known()).or_else(|| leaves(self.assumed()))
    }

    pub fn uniformity(&self, value: Value) -> Uniformity {
        self.uniformity.get_or_init(|| uniformity::analyze(self.shader, &self.graph))[value]
    }

    /// Whether there is reason to think that 16 bits cannot hold `value`.
    pub fn needs_full_precision(&self, value: Value) -> bool {
        self.wide.get_or_init(|| width::analyze(self.shader, self))[value]
    }

    /// Whether ranges show that 16 bits would spoil one of `values`, or maths that would follow them to 16 bits.
    pub fn lowering_harms(&self, values: &[Value]) -> bool {
        width::lowering_harms(self.shader, self, values)
    }

    pub fn rays(&self) -> &[rays::Ray] {
        self.rays.get_or_init(|| rays::analyze(self.shader, &self.graph))
    }
}
