//! What a rule reports, before it is placed in the source and measured.

use super::Context;
use super::wording::{Fact, Remedy};
use crate::analysis::pairs::Entry;
use crate::ir::{EntryPoint, Shader, Value, Variable};
use crate::report::{Level, Related, Unit};
use crate::source::Span;
use crate::source::edit::Fix;

pub enum Place {
    /// Near an instruction: at a name that starts with one of these, or with none, the whole statement.
    Code(Value, Vec<String>),
    /// The expression that an instruction computes, or what a store writes to.
    Expression(Value),
    /// The shader as a whole: at the first of these names in its source, or else at the entry point.
    Entry(Vec<String>),
    Declaration(Option<Span>, String),
}

const LOWER_PRECISION: &str = "lower precision";

/// A remedy, as an edit of the IR.
pub type Change = dyn Fn(&mut Shader);

pub struct Lint {
    pub place: Place,
    pub message: String,
    /// Replaces the rule's level.
    pub level: Option<Level>,
    /// Takes the place of `help` once a dialect has printed it, with its subject.
    pub remedy: Option<(Remedy, String)>,
    pub help: Option<String>,
    pub notes: Vec<String>,
    pub related: Vec<Related>,
    pub change: Option<Box<Change>>,
    /// The other stage, if that is what `change` edits.
    pub changed: Option<Entry>,
    /// Lints with the same name here are measured together. Without one, those of the same rule are.
    pub measured_as: Option<&'static str>,
    pub costs_beyond_model: bool,
    pub is_hint: bool,
    pub fix: Option<Fix>,
}

impl Lint {
    fn new(place: Place, message: String) -> Self {
        Self {
            place,
            message,
            level: None,
            help: None,
            notes: Vec::new(),
            related: Vec::new(),
            change: None,
            changed: None,
            costs_beyond_model: false,
            remedy: None,
            measured_as: None,
            is_hint: false,
            fix: None,
        }
    }

    pub fn at_expression(value: Value, message: impl Into<String>) -> Self {
        Self::new(Place::Expression(value), message.into())
    }

    /// At the name near `value` that starts with one of `names`.
    pub fn at_name(value: Value, names: &[&str], message: impl Into<String>) -> Self {
        Self::new(Place::Code(value, names.iter().map(|&name| name.to_owned()).collect()), message.into())
    }

    pub fn at_declaration(variable: &Variable, message: impl Into<String>) -> Self {
        Self::new(Place::Declaration(variable.declaration, variable.name.clone()), message.into())
    }

    /// At exactly this text, which no live instruction or variable need stand for.
    pub fn at_span(span: impl Into<Option<Span>>, message: impl Into<String>) -> Self {
        Self::new(Place::Declaration(span.into(), String::new()), message.into())
    }

    pub fn at_entry(names: &[&str], message: impl Into<String>) -> Self {
        Self::new(Place::Entry(names.iter().map(|&name| name.to_owned()).collect()), message.into())
    }

    pub fn level(self, level: Level) -> Self {
        Self { level: Some(level), ..self }
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), remedy: None, ..self }
    }

    pub fn remedy(self, remedy: Remedy) -> Self {
        self.remedy_for(remedy, "")
    }

    pub fn remedy_for(self, remedy: Remedy, subject: impl Into<String>) -> Self {
        Self { remedy: Some((remedy, subject.into())), ..self }
    }

    /// For a note about the default precisions of GLSL.
    pub fn note_on_defaults(self, context: &Context, note: &str) -> Self {
        if context.dialect().holds(Fact::HasPrecisionStatements) { self.note(note) } else { self }
    }

    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// Points to the declaration of `variable` in the other stage too.
    pub fn counterpart(mut self, partner: &Entry, variable: &Variable) -> Self {
        let message = format!("`{}` in the {} shader", variable.name, partner.entry.stage);
        self.related.extend(variable.declaration.and_then(|span| Related::new(&message, &partner.file.sources, span)));
        self
    }

    /// Describes the remedy, so that its saving is measured. The changes of other lints may be made before it.
    pub fn change(self, change: impl Fn(&mut Shader) + 'static) -> Self {
        Self { change: Some(Box::new(change)), ..self }
    }

    /// Describes a remedy whose saving lies in the other stage.
    pub fn change_in(self, partner: &Entry, change: impl Fn(&mut Shader) + 'static) -> Self {
        Self { changed: Some(partner.clone()), ..self.change(change) }
    }

    /// Gives the remedy as edits of the source, such as `Fix::new(Safety::Unsafe, [Edit::replace(span, "...")])`.
    /// It takes an `Option` too, for a rule that cannot always find the text.
    pub fn fix(self, fix: impl Into<Option<Fix>>) -> Self {
        Self { fix: fix.into(), ..self }
    }

    /// For a remedy that cannot be measured, and only lightens `unit`.
    pub fn note_unless_paced_by(self, context: &Context, unit: Unit) -> Self {
        match context.is_paced_by(unit) {
            true => self,
            false => self.level(Level::Note).note(format!("the {} unit does not set this shader's pace", unit.name())),
        }
    }

    /// For advice to write `mediump`, which is idle where no precision qualifier counts.
    pub fn lowers_precision(self, entry: &EntryPoint) -> Self {
        match entry.is_opengl && entry.essl_version.is_none() {
            true => self.level(Level::Note).note("this is compiled as for desktop OpenGL, which ignores `mediump`"),
            false => Self { measured_as: Some(LOWER_PRECISION), ..self },
        }
    }

    /// No cycle count shows the harm, so the finding keeps its level whatever its remedy is measured to save.
    pub fn costs_beyond_model(self) -> Self {
        Self { costs_beyond_model: true, ..self }
    }

    /// It is no finding, but says what the user could state for the rule to judge more. A run shows one for each rule.
    pub fn hint(self) -> Self {
        Self { is_hint: true, ..self }
    }
}

/// Sets the precision of `values`.
pub fn relax(shader: &mut Shader, values: &[Value], relaxed: bool) {
    values.iter().for_each(|&value| shader.code[value].ty = shader.code[value].ty.with_relaxed(relaxed));
}

/// "`a`", "`a` and `b`", or "`a`, `b` and `c`".
pub fn list<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let mut seen = rustc_hash::FxHashSet::default();
    let quoted: Vec<String> =
        names.into_iter().filter(|&name| seen.insert(name)).map(|name| format!("`{name}`")).collect();
    match quoted.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => quoted.concat(),
    }
}
