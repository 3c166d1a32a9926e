//! Cuts a section's rows into records, each a maturity with its figures, and gathers them into tables.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::cell::principal;
use super::header::Header;
use super::sections::Section;
use super::{Cell, Column, Row};
use crate::journal::{Journal, quoted};
use crate::text::Separator;
use crate::words::{
    Atom, Contract, Heading, Instrument, Maturity, Number, Tag, Term, WrittenDate, Year, find_tag,
};

/// Records that share their columns.
pub(crate) struct Table {
    /// Empty if the table has no header.
    pub columns: Rc<[Column]>,
    /// The words above the table, line by line, the nearest first.
    pub hints: Vec<Vec<Tag>>,
    pub records: Vec<Record>,
}

pub(crate) struct Record {
    pub line: usize,
    /// Its label as written, for messages.
    pub name: String,
    pub maturity: Option<Maturity>,
    /// A maturity written as a number with no unit.
    pub count: Option<Number>,
    pub dates: Vec<(Heading, WrittenDate)>,
    pub tags: Vec<Tag>,
    /// The other cells by the index of their column, or with no header by their order.
    pub entries: BTreeMap<usize, Cell>,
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

/// A cell with the heading that it stands under.
struct Placed {
    cell: Cell,
    index: Option<usize>,
    heading: Heading,
}

impl Placed {
    fn maturity(&self) -> Option<Maturity> {
        self.cell.maturity().filter(|_| self.heading != Heading::Frequency && !self.heading.is_numeric())
    }

    fn date(&self) -> Option<WrittenDate> {
        self.cell.date().filter(|_| !self.heading.is_numeric())
    }
}

pub(super) fn tables(section: Section, journal: &mut Journal) -> Vec<Table> {
    let Section { titles, header, rows } = section;
    let columns: Rc<[Column]> =
        header.as_ref().map_or_else(Rc::default, |header| header.columns.as_slice().into());
    let rows: Vec<Vec<Vec<Placed>>> = rows
        .into_iter()
        .filter_map(|row| place(row, header.as_ref(), journal))
        .map(|row| segments(row, &columns))
        .collect();
    let is_side_by_side = rows.iter().any(|segments| segments.len() > 1);
    let mut slots: BTreeMap<usize, Vec<Record>> = BTreeMap::new();
    for segment in rows.into_iter().flatten() {
        let slot = if is_side_by_side { slot(&segment, header.as_ref()) } else { 0 };
        if let Some(record) = record(segment, header.is_some(), journal) {
            slots.entry(slot).or_default().push(record);
        }
    }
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
            let cells = row.cells.iter().filter(speaks).filter(|cell| !(is_header && is_figure(cell)));
            cells.flat_map(|cell| &cell.tags).copied().collect()
        };
        Table { columns: columns.clone(), hints: titles.iter().rev().map(hint).collect(), records }
    };
    slots.into_values().enumerate().map(table).collect()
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

fn place(row: Row, header: Option<&Header>, journal: &mut Journal) -> Option<Vec<Placed>> {
    let mut alignment = vec![None; row.cells.len()];
    if let Some(header) = header {
        alignment = header.align(&row).or_else(|| align_lone_value(&row, header)).or_else(|| {
            let message =
                "This line's values do not line up with the header. Put a dash where one is missing.";
            journal.error(row.line, "ragged-row", message);
            None
        })?;
    }
    if has_split_decimal(&row, header.map(|_| &alignment[..])) {
        let message = "A comma here seems to be a decimal mark, and commas also part the cells. Use a point, or semicolons between cells.";
        journal.error(row.line, "split-number", message);
        return None;
    }
    let placed = |(cell, index): (Cell, Option<usize>)| {
        let heading =
            header.zip(index).map_or(Heading::Unknown, |(header, index)| header.columns[index].heading);
        Placed { cell, index, heading }
    };
    Some(row.cells.into_iter().zip(alignment).map(placed).collect())
}

/// In a short row a maturity's only value is its quote, if the header leaves no doubt of that.
fn align_lone_value(row: &Row, header: &Header) -> Option<Vec<Option<usize>>> {
    let quote = header.columns.iter().position(|column| column.heading.is_quote());
    let values = row.cells.iter().filter(|cell| cell.atom.is_value()).count();
    let is_first = quote == header.columns.iter().position(|column| column.heading.is_numeric());
    let maturities = row.cells.iter().filter(|cell| cell.maturity().is_some()).count();
    let is_two_way =
        header.columns.iter().any(|column| column.heading.is_quote() && column.heading < Heading::Price);
    (values == 0 || (values == maturities.max(1) && is_first && (values == 1 || !is_two_way)))
        .then(|| row.cells.iter().map(|cell| quote.filter(|_| cell.atom.is_value())).collect())
}

/// Whether the row ends like `2Y,2,78`.
fn has_split_decimal(row: &Row, alignment: Option<&[Option<usize>]>) -> bool {
    let is_whole = |cell: &Cell| cell.number().is_some_and(|number| number.mark.is_none());
    let is_unheaded = alignment.map_or(row.has_maturity(), |alignment| alignment.last() == Some(&None));
    let ends_so = matches!(&row.cells[..], [.., whole, fraction] if is_whole(whole) && is_whole(fraction) && whole.column + 1 == fraction.column);
    row.separator == Separator::Mark(',')
        && is_unheaded
        && ends_so
        && row.numbers().all(|number| number.mark.is_none())
}

/// Cuts a row wherever another maturity opens another quote.
fn segments(mut row: Vec<Placed>, columns: &[Column]) -> Vec<Vec<Placed>> {
    let opens_with_rate =
        row.first().and_then(|placed| placed.cell.number()).is_some_and(|number| number.mark.is_some());
    let runs_backwards = opens_with_rate && row.last().is_some_and(|placed| !placed.cell.atom.is_value());
    if runs_backwards {
        row.reverse();
    }
    let before_price: Vec<bool> = (1..=row.len())
        .map(|next| row.get(next).and_then(|next| next.cell.number()).is_some_and(Number::is_futures_price))
        .collect();
    let mut segments: Vec<Vec<Placed>> = Vec::new();
    let mut current: Vec<Placed> = Vec::new();
    let (mut maturity, mut is_dated_future, mut has_value, mut time_column) =
        (None, false, false, None::<usize>);
    for (placed, before_price) in row.into_iter().zip(before_price) {
        let is_future = matches!(maturity, Some(Maturity::Contract(_)));
        let after_gap = current.last().is_some_and(|last| last.cell.column.abs_diff(placed.cell.column) > 1);
        let repeats_heading = placed.heading == Heading::Maturity
            && time_column
                .zip(placed.index)
                .is_some_and(|(first, this)| columns[first].text == columns[this].text);
        let opens = match placed.maturity() {
            Some(Maturity::Term(term)) if is_dated_future && maturity.is_none() => {
                has_value && term.years() != 0.25
            }
            Some(other) => {
                maturity.is_some_and(|maturity| !is_same(maturity, other)) && (has_value || after_gap)
            }
            None => has_value && maturity.is_some() && placed.date().is_some() && before_price && !is_future,
        };
        if opens || (has_value && repeats_heading) {
            let is_kind = |placed: &Placed| {
                placed.cell.atom == Atom::Word && find_tag!(placed.cell.tags, Instrument).is_some()
            };
            let kind = current.pop_if(|last| is_kind(last) && !after_gap);
            segments.push(std::mem::replace(&mut current, kind.into_iter().collect()));
            (maturity, is_dated_future, has_value) = (None, false, false);
        }
        is_dated_future |= placed.date().is_some() && before_price;
        if placed.heading == Heading::Maturity {
            time_column = time_column.or(placed.index);
        }
        let is_labelled =
            maturity.is_some() || is_dated_future || time_column.is_some() || !segments.is_empty();
        has_value |= is_labelled
            && placed.cell.atom.is_value()
            && placed.heading != Heading::Maturity
            && placed.date().is_none();
        maturity = maturity.or(placed.maturity());
        current.push(placed);
    }
    // A short tenor after the figures, with none of its own, is the frequency or the index.
    let is_short = matches!(maturity, Some(Maturity::Term(term)) if term.years() <= 1.0);
    let is_longer = |last: &&mut Vec<Placed>| {
        principal(last.iter().filter_map(Placed::maturity).chain(maturity)) != maturity
    };
    match segments.last_mut().filter(|_| is_short && !has_value).filter(is_longer) {
        Some(last) => last.append(&mut current),
        None => segments.push(current),
    }
    if runs_backwards {
        segments.iter_mut().for_each(|segment| segment.reverse());
    }
    segments
}

/// Whether two labels can be one instrument's, as a ticker and its tenor are.
fn is_same(a: Maturity, b: Maturity) -> bool {
    match (a, b) {
        (Maturity::Term(a), Maturity::Term(b)) => (a.years() - b.years()).abs() < 0.002,
        (
            Maturity::Contract(Contract::Month(a, month)),
            Maturity::Contract(Contract::Month(b, other_month)),
        ) => month == other_month && a.value % 10 == b.value % 10,
        (Maturity::Contract(_), Maturity::Contract(_)) => true,
        _ => a == b,
    }
}

/// Another maturity in the record that can be neither its own nor its index's, and so has lost its value.
fn stray_maturity(segment: &[Placed], own: Maturity) -> Option<&Cell> {
    let is_stray = |other: Maturity| match (own, other) {
        (Maturity::Term(_), Maturity::Term(term)) => term.years() > 1.0 && !is_same(own, other),
        (Maturity::Contract(_), Maturity::Contract(_)) => !is_same(own, other),
        _ => false,
    };
    segment.iter().find(|placed| placed.maturity().is_some_and(is_stray)).map(|placed| &placed.cell)
}

fn record(mut segment: Vec<Placed>, has_header: bool, journal: &mut Journal) -> Option<Record> {
    let line = segment.first()?.cell.line;
    let is_label = |placed: &&Placed| !placed.cell.atom.is_value() && !placed.heading.is_numeric();
    let mut tags: Vec<Tag> =
        segment.iter().filter(is_label).flat_map(|placed| &placed.cell.tags).copied().collect();
    tags.extend(segment.iter().find_map(frequency));
    let mut maturity =
        fra_period(&segment, &tags).or_else(|| principal(segment.iter().filter_map(Placed::maturity)));
    if let Some(stray) = maturity.and_then(|own| stray_maturity(&segment, own)) {
        let message = format!(
            "{} and another maturity share one value, so neither is used. Give each its own.",
            quoted(&stray.text)
        );
        journal.error(line, "two-maturities", message);
        return None;
    }
    let dates: Vec<_> = segment.iter().filter_map(|placed| Some((placed.heading, placed.date()?))).collect();
    let has_count = segment.iter().any(|placed| {
        placed.heading == Heading::Maturity && placed.date().is_none() && placed.cell.number().is_some()
    });
    let is_dated = dates.iter().any(|(heading, _)| !(has_count && *heading == Heading::Date));
    let mut name = segment.iter().find(|placed| {
        if maturity.is_some() { placed.maturity() == maturity } else { placed.date().is_some() }
    });
    name = name.or_else(|| segment.iter().find(|placed| placed.maturity().is_some()));
    let mut name = name.map(|placed| placed.cell.text.clone());
    let mut count = None;
    if maturity.is_none() && !is_dated {
        let Some(cell) = take_count(&mut segment, has_header) else {
            let text = segment.iter().map(|placed| placed.cell.text.as_str()).collect::<Vec<_>>().join(" ");
            let message = format!(
                "{} has no maturity that can be read. Write one such as 3M, 5Y, Mar97 or 1997-03-19.",
                quoted(&text)
            );
            journal.error(line, "no-maturity", message);
            return None;
        };
        maturity = cell.number().and_then(contract_number);
        count = cell.number().filter(|_| maturity.is_none());
        name = Some(cell.text);
    }
    segment.retain(|placed| {
        placed.maturity().is_none() && placed.date().is_none() || !has_header && !placed.cell.atom.is_value()
    });
    let entries = if has_header {
        segment.into_iter().filter_map(|placed| Some((placed.index?, placed.cell))).collect()
    } else {
        entries_in_order(segment.into_iter().map(|placed| placed.cell).collect())
    };
    Some(Record { line, name: name.unwrap_or_default(), maturity, count, dates, tags, entries })
}

/// What stands under a Frequency heading: a tenor, or payments a year.
fn frequency(placed: &Placed) -> Option<Tag> {
    let months = match placed.cell.atom {
        _ if placed.heading != Heading::Frequency => return None,
        Atom::Maturity(Maturity::Term(term)) => 12.0 * term.years(),
        Atom::Number(payments) => 12.0 / payments.value,
        _ => return None,
    };
    [1, 3, 6, 12].into_iter().find(|&known| f64::from(known) == months).map(Tag::Frequency)
}

/// The start and end of an FRA that has them in two cells.
fn fra_period(segment: &[Placed], tags: &[Tag]) -> Option<Maturity> {
    let has_start = segment.iter().any(|placed| placed.heading == Heading::Start);
    let is_fra = tags.contains(&Tag::Instrument(Instrument::Fra));
    let term = |placed: &Placed| match placed.cell.atom {
        Atom::Maturity(Maturity::Term(term)) => Some(term),
        Atom::Number(months) if is_fra && !placed.heading.is_numeric() => {
            months.whole().filter(|&months| months < 100).map(Term::months)
        }
        _ => None,
    };
    let terms: Vec<Term> = segment.iter().filter_map(term).collect();
    match terms[..] {
        [a, b] if (is_fra || has_start) && a.years() > 0.0 && b.years() > 0.0 => {
            Some(if a.years() < b.years() { Maturity::Forward(a, b) } else { Maturity::Forward(b, a) })
        }
        _ => None,
    }
}

/// Removes and returns the number that serves as the maturity.
fn take_count(segment: &mut Vec<Placed>, has_header: bool) -> Option<Cell> {
    let is_count = |placed: &Placed| {
        placed.cell.number().is_some_and(|number| number.unit.is_none() && number.value >= 0.0)
    };
    let headed = segment.iter().position(|placed| placed.heading == Heading::Maturity && is_count(placed));
    let first = segment.iter().position(|placed| placed.cell.atom.is_value());
    let has_maturity_column = has_header && segment.iter().any(|placed| placed.heading == Heading::Maturity);
    let values = segment.iter().filter(|placed| placed.cell.atom.is_value()).count();
    let leads = |&index: &usize| {
        let is_named =
            segment.iter().any(|placed| placed.cell.has(Tag::Unknown) || placed.cell.has(Tag::Digits))
                && index > 0;
        is_count(&segment[index])
            && !segment[index].heading.is_numeric()
            && !has_maturity_column
            && !is_named
            && values > 1
    };
    Some(segment.remove(headed.or(first.filter(leads))?).cell)
}

/// `199703` as March 1997.
fn contract_number(number: Number) -> Option<Maturity> {
    let digits = number
        .whole()
        .filter(|digits| (195_000..220_000).contains(digits) && (1..=12).contains(&(digits % 100)))?;
    Some(Maturity::Contract(Contract::Month(Year::full(digits as i32 / 100), (digits % 100) as u8)))
}

/// Numbers the values after the label. An empty field keeps its place, and a row number before it has none.
fn entries_in_order(cells: Vec<Cell>) -> BTreeMap<usize, Cell> {
    let is_entry = |cell: &Cell| cell.atom.is_value() || (cell.atom == Atom::Word && cell.has(Tag::Digits));
    let label = cells.iter().position(|cell| cell.maturity().is_some() || cell.date().is_some());
    let skipped = label.filter(|&label| cells[label..].iter().any(is_entry)).unwrap_or(0);
    let mut entries = BTreeMap::new();
    let (mut order, mut field) = (0, None);
    for cell in cells.into_iter().skip(skipped) {
        order += field.map_or(0, |field: usize| cell.column.saturating_sub(field + 1));
        field = Some(cell.column);
        if is_entry(&cell) {
            entries.insert(order, cell);
            order += 1;
        }
    }
    // A lone value is the quote wherever it stands, and a dash before it is punctuation.
    if entries.values().filter(|cell| cell.text != "-").count() == 1 && entries.len() <= 2 {
        return entries.into_values().filter(|cell| cell.text != "-").map(|cell| (0, cell)).collect();
    }
    entries
}
