//! Pairs vertex and fragment shaders. A partner is only looked for, and compiled, once a rule asks.

mod find;
mod link;
mod names;
mod ranges;
mod readers;

use std::cell::OnceCell;
use std::ops::Deref;
use std::sync::Arc;

pub use find::partner_files;
pub use link::{Link, Source, accessed, declared, have_same_type};
pub use names::Folders;
pub use readers::{Lanes, accessed_lanes, all_lanes, is_optional};

use crate::analysis::Analyses;
use crate::analysis::ranges::facts::{Given, Supplier};
use crate::compiled::Compiled;
use crate::ir::{Shader, VariableId};
use crate::options::Options;
use crate::stage::Stage;
use find::Partners;

/// One entry point of a compiled file.
#[derive(Clone)]
pub struct Entry {
    pub file: Arc<Compiled>,
    pub options: Arc<Options>,
    index: usize,
}

impl Entry {
    pub fn all(file: &Arc<Compiled>, options: &Arc<Options>) -> Vec<Self> {
        let entry = |index| Self { file: Arc::clone(file), options: Arc::clone(options), index };
        (0..file.shaders.len()).map(entry).collect()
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
}

impl Pairing {
    pub fn new(own: Entry) -> Self {
        Self { own, partners: OnceCell::new() }
    }

    /// The fragment side of `link`, with no other partner.
    pub fn of_fragment(link: &Link) -> Self {
        let partners = Partners { links: vec![link.clone()], is_incomplete: true };
        Self { own: link.fragment.clone(), partners: partners.into() }
    }

    fn partners(&self) -> &Partners {
        self.partners.get_or_init(|| find::partners(&self.own))
    }

    pub fn links(&self) -> &[Link] {
        &self.partners().links
    }

    /// The analyses of this entry point. A fragment shader's varyings take the ranges of its vertex shaders.
    pub fn analyses(&self) -> Analyses<'_> {
        Analyses::with_supplier(&self.own, self)
    }

    /// The components of this vertex shader's `output` that some fragment shader may read. With no pair known, all.
    pub fn read_lanes(&self, output: VariableId) -> Lanes {
        readers::read_lanes(&self.own, self.partners(), output)
    }

    /// The links to every fragment shader that may read this vertex shader's `output`, if they are all known.
    pub fn readers(&self, output: VariableId) -> Option<Vec<Link>> {
        let mut links = Some(self.links().to_vec()).filter(|it| !it.is_empty() && !self.partners().is_incomplete)?;
        if self.own.options.partners.is_none() {
            links.extend(readers::lone_readers(&self.own, &self.own[output])?);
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
