//! The unit of maturities that are written as bare numbers.

use super::Part;
use super::dates::EARLIEST_YEAR;
use crate::journal::{Answers, Journal};
use crate::reading::Topic;
use crate::words::TimeUnit::{self, Days, Months, Weeks, Years};
use crate::words::{Heading, Instrument, Tag, find_tag};

const UNITS: &Answers<TimeUnit> = &[
    (Years, "years", "Years"),
    (Months, "months", "Months"),
    (Weeks, "weeks", "Weeks"),
    (Days, "days", "Days"),
];

/// Insurers' curves run this far. No list in years is longer.
const LONGEST_YEARS: f64 = 150.0;

/// `None` if the numbers only count the rows, whose dates then give the maturities.
pub(super) fn unit(part: &Part, hints: &[Vec<Tag>], journal: &mut Journal) -> Option<TimeUnit> {
    let mut counts: Vec<f64> =
        part.table.records.iter().filter_map(|record| Some(record.count?.value)).collect();
    if counts.is_empty() || part.is_futures {
        return Some(Years);
    }
    counts.sort_by(f64::total_cmp);
    counts.dedup();
    let mut time_columns = part.table.columns.iter().filter(|column| column.heading == Heading::Maturity);
    let is_unnumbered = time_columns.clone().any(|column| column.tags.contains(&Tag::Counted));
    let (unit, reason, is_sure) =
        match (time_columns.find_map(|column| find_tag!(column.tags, TimeUnit)), days_per_count(part)) {
            (Some(unit), _) => (unit, "The heading says so.", true),
            (None, Some(days)) => {
                let lengths = [(Years, 365.0), (Months, 30.4), (Weeks, 7.0), (Days, 1.0)];
                let (unit, _) = lengths.into_iter().find(|(_, length)| (days / length - 1.0).abs() < 0.1)?;
                (unit, "The dates beside them show it.", true)
            }
            (None, None) => by_pattern(&counts, hints),
        };
    let name = crate::journal::name_of(UNITS, &unit);
    let question = match is_unnumbered {
        true => Some(format!(
            "How far apart are these figures? They have no maturities, and are read as 1, 2, 3 … {name}."
        )),
        false => (!is_sure).then(|| {
            format!("What unit are the maturities in? Nothing names one, and they are read as {name}.")
        }),
    };
    Some(journal.decide_or_ask(&part.scope, Topic::TimeUnit, UNITS, (unit, reason), question.as_deref()))
}

/// The days between the first and the last row's dates, for each step of their numbers.
fn days_per_count(part: &Part) -> Option<f64> {
    let has_ends = !part.has_dated_records();
    let mut rows = part.table.records.iter().filter(|_| has_ends).filter_map(|record| {
        let dates =
            record.dates.iter().filter_map(|(_, date)| date.resolve(part.date_order, EARLIEST_YEAR + 30));
        Some((record.count?.value, dates.max()?))
    });
    let (first, last) = (rows.next()?, rows.next_back()?);
    Some(f64::from(last.1.days_since(first.1)) / (last.0 - first.0))
        .filter(|days| days.is_finite() && *days > 0.0)
}

/// The unit that `counts` suggest, why, and whether no other would do. They rise.
fn by_pattern(counts: &[f64], hints: &[Vec<Tag>]) -> (TimeUnit, &'static str, bool) {
    let longest = counts[counts.len() - 1];
    let has = |count: f64| counts.contains(&count);
    let words = || hints.iter().flatten();
    let is_money_market = words().any(|tag| matches!(tag, Tag::Ibor | Tag::Instrument(Instrument::Deposit)))
        && !words().any(|tag| matches!(tag, Tag::Instrument(kind) if *kind > Instrument::Deposit));
    let are_whole = counts.iter().all(|count| count.fract() == 0.0);
    let is_unbroken = are_whole && counts.windows(2).all(|pair| pair[1] - pair[0] == 1.0);
    let are_months =
        are_whole && counts.iter().all(|count| *count <= 24.0 || count % 3.0 == 0.0) && !is_unbroken;
    let are_days =
        counts.iter().all(|count| *count <= 28.0 || count % 30.0 == 0.0) && !has(12.0) && longest >= 90.0;
    let are_years = longest <= LONGEST_YEARS && (!are_whole || (has(2.0) && has(5.0) && has(10.0)));
    let as_months = (Months, "They run as months do.", false);
    match longest {
        1320.0.. => (Days, "In any other unit they would run for centuries.", true),
        _ if is_unbroken && longest > 60.0 && longest % 12.0 == 0.0 => as_months,
        _ if is_unbroken && longest > LONGEST_YEARS && longest <= 720.0 && longest != 365.0 => as_months,
        50.1.. if are_years => (Years, "They run as years do.", !are_whole),
        _ if are_days || (longest > 100.0 && !are_months) => (Days, "They run as days do.", false),
        _ if are_months && (longest > 50.0 || ((has(18.0) || has(24.0)) && !has(5.0))) => as_months,
        ..=12.0 if are_whole && is_money_market && !has(10.0) => (Months, "Deposits run for months.", false),
        _ => {
            let could_be_months =
                are_whole && (longest > 50.0 || (counts.len() > 2 && longest % 12.0 == 0.0));
            (Years, "Bare maturities are years, unless they run as another unit does.", !could_be_months)
        }
    }
}
