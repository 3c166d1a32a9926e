//! The valuation date that a table's maturity dates imply, where the paste states none.

use ratetree::dates::Date;

use super::Part;
use super::business_days::{add_days, add_weekdays};
use super::dates::EARLIEST_YEAR;
use crate::layout::{Cell, Record};
use crate::words::{Heading, Instrument, Maturity, Tag};

/// Each record that has a date, with its last one.
fn ends(part: &Part) -> Vec<(&Record, Date)> {
    let end = |record: &Record| {
        record.dates.iter().filter_map(|(_, date)| date.resolve(part.date_order, EARLIEST_YEAR + 30)).max()
    };
    let has_ends = !part.is_futures && !part.has_dated_records();
    let records = part.table.records.iter().filter(|_| has_ends);
    records.filter_map(|record| Some((record, end(record)?))).collect()
}

fn term_years(record: &Record) -> Option<f64> {
    if let Some(Maturity::Term(term)) = record.maturity { Some(term.years()) } else { None }
}

/// The date that the table proves: that of a first discount factor of 1, or the one that its years count from.
pub(super) fn shown(part: &Part) -> Option<Date> {
    let ends = ends(part);
    let &(first, date) = ends.first()?;
    let is_one = |(column, cell): (&usize, &Cell)| {
        cell.number().is_some_and(|number| number.value == 1.0 && number.unit.is_none())
            && part.table.numbers(*column).all(|factor| factor.value < 1.1)
            && part.table.numbers(*column).nth(1).is_some_and(|second| second.value > 0.8)
            && part.table.numbers(*column).any(|factor| factor.places > 1 && factor.value != 1.0)
    };
    let length = term_years(first).or(first.count.map(|count| count.value));
    if first.line == part.table.records[0].line
        && length.is_none_or(|length| length == 0.0)
        && first.entries.iter().any(is_one)
    {
        return Some(date);
    }
    [1.0, 365.0, 360.0, 365.25].into_iter().find_map(|days| {
        let origin = |&(record, end): &(&Record, Date)| {
            add_days(end, -(days * record.count?.value.min(1e5)).round() as i32)
        };
        let origins: Vec<Date> = ends.iter().take(12).map(origin).collect::<Option<_>>()?;
        (origins.len() > 2 && origins.iter().all(|origin| *origin == origins[0])).then(|| origins[0])
    })
}

/// A date from which the maturities lie whole tenors ahead, unless they also suit `default`.
pub(super) fn likely(part: &Part, default: Option<Date>) -> Option<Date> {
    let ends = ends(part);
    let mut dates: Vec<Date> = ends.iter().map(|(_, date)| *date).collect();
    dates.sort_unstable();
    dates.dedup();
    let [first, second, .., before_last, last] = dates[..] else { return None };
    if default.is_some_and(|default| (0..=370).contains(&first.days_since(default))) {
        return None;
    }
    // A first row with a blank or a zero where the others have a rate is that for today.
    let is_zero = |cell: &Cell| cell.number().is_some_and(|number| number.value == 0.0);
    let has_blank = matches!(&part.table.records[..], [today, next, ..] if today.entries.len() < next.entries.len() || (today.entries.values().any(is_zero) && !next.entries.values().any(is_zero)));
    if has_blank && ends.iter().all(|(record, _)| record.maturity.is_none() && record.tags.is_empty()) {
        return Some(first);
    }
    let starts = part
        .table
        .records
        .iter()
        .flat_map(|record| &record.dates)
        .filter(|(heading, _)| *heading == Heading::Start);
    let starts: Vec<Date> =
        starts.filter_map(|(_, date)| date.resolve(part.date_order, EARLIEST_YEAR + 30)).collect();
    if let Some(&start) = starts.iter().min() {
        // Only the overnight rate starts today, and the other quotes at spot.
        let is_spot =
            starts.iter().filter(|other| **other == start).count() > 1 && first.days_since(start) > 3;
        return add_weekdays(start, if is_spot { -2 } else { 0 });
    }
    let spot_from = |&(record, end): &(&Record, Date)| {
        let months = (12.0 * term_years(record)?).round() as i32;
        let start = 12 * end.year() + i32::from(end.month()) - 1 - months;
        Date::new(start.div_euclid(12), start.rem_euclid(12) as u8 + 1, end.day()).filter(|_| months > 0)
    };
    // A roll only moves a date later, so the earliest start is the true one.
    if let Some(spot) = ends.iter().filter_map(spot_from).min() {
        return add_weekdays(spot, -2);
    }
    let words =
        part.table.hints.iter().flatten().chain(part.table.columns.iter().flat_map(|column| &column.tags));
    let is_curve =
        words.into_iter().any(|tag| matches!(tag, Tag::Instrument(Instrument::Zero | Instrument::Discount)));
    let spreads_out = last.days_since(before_last) >= (2 * second.days_since(first)).clamp(20, 360);
    if !is_curve && !spreads_out {
        return None;
    }
    let in_month = dates.iter().filter(|date| date.month() == last.month() && date.days_since(first) > 300);
    let spot = in_month
        .clone()
        .map(|date| date.day())
        .min()
        .filter(|_| spreads_out && in_month.count() > 2)
        .and_then(|day| {
            [0, 1]
                .into_iter()
                .filter_map(|back| Date::new(first.year() - back, last.month(), day))
                .find(|spot| spot.days_since(first) <= 1)
        });
    spot.map_or_else(|| add_days(first, -second.days_since(first)), |spot| add_weekdays(spot, -2))
}
