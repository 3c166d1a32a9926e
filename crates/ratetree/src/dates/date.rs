//! A day of the Gregorian calendar.

use crate::{Problem, text};
use std::{fmt, str::FromStr};
use time::{Month, Weekday};

/// A day from 1901 to 2199, with no time of day or zone, written as `1997-01-29`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Date(time::Date);

impl Date {
    /// The date, if it exists and lies in the years 1901 to 2199.
    pub fn new(year: i32, month: u8, day: u8) -> Option<Self> {
        let date = time::Date::from_calendar_date(year, Month::try_from(month).ok()?, day).ok()?;
        (1901..=2199).contains(&year).then_some(Self(date))
    }

    /// The year.
    pub fn year(self) -> i32 {
        self.0.year()
    }

    /// The month, from 1.
    pub fn month(self) -> u8 {
        self.0.month().into()
    }

    /// The day of the month, from 1.
    pub fn day(self) -> u8 {
        self.0.day()
    }

    /// Calendar days from `earlier` to this date.
    pub fn days_since(self, earlier: Self) -> i32 {
        self.0.to_julian_day() - earlier.0.to_julian_day()
    }

    /// The third Wednesday of this date's month: the IMM date on which a futures period starts.
    #[must_use]
    pub fn third_wednesday(self) -> Self {
        let fifteenth = self.add_days(15 - i32::from(self.day()));
        fifteenth.add_days((9 - i32::from(fifteenth.weekday().number_days_from_monday())) % 7)
    }

    /// Tenors and times are bounded when read, so no sum comes near the end of `time`'s range.
    pub(crate) fn add_days(self, days: i32) -> Self {
        Self(time::Date::from_julian_day(self.0.to_julian_day() + days).unwrap_or(time::Date::MAX))
    }

    /// The same day of another month, or that month's last day if it is shorter.
    pub(crate) fn add_months(self, months: i32) -> Self {
        let count = self.year() * 12 + i32::from(self.month()) - 1 + months;
        let (year, month) = (count.div_euclid(12), Month::January.nth_next(count.rem_euclid(12) as u8));
        let day = self.day().min(month.length(year));
        Self(time::Date::from_calendar_date(year, month, day).unwrap_or(time::Date::MAX))
    }

    pub(crate) fn month_end(self) -> Self {
        self.add_days(i32::from(self.0.month().length(self.year()) - self.day()))
    }

    pub(crate) fn is_month_end(self) -> bool {
        self.day() == self.0.month().length(self.year())
    }

    pub(crate) fn weekday(self) -> Weekday {
        self.0.weekday()
    }

    /// The share of its year that has passed when the day begins.
    pub(crate) fn year_elapsed(self) -> f64 {
        f64::from(self.0.ordinal() - 1) / f64::from(time::util::days_in_year(self.year()))
    }
}

impl FromStr for Date {
    type Err = Problem;

    fn from_str(written: &str) -> Result<Self, Problem> {
        let parse = || {
            let (year, rest) = written.split_once('-')?;
            let (month, day) = rest.split_once('-')?;
            Self::new(year.parse().ok()?, month.parse().ok()?, day.parse().ok()?)
        };
        parse().ok_or_else(|| {
            let written = text::excerpt(written);
            let message = format!("\"{written}\" is not a date from 1901 to 2199. Write it as year-month-day, such as 1997-01-29.");
            Problem::error("invalid-value", message)
        })
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{:02}-{:02}", self.year(), self.month(), self.day())
    }
}
