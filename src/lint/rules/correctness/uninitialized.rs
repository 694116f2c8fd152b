use super::undefined_result::indices::is_out_of_bounds;
use super::{Context, Level, Lint};
use crate::analysis::pairs::{Link, accessed_lanes, have_same_type, lane_letters};
use crate::analysis::threads::{has_barrier, is_subgroup_operation};
use crate::analysis::trials::unwritten::Read;
use crate::ir::{Value, Variable};
use crate::source::{FileId, Focus, Language, Stage};

const NOTE: &str = "desktop drivers mostly leave zero there, and phones whatever came before";

pub fn check(context: &Context) -> Vec<Lint> {
    // WGSL starts every variable at zero, and code that we do not see may well set one.
    if context.language == Language::Wgsl || context.pairing.own.file.lacks_code || has_insertion_point(context) {
        return Vec::new();
    }
    let reads = context.pairing.unwritten_reads();
    // `undefined-result` reports an index past the end.
    let inside = reads.iter().filter(|read| !is_out_of_bounds(context.shader, read.address));
    // What other threads pass on may tie two conditions together, which a trial of one thread cannot know.
    let is_sure = |read: &&Read| read.is_in_every_trial || !hears_from_other_threads(context);
    let is_used = |read: &&Read| !only_returns_unread_varying(context, read);
    inside
        .filter(is_sure)
        .filter(is_used)
        .map(|read| report(context, read))
        .chain(unwritten_varyings(context))
        .collect()
}

/// A comment such as `//LIB::Color::Impl`, which a program replaces with code.
fn has_insertion_point(context: &Context) -> bool {
    let file = &context.sources[FileId(0)];
    let is_marker = |text: &str| text.contains("::") && !text.trim_matches(['/', ' ', '\r', '\n']).contains([' ', '(']);
    file.comments.iter().any(|comment| is_marker(&file.text[comment.clone()]))
}

/// An HLSL vertex shader returns its whole struct, with the members that no fragment reads.
fn only_returns_unread_varying(context: &Context, read: &Read) -> bool {
    let shader = context.shader;
    let statement = shader[read.site].span.map(|span| context.sources.narrow(span, Focus::Statement));
    let is_return = statement.is_some_and(|span| context.sources.text(span).starts_with("return"));
    let (held, links) = (&shader[read.address.variable], context.pairing.links());
    let is_its = |output: &Variable| output.is_user_output() && output.member_name() == held.member_name();
    let is_read_through = |link: &Link| {
        link.varyings()
            .any(|(output, input)| is_its(&link.vertex[output]) && accessed_lanes(&link.fragment, input) != 0)
    };
    let is_varying =
        shader.entry.stage == Stage::Vertex && held.member_name() != held.name && shader.variables.iter().any(is_its);
    is_return && is_varying && !links.is_empty() && !links.iter().any(is_read_through)
}

fn hears_from_other_threads(context: &Context) -> bool {
    has_barrier(context.shader) || context.shader.code.iter().any(|(_, inst)| is_subgroup_operation(inst.op))
}

/// Components that a fragment shader uses, and that none of its vertex shaders writes.
fn unwritten_varyings(context: &Context) -> Vec<Lint> {
    let report = |(varying, loads): (&Variable, Vec<Value>)| {
        let input = context.shader[loads[0]].op.address()?.variable;
        let (mut unwritten, mut feeder) = (accessed_lanes(context.shader, input), None);
        for link in context.pairing.links() {
            let (output, _) = link.varyings().find(|&(_, fed)| fed == input).filter(|_| link.is_named)?;
            let written = accessed_lanes(&link.vertex, output);
            let is_settled = !link.vertex.entry.has_specializations && !link.vertex.entry.is_partial;
            // `stage-mismatch` reports a varying that is not written at all.
            if written == 0 || !is_settled || !have_same_type(&link.vertex[output], varying) {
                return None;
            }
            unwritten &= !written;
            feeder = Some((&link.vertex, output));
        }
        let (vertex, output) = feeder.filter(|_| unwritten != 0 && varying.scalars == u64::from(varying.components))?;
        let name = format!("{}.{}", varying.name, lane_letters(unwritten));
        let message = format!("`{name}` is read here, but {} never writes it", vertex.name_for(&context.pairing.own));
        Some(
            Lint::at_declaration(varying, message)
                .counterpart(vertex, &vertex[output])
                .note(NOTE)
                .help("write it there"),
        )
    };
    context.varyings().into_iter().filter_map(report).collect()
}

fn report(context: &Context, read: &Read) -> Lint {
    let variable = &context.shader[read.output.unwrap_or(read.address.variable)];
    let (name, part) = (variable.member_name(), part(variable, read));
    let (message, help) = match (read.output, name.strip_suffix("()")) {
        (Some(_), _) if read.is_written_elsewhere => {
            (format!("some path leaves {part} unwritten"), "give it a value before the first branch")
        }
        (Some(_), _) => (format!("{part} is never written"), "write all four components"),
        (None, Some(function)) => (format!("`{function}` can end without returning a value"), "end it with a `return`"),
        (None, None) if read.is_in_every_trial => {
            (format!("{part} is read before it is written"), "give it a value first")
        }
        (None, None) => (format!("on some path, {part} is read before it is written"), "give it a value first"),
    };
    let focus = [name.trim_end_matches("()")];
    let span = context.shader[read.site].span.map(|span| context.sources.narrow(span, Focus::Name(&focus)));
    let lint = Lint::at_span(span, message).note(NOTE).help(help);
    if is_idle_alpha(context, variable, read) {
        lint.level(Level::Note).note("alpha only matters with blending")
    } else {
        lint
    }
}

/// On OpenGL ES the system often blends the window itself by its alpha. Elsewhere that takes a blend state.
fn is_idle_alpha(context: &Context, variable: &Variable, read: &Read) -> bool {
    let is_alpha = read.output.is_some() && context.is_fragment() && variable.lane_at(read.address.offset) == 3;
    let may_blend =
        context.pipeline.blend || context.pipeline.alpha_to_coverage || context.shader.entry.essl_version.is_some();
    is_alpha && !may_blend
}

/// Such as "`color`", or "`color.w`" where that component alone is never written.
fn part(variable: &Variable, read: &Read) -> String {
    let lane = variable.lane_at(read.address.offset);
    let is_vector = variable.scalars == u64::from(variable.components);
    match lane {
        _ if variable.name.is_empty() => "a local variable".to_owned(),
        1..4 if is_vector => format!("`{}.{}`", variable.name, lane_letters(1 << lane)),
        _ => format!("`{}`", variable.name),
    }
}
