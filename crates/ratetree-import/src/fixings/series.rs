//! The series in dated tables, and the choice of one. Two rates are never merged.

use std::collections::{BTreeMap, BTreeSet};

use ratetree::{Code, Problem};

use super::names::{BENCHMARKS, Benchmark, Sort, describe};
use crate::grid::Pick;
use crate::journal::{Journal, Scope, quoted};
use crate::layout::{Cell, Column, DatedRecord, DatedTable, Row};
use crate::reading::Topic;
use crate::words::{Atom, Maturity, Number, Tag, Term, WrittenDate, fold, lex};

/// No publisher puts more rates in a file, and the bound keeps the work in proportion to the paste.
const MAX_SERIES: usize = 400;

pub(super) struct Entry<'a> {
    pub line: usize,
    pub date: WrittenDate,
    pub cell: Option<&'a Cell>,
    pub is_ragged: bool,
}

/// One column's figures, on the rows of one rate.
pub(super) struct Series<'a> {
    pub name: Option<String>,
    pub benchmark: Option<&'static Benchmark>,
    pub sort: Sort,
    /// The words of its rows' label and its heading, and then those above the table, the nearest first.
    pub hints: Vec<Vec<Tag>>,
    pub entries: Vec<Entry<'a>>,
    /// Its rows' label and its heading, as written.
    caption: String,
    column: usize,
    /// How plainly it is a rate: 0 if its own words name one, 1 under a heading such as Rate or Close, else 2.
    rank: u8,
}

impl Series<'_> {
    pub fn numbers(&self) -> impl Iterator<Item = Number> {
        self.entries.iter().filter_map(|entry| entry.cell?.number())
    }

    /// Whether its own heading or label names its rate.
    pub fn is_named(&self) -> bool {
        self.rank == 0
    }

    /// The lowest is read.
    pub fn precedence(&self) -> (u8, usize) {
        (self.rank, BENCHMARKS.iter().position(|known| Some(known) == self.benchmark).unwrap_or(usize::MAX))
    }

    fn label(&self) -> String {
        let unnamed = || {
            if self.caption.is_empty() { format!("Column {}", self.column + 1) } else { self.caption.clone() }
        };
        self.name.clone().unwrap_or_else(unnamed)
    }
}

pub(super) fn find<'a>(tables: &[DatedTable<'a>]) -> Vec<Series<'a>> {
    let mut found: Vec<Series> = Vec::new();
    let mut titles: &[&Row] = &[];
    for table in tables {
        // A page number or a repeated header leaves the titles as they were.
        if titles.is_empty() || table.titles.iter().any(|row| names_a_rate(&row.text())) {
            titles = &table.titles;
        }
        let mut by_label: BTreeMap<String, (String, Vec<&DatedRecord>)> = BTreeMap::new();
        for record in &table.records {
            let label = label(record, &table.columns);
            let key = fold(&label).replace(|c: char| !c.is_alphanumeric(), "");
            by_label.entry(key).or_insert((label, Vec::new())).1.push(record);
        }
        for (label, records) in by_label.values().take(MAX_SERIES) {
            let cells = records.iter().flat_map(|record| &record.entries);
            let columns: BTreeSet<usize> =
                cells.filter(|(_, cell)| cell.number().is_some()).map(|(column, _)| *column).collect();
            for (place, &column) in columns.iter().enumerate().take(MAX_SERIES - found.len()) {
                let mut series = described(label, column, table.columns.get(column), titles);
                // Copied as text, the New York Fed's page loses its headings. The rate comes first there.
                let has_percentiles = || titles.iter().any(|row| fold(&row.text()).contains("percentile"));
                if table.columns.is_empty() && place > 0 && has_percentiles() {
                    series.sort = Sort::Statistic;
                }
                let own = records.iter().filter(|record| is_beside(record, column, records));
                series.entries = own.map(|record| entry(record, column)).collect();
                if series
                    .entries
                    .iter()
                    .any(|entry| entry.cell.is_some_and(|cell| cell.pick == Some(Pick::Fixing)))
                {
                    series.sort = Sort::Rate;
                }
                let is_same = |other: &&mut Series| {
                    (&other.caption, &other.name, other.column) == (&series.caption, &series.name, column)
                };
                match found.iter_mut().find(is_same) {
                    Some(earlier) => earlier.entries.append(&mut series.entries),
                    None => found.push(series),
                }
            }
        }
    }
    found
}

fn entry<'a>(record: &DatedRecord<'a>, column: usize) -> Entry<'a> {
    let &DatedRecord { line, date, is_ragged, .. } = record;
    Entry { line, date, cell: record.entries.get(&column).copied(), is_ragged }
}

/// Whether the record has the column, or is alone on its line and so only lacks a figure there.
fn is_beside(record: &DatedRecord, column: usize, records: &[&DatedRecord]) -> bool {
    let first = records.partition_point(|other| other.line < record.line);
    record.entries.contains_key(&column) || records.get(first + 1).is_none_or(|next| next.line != record.line)
}

/// A row's words that say which rate it has: those under a heading such as Rate Type, or a name before its figures.
fn label(record: &DatedRecord, columns: &[Column]) -> String {
    const HEADINGS: [&str; 8] = ["type", "name", "series", "index", "key", "ticker", "symbol", "code"];
    let first_value = record.entries.iter().find(|(_, cell)| cell.atom.is_value()).map(|(place, _)| *place);
    let is_label = |&(&place, cell): &(&usize, &&Cell)| {
        let column = columns.get(place);
        let is_headed = column.is_some_and(|column| {
            fold(&column.text).rsplit([' ', '_']).next().is_some_and(|noun| HEADINGS.contains(&noun))
        });
        let leads = first_value.is_none_or(|first| place < first)
            && column.is_none_or(|column| !column.heading.is_numeric());
        !cell.atom.is_value() && (is_headed || (leads && names_a_rate(&cell.text)))
    };
    record.entries.iter().filter(is_label).map(|(_, cell)| cell.text.as_str()).collect::<Vec<_>>().join(" ")
}

fn names_a_rate(text: &str) -> bool {
    names_a_term_rate(text) || describe(text).0.is_some()
}

/// Such as Euribor, or Term SOFR for three months.
pub(super) fn names_a_term_rate(text: &str) -> bool {
    lex(text).iter().any(|token| {
        matches!(token.atom, Atom::Maturity(Maturity::Term(term @ Term::Length(..))) if term.years() > 0.01)
            || token.tags.contains(&Tag::Ibor)
    })
}

fn described<'a>(label: &str, column: usize, heading: Option<&Column>, titles: &[&Row]) -> Series<'a> {
    let heading_text = heading.map_or("", |heading| heading.text.as_str());
    let words = format!("{label} {heading_text}");
    let caption = words.split_whitespace().collect::<Vec<_>>().join(" ");
    // In a title of several cells, only the one over the column speaks for it.
    let title_text = |row: &&Row| match (&row.cells[..], heading) {
        (cells @ [_, _, _, ..], Some(heading)) if !row.is_spaced() => {
            cells.iter().find(|cell| cell.column == heading.place.start).map(|cell| cell.text.clone())
        }
        _ => Some(row.text()),
    };
    let own = [label, heading_text].into_iter().find(|text| names_a_rate(text)).map(str::to_owned);
    let is_named = own.is_some();
    let naming = own.or_else(|| titles.iter().rev().filter_map(title_text).find(|text| names_a_rate(text)));
    let (benchmark, named_sort) = naming.as_deref().map_or((None, Sort::Rate), describe);
    let benchmark = benchmark.filter(|_| !naming.as_deref().is_some_and(names_a_term_rate));
    // A title may list the statistics too, so only its word that all is compounded counts.
    let title_sort = if named_sort == Sort::Compounded { named_sort } else { Sort::Rate };
    let is_quote = heading.is_some_and(|heading| heading.heading.is_quote());
    let own_tags = lex(label)
        .into_iter()
        .flat_map(|token| token.tags)
        .chain(heading.into_iter().flat_map(|heading| heading.tags.clone()));
    Series {
        name: benchmark.map(|benchmark| benchmark.name.to_owned()).or(naming),
        benchmark,
        sort: describe(label).1.max(describe(heading_text).1).max(title_sort),
        hints: [own_tags.collect()]
            .into_iter()
            .chain(titles.iter().rev().take(8).map(|row| row.tags()))
            .collect(),
        entries: Vec::new(),
        caption,
        column,
        rank: if is_named && (is_quote || label.is_empty()) { 0 } else { 2 - u8::from(is_quote) },
    }
}

/// The refusal of figures that are no fixings, for the reason in `clause`.
pub(super) fn not_fixings(clause: &str) -> Problem {
    Code::Unsupported
        .error(format!("{clause}. Fixings are each day's own rate: download that series instead."))
}

pub(super) fn choose<'a>(
    found: Vec<Series<'a>>,
    journal: &mut Journal,
) -> Result<Option<Series<'a>>, Problem> {
    let (mut rates, others): (Vec<_>, Vec<_>) =
        found.into_iter().partition(|series| series.sort == Sort::Rate);
    if rates.is_empty() {
        let Some(other) = others.iter().min_by_key(|series| series.sort) else { return Ok(None) };
        let what = if other.sort == Sort::Compounded {
            "an index or an average over many days"
        } else {
            "a statistic of the day's trades"
        };
        let caption = if other.caption.is_empty() { other.label() } else { other.caption.clone() };
        return Err(not_fixings(&format!("{} is {what}", quoted(&caption))).on_line(other.entries[0].line));
    }
    rates.sort_by_key(Series::precedence);
    if rates.len() == 1 && rates[0].name.is_none() {
        return Ok(rates.pop());
    }
    let mut answers: Vec<(String, String)> = Vec::new();
    for series in &rates {
        let is_free = |id: &String| answers.iter().all(|answer| answer.0 != *id);
        let answer = match series.benchmark.map(|benchmark| benchmark.id.to_owned()).filter(is_free) {
            Some(id) => (id, series.label()),
            None if series.caption.is_empty() => {
                (format!("series-{}", answers.len() + 1), format!("Column {}", series.column + 1))
            }
            None => (format!("series-{}", answers.len() + 1), series.caption.clone()),
        };
        answers.push(answer);
    }
    let reason = if rates.len() == 1 {
        "The paste names it."
    } else if rates[1].rank > rates[0].rank || (rates[0].benchmark.is_some() && rates[1].name.is_none()) {
        "Its heading is the plainest."
    } else {
        let message = format!(
            "The paste has {} series, and only {} is read. Choose another if that is not the one.",
            rates.len(),
            quoted(&answers[0].1)
        );
        journal.doubt(&Scope::whole(), Topic::Series, &message);
        "The paste has several, and only one can be used."
    };
    Ok(Some(rates.swap_remove(journal.decide_among(&Scope::whole(), Topic::Series, answers, (0, reason)))))
}
