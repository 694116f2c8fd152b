//! Each ray that a shader starts, with the query operations that belong to it.

use spirv::RayFlags;

use super::Graph;
use crate::ir::*;

#[derive(Debug)]
pub struct Ray {
    /// The initialise or trace instruction.
    pub start: Value,
    pub is_query: bool,
    pub flags: Value,
    pub proceeds: Vec<Value>,
    /// Everything else that is done with the query while it holds this ray.
    pub uses: Vec<Value>,
    /// An earlier initialise in another branch, which reaches the same proceed.
    pub rival: Option<Value>,
}

impl Ray {
    pub fn constant_flags(&self, shader: &Shader) -> Option<RayFlags> {
        shader.code.as_bits(self.flags).map(|bits| RayFlags::from_bits_truncate(bits as u32))
    }

    pub fn structure(&self, shader: &Shader) -> Value {
        shader[self.start].args[usize::from(self.is_query)]
    }

    /// Its `tMax`, which follows the origin, `tMin` and the direction.
    pub fn length(&self, shader: &Shader) -> Option<Value> {
        shader[self.start].args.get(if self.is_query { 11 } else { 13 }).copied()
    }

    /// Nothing about the hit is used but that there is one.
    pub fn only_tests_for_a_hit(&self, shader: &Shader) -> bool {
        if !self.is_query {
            return self
                .constant_flags(shader)
                .is_some_and(|flags| flags.contains(RayFlags::SKIP_CLOSEST_HIT_SHADER_KHR));
        }
        self.does(shader, |operation| operation == Intrinsic::RayHitKind { committed: true })
            && !self.does(shader, |operation| operation == Intrinsic::RayHitDetail { committed: true })
    }

    pub fn does(&self, shader: &Shader, wanted: impl Fn(Intrinsic) -> bool) -> bool {
        self.uses.iter().any(|&value| matches!(shader[value].op, Op::Intrinsic(intrinsic) if wanted(intrinsic)))
    }
}

pub fn treats_all_as_opaque(flags: RayFlags) -> bool {
    flags.intersects(RayFlags::OPAQUE_KHR | RayFlags::CULL_NO_OPAQUE_KHR)
}

/// Traversal has no candidate to hand back, so one proceed finishes it.
pub fn finishes_in_one_step(flags: RayFlags) -> bool {
    treats_all_as_opaque(flags) && flags.contains(RayFlags::SKIP_AAB_BS_KHR)
}

pub fn analyze(shader: &Shader, graph: &Graph) -> Vec<Ray> {
    let mut rays: Vec<Ray> = Vec::new();
    // The rays that each query may hold at this point, as indices.
    let mut held: Vec<usize> = Vec::new();
    let query_of = |value: Value| shader[value].args.first().and_then(|&query| shader[query].op.address());
    for (value, inst) in shader.code.iter() {
        let Op::Intrinsic(intrinsic) = inst.op else { continue };
        let start = |flags: Value, is_query: bool| Ray {
            start: value,
            is_query,
            flags,
            proceeds: Vec::new(),
            uses: Vec::new(),
            rival: None,
        };
        let block = graph.block_of(value);
        match intrinsic {
            Intrinsic::TraceRay => rays.push(start(inst.args[1], false)),
            Intrinsic::RayInitialize => {
                // A ray that has been traced, or one that this initialise always follows, is finished with.
                held.retain(|&index| {
                    let old = &rays[index];
                    query_of(old.start) != query_of(value)
                        || (old.proceeds.is_empty() && !graph.encloses(block, graph.block_of(old.start)))
                });
                held.push(rays.len());
                rays.push(start(inst.args[2], true));
            }
            _ => {
                let mut earlier = None;
                for &index in &held {
                    let ray = &mut rays[index];
                    if query_of(ray.start) != query_of(value) {
                        continue;
                    }
                    if intrinsic == Intrinsic::RayProceed {
                        ray.proceeds.push(value);
                        ray.rival = ray.rival.or(earlier.replace(ray.start));
                    } else {
                        ray.uses.push(value);
                    }
                }
            }
        }
    }
    rays
}

/// A shape of query that Arm's compiler cannot map to the traversal hardware.
#[derive(Clone, Copy, Debug)]
pub enum SlowPath {
    InitializedInBranches(Value),
    SecondProceed(Value),
    ConditionalProceed(Value),
}

pub fn slow_path(shader: &Shader, graph: &Graph, ray: &Ray) -> Option<SlowPath> {
    if ray.rival.is_some() {
        return Some(SlowPath::InitializedInBranches(ray.start));
    }
    let first = *ray.proceeds.first()?;
    // The copies of an unrolled loop share their site.
    if let Some(&second) =
        ray.proceeds.iter().find(|&&proceed| shader[proceed].origin.site != shader[first].origin.site)
    {
        return Some(SlowPath::SecondProceed(second));
    }
    let home = graph.block_of(ray.start);
    let mut between = graph.ancestors(graph.block_of(first)).take_while(|(outer, _)| graph.encloses(home, *outer));
    between
        .any(|(_, construct)| matches!(construct.form, Form::If { .. }))
        .then_some(SlowPath::ConditionalProceed(first))
}
