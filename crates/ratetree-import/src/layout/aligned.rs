//! Gives columns to a history whose figures are parted by spaces, where every row has as many as its header.

use super::{Cell, Row};
use crate::text::Separator;

pub(super) fn into_columns(rows: &mut [Row]) {
    let is_figures = |cells: &[Cell]| cells.iter().all(|cell| cell.atom.is_value() && cell.date().is_none());
    let is_dated = |row: &Row| {
        row.is_spaced()
            && matches!(&row.cells[..], [day, rest @ ..] if day.date().is_some() && rest.len() > 2 && is_figures(rest))
    };
    let Some(first) = rows.iter().position(is_dated) else { return };
    let Some(top) = rows[..first].iter().rposition(|row| !row.cells.is_empty()) else { return };
    let headings = rows[top].cells.len();
    for index in first..rows.len().saturating_sub(1) {
        // A printer wraps a long row.
        let rest = &rows[index + 1].cells;
        if is_dated(&rows[index]) && is_figures(rest) && rows[index].cells.len() + rest.len() <= headings + 1
        {
            let rest = std::mem::take(&mut rows[index + 1].cells);
            rows[index].cells.extend(rest);
        }
    }
    let width = rows[first].cells.len();
    let is_even = rows[first..].iter().filter(|row| is_dated(row)).all(|row| row.cells.len() == width);
    let Some(corners) =
        width.checked_sub(headings).filter(|corners| *corners <= 1 && is_even && rows[top].is_spaced())
    else {
        return;
    };
    for (index, row) in rows.iter_mut().enumerate().filter(|(index, row)| *index == top || is_dated(row)) {
        row.separator = Separator::Mark('\t');
        let start = if index == top { corners } else { 0 };
        row.cells.iter_mut().zip(start..).for_each(|(cell, column)| cell.column = column);
        // Some programs fill the corner with a zero.
        row.cells.retain(|cell| index != top || cell.column > 0 || cell.number().is_none());
    }
}
