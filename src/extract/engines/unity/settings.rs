//! What a project's settings and its list of packages say about how its shaders are compiled.

use std::path::{Path, PathBuf};

use crate::extract::Surroundings;
use crate::extract::manifests::Package;

/// The packages of headsets. A phone's AR draws one view.
const STEREO_PACKAGES: [&str; 6] = [
    "com.unity.xr.oculus",
    "com.unity.xr.openxr",
    "com.unity.xr.meta-openxr",
    "com.unity.xr.picoxr",
    "com.unity.xr.visionos",
    "com.meta.xr.sdk.core",
];

#[derive(Default)]
pub struct Settings {
    pub is_gamma_space: bool,
    /// The unified shader precision model, in which a sampler with no suffix gives 32-bit texels.
    pub has_wide_samplers: bool,
    pub stereo_package: Option<&'static str>,
    /// Each package that the manifest takes from a folder.
    pub local_packages: Vec<(String, PathBuf)>,
}

impl Settings {
    pub fn of_project(root: &Path, surroundings: &dyn Surroundings) -> Self {
        let player = surroundings.text(&root.join("ProjectSettings/ProjectSettings.asset")).unwrap_or_default();
        // The file is large, and its tags are no YAML that a parser takes.
        let value = |key: &str| player.lines().find_map(|line| line.trim().strip_prefix(key)?.strip_prefix(": "));
        let manifest = Package::parse(&surroundings.text(&root.join("Packages/manifest.json")).unwrap_or_default());
        let in_folder = |(name, source): (&String, &String)| {
            Some((name.clone(), root.join("Packages").join(source.strip_prefix("file:")?)))
        };
        Self {
            is_gamma_space: value("m_ActiveColorSpace") == Some("0"),
            has_wide_samplers: value("shaderPrecisionModel") == Some("1"),
            stereo_package: STEREO_PACKAGES.into_iter().find(|name| manifest.dependencies.contains_key(*name)),
            local_packages: manifest.dependencies.iter().filter_map(in_folder).collect(),
        }
    }
}
