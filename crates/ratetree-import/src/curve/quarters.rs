//! A future's period: which one a generic ticker stands for, how long it is, and whether it is over.

use ratetree::dates::Date;

use super::times::{Complaint, When, dates_of};
use super::{Part, Point};
use crate::journal::{Answers, Journal, Scope};
use crate::layout::Record;
use crate::reading::Topic;
use crate::words::{Contract, Heading, Maturity, Settles, Tag};

/// Where a strip of generics on an overnight rate begins.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum First {
    Accruing,
    Next,
}

const FIRSTS: &Answers<First> = &[
    (First::Accruing, "accruing", "The one whose quarter has begun"),
    (First::Next, "next", "The next one to begin"),
];

/// Whether a contract runs for one month.
const LENGTHS: &Answers<bool> = &[(false, "3M", "Three months"), (true, "1M", "One calendar month")];

pub(super) fn decide_first(part: &Part, journal: &mut Journal) -> First {
    let is_generic = |record: &Record| {
        matches!(record.maturity, Some(Maturity::Contract(Contract::Nth(_, Settles::InArrears))))
    };
    if !part.table.records.iter().any(is_generic) {
        return First::Accruing;
    }
    let reason =
        "The first generic is the nearest contract still trading, and these trade until their quarter ends.";
    journal.decide(&part.scope, Topic::FirstContract, FIRSTS, (First::Accruing, reason))
}

/// Whether a future's date is the end of its period.
const ENDS: &Answers<bool> =
    &[(false, "start", "The date starts the period"), (true, "end", "The date ends the period")];

/// Where futures are named by one date each, decides which end of the period it is, and moves them if it is the last.
pub(super) fn move_ends_to_starts(
    part: &Part,
    whens: &mut [Result<When, Complaint>],
    today: Option<Date>,
    journal: &mut Journal,
) {
    let records = part.table.records.iter().filter(|_| part.is_futures);
    let only_date = |record: &Record| match dates_of(record, part, today)[..] {
        [date] if !matches!(record.maturity, Some(Maturity::Contract(_))) => Some(date),
        _ => None,
    };
    let Some(first) = records.clone().filter_map(only_date).min() else { return };
    let is_headed_end = part.table.columns.iter().any(|column| {
        let text = column.text.to_lowercase();
        column.heading == Heading::Maturity && (text.contains("matur") || text.contains("end"))
    });
    // A term rate is fixed before its quarter, so the end of a contract that still trades is a quarter away.
    let could_end = today.is_none_or(|today| first.days_since(today) >= 88);
    let is_last_trading_day = first.third_wednesday().days_since(first) == 2;
    let (is_end, reason, is_sure) = match (could_end && !is_last_trading_day, part.is_mixed) {
        (false, _) => (false, "As ends, these would not be the dates of contracts that still trade.", true),
        (true, true) if is_headed_end => {
            (true, "The deposits and swaps in this column have their end dates.", true)
        }
        (true, true) => (true, "The deposits and swaps in this column have their end dates.", false),
        (true, false) => {
            (false, "Futures are named by the month in which their period starts.", !is_headed_end)
        }
    };
    let question = "Does each future's date start its three months, or end them? Nothing shows which.";
    if !journal.decide_or_ask(
        &part.scope,
        Topic::Period,
        ENDS,
        (is_end, reason),
        (!is_sure).then_some(question),
    ) {
        return;
    }
    for (_, when) in records.zip(whens).filter(|(record, _)| only_date(record).is_some()) {
        if let Ok(When::Contract(day)) = when {
            let (years, month) = if day.month() > 3 { (0, day.month() - 3) } else { (1, day.month() + 9) };
            *day = imm_date(day.year() - years, month).unwrap_or(*day);
        }
    }
}

pub(super) fn imm_date(year: i32, month: u8) -> Option<Date> {
    Date::new(year, month, 1).map(Date::third_wednesday)
}

/// The third Wednesday in the month of the nth contract, counted from 1.
pub(super) fn nth_start(nth: u8, settles: Settles, first: First, today: Date) -> Option<Date> {
    if settles == Settles::Monthly {
        let months = u16::from(today.month()) + u16::from(nth) - 2;
        return imm_date(today.year() + i32::from(months / 12), (months % 12) as u8 + 1);
    }
    let is_counted = |start: &Date| match (settles, first) {
        // Eurodollar and Euribor futures last trade on the Monday before their Wednesday.
        (Settles::InAdvance, _) => start.days_since(today) >= 2,
        (_, First::Accruing) => ends_after(*start, today),
        (_, First::Next) => *start > today,
    };
    let starts =
        (today.year() - 1..).take(13).flat_map(|year| [3, 6, 9, 12].map(|month| imm_date(year, month)));
    starts.flatten().filter(is_counted).nth(usize::from(nth) - 1)
}

/// A contract on an overnight rate last trades on the business day before the third Wednesday that ends its quarter.
pub(super) fn ends_after(start: Date, today: Date) -> bool {
    let (years, month) = if start.month() > 9 { (1, start.month() - 9) } else { (0, start.month() + 3) };
    imm_date(start.year() + years, month).is_none_or(|end| end > today)
}

/// Whether these words name one-month futures on an overnight rate, or others. Fed funds have only the first.
fn is_monthly(tags: &[Tag]) -> Option<bool> {
    if tags.contains(&Tag::Ibor) || tags.contains(&Tag::Tenor(3)) {
        return Some(false);
    }
    (tags.contains(&Tag::FedFunds) || tags.contains(&Tag::Tenor(1))).then_some(true)
}

/// Marks the one-month contracts among a table's futures. A ticker settles its own, and the titles the rest.
pub(super) fn decide_lengths(points: &mut [Point], hints: &[Vec<Tag>], scope: &Scope, journal: &mut Journal) {
    let is_overnight =
        |point: &Point| hints.iter().chain([&point.tags]).any(|tags| tags.contains(&Tag::OvernightIndex));
    let own = |point: &Point| {
        let has_root = point.tags.contains(&Tag::Ticker) && point.tags.contains(&Tag::OvernightIndex);
        if is_overnight(point) { is_monthly(&point.tags).or(has_root.then_some(false)) } else { Some(false) }
    };
    let titled = hints.iter().find_map(|tags| is_monthly(tags));
    let open: Vec<&Point> = points.iter().filter(|point| own(point).is_none()).collect();
    let has_serials =
        open.iter().any(|point| matches!(point.time.when, When::Contract(start) if start.month() % 3 != 0));
    let guess = match titled {
        Some(true) if !open.is_empty() => Some((true, "The words above the table say so.")),
        None if has_serials => {
            let message = "These futures are listed by the month, but nothing says that they run for one. They are read as three-month contracts.";
            journal.doubt(scope, Topic::Length, message);
            Some((false, "Nothing names another length."))
        }
        _ => None,
    };
    let usual = guess.is_some_and(|guess| journal.decide(scope, Topic::Length, LENGTHS, guess));
    for point in points {
        point.is_monthly = own(point).unwrap_or(usual);
        if point.is_monthly {
            // It ends half a month after its third Wednesday, not three.
            point.time.years -= 2.5 / 12.0;
        }
    }
}
