//! The order of day and month.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use ratetree::dates::Date;

use crate::journal::{Answers, Journal, Scope};
use crate::layout::{Cell, Record, Table};
use crate::reading::Topic;
use crate::words::DateOrder::{self, DayFirst, MonthFirst};
use crate::words::{Heading, Mark, WrittenDate};

const ORDERS: &Answers<DateOrder> =
    &[(MonthFirst, "month-first", "Month first: 3/19/1997"), (DayFirst, "day-first", "Day first: 19/3/1997")];

/// Two-digit years of past dates run from here: no history of rates in a file is older.
pub(crate) const EARLIEST_YEAR: i32 = 1950;

type Guess = Option<(DateOrder, &'static str)>;

pub(crate) fn order(
    table: &Table,
    is_futures: bool,
    stated: Option<Date>,
    scope: &Scope,
    journal: &mut Journal,
) -> DateOrder {
    let mut dates: Vec<WrittenDate> = table.columns.iter().filter_map(|column| column.date).collect();
    let is_history = !dates.is_empty() || table.records.iter().any(|record| observation(record).is_some());
    dates.extend(table.records.iter().flat_map(|record| &record.dates).map(|(_, date)| *date));
    let today = journal.options.date.or(stated);
    let guess = evidence(&dates).or_else(|| {
        let earliest = today.or(journal.options.default_date).map_or(EARLIEST_YEAR, |date| date.year() - 50);
        let readings = Readings::of(&dates, earliest);
        if is_history { readings.as_history(today) } else { readings.as_maturities(today, is_futures) }
    });
    let mut numbers =
        table.records.iter().flat_map(|record| record.entries.values()).filter_map(Cell::number);
    let has_comma = numbers.any(|number| number.mark == Some(Mark::Comma) && !number.could_be_thousands);
    settle(&dates, guess, if has_comma { DayFirst } else { MonthFirst }, scope, journal)
}

/// The order in a list of fixings. Only daily ones show it by their closeness: a term rate's may be months apart.
pub(crate) fn order_of_fixings(dates: &[WrittenDate], mark: Mark, journal: &mut Journal) -> DateOrder {
    let are_daily = |dates: &BTreeSet<Date>| {
        let gaps: Vec<i32> = dates.iter().zip(dates.iter().skip(1)).map(|(a, b)| b.days_since(*a)).collect();
        // A weekend with a holiday on each side makes five days.
        gaps.contains(&1) && gaps.iter().all(|gap| *gap <= 5)
    };
    let guess = evidence(dates).or_else(|| {
        Readings::of(dates, EARLIEST_YEAR)
            .better("Read so, one day follows another.", |dates| are_daily(dates).into())
    });
    settle(dates, guess, if mark == Mark::Comma { DayFirst } else { MonthFirst }, &Scope::whole(), journal)
}

/// The dates read day first, and month first.
struct Readings([BTreeSet<Date>; 2]);

impl Readings {
    fn of(dates: &[WrittenDate], earliest_year: i32) -> Self {
        let read = |order| dates.iter().filter_map(|date| date.resolve(order, earliest_year)).collect();
        Self([DayFirst, MonthFirst].map(read))
    }

    fn better(&self, reason: &'static str, merit: impl Fn(&BTreeSet<Date>) -> i32) -> Guess {
        match merit(&self.0[0]).cmp(&merit(&self.0[1])) {
            Ordering::Greater => Some((DayFirst, reason)),
            Ordering::Less => Some((MonthFirst, reason)),
            Ordering::Equal => None,
        }
    }

    fn as_history(&self, today: Option<Date>) -> Guess {
        let span = |dates: &BTreeSet<Date>| {
            dates.first().zip(dates.last()).map_or(0, |(first, last)| last.days_since(*first))
        };
        let is_monthly = |dates: &BTreeSet<Date>| dates.len() > 2 && dates.iter().all(|date| date.day() == 1);
        self.better("Read so, one is the valuation date.", |dates| {
            today.is_some_and(|today| dates.contains(&today)).into()
        })
        .or_else(|| self.better("Read so, each is the first of a month.", |dates| is_monthly(dates).into()))
        .or_else(|| self.better("Read so, the dates follow each other closely.", |dates| -span(dates)))
    }

    fn as_maturities(&self, today: Option<Date>, is_futures: bool) -> Guess {
        let count = |dates: &BTreeSet<Date>, test: fn(Date, Date) -> bool| {
            today.map_or(0, |today| dates.iter().filter(|date| test(**date, today)).count() as i32)
        };
        let months = |dates: &BTreeSet<Date>| {
            dates.iter().map(|date| (date.year(), date.month())).collect::<BTreeSet<_>>().len() as i32
        };
        let whole_months =
            |dates: &BTreeSet<Date>| count(dates, |date, today| date.day().abs_diff(today.day()) <= 5);
        self.better("Read so, none has passed.", |dates| -count(dates, |date, today| date < today))
            .or_else(|| self.better("Read so, they fall in different months.", months))
            .or_else(|| {
                self.better("Read so, they lie whole months ahead.", whole_months).filter(|_| !is_futures)
            })
    }
}

/// What the dates show by themselves.
pub(super) fn evidence(dates: &[WrittenDate]) -> Guess {
    let count = |test: fn(u8, u8, bool) -> bool| {
        let passes = |date: &&WrittenDate| matches!(**date, WrittenDate::Numeric { first, second, is_dotted, .. } if test(first, second, is_dotted));
        dates.iter().filter(passes).count()
    };
    match (count(|first, _, _| first > 12), count(|_, second, _| second > 12)) {
        (0, 0) if count(|_, _, is_dotted| is_dotted) > 0 => {
            Some((DayFirst, "Dates with points put the day first."))
        }
        (0, 0) if count(|first, second, _| first != second) == 0 => {
            Some((MonthFirst, "Either order gives the same dates."))
        }
        (0, 0) => None,
        (days_first, days_second) if days_first > days_second => {
            Some((DayFirst, "The first number goes above 12."))
        }
        _ => Some((MonthFirst, "The second number goes above 12.")),
    }
}

pub(super) fn settle(
    dates: &[WrittenDate],
    guess: Guess,
    fallback: DateOrder,
    scope: &Scope,
    journal: &mut Journal,
) -> DateOrder {
    if !dates.iter().any(|date| matches!(date, WrittenDate::Numeric { .. })) {
        return fallback;
    }
    if guess.is_none() {
        let first = if fallback == DayFirst { "day" } else { "month" };
        let message = format!(
            "Nothing shows whether these dates put the day or the month first. They are read {first} first."
        );
        journal.doubt(scope, Topic::DateOrder, &message);
    }
    journal.decide(scope, Topic::DateOrder, ORDERS, guess.unwrap_or((fallback, "Nothing shows the order.")))
}

pub(super) fn due_date(record: &Record) -> Option<WrittenDate> {
    record.dates.iter().find(|(heading, _)| *heading == Heading::Maturity).map(|(_, date)| *date)
}

/// A record's date under a Date heading, where it also has a maturity.
pub(super) fn observation(record: &Record) -> Option<WrittenDate> {
    let has_maturity = record.maturity.is_some() || record.count.is_some() || due_date(record).is_some();
    record.dates.iter().find(|(heading, _)| has_maturity && *heading == Heading::Date).map(|(_, date)| *date)
}
