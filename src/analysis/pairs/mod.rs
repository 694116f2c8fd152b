//! Pairs vertex and fragment shaders. A partner is only looked for, and compiled, once a rule asks.

mod link;
pub mod names;
mod ranges;
mod readers;

use std::cell::OnceCell;
use std::ops::Deref;
use std::sync::Arc;

pub use link::{Link, Source, accessed, declared, have_same_type};
pub use readers::{Lanes, accessed_lanes, all_lanes, is_optional, lane_letters};

use crate::analysis::Analyses;
use crate::analysis::ranges::facts::{Given, Supplier};
use crate::analysis::trials::unwritten::{Read, Suspects};
use crate::front::Compiled;
use crate::ir::{Shader, Storage, Variable, VariableId};
use crate::source::Stage;

/// Finds the shaders that go with those of one file.
pub trait Neighbours: Send + Sync {
    fn partners(&self, own: &Entry) -> Partners;

    /// The links to the fragment shaders nearby that have no vertex shader of their own, mention `output`, and fit
    /// `vertex`. `None` if there are too many to try.
    fn lone_readers(&self, vertex: &Entry, output: &Variable) -> Option<Vec<Link>>;

    /// Whether the configuration names the partners, so that there are no others.
    fn are_configured(&self) -> bool;
}

#[derive(Default)]
pub struct Partners {
    pub links: Vec<Link>,
    /// A file that may hold another partner could not be compiled.
    pub is_incomplete: bool,
}

/// One entry point of a compiled unit.
#[derive(Clone)]
pub struct Entry {
    pub file: Arc<Compiled>,
    pub neighbours: Arc<dyn Neighbours>,
    index: usize,
}

impl Entry {
    pub fn all(file: &Arc<Compiled>, neighbours: &Arc<dyn Neighbours>) -> Vec<Self> {
        let entry = |index| Self { file: Arc::clone(file), neighbours: Arc::clone(neighbours), index };
        (0..file.shaders.len()).map(entry).collect()
    }

    /// The shader as it is written, with every variable still in place.
    pub fn unoptimized(&self) -> &Shader {
        &self.file.unoptimized[self.index]
    }

    /// Whether the engine's own vertex stage declares this uniform too, as `highp`.
    pub fn shares_with_engine(&self, uniform: &Variable) -> bool {
        uniform.storage == Storage::Uniform && self.file.engine_precisions.vertex_uniforms.contains(&uniform.name)
    }

    /// How a message about `viewer` names this entry point.
    pub fn name_for(&self, viewer: &Self) -> String {
        match self.file.path == viewer.file.path {
            true if self.entry.name == viewer.entry.name => format!("the {} stage", self.entry.stage),
            true => format!("entry point `{}`", self.entry.name),
            false => self.file.path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
        }
    }
}

impl Deref for Entry {
    type Target = Shader;

    fn deref(&self) -> &Shader {
        &self.file.shaders[self.index]
    }
}

/// An entry point and its partners in the other stage.
pub struct Pairing {
    pub own: Entry,
    partners: OnceCell<Partners>,
    unwritten_reads: OnceCell<Vec<Read>>,
}

impl Pairing {
    pub fn new(own: Entry) -> Self {
        Self { own, partners: OnceCell::new(), unwritten_reads: OnceCell::new() }
    }

    /// The fragment side of `link`, with no other partner.
    pub fn of_fragment(link: &Link) -> Self {
        let partners = Partners { links: vec![link.clone()], is_incomplete: true };
        Self { partners: partners.into(), ..Self::new(link.fragment.clone()) }
    }

    fn partners(&self) -> &Partners {
        self.partners.get_or_init(|| self.own.neighbours.partners(&self.own))
    }

    pub fn links(&self) -> &[Link] {
        &self.partners().links
    }

    /// The analyses of this entry point. A fragment shader's varyings take the ranges of its vertex shaders.
    pub fn analyses(&self) -> Analyses<'_> {
        Analyses::with_supplier(&self.own, self)
    }

    /// The reads in this entry point that find nothing written, and are shown to matter.
    pub fn unwritten_reads(&self) -> &[Read] {
        let search = || Suspects::find(self.own.unoptimized()).map_or(Vec::new(), |suspects| suspects.harmful_reads());
        self.unwritten_reads.get_or_init(search)
    }

    /// The components of this vertex shader's `output` that some fragment shader may read. With no pair known, all.
    pub fn read_lanes(&self, output: VariableId) -> Lanes {
        readers::read_lanes(&self.own, self.partners(), output)
    }

    /// The links to every fragment shader that may read this vertex shader's `output`, if they are all known.
    pub fn readers(&self, output: VariableId) -> Option<Vec<Link>> {
        let mut links = Some(self.links().to_vec()).filter(|it| !it.is_empty() && !self.partners().is_incomplete)?;
        if !self.own.neighbours.are_configured() {
            links.extend(self.own.neighbours.lone_readers(&self.own, &self.own[output])?);
        }
        Some(links)
    }
}

impl Supplier for Pairing {
    fn given(&self) -> Given {
        let is_fed = self.own.entry.stage == Stage::Fragment && !self.partners().is_incomplete;
        ranges::given(if is_fed { self.links() } else { &[] })
    }
}
