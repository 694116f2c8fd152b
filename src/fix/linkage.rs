//! OpenGL ES links two stages only if each uniform that they share has one precision.
//!
//! `stage-mismatch` sees that in a known pair. A fix must not break a pair that we do not know of either, so here any
//! shader of the project that could be the other stage counts as one.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use crate::analysis::pairs::names::Stem;
use crate::analysis::pairs::{Entry, Link, Pairing};
use crate::ir::{Precision, Storage, Variable};
use crate::project::paths::locate;
use crate::project::{Project, Target};
use crate::source::{Language, SourceFile, Span, Stage};
use crate::support::threads;

/// The shaders of each project, by its root. They are listed only once a fix touches a uniform.
#[derive(Default)]
pub struct Shaders(Mutex<BTreeMap<PathBuf, Arc<Vec<Shader>>>>);

struct Shader {
    target: Target,
    /// Its own and that of its includes, as they were at first. Fixes add no names.
    text: String,
}

impl Shaders {
    fn around(&self, own: &Target, project: &Project) -> Arc<Vec<Shader>> {
        let is_source =
            |target: &Target| !matches!(Language::from_path(&target.path), Some(Language::Spirv | Language::Wgsl));
        let read = |target: Target| Shader {
            text: project.files_behind(&target).iter().map(|path| project.source(path).text).collect(),
            target,
        };
        let list = || Arc::new(project.shaders_around(own).into_iter().filter(is_source).map(read).collect());
        let mut listed = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        Arc::clone(listed.entry(project.root_of(own)).or_insert_with(list))
    }
}

/// A uniform of `entry` whose precision an edit has changed.
struct Change<'a> {
    entry: &'a Entry,
    name: &'a str,
    before: Option<Precision>,
    after: Option<Precision>,
    is_engines_too: bool,
}

/// Whether going from `old` to `new` parts a uniform of the file from its twin in another stage.
pub fn parts_a_uniform(target: &Target, old: &Project, new: &Project, shaders: &Shaders) -> bool {
    let in_variant = |own: &Target| {
        let (Some(before), Some(after)) = (old.open(own), new.open(own)) else { return false };
        let changes: Vec<Change> =
            before.iter().zip(&after).flat_map(|(before, after)| changes(before, after)).collect();
        let parts = |other: &Shader| {
            let mut mentioned = changes.iter().filter(|change| other.text.contains(change.name));
            mentioned.any(|change| parts_from(change, own, &other.target, old, new))
        };
        let parts_from_engine = |change: &Change| change.is_engines_too && change.after != Some(Precision::High);
        changes.iter().any(parts_from_engine) || (!changes.is_empty() && shaders.around(target, old).iter().any(parts))
    };
    threads::on_large_stack(|| target.in_each_variant().iter().any(in_variant)).unwrap_or(true)
}

fn changes<'a>(before: &'a Entry, after: &Entry) -> Vec<Change<'a>> {
    let change = |old: &'a Variable| {
        let (name, was) = (old.member_name(), old.qualifiers.precision);
        let now = uniforms(after).find(|new| new.name == old.name)?.qualifiers.precision;
        let is_engines_too = before.shares_with_engine(old);
        (now != was).then_some(Change { entry: before, name, before: was, after: now, is_engines_too })
    };
    uniforms(before).filter(|_| before.entry.is_opengl).filter_map(change).collect()
}

pub fn uniforms(entry: &Entry) -> impl Iterator<Item = &Variable> {
    entry.variables.iter().filter(|variable| matches!(variable.storage, Storage::Uniform | Storage::Resource))
}

/// Whether `change`, in the file `own`, may break a link with a shader of the file `other`.
fn parts_from(change: &Change, own: &Target, other: &Target, old: &Project, new: &Project) -> bool {
    let is_own_file = locate(&own.path) == locate(&other.path);
    if own
        .partners
        .as_ref()
        .is_some_and(|listed| !is_own_file && listed.iter().all(|it| locate(it) != locate(&other.path)))
    {
        return false;
    }
    let in_variant = |other: &Target| match (old.open(other), new.open(other)) {
        (Some(before), Some(after)) => {
            let may_link = |entry: &&Entry| may_link(change.entry, entry, is_own_file);
            let is_parted = |(before, after): (&Entry, &Entry)| {
                may_link(&before)
                    && matches(before, change.name, change.before)
                    && !matches(after, change.name, change.after)
            };
            before.iter().zip(&after).any(is_parted)
                || (before.iter().any(|entry| may_link(&entry)) && is_declared_unseen(change.name, &before))
        }
        // Of a shader that does not compile, only the name can tell that it is no partner.
        _ => Stem::of_file(&other.path).stage != Some(change.entry.entry.stage) && !old.is_header(&other.path),
    };
    other.in_each_variant().iter().any(in_variant)
}

/// Whether the shader has a uniform of this name and precision.
fn matches(entry: &Entry, name: &str, precision: Option<Precision>) -> bool {
    uniforms(entry).any(|uniform| uniform.member_name() == name && uniform.qualifiers.precision == precision)
}

fn may_link(own: &Entry, other: &Entry, is_own_file: bool) -> bool {
    let link = match (own.entry.stage, other.entry.stage) {
        (one, another) if one == another || !other.entry.is_opengl => return false,
        (Stage::Compute, _) | (_, Stage::Compute) => return false,
        _ if is_own_file => return true,
        (Stage::Vertex, Stage::Fragment) => Link::new(own.clone(), other.clone(), false),
        (Stage::Fragment, Stage::Vertex) => Link::new(other.clone(), own.clone(), false),
        _ => return true,
    };
    let named_partners = |entry: &Entry| -> Vec<PathBuf> {
        let pairing = Pairing::new(entry.clone());
        let named = pairing.links().iter().filter(|link| link.is_named);
        named.flat_map(|link| [&link.vertex, &link.fragment]).map(|entry| locate(&entry.file.path)).collect()
    };
    let (own_partners, other_partners) = (named_partners(own), named_partners(other));
    let are_both_taken = !own_partners.is_empty() && !other_partners.is_empty();
    own_partners.contains(&locate(&other.file.path)) || (!are_both_taken && link.fits())
}

/// Whether a file declares `name` in a branch that none of its `entries` compiled, with who knows what precision.
fn is_declared_unseen(name: &str, entries: &[Entry]) -> bool {
    let place = |entry: &Entry, span: Span| Some(entry.file.sources.place(span)?.key());
    let seen: Vec<_> = (entries.iter())
        .flat_map(|entry| uniforms(entry).filter_map(|uniform| place(entry, uniform.declaration?)))
        .collect();
    entries.iter().any(|entry| {
        let in_file = |(id, file): (_, &SourceFile)| {
            let declarations = file.occurrences(name).iter().filter(|&&at| file.declares_uniform(at));
            let mut places = declarations.filter_map(|&at| place(entry, Span::new(id, file.tokens[at].range())));
            places.any(|place| !seen.contains(&place))
        };
        entry.file.sources.iter().any(in_file)
    })
}
