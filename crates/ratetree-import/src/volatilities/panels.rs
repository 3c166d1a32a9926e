//! Puts tables that stand side by side one after another.

use std::collections::BTreeMap;

use super::tables::Line;
use crate::grid::Pick;
use crate::layout::{Cell, Row};
use crate::words::{Atom, Heading};

pub(super) fn in_reading_order(rows: &[Row]) -> Vec<Line<'_>> {
    let line = |(index, row)| {
        let row: &Row = row;
        let mut cells: Vec<&Cell> = row.cells.iter().filter(|cell| cell.pick != Some(Pick::Ignore)).collect();
        // Between spaces, one word with two terms gives two cells.
        cells.dedup_by(|a, b| {
            row.is_spaced() && (a.line, &a.span) == (b.line, &b.span) && a.text.contains('/')
        });
        (!cells.is_empty()).then_some(Line { index, row, cells })
    };
    let lines: Vec<Line> = rows.iter().enumerate().filter_map(line).collect();
    let mut ordered = Vec::new();
    let is_joined = |a: &Line, b: &Line| {
        a.row.line > 0 && b.row.line > 0 && (b.row.line <= a.row.line + 1 || a.numbers().next().is_none())
    };
    for paragraph in lines.chunk_by(is_joined) {
        let starts = panel_starts(paragraph);
        let mut panels = vec![Vec::new(); starts.len() + 1];
        let panel = |cell: &Cell| starts.partition_point(|start| *start <= cell.column);
        for line in paragraph {
            for cells in line.cells.chunk_by(|a, b| panel(a) == panel(b)) {
                panels[panel(cells[0])].push(Line {
                    cells: cells.to_vec(),
                    index: line.index,
                    row: line.row,
                });
            }
        }
        ordered.extend(panels.into_iter().flatten());
    }
    ordered
}

/// The columns where another table begins: labels that follow an empty column, or the first heading again.
fn panel_starts(lines: &[Line]) -> Vec<usize> {
    let mut columns: BTreeMap<usize, Vec<&Cell>> = BTreeMap::new();
    let mut starts = Vec::new();
    for line in lines.iter().filter(|line| !line.row.is_spaced()) {
        for cell in &line.cells {
            if cell.pick.is_some() {
                return Vec::new();
            }
            columns.entry(cell.column).or_default().push(cell);
            if cell.atom == Atom::Word
                && cell.heading() == Heading::Maturity
                && cell.text == line.cells[0].text
            {
                starts.extend((cell.column > line.cells[0].column + 1).then_some(cell.column));
            }
        }
    }
    let top = |cells: &[&Cell]| cells.iter().find(|cell| cell.atom != Atom::Word).map(|cell| cell.line);
    let mut has_figures = false;
    for (&column, cells) in &columns {
        let is_label = |cell: &&&Cell| cell.number().is_none() && cell.atom != Atom::Missing;
        let has_labels = cells.iter().filter(is_label).count() > 2
            || cells.iter().any(|cell| cell.heading() == Heading::Maturity)
            || columns.get(&(column + 1)).is_some_and(|next| top(next).is_some() && top(next) < top(cells));
        if has_figures && has_labels && !columns.contains_key(&(column - 1)) {
            starts.push(column);
        }
        has_figures |= cells.iter().any(|cell| cell.number().is_some());
    }
    starts.sort_unstable();
    starts.dedup();
    starts
}
