//! Reads the files in which a project says what it is made with. One that does not parse says nothing.

use std::collections::BTreeMap;

use serde_json::Value;
use yaml_rust2::{Yaml, YamlLoader};

/// Aliases can make a small YAML file a very large document.
const MAX_ALIASES: usize = 8;

/// The `package.json` of npm or of Unity.
#[derive(Default)]
pub struct Package {
    pub name: Option<String>,
    pub version: Option<String>,
    /// Each with the range of versions that it asks for.
    pub dependencies: BTreeMap<String, String>,
}

impl Package {
    pub fn parse(text: &str) -> Self {
        let manifest: Value = serde_json::from_str(text).unwrap_or_default();
        let lists = ["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"];
        let dependencies = lists.iter().filter_map(|list| manifest[list].as_object()).flatten();
        let dependencies =
            dependencies.map(|(name, range)| (name.clone(), range.as_str().unwrap_or_default().to_owned()));
        let text = |key: &str| manifest[key].as_str().map(str::to_owned);
        Self { name: text("name"), version: text("version"), dependencies: dependencies.collect() }
    }
}

/// The major and minor number that `1.2.3` starts with.
pub fn major_and_minor(version: &str) -> Option<(u32, u32)> {
    let mut numbers = version.split('.').map(str::parse);
    Some((numbers.next()?.ok()?, numbers.next()?.ok()?))
}

/// The first document of a pubspec, or of Unity's settings.
pub fn yaml(text: &str) -> Yaml {
    let aliases = text.split([' ', '[', ',', '\n']).filter(|word| word.starts_with('*') && word.len() > 1).count();
    let documents =
        if aliases <= MAX_ALIASES { YamlLoader::load_from_str(text).unwrap_or_default() } else { Vec::new() };
    documents.into_iter().next().unwrap_or(Yaml::Null)
}

/// The crates that a `Cargo.toml` depends on, for any target.
pub fn crate_dependencies(text: &str) -> Vec<String> {
    let manifest = toml::Value::Table(text.parse().unwrap_or_default());
    let targets = manifest.get("target").and_then(toml::Value::as_table).into_iter().flat_map(toml::Table::values);
    let sections = targets.chain([&manifest]).chain(manifest.get("workspace"));
    let lists = sections.flat_map(|section| ["dependencies", "dev-dependencies"].map(|list| section.get(list)));
    lists.flatten().filter_map(toml::Value::as_table).flat_map(|list| list.keys().cloned()).collect()
}
