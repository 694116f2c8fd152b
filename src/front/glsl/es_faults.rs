//! Keeps the reasons why OpenGL ES would refuse a shader that we read all the same.

use std::ops::Range;
use std::sync::Arc;

use super::dialect::Dialect;
use super::{Failure, Refusal};
use crate::front::{Api, Settings};
use crate::ir::Shader;
use crate::ir::written::{EsFault, EsFaultKind};
use crate::source::{FileId, SourceFile, Sources, Span};

/// Words that only a shader for OpenGL ES needs.
const ES_WORDS: [&str; 6] = ["precision", "highp", "mediump", "lowp", "GL_ES", "GL_FRAGMENT_PRECISION_HIGH"];
/// Extensions of OpenGL ES that desktops have, and that phones are reported to lack.
const SCARCE_EXTENSIONS: [&str; 2] = ["GL_EXT_frag_depth", "GL_EXT_texture_shadow_lod"];
/// Each is held against all the text before it.
const MAX_EXTENSIONS: usize = 64;
const SHADER: FileId = FileId(0);

/// What went wrong in the OpenGL ES dialects that were tried for one stage.
#[derive(Default)]
pub struct Attempts {
    furthest: Option<(usize, EsFault)>,
    /// Where the last attempt with no added precision stopped.
    without_precision: Option<Span>,
}

/// The attempt that succeeded.
pub struct Accepted<'a> {
    pub dialect: Dialect,
    pub sources: &'a Sources,
    /// The shader, and the files that the user did not write but that go before it.
    pub files: &'a [FileId],
    pub extension_fault: Option<EsFault>,
    /// The project draws with OpenGL ES, and is not known to put anything before the shader.
    pub is_in_es_project: bool,
    /// See [`crate::front::Environment::is_wrapped`].
    pub is_wrapped: bool,
}

impl Attempts {
    pub(super) fn note(&mut self, dialect: Dialect, failure: &Failure) {
        let (Some(version), Refusal::Failed(error)) = (dialect.es_driver_version(), &failure.refusal) else { return };
        if !dialect.adds_precision {
            self.without_precision = error.span;
        }
        if self.furthest.as_ref().is_none_or(|(progress, _)| failure.progress > *progress) {
            let kind = EsFaultKind::Rejected { version, error: error.message.clone() };
            self.furthest = Some((failure.progress, EsFault { kind, span: error.span }));
        }
    }

    pub fn attach(self, shaders: &mut [Shader], accepted: &Accepted, settings: &Settings) {
        let faults = self.faults(accepted, settings);
        for shader in shaders {
            let written = Arc::make_mut(&mut shader.written);
            written.es_version = accepted.dialect.es_driver_version();
            written.es_faults.clone_from(&faults);
        }
    }

    fn faults(self, accepted: &Accepted, settings: &Settings) -> Vec<EsFault> {
        let Accepted { dialect, sources, files, ref extension_fault, is_in_es_project, is_wrapped } = *accepted;
        let is_for_gles = settings.api == Some(Api::Gles);
        let is_stated = dialect.version.is_es && !dialect.guessed_version;
        let is_meant_for_es =
            is_stated || is_for_gles || is_in_es_project || files.iter().any(|&id| shows_es_intent(&sources[id]));
        if !is_meant_for_es || dialect.is_vulkan && dialect.version.is_es || settings.api == Some(Api::Gl) {
            return Vec::new();
        }
        let at = |kind: EsFaultKind, span: Option<Span>| span.map(|span| EsFault { kind, span: Some(span) });
        let shader = &sources[SHADER];
        let mut faults = Vec::new();
        if dialect.version.is_es {
            // With no `precision` statement at all, the likelier story is that an engine adds one.
            let goes_to_es_as_it_is = (is_for_gles || is_in_es_project) && !is_wrapped;
            let lacks_precision = dialect.adds_precision && (goes_to_es_as_it_is || shader.mentions(&["precision"]));
            faults.extend(at(EsFaultKind::NoFloatPrecision, self.without_precision.filter(|_| lacks_precision)));
            faults.extend(extension_fault.clone());
            if dialect.version.number >= 300 && files.len() == 1 {
                let is_late = |line: &Span| !shader.text[..line.start].trim_matches([' ', '\t']).is_empty();
                faults.extend(at(EsFaultKind::TextBeforeVersion, version_line(shader).filter(is_late)));
            }
        } else if is_for_gles && !dialect.guessed_version && settings.glsl_version.is_none() {
            faults.extend(at(EsFaultKind::DesktopVersion, version_line(shader)));
        } else {
            faults.extend(self.furthest.map(|(_, fault)| fault).filter(|fault| !is_up_to_host(fault, shader)));
        }
        let is_supplied =
            |span: Span| sources.place(span).is_none() || (span.file != SHADER && files.contains(&span.file));
        faults.retain(|fault| fault.span.is_some_and(|span| !is_supplied(span)));
        faults
    }
}

fn shows_es_intent(file: &SourceFile) -> bool {
    file.mentions(&ES_WORDS) || file.names().any(|name| name.starts_with(b"GL_OES_"))
}

/// A macro that is not defined in `#if` is mostly one that the host defines. Host code that speaks of `derivatives`
/// turns that extension on itself.
fn is_up_to_host(fault: &EsFault, shader: &SourceFile) -> bool {
    let EsFaultKind::Rejected { error, .. } = &fault.kind else { return false };
    let count_in = |file: &SourceFile| file.text.matches("derivatives").count();
    let host_enables_derivatives = count_in(shader.edited_file()) > count_in(shader);
    error.ends_with("forbids in `#if`") || (error.contains("GL_OES_standard_derivatives") && host_enables_derivatives)
}

/// The `#version` line. One under `#if` does not count, since it is for a host that cuts the file up.
fn version_line(file: &SourceFile) -> Option<Span> {
    let is_named = |line: &Range<usize>, start: &str| file.word(line.start + 1).starts_with(start);
    let line = file.directives().find(|line| is_named(line, "version") || is_named(line, "if"))?;
    is_named(&line, "version").then(|| Span::new(SHADER, file.tokens[line.start].start..file.tokens[line.end - 1].end))
}

/// The first `#extension` that OpenGL ES would refuse. `expanded`, the text after preprocessing, has the live ones.
pub fn extension_fault(sources: &Sources, expanded: &str) -> Option<EsFault> {
    let file = &sources[SHADER];
    let extensions = file.directives().filter(|line| line.len() > 2 && file.word(line.start + 1) == "extension");
    extensions.take(MAX_EXTENSIONS).find_map(|line| {
        let (name, behavior) = (file.word(line.start + 2), file.word(line.start + 4));
        let branches = file.branches_around(line.start);
        // Code in another branch need not be compiled with this line.
        let is_earlier_code =
            |at: usize| !file.tokens[at].in_directive && branches.starts_with(&file.branches_around(at));
        // A shader that names the extension again tests for it.
        let is_unconditional = branches.is_empty() && file.occurrences(name).len() == 1;
        let kind = match name {
            _ if !expanded.contains(name) => return None,
            _ if name.starts_with("GL_ARB_") && behavior == "require" => EsFaultKind::DesktopExtension,
            _ if !name.starts_with("GL_GOOGLE_") && (0..line.start).any(is_earlier_code) => {
                EsFaultKind::ExtensionAfterCode
            }
            _ if SCARCE_EXTENSIONS.contains(&name) && is_unconditional && behavior != "disable" => {
                EsFaultKind::ScarceExtension
            }
            _ => return None,
        };
        Some(EsFault {
            kind,
            span: Some(Span::new(SHADER, file.tokens[line.start].start..file.tokens[line.start + 2].end)),
        })
    })
}
