//! How the cache writes and reads the few types that borsh has no form for.

use std::collections::BTreeSet;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use borsh::{BorshDeserialize, BorshSerialize};

/// These are names from our own tables, such as a rule's id, so there are few to leak.
pub fn read_name(input: &mut impl Read) -> io::Result<&'static str> {
    static NAMES: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
    let name = String::deserialize_reader(input)?;
    let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
    let name = names.get(name.as_str()).copied().unwrap_or_else(|| name.leak());
    names.insert(name);
    Ok(name)
}

pub fn read_names(input: &mut impl Read) -> io::Result<Vec<&'static str>> {
    (0..u32::deserialize_reader(input)?).map(|_| read_name(input)).collect()
}

pub fn write_path(path: &Path, out: &mut impl Write) -> io::Result<()> {
    path.to_str().ok_or_else(|| io::Error::other("the path is not Unicode"))?.serialize(out)
}

pub fn read_path(input: &mut impl Read) -> io::Result<PathBuf> {
    String::deserialize_reader(input).map(PathBuf::from)
}
