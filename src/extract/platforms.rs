//! What a project's build files say of the platforms that it runs on.

use std::path::Path;

use super::Surroundings;
use crate::front::Unit;
use crate::source::SourceFile;

const ANDROID_MANIFEST: &str = "AndroidManifest.xml";
const GRADLE_FILES: [&str; 4] = ["build.gradle", "build.gradle.kts", "settings.gradle", "settings.gradle.kts"];

/// Tells the `units` of a plain file where they run.
pub fn mark(units: &mut [Unit], file: &SourceFile, surroundings: &dyn Surroundings) {
    let is_for_es = !file.has_directive("version") && draws_with_es(surroundings);
    // A libGDX game keeps the assets of every platform in its Android module.
    let is_for_android = surroundings.folder_with(ANDROID_MANIFEST).is_some_and(|folder| folder.ends_with("src/main"));
    for unit in units {
        (unit.environment.is_for_es, unit.environment.is_for_android) = (is_for_es, is_for_android);
    }
}

/// Whether the file lies in an Android module or a libGDX game, whose phones compile GLSL ES.
fn draws_with_es(surroundings: &dyn Surroundings) -> bool {
    struct IsGdx(bool);

    let is_gdx = |folder: &Path| surroundings.remember(folder, |around| IsGdx(is_gdx_for_phones(around, folder))).0;
    surroundings.folder_with(ANDROID_MANIFEST).is_some()
        || GRADLE_FILES.iter().filter_map(|name| surroundings.folder_with(name)).any(|folder| is_gdx(&folder))
}

fn is_gdx_for_phones(surroundings: &dyn Surroundings, folder: &Path) -> bool {
    let build: String = GRADLE_FILES.iter().filter_map(|name| surroundings.text(&folder.join(name))).collect();
    let names = |words: &[&str]| words.iter().any(|word| build.contains(word));
    let is_only_for_desktops = names(&["lwjgl"]) && !names(&["android", "robovm", "gwt", "teavm"]);
    names(&["com.badlogicgames.gdx"]) && !is_only_for_desktops
}
