//! What may be said of a shader whose context was found, guessed or made up.

use super::draft::{Lint, Place};
use super::placing::Placed;
use crate::analysis::supplied::Dependence;
use crate::front::{Compiled, Knowledge, Supplied};
use crate::report::Level;

pub struct Doubts<'a> {
    supplied: &'a [Supplied],
    stand_ins: Dependence<'a>,
    guesses: Dependence<'a>,
}

impl<'a> Doubts<'a> {
    pub fn of(unit: &'a Compiled) -> Self {
        let on = |knowledge: Knowledge| {
            let supplied = unit.supplied.iter().filter(|it| it.knowledge == knowledge);
            Dependence::on(supplied.map(|it| it.name.as_str()), &unit.sources)
        };
        Self { supplied: &unit.supplied, stand_ins: on(Knowledge::StandIn), guesses: on(Knowledge::Guessed) }
    }

    pub fn withholds(&self, lint: &Lint, placed: &Placed) -> bool {
        depends(&self.stand_ins, lint, placed)
    }

    /// Only what is stated can support an error.
    pub fn level(&self, level: Level) -> Level {
        if level == Level::Error && !self.supplied.is_empty() { Level::Warning } else { level }
    }

    /// What a finding of this `level`, before it was lowered, must say about its grounds.
    pub fn note(&self, lint: &Lint, placed: &Placed, level: Level) -> Option<String> {
        let is_guessed = depends(&self.guesses, lint, placed);
        let wanted = if is_guessed { Knowledge::Guessed } else { Knowledge::Found };
        let first = self.supplied.iter().find(|it| it.knowledge == wanted).or(self.supplied.first())?;
        let what = if is_guessed { "guessed" } else { "found" };
        let note = format!(
            "this rests on context that was {what}, such as {}; settle it with `-D` or `--prelude`",
            first.description
        );
        (is_guessed || level == Level::Error).then_some(note)
    }
}

fn depends(dependence: &Dependence, lint: &Lint, placed: &Placed) -> bool {
    let is_covered = placed.span.iter().chain(&placed.call_chain).any(|&span| dependence.covers(span));
    !dependence.is_empty()
        && match &lint.place {
            Place::Entry(_) => true,
            Place::Declaration(_, name) => name.is_empty() || is_covered || dependence.touches(name),
            Place::Code(..) | Place::Expression(_) => is_covered,
        }
}
