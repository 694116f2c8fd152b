//! What a project's build files say of the platforms that it runs on.

use std::path::Path;

use super::Surroundings;

const GRADLE_FILES: [&str; 4] = ["build.gradle", "build.gradle.kts", "settings.gradle", "settings.gradle.kts"];

/// Whether the file lies in an Android module or a libGDX game, whose phones compile GLSL ES.
pub fn draws_with_es(surroundings: &dyn Surroundings) -> bool {
    struct IsGdx(bool);

    let is_gdx = |folder: &Path| surroundings.remember(folder, |around| IsGdx(is_gdx_for_phones(around, folder))).0;
    surroundings.folder_with("AndroidManifest.xml").is_some()
        || GRADLE_FILES.iter().filter_map(|name| surroundings.folder_with(name)).any(|folder| is_gdx(&folder))
}

fn is_gdx_for_phones(surroundings: &dyn Surroundings, folder: &Path) -> bool {
    let build: String = GRADLE_FILES.iter().filter_map(|name| surroundings.text(&folder.join(name))).collect();
    let names = |words: &[&str]| words.iter().any(|word| build.contains(word));
    let is_only_for_desktops = names(&["lwjgl"]) && !names(&["android", "robovm", "gwt", "teavm"]);
    names(&["com.badlogicgames.gdx"]) && !is_only_for_desktops
}
