//! Works out the version and API of a GLSL file from the settings and its words.

use crate::front::{Api, GlslVersion, Refusal, Settings};
use crate::source::Stage;
use crate::source::{FileId, Origin, Sources, Span};

#[derive(Clone, Copy, Debug)]
pub struct Dialect {
    pub version: GlslVersion,
    pub is_vulkan: bool,
    pub is_compatibility: bool,
    pub guessed_version: bool,
    /// An ES fragment shader with no default float precision is given highp.
    pub adds_precision: bool,
}

/// What decides which tables of built-ins glslang needs.
pub type Tables = (GlslVersion, bool, bool);

impl Dialect {
    pub fn tables(self) -> Tables {
        (self.version, self.is_vulkan, self.is_compatibility)
    }

    pub fn assumptions(self) -> impl Iterator<Item = String> {
        let version = self.guessed_version.then(|| format!("`#version {}`", self.version));
        let api = (self.guessed_version && self.is_vulkan).then(|| "the Vulkan API".to_owned());
        version.into_iter().chain(api).chain(self.adds_precision.then(|| "`precision highp float`".to_owned()))
    }

    /// The version that an OpenGL ES driver compiles it as.
    pub fn es_driver_version(self) -> Option<u16> {
        (self.version.is_es && !self.is_vulkan).then_some(self.version.number)
    }

    pub fn essl_version(self) -> Option<u16> {
        self.es_driver_version().filter(|_| !self.adds_precision)
    }

    /// Before GLSL 3.30, `#line N` numbers the next line N + 1.
    pub fn line_directive_lag(self) -> usize {
        usize::from(!self.version.is_es && self.version.number < 330)
    }
}

#[derive(Clone, Copy)]
pub struct Leeway {
    pub may_be_desktop: bool,
    /// Its program adds to it, and so may add a default precision.
    pub gets_context: bool,
}

/// The dialects to try, likeliest first. One that adds a precision comes straight after the same without.
pub fn candidates(
    sources: &Sources,
    files: &[FileId],
    stage: Stage,
    settings: &Settings,
    Leeway { may_be_desktop, gets_context }: Leeway,
) -> Result<Vec<Dialect>, Refusal> {
    // A stand-in is written for every version.
    let tells = |id: &&FileId| !gets_context || !matches!(sources[**id].origin, Origin::Engine);
    let any_mentions = |words: &[&str]| files.iter().filter(tells).any(|&id| sources[id].mentions(words));
    let looks_vulkan =
        any_mentions(&["push_constant", "constant_id", "set", "gl_VertexIndex", "gl_InstanceIndex", "subpassLoad"]);
    let stated = match settings.glsl_version {
        Some(version) => Some((version, false)),
        None => files.iter().rev().find_map(|&id| stated_version(sources, id)).transpose()?,
    };
    let versions = stated.map_or_else(
        || likely_versions(stage, settings.api, may_be_desktop, looks_vulkan, &any_mentions),
        |(version, _)| vec![version],
    );
    let is_whole = !gets_context && files.iter().any(|&id| sources[id].has_directive("version"));
    let mut dialects = Vec::new();
    for version in versions {
        let apis: &[bool] = match settings.api {
            Some(api) => &[api == Api::Vulkan],
            None if version.number < if version.is_es { 310 } else { 140 } => &[false],
            None if looks_vulkan || (!version.is_es && version.number >= 450) => &[true, false],
            None => &[false, true],
        };
        // A file that states its own ES version is whole, so its missing precision is a real error on a phone.
        let may_lack_precision = version.is_es && stage == Stage::Fragment && !is_whole;
        for &is_vulkan in apis {
            let is_compatibility = stated.is_some_and(|stated| stated.1);
            let dialect = Dialect {
                version,
                is_vulkan,
                is_compatibility,
                guessed_version: stated.is_none(),
                adds_precision: false,
            };
            dialects.push(dialect);
            dialects.extend(may_lack_precision.then_some(Dialect { adds_precision: true, ..dialect }));
        }
    }
    Ok(dialects)
}

/// The version of the file's `#version` line, and whether that asks for the compatibility profile.
fn stated_version(sources: &Sources, id: FileId) -> Option<Result<(GlslVersion, bool), Refusal>> {
    let file = &sources[id];
    let line = file.directives().find(|line| file.word(line.start + 1) == "version")?;
    let text = (line.start + 2..line.end).map(|at| file.word(at)).collect::<Vec<_>>().join(" ");
    let span = Span::new(id, file.tokens[line.start].start..file.tokens[line.end - 1].end);
    Some(match text.parse::<GlslVersion>() {
        Ok(version) if version.is_es && version.to_string() != text => {
            Err(Refusal::at(Some(span), format!("write `#version {version}`")))
        }
        Ok(version) => Ok((version, text.ends_with("compatibility"))),
        Err(problem) => Err(Refusal::at(Some(span), problem)),
    })
}

fn likely_versions(
    stage: Stage,
    api: Option<Api>,
    may_be_desktop: bool,
    looks_vulkan: bool,
    mentions: &dyn Fn(&[&str]) -> bool,
) -> Vec<GlslVersion> {
    let has_old_words = mentions(&["attribute", "varying", "gl_FragColor", "gl_FragData", "gl_Vertex", "ftransform"]);
    let is_modern = mentions(&["layout"]) || !has_old_words;
    // Under macros, one file may hold both syntaxes.
    let is_mixed = is_modern && has_old_words && matches!(stage, Stage::Vertex | Stage::Fragment);
    let (es, desktop): (&[u16], u16) = match stage {
        _ if api == Some(Api::Vulkan) || (api.is_none() && looks_vulkan && is_modern) => (&[], 460),
        Stage::Vertex | Stage::Fragment if !is_modern => (&[100], 120),
        Stage::Vertex | Stage::Fragment if is_mixed => (&[300, 320, 100], 460),
        Stage::Vertex | Stage::Fragment => (&[300, 320], 460),
        Stage::Compute | Stage::Geometry | Stage::TessellationControl | Stage::TessellationEvaluation => (&[320], 460),
        _ => (&[], 460),
    };
    let es = es.iter().filter(|_| api != Some(Api::Gl)).map(|&number| GlslVersion { number, is_es: true });
    let mut versions: Vec<GlslVersion> = es.collect();
    if versions.is_empty() || may_be_desktop {
        versions.push(GlslVersion { number: desktop, is_es: false });
        // 1.30 alone has both the old keywords and the newer functions.
        versions.extend(
            (desktop == 120 || (is_mixed && !looks_vulkan)).then_some(GlslVersion { number: 130, is_es: false }),
        );
    }
    versions
}
