//! The sets of volatilities in a paste, and the choice of one set and one day. Two sets are never merged.

use std::collections::{BTreeMap, BTreeSet};

use ratetree::Code;
use ratetree::dates::Date;

use super::columns::Column;
use super::entries::Entry;
use super::evidence::Evidence;
use super::kind::{self, Kind};
use super::plan::Role;
use super::words::{BLACK, CAPLET, FITTED, NORMAL, PRODUCT, Words};
use crate::curve::dates::{EARLIEST_YEAR, order_of_fixings};
use crate::grid::CellRole;
use crate::journal::{Journal, Scope, quoted};
use crate::reading::Topic;
use crate::words::{Atom, Currency, DateOrder, Mark, Unit, WrittenDate};

/// The bound keeps the work in proportion to the paste.
const MAX_SURFACES: usize = 60;

type Key = (Option<Date>, [Option<u64>; 4]);

/// Volatilities of one currency and one kind, with at most one for each option and day.
pub(super) struct Surface<'a> {
    pub entries: Vec<Entry<'a>>,
    /// The indexes of its tables.
    pub tables: BTreeSet<usize>,
    evidence: Evidence,
    /// The words of its rows and its column, which tell it from others in its table.
    caption: String,
    keys: BTreeSet<Key>,
    reading: (Kind, Unit),
}

impl Surface<'_> {
    fn words(&self) -> Words {
        all_words(&self.entries)
    }

    fn takes(&self, other: &Self) -> bool {
        let [a, b] = [self, other].map(|surface| surface.entries[0]);
        let is_alike = if self.tables.is_superset(&other.tables) {
            a.words.currency == b.words.currency
                && a.column.map(|own| own.words) == b.column.map(|own| own.words)
        } else {
            let currencies = [a, b].map(|entry| entry.words.currency);
            self.reading == other.reading
                && currencies[0] == currencies[1]
                && currencies[0] != Some(Currency::Other)
                && self.evidence.max(other.evidence) <= self.evidence.min(other.evidence).max(Evidence::Size)
        };
        is_alike
            && (a.words.clues ^ b.words.clues) & (BLACK | NORMAL | CAPLET) == 0
            && self.keys.is_disjoint(&other.keys)
    }

    /// The lower, the likelier to be what is wanted.
    fn rank(&self) -> (bool, Evidence, bool, bool) {
        let first = self.entries[0];
        let is_fitted = first.column.is_some_and(|column| column.words.say(FITTED));
        (self.entries.iter().all(|entry| entry.is_away), self.evidence, first.words.say(CAPLET), is_fitted)
    }

    fn label(&self) -> String {
        let caption =
            if self.caption.is_empty() { String::new() } else { format!(", {}", quoted(&self.caption)) };
        format!("{}{caption}, from line {}", self.words().name(), self.entries[0].line_number())
    }
}

/// What the entries' words agree on, and the products of all.
pub(super) fn all_words(entries: &[Entry]) -> Words {
    let join = |all: Words, next: Words| Words {
        clues: (all.clues & next.clues) | ((all.clues | next.clues) & PRODUCT),
        currency: all.currency.filter(|_| all.currency == next.currency),
        ..all
    };
    entries.iter().map(|entry| entry.words).reduce(join).unwrap_or_default()
}

/// The words before a line's figures, which may tell its set from another in the table.
fn row_label(first: &Entry) -> String {
    let start = first.cells[0].map_or(0, |figure| figure.column);
    let words = first.line.cells.iter().filter(|cell| cell.atom == Atom::Word && cell.column < start);
    let texts = words.map(|cell| cell.text.as_str());
    // An offset such as "ATM", or a key with its terms, names a quote and no set.
    texts
        .filter(|text| !text.eq_ignore_ascii_case("atm") && !text.contains('/'))
        .collect::<Vec<_>>()
        .join(" ")
}

/// Adds a table's entries to the sets that they go with, or as sets of their own.
pub(super) fn gather<'a>(
    surfaces: &mut Vec<Surface<'a>>,
    table: usize,
    evidence: Evidence,
    entries: Vec<Entry<'a>>,
) {
    let mut groups: Vec<(String, Vec<Entry>)> = Vec::new();
    let mut indexes = BTreeMap::new();
    for line in entries.chunk_by(|a, b| a.line.index == b.line.index) {
        let label = row_label(&line[0]);
        let is_named = |entry: &Entry| entry.column.is_some_and(|column| !column.is_marked());
        let has_rivals = line.iter().filter(|entry| is_named(entry)).count() > 1;
        for entry in line {
            let column = entry.column.filter(|_| has_rivals && is_named(entry));
            let caption =
                format!("{label} {}", column.map(Column::caption).unwrap_or_default()).trim().to_owned();
            let key = (
                caption.clone(),
                entry.words.clues & (BLACK | NORMAL | CAPLET),
                entry.words.currency.map(|currency| currency as u8),
            );
            let index = *indexes.entry(key).or_insert(groups.len());
            if index == groups.len() {
                groups.push((caption, Vec::new()));
            }
            groups[index].1.push(*entry);
        }
    }
    for (caption, entries) in groups {
        let key = |entry: &Entry| {
            let parts = [
                entry.expiry,
                Some(entry.length),
                entry.strike.map(|strike| strike.value),
                entry.words.frequency.map(f64::from),
            ];
            (entry.date.and_then(any_date), parts.map(|part| part.map(f64::to_bits)))
        };
        let keys = entries.iter().filter(|entry| !entry.is_away).map(key).collect();
        let reading = kind::guess(&entries).0;
        let mut surface = Surface { entries, tables: [table].into(), evidence, caption, keys, reading };
        if let Some(earlier) = surfaces.iter_mut().find(|earlier| earlier.takes(&surface)) {
            earlier.entries.append(&mut surface.entries);
            earlier.keys.extend(surface.keys);
            earlier.tables.insert(table);
            earlier.evidence = earlier.evidence.min(evidence);
        } else if surfaces.len() < MAX_SURFACES {
            surfaces.push(surface);
        }
    }
}

fn any_date(date: WrittenDate) -> Option<Date> {
    [DateOrder::MonthFirst, DateOrder::DayFirst]
        .into_iter()
        .find_map(|order| date.resolve(order, EARLIEST_YEAR))
}

pub(super) fn choose<'a>(mut surfaces: Vec<Surface<'a>>, journal: &mut Journal) -> Option<Surface<'a>> {
    let best = (0..surfaces.len()).min_by_key(|index| surfaces[*index].rank())?;
    if surfaces.len() == 1 {
        return surfaces.pop();
    }
    let rivals = surfaces.iter().filter(|other| {
        let (own, other) = (surfaces[best].rank(), other.rank());
        own == other || (other.1 == Evidence::Size && own.1 == Evidence::Plain)
    });
    let reason = if rivals.count() > 1 {
        let (count, label) = (surfaces.len(), surfaces[best].label());
        let message = format!(
            "The paste has {count} sets of volatilities, and only one is read: {label}. Choose another if that is not the one."
        );
        journal.doubt(&Scope::whole(), Topic::Series, &message);
        "The paste has several, and only one can be used."
    } else {
        "These are most plainly the market's volatilities."
    };
    let answers = (1..).zip(&surfaces).map(|(number, surface)| (format!("series-{number}"), surface.label()));
    let chosen = surfaces.remove(journal.decide_among(
        &Scope::whole(),
        Topic::Series,
        answers.collect(),
        (best, reason),
    ));
    for other in &surfaces {
        journal.note(other.entries[0].line_number(), &format!("Left out: {}.", other.label()));
        other.entries.iter().for_each(|entry| entry.mark(CellRole::LeftOut, journal));
    }
    Some(chosen)
}

/// Of a history, keeps the day that was asked for, or the last before it.
pub(super) fn keep_one_day(entries: &mut Vec<Entry>, journal: &mut Journal) {
    let mut written: Vec<WrittenDate> = entries.iter().filter_map(|entry| entry.date).collect();
    written.dedup();
    if written.len() < 2 {
        return;
    }
    let order = order_of_fixings(&written, Mark::Point, journal);
    let day = |entry: &Entry| entry.date?.resolve(order, EARLIEST_YEAR);
    let filled = entries.iter().filter(|entry| entry.figure().is_some());
    let days: Vec<Date> = filled.filter_map(day).collect::<BTreeSet<_>>().into_iter().collect();
    let asked = journal.options.date;
    let guess = days.partition_point(|day| asked.is_none_or(|asked| *day <= asked)).saturating_sub(1);
    let Some(nearest) = days.get(guess) else { return };
    let reason = match asked {
        None => "It is the latest date with figures.",
        Some(asked) if asked == *nearest => "It is the date that was given.",
        Some(asked) => {
            if journal.choice(&Scope::whole(), Topic::Date).is_none() {
                let message =
                    format!("There are no volatilities for {asked}, so those of {nearest} are used.");
                journal.report(Code::NoSuchDate.warning(message));
            }
            "The date that was given has no figures."
        }
    };
    let answers = days.iter().map(|day| (day.to_string(), day.to_string())).collect();
    let chosen = days[journal.decide_among(&Scope::whole(), Topic::Date, answers, (guess, reason))];
    entries.retain(|entry| {
        day(entry) == Some(chosen) || (entry.date.is_none() && entry.plan.key(Role::Date).is_none())
    });
}
