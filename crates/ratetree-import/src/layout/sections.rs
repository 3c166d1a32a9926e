//! Tells data from decoration, and groups the data under its titles and header.

use ratetree::Code;
use std::collections::VecDeque;

use super::header::Header;
use super::{Cell, Row, across};
use crate::journal::{Journal, quoted};
use crate::words::{Atom, Heading, Instrument, Maturity, Number, Tag, find_tag};

/// This many unknown words make a line a sentence.
const SENTENCE_WORDS: usize = 4;
/// Only the nearest lines of text speak for a table.
const MAX_TITLES: usize = 8;

pub(super) struct Section {
    /// The text above it, the nearest last.
    pub titles: Vec<Row>,
    pub header: Option<Header>,
    pub rows: Vec<Row>,
}

#[derive(Clone, Copy, PartialEq)]
enum Class {
    Blank,
    Text,
    Data,
    /// Data with something missing if it stands among data, and otherwise text.
    Doubtful,
}

/// The panel's sections. Its text is added to `text`.
pub(super) fn split(rows: Vec<Row>, text: &mut Vec<Row>, journal: &mut Journal) -> Vec<Section> {
    let mut classes: VecDeque<Class> = classify(&rows).into();
    let mut rows: VecDeque<Row> = rows.into();
    let mut sections: Vec<Section> = Vec::new();
    let mut titles: Vec<Row> = Vec::new();
    while let Some(&class) = classes.front() {
        let taken = if let Some(length) = across::extent(rows.make_contiguous()) {
            let corner = across::corner(&rows[0]);
            let (header, transposed) =
                across::transpose(rows.drain(..length).collect(), titles.last(), journal);
            text.push(corner.clone());
            titles.push(corner);
            sections.push(Section {
                titles: std::mem::take(&mut titles),
                header: Some(header),
                rows: transposed,
            });
            length
        } else if class == Class::Data {
            let starts_across =
                |index: usize| index > 0 && across::extent(&rows.as_slices().0[index..]).is_some();
            let length = (0..classes.len())
                .take_while(|&index| classes[index] == Class::Data && !starts_across(index))
                .count();
            add_run(&mut sections, std::mem::take(&mut titles), rows.drain(..length).collect());
            length
        } else {
            if let Some(row) = rows.pop_front().filter(|_| class == Class::Text) {
                explain(&row, journal);
                text.push(row.clone());
                titles.push(row);
                titles.drain(..titles.len().saturating_sub(MAX_TITLES));
            }
            1
        };
        classes.drain(..taken);
    }
    sections
}

/// Adds a run of data to the last section, if only an empty line or a page break parts them, or starts another.
fn add_run(sections: &mut Vec<Section>, mut titles: Vec<Row>, rows: Vec<Row>) {
    let mut header = Header::find(&titles, &rows);
    let has_say = |row: &Row| !row.is_aside() || row.cells.iter().any(names_product);
    if let Some(last) = sections.last_mut().filter(|last| {
        last.rows
            .first()
            .is_some_and(|row| row.cells.iter().all(|cell| cell.line == row.line) || row.is_spaced())
    }) {
        let names =
            |header: &Header| header.columns.iter().map(|column| column.text.clone()).collect::<Vec<_>>();
        let is_repeated =
            header.as_ref().is_some_and(|header| last.header.as_ref().map(names) == Some(names(header)));
        let is_alike = is_shaped_like(&rows[0], &last.rows);
        let is_untitled = titles.iter().filter(|row| has_say(row)).count() == usize::from(is_repeated);
        let is_table = last.header.is_none() && last.rows.len() > 1 && rows.len() > 1;
        if is_untitled && (is_repeated || (header.is_none() && is_alike && !is_table)) {
            last.rows.extend(rows);
            return;
        }
        if header.is_none() && is_alike {
            header = last.header.clone().filter(|header| header.fits(&rows[0]));
        }
        if (is_repeated || is_alike) && !titles.iter().flat_map(|row| &row.cells).any(names_product) {
            titles.splice(..0, last.titles.iter().rev().take(MAX_TITLES).rev().cloned());
        }
    }
    sections.push(Section { titles, header, rows });
}

fn names_product(cell: &Cell) -> bool {
    cell.tags
        .iter()
        .any(|tag| matches!(tag, Tag::Instrument(_) | Tag::Ibor | Tag::OvernightIndex | Tag::Government))
}

fn is_shaped_like(row: &Row, others: &[Row]) -> bool {
    let width = |row: &Row| {
        if row.is_spaced() {
            row.cells.iter().filter(|cell| cell.atom.is_value()).count()
        } else {
            row.cells.last().map_or(0, |cell| cell.column)
        }
    };
    others.iter().rev().take(20).any(|other| other.separator == row.separator && width(other) == width(row))
}

/// Says why a line with figures or a maturity is not read.
fn explain(row: &Row, journal: &mut Journal) {
    let has_rate = row.numbers().any(is_fractional);
    let ends_in_rate = has_rate && row.cells.last().is_some_and(|cell| cell.atom.is_value());
    if has_rate && row.has_maturity() && !row.is_aside() {
        let message = "This line reads like a sentence, so its figures are not used. Put each quote on a line of its own.";
        journal.warn(row.line, Code::Sentence, message);
    } else if ends_in_rate && !row.is_aside() {
        let message =
            format!("{} has no maturity that can be read, so its figures are not used.", quoted(&row.text()));
        journal.warn(row.line, Code::NoMaturity, message);
    } else if row.is_aside() && row.has_number() {
        journal.note(row.line, "Taken for a total, a caption or a comment.");
    } else if has_rate || row.has_maturity() {
        journal.note(row.line, "Taken for a title.");
    }
}

fn is_fractional(number: Number) -> bool {
    number.mark.is_some() || number.unit.is_some()
}

fn classify(rows: &[Row]) -> Vec<Class> {
    let mut classes: Vec<Class> = rows.iter().map(class_alone).collect();
    let filled: Vec<usize> = (0..rows.len()).filter(|&index| classes[index] != Class::Blank).collect();
    let pairs = || filled.windows(2).map(|pair| (pair[0], pair[1]));
    // Rows that each have a name and then figures are a table once there are two.
    for (above, below) in pairs() {
        let is_named = |index: usize| !rows[index].is_spaced() && rows[index].numbers().count() > 1;
        let places =
            |index: usize| rows[index].cells.iter().map(|cell| (cell.column, cell.atom == Atom::Word));
        if classes[below] == Class::Doubtful
            && classes[above] != Class::Text
            && is_named(above)
            && places(above).eq(places(below))
        {
            (classes[above], classes[below]) = (Class::Data, Class::Data);
        }
    }
    for (known, doubtful) in pairs().chain(pairs().rev().map(|(above, below)| (below, above))) {
        if classes[known] == Class::Data
            && classes[doubtful] == Class::Doubtful
            && is_sibling(&rows[doubtful], &rows[known])
        {
            classes[doubtful] = Class::Data;
        }
    }
    classes.into_iter().map(|class| if class == Class::Doubtful { Class::Text } else { class }).collect()
}

fn class_alone(row: &Row) -> Class {
    if row.cells.is_empty() {
        return Class::Blank;
    }
    // A dealer's page has the contributor's name and town after the figures.
    let opens_with_quote = matches!(&row.cells[..], [label, figure, ..] if label.maturity().is_some() && !label.has(Tag::Unknown) && figure.number().is_some_and(is_fractional));
    if row.is_aside() || (row.is_spaced() && row.count(Tag::Unknown) >= SENTENCE_WORDS && !opens_with_quote) {
        return Class::Text;
    }
    let is_year = |number: &Number| number.whole().is_some_and(|year| (1950..2100).contains(&year));
    let figures = row.numbers().filter(|number| !is_year(number)).count();
    let has_date = row.cells.iter().any(|cell| matches!(cell.atom, Atom::Date(_)));
    let has_heading = |test: fn(Heading) -> bool| {
        row.cells.iter().any(|cell| cell.atom == Atom::Word && test(cell.heading()))
    };
    let is_marked_missing = row.cells.iter().any(|cell| cell.atom == Atom::Missing);
    let is_wordy =
        row.count(Tag::Unknown) > 0 && (row.is_spaced() || row.numbers().count() + 1 == row.cells.len());
    if row.has_maturity() {
        let is_quoted = row.numbers().any(is_fractional) || (figures > 0 && row.count(Tag::Unknown) < 2);
        let is_header = row.cells.len() > 1 && has_heading(Heading::is_quote) && !is_marked_missing;
        return match (is_quoted || (is_marked_missing && !is_wordy), is_header) {
            (true, _) => Class::Data,
            (_, true) => Class::Text,
            _ => Class::Doubtful,
        };
    }
    if has_heading(|heading| heading == Heading::Date) && !row.numbers().any(is_fractional) {
        return Class::Text;
    }
    let is_numbered =
        row.cells.len() == 2 && !names_product(&row.cells[1]) && find_tag!(row.cells[1].tags, Unit).is_none();
    let is_caption = row.is_spaced()
        && (is_wordy || is_numbered)
        && row.cells.last().is_some_and(|cell| cell.atom == Atom::Word);
    match figures {
        _ if is_caption => Class::Text,
        0 if has_date || is_marked_missing => Class::Doubtful,
        0 => Class::Text,
        _ if !is_wordy && (has_date || row.numbers().count() > 1 || row.numbers().any(is_fractional)) => {
            Class::Data
        }
        _ => Class::Doubtful,
    }
}

/// Whether a row with something missing is laid out like the row of data beside it.
fn is_sibling(row: &Row, data: &Row) -> bool {
    let is_alike = |cell: &Cell, other: &Cell| {
        cell.column == other.column
            && std::mem::discriminant(&cell.atom) == std::mem::discriminant(&other.atom)
    };
    if row.cells.len() > 1 && !row.is_spaced() {
        let is_key = |cell: &&Cell| cell.atom != Atom::Word;
        let is_header =
            row.cells.iter().any(|cell| cell.atom == Atom::Word && cell.heading() == Heading::Maturity);
        return !is_header
            && row
                .cells
                .iter()
                .filter(is_key)
                .any(|cell| data.cells.iter().any(|other| is_alike(cell, other)));
    }
    let tags = row.tags();
    match row.cells.iter().find_map(Cell::maturity) {
        Some(_) if is_index_title(row, data) => false,
        // The tenor in "3M Euribor futures" or "6M swaps" is the index's.
        Some(Maturity::Term(term)) => {
            let is_index = match find_tag!(tags, Instrument) {
                Some(Instrument::Swap) => term.years() < 1.0,
                Some(instrument) => instrument != Instrument::Deposit && instrument != Instrument::Ois,
                None => data.cells.iter().any(|cell| matches!(cell.maturity(), Some(Maturity::Contract(_)))),
            };
            let is_plain = !tags.iter().any(|tag| matches!(tag, Tag::Unknown | Tag::Heading(_)));
            let is_curve = row.text().to_lowercase().contains("curve");
            !is_index
                && !is_curve
                && (is_plain
                    || tags.contains(&Tag::Digits)
                    || data.line < row.line && row.count(Tag::Unknown) < 2 && data.line + 1 == row.line)
        }
        Some(_) => !tags.contains(&Tag::Unknown) || data.line + 1 == row.line,
        None if row.cells.iter().any(|cell| cell.date().is_some()) => {
            row.cells.iter().all(|cell| cell.atom != Atom::Word)
                && !data.has_maturity()
                && data.cells.iter().any(|cell| cell.date().is_some())
        }
        // A whole number on its own is a page number, unless the table's maturities are such numbers.
        None => {
            row.numbers().any(is_fractional)
                || (!data.has_maturity() && !tags.contains(&Tag::Unknown) && !row.is_spaced())
                || row.cells.iter().any(|cell| cell.atom == Atom::Missing) && row.has_number()
        }
    }
}

/// Whether a line such as "Euribor 6M" or "3M/6M basis" heads a list, and is no quote that has lost its figure.
fn is_index_title(row: &Row, data: &Row) -> bool {
    let tags = row.tags();
    let names_index = tags
        .iter()
        .any(|tag| matches!(tag, Tag::Ibor | Tag::Currency(_) | Tag::Basis | Tag::BasisSwap | Tag::Versus));
    let is_labelled =
        data.cells.iter().any(|cell| names_product(cell) || find_tag!(cell.tags, Currency).is_some());
    let maturity = |row: &Row| row.cells.iter().find_map(Cell::maturity);
    let stands_apart = if row.line < data.line {
        !is_labelled || maturity(row) == maturity(data)
    } else {
        data.line + 1 < row.line
    };
    names_index
        && find_tag!(tags, Tenor).is_some()
        && !tags.contains(&Tag::Digits)
        && !tags.contains(&Tag::Ticker)
        && stands_apart
}
