//! A record of what some work asked of the disk, which tells when its result is out of date.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use borsh::{BorshDeserialize, BorshSerialize};
use rustc_hash::FxHashSet;

use super::paths::locate;
use crate::support::encoding;

/// One question to the disk or the system.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, BorshSerialize, BorshDeserialize)]
pub struct Probe {
    pub kind: ProbeKind,
    #[borsh(serialize_with = "encoding::write_path", deserialize_with = "encoding::read_path")]
    pub path: PathBuf,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, BorshSerialize, BorshDeserialize)]
pub enum ProbeKind {
    /// What a file holds.
    Content,
    /// The length and time of a file that is too large to read each time, such as a compiler.
    Stamp,
    /// Which files and folders a folder holds.
    Listing,
    /// Which files are anywhere under a folder.
    Tree,
    /// The length and time of each file under a folder that recovery may read.
    Context,
    /// Whether there is a file, something else, or nothing.
    Presence,
    /// Where a path leads through its links.
    RealPath,
    /// The environment variable that `path` names.
    Variable,
}

/// A hash of the answer to a probe.
pub type Digest = u128;

#[derive(Debug, Default)]
pub struct Trace {
    pub(super) answers: Vec<(Probe, Digest)>,
    /// The traces of earlier work whose results were used again.
    pub(super) reused: Vec<Arc<Trace>>,
    /// The result rests on something that may differ next time, such as a time limit or a pipe.
    pub(super) is_chance: bool,
}

impl Trace {
    /// This trace and those that it reuses.
    fn parts(&self) -> Vec<&Self> {
        let (mut parts, mut pending, mut seen) = (Vec::new(), vec![self], FxHashSet::default());
        while let Some(trace) = pending.pop() {
            parts.push(trace);
            pending.extend(trace.reused.iter().filter(|inner| seen.insert(Arc::as_ptr(inner))).map(|inner| &**inner));
        }
        parts
    }

    fn all_answers(&self) -> BTreeSet<&(Probe, Digest)> {
        self.parts().into_iter().flat_map(|part| &part.answers).collect()
    }

    /// Every question with its answer, if the same answers would give the same result again.
    pub(super) fn repeatable_answers(&self) -> Option<Vec<(Probe, Digest)>> {
        let is_repeatable = self.parts().iter().all(|part| !part.is_chance);
        is_repeatable.then(|| self.all_answers().into_iter().cloned().collect())
    }

    pub fn files_read(&self) -> impl Iterator<Item = &Path> {
        let probes = self.all_answers().into_iter().map(|(probe, _)| probe);
        probes.filter(|probe| probe.kind == ProbeKind::Content).map(|probe| probe.path.as_path())
    }

    pub fn stamps(&self) -> Stamps {
        // Of several probes of one path, the one that asks the most comes last, and is kept.
        let probes = self.all_answers().into_iter().rev().map(|(probe, _)| probe);
        Stamps(probes.filter_map(|probe| Some((locate(&probe.path), Stamp::of(probe)?))).collect())
    }
}

/// The state of each file and folder of a trace, by the path that [`locate`] gives.
pub struct Stamps(BTreeMap<PathBuf, Stamp>);

#[derive(PartialEq)]
enum Stamp {
    /// Only this matters where nothing was read.
    Exists(bool),
    LengthAndTime(Option<(u64, SystemTime)>),
}

impl Stamp {
    fn of(Probe { kind, path }: &Probe) -> Option<Self> {
        match kind {
            ProbeKind::Presence | ProbeKind::RealPath => Some(Self::Exists(path.exists())),
            ProbeKind::Variable => None,
            _ => Some(Self::length_and_time(&Path::new(".").join(path))),
        }
    }

    fn length_and_time(path: &Path) -> Self {
        Self::LengthAndTime(path.metadata().ok().and_then(|file| Some((file.len(), file.modified().ok()?))))
    }
}

impl Stamps {
    pub fn contains(&self, path: &Path) -> bool {
        self.0.contains_key(path)
    }

    /// The files and folders that have changed on disk since.
    pub fn changed(&self) -> impl Iterator<Item = &Path> {
        let has_changed = |(path, stamp): &(&PathBuf, &Stamp)| match stamp {
            Stamp::Exists(existed) => path.exists() != *existed,
            Stamp::LengthAndTime(_) => Stamp::length_and_time(path) != **stamp,
        };
        self.0.iter().filter(has_changed).map(|(path, _)| path.as_path())
    }
}
