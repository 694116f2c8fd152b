//! The pieces of GLSL that `#include <name>` means, from the installed package or else from our stand-ins.

use std::path::Path;
use std::sync::Arc;

use super::super::declarations;
use super::super::toolkit::refusals::Refused;
use crate::extract::Surroundings;
use crate::extract::manifests::Package;
use crate::source::SourceFile;

const FOLDER: &str = "src/renderers/shaders/ShaderChunk";
const WEBGL2_ONLY: u32 = 163;
const WITHOUT_OLD_NAMES: u32 = 170;
const RENAMED: [(&str, &str); 3] = [
    ("encodings_fragment", "colorspace_fragment"),
    ("encodings_pars_fragment", "colorspace_pars_fragment"),
    ("output_fragment", "opaque_fragment"),
];
/// The chunks of features that are off until a material turns them on, by the start of their names.
const OPTIONAL: &str = "alphahash_ alphamap_ alphatest_ aomap_ batching_ bumpmap_ clipping_planes_ color_ colorspace_ \
    displacementmap_ dithering_ emissivemap_ encodings_ envmap_ fog_ lightmap_ logdepthbuf_ map_ morph normal_fragment_maps normalmap_ \
    premultiplied_alpha_ shadowmap_ skin tonemapping_ uv_ uv2_ worldpos_";

pub struct Chunks {
    /// Each is known by its `path`.
    all: Arc<[Arc<SourceFile>]>,
    pub are_installed: bool,
    release: Option<u32>,
    /// The release may be one that runs on WebGL 1.
    pub has_webgl1: bool,
}

impl Chunks {
    pub fn around(surroundings: &dyn Surroundings) -> Arc<Self> {
        let installed = format!("node_modules/three/{FOLDER}");
        let find = |name: &str| Some(surroundings.folder_with(name)?.join(name));
        match find(FOLDER).or_else(|| find(&installed)) {
            Some(folder) => surroundings.remember(&folder, |surroundings| Self::installed(&folder, surroundings)),
            None => surroundings.remember(Path::new(""), |_| Self::stand_ins()),
        }
    }

    fn installed(folder: &Path, surroundings: &dyn Surroundings) -> Self {
        let chunk = |path: &Path| {
            let (name, text) = (path.file_name()?.to_str()?.split('.').next()?, surroundings.text(path)?);
            // Each is a module of one template string. In old releases it is plain GLSL.
            Some(declarations(name, text.split('`').nth(1).unwrap_or(&text)))
        };
        let all = surroundings.files_in(folder).iter().filter_map(|path| chunk(path)).collect();
        let release = release(folder, surroundings);
        Self { all, are_installed: true, release, has_webgl1: release.is_none_or(|it| it < WEBGL2_ONLY) }
    }

    fn stand_ins() -> Self {
        let sections = include_str!("stand_ins.glsl").split("// chunk ").skip(1);
        let all = sections.filter_map(|section| section.split_once('\n')).map(|(name, text)| declarations(name, text));
        Self { all: all.collect(), are_installed: false, release: None, has_webgl1: true }
    }

    pub fn headers_for(&self, shader: &SourceFile) -> Arc<[Arc<SourceFile>]> {
        let is_optional = |name: &&str| OPTIONAL.split(' ').any(|start| name.starts_with(start));
        let missing = included_by(shader).into_iter().filter(|name| self.named(name).is_none()).filter(is_optional);
        self.all.iter().cloned().chain(missing.map(|name| declarations(name, "\n"))).collect()
    }

    /// The includes of chunks that the project's release of three.js no longer has.
    pub fn removed<'a>(&'a self, shader: &'a SourceFile, release: Option<u32>) -> impl Iterator<Item = Refused> + 'a {
        let is_gone =
            move |name: &str| self.release.or(release) >= Some(WITHOUT_OLD_NAMES) && self.named(name).is_none();
        let renamed = RENAMED.iter().filter(move |(old, _)| is_gone(old) && included_by(shader).contains(old));
        renamed.filter_map(|(old, new)| {
            let message = format!("this release of three.js has no chunk `{old}`");
            Some(Refused::new(*shader.occurrences(old).first()?, message, format!("include `{new}`")).only_here())
        })
    }

    fn named(&self, name: &str) -> Option<&SourceFile> {
        self.all.iter().find(|chunk| chunk.path == name).map(Arc::as_ref)
    }

    pub fn declares(&self, chunk: &str, name: &str) -> bool {
        self.named(chunk).is_some_and(|chunk| chunk.global_names().contains(&name))
    }

    /// The line that includes `chunk`, if the shader uses a name of it that it does not get otherwise.
    pub fn include_if_needed(&self, chunk: &str, shader: &SourceFile) -> String {
        let own = shader.global_names();
        let mut names = self.named(chunk).map(SourceFile::global_names).unwrap_or_default();
        names.retain(|name| !own.contains(name));
        let is_needed = shader.mentions(&names) && !included_by(shader).contains(&chunk);
        if is_needed { format!("#include <{chunk}>\n") } else { String::new() }
    }

    /// The shader's own chunks, and those that an effect gets.
    pub fn used_by<'a>(&'a self, shader: &'a SourceFile) -> impl Iterator<Item = &'a SourceFile> {
        included_by(shader).into_iter().chain(["common", "packing"]).filter_map(|name| self.named(name))
    }
}

/// The 170 of version 0.170.0.
fn release(chunks: &Path, surroundings: &dyn Surroundings) -> Option<u32> {
    let manifest = surroundings.text(&chunks.ancestors().nth(FOLDER.split('/').count())?.join("package.json"))?;
    Package::parse(&manifest).version?.split('.').nth(1)?.parse().ok()
}

pub fn included_by(shader: &SourceFile) -> Vec<&str> {
    let is_chunk = |start: usize| [1, 2, 4].map(|ahead| shader.word(start + ahead)) == ["include", "<", ">"];
    shader.directives().filter(|line| is_chunk(line.start)).map(|line| shader.word(line.start + 3)).collect()
}
