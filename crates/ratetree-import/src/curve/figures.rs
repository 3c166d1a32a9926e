//! The figure that each record has in the column of quotes.

use super::Part;
use crate::grid::{CellRole, Pick};
use crate::journal::{Answers, Journal, Scope, quoted};
use crate::layout::{Cell, Column, Record, Spot, Table};
use crate::reading::Topic;
use crate::words::{Atom, Heading, Instrument, Mark, Number, Tag, midpoint};
use ratetree::Code;

const MARKS: &Answers<Mark> = &[(Mark::Point, "point", "Point: 5.25"), (Mark::Comma, "comma", "Comma: 5,25")];

/// Where a table's quotes are.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Quotes {
    /// One column; of a cell such as `2.80/2.82`, the middle.
    Column(usize),
    Mid(usize, usize),
    /// The first or the second figure of such cells.
    Side(usize, bool),
}

pub(super) struct Figure {
    pub line: usize,
    pub number: Number,
    /// The words over it, if it comes from another column than the rest.
    pub tags: Vec<Tag>,
    pub cells: Vec<Spot>,
    /// What the user says that it is.
    pub picked: Option<Instrument>,
}

impl Quotes {
    pub fn columns(self) -> Vec<usize> {
        match self {
            Self::Column(column) | Self::Side(column, _) => vec![column],
            Self::Mid(bid, ask) => vec![bid, ask],
        }
    }

    /// The words over the quotes.
    pub fn tags(self, table: &Table) -> Vec<Tag> {
        self.columns()
            .into_iter()
            .filter_map(|column| table.columns.get(column))
            .flat_map(|column| column.tags.clone())
            .collect()
    }

    pub fn heading(self, table: &Table) -> String {
        let column = if let Self::Column(column) = self { table.columns.get(column) } else { None };
        column.filter(|column| column.date.is_none()).map(|column| column.text.clone()).unwrap_or_default()
    }

    /// Each record's figure, or `None` where a problem or a note says why it has none.
    pub fn read(self, part: &Part, journal: &mut Journal) -> Vec<Option<Figure>> {
        let table = &part.table;
        let numbers: Vec<Number> =
            self.columns().into_iter().flat_map(|column| table.numbers(column)).collect();
        let mark = decide_mark(&numbers, &part.scope, journal);
        table.records.iter().map(|record| self.figure(table, record, mark, journal)).collect()
    }

    fn figure(self, table: &Table, record: &Record, mark: Mark, journal: &mut Journal) -> Option<Figure> {
        let (columns, tags) = match self.neighbour(table, record) {
            Some(other) => (vec![other], table.columns[other].tags.clone()),
            None => (self.columns(), Vec::new()),
        };
        let cells: Vec<&Cell> = columns
            .iter()
            .filter_map(|column| record.entries.get(column))
            .filter(|cell| cell.number().is_some())
            .collect();
        let sides: Vec<Number> = cells.iter().flat_map(|cell| self.sides(cell)).collect();
        let (Some(&first), Some(&last)) = (sides.first(), sides.last()) else {
            report_missing(table, record, columns[0], journal);
            return None;
        };
        let (line, name) = (cells[0].line, quoted(&record.name));
        if let Some(odd) =
            sides.iter().find(|side| side.mark.is_some_and(|own| own != mark) && !side.could_be_thousands)
        {
            journal.warn(
                line,
                Code::MixedMarks,
                format!(
                    "{name} has another decimal mark than the rest of its column. Check that {} is meant.",
                    odd.value
                ),
            );
        }
        let (bid, ask) = (first.under(mark), last.under(mark));
        if is_too_wide(bid, ask) {
            cells.iter().for_each(|cell| journal.take(cell, CellRole::Problem));
            journal.error(line, Code::WideSpread, format!("{name} has a bid of {bid} and an ask of {ask}, too far apart for both to be right. Correct one."));
            return None;
        }
        if matches!(self, Self::Mid(..)) && sides.len() == 1 {
            journal.warn(
                line,
                Code::OneSided,
                format!("{name} has only one of bid and ask, which is used in place of the mid."),
            );
        }
        let value = if bid == ask { bid } else { midpoint(bid, ask) };
        let number = Number { value, unit: first.unit.or(last.unit), ..first };
        let picked = if let Some(Pick::Quote(kind)) = cells[0].pick { kind } else { None };
        Some(Figure { line, number, tags, cells: cells.iter().map(|cell| cell.spot()).collect(), picked })
    }

    fn sides(self, cell: &Cell) -> Vec<Number> {
        match (cell.atom, self) {
            (Atom::Pair(first, second), Self::Side(_, is_second)) => {
                vec![if is_second { second } else { first }]
            }
            (Atom::Pair(first, second), _) => vec![first, second],
            _ => cell.number().into_iter().collect(),
        }
    }

    /// Where deposits and swaps have a column each, the one that this record fills.
    fn neighbour(self, table: &Table, record: &Record) -> Option<usize> {
        let Self::Column(own) = self else { return None };
        let is_product = |tag: &Tag| {
            matches!(tag, Tag::Ibor) || matches!(tag, Tag::Instrument(kind) if *kind <= Instrument::Ois)
        };
        let holds_product = |column: &Column| {
            column.tags.iter().any(is_product)
                && (column.heading.is_quote() || column.heading == Heading::Unknown)
        };
        let is_market = |column: usize| table.columns.get(column).is_some_and(holds_product);
        let has_number =
            |column: usize| record.entries.get(&column).is_some_and(|cell| cell.number().is_some());
        if !is_market(own) || has_number(own) {
            return None;
        }
        record.entries.keys().copied().find(|&column| is_market(column) && has_number(column))
    }
}

/// Wider than any market, whether these are futures prices or rates in any unit.
fn is_too_wide(bid: f64, ask: f64) -> bool {
    let (small, large) = (bid.abs().min(ask.abs()), bid.abs().max(ask.abs()));
    let widest = if (50.0..110.0).contains(&large) { 8.0 } else { 0.5 + 0.25 * small };
    (ask - bid).abs() > widest
}

fn report_missing(table: &Table, record: &Record, column: usize, journal: &mut Journal) {
    let name = quoted(&record.name);
    let heading = table.columns.get(column);
    // In a table that runs across, the heading stands on the figure's own line.
    let row_line = heading.map(|column| column.line).filter(|&line| line > record.line);
    let is_history = row_line.is_some() && heading.is_some_and(|column| column.date.is_some());
    let cell = record.entries.get(&column);
    let line = cell.map(|cell| cell.line).or(row_line).unwrap_or(record.line);
    match cell {
        Some(cell) if cell.atom != Atom::Missing => {
            journal.error(
                line,
                Code::NotANumber,
                format!(
                    "{} is not a number, so {name} is left out. Leave only the figure.",
                    quoted(&cell.text)
                ),
            );
        }
        None if record.line == table.records[0].line
            && record.entries.values().any(|cell| cell.text == "1" || cell.text == "0")
            && !record.dates.is_empty() =>
        {
            journal.note(line, "A curve needs no point for today.");
        }
        // A history's blank is a series that was not published that day.
        None if is_history => journal.note(line, &format!("{name} has no figure and is left out.")),
        Some(_) if is_history => journal.warn(
            line,
            Code::MissingValue,
            format!("{name} has no figure on this date, so it is left out."),
        ),
        _ => {
            let place = heading
                .filter(|column| !column.text.is_empty())
                .map(|column| format!(" under {}", quoted(&column.text)));
            journal.error(
                line,
                Code::MissingValue,
                format!(
                    "{name} has no value{}, so it is left out. Fill it in or remove the line.",
                    place.unwrap_or_default()
                ),
            );
        }
    }
}

pub(crate) fn decide_mark(numbers: &[Number], scope: &Scope, journal: &mut Journal) -> Mark {
    let count = |mark, is_sure: bool| {
        numbers
            .iter()
            .filter(|number| number.mark == Some(mark) && number.could_be_thousands != is_sure)
            .count()
    };
    let [points, commas] = [Mark::Point, Mark::Comma].map(|mark| (count(mark, true), count(mark, false)));
    let (mark, other) = if commas > points { (Mark::Comma, Mark::Point) } else { (Mark::Point, Mark::Comma) };
    let has_hundreds = numbers.iter().any(|number| number.mark.is_none() && number.value >= 500.0);
    let guess = match points.max(commas) {
        (0, 0) => return Mark::Point,
        (0, _) if has_hundreds => (other, "Beside whole numbers in the hundreds, the mark parts thousands."),
        (0, _) => (mark, "Read as thousands, these figures would be too large."),
        _ => (mark, "The figures show it."),
    };
    journal.decide(scope, Topic::DecimalMark, MARKS, guess)
}
