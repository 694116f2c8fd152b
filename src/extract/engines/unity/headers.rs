//! Finds Unity's headers, in a project's packages and in an installed editor.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::settings::Settings;
use crate::extract::Surroundings;
use crate::extract::manifests::{self, Package};

pub const WHERE_BUILT_IN_ARE: &str = "Unity's built-in headers are in the editor's `Editor/Data/CGIncludes`; install Unity or name that folder with `-I`";
const WHERE_PACKAGES_ARE: &str = "Unity keeps packages in the project's `Library/PackageCache`; open the project in \
     Unity once, or name with `-I` a folder that has the package under `Packages`";

/// `UNITY_VERSION` where the project does not state one: 2022.3.
const DEFAULT_VERSION: u32 = 202_230;

/// Folders within one installed version that may hold `CGIncludes`, and Unity's own packages.
const DATA_FOLDERS: [&str; 2] = ["Editor/Data", "Unity.app/Contents"];
const BUILT_IN_PACKAGES: &str = "Resources/PackageManager/BuiltInPackages";

pub struct Headers {
    /// The folder of `UnityCG.cginc`.
    pub built_in: Option<PathBuf>,
    /// The folder that each start of an include's name stands for, such as `Packages/com.unity.render-pipelines.core`.
    pub mounts: Vec<(String, PathBuf)>,
    pub version: u32,
    pub settings: Settings,
}

impl Headers {
    pub fn find(surroundings: &dyn Surroundings) -> Arc<Self> {
        let marks = ["ProjectSettings", "Packages", "Assets", "CGIncludes", "package.json"];
        let root = marks.iter().find_map(|mark| surroundings.folder_with(mark)).unwrap_or_default();
        surroundings.remember(&root, |surroundings| Self::of_project(&root, surroundings))
    }

    /// `root` is empty for a shader that is in no project.
    fn of_project(root: &Path, surroundings: &dyn Surroundings) -> Self {
        let root = Some(root).filter(|root| root.is_absolute());
        let in_root = |name: &str| root.map(|root| root.join(name));
        let about = in_root("ProjectSettings/ProjectVersion.txt").and_then(|path| surroundings.text(&path));
        let about = manifests::yaml(&about.unwrap_or_default());
        let version = about["m_EditorVersion"].as_str();
        let editor = editor_data(version, surroundings);
        let in_editor = |name: &str| editor.as_ref().map(|data| data.join(name));
        let built_in = [in_root("CGIncludes"), in_editor("CGIncludes"), in_editor("Resources/CGIncludes")];
        let stores = [in_root("Packages"), in_root("Library/PackageCache"), in_editor(BUILT_IN_PACKAGES)];
        let packages = stores.iter().flatten().flat_map(|store| surroundings.folders_in(store));
        // The repository of a package is no project, and its shaders include one another by the package's name.
        let own_package = root.filter(|root| surroundings.exists(&root.join("package.json"))).map(Path::to_owned);
        let packages = packages.chain(own_package);
        let mount = |folder: PathBuf| Some((format!("Packages/{}", package_name(&folder, surroundings)?), folder));
        let settings = root.map(|root| Settings::of_project(root, surroundings)).unwrap_or_default();
        let local = settings.local_packages.iter().map(|(name, folder)| (format!("Packages/{name}"), folder.clone()));
        let packages: Vec<(String, PathBuf)> = local.chain(packages.filter_map(mount)).collect();
        Self {
            settings,
            built_in: built_in.into_iter().flatten().find(|folder| surroundings.exists(folder)),
            mounts: packages.into_iter().chain(in_root("Assets").map(|it| ("Assets".to_owned(), it))).collect(),
            version: version.and_then(version_number).unwrap_or(DEFAULT_VERSION),
        }
    }
}

/// The project's own version of the editor if Unity Hub has it, or else the newest.
fn editor_data(version: Option<&str>, surroundings: &dyn Surroundings) -> Option<PathBuf> {
    let under = |variable: &str, folder: &str| surroundings.variable(variable).map(|it| Path::new(&it).join(folder));
    let hubs = [
        under("HOME", "Unity/Hub/Editor"),
        under("ProgramFiles", "Unity/Hub/Editor"),
        cfg!(target_os = "macos").then(|| PathBuf::from("/Applications/Unity/Hub/Editor")),
    ];
    let installed: Vec<PathBuf> = hubs.iter().flatten().flat_map(|hub| surroundings.folders_in(hub)).collect();
    let own = installed.iter().find(|editor| version.is_some_and(|version| editor.ends_with(version)));
    let editor = own.or(installed.last())?;
    DATA_FOLDERS.iter().map(|data| editor.join(data)).find(|data| surroundings.exists(data))
}

/// The cache calls a folder `name@version`. In `Packages` it may be called anything, and its manifest has the name.
fn package_name(folder: &Path, surroundings: &dyn Surroundings) -> Option<String> {
    let folder_name = folder.file_name()?.to_str()?;
    let in_manifest = || Package::parse(&surroundings.text(&folder.join("package.json"))?).name;
    match folder_name.split_once('@') {
        Some((name, _)) => Some(name.to_owned()),
        None => in_manifest().or_else(|| Some(folder_name.to_owned())),
    }
}

/// 2021.3.5f1 is 202135, with one digit for the patch at most 9. From Unity 6 on, 6000.1.23f1 is 60010023.
fn version_number(version: &str) -> Option<u32> {
    let mut parts = version.split(|letter: char| !letter.is_ascii_digit()).map(|part| part.parse::<u16>().ok());
    let [major, minor, patch] = [parts.next()??, parts.next()??, parts.next()??].map(u32::from);
    Some(if major >= 6000 { (major + minor) * 10_000 + patch } else { major * 100 + minor * 10 + patch.min(9) })
}

/// Whether a header is Unity's, or a downloaded package's, and so not the user's to change. The user's shader may
/// itself lie in one of Unity's packages.
pub fn is_unitys(header: &Path, shader: &Path) -> bool {
    let is_library = |folder: &&Path| {
        let name = folder.file_name().unwrap_or_default().to_string_lossy();
        name == "CGIncludes"
            || name.starts_with("com.unity.")
            || folder.parent().is_some_and(|it| it.ends_with("PackageCache"))
    };
    header.ancestors().skip(1).find(is_library).is_some_and(|library| !shader.starts_with(library))
}

pub fn help_for_missing(include: &str) -> Option<&'static str> {
    let is_built_in = include.ends_with(".cginc") && !include.contains('/');
    if include.starts_with("Packages/") { Some(WHERE_PACKAGES_ARE) } else { is_built_in.then_some(WHERE_BUILT_IN_ARE) }
}
