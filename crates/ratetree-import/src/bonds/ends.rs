//! Each bond's maturity as a date or in years, and the valuation date.

use ratetree::Code;
use ratetree::dates::Date;

use super::columns::Holds;
use super::days::{Days, SETTLEMENT_DAYS, choose};
use super::list::List;
use super::notation::Due;
use super::pricing::{End, add_months};
use super::quotes::Entry;
use super::vocabulary::Word;
use super::{scope, settle};
use crate::journal::{Answers, Journal, Scope};
use crate::reading::Topic;

/// How many of each make a year.
const TIME_UNITS: &Answers<f64> =
    &[(1.0, "years", "Years"), (12.0, "months", "Months"), (365.0, "days", "Days")];
/// The day of the month; 0 is the valuation date's.
const DAYS: &Answers<u8> = &[
    (15, "15th", "Maturing on the 15th"),
    (1, "1st", "Maturing on the 1st"),
    (31, "last", "Maturing at the month's end"),
    (0, "same", "Maturing on the valuation date's day"),
];

/// How many of the units in the column of terms make a year, if its heading says.
pub(super) fn stated_unit(list: &List) -> Option<f64> {
    let words = list.columns.first(Holds::Term)?.words;
    [Word::Years, Word::Months, Word::Days]
        .iter()
        .position(|unit| words.has(*unit))
        .map(|at| TIME_UNITS[at].0)
}

fn time_unit(list: &List, counts: &[f64], journal: &mut Journal) -> f64 {
    let longest = counts.iter().copied().fold(0.0, f64::max);
    let question = "The bonds' maturities have no unit.";
    let evidence = match stated_unit(list) {
        Some(unit) => Ok((unit, "The heading says so.")),
        None if (12.0..=360.0).contains(&longest) && counts.iter().all(|count| count % 3.0 == 0.0) => {
            Err((12.0, question))
        }
        None if longest > 100.0 => Err((365.0, question)),
        None => Ok((1.0, "The figures are the size of years.")),
    };
    settle(&scope(), Topic::TimeUnit, TIME_UNITS, evidence, journal)
}

/// Nothing for a day that does not exist. `today` places the bonds that give only a year.
pub(super) fn resolve(
    list: &List,
    entries: &[Entry],
    days: &Days,
    today: Option<Date>,
    journal: &mut Journal,
) -> Vec<Option<End>> {
    let count = |entry: &Entry| if let Due::Count(count) = entry.due { Some(count) } else { None };
    let counts: Vec<f64> = entries.iter().filter_map(count).collect();
    let per_year = if counts.is_empty() { 1.0 } else { time_unit(list, &counts, journal) };
    let day = match entries.iter().find(|entry| matches!(entry.due, Due::Within(..))).map(|entry| entry.due) {
        Some(Due::Within(_, month)) => {
            let guess = if month.is_some() { 15 } else { 0 };
            settle(
                &scope(),
                Topic::Period,
                DAYS,
                Err((guess, "Some bonds give only the month or the year in which they mature.")),
                journal,
            )
        }
        _ => 0,
    };
    let end = |entry: &Entry| match entry.due {
        Due::Day(date) => days.future(date).map(End::On),
        Due::Within(year, month) => {
            let first = Date::new(
                year.not_before(days.earliest_maturity()),
                month.unwrap_or(today.map_or(6, Date::month)),
                1,
            )?;
            add_months(first, 0, if day == 0 { today.map_or(15, Date::day) } else { day }).map(End::On)
        }
        Due::Term(term) => Some(End::In(term.years())),
        Due::Count(count) => Some(End::In(count / per_year)),
    };
    entries.iter().map(end).collect()
}

/// The date given; else the list's own, written or implied; else the file's; else the caller's default.
pub(super) fn valuation_date(
    own: Option<Date>,
    implied: Option<(Date, &str)>,
    stated: Option<Date>,
    journal: &mut Journal,
) -> Option<Date> {
    let is_near = |a: Date, b: Date| a.days_since(b).abs() <= SETTLEMENT_DAYS;
    // An implied date is the settlement's, and gives way to the trade's.
    let is_borne_out = implied.zip(stated).is_some_and(|((implied, _), stated)| is_near(implied, stated));
    let mut sources = [
        journal.options.date.map(|date| (date, "It was given with the paste.")),
        own.map(|date| (date, "The list gives it.")),
        implied,
        stated.map(|date| (date, "The paste gives it.")),
        journal
            .options
            .default_date
            .map(|date| (date, "The paste names no date. Change it if the prices are from another day.")),
    ];
    if is_borne_out {
        sources.swap(2, 3);
    }
    let Some(&(guess, reason)) = sources.iter().flatten().next() else {
        let message = "Bonds that mature on dates need a valuation date, and the paste names none. Give the day of their prices.";
        journal.report(Code::NoDate.error(message).at("curve.date"));
        return None;
    };
    let mut dates: Vec<Date> = Vec::new();
    for (date, _) in sources.into_iter().flatten() {
        dates.extend(Some(date).filter(|date| !dates.contains(date)));
    }
    let implied = implied.map(|(date, _)| date);
    if let Some(other) =
        own.filter(|own| *own != guess).or(implied.filter(|implied| !is_near(*implied, guess)))
    {
        journal.doubt(
            &Scope::whole(),
            Topic::Date,
            &format!("These bonds' figures are for {other}, and are used as of {guess}."),
        );
    } else if sources[..4].iter().all(Option::is_none) {
        journal.doubt(
            &Scope::whole(),
            Topic::Date,
            &format!("Nothing gives the day of these prices. They are used as of {guess}."),
        );
    }
    Some(choose(&dates, (0, reason), journal))
}
