//! The record of one reading: its decisions, its problems and the fate of each line and cell.

mod account;
mod decisions;

use std::collections::{BTreeMap, BTreeSet};

use ratetree::{Code, Problem};

use crate::grid::CellRole;
use crate::layout::{Cell, Spot};
use crate::reading::{Decision, Options};
pub(crate) use account::Account;
pub(crate) use decisions::{Answers, Scope, name_of};

/// Past this many problems the paste is not market data, and more of them help nobody.
const MAX_PROBLEMS: usize = 200;

/// The entries about one part of the paste. They are struck out if that part is not used, since the faults of a
/// workbook's own sums are no faults of its quotes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Folio(usize);

impl Folio {
    /// For what concerns the whole paste.
    pub const GENERAL: Self = Self(0);
}

#[derive(Clone, Default)]
struct Entries {
    decisions: Vec<Decision>,
    /// By the id of their decision.
    questions: BTreeMap<String, String>,
    problems: Vec<Problem>,
    /// The lines of the problems past [`MAX_PROBLEMS`].
    unlisted: Vec<usize>,
    used: BTreeSet<usize>,
    notes: BTreeMap<usize, String>,
    cells: BTreeMap<Spot, CellRole>,
}

impl Entries {
    fn report(&mut self, problem: Problem) {
        match problem.line {
            Some(line) if self.problems.len() >= MAX_PROBLEMS => self.unlisted.push(line),
            _ => self.problems.push(problem),
        }
    }

    fn mark(&mut self, spot: Spot, role: CellRole) {
        let known = self.cells.entry(spot).or_insert(role);
        *known = role.max(*known);
    }

    fn note(&mut self, line: usize, note: &str) {
        let notes = self.notes.entry(line).or_default();
        if notes.len() < 400 && !notes.contains(note) {
            *notes = format!("{notes} {note}").trim_start().to_owned();
        }
    }
}

#[derive(Clone)]
pub(crate) struct Journal<'a> {
    pub options: &'a Options,
    folios: Vec<Entries>,
    open: Folio,
    /// What the ids of decisions start with, while a find beside the curve is read.
    prefix: String,
}

impl<'a> Journal<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self { options, folios: vec![Entries::default()], open: Folio::GENERAL, prefix: String::new() }
    }

    fn entries(&mut self) -> &mut Entries {
        &mut self.folios[self.open.0]
    }

    /// Starts a folio, and turns to it.
    pub fn open_folio(&mut self) -> Folio {
        self.open = Folio(self.folios.len());
        self.folios.push(Entries::default());
        self.open
    }

    pub fn turn_to(&mut self, folio: Folio) {
        self.open = folio;
    }

    /// Forgets all but the user's own choices.
    pub fn strike_out(&mut self, folio: Folio) {
        let mut decisions = std::mem::take(&mut self.folios[folio.0]).decisions;
        decisions.retain(|decision| decision.overridden);
        self.folios[folio.0].decisions = decisions;
    }

    pub fn error(&mut self, line: usize, code: Code, message: impl Into<String>) {
        self.report(code.error(message).on_line(line));
    }

    pub fn warn(&mut self, line: usize, code: Code, message: impl Into<String>) {
        self.report(code.warning(message).on_line(line));
    }

    pub fn report(&mut self, problem: Problem) {
        self.entries().report(problem);
    }

    fn problems(&self) -> impl Iterator<Item = &Problem> {
        self.folios.iter().flat_map(|entries| &entries.problems)
    }

    pub fn has_errors(&self) -> bool {
        self.problems().any(Problem::is_error)
    }

    pub fn has_problem(&self, code: Code) -> bool {
        self.problems().any(|problem| problem.is(code))
    }

    pub fn errors_in(&self, folio: Folio) -> usize {
        let entries = &self.folios[folio.0];
        entries.unlisted.len() + entries.problems.iter().filter(|problem| problem.is_error()).count()
    }

    pub fn mark_used(&mut self, line: usize) {
        self.entries().used.insert(line);
    }

    /// Says what a cell was taken for.
    pub fn take(&mut self, cell: &Cell, role: CellRole) {
        self.mark(cell.spot(), role);
    }

    pub fn mark(&mut self, spot: Spot, role: CellRole) {
        self.entries().mark(spot, role);
    }

    /// Says what a line was taken for, or what was done to it.
    pub fn note(&mut self, line: usize, note: &str) {
        self.entries().note(line, note);
    }
}

/// The user's text in quotation marks, cut to a length that fits a message.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((cut, _)) => format!("“{}…”", &text[..cut]),
        None => format!("“{text}”"),
    }
}
