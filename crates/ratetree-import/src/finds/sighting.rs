//! Where a thing lies in a paste, before it is read.

use super::{Find, FindKind};
use crate::grid::CellRole;
use crate::journal::Journal;
use crate::layout::Row;

/// Rows that evidently hold one thing other than a curve's quotes.
pub(crate) struct Sighting {
    pub kind: FindKind,
    /// In words, such as "EUR swaption volatilities".
    pub name: String,
    /// How many quotes, bonds or fixings it has.
    pub count: usize,
    /// Its titles, header and figures.
    pub rows: Vec<Row>,
}

impl Sighting {
    pub fn lines(&self) -> [usize; 2] {
        let lines =
            || self.rows.iter().flat_map(|row| &row.cells).map(|cell| cell.line).filter(|line| *line > 0);
        [lines().min().unwrap_or(1), lines().max().unwrap_or(1)]
    }

    pub fn leave_out(&self, journal: &mut Journal) {
        let figures = self.rows.iter().flat_map(|row| &row.cells).filter(|cell| cell.number().is_some());
        figures.for_each(|cell| journal.take(cell, CellRole::LeftOut));
    }

    pub fn as_find(&self, reason: &str) -> Find {
        Find::new(self.kind, self.name.clone(), self.lines(), self.count, reason)
    }
}
