//! The unit of maturities that are written as bare numbers.

use super::Part;
use super::dates::EARLIEST_YEAR;
use super::instruments::worked_out;
use crate::journal::{Answers, Journal, name_of};
use crate::layout::{Column, Record};
use crate::reading::Topic;
use crate::words::TimeUnit::{self, Days, Months, Weeks, Years};
use crate::words::{Heading, Instrument, Tag, Term, Unit, find_tag, fold};

/// So many of a unit.
pub(super) type Step = (f64, TimeUnit);

const BUSINESS_DAY: Step = (1.0 / 252.0, Years);

const UNITS: &Answers<Step> = &[
    ((1.0, Years), "years", "Years"),
    ((0.5, Years), "half-years", "Half-years"),
    ((0.25, Years), "quarters", "Quarters"),
    ((1.0, Months), "months", "Months"),
    ((1.0, Weeks), "weeks", "Weeks"),
    ((1.0, Days), "days", "Days"),
    (BUSINESS_DAY, "business-days", "Business days, 252 to a year"),
];

/// Insurers' curves run this far. No list in years is longer.
const LONGEST_YEARS: f64 = 150.0;

/// `None` if the numbers only count the rows, whose dates then give the maturities.
pub(super) fn unit(part: &Part, hints: &[Vec<Tag>], journal: &mut Journal) -> Option<Step> {
    let mut counts: Vec<f64> =
        part.table.records.iter().filter_map(|record| Some(record.count?.value)).collect();
    if counts.is_empty() || part.is_futures {
        return Some((1.0, Years));
    }
    counts.sort_by(f64::total_cmp);
    counts.dedup();
    let mut time_columns = part.table.columns.iter().filter(|column| column.heading == Heading::Maturity);
    let is_unnumbered = time_columns.clone().any(|column| column.tags.contains(&Tag::Counted));
    let is_symbol = time_columns.clone().any(|column| is_symbol(&column.text));
    let headed = time_columns.find_map(|column| {
        let step = find_tag!(column.tags, Step).map(|months| (f64::from(months) / 12.0, Years));
        step.or(find_tag!(column.tags, TimeUnit).map(|unit| (1.0, unit)))
    });
    let is_business = |column: &Column| {
        let text = fold(&column.text);
        text == "du" || ["business", "trading", "uteis"].iter().any(|word| text.contains(word))
    };
    let headed = part.table.columns.iter().take(3).any(is_business).then_some(BUSINESS_DAY).or(headed);
    let (unit, reason, is_sure) = match (headed, days_per_count(part)) {
        (Some(unit), _) if !is_symbol => (unit, "The heading says so.", true),
        (_, Some(days)) => {
            (step_near(days / 365.0).filter(|step| step.0 == 1.0)?, "The dates beside them show it.", true)
        }
        (_, None) => step_of_factors(part).or_else(|| accrual(part, &counts)).map_or_else(
            || {
                let (unit, reason, is_sure) = by_pattern(&counts, hints);
                ((1.0, unit), reason, is_sure)
            },
            |step| (step, "The figures beside them bear it out.", true),
        ),
    };
    let name = name_of(UNITS, &unit);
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

/// `M` and `M_obs` are a formula's names for the maturity, and need not mean months.
fn is_symbol(heading: &str) -> bool {
    heading == "M" || heading.split([' ', '(']).any(|word| word.starts_with("M_"))
}

fn step_near(years: f64) -> Option<Step> {
    UNITS
        .iter()
        .map(|unit| unit.0)
        .find(|&(count, unit)| (years / Term::Length(count, unit).years() - 1.0).abs() < 0.1)
}

/// The unit in which the first rows' rates give their discount factors: t = −ln(factor) / rate.
fn step_of_factors(part: &Part) -> Option<Step> {
    let table = &part.table;
    let factors =
        table.columns.iter().position(|column| worked_out(&column.tags) == Some(Instrument::Discount))?;
    let rows: Vec<&Record> = table
        .records
        .iter()
        .filter(|record| record.count.is_some_and(|count| count.value > 0.0))
        .take(3)
        .collect();
    let is_rate = |column: &usize| *column != factors && table.heading(*column) >= Heading::Forward;
    let mut rates = table
        .numeric_columns()
        .into_iter()
        .take(12)
        .filter(is_rate)
        .flat_map(|column| [(column, Unit::Decimal), (column, Unit::Percent)]);
    rates.find_map(|(column, unit)| {
        let step = |record: &&Record| {
            let number = |column| record.entries.get(&column)?.number();
            let rate = Some(number(column)?.decimal(unit)).filter(|rate| (0.002..0.2).contains(rate))?;
            step_near(-number(factors)?.value.ln() / rate / record.count?.value)
        };
        step(rows.get(1)?).filter(|found| rows.iter().all(|record| step(record) == Some(*found)))
    })
}

/// The length of numbered periods, where a column gives the same for each.
fn accrual(part: &Part, counts: &[f64]) -> Option<Step> {
    let table = &part.table;
    let is_numbering = counts.len() > 3 && counts.windows(2).all(|pair| pair[1] - pair[0] == 1.0);
    let is_all = |column: usize, years: f64| {
        table.numbers(column).all(|number| number.value == years && number.unit.is_none())
    };
    let mut columns = table
        .numeric_columns()
        .into_iter()
        .filter(|column| is_numbering && table.heading(*column) == Heading::Statistic);
    columns
        .find_map(|column| [0.25, 0.5].into_iter().find(|years| is_all(column, *years)))
        .map(|years| (years, Years))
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
    let are_months = are_whole
        && 20 * counts.iter().filter(|count| **count > 24.0 && *count % 3.0 != 0.0).count() <= counts.len()
        && !is_unbroken;
    let are_days =
        counts.iter().all(|count| *count <= 28.0 || count % 30.0 == 0.0) && !has(12.0) && longest >= 90.0;
    let are_years = longest <= LONGEST_YEARS && (!are_whole || (has(2.0) && has(5.0) && has(10.0)));
    let as_months = (Months, "They run as months do.", false);
    match longest {
        1320.0.. => (Days, "In any other unit they would run for centuries.", true),
        _ if is_unbroken && longest >= 60.0 && longest % 12.0 == 0.0 => as_months,
        _ if is_unbroken && longest > LONGEST_YEARS && longest <= 720.0 && longest != 365.0 => as_months,
        30.0..=720.0 if counts.len() > 3 && counts.windows(2).all(|pair| pair[1] - pair[0] == 6.0) => {
            as_months
        }
        50.1.. if are_years => (Years, "They run as years do.", !are_whole),
        _ if are_days || (longest > 100.0 && !are_months) => (Days, "They run as days do.", false),
        _ if are_months && (longest > 50.0 || ((has(18.0) || has(24.0)) && !has(5.0))) => as_months,
        ..=12.0 if are_whole && is_money_market && !has(10.0) => (Months, "Deposits run for months.", false),
        _ => {
            let could_be_months = are_whole
                && (longest > 50.0
                    || (is_unbroken && longest > 30.0)
                    || (counts.len() > 2 && longest % 12.0 == 0.0));
            (Years, "Bare maturities are years, unless they run as another unit does.", !could_be_months)
        }
    }
}
