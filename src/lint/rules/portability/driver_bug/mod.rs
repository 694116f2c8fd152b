//! Reports the constructs of `bugs.toml`. Each entry's `id` names its detector.

mod arithmetic;
mod detector;
mod interface;
mod structs;
mod textures;

use std::sync::LazyLock;

use serde::Deserialize;

use super::platform::{Api, Hardware};
use super::{Context, Level, Lint};
use crate::ir::written::{Spelled, Spelling};
use crate::ir::{Inst, Value, Variable};
use crate::source::Span;
use detector::Detector;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Bug {
    id: Detector,
    construct: String,
    hardware: Vec<Hardware>,
    apis: Vec<Api>,
    /// The GPUs and drivers that it was seen on.
    versions: Option<String>,
    symptom: String,
    remedy: String,
    report: String,
    /// Why it is only a note.
    minor: Option<Minor>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Minor {
    Common,
    Desktop,
    Old,
    Vague,
}

static BUGS: LazyLock<Vec<Bug>> = LazyLock::new(|| {
    #[derive(Deserialize)]
    struct Table {
        bug: Vec<Bug>,
    }
    let mut table: Table = toml::from_str(include_str!("bugs.toml")).expect("the built-in table of bugs is valid");
    // One place gets one finding, so a note must not take it from a warning.
    table.bug.sort_by_key(|bug| bug.minor.is_some());
    table.bug
});

/// Where a detector first found its construct.
enum Found<'a> {
    Code(Value),
    Declaration(&'a Variable),
    Spelled(&'a Spelled),
    Entry,
}

pub fn check(context: &Context) -> Vec<Lint> {
    let Some(api) = Api::of(context.shader) else { return Vec::new() };
    BUGS.iter().filter(|bug| bug.apis.contains(&api)).filter_map(|bug| report(context, bug)).collect()
}

fn report(context: &Context, bug: &Bug) -> Option<Lint> {
    let targeted = bug.hardware.iter().filter(|hardware| hardware.is_targeted(context));
    let vendors: Vec<&str> = targeted.map(|hardware| hardware.name()).collect();
    if vendors.is_empty() {
        return None;
    }
    let found = bug.id.find(context)?;
    let message = format!("{}: some {} drivers {}", context.say(&bug.construct), vendors.join(" and "), bug.symptom);
    let mut lint = match found {
        Found::Code(value) => Lint::at_expression(value, message),
        Found::Declaration(variable) => Lint::at_declaration(variable, message),
        Found::Spelled(Spelled { span: Some(span), .. }) => Lint::at_span(*span, message),
        Found::Spelled(_) | Found::Entry => Lint::at_entry(&[], message),
    };
    if let Some(minor) = bug.minor {
        lint = lint.level(Level::Note).note(match minor {
            Minor::Common => "many shaders do this, and most of them work",
            Minor::Desktop => "the report is of a desktop, and not of a phone",
            Minor::Old => "few of these GPUs or drivers are still in use",
            Minor::Vague => "the report does not say when it goes wrong",
        });
    }
    let seen_on = bug.versions.as_ref().map(|versions| format!(" on {versions}")).unwrap_or_default();
    Some(lint.help(context.say(&bug.remedy)).note(format!("reported{seen_on}: {}", bug.report)))
}

/// The user cannot change what an engine supplies.
fn is_editable(context: &Context, span: Option<Span>) -> bool {
    span.is_none_or(|span| context.sources.place(span).is_some())
}

fn first_spelled<'a>(context: &Context<'a>, spelling: Spelling) -> Option<Found<'a>> {
    let is_wanted = |found: &&Spelled| found.spelling == spelling && is_editable(context, found.span);
    context.shader.written.spellings.iter().filter(is_wanted).min_by_key(|found| found.span).map(Found::Spelled)
}

/// The first live instruction in the source that `is_wanted`.
fn first<'a>(context: &Context, is_wanted: impl Fn(Value, &Inst) -> bool) -> Option<Found<'a>> {
    let wanted = context.shader.code.iter().filter(|(value, inst)| is_wanted(*value, inst)).map(|(value, _)| value);
    context
        .first_in_source(wanted.filter(|&value| is_editable(context, context.shader.site_of(value).span)))
        .map(Found::Code)
}

/// Whether `value` is computed, within a few steps of arithmetic, from a variable that `is_source`.
fn comes_from(context: &Context, value: Value, is_source: &dyn Fn(&Variable) -> bool) -> bool {
    const MAX_STEPS: usize = 32;
    let shader = context.shader;
    let mut pending = vec![value];
    for _ in 0..MAX_STEPS {
        let Some(value) = pending.pop() else { break };
        if shader.accessed(value).is_some_and(is_source) {
            return true;
        }
        if shader[value].op.is_arithmetic() {
            pending.extend(&shader[value].args);
        }
    }
    false
}
