//! Gathers a section's records into tables.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::header::Header;
use super::records::record;
use super::sections::Section;
use super::segments::{Placed, futures_fields, place, segments};
use super::{Cell, Column, Record, Row};
use crate::journal::{Folio, Journal};
use crate::words::{Atom, Heading, Instrument, Number, Tag};

/// Where a run of figures lies, and what stands over it.
pub(crate) struct Block {
    pub panel: Folio,
    pub folio: Folio,
    pub lines: [usize; 2],
    /// Its rows that have figures.
    pub count: usize,
    /// The nearest text above it.
    pub title: String,
    /// Whether its words name a market quote, so that a curve without it may be the poorer.
    pub names_quotes: bool,
}

impl Block {
    pub(super) fn of(section: &Section, panel: Folio, folio: Folio) -> Self {
        let cells = || section.rows.iter().flat_map(|row| &row.cells);
        let lines = || cells().map(|cell| cell.line);
        let is_figure = |cell: &Cell| cell.number().is_some_and(|number| number.mark.is_some());
        let titles = section.titles.iter().rev().take(2).flat_map(|row| &row.cells);
        let is_quote = |tag: &Tag| matches!(tag, Tag::Instrument(kind) if *kind < Instrument::Zero);
        Self {
            panel,
            folio,
            lines: [lines().min().unwrap_or(1), lines().max().unwrap_or(1)],
            count: section.rows.iter().filter(|row| row.has_number()).count(),
            title: section.titles.last().map(Row::text).unwrap_or_default(),
            names_quotes: cells().any(is_figure)
                && titles.chain(cells()).flat_map(|cell| &cell.tags).any(is_quote),
        }
    }
}

/// Records that share their columns.
#[derive(Clone)]
pub(crate) struct Table {
    /// Those of its [`Block`].
    pub panel: Folio,
    pub folio: Folio,
    /// Empty if the table has no header.
    pub columns: Rc<[Column]>,
    /// The words above the table, line by line, the nearest first.
    pub hints: Vec<Vec<Tag>>,
    pub records: Vec<Record>,
}

impl Table {
    /// The first and last line that hold its figures.
    pub fn lines(&self) -> [usize; 2] {
        let lines = || {
            self.records
                .iter()
                .flat_map(|record| record.entries.values().map(|cell| cell.line).chain([record.line]))
        };
        [lines().min().unwrap_or(1), lines().max().unwrap_or(1)]
    }

    pub fn heading(&self, column: usize) -> Heading {
        self.columns.get(column).map_or(Heading::Unknown, |column| column.heading)
    }

    /// The columns that hold at least one number.
    pub fn numeric_columns(&self) -> BTreeSet<usize> {
        let entries = self.records.iter().flat_map(|record| &record.entries);
        entries.filter(|(_, cell)| cell.number().is_some()).map(|(column, _)| *column).collect()
    }

    pub fn numbers(&self, column: usize) -> impl Iterator<Item = Number> {
        self.records.iter().filter_map(move |record| record.entries.get(&column)?.number())
    }
}

pub(super) fn tables(section: Section, block: &Block, journal: &mut Journal) -> Vec<Table> {
    let Section { titles, header, rows } = section;
    let columns: Rc<[Column]> =
        header.as_ref().map_or_else(Rc::default, |header| header.columns.as_slice().into());
    let rows: Vec<Vec<Placed>> =
        rows.into_iter().filter_map(|row| place(row, header.as_ref(), journal)).collect();
    let futures_fields = futures_fields(&rows);
    let rows: Vec<Vec<Vec<Placed>>> =
        rows.into_iter().map(|row| segments(row, &columns, &futures_fields)).collect();
    let is_side_by_side = rows.iter().any(|segments| segments.len() > 1);
    let mut slots: BTreeMap<usize, Vec<Record>> = BTreeMap::new();
    for segments in rows {
        // The date that opens a row is that of every quote in it.
        let day =
            segments.first().and_then(|first| first.first()).filter(|first| first.heading == Heading::Date);
        let day = day.and_then(|day| Some((Heading::Date, day.date()?)));
        for segment in segments {
            let slot = if is_side_by_side { slot(&segment, header.as_ref()) } else { 0 };
            if let Some(mut record) = record(segment, &columns, journal) {
                record.dates.extend(day.filter(|_| record.dates.is_empty() && record.maturity.is_some()));
                slots.entry(slot).or_default().push(record);
            }
        }
    }
    slots.values_mut().for_each(|records| head_common_date(records));
    let starts: Vec<usize> = slots.keys().copied().collect();
    let table = |(index, records): (usize, Vec<Record>)| {
        // A title over the fields of one table does not speak for its neighbours.
        let start = if index == 0 { 0 } else { starts[index] };
        let fields = start..starts.get(index + 1).copied().unwrap_or(usize::MAX);
        let hint = |row: &Row| {
            let is_header =
                columns.first().is_some_and(|column| column.line == row.line) && row.cells.len() > 1;
            let speaks = |cell: &&Cell| row.cells.len() == 1 || fields.contains(&cell.column);
            let is_figure = |cell: &Cell| {
                cell.heading().is_numeric() || (cell.heading() == Heading::Unknown && cell.column > start)
            };
            let cells = row.cells.iter().filter(speaks).filter(|cell| {
                !(is_header && is_figure(cell) && (row.is_spaced() || cell.column > row.cells[0].column))
            });
            cells.flat_map(|cell| &cell.tags).copied().collect()
        };
        let hints = titles.iter().rev().map(hint).collect();
        Table { panel: block.panel, folio: block.folio, columns: columns.clone(), hints, records }
    };
    slots.into_values().enumerate().map(table).collect()
}

/// A date that most maturities have beside them is that of their quotes.
fn head_common_date(records: &mut [Record]) {
    let date = |record: &Record| match record.dates[..] {
        [(Heading::Unknown, date)] if record.maturity.is_some() => Some(date),
        _ => None,
    };
    let common = records.get(records.len() / 2).and_then(date).filter(|_| records.len() > 2);
    if common.is_some()
        && 3 * records.iter().filter(|record| date(record) == common).count() > 2 * records.len()
    {
        records
            .iter_mut()
            .filter(|record| date(record).is_some())
            .for_each(|record| record.dates[0].0 = Heading::Date);
    }
}

/// Which of several tables side by side a record belongs to, as a column of that table.
fn slot(segment: &[Placed], header: Option<&Header>) -> usize {
    if header.is_some_and(|header| header.is_spaced) {
        return segment
            .iter()
            .filter(|placed| placed.cell.atom.is_value())
            .find_map(|placed| placed.index)
            .unwrap_or(0);
    }
    segment.iter().find(|placed| placed.cell.atom != Atom::Word).map_or(0, |placed| placed.cell.column)
}
