//! The day-count calculator.

use super::bad_request;
use crate::Problem;
use crate::dates::{BusinessDays, Calendar, Date, DayCount};
use serde::{Deserialize, Serialize};

/// Two dates and a calendar.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct DayCountRequest {
    /// The first day, which counts.
    pub start: Option<Date>,
    /// The last day, which does not.
    pub end: Option<Date>,
    /// Calendars, joined. Weekends only if empty.
    pub calendar: Vec<Calendar>,
}

/// The time between two dates.
#[serde_with::skip_serializing_none]
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct DayCountView {
    /// Calendar days.
    pub days: i32,
    /// Business days, counting the first day and not the last.
    pub business_days: usize,
    /// A row for each day count.
    pub conventions: Vec<DayCountRow>,
    /// The holidays on weekdays, from the first day up to the day before the last.
    pub holidays: Vec<Holiday>,
}

/// Two dates under one day count.
#[serde_with::skip_serializing_none]
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct DayCountRow {
    /// The rule. ACT/ACT ICMA takes yearly coupons that end on the last day.
    pub day_count: DayCount,
    /// The days that it counts.
    pub days: i32,
    /// The fraction of a year.
    pub year_fraction: f64,
}

/// A weekday on which a market is closed.
#[serde_with::skip_serializing_none]
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Holiday {
    /// The day.
    pub date: Date,
    /// Its name.
    pub name: &'static str,
    /// The first of the calendars that is closed.
    pub calendar: Calendar,
}

/// Days, business days and year fractions between two dates.
///
/// # Errors
/// If a date is missing, or the end comes before the start.
///
/// ```
/// let mut request = ratetree::views::DayCountRequest::default();
/// (request.start, request.end) = (Some("2024-12-23".parse()?), Some("2024-12-30".parse()?));
/// request.calendar = vec![ratetree::dates::Calendar::London];
/// assert_eq!(ratetree::views::day_count(&request)?.business_days, 3);
/// # Ok::<(), ratetree::Problem>(())
/// ```
pub fn day_count(request: &DayCountRequest) -> Result<DayCountView, Problem> {
    let (start, end) =
        request.start.zip(request.end).ok_or_else(|| bad_request("Give a start date and an end date."))?;
    if end < start {
        return Err(bad_request(format!("The end, {end}, comes before the start, {start}. Exchange them.")));
    }
    let (days, open) = (end.days_since(start), BusinessDays::new(&request.calendar));
    let dates = (0..days).map(|offset| start.add_days(offset));
    let row = |&day_count: &DayCount| DayCountRow {
        day_count,
        days: day_count.days(start, end),
        year_fraction: day_count.year_fraction(start, end),
    };
    Ok(DayCountView {
        days,
        business_days: dates.clone().filter(|&date| open.contains(date)).count(),
        conventions: DayCount::ALL.iter().map(row).collect(),
        holidays: dates
            .filter_map(|date| open.holiday(date).map(|(calendar, name)| Holiday { date, name, calendar }))
            .collect(),
    })
}
