//! Closes a journal.

use std::collections::{BTreeMap, BTreeSet};

use ratetree::{Code, Problem};

use super::{Entries, Journal, quoted};
use crate::grid::CellRole;
use crate::layout::Spot;
use crate::reading::{Decision, Line, Role};
use crate::text::SourceLine;

/// A closed journal.
pub(crate) struct Account {
    pub problems: Vec<Problem>,
    pub decisions: Vec<Decision>,
    pub lines: Vec<Line>,
}

impl Entries {
    fn absorb(&mut self, other: Self) {
        self.decisions.extend(other.decisions);
        self.questions.extend(other.questions);
        other.problems.into_iter().for_each(|problem| self.report(problem));
        self.unlisted.extend(other.unlisted);
        self.used.extend(other.used);
        other.notes.iter().for_each(|(line, note)| self.note(*line, note));
    }
}

impl Journal<'_> {
    /// What each cell was taken for.
    pub fn cell_roles(&self) -> BTreeMap<Spot, CellRole> {
        let mut all = Entries::default();
        self.folios.iter().flat_map(|entries| &entries.cells).for_each(|(spot, role)| all.mark(*spot, *role));
        all.cells
    }

    pub fn close(self, source: Vec<SourceLine>) -> Account {
        let mut all = Entries::default();
        self.folios.into_iter().for_each(|entries| all.absorb(entries));
        let Entries { mut decisions, mut questions, mut problems, unlisted, used, mut notes, .. } = all;
        for id in self.options.choices.keys() {
            if !decisions.iter().any(|decision| decision.id == *id) {
                let message =
                    format!("This paste has no decision called {}, so that choice is ignored.", quoted(id));
                problems.push(Code::UnusedChoice.warning(message));
            }
        }
        // A choice that the user made is also kept from a folio that was struck out.
        let mut ids = BTreeSet::new();
        decisions.reverse();
        decisions.retain(|decision| ids.insert(decision.id.clone()));
        decisions.reverse();
        for decision in &mut decisions {
            decision.question = questions.remove(&decision.id);
        }
        // By line, but a question about the whole paste must not stand before the fault that stopped it.
        problems.sort_by_key(|problem| (problem.line.is_none() && problem.is(Code::Guess), problem.line));
        // Those of the whole paste first, and then each block's and table's together.
        decisions.sort_by_cached_key(|decision| {
            decision.id.split_once('.').map(|(scope, _)| (scope.len(), scope.to_owned()))
        });
        if !unlisted.is_empty() {
            problems
                .push(Code::MoreProblems.error(format!("{} more problems are not listed.", unlisted.len())));
        }
        let source: Vec<_> = source.into_iter().filter(SourceLine::is_listed).collect();
        for problem in &mut problems {
            let origin = problem.line.and_then(|line| source.get(line.checked_sub(1)?)?.origin.as_ref());
            if let Some(origin) = origin {
                problem.message = format!("{origin}: {}", problem.message);
            }
        }
        let reported: BTreeSet<usize> =
            problems.iter().filter_map(|problem| problem.line).chain(unlisted).collect();
        let role = |number: usize| match number {
            _ if reported.contains(&number) => Role::Reported,
            _ if used.contains(&number) => Role::Used,
            _ => Role::Decoration,
        };
        let lines = source.into_iter().map(|SourceLine { number, text, .. }| Line {
            number,
            text,
            role: role(number),
            note: notes.remove(&number),
        });
        Account { lines: lines.collect(), problems, decisions }
    }
}
