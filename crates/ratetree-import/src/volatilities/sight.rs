//! Takes the tables that are evidently volatilities out of a paste that may hold a curve too.

use std::collections::BTreeSet;

use super::entries;
use super::evidence::{Evidence, weigh};
use super::plan::{Plan, Role};
use super::surfaces::all_words;
use super::tables::{self, Line};
use super::words::{BLACK, NORMAL, PRODUCT, RATES, SHIFT, SWAPTION, VOL};
use crate::finds::{FindKind, Sighting};
use crate::grid::Pick;
use crate::journal::Journal;
use crate::layout::{Cell, Row};
use crate::reading::Options;

/// Removes each such table from `rows`. A title that could be the curve's too is copied, and stays.
pub(crate) fn sight(rows: &mut Vec<Row>) -> Vec<Sighting> {
    let options = Options::default();
    let mut sightings = Vec::new();
    let mut taken: BTreeSet<(usize, usize, usize)> = BTreeSet::new();
    for table in &tables::find(rows) {
        let journal = &mut Journal::new(&options);
        let plan = Plan::new(table, 1, journal);
        if weigh(&plan) != Evidence::Plain {
            continue;
        }
        let entries = entries::read(&plan, journal);
        let words = all_words(&entries);
        let is_picked = plan.all(Role::Figure).any(|column| column.pick() == Some(Pick::Volatility));
        // A grid that cannot be read is still no curve.
        let is_grid = plan.all(Role::Figure).count() > 2 && !table.is_shared;
        if !is_picked
            && ((entries.is_empty() && !is_grid) || (plan.is_beside_rates() && !words.say(SWAPTION)))
        {
            continue;
        }
        let is_own = |line: &&Line| {
            let words = line.words();
            !table.is_shared
                && (plan.titles.header.contains(&line.index)
                    || (words.say(VOL | PRODUCT | BLACK | NORMAL | SHIFT) && !words.say(RATES)))
        };
        for line in table.above.iter().filter(is_own).chain(&table.body).chain(&table.between) {
            taken.extend(line.cells.iter().map(|cell| (line.index, cell.column, cell.span.start)));
        }
        let copy = |line: &Line| {
            let mut cells: Vec<Cell> = line.cells.iter().copied().cloned().collect();
            // A sheet's name lies on no line, and must not stretch the sighting's.
            cells
                .iter_mut()
                .filter(|cell| cell.line == 0)
                .for_each(|cell| cell.line = table.body[0].cells[0].line);
            Row { cells, line: line.row.line, separator: line.row.separator }
        };
        let name = if entries.is_empty() { "Volatilities".into() } else { words.name() };
        let read = entries.iter().filter(|entry| entry.figure().is_some()).count();
        let count = read.max(plan.all(Role::Figure).map(|column| column.numbers().count()).sum());
        let rows = table.sheet.iter().chain(&table.above).chain(&table.body).map(copy).collect();
        sightings.push(Sighting { kind: FindKind::Volatilities, name, count, rows });
    }
    if !taken.is_empty() {
        let mut indexes = 0..;
        rows.retain_mut(|row| {
            let index = indexes.next().unwrap_or_default();
            let is_left = |cell: &&Cell| !taken.contains(&(index, cell.column, cell.span.start));
            let left: Vec<Cell> = row.cells.iter().filter(is_left).cloned().collect();
            let stays =
                left.len() == row.cells.len() || left.iter().any(|cell| cell.pick != Some(Pick::Ignore));
            row.cells = left;
            stays
        });
    }
    sightings
}
