//! The valuation date, which in a history picks the row.

use std::collections::{BTreeMap, BTreeSet};

use ratetree::Code;
use ratetree::dates::Date;

use super::dates::{EARLIEST_YEAR, due_date, observation};
use super::stated::Stated;
use super::{Part, implied_date};
use crate::journal::{Journal, Scope};
use crate::layout::{Column, DateLabel, Record};
use crate::reading::Topic;

/// A day of a history: the line that names it, and whether it has any figure.
type Day = (usize, bool);

impl Part {
    pub fn column_date(&self, column: &Column) -> Option<Date> {
        column.date?.resolve(self.date_order, EARLIEST_YEAR)
    }

    pub fn record_date(&self, record: &Record) -> Option<Date> {
        observation(record)?.resolve(self.date_order, EARLIEST_YEAR)
    }

    /// Whether the Date column says when each quote was taken. Maturity dates do not repeat.
    pub fn has_dated_records(&self) -> bool {
        let dates: BTreeSet<_> =
            self.table.records.iter().filter_map(|record| self.record_date(record)).collect();
        let records = &self.table.records;
        let due = |record: &Record| (record.maturity, record.count, due_date(record));
        let is_one_series = records.len() > 2
            && 5 * records.windows(2).filter(|pair| due(&pair[0]) == due(&pair[1])).count()
                >= 4 * (records.len() - 1);
        !dates.is_empty() && (3 * dates.len() <= 2 * records.len() || is_one_series)
    }

    /// Whether each maturity comes once. Its dates then say only when each quote last moved.
    fn is_snapshot(&self) -> bool {
        let names: BTreeSet<&String> = self.table.records.iter().map(|record| &record.name).collect();
        names.len() == self.table.records.len()
            && self.table.records.iter().all(|record| record.maturity.is_some())
    }

    fn observations(&self) -> Vec<(Date, Day)> {
        let filled = self.table.numeric_columns();
        let dated = |(index, column): (usize, &Column)| {
            Some((self.column_date(column)?, (column.line, filled.contains(&index))))
        };
        let mut found: Vec<_> = self.table.columns.iter().enumerate().filter_map(dated).collect();
        if self.has_dated_records() {
            let records = self.table.records.iter();
            let mut days: Vec<_> =
                records.filter_map(|record| Some((self.record_date(record)?, (record.line, true)))).collect();
            if self.is_snapshot() {
                days.sort_unstable();
                days = vec![days[days.len() / 2]];
            }
            found.extend(days);
        }
        found
    }
}

pub(super) struct Valuation {
    pub date: Option<Date>,
    /// Whether the paste has figures for several days, of which `date` picks one.
    pub is_history: bool,
    /// Whether the paste itself is dated.
    pub is_stated: bool,
    /// What to ask if the curve turns out to need the date.
    pub question: Option<String>,
    /// The days that have figures.
    pub days: usize,
}

impl Valuation {
    pub fn decide(parts: &[Part], stated: Option<Stated>, journal: &mut Journal) -> Self {
        let mut days: BTreeMap<Date, Day> = BTreeMap::new();
        for (date, (line, has_figures)) in parts.iter().flat_map(Part::observations) {
            days.entry(date).or_insert((line, false)).1 |= has_figures;
        }
        let filled: Vec<Date> = days.iter().filter(|(_, day)| day.1).map(|(date, _)| *date).collect();
        let firm = stated.filter(|stated| stated.label == DateLabel::Valuation).map(|stated| stated.date);
        if days.len() > 1 && !filled.is_empty() {
            let date = Some(pick_row(&filled, &days, firm, journal));
            return Self { date, is_history: true, is_stated: true, question: None, days: filled.len() };
        }
        let options = journal.options;
        let shown = || parts.iter().find_map(implied_date::shown).filter(|_| firm.is_none());
        let taken = filled.first().copied().or_else(shown);
        let own = taken.or(stated.map(|stated| stated.date));
        let likely = parts.iter().find_map(|part| implied_date::likely(part, options.default_date));
        let sources = [
            (options.date, "It was given with the paste."),
            (own, "The paste gives it."),
            (
                likely.filter(|_| options.date.or(own).is_none()),
                "The paste names no date, and its maturities suggest this one.",
            ),
            (options.default_date, "The paste names no date. Change it if the quotes are from another day."),
        ];
        let mut dates: Vec<Date> = sources.iter().filter_map(|source| source.0).collect();
        dates.dedup();
        let source = sources.iter().position(|source| source.0.is_some());
        let date = source.map(|source| choose(&dates, (0, sources[source].1), journal));
        if let Some((taken, used)) = taken.zip(date).filter(|(taken, used)| taken != used) {
            let message = format!("These figures are dated {taken}, and are used as of {used}.");
            journal.doubt(&Scope::whole(), Topic::Date, &message);
        }
        let doubt = match (source, stated.filter(|_| taken.is_none())) {
            (Some(1), Some(Stated { label: DateLabel::Spot, .. })) => {
                Some("The paste gives only a day of settlement")
            }
            (Some(1), Some(Stated { has_rival: true, .. })) => Some("The paste gives several dates"),
            (Some(2..), _) => Some("The paste names no date"),
            _ => None,
        };
        let question = doubt
            .zip(date)
            .map(|(doubt, date)| format!("Which day are these figures from? {doubt}, so {date} is used."));
        Self { date, is_history: false, is_stated: own.is_some(), question, days: 1 }
    }

    /// Drops the records that are for other days.
    pub fn keep_its_rows(&self, part: &mut Part) {
        if self.is_history && part.has_dated_records() && !part.is_snapshot() {
            let records = std::mem::take(&mut part.table.records).into_iter();
            part.table.records = records
                .filter(|record| part.record_date(record).is_none_or(|date| Some(date) == self.date))
                .collect();
        }
    }
}

fn choose(dates: &[Date], guess: (usize, &str), journal: &mut Journal) -> Date {
    let answers = dates.iter().map(|date| (date.to_string(), date.to_string())).collect();
    dates[journal.decide_among(&Scope::whole(), Topic::Date, answers, guess)]
}

/// The day asked for, or the last before it that has figures.
fn pick_row(
    filled: &[Date],
    days: &BTreeMap<Date, Day>,
    stated: Option<Date>,
    journal: &mut Journal,
) -> Date {
    let asked = journal.options.date.or(stated.filter(|stated| filled.contains(stated)));
    let guess = filled.partition_point(|date| asked.is_none_or(|asked| *date <= asked)).saturating_sub(1);
    let reason = match asked {
        None => "It is the latest date with figures.",
        Some(asked) if asked == filled[guess] => "It is the date that was given.",
        Some(asked) => {
            if journal.choice(&Scope::whole(), Topic::Date).is_none() {
                let message =
                    format!("There are no figures for {asked}, so those of {} are used.", filled[guess]);
                let mut problem = Code::NoSuchDate.warning(message);
                problem.line = days.get(&asked).map(|day| day.0);
                journal.report(problem);
            }
            "The date that was given has no figures."
        }
    };
    choose(filled, (guess, reason), journal)
}
