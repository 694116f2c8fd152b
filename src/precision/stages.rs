//! What the other stage asks of a shader's precisions. A run of one stage cannot tell what the next makes of an error.

use rustc_hash::FxHashSet;

use crate::analysis::pairs::{Link, Pairing};
use crate::analysis::{Analyses, Feeds};
use crate::ir::{Storage, Variable, VariableId};
use crate::source::Stage;

/// How fragment shaders take one output of a vertex shader.
#[derive(Clone, Copy, Default)]
pub struct Reading {
    /// Some reader declares it with 32 bits.
    pub is_wide: bool,
    /// All that it feeds in any reader.
    pub feeds: Feeds,
}

impl Reading {
    pub fn of(links: &[Link], output: VariableId) -> Self {
        let mut reading = Self::default();
        for link @ Link { fragment, .. } in links {
            for (_, input) in link.varyings().filter(|(own, _)| *own == output) {
                let analyses = Analyses::new(fragment);
                let loads =
                    fragment.code.iter().filter(|(_, it)| it.op.address().is_some_and(|it| it.variable == input));
                reading.feeds = loads.fold(reading.feeds, |all, (load, _)| all | analyses.feeds(load));
                reading.is_wide |= !fragment[input].ty.relaxed;
            }
        }
        reading
    }

    /// A mediump coordinate may be the mistake, so the vertex shader is not to follow it.
    fn is_narrow(self) -> bool {
        !self.is_wide && !self.feeds.is_empty() && !self.feeds.intersects(Feeds::COORDINATE | Feeds::DEPTH)
    }
}

/// Whether all readers of the vertex shader's `output` are known, and take it as mediump.
pub fn is_only_read_narrow(pairing: &Pairing, output: VariableId) -> bool {
    // The partners mostly settle it, without a search for other readers.
    Reading::of(pairing.links(), output).is_narrow()
        && pairing.readers(output).is_some_and(|links| Reading::of(&links, output).is_narrow())
}

/// The uniforms and samplers that a known partner or the engine declares too. OpenGL ES links those only at one precision.
pub fn shared_uniforms(pairing: &Pairing) -> FxHashSet<VariableId> {
    let (own, is_vertex) = (&pairing.own, pairing.own.entry.stage == Stage::Vertex);
    let is_uniform = |variable: &&Variable| matches!(variable.storage, Storage::Uniform | Storage::Resource);
    let links = if own.entry.is_opengl { pairing.links() } else { &[] };
    let partners = links.iter().map(|link| if is_vertex { &link.fragment } else { &link.vertex });
    let theirs: FxHashSet<&str> =
        partners.flat_map(|partner| partner.variables.iter().filter(is_uniform)).map(Variable::member_name).collect();
    let is_shared = |&id: &VariableId| {
        is_uniform(&&own[id]) && (theirs.contains(own[id].member_name()) || own.shares_with_engine(&own[id]))
    };
    (0..own.variables.len() as u32).map(VariableId).filter(is_shared).collect()
}
