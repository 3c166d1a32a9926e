//! Maturities as the worksheet writes them.

use ratetree::Code;
use ratetree::dates::Date;
use ratetree::limits::YEARS;
use serde_json::{Value, json};

use super::quarters::{self, First, imm_date};
use super::tenors::{market_tenor, tenor_near, tenor_to};
use super::{Part, bills, counts, periods};
use crate::grid::Pick;
use crate::journal::{Journal, quoted};
use crate::layout::Record;
use crate::words::TimeUnit::{Months, Weeks, Years};
use crate::words::{Contract, Heading, Instrument, Maturity, Number, Tag, Term, Year};

/// A problem's code, and the rest of a sentence that starts with the quote's name.
pub(super) type Complaint = (Code, String);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum When {
    Term(Term),
    /// A term that was written as a bare number.
    Count(Term),
    Date(Date),
    /// The third Wednesday of a contract's month.
    Contract(Date),
    Period(Term, Term),
    DatedPeriod(Date, Date),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Time {
    pub when: When,
    /// From the valuation date to the end, near enough to sort by.
    pub years: f64,
    /// The date that the paste gives beside a tenor, and the years to it.
    end: Option<(Date, f64)>,
}

impl Time {
    pub(super) fn new(when: When, years: f64) -> Self {
        Self { when, years, end: None }
    }
}

/// Each record's time, or `None` where a problem says why it has none.
pub(crate) fn resolve(
    part: &Part,
    hints: &[Vec<Tag>],
    today: Option<Date>,
    journal: &mut Journal,
) -> Vec<Option<Time>> {
    let unit = counts::unit(part, hints, journal);
    let first = quarters::decide_first(part, journal);
    let records = &part.table.records;
    let mut whens: Vec<_> = records.iter().map(|record| when(record, part, unit, first, today)).collect();
    if let Some(today) = today {
        move_to_next_decade(records, &mut whens, today);
    }
    periods::chain_fras(part, &mut whens, journal);
    quarters::move_ends_to_starts(part, &mut whens, today, journal);
    // With no valuation date, futures can still be put in order from the first of them.
    let origin = today.or_else(|| whens.iter().filter_map(start_of).min());
    let years_to = |date: Date| origin.map_or(0.0, |origin| f64::from(date.days_since(origin)) / 365.0);
    let place = |record: &Record, when| {
        let years = match when {
            When::Term(term) | When::Count(term) | When::Period(_, term) => term.years(),
            When::Date(date) | When::DatedPeriod(_, date) => years_to(date),
            When::Contract(start) => years_to(start) + 0.25,
        };
        if years > YEARS {
            return Err((
                Code::Limit,
                format!("is past the limit of {YEARS} years. Check the maturity and its unit."),
            ));
        }
        let end = dates_of(record, part, today).into_iter().max().map(|date| (date, years_to(date)));
        // Spot and a roll put a tenor's end a few days later, and no more.
        let end = end.filter(|end| {
            today.is_some() && matches!(when, When::Term(_)) && (end.1 - years).abs() < 0.03 + 0.001 * years
        });
        Ok(Time { when, years, end })
    };
    let mut is_past_limit = false;
    let time = |(record, when): (&Record, Result<When, Complaint>)| {
        when.and_then(|when| place(record, when))
            .map_err(|(code, complaint)| {
                let message = format!("{} {complaint}", quoted(&record.name));
                // An insurer's curve has forty such lines, and one error says enough.
                if code == Code::Limit && std::mem::replace(&mut is_past_limit, true) {
                    journal.note(record.line, &message);
                } else {
                    journal.error(record.line, code, message);
                }
            })
            .ok()
    };
    records.iter().zip(whens).map(time).collect()
}

/// A record's dates. One under the plain heading "Date" counts only if it has no other.
pub(super) fn dates_of(record: &Record, part: &Part, today: Option<Date>) -> Vec<Date> {
    let earliest = today.map_or(1970, |today| today.year() - 20);
    let has_own_date = record.dates.iter().any(|(heading, _)| *heading != Heading::Date);
    let dates = record.dates.iter().filter(|(heading, _)| !has_own_date || *heading != Heading::Date);
    dates.filter_map(|(_, date)| date.resolve(part.date_order, earliest)).collect()
}

fn when(
    record: &Record,
    part: &Part,
    unit: Option<counts::Step>,
    first: First,
    today: Option<Date>,
) -> Result<When, Complaint> {
    let dates = dates_of(record, part, today);
    let ends = dates.iter().copied().min().zip(dates.iter().copied().max());
    let has_start = record.dates.iter().any(|(heading, _)| *heading == Heading::Start);
    let period = ends.filter(|(start, end)| has_start && start < end && !part.is_futures);
    let length = period.map(|(start, end)| f64::from(end.days_since(start)) / 365.0);
    // Spot is never more than a week away.
    let is_forward = period.zip(today).is_some_and(|((start, _), today)| start.days_since(today) > 7)
        && length < Some(1.05);
    // Two dates outrank a code that only looks like a tenor.
    let is_belied = |maturity: &Maturity| match maturity {
        Maturity::Term(term) => {
            today.is_some()
                && record.tags.contains(&Tag::Unknown)
                && length.is_some_and(|years| is_forward || (years - term.years()).abs() > 0.03)
        }
        Maturity::Contract(_) => period.is_some(),
        Maturity::Forward(..) => false,
    };
    match (record.maturity.filter(|maturity| !is_belied(maturity)), record.count.zip(unit), ends) {
        (Some(Maturity::Contract(contract)), ..) if part.is_futures => {
            contract_start(contract, first, today).map(When::Contract)
        }
        (Some(Maturity::Contract(_)), _, None) => {
            Err((Code::NoMaturity, "names a month but no day. Write the whole date.".into()))
        }
        (_, _, Some((start, _))) if part.is_futures => Ok(When::Contract(start.third_wednesday())),
        _ if part.is_futures => Err(needs_contract()),
        (Some(Maturity::Term(term)), ..) if record.tags.contains(&Tag::Counted) => Ok(When::Count(term)),
        (Some(Maturity::Term(term)), ..) => Ok(When::Term(term)),
        (Some(Maturity::Forward(start, end)), ..) => Ok(When::Period(start, end)),
        (_, Some((count, (step, unit))), _) => {
            let term = |count: Number| Term::Length(step * count.value, unit);
            let start =
                record.entries.iter().find(|(column, _)| part.table.heading(**column) == Heading::Start);
            let start = start.and_then(|(_, cell)| cell.number()).filter(|_| is_fra(record));
            Ok(start.map_or(When::Count(term(count)), |start| When::Period(term(start), term(count))))
        }
        (_, _, Some(_)) if today.is_none() => Err(needs_date()),
        (_, _, Some((start, end))) if start < end && (is_forward || is_fra(record)) => {
            Ok(When::DatedPeriod(start, end))
        }
        (_, _, Some((_, end))) => Ok(When::Date(end)),
        _ => Err((
            Code::NoMaturity,
            "is no date in the calendar. Check it, and the order of day and month.".into(),
        )),
    }
}

fn is_fra(record: &Record) -> bool {
    record.tags.contains(&Tag::Instrument(Instrument::Fra))
        || record.entries.values().any(|cell| cell.pick == Some(Pick::Quote(Some(Instrument::Fra))))
}

pub(super) fn needs_contract() -> Complaint {
    (Code::NoContract, "does not say which futures contract it is. Write its month, such as Mar97.".into())
}

fn needs_date() -> Complaint {
    (Code::NoDate, "cannot be placed without the valuation date. Give that date, or if this is a history, head each column with its tenor.".into())
}

fn start_of(when: &Result<When, Complaint>) -> Option<Date> {
    if let Ok(When::Contract(start)) = when { Some(*start) } else { None }
}

/// A one-digit year starts from the last twelve months, so that a contract just expired is seen as such.
fn contract_start(contract: Contract, first: First, today: Option<Date>) -> Result<Date, Complaint> {
    let found = match (contract, today) {
        (Contract::Month(Year { digits: 1, .. }, _) | Contract::Nth(..), None) => return Err(needs_date()),
        (Contract::Month(year @ Year { digits: 1, .. }, month), Some(today)) => {
            imm_date(year.not_before(today.year() - i32::from(month > today.month())), month)
        }
        (Contract::Month(year, month), _) => {
            imm_date(year.not_before(today.map_or(1970, |today| today.year() - 50)), month)
        }
        (Contract::Nth(nth, settles), Some(today)) => quarters::nth_start(nth, settles, first, today),
    };
    found.ok_or_else(|| (Code::NoContract, "is outside the years 1901 to 2199. Check its year.".into()))
}

/// In a strip of ten years, the last contracts have the same digit as those that have just expired.
fn move_to_next_decade(records: &[Record], whens: &mut [Result<When, Complaint>], today: Date) {
    for index in 1..whens.len() {
        let has_one_digit = matches!(
            records[index].maturity,
            Some(Maturity::Contract(Contract::Month(Year { digits: 1, .. }, _)))
        );
        if let (Some(before), Some(own)) = (start_of(&whens[index - 1]), start_of(&whens[index]))
            && let Some(later) = imm_date(own.year() + 10, own.month())
            && has_one_digit
            && own.year() <= today.year()
            && (0..5 * 365).contains(&later.days_since(before))
        {
            whens[index] = Ok(When::Contract(later));
        }
    }
}

impl Time {
    /// The time in the form that `instrument` needs: a quote runs for a tenor, and a point may lie anywhere. A swap
    /// for one day is a deposit.
    pub(super) fn suited_to(
        self,
        instrument: Instrument,
        today: Option<Date>,
        line: usize,
        journal: &mut Journal,
    ) -> Result<(Instrument, Self), Complaint> {
        let time = self.in_form_of(instrument, today, line, journal)?;
        let is_one_day = matches!(time.when, When::Term(term) if term.years() < 0.006);
        let is_swap = matches!(instrument, Instrument::Swap | Instrument::Ois);
        Ok((if is_one_day && is_swap { Instrument::Deposit } else { instrument }, time))
    }

    fn in_form_of(
        self,
        instrument: Instrument,
        today: Option<Date>,
        line: usize,
        journal: &mut Journal,
    ) -> Result<Self, Complaint> {
        let term = match self.when {
            When::Date(date) if self.years < 0.0 => {
                let advice =
                    "Check that date. If this is a history, head the column with its tenor, such as 10Y.";
                return Err((Code::Expired, format!("is {date}, before the valuation date. {advice}")));
            }
            When::Period(start, end) if instrument == Instrument::Fra => {
                return period(start, end, line, journal);
            }
            When::Period(..) | When::DatedPeriod(..) | When::Contract(_) => return Ok(self),
            _ if instrument.is_bill() => return bills::term(self, line, journal),
            _ if instrument == Instrument::Par => return Ok(self),
            // The file's own date has its spot lag and its holidays in it.
            _ if instrument >= Instrument::Zero => {
                return Ok(self.end.map_or(self, |(date, years)| Self::new(When::Date(date), years)));
            }
            // Markets call the one-year deposit 12M and the one-year swap 1Y.
            When::Date(date) => today.and_then(|today| tenor_to(date, today)).map(|term| {
                if term == Term::months(12) && instrument != Instrument::Deposit {
                    Term::Length(1.0, Years)
                } else {
                    term
                }
            }),
            When::Term(term) | When::Count(term) => market_tenor(term).filter(|term| term.years() > 0.001),
        };
        let term = term.ok_or_else(|| {
            (
                Code::NoMaturity,
                "is no whole number of weeks or months away. Write its tenor, such as 6W or 18M.".to_owned(),
            )
        })?;
        if !matches!(self.when, When::Term(own) | When::Count(own) if own == term) {
            journal.note(line, &format!("Its maturity is taken as {}.", term.tenor().unwrap_or_default()));
        }
        Ok(Self::new(When::Term(term), term.years()))
    }

    /// Whether it lies about a whole tenor after spot.
    pub(super) fn is_tenor(self) -> bool {
        match self.when {
            When::Date(_) => self.years < 0.02 || tenor_near((365.0 * self.years).round() - 3.0).is_some(),
            When::Count(term) => self.years < 0.02 || market_tenor(term).is_some(),
            _ => true,
        }
    }

    /// The end as a worksheet time. Days become years, since a tenor in days would count business days.
    pub fn to_json(self) -> Value {
        match self.when {
            When::Date(date) | When::DatedPeriod(_, date) => json!(date),
            When::Contract(start) => json!(format!("{}-{:02}", start.year(), start.month())),
            When::Term(term @ Term::Length(_, Weeks | Months | Years))
            | When::Count(term @ Term::Length(_, Weeks | Months))
            | When::Period(_, term) => term.tenor().map_or(json!(self.years), Value::from),
            _ if self.years.fract() == 0.0 => json!(self.years as u32),
            _ => json!(self.years),
        }
    }
}

fn period(start: Term, end: Term, line: usize, journal: &mut Journal) -> Result<Time, Complaint> {
    let ends = market_tenor(start).zip(market_tenor(end)).filter(|(start, end)| start.years() < end.years());
    let Some((from, to)) = ends else {
        let complaint = "is no period for an FRA. Write its start and end in months, such as 3x6.";
        return Err((Code::NoMaturity, complaint.into()));
    };
    if (from, to) != (start, end) {
        let [from, to] = [from, to].map(|term| term.tenor().unwrap_or_default());
        journal.note(line, &format!("Its period is taken as {from} to {to}."));
    }
    Ok(Time::new(When::Period(from, to), to.years()))
}
