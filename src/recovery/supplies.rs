//! What has been supplied to a shader so far, and the other choices for each name.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::branches::Switch;
use super::definitions::float_precision;
use super::library::{Found, Holder};
use super::stand_ins::StandIn;
use super::templates;
use super::templates::Filled;
use crate::extract::engines::declarations_in;
use crate::extract::hosts::stand_ins;
use crate::front::{Code, Knowledge, Supplied, Unit};
use crate::source::SourceFile;
use crate::source::mapped::MappedText;
use crate::syntax::tokens::Syntax;

/// One way to supply a name.
pub struct Choice {
    pub text: Arc<SourceFile>,
    supplied: Vec<Supplied>,
    precision: Option<&'static str>,
    /// It turns on a branch, which may declare other names too.
    pub is_switch: bool,
}

pub struct Supply {
    pub name: String,
    pub choices: Vec<Choice>,
    pub chosen: usize,
}

#[derive(Default)]
pub struct Supplies {
    pub names: Vec<Supply>,
    /// The shader's `#extension` lines, which what goes before it may need.
    pub extensions: String,
    /// The includes that were not found, and count as empty.
    pub empty_includes: Vec<String>,
    /// The includes that are templates.
    pub filled_includes: Vec<Filled>,
    /// Bytes of the shader that its entry point does not reach, and that do not compile.
    pub left_out: Vec<Range<usize>>,
}

impl Choice {
    pub fn found(name: &str, found: &Found, is_only_one: bool) -> Self {
        let filled = stand_ins::fill(&MappedText::of(&found.definition.text), found.definition.text.syntax);
        let has_gaps = !filled.assumptions.is_empty();
        let knowledge = match found.holder {
            _ if has_gaps => Knowledge::StandIn,
            Holder::Host | Holder::Header if is_only_one => Knowledge::Found,
            _ => Knowledge::Guessed,
        };
        let text = &found.definition.text;
        let text = if has_gaps { filled.text.uneditable().into_source(text.syntax) } else { Arc::clone(text) };
        let mut supplied =
            Supplied::new(name, knowledge, format!("`{name}` as at {}:{}", found.file.shown, found.definition.line));
        supplied.source = Some((found.file.located.clone(), found.file.shown.clone()));
        supplied.define = as_define(&text);
        // Another function of that name would have another cost.
        supplied.changes_cost |= knowledge == Knowledge::Guessed && text.defined_functions().next().is_some();
        Self { text, supplied: vec![supplied], precision: found.precision, is_switch: false }
    }

    /// For a name that the shader turns out to get in another way.
    pub fn nothing(syntax: Syntax) -> Self {
        Self { text: declarations_in("nothing", "", syntax), supplied: Vec::new(), precision: None, is_switch: false }
    }

    pub fn switch(switch: &Switch, syntax: Syntax) -> Self {
        let line = |(name, value): &(String, String)| format!("#ifndef {name}\n#define {name} {value}\n#endif\n");
        let supplied = |(name, value): &(String, String)| Supplied {
            define: Some(format!("{name}={value}")),
            ..Supplied::new(name, Knowledge::Guessed, format!("`-D {name}={value}`"))
        };
        let text = declarations_in("a guess", &switch.iter().map(line).collect::<String>(), syntax);
        Self { text, supplied: switch.iter().map(supplied).collect(), precision: None, is_switch: true }
    }

    pub fn stand_in(name: &str, stand_in: StandIn, syntax: Syntax) -> Self {
        let shown = name.strip_prefix(templates::PREFIX);
        let (text, description, define) = match (stand_in, shown) {
            (StandIn::Macro(value), Some(shown)) => {
                (format!("#define {name} {value}\n"), format!("`{value}` in place of the template's `{shown}`"), None)
            }
            (StandIn::Macro(value), None) => {
                let define = format!("{name}={value}");
                (format!("#define {name} {value}\n"), format!("the stand-in `-D {define}`"), Some(define))
            }
            (StandIn::Variable(ty, declaration), _) => (declaration, format!("the stand-in `{ty} {name}`"), None),
        };
        let supplied = Supplied { define, ..Supplied::new(name, Knowledge::StandIn, description) };
        Self {
            text: declarations_in("a stand-in", &text, syntax),
            supplied: vec![supplied],
            precision: None,
            is_switch: false,
        }
    }

    pub fn knowledge(&self) -> Knowledge {
        self.supplied.iter().map(|it| it.knowledge).max().unwrap_or(Knowledge::Found)
    }

    pub fn is_from_project(&self) -> bool {
        self.supplied.iter().any(|it| it.source.is_some())
    }

    fn is_macro(&self) -> bool {
        self.text.tokens.iter().all(|token| token.in_directive)
    }
}

/// `NAME=VALUE`, if `text` is one macro with no parameters.
fn as_define(text: &SourceFile) -> Option<String> {
    let tokens = text.macros().next().filter(|tokens| tokens.start == 2 && tokens.end == text.tokens.len())?;
    let value = &text.text[text.tokens[tokens.start].end..text.tokens[tokens.end - 1].end];
    (!value.starts_with('(') && !value.contains('\n')).then(|| format!("{}={}", text.word(tokens.start), value.trim()))
}

impl Supply {
    pub fn choice(&self) -> &Choice {
        &self.choices[self.chosen]
    }

    /// Moves on to the next choice, if there is one.
    pub fn advance(&mut self) -> bool {
        let has_more = self.chosen + 1 < self.choices.len();
        self.chosen += usize::from(has_more);
        has_more
    }
}

impl Supplies {
    pub fn position(&self, name: &str) -> Option<usize> {
        self.names.iter().position(|supply| supply.name == name)
    }

    pub fn is_empty(&self) -> bool {
        self.names.is_empty() && self.empty_includes.is_empty()
    }

    /// Tells one set of choices from another.
    pub fn state(&self) -> Vec<usize> {
        let counts = [self.empty_includes.len(), self.filled_includes.len(), self.left_out.len()];
        counts.into_iter().chain(self.names.iter().map(|supply| supply.chosen)).collect()
    }

    /// `unit` with all of it.
    pub fn apply(&self, unit: &Unit, own: &Arc<SourceFile>) -> Unit {
        let mut unit = unit.clone();
        let choices = || self.names.iter().map(Supply::choice);
        let environment = &mut unit.environment;
        environment.supplied.extend(choices().flat_map(|choice| choice.supplied.iter().cloned()));
        if own.syntax == Syntax::Glsl {
            let engines = environment.preludes.iter().find_map(|prelude| float_precision(prelude));
            let found = choices().find_map(|choice| choice.precision).filter(|_| engines.is_none());
            let has_declarations = choices().any(|choice| !choice.is_macro());
            // The shader's own statement comes too late for what goes before it.
            let early = own.mentions(&["precision"]).then(|| float_precision(own).unwrap_or("highp"));
            let precision = found.or(early.filter(|_| has_declarations && engines.is_none()));
            let statement =
                precision.map(|it| format!("#ifdef GL_ES\nprecision {it} float;\n#endif\n")).unwrap_or_default();
            environment.preludes.push(declarations_in(
                "a default precision",
                &[if has_declarations { &self.extensions } else { "" }, &statement, include_str!("precisions.glsl")]
                    .concat(),
                own.syntax,
            ));
            unit.inferred.extend(
                found.filter(|_| early.is_none()).map(|it| format!("`precision {it} float`, as found with the rest")),
            );
        }
        environment.preludes.extend(self.in_order());
        let empty = self.empty_includes.iter().map(|name| declarations_in(name, "\n", own.syntax));
        let filled = self.filled_includes.iter().map(|it| Arc::clone(&it.text));
        environment.headers = filled.chain(environment.headers.iter().cloned()).chain(empty).collect();
        let nothing = |name: &String| {
            Supplied::new(name, Knowledge::StandIn, format!("nothing in place of the include `{name}`"))
        };
        environment.supplied.extend(self.empty_includes.iter().map(nothing));
        unit.lacks_code |= !self.empty_includes.is_empty();
        self.filled_includes.iter().for_each(|filled| filled.mark(&mut unit));
        if !self.left_out.is_empty() {
            let edits = self.left_out.iter().map(|bytes| (bytes.clone(), " ".repeat(bytes.len())));
            unit.code = Code::Text(MappedText::of(own).rewritten(edits.collect()).into_source(own.syntax));
            unit.inferred.push("that the code which does not compile, and which nothing calls, is left out".to_owned());
        }
        unit
    }

    /// The macros, and then each declaration after those that it uses. Names that share a text get it once.
    fn in_order(&self) -> Vec<Arc<SourceFile>> {
        let (mut order, mut visited) = (Vec::new(), FxHashSet::default());
        (0..self.names.len()).for_each(|index| self.visit(index, &mut visited, &mut order));
        order.sort_by_key(|choice| !choice.is_macro());
        let mut seen = FxHashSet::default();
        order.into_iter().filter(|it| seen.insert(&it.text.text)).map(|choice| Arc::clone(&choice.text)).collect()
    }

    fn visit<'a>(&'a self, index: usize, visited: &mut FxHashSet<usize>, order: &mut Vec<&'a Choice>) {
        if visited.insert(index) {
            let choice = self.names[index].choice();
            let used =
                (0..self.names.len()).filter(|&other| !choice.text.occurrences(&self.names[other].name).is_empty());
            used.for_each(|other| self.visit(other, visited, order));
            order.push(choice);
        }
    }
}
