//! The loop that supplies what each error lacks, and takes a choice back when it leads to another error.

use std::cmp::Reverse;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::branches::{self, Way};
use super::library::{Asker, Found, Holder};
use super::mistakes::Case;
use super::stand_ins::{Uses, is_macro_name};
use super::supplies::{Choice, Supplies, Supply};
use super::{MAX_COMPILES, Outcome, Workshop, names, templates};
use crate::front::{Cause, Code, Failure, Knowledge, Refusal, Stages, Unit};
use crate::source::{FileId, Language, Origin, SourceFile, Sources, built_ins};
use crate::syntax::tokens::{Syntax, scan};

const MAX_NAMES: usize = 400;
const MAX_DEFINITIONS: usize = 6;
const MAX_SWITCHES: usize = 4;
const MAX_NAMES_LISTED: usize = 24;

pub struct Search<'a> {
    unit: &'a Unit,
    workshop: Workshop<'a>,
    supplies: Supplies,
    tried: FxHashSet<Vec<usize>>,
}

impl<'a> Search<'a> {
    pub fn new(unit: &'a Unit, workshop: Workshop<'a>) -> Self {
        Self { unit, workshop, supplies: Supplies::default(), tried: FxHashSet::default() }
    }

    pub fn run(mut self, mut failure: Box<Failure>) -> Outcome {
        let Code::Text(own) = &self.unit.code else { return Err(failure) };
        let (mut attempt, workshop) = (self.unit.clone(), self.workshop);
        for round in 0.. {
            let Refusal::Failed(error) = &failure.refusal else { break };
            let expanded = code_on_one_line(&failure.expanded, own.syntax);
            let library = workshop.library;
            let unknown = names::unknown(&expanded);
            let case = Case { unit: &attempt, failure: &failure, error, unknown, library, asker: self.asker(own) };
            let has_new_template = self.fill_includes(&failure.sources);
            if let Some(mistake) = case.sure_mistake().filter(|_| !has_new_template) {
                failure.refusal = Refusal::Failed(mistake);
                break;
            }
            let is_whole = self.unit.remedy.is_none() && !self.unit.has_gaps && !has_new_template;
            if round == 0 && is_whole && !case.has_sign_of_context() {
                break;
            }
            let may_supply = self.unit.takes_context && self.unit.language != Language::Hlsl;
            if !may_supply
                || round + 1 == MAX_COMPILES
                || !(has_new_template || self.step(&case, &expanded, own, round))
            {
                let missing = self.missing(&case, &expanded);
                (failure.refusal, failure.missing) = (case.skip(&missing), missing.into());
                break;
            }
            if round == 0 {
                let lines =
                    failure.expanded.lines().filter(|line| line.starts_with("#extension") && !line.contains("GOOGLE"));
                self.supplies.extensions = lines.flat_map(|line| [line, "\n"]).collect();
            }
            attempt = self.supplies.apply(self.unit, own);
            failure = match (workshop.compile)(&attempt) {
                Ok(compiled) => return Ok(compiled),
                Err(failure) => failure,
            };
        }
        Err(failure)
    }

    /// Replaces the tokens in each included file that is a template. False if there is no new one.
    fn fill_includes(&mut self, sources: &Sources) -> bool {
        let count = self.supplies.filled_includes.len();
        let is_plain_glsl = self.unit.language == Language::Glsl && self.unit.environment.engine.is_none();
        for file in
            sources.shared().iter().skip(1).filter(|file| is_plain_glsl && matches!(file.origin, Origin::Written))
        {
            if self.supplies.filled_includes.iter().all(|known| known.text.path != file.path) {
                self.supplies.filled_includes.extend(templates::Filled::of(file));
            }
        }
        self.supplies.filled_includes.len() > count
    }

    /// Makes an error of a skip that comes from a misspelling.
    pub fn settle_doubt(&self, mut failure: Box<Failure>) -> Box<Failure> {
        let (Some(error), Code::Text(own)) = (&failure.doubt, &self.unit.code) else { return failure };
        let (library, asker) = (self.workshop.library, self.asker(own));
        let case = Case { unit: self.unit, failure: &failure, error, unknown: Vec::new(), library, asker };
        if let Some(mistake) = case.sure_mistake() {
            failure.refusal = Refusal::Failed(mistake);
        }
        failure
    }

    fn asker(&self, own: &SourceFile) -> Asker<'a> {
        let stage = match &self.unit.stages {
            Stages::Stated(stage) => Some(*stage),
            Stages::Guessed(stages) => stages.first().copied(),
            Stages::OfEntryPoints => None,
        };
        Asker { located: self.workshop.located, syntax: own.syntax, stage }
    }

    /// Changes what is supplied, so that the error may go. False if nothing is left to try.
    fn step(&mut self, case: &Case, expanded: &SourceFile, own: &Arc<SourceFile>, round: usize) -> bool {
        self.tried.insert(self.supplies.state());
        if round == 0 && self.take_settings(case) {
            return true;
        }
        match &case.error.cause {
            Cause::MissingInclude(name) => return self.leave_out_include(case, name),
            Cause::NoEntryPoint => return self.supply_or_advance("main", case, expanded),
            Cause::ErrorDirective => return self.pass_error_directive(case, expanded),
            Cause::Redefinition(name) if self.withdraw(name, own.syntax) => return true,
            _ => {}
        }
        let count = self.supplies.names.len();
        // A variable that looks unknown in text which does not parse may not be.
        let is_sure = |name: &&&str| {
            is_macro_name(name) || expanded.tree().errors.is_empty() || !case.definitions(name).is_empty()
        };
        for name in case.unknown.iter().filter(is_sure) {
            if self.supply(name, case, expanded) && self.supplies.names.last().is_some_and(|it| it.choice().is_switch) {
                return true;
            }
        }
        let is_added = |name: &str| self.supplies.position(name).is_some_and(|index| index >= count);
        if case.missing_name().map_or(self.supplies.names.len() > count, is_added) {
            return true;
        }
        case.missing_name().is_some_and(|name| self.supply_or_advance(name, case, expanded))
            || self.leave_out_unreached(case, own)
            || self.choose_again(case)
    }

    /// Takes back what was supplied for a name that the shader then defines too.
    fn withdraw(&mut self, name: &str, syntax: Syntax) -> bool {
        let defines =
            |supply: &&mut Supply| !supply.choice().is_switch && supply.choice().text.global_names().contains(&name);
        let Some(supply) = self.supplies.names.iter_mut().find(defines) else { return false };
        supply.choices.push(Choice::nothing(syntax));
        supply.chosen = supply.choices.len() - 1;
        true
    }

    fn take_settings(&mut self, case: &Case) -> bool {
        for (name, found) in self.workshop.library.get().settings_for(case.asker) {
            if self.supplies.position(&name).is_none() {
                let choices = vec![Choice::found(&name, &found, false)];
                self.supplies.names.push(Supply { name, choices, chosen: 0 });
            }
        }
        !self.supplies.is_empty()
    }

    fn leave_out_include(&mut self, case: &Case, name: &str) -> bool {
        let is_in_function = |(file, at): (&SourceFile, usize)| {
            file.tokens.get(at).is_some_and(|token| file.function_at(token.start).is_some())
        };
        let is_new = !self.supplies.empty_includes.iter().any(|known| known == name);
        self.supplies.empty_includes.push(name.to_owned());
        is_new && !case.place().is_some_and(is_in_function)
    }

    fn pass_error_directive(&mut self, case: &Case, expanded: &SourceFile) -> bool {
        match case.place().and_then(|(file, at)| branches::past_error(file, at)) {
            Some(Way::Define(name)) => self.supply_or_advance(&name, case, expanded),
            Some(Way::Choose(switches)) if !self.workshop.has_variants => {
                let Some(name) = switches.first().map(|first| first[0].0.clone()) else { return false };
                if let Some(index) = self.supplies.position(&name) {
                    return self.supplies.names[index].advance();
                }
                let choices = switches.iter().map(|switch| Choice::switch(switch, case.asker.syntax)).collect();
                self.supplies.names.push(Supply { name, choices, chosen: 0 });
                true
            }
            _ => false,
        }
    }

    fn supply_or_advance(&mut self, name: &str, case: &Case, expanded: &SourceFile) -> bool {
        match self.supplies.position(name) {
            Some(index) => self.supplies.names[index].advance(),
            None => self.supply(name, case, expanded),
        }
    }

    /// False if the name has a supply already, or can have none.
    fn supply(&mut self, name: &str, case: &Case, expanded: &SourceFile) -> bool {
        if self.supplies.position(name).is_some() || self.supplies.names.len() == MAX_NAMES {
            return false;
        }
        let choices = self.choices(name, case, expanded);
        let has_choice = !choices.is_empty();
        self.supplies.names.extend(has_choice.then(|| Supply { name: name.to_owned(), choices, chosen: 0 }));
        has_choice
    }

    fn choices(&self, name: &str, case: &Case, expanded: &SourceFile) -> Vec<Choice> {
        let Asker { syntax, stage, .. } = case.asker;
        let mut switches = branches::declaring(name, case.sources());
        switches.retain(|_| !self.workshop.has_variants);
        switches.sort_by_cached_key(|switch| Reverse(branches::likeness(switch, self.workshop.located)));
        let mut choices: Vec<Choice> =
            switches.iter().take(MAX_SWITCHES).map(|it| Choice::switch(it, syntax)).collect();
        if name == "main" {
            return choices;
        }
        // Only the written text shows whether a macro has a line to itself.
        let written = case.sources().iter().map(|(_, file)| file);
        let texts = (!is_macro_name(name)).then_some(expanded).into_iter().chain(written).chain([expanded]);
        let uses = texts.map(|file| Uses::new(file, name)).find(Uses::is_in_code);
        let uses = uses.unwrap_or_else(|| Uses::new(&case.sources()[FileId(0)], name));
        let mut found = case.definitions(name);
        found.retain(|it| self.is_usable(name, it, case, expanded, &uses));
        let given = found.iter().filter(|it| it.holder != Holder::Sibling && !it.definition.text.has_conditions());
        let is_only_one = given.count() <= 1;
        choices.extend(found.iter().take(MAX_DEFINITIONS).map(|it| Choice::found(name, it, is_only_one)));
        if !built_ins::is_built_in(name, syntax) {
            let is_macro = is_macro_name(name) || !uses.is_in_code();
            let stand_ins = uses.stand_ins(is_macro, stage, self.supplies.names.len());
            choices.extend(stand_ins.into_iter().map(|stand_in| Choice::stand_in(name, stand_in, syntax)));
        }
        // Where a host computes the value, a stand-in that fits the shader's use is the better one.
        choices.sort_by_key(|it| {
            (it.knowledge() == Knowledge::StandIn, it.knowledge() == Knowledge::StandIn && it.is_from_project())
        });
        choices
    }

    fn is_usable(&self, name: &str, found: &Found, case: &Case, expanded: &SourceFile, uses: &Uses) -> bool {
        let text = &found.definition.text;
        if !found.definition.is_macro() {
            let is_of_own_stage = found.holder != Holder::Sibling
                || !text.mentions(&["attribute", "in", "out", "varying"])
                || text.defined_functions().next().is_some();
            return is_of_own_stage && !built_ins::is_built_in(name, text.syntax);
        }
        let Some(tokens) = text.macros().next() else { return false };
        let body = || (tokens.start + 1..tokens.end).map(|at| text.word(at));
        if uses.is_qualifier() && body().any(|word| word == if uses.qualifies_output() { "in" } else { "out" }) {
            return false;
        }
        // A word alone that means nothing to any shader is a setting of something else.
        let is_known = |word: &str| {
            !word.starts_with(char::is_alphabetic)
                || built_ins::is_built_in(word, case.asker.syntax)
                || case.sources().iter().map(|(_, file)| file).chain([expanded]).any(|file| file.mentions(&[word]))
                || !case.definitions(word).is_empty()
                || word.starts_with("rgba")
        };
        match tokens.len() {
            1 => !uses.is_in_code() || uses.is_qualifier(),
            2 => body().all(is_known),
            _ => true,
        }
    }

    /// Leaves out the function that holds the error, if the entry point does not reach it.
    fn leave_out_unreached(&mut self, case: &Case, own: &SourceFile) -> bool {
        let Some(span) = case.error.span.filter(|span| span.file == FileId(0)) else { return false };
        let at = own.token_at(span.start);
        let Some(function) = own.defined_functions().find(|it| it.tokens.contains(&at)) else { return false };
        let name = own.word(function.name);
        let bytes = own.tokens[function.tokens.start].start..own.tokens[function.tokens.end - 1].end;
        let is_left_out = |at: &usize| self.supplies.left_out.iter().any(|it| it.contains(&own.tokens[*at].start));
        let is_called = own.occurrences(name).iter().any(|at| !function.tokens.contains(at) && !is_left_out(at))
            || case.sources().iter().skip(1).any(|(_, file)| file.mentions(&[name]));
        let is_entry = function.tokens.clone().any(|at| own.starts_entry_point(at));
        let is_balanced = own.branches_around(function.tokens.start) == own.branches_around(function.tokens.end - 1);
        let may_go = !is_called && !is_entry && is_balanced && !self.supplies.left_out.contains(&bytes);
        self.supplies.left_out.extend(may_go.then_some(bytes));
        may_go
    }

    /// Takes the next untried choices for the names that the error may come from, as an odometer does.
    fn choose_again(&mut self, case: &Case) -> bool {
        let suspects = self.suspects(case);
        let before: Vec<usize> = self.supplies.names.iter().map(|supply| supply.chosen).collect();
        loop {
            let Some(wheel) = suspects.iter().position(|&index| self.supplies.names[index].advance()) else {
                self.supplies.names.iter_mut().zip(before).for_each(|(supply, chosen)| supply.chosen = chosen);
                return false;
            };
            suspects[..wheel].iter().for_each(|&index| self.supplies.names[index].chosen = 0);
            if !self.tried.contains(&self.supplies.state()) {
                return true;
            }
        }
    }

    /// The supplies in the statement of the error, and then those behind its macros and variables.
    fn suspects(&self, case: &Case) -> Vec<usize> {
        const MAX_SUSPECTS: usize = 4;
        let holds_error =
            |supply: &Supply| case.place().is_some_and(|(file, _)| std::ptr::eq(file, &*supply.choice().text));
        let holder = self.supplies.names.iter().position(holds_error);
        let direct = case.names_at_error();
        let mut behind: Vec<&str> = Vec::new();
        for (_, file) in case.sources().iter() {
            for &at in direct.iter().flat_map(|name| file.occurrences(name)) {
                if let Some(tokens) = file.macros().find(|tokens| tokens.start == at) {
                    behind.extend(tokens.map(|at| file.word(at)));
                } else if file.declaration(at).is_some_and(|it| it.names.contains(&at)) {
                    behind.extend(names::in_statement(file, at));
                }
            }
        }
        let named = direct.iter().chain(&behind).filter_map(|name| self.supplies.position(name));
        let (mut suspects, mut seen): (Vec<usize>, _) = (named.chain(holder).collect(), FxHashSet::default());
        suspects.retain(|&index| self.supplies.names[index].choices.len() > 1 && seen.insert(index));
        // What was made up is likelier wrong than what was found.
        suspects.sort_by_key(|&index| Reverse(self.supplies.names[index].choice().knowledge()));
        suspects.truncate(MAX_SUSPECTS);
        suspects
    }

    /// Every name that is still unknown, if the error is about one of them.
    fn missing(&self, case: &Case, expanded: &SourceFile) -> Vec<String> {
        let is_lacking = |name: &&str| {
            self.supplies.position(name).is_none()
                && !built_ins::is_built_in(name, expanded.syntax)
                && !names::declared(expanded).contains(name)
        };
        let Some(first) = case.missing_name().filter(is_lacking) else { return Vec::new() };
        let others = case.unknown.iter().copied().filter(|name| *name != first).filter(is_lacking);
        let names = [first].into_iter().chain(others).map(|name| name.trim_start_matches(templates::PREFIX));
        names.map(str::to_owned).chain(self.supplies.empty_includes.iter().cloned()).take(MAX_NAMES_LISTED).collect()
    }
}

/// glslang's text has a line for each token, and our parser takes a macro that ends its line for a statement.
fn code_on_one_line(expanded: &str, syntax: Syntax) -> SourceFile {
    let (tokens, _) = scan(expanded, syntax);
    let code = tokens.iter().filter(|token| !token.in_directive).flat_map(|token| [&expanded[token.range()], " "]);
    SourceFile::new(String::new(), code.collect(), syntax)
}

impl<'a> Case<'a> {
    /// No file defines the macro that we made of a template's token.
    fn definitions(&self, name: &str) -> Vec<Found<'a>> {
        if name.starts_with(templates::PREFIX) { Vec::new() } else { self.library.get().definitions(name, self.asker) }
    }
}
