//! Parts tables that stand side by side with an empty column between them.

use std::collections::BTreeSet;

use super::{Cell, Row};
use crate::words::Heading;

/// More gaps than this are a sparse grid, not tables side by side.
const MAX_PANELS: usize = 16;

pub(super) fn split(rows: Vec<Row>) -> Vec<Vec<Row>> {
    let delimited = || rows.iter().filter(|row| !row.is_spaced());
    let filled: BTreeSet<usize> = delimited().flat_map(|row| &row.cells).map(|cell| cell.column).collect();
    let after_gaps = filled.iter().zip(filled.iter().skip(1)).filter(|(left, right)| *right - *left > 1);
    let candidates: Vec<usize> = after_gaps.map(|(_, right)| *right).take(MAX_PANELS).collect();
    let holds_table = |start: usize, end: usize| {
        delimited().any(|row| {
            let cells: Vec<&Cell> =
                row.cells.iter().filter(|cell| (start..end).contains(&cell.column)).collect();
            is_quote(&cells) || is_header(&cells)
        })
    };
    let mut starts = vec![0];
    for (index, &start) in candidates.iter().enumerate() {
        let end = candidates.get(index + 1).copied().unwrap_or(usize::MAX);
        if holds_table(starts[starts.len() - 1], start) && holds_table(start, end) {
            starts.push(start);
        }
    }
    if starts.len() == 1 {
        return vec![rows];
    }
    let panel_of = |cell: &Cell| starts.partition_point(|&start| start <= cell.column) - 1;
    let first_data = rows.iter().position(|row| row.cells.len() > 1).unwrap_or(0);
    let part = |panel: usize, index: usize, row: &Row| {
        let is_total =
            row.is_aside() && !row.has_maturity() && row.cells[0].text.to_lowercase().contains("total");
        if is_total {
            return row.clone();
        }
        // A lone title above all the tables speaks for each of them.
        let cells = row.cells.iter().filter(|cell| {
            panel_of(cell) == panel || (index < first_data && !row.has_number() && !row.has_maturity())
        });
        Row { line: row.line, separator: row.separator, cells: cells.cloned().collect() }
    };
    (0..starts.len())
        .map(|panel| rows.iter().enumerate().map(|(index, row)| part(panel, index, row)).collect())
        .collect()
}

fn is_quote(cells: &[&Cell]) -> bool {
    let numbers = || cells.iter().filter(|cell| cell.date().is_none()).filter_map(|cell| cell.number());
    let is_dated_future =
        cells.iter().any(|cell| cell.date().is_some()) && numbers().any(|number| number.is_futures_price());
    let is_bare_pair = matches!(cells, [years, rate] if years.number().is_some_and(|years| years.mark.is_none() && years.value <= 50.0)
        && rate.number().is_some_and(|rate| rate.mark.is_some()));
    is_dated_future
        || is_bare_pair
        || (numbers().next().is_some() && cells.iter().any(|cell| cell.maturity().is_some()))
}

fn is_header(cells: &[&Cell]) -> bool {
    cells.iter().any(|cell| cell.heading() == Heading::Maturity)
        && cells.iter().any(|cell| cell.heading().is_quote())
}
