//! One maturity with its figures.

use ratetree::Code;
use std::collections::BTreeMap;

use super::cell::principal;
use super::segments::{Placed, is_same};
use super::{Cell, Column, Spot};
use crate::journal::{Journal, quoted};
use crate::words::{
    Atom, Contract, Heading, Instrument, Maturity, Number, Tag, Term, WrittenDate, Year, find_tag,
};

#[derive(Clone)]
pub(crate) struct Record {
    pub line: usize,
    /// Its label as written, for messages.
    pub name: String,
    pub maturity: Option<Maturity>,
    /// A maturity written as a number with no unit.
    pub count: Option<Number>,
    pub dates: Vec<(Heading, WrittenDate)>,
    pub tags: Vec<Tag>,
    /// The cells that give its maturity.
    pub keys: Vec<Spot>,
    /// Its cells of text by their field, which may say which of several curves it is on.
    pub labels: Vec<(usize, String)>,
    /// The other cells by the index of their column, or with no header by their order.
    pub entries: BTreeMap<usize, Cell>,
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

pub(super) fn record(mut segment: Vec<Placed>, columns: &[Column], journal: &mut Journal) -> Option<Record> {
    let (line, has_header) = (segment.first()?.cell.line, !columns.is_empty());
    if !has_header && segment[0].date().is_some() && segment.iter().any(|placed| placed.maturity().is_some())
    {
        segment[0].heading = Heading::Date;
    }
    if segment[0].cell.text.len() == 1
        && segment[0].cell.atom == Atom::Word
        && segment[0].heading != Heading::Frequency
    {
        // In front of its maturity, S is for swap and not for semiannual.
        segment[0].cell.tags.clear();
    }
    let is_label = |placed: &&Placed| {
        !placed.cell.atom.is_value() && (!placed.heading.is_numeric() || placed.maturity().is_some())
    };
    let mut tags: Vec<Tag> =
        segment.iter().filter(is_label).flat_map(|placed| &placed.cell.tags).copied().collect();
    if tags.contains(&Tag::Unknown) && segment.iter().any(|placed| placed.cell.text == "PAR") {
        // Among a contributor's codes, it is Paris.
        tags.retain(|tag| *tag != Tag::Instrument(Instrument::Par));
    }
    tags.extend(segment.iter().find_map(frequency));
    let mut maturity =
        fra_period(&segment, &tags).or_else(|| principal(segment.iter().filter_map(Placed::maturity)));
    if let Some(stray) = maturity.and_then(|own| stray_maturity(&segment, own)) {
        let message = format!(
            "{} and another maturity share one value, so neither is used. Give each its own.",
            quoted(&stray.text)
        );
        journal.error(line, Code::TwoMaturities, message);
        return None;
    }
    let dates: Vec<_> = segment.iter().filter_map(|placed| Some((placed.heading, placed.date()?))).collect();
    let has_count = segment.iter().any(|placed| {
        placed.heading == Heading::Maturity && placed.date().is_none() && placed.cell.number().is_some()
    });
    let is_dated = !dates.is_empty() && !has_count;
    let mut name = segment.iter().find(|placed| {
        if maturity.is_some() { placed.maturity() == maturity } else { placed.date().is_some() }
    });
    name = name.or_else(|| segment.iter().find(|placed| placed.maturity().is_some()));
    let mut name = name.map(|placed| placed.cell.text.clone());
    let mut count = None;
    let is_key = |placed: &&Placed| {
        placed.maturity().is_some() || (maturity.is_none() && is_dated && placed.date().is_some())
    };
    let mut keys: Vec<Spot> = segment.iter().filter(is_key).map(|placed| placed.cell.spot()).collect();
    let labels = segment.iter().filter(|placed| matches!(placed.cell.atom, Atom::Word | Atom::Maturity(_)));
    let labels = labels.map(|placed| (placed.cell.column, placed.cell.text.clone())).collect();
    if maturity.is_none() && !is_dated {
        let Some(cell) = take_count(&mut segment, columns) else {
            let text = segment.iter().map(|placed| placed.cell.text.as_str()).collect::<Vec<_>>().join(" ");
            let message = format!(
                "{} has no maturity that can be read. Write one such as 3M, 5Y, Mar97 or 1997-03-19.",
                quoted(&text)
            );
            journal.error(line, Code::NoMaturity, message);
            return None;
        };
        maturity = cell.number().and_then(contract_number);
        count = cell.number().filter(|_| maturity.is_none());
        keys.push(cell.spot());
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
    Some(Record { line, name: name.unwrap_or_default(), maturity, count, dates, tags, keys, labels, entries })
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
    let has_fractions = segment.iter().any(|placed| {
        !placed.heading.is_numeric()
            && placed.heading != Heading::Unknown
            && placed.cell.number().is_some_and(|years| years.mark.is_some())
    });
    let term = |placed: &Placed| match placed.cell.atom {
        Atom::Maturity(Maturity::Term(term)) => Some(term),
        Atom::Number(months) if is_fra && !placed.heading.is_numeric() && !has_fractions => {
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
fn take_count(segment: &mut Vec<Placed>, columns: &[Column]) -> Option<Cell> {
    let is_count = |placed: &Placed| {
        placed.cell.number().is_some_and(|number| number.unit.is_none() && number.value >= 0.0)
    };
    // "Years" is a time, where "Period" or "n" beside it only counts the rows.
    let vagueness = |column: &Column| {
        (
            find_tag!(column.tags, TimeUnit).is_none(),
            column.text.eq_ignore_ascii_case("n") || column.text.to_lowercase().starts_with("period"),
        )
    };
    let headed = (0..segment.len())
        .filter(|&index| segment[index].heading == Heading::Maturity && is_count(&segment[index]));
    let headed = headed.min_by_key(|&index| segment[index].index.map(|column| vagueness(&columns[column])));
    let first = segment.iter().position(|placed| placed.cell.atom.is_value());
    let has_maturity_column = segment.iter().any(|placed| placed.heading == Heading::Maturity);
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
