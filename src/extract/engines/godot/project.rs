//! What `project.godot` says about how its shaders are compiled.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::extract::Candidate;
use crate::extract::engines::toolkit::has_extension;

const NAME: &str = "project.godot";

#[derive(Default)]
pub struct Project {
    /// What `res://` stands for.
    pub root: Option<PathBuf>,
    pub is_godot_3: bool,
    /// The project says so, where `!is_godot_3` may be a guess.
    pub is_godot_4: bool,
    pub is_gles_2: bool,
    /// Godot 3's GLES2 renderer on Android, unless the project asks for more.
    pub has_mediump_fragments: bool,
    /// Godot 4's GLES3 renderer.
    pub is_compatibility: bool,
    /// The seconds after which `TIME` starts again, if the project sets them.
    pub time_rollover: Option<f64>,
}

impl Project {
    pub fn around(candidate: &Candidate) -> Arc<Self> {
        let surroundings = candidate.request.surroundings;
        let Some(root) = surroundings.folder_with(NAME) else {
            let has_old_words =
                candidate.text.mentions(&["hint_color", "hint_albedo", "WORLD_MATRIX", "CAMERA_MATRIX"]);
            let is_godot_3 = has_old_words || has_extension(candidate, &["shader"]);
            return Arc::new(Self { is_godot_3, ..Self::default() });
        };
        surroundings.remember(&root, |surroundings| {
            Self::parse(root.clone(), &surroundings.text(&root.join(NAME)).unwrap_or_default())
        })
    }

    /// The files that an `#include` of `name` may mean.
    pub fn paths(&self, name: &str, folder: &Path) -> Vec<PathBuf> {
        match (name.strip_prefix("res://"), &self.root) {
            (None, _) => vec![folder.join(name)],
            (Some(path), Some(root)) => vec![root.join(path)],
            // An add-on is often kept without its project.
            (Some(path), None) => folder.ancestors().map(|folder| folder.join(path)).collect(),
        }
    }

    fn parse(root: PathBuf, text: &str) -> Self {
        let value = |key: &str| {
            let found = text.lines().filter_map(|line| line.split_once('=')).find(|(name, _)| name.trim() == key);
            found.map(|(_, value)| value.trim().trim_matches('"'))
        };
        let is_godot_3 = matches!(value("config_version"), Some("3" | "4"));
        let is_gles_2 = is_godot_3 && value("quality/driver/driver_name") == Some("GLES2");
        Self {
            root: Some(root),
            is_godot_3,
            is_godot_4: value("config_version") == Some("5"),
            is_gles_2,
            has_mediump_fragments: is_gles_2 && value("gles2/compatibility/enable_high_float.Android") != Some("true"),
            is_compatibility: value("renderer/rendering_method.mobile") == Some("gl_compatibility"),
            time_rollover: value("limits/time/time_rollover_secs")
                .and_then(|it| it.parse().ok())
                .filter(|it| *it > 0.0),
        }
    }
}
