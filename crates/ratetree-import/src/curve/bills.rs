//! Bills' rates as prices. The formulas are the Treasury's, from 31 CFR 356, appendix B.

use ratetree::Code;
use ratetree::dates::{Date, DayCount};

use super::Point;
use super::times::{Complaint, Time, When};
use crate::journal::Journal;
use crate::words::{Currency, Instrument, Tag, Term, TimeUnit, find_tag};

/// A 52-week bill runs a few days longer where its maturity moves past a holiday.
pub(super) const LONGEST_YEARS: f64 = 1.02;

/// The months by which bills are known, and the weeks that they run.
const WEEKS: [(f64, f64); 7] =
    [(1.0, 4.0), (1.5, 6.0), (2.0, 8.0), (3.0, 13.0), (4.0, 17.0), (6.0, 26.0), (12.0, 52.0)];

pub(super) fn term(time: Time, line: usize, journal: &mut Journal) -> Result<Time, Complaint> {
    if time.years > LONGEST_YEARS {
        let advice = "Check its maturity, or choose another instrument for its table.";
        return Err((
            Code::NoMaturity,
            format!("is read as a bill, but a bill runs a year at most. {advice}"),
        ));
    }
    let (When::Term(named) | When::Count(named)) = time.when else { return Ok(time) };
    let is_in_months = matches!(named, Term::Length(_, TimeUnit::Months | TimeUnit::Years));
    let known = WEEKS.iter().find(|(months, _)| is_in_months && (12.0 * time.years - months).abs() < 0.05);
    let Some(&(_, weeks)) = known else { return Ok(time) };
    journal.note(line, &format!("A bill of this name runs {weeks} weeks."));
    let term = Term::Length(weeks, TimeUnit::Weeks);
    let when = if matches!(time.when, When::Count(_)) { When::Count(term) } else { When::Term(term) };
    Ok(Time::new(when, term.years()))
}

/// Turns each bill's rate into its discount factor. `words` are those of the whole paste.
pub(super) fn price(points: &mut [Point], words: &[Tag], today: Option<Date>) {
    let is_over_365 = find_tag!(words, DayCount)
        .map_or(words.contains(&Tag::Currency(Currency::Gbp)), |stated| stated == DayCount::Act365Fixed);
    for point in points.iter_mut().filter(|point| point.fault.is_none()) {
        let (rate, days) = (point.value, (365.0 * point.time.years).round());
        let factor = if point.instrument == Instrument::Bill {
            1.0 - rate * days / if is_over_365 { 365.0 } else { 360.0 }
        } else {
            // Simple interest, which after half a year earns interest itself.
            let years = days / today.map_or(365.0, days_in_year_from);
            1.0 / ((1.0 + rate * years.min(0.5)) * (1.0 + rate * (years - 0.5).max(0.0)))
        };
        if !(factor > 0.0 && factor <= 2.0) {
            let (name, written) = (&point.name, point.written.value);
            let message =
                format!("{name} is {written}, which gives the bill no believable price. Check its unit.");
            point.fault = Some((Code::OutOfRange, message));
        }
        // Rounded, so that the sheet shows 0.98908 and not 0.9890800000000001.
        (point.instrument, point.value) = (Instrument::Discount, (factor * 1e15).round() / 1e15);
    }
}

/// 366 if the twelve months after `today` hold a 29 February.
fn days_in_year_from(today: Date) -> f64 {
    let is_ahead = |leap_day: Date| (1..=365).contains(&leap_day.days_since(today));
    let mut leap_days = [0, 1].into_iter().filter_map(|years| Date::new(today.year() + years, 2, 29));
    if leap_days.any(is_ahead) { 366.0 } else { 365.0 }
}
