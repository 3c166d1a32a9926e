//! A list's dates: their order, the day of its prices, and each bond's maturity.

use std::collections::BTreeSet;

use ratetree::Code;
use ratetree::dates::{Date, DayCount};

use super::columns::{Column, Holds};
use super::list::List;
use super::notation::{Due, NO_YEAR};
use super::pricing::add_days;
use super::record::Record;
use super::vocabulary::{Word, Words};
use super::{scope, settle};
use crate::grid::CellRole;
use crate::journal::{Answers, Journal, Scope};
use crate::layout::{Cell, Row};
use crate::reading::Topic;
use crate::words::DateOrder::{self, DayFirst, MonthFirst};
use crate::words::{Atom, Mark, WrittenDate};

const ORDERS: &Answers<DateOrder> =
    &[(MonthFirst, "month-first", "Month first: 3/19/1997"), (DayFirst, "day-first", "Day first: 19/3/1997")];
/// Two-digit years of quotes run from here.
const EARLIEST_YEAR: i32 = 1970;
/// Settlement follows a trade by up to this many days.
pub(super) const SETTLEMENT_DAYS: i32 = 5;

pub(super) struct Days {
    order: DateOrder,
    /// The year of headings that give none.
    year: i32,
    /// The days that the list has prices for, by its columns, its rows or its title.
    own: Vec<Date>,
    /// The one whose prices are used.
    pub day: Option<Date>,
}

impl Days {
    pub fn read(
        list: &List,
        titles: &[&Row],
        records: &[Record],
        mark: Mark,
        stated: Option<Date>,
        journal: &mut Journal,
    ) -> Self {
        let is_quote = |column: &&Column| matches!(column.holds, Some(Holds::Price | Holds::Yield));
        let mut own: Vec<WrittenDate> =
            list.columns.0.iter().filter(is_quote).filter_map(|column| column.day).collect();
        if own.is_empty() {
            own.extend(records.iter().filter_map(|record| list.field(record, Holds::Date)?.date()));
        }
        if let Some(cell) = titles.iter().copied().rev().find_map(date_in_title).filter(|_| own.is_empty()) {
            journal.take(cell, CellRole::Date);
            own.extend(cell.date());
        }
        let dated = |record| if let (Due::Day(date), _) = list.due(record)? { Some(date) } else { None };
        let maturities: Vec<WrittenDate> = records.iter().filter_map(dated).collect();
        let others = records
            .iter()
            .flat_map(|record| &record.fields)
            .filter(|field| !field.text.contains(char::is_alphabetic));
        let all: Vec<_> =
            others.filter_map(|field| field.date()).chain(own.clone()).chain(maturities.clone()).collect();
        let given = journal.options.date.or(stated);
        let order = order(&all, &own, &maturities, given, mark, journal);
        let mut days = Self { order, year: NO_YEAR, own: Vec::new(), day: None };
        if own
            .iter()
            .any(|date| date.resolve(order, EARLIEST_YEAR).is_some_and(|date| date.year() == NO_YEAR))
        {
            days.decide_year(&own, &maturities, given, journal);
        }
        days.own =
            own.iter().filter_map(|date| days.past(*date)).collect::<BTreeSet<_>>().into_iter().collect();
        days.day = days.own.last().copied();
        days
    }

    /// The given date's year; else the latest before any bond matures in which no price is for a weekend.
    fn decide_year(
        &mut self,
        own: &[WrittenDate],
        maturities: &[WrittenDate],
        given: Option<Date>,
        journal: &mut Journal,
    ) {
        let first = maturities.iter().filter_map(|date| self.future(*date)).min();
        let Some(latest) = given.or(first).or(journal.options.default_date).map(Date::year) else { return };
        let years: Vec<i32> = (latest - 9..=latest).rev().collect();
        let suits = |year: &i32| {
            self.year = *year;
            own.iter().filter_map(|date| self.past(*date)).all(|date| {
                let is_weekend = matches!(date.days_since(date.third_wednesday()).rem_euclid(7), 3 | 4);
                !is_weekend && first.is_none_or(|first| date < first)
            })
        };
        let guess = years.iter().position(suits).filter(|_| given.is_none()).unwrap_or(0);
        let reason = if given.is_some() {
            "It is the valuation date's."
        } else {
            "It is the latest that suits the days and the bonds."
        };
        if given.is_none() {
            journal.doubt(
                &scope(),
                Topic::Year,
                &format!("The days of the prices have no year. They are read as {}.", years[guess]),
            );
        }
        let answers = years.iter().map(|year| (year.to_string(), year.to_string())).collect();
        self.year = years[journal.decide_among(&scope(), Topic::Year, answers, (guess, reason))];
    }

    /// The day of a quote.
    pub fn past(&self, date: WrittenDate) -> Option<Date> {
        let date = date.resolve(self.order, EARLIEST_YEAR)?;
        if date.year() == NO_YEAR { Date::new(self.year, date.month(), date.day()) } else { Some(date) }
    }

    /// A maturity.
    pub fn future(&self, date: WrittenDate) -> Option<Date> {
        date.resolve(self.order, self.earliest_maturity())
    }

    pub fn earliest_maturity(&self) -> i32 {
        self.day.map_or(1985, |day| day.year() - 15)
    }

    pub fn are_several(&self) -> bool {
        self.own.len() > 1
    }

    /// In a history: the day asked for or the last before it, else the latest.
    pub fn pick(&mut self, journal: &mut Journal) {
        let asked = journal.options.date;
        let guess = self.own.partition_point(|day| asked.is_none_or(|asked| *day <= asked)).saturating_sub(1);
        let reason = match asked {
            None => "It is the latest date with prices.",
            Some(asked) if asked == self.own[guess] => "It is the date that was given.",
            Some(asked) => {
                if journal.choice(&Scope::whole(), Topic::Date).is_none() {
                    let message =
                        format!("There are no prices for {asked}, so those of {} are used.", self.own[guess]);
                    journal.report(Code::NoSuchDate.warning(message));
                }
                "The date that was given has no prices."
            }
        };
        self.day = Some(choose(&self.own, (guess, reason), journal));
    }
}

pub(super) fn choose(dates: &[Date], guess: (usize, &str), journal: &mut Journal) -> Date {
    let answers = dates.iter().map(|date| (date.to_string(), date.to_string())).collect();
    dates[journal.decide_among(&Scope::whole(), Topic::Date, answers, guess)]
}

fn date_in_title(row: &Row) -> Option<&Cell> {
    let words = Words::of(&row.text());
    let is_date =
        |cell: &&Cell| matches!(cell.atom, Atom::Date(_)) || (words.has(Word::Date) && cell.date().is_some());
    let mut dates = row.cells.iter().filter(is_date);
    dates.next().filter(|_| dates.next().is_none() && !words.any(&[Word::Maturity, Word::Other]))
}

fn order(
    all: &[WrittenDate],
    own: &[WrittenDate],
    maturities: &[WrittenDate],
    given: Option<Date>,
    mark: Mark,
    journal: &mut Journal,
) -> DateOrder {
    let read = |dates: &[WrittenDate], order| -> BTreeSet<Date> {
        dates.iter().filter_map(|date| date.resolve(order, EARLIEST_YEAR)).collect()
    };
    let matters =
        |date: &WrittenDate| matches!(date, WrittenDate::Numeric { first, second, .. } if first != second);
    if !own.iter().chain(maturities).any(matters) {
        return MonthFirst;
    }
    let merits = |order| {
        let (own, maturities) = (read(own, order), read(maturities, order));
        let is_dotted = all.iter().any(|date| matches!(date, WrittenDate::Numeric { is_dotted: true, .. }));
        let months: BTreeSet<u8> = maturities.iter().map(|date| date.month()).collect();
        [
            all.iter().filter(|date| date.resolve(order, EARLIEST_YEAR).is_some()).count() as i32,
            i32::from(is_dotted && order == DayFirst),
            i32::from(given.is_some_and(|given| own.contains(&given))),
            own.first().zip(own.last()).map_or(0, |(first, last)| first.days_since(*last)),
            i32::from(months.len() > 1),
        ]
    };
    let reasons = [
        "The other order gives a month above 12.",
        "Dates with points put the day first.",
        "Read so, one is the valuation date.",
        "Read so, the days of the prices follow each other closely.",
        "Read so, the bonds mature in different months.",
    ];
    let mut tests = merits(DayFirst).into_iter().zip(merits(MonthFirst)).zip(reasons);
    let evidence = tests.find(|((day, month), _)| day != month);
    let evidence =
        evidence.map(|((day, month), reason)| (if day > month { DayFirst } else { MonthFirst }, reason));
    let guess = if mark == Mark::Comma { DayFirst } else { MonthFirst };
    let question = "Nothing shows whether the bonds' dates put the day or the month first.";
    settle(&scope(), Topic::DateOrder, ORDERS, evidence.ok_or((guess, question)), journal)
}

/// The day from which each maturity lies the years beside it, by any usual count of days.
pub(super) fn implied_by_terms(bonds: &[(Date, f64)]) -> Option<Date> {
    let &(nearest, years) =
        bonds.iter().filter(|bond| (0.0..100.0).contains(&bond.1)).min_by_key(|bond| bond.0)?;
    let about = add_days(nearest, -(365.25 * years) as i32)?;
    let sample = || bonds.iter().step_by(bonds.len().div_ceil(40));
    let mut best = (0.01, None);
    for day in
        (0..30).filter_map(|step| add_days(about, if step % 2 == 0 { step / 2 } else { -step / 2 - 1 }))
    {
        for (count, year) in [
            (DayCount::Act360, 365.0),
            (DayCount::Act360, 365.25),
            (DayCount::Act360, 360.0),
            (DayCount::Thirty360, 360.0),
        ] {
            let misses =
                sample().map(|&(end, years)| (f64::from(count.days(day, end)) / year - years).abs().min(0.1));
            let miss = misses.sum::<f64>() / sample().count() as f64;
            if miss < best.0 - 1e-9 {
                best = (miss, Some(day));
            }
        }
    }
    best.1.filter(|_| bonds.len() > 1)
}
