//! Lowers one shader of a file.

use super::verify::Verifier;
use super::{Run, constants, edits, unseen};
use crate::analysis::builds;
use crate::analysis::pairs::{Entry, Pairing};
use crate::analysis::qualifiers::{declaration, is_editable};
use crate::cost::Estimates;
use crate::fix::{Draft, Fixed};
use crate::ir::{Op, Value, VariableId};
use crate::precision::report::{Change, Saving};
use crate::precision::{Bounds, Candidate, Lowering, Original, Request, Search, halving, is_only_read_narrow};
use crate::project::Target;
use crate::source::declarations::Declarator;
use crate::source::edit::{Fix, Safety};
use crate::source::{FileId, Language, Stage};

/// Each attempt compiles and checks the file again.
const MAX_ATTEMPTS: usize = 96;
const NO_GAIN: &str = "what is harmless does not lower the bound";

#[derive(Clone, Copy, PartialEq)]
pub enum Task {
    LowerOtherStages,
    /// Lowers only the vertex outputs that every fragment shader reads at 16 bits.
    FollowReaders,
    LowerVertexStage,
}

impl Task {
    pub fn takes(self, stage: Stage) -> bool {
        (stage == Stage::Vertex) != (self == Self::LowerOtherStages)
    }
}

/// Lowers the entry point at `index` of the file. Returns what is to be said of that, and the edited file.
pub fn lower(run: &Run, draft: &Draft, target: &Target, index: usize, task: Task) -> (Option<Change>, Option<Fixed>) {
    let Some(entry) = open(draft, target, index) else { return (None, None) };
    let unchanged = Change::none(&target.path, index, &entry);
    let shader = Shader { run, draft, target, index, pairing: Pairing::new(entry) };
    match shader.lower(task) {
        Ok(Edited { fixed, lowered, cycles }) => (Some(Change { lowered, cycles, ..unchanged }), Some(fixed)),
        Err(reason) => (Some(Change { reason: Some(reason), ..unchanged }), None),
    }
}

fn open(draft: &Draft, target: &Target, index: usize) -> Option<Entry> {
    draft.project().open(&target.in_first_variant())?.into_iter().nth(index)
}

/// The driver decides what such a variable holds, and may decide otherwise at 16 bits.
fn reads_unset_variable(shader: &Entry) -> bool {
    let is_unset = |&operand: &Value| shader[operand].op == Op::Undefined;
    shader.code.iter().any(|(_, inst)| matches!(inst.op, Op::FAdd | Op::FMul) && inst.args.iter().any(is_unset))
}

struct Shader<'a> {
    run: &'a Run<'a>,
    draft: &'a Draft,
    target: &'a Target,
    index: usize,
    pairing: Pairing,
}

struct Edited {
    fixed: Fixed,
    /// How many declarations.
    lowered: usize,
    cycles: Vec<Saving>,
}

/// A declaration to lower.
struct Wanted {
    /// In HLSL there is none, and the precision is a part of each variable's type.
    declarator: Option<Declarator>,
    variables: Vec<VariableId>,
}

impl Shader<'_> {
    fn lower(&self, task: Task) -> Result<Edited, String> {
        let own = &self.pairing.own;
        if !matches!(own.file.language, Language::Glsl | Language::Hlsl) {
            return Err("only GLSL and HLSL are edited".into());
        }
        if own.entry.is_opengl && own.entry.essl_version.is_none() {
            return Err("it is compiled as for desktop OpenGL, which ignores `mediump`".into());
        }
        if reads_unset_variable(own) {
            return Err("it computes with a variable that was never set, so any edit may change its picture".into());
        }
        let wanted = match task {
            Task::FollowReaders => self.outputs_read_narrow(),
            Task::LowerVertexStage if self.pairing.links().is_empty() => {
                return Err("its fragment shader is not known".into());
            }
            Task::LowerVertexStage | Task::LowerOtherStages => self.search()?,
        };
        let (fixed, lowered) = self.write(&wanted)?;
        let gpus = self.target.options.gpus();
        let edited = open(&self.draft.with([fixed.clone()]), self.target, self.index).ok_or("it no longer compiles")?;
        let [before, after] = [own, &edited].map(|shader| Estimates::new(shader, &gpus));
        let [old, new] = [&before, &after].map(Bounds::of);
        // A narrower output saves bandwidth, which the bound does not show.
        let pays = if task == Task::FollowReaders { !new.rises_from(&old) } else { new.improves_on(&old) };
        if !pays {
            return Err(NO_GAIN.into());
        }
        Ok(Edited { fixed, lowered, cycles: Saving::between(&before, &after) })
    }

    /// Where the shader's own file declares all of `variables`, if the precision can be changed there.
    fn wanted(&self, variables: &[VariableId]) -> Option<Wanted> {
        let (shader, sources) = (self.pairing.own.unoptimized(), &self.pairing.own.file.sources);
        if self.pairing.own.file.language == Language::Hlsl {
            let is_editable = !edits::with_half_types(&self.pairing.own, variables).is_empty();
            return is_editable.then(|| Wanted { declarator: None, variables: variables.to_vec() });
        }
        let (file, declarator) = variables.iter().find_map(|&id| declaration(sources, &shader[id]))?;
        (file == FileId(0) && is_editable(sources, declarator))
            .then(|| Wanted { declarator: Some(declarator), variables: variables.to_vec() })
    }

    fn outputs_read_narrow(&self) -> Vec<Wanted> {
        let shader = &self.pairing.own;
        let outputs = (0..shader.variables.len() as u32).map(VariableId);
        let is_wide_output = |&id: &VariableId| shader[id].is_user_output() && shader[id].ty.is_full_float();
        outputs
            .filter(is_wide_output)
            .filter(|&id| is_only_read_narrow(&self.pairing, id))
            .filter_map(|id| self.wanted(&[id]))
            .collect()
    }

    fn search(&self) -> Result<Vec<Wanted>, String> {
        let original = Original { pairing: &self.pairing, analyses: &self.pairing.analyses() };
        let variants = self.target.in_each_variant();
        let builds: Vec<Entry> =
            variants.iter().filter_map(|it| self.draft.project().open(it)?.into_iter().nth(self.index)).collect();
        let left_out = unseen::Branches::left_out_of(&builds);
        let is_unseen = |wanted: &Wanted| {
            let name = original.unoptimized()[wanted.variables[0]].member_name();
            left_out.use_name(&original.sources()[FileId(0)], name.trim_end_matches("()"), wanted.declarator)
        };
        let is_known = !self.pairing.own.file.rests_on_guesses();
        let may_lower = |it: &Candidate| is_known && self.wanted(&it.variables).is_some_and(|it| !is_unseen(&it));
        let request = Request {
            advised: &self.target.advised_lowering(&self.pairing),
            gpus: &self.target.options.gpus(),
            settings: self.run.settings,
            may_lower: &may_lower,
            on_verdict: &|_| (self.run.on_step)(),
        };
        let search = Search::new(original, request);
        match search.to_lower() {
            _ if !search.has_harmless() => Err("no declaration that can be edited is harmless at 16 bits".into()),
            chosen if chosen.is_empty() => Err(NO_GAIN.into()),
            chosen => Ok(chosen.iter().filter_map(|candidate| self.wanted(&candidate.variables)).collect()),
        }
    }

    /// The file with as many of `wanted` lowered as stand, and their number.
    fn write(&self, wanted: &[Wanted]) -> Result<(Fixed, usize), String> {
        let verifier = Verifier::new(self.run, self.draft, self.target);
        let (mut best, mut attempts) = (None, 0);
        let attempt = |chosen: &[&Wanted]| {
            attempts += 1;
            if attempts > MAX_ATTEMPTS {
                return Err("too many attempts failed".to_owned());
            }
            (self.run.on_step)();
            best = Some(self.first_form_that_stands(chosen, &verifier)?);
            Ok(())
        };
        let sorted = halving::largest_passing(&[&Vec::from_iter(wanted)], attempt, || {});
        let objection = sorted.refused.into_iter().next().map(|(_, objection)| objection);
        best.map(|fixed| (fixed, sorted.accepted.len())).ok_or(objection.unwrap_or_default())
    }

    fn first_form_that_stands(&self, chosen: &[&Wanted], verifier: &Verifier) -> Result<Fixed, String> {
        let own = &self.pairing.own;
        let variables: Vec<VariableId> = chosen.iter().flat_map(|it| it.variables.iter().copied()).collect();
        let forms = if own.file.language == Language::Hlsl {
            vec![edits::with_half_types(own, &variables)]
        } else {
            let constants = constants::holding_back(own, &Lowering::of(variables));
            edits::forms(own, &chosen.iter().filter_map(|it| it.declarator).chain(constants).collect::<Vec<_>>())
        };
        let mut objection = "its text cannot be edited".to_owned();
        for edits in forms {
            let Some(patch) = builds::patch(&Fix::new(Safety::Unsafe, edits), &own.file) else { continue };
            let fixed =
                self.draft.edit(&self.target.path, &patch.replacements, chosen.len()).map_err(|it| it.to_string())?;
            match verifier.check(&fixed) {
                Ok(()) => return Ok(fixed),
                Err(reason) => objection = reason,
            }
        }
        Err(objection)
    }
}
