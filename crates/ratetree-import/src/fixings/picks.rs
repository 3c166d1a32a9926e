//! The roles that the user gave to columns, and those that the reading gives to cells.

use std::collections::BTreeSet;

use crate::grid::{CellRole, Pick};
use crate::journal::Journal;
use crate::layout::{Cell, Row};
use crate::words::Atom;

/// Blanks the figures and dates that the user passed over. They keep their places, so the header still fits.
pub(super) fn apply(mut rows: Vec<Row>) -> Vec<Row> {
    let has = |pick| rows.iter().flat_map(|row| &row.cells).any(|cell| cell.pick == Some(pick));
    let (has_dates, has_fixings) = (has(Pick::Date), has(Pick::Fixing));
    for cell in rows.iter_mut().flat_map(|row| &mut row.cells) {
        let is_passed_over = match (cell.pick, cell.date()) {
            (Some(Pick::Date), Some(date)) => {
                cell.atom = Atom::Date(date);
                false
            }
            (Some(pick), _) => pick == Pick::Ignore,
            (None, Some(_)) => has_dates,
            (None, None) => has_fixings && cell.number().is_some(),
        };
        if is_passed_over {
            (cell.atom, cell.text, cell.tags) = (Atom::Word, String::new(), Vec::new());
        }
    }
    rows
}

/// Marks each fixing that is used, with its date and the headings over both.
pub(super) fn mark<'a>(rows: &[Row], used: impl Iterator<Item = &'a Cell>, journal: &mut Journal) {
    let used: BTreeSet<(usize, usize)> = used.map(|cell| (cell.line, cell.place)).collect();
    let mut header = None;
    for row in rows.iter().filter(|row| !row.cells.is_empty()) {
        let Some(index) = row.cells.iter().position(|cell| used.contains(&(cell.line, cell.place))) else {
            header = if row.has_number() || row.cells[0].date().is_some() { header } else { Some(row) };
            continue;
        };
        let (before, after) = row.cells.split_at(index);
        let date =
            before.iter().rev().chain(after).find(|cell| cell.date().is_some()).unwrap_or(&row.cells[0]);
        journal.take(date, CellRole::Date);
        journal.take(&after[0], CellRole::Fixing);
        for head in header.take().iter().flat_map(|header| &header.cells) {
            if head.column == date.column || head.column == after[0].column {
                journal.take(head, CellRole::Heading);
            }
        }
    }
}
