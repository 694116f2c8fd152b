use super::{Context, Level, Lint};
use crate::analysis::pairs::{self, Entry, Link, Source};
use crate::analysis::qualifiers::requalify;
use crate::ir::{Kind, Precision, Storage, Variable};
use crate::lint::wording::{Dialect, Fact};
use crate::source::edit::{Fix, Safety};

pub fn check(context: &Context) -> Vec<Lint> {
    let links = if context.is_fragment() { context.pairing.links() } else { &[] };
    let named: Vec<&Link> = links.iter().filter(|link| link.is_named).collect();
    let mut lints: Vec<Lint> = named.iter().flat_map(|link| varyings(link).into_iter().chain(uniforms(link))).collect();
    if named.is_empty() {
        lints.extend(uniforms_of_engine(&context.pairing.own));
    }
    lints
}

/// With no vertex shader of its own, a fragment shader is linked with the engine's.
fn uniforms_of_engine(fragment: &Entry) -> Vec<Lint> {
    if fragment.file.engine_precisions.vertex_uniforms.is_empty() {
        return Vec::new();
    }
    let used = pairs::accessed(fragment);
    let report = |(id, own): (_, &Variable)| {
        let here = precision(own, fragment).filter(|here| *here != "highp" && used.contains(&id))?;
        let message = format!("uniform `{}` is `{here}` here, but `highp` in the engine's vertex shader", own.name);
        let lint = Lint::at_declaration(own, message).note("the program does not link, unless you give it another one");
        let fix = Fix::new(Safety::Safe, requalify(&fragment.file.sources, [own], "highp"));
        // We may have missed the user's own vertex shader.
        Some(lint.level(Level::Warning).help(format!("declare `{}` `highp`", own.name)).fix(fix))
    };
    pairs::declared(fragment, |_| true).filter(|(_, it)| fragment.shares_with_engine(it)).filter_map(report).collect()
}

fn varyings(link: &Link) -> Vec<Lint> {
    let Link { vertex, fragment, .. } = link;
    let (read, written, other) = (pairs::accessed(fragment), pairs::accessed(vertex), vertex.name_for(fragment));
    let report = |&(id, source)| {
        let input: &Variable = &fragment[id];
        let problem = match source {
            Source::Output(output) if !pairs::have_same_type(&vertex[output], input) => {
                return Some(different_types(link, &vertex[output], input));
            }
            Source::Output(output) if vertex[output].interpolation.flat != input.interpolation.flat => {
                // Later versions take the fragment shader's word.
                (fragment.entry.essl_version == Some(300))
                    .then(|| "is `flat` in only one of this shader and".to_owned())
            }
            _ if !read.contains(&id) || pairs::is_optional(vertex, input) => None,
            Source::Output(output) => {
                let is_settled = !vertex.entry.has_specializations && !vertex.entry.is_partial;
                (is_settled && !written.contains(&output)).then(|| "is read here, but is never written by".to_owned())
            }
            Source::Missing => Some(match input.location.filter(|_| !fragment.entry.is_opengl) {
                Some(location) => format!("is read from location {location}, where there is no output of"),
                None => "is read here, but is not an output of".to_owned(),
            }),
            Source::Unclear => None,
        };
        let lint = Lint::at_declaration(input, format!("`{}` {} {other}", input.name, problem?));
        Some(lint.help("declare it alike in both stages, and write it in the vertex shader"))
    };
    link.inputs.iter().filter_map(report).collect()
}

fn different_types(link: &Link, output: &Variable, input: &Variable) -> Lint {
    let Link { vertex, fragment, .. } = link;
    let dialect = Dialect::of(fragment.file.language);
    let [own, theirs] = [input, output].map(|variable| type_name(variable, dialect));
    let feeder = if output.name == input.name { String::new() } else { format!("`{}` is ", output.name) };
    let message = format!("`{}` is `{own}` here, but {feeder}`{theirs}` in {}", input.name, vertex.name_for(fragment));
    let lint =
        Lint::at_declaration(input, message).counterpart(vertex, output).help("give it the same type in both stages");
    let is_vector = |it: &Variable| it.scalars == u64::from(it.components) && !it.is_array;
    let is_narrower = is_vector(input)
        && is_vector(output)
        && input.components < output.components
        && (input.ty.kind, input.ty.bits, input.is_unsigned) == (output.ty.kind, output.ty.bits, output.is_unsigned);
    match is_narrower && !fragment.entry.is_opengl && dialect.holds(Fact::MayNarrowInputs) {
        true => lint.level(Level::Warning).note("Vulkan allows a narrower input only with `maintenance4`"),
        false => lint,
    }
}

/// OpenGL makes one uniform of those with the same name.
fn uniforms(link: &Link) -> Vec<Lint> {
    let Link { vertex, fragment, .. } = link;
    let is_uniform = |it: &Variable| matches!(it.storage, Storage::Uniform | Storage::Resource);
    let dialect = Dialect::of(fragment.file.language);
    let (used_here, used_there) = (pairs::accessed(fragment), pairs::accessed(vertex));
    let report = |(id, own): (_, &Variable)| {
        let (their_id, theirs) = pairs::declared(vertex, is_uniform).find(|(_, it)| it.name == own.name)?;
        // Drivers for ES 1.00 forgive a uniform that only one stage uses.
        let counts =
            (used_here.contains(&id) && used_there.contains(&their_id)) || fragment.entry.essl_version > Some(100);
        if !counts || !own.qualifiers.is_loose || !theirs.qualifiers.is_loose {
            return None;
        }
        let (here, there, what) = match pairs::have_same_type(own, theirs) {
            true => (precision(own, fragment)?.to_owned(), precision(theirs, vertex)?.to_owned(), "precision"),
            false => (type_name(own, dialect), type_name(theirs, dialect), "type"),
        };
        let message =
            format!("uniform `{}` is `{here}` here, but `{there}` in {}", own.name, vertex.name_for(fragment));
        let lint = Lint::at_declaration(own, message).counterpart(vertex, theirs).note("the program does not link");
        let raised = || Fix::new(Safety::Safe, requalify(&fragment.file.sources, [own], "highp"));
        let lint = lint.help(format!("write the same {what} in both declarations"));
        (here != there).then(|| lint.fix((there == "highp").then(raised)))
    };
    let is_opengl = vertex.entry.is_opengl && fragment.entry.is_opengl;
    pairs::declared(fragment, is_uniform).filter(|_| is_opengl).filter_map(report).collect()
}

/// The precision that an OpenGL ES driver compares when it links the stages.
fn precision(uniform: &Variable, entry: &Entry) -> Option<&'static str> {
    entry.entry.essl_version?;
    uniform.qualifiers.precision.map(Precision::keyword)
}

fn type_name(variable: &Variable, dialect: &Dialect) -> String {
    let (width, count) = (variable.components, variable.scalars / u64::from(variable.components.max(1)));
    let (scalar, prefix) = match (variable.ty.kind, variable.ty.bits) {
        (Kind::Float, 16) => ("float16_t", "f16"),
        (Kind::Float, 64) => ("double", "d"),
        (Kind::Float, _) => ("float", ""),
        (Kind::Int, _) if variable.is_unsigned => ("uint", "u"),
        (Kind::Int, _) => ("int", "i"),
        (Kind::Bool, _) => ("bool", "b"),
        _ => ("sampler", ""),
    };
    let element = if width == 1 { scalar.to_owned() } else { format!("{prefix}vec{width}") };
    let element = dialect.name(&element).to_owned();
    match count {
        _ if variable.is_array => format!("{element}[{count}]"),
        1 => element,
        _ if count == u64::from(width) => format!("{prefix}mat{count}"),
        _ => format!("{prefix}mat{count}x{width}"),
    }
}
