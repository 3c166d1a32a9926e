//! Parts what stands side by side on a sheet: tables, and the notes and sums beside them.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::profile::{Profile, profiles};
use super::{Cell, Row};
use crate::words::{Atom, Heading};

/// More gaps than this are a sparse grid, not tables side by side.
const MAX_GAPS: usize = 64;
/// A sheet is cut down, then across, then down again, and so on this many times.
const MAX_DEPTH: usize = 3;

pub(super) fn split(rows: Vec<Row>) -> Vec<Vec<Row>> {
    divide(rows, MAX_DEPTH)
}

/// Cuts at the empty columns. Where there are none, each band between empty lines may have its own.
fn divide(mut rows: Vec<Row>, depth: usize) -> Vec<Vec<Row>> {
    if depth == 0 {
        return vec![rows];
    }
    let starts = cuts(&rows);
    if starts.len() > 1 {
        return cut(&rows, &starts).into_iter().flat_map(|panel| divide(panel, depth - 1)).collect();
    }
    let mut beside = Vec::new();
    for band in rows.split_mut(|row| row.cells.is_empty()).filter(|band| band.len() > 1) {
        let starts = cuts(band);
        if starts.len() > 1 {
            let mut panels = cut(band, &starts).into_iter();
            band.iter_mut().zip(panels.next().into_iter().flatten()).for_each(|(row, left)| *row = left);
            beside.extend(panels.flat_map(|panel| divide(panel, depth - 1)));
        }
    }
    std::iter::once(rows).chain(beside).collect()
}

/// The first column of each panel.
fn cuts(rows: &[Row]) -> Vec<usize> {
    let profiles = profiles(rows);
    // A terminal gives each series its own dates, with or without a gap.
    let opens_series = |column: usize| {
        let holds = |offset: isize, test: fn(&Profile) -> bool| {
            column.checked_add_signed(offset).and_then(|other| profiles.get(&other)).is_some_and(test)
        };
        let heading =
            |column: usize| profiles.get(&column).and_then(|profile| profile.heading).map(|cell| &cell.text);
        heading(column) == heading(column.saturating_sub(2))
            && heading(column + 1) == heading(column.saturating_sub(1))
            && [-2, 0].into_iter().all(|offset| {
                holds(offset, |other| other.has_dates()) && holds(offset + 1, |other| other.has_figures())
            })
    };
    let columns = profiles.keys().copied();
    let after_gaps =
        columns.clone().zip(columns.skip(1)).filter(|&(left, right)| right - left > 1 || opens_series(right));
    let candidates: Vec<usize> = after_gaps.map(|(_, right)| right).take(MAX_GAPS).collect();
    let mut starts = vec![0];
    let Some(&first) = candidates.first() else { return starts };
    let mut left = Piece::of(rows, &profiles, 0..first);
    for (index, &start) in candidates.iter().enumerate() {
        let end = candidates.get(index + 1).copied().unwrap_or(usize::MAX);
        let right = Piece::of(rows, &profiles, start..end);
        let is_apart = match (left.is_table, right.is_table) {
            (true, true) => true,
            (true, false) => !right.continues(&left),
            (false, true) => {
                (starts.len() > 1 || 2 * left.figures.len() > left.lines.len()) && !left.continues(&right)
            }
            (false, false) => starts.len() > 1 && !left.continues(&right),
        };
        if is_apart {
            starts.push(start);
            left = right;
        } else {
            left.is_table |= right.is_table || (left.has_key && !right.figures.is_empty());
            left.lines.extend(right.lines);
            left.figures.extend(right.figures);
        }
    }
    starts
}

/// The cells between two empty columns.
struct Piece {
    /// The lines on which it has any cell, and those with a figure, a date or a maturity.
    lines: BTreeSet<usize>,
    figures: BTreeSet<usize>,
    /// Whether it has maturities of its own, and figures too.
    has_key: bool,
    is_table: bool,
    /// Whether its lines open with words.
    is_labelled: bool,
}

impl Piece {
    fn of(rows: &[Row], profiles: &BTreeMap<usize, Profile>, columns: Range<usize>) -> Self {
        let (mut lines, mut figures) = (BTreeSet::new(), BTreeSet::new());
        let (mut is_table, mut labels) = (false, 0);
        for row in rows.iter().filter(|row| !row.is_spaced()) {
            let [from, to] =
                [columns.start, columns.end].map(|edge| row.cells.partition_point(|cell| cell.column < edge));
            let cells: Vec<&Cell> = row.cells[from..to].iter().collect();
            is_table = is_table || is_quote(&cells) || is_header(&cells);
            labels += usize::from(cells.first().is_some_and(|cell| cell.atom == Atom::Word));
            lines.extend(cells.first().map(|_| row.line));
            figures.extend(
                cells.iter().find(|cell| !matches!(cell.atom, Atom::Word | Atom::Missing)).map(|_| row.line),
            );
        }
        let is_wide = profiles.range(columns.clone()).count() > 1;
        let filled: Vec<&Profile> = profiles
            .range(columns)
            .map(|(_, profile)| profile)
            .filter(|profile| !profile.cells.is_empty())
            .collect();
        let has_key = filled
            .first()
            .is_some_and(|first| first.has_dates() || first.has_maturities() || first.has_terms());
        let is_labelled = 2 * labels > lines.len();
        Self {
            lines,
            figures,
            has_key,
            is_table: is_wide && (is_table || (has_key && filled.len() > 1)),
            is_labelled,
        }
    }

    /// Whether it is more columns of `table`, and no note or sum that only shares some of its lines.
    fn continues(&self, table: &Self) -> bool {
        let shared = self.lines.intersection(&table.figures).count();
        let strays = self.figures.iter().skip(1).filter(|line| !table.figures.contains(line)).count();
        let is_sparse = 5 * shared < 3 * table.figures.len();
        strays <= self.figures.len() / 20 && !(is_sparse && (self.is_labelled || shared == 0))
    }
}

fn cut(rows: &[Row], starts: &[usize]) -> Vec<Vec<Row>> {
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
