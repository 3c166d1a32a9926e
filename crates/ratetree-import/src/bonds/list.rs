//! Finds the tables that have the columns of a list of bonds.

use std::collections::BTreeMap;
use std::ops::Range;

use super::columns::{Column, Columns, Holds};
use super::evidence::is_other_product;
use super::notation::{Due, Name};
use super::record::{Field, Record, are_figures};
use super::vocabulary::{Word, Words, phrases};
use crate::layout::Row;
use crate::words::{Atom, Number, WrittenDate};

/// How many rows show what a table's columns hold.
pub(super) const SAMPLE: usize = 40;
const TITLES: usize = 5;
const HEADER_ROWS: usize = 3;

/// A list, by the places of its rows.
pub(super) struct List {
    pub titles: Range<usize>,
    pub header: Range<usize>,
    /// With any subtitles and repeats of the header.
    pub body: Range<usize>,
    pub columns: Columns,
    /// Of the titles and the header.
    pub words: Words,
    /// The usual number of fields, where spaces part them and so a gap moves the rest.
    pub width: usize,
}

/// `rows` has none that is empty.
pub(super) fn find(rows: &[&Row]) -> Vec<List> {
    let mut lists: Vec<List> = Vec::new();
    let figures: Vec<bool> = rows.iter().copied().map(has_figures).collect();
    let mut end = 0;
    while let Some(start) = (end..rows.len()).find(|&at| figures[at]) {
        let above = end..start;
        end = (start + 1..rows.len()).find(|&at| !figures[at] || !follows(rows, at)).unwrap_or(rows.len());
        if let Some(list) = lists.last_mut().filter(|list| list.goes_on(rows, above.clone())) {
            list.extend(rows, start..end);
        } else {
            lists.extend(List::new(rows, above, start..end));
        }
    }
    lists
}

fn follows(rows: &[&Row], at: usize) -> bool {
    rows[at].line <= rows[at - 1].line + 1
}

/// Whether it is a row of data. A header may have dates, and a stray number at its side.
pub(super) fn has_figures(row: &Row) -> bool {
    let figures = row
        .cells
        .iter()
        .filter(|cell| cell.date().is_none() && (cell.number().is_some() || are_figures(&cell.text)));
    let count = figures.count();
    count > 0 && (3 * count > row.cells.len() || !is_header(row))
}

fn is_header(row: &Row) -> bool {
    let words = Words::of(&row.text());
    let named = [Word::Coupon, Word::Maturity, Word::Price, Word::Yield, Word::Bid, Word::Identifier];
    let is_dated =
        || row.cells.iter().take(3).any(|cell| matches!(cell.atom, Atom::Date(_) | Atom::Number(_)));
    named.iter().filter(|word| words.has(**word)).count() > 1 && !is_dated()
}

type Headings = BTreeMap<usize, (String, Option<WrittenDate>)>;

/// The rows at the foot of `above` that head the columns, and what they say of each.
fn headings(rows: &[&Row], above: Range<usize>, first: &Record) -> (Range<usize>, Headings) {
    let mut headings = Headings::new();
    let mut top = above.end;
    for at in above.clone().rev().take(HEADER_ROWS) {
        let record = Record::new(rows[at]);
        if first.row.is_spaced() {
            let count = first.fields.len();
            let cells = || rows[at].cells.iter().map(|cell| cell.text.clone()).collect();
            let phrases =
                if rows[at].cells.len() == count { cells() } else { phrases(&rows[at].text(), count) };
            if is_header(rows[at]) || phrases.len() == count {
                let columns = first.fields.iter().rev().map(|field| field.column);
                headings.extend(columns.zip(phrases.into_iter().rev().map(|phrase| (phrase, None))));
                top = at;
            }
            break;
        }
        let is_upper = top < above.end;
        let dates = record.fields.iter().filter(|field| field.date().is_some()).count();
        // A label beside its value is a title.
        let is_pair = record.fields.len() <= 3 && dates == 1 && !is_header(rows[at]);
        if record.fields.len() < 2
            || is_pair
            || (is_upper && (!follows(rows, top) || is_header(rows[top]) && dates < 2))
        {
            break;
        }
        for field in &record.fields {
            let (text, day) = headings.entry(field.column).or_default();
            (*text, *day) = (format!("{} {text}", field.text).trim_end().to_owned(), day.or(field.date()));
        }
        top = at;
    }
    (top..above.end, headings)
}

impl List {
    fn new(rows: &[&Row], above: Range<usize>, run: Range<usize>) -> Option<Self> {
        let sample: Vec<Record> =
            rows[run.clone()].iter().copied().step_by(run.len().div_ceil(SAMPLE)).map(Record::new).collect();
        let mut widths: Vec<usize> = sample.iter().map(Record::width).collect();
        widths.sort_unstable();
        let width = widths[widths.len() / 2];
        let usual = sample.iter().find(|record| record.width() == width)?;
        let (header, headings) = headings(rows, above.clone(), usual);
        let titles = above.start.max(header.start.saturating_sub(TITLES))..header.start;
        let mut indexes: Vec<usize> =
            sample.iter().flat_map(|record| &record.fields).map(|field| field.column).collect();
        indexes.sort_unstable();
        indexes.dedup();
        let mut columns = Columns(
            indexes.into_iter().map(|index| Column::new(index, headings.get(&index), &sample)).collect(),
        );
        let words = rows[titles.start..header.end]
            .iter()
            .fold(Words::default(), |words, row| words.and(Words::of(&row.text())));
        columns.defer_to_picks();
        columns.guess_the_rest(!header.is_empty(), words.has(Word::Bond) || columns.has(Holds::Identifier));
        let is_quoted = columns.is_quoted();
        let is_register = columns.has(Holds::Coupon)
            && (columns.has(Holds::Identifier)
                || columns.has(Holds::Issuer)
                || (columns.has(Holds::Face) && columns.has(Holds::Frequency)));
        // A role is set for a whole column, and so also for the titles in it.
        let is_picked = columns.is_picked() && sample.iter().any(|record| record.fields.len() > 1);
        let has_terms =
            [Holds::Coupon, Holds::Name, Holds::Identifier].iter().any(|holds| columns.has(*holds));
        let mut list = Self { titles, header, body: run.start..run.start, columns, words, width };
        (is_picked || is_register || (is_quoted && has_terms)).then(|| {
            list.extend(rows, run);
            list
        })
    }

    /// Takes `run` as far as its last bond.
    fn extend(&mut self, rows: &[&Row], run: Range<usize>) {
        let is_bond =
            |record: Record| self.due(&record).is_some() || self.is_ragged(&record) && !record.row.is_aside();
        let last = run.rev().find(|&at| self.columns.is_picked() || is_bond(Record::new(rows[at])));
        self.body.end = last.map_or(self.body.end, |last| last + 1);
    }

    /// Whether the row after `between` is more of this list, past a gap, a subtitle or a repeat of the header.
    fn goes_on(&self, rows: &[&Row], between: Range<usize>) -> bool {
        let is_repeat =
            |row: &Row| rows[self.header.clone()].iter().any(|header| header.text() == row.text());
        let is_subtitle =
            |row: &Row| !is_header(row) && (row.cells.len() < 3 || self.due(&Record::new(row)).is_some());
        let next = Record::new(rows[between.end]);
        let has = |holds| {
            self.columns.all(holds).any(|column| next.get(column.index).and_then(Field::figure).is_some())
        };
        self.body.end == between.start
            && rows[between.clone()]
                .iter()
                .all(|row| (is_subtitle(row) || is_repeat(row)) && !is_other_product(row))
            && self.due(&next).is_some()
            && !self.is_ragged(&next)
            && !is_other_product(next.row)
            && (has(Holds::Price) || has(Holds::Yield))
    }

    pub fn is_ragged(&self, record: &Record) -> bool {
        record.row.is_spaced() && record.width() != self.width
    }

    pub fn field<'a>(&self, record: &'a Record, holds: Holds) -> Option<&'a Field<'a>> {
        record.get(self.columns.first(holds)?.index)
    }

    /// A date is more exact than a term, and a column than a name.
    pub fn due<'a>(&self, record: &'a Record) -> Option<(Due, &'a Field<'a>)> {
        let read = |holds| {
            let field = self.field(record, holds)?;
            let due = if holds == Holds::Name { Name::parse(&field.text)?.due } else { field.due() };
            Some((due?, field))
        };
        let is_termed = self.columns.first(Holds::Term).is_some_and(|column| column.pick.is_some());
        let named = || read(Holds::Name).filter(|_| !is_termed);
        if self.columns.has(Holds::Maturity) {
            return read(Holds::Maturity).filter(|(due, _)| !matches!(due, Due::Count(_))).or_else(named);
        }
        named().filter(|(due, _)| matches!(due, Due::Day(_))).or_else(|| read(Holds::Term)).or_else(named)
    }

    pub fn coupon<'a>(&self, record: &'a Record) -> Option<(Number, &'a Field<'a>)> {
        let own = self.field(record, Holds::Coupon).and_then(|field| Some((field.figure()?, field)));
        own.or_else(|| {
            self.field(record, Holds::Name).and_then(|field| Some((Name::parse(&field.text)?.coupon, field)))
        })
    }

    /// Whether words, or the CUSIP of a Treasury bill or strip, say that the bond pays no coupon.
    pub fn is_bill(&self, record: &Record) -> bool {
        let code =
            self.field(record, Holds::Identifier).map_or("", |field| field.text.trim_start_matches("US"));
        let is_all_bills = self.words.has(Word::Bill) && !self.columns.has(Holds::Coupon);
        let is_treasury = ["91279", "912803", "912820", "912821", "912833", "912834"]
            .iter()
            .any(|start| code.starts_with(start));
        is_all_bills || is_treasury || record.words().has(Word::Bill)
    }
}
