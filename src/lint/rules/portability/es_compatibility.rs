use super::platform::Api;
use super::{Context, Level, Lint};
use crate::analysis::Uniformity;
use crate::ir::trip_count::trip_count;
use crate::ir::written::{EsFault, EsFaultKind};
use crate::ir::*;
use crate::lint::wording::Fact;
use crate::source::Stage;

const APPENDIX_A: &str = "WebGL 1 enforces Appendix A of GLSL ES 1.00, and an OpenGL ES 2 driver may";

struct UsualError {
    compiler_says: &'static str,
    cause: &'static str,
    remedy: &'static str,
}

/// In a shader that desktop GLSL takes, each of these errors has one cause.
const USUAL_ERRORS: [UsualError; 4] = [
    UsualError {
        compiler_says: "non-constant global initializer",
        cause: "the initializer of a global is not constant",
        remedy: "assign it in `main`",
    },
    UsualError {
        compiler_says: "wrong operand types",
        cause: "these operands need a conversion or an operator that it lacks",
        remedy: "write `1.0` for `1`, and `float(i)` for `i`",
    },
    UsualError {
        compiler_says: "cannot convert from",
        cause: "there are no implicit conversions",
        remedy: "write `1.0` for `1`, and `float(i)` for `i`",
    },
    UsualError { compiler_says: "floating-point suffix", cause: "a float takes no suffix", remedy: "drop the `f`" },
];

pub fn check(context: &Context) -> Vec<Lint> {
    let mut lints = context.engine_findings();
    if !context.dialect().holds(Fact::ReachesDriverAsRead) {
        return lints;
    }
    lints.extend(context.shader.written.es_faults.iter().map(refusal));
    if Api::of(context.shader) == Some(Api::Es2) {
        let is_enforced = context.dialect().holds(Fact::EnforcesAppendixA);
        let beyond_limits = open_loops(context).into_iter().chain(computed_indices(context));
        lints.extend(beyond_limits.map(|lint| if is_enforced { lint } else { lint.level(Level::Note) }));
    }
    lints
}

fn refusal(fault: &EsFault) -> Lint {
    let at_fault = |message: String| Lint::at_span(fault.span, message);
    match &fault.kind {
        EsFaultKind::Rejected { version, error } => {
            let version = format!("{}.{:02}", version / 100, version % 100);
            let known = USUAL_ERRORS.iter().find(|usual| error.contains(usual.compiler_says));
            let remedy = known.map_or("rewrite it in that version", |usual| usual.remedy);
            let cause = known.map_or(error.as_str(), |usual| usual.cause);
            let lint = at_fault(format!("this compiles only as desktop GLSL, not as GLSL ES {version}: {cause}"))
                .note("the shader has no `#version`, and has lines that are meant for OpenGL ES")
                .help(format!("{remedy}, or pass `--api gl` if no phone compiles this file"));
            if known.is_some() { lint.note(format!("the compiler says: {error}")) } else { lint }
        }
        EsFaultKind::NoFloatPrecision => {
            at_fault("this float has no precision, so OpenGL ES refuses the shader".into())
                .note("a fragment shader has no default precision for floats")
                .help(
                    "put `precision mediump float;` above the declarations and below any `#extension` line, \
                     or give your engine's lines with `--prelude FILE`",
                )
        }
        EsFaultKind::TextBeforeVersion => at_fault("`#version` is not on the first line, which Mali refuses".into())
            .note("GLSL ES 3 allows nothing before it, not even a comment or a line break")
            .help("start the shader with `#version`"),
        EsFaultKind::DesktopExtension => at_fault("this requires an extension that only desktop OpenGL has".into())
            .help("put it under `#ifndef GL_ES`, and use what GLSL ES has in its place"),
        EsFaultKind::ScarceExtension => at_fault("many phones lack this extension, and refuse the shader".into())
            .help("test for it with `#ifdef` and its name, and do without it otherwise"),
        EsFaultKind::DesktopVersion => at_fault("this is a version of desktop GLSL, which OpenGL ES refuses".into())
            .help("write `#version 300 es`; if the host replaces the line, say so with `--glsl-version`"),
        EsFaultKind::ExtensionAfterCode => at_fault("`#extension` comes after code, which GLSL ES forbids".into())
            .help("move it above every declaration and `precision` statement"),
    }
}

/// Loops that no constant counter ends.
fn open_loops(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    let mut lints = Vec::new();
    shader.code.body.for_each_block(&mut |block| {
        for construct in block.constructs().filter(|construct| construct.is_loop()) {
            let mut tests = construct.blocks()[0].constructs().filter_map(Construct::as_guard);
            let Some((condition, _)) = tests.next() else { continue };
            if trip_count(&shader.code, construct).is_none() && !is_counted(context, condition) {
                let lint = Lint::at_name(condition, &["for", "while"], "this loop does not count between constants");
                lints.push(lint.note(APPENDIX_A).help("count to a constant, and `break` early"));
            }
        }
    });
    lints
}

/// A value that comes from constants alone is the same for every thread and draw, though a loop may change it.
fn is_counted(context: &Context, value: Value) -> bool {
    context.analyses.uniformity(value) == Uniformity::Constant
}

/// Only a vertex shader's uniforms may be indexed by more than constants and loop counters.
fn computed_indices<'a>(context: &'a Context) -> impl Iterator<Item = Lint> + 'a {
    let shader = context.shader;
    shader.code.iter().filter_map(move |(value, inst)| {
        let variable = shader.accessed(value)?;
        let is_exempt = shader.entry.stage == Stage::Vertex && variable.storage == Storage::Uniform;
        if is_exempt || inst.indices().all(|(index, _)| is_counted(context, index)) {
            return None;
        }
        let lint = Lint::at_expression(value, "this index is not made of constants and loop counters");
        Some(lint.note(APPENDIX_A).help("loop over the array, and take the element that matches"))
    })
}
