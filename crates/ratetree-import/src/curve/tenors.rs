//! The market's tenor for a length of time or an end date.

use ratetree::dates::Date;

use super::business_days::add_weekdays;
use crate::words::Term;
use crate::words::TimeUnit::{Days, Weeks, Years};

pub(super) fn market_tenor(term: Term) -> Option<Term> {
    match term {
        // A tenor in days counts business days, which a longer count of days does not.
        Term::Length(days, Days) if days > 5.0 => tenor_near(days),
        // Years to the day, such as 2.0055 or 0.0192, stand for the tenor that ends then.
        Term::Length(years, Years) if term.tenor().is_none_or(|tenor| tenor == "0M") => {
            match (365.0 * years).round() {
                1.0 => Some(Term::Overnight),
                days => tenor_near(days).or_else(|| tenor_near(360.0 * years)),
            }
        }
        _ => term.tenor().map(|_| term),
    }
}

/// The tenor of a quote that ends on `end`. All but the first two start at spot.
pub(super) fn tenor_to(end: Date, today: Date) -> Option<Term> {
    let one_day = [Term::Overnight, Term::TomorrowNext, Term::Length(1.0, Days)];
    let short = (1..).zip(one_day).find(|(weekdays, _)| add_weekdays(today, *weekdays) == Some(end));
    short.map(|(_, term)| term).or_else(|| {
        // A roll to a business day adds about a day.
        let from_spot = f64::from(end.days_since(add_weekdays(today, 2)?));
        tenor_near(from_spot - 1.0)
            .or_else(|| tenor_near(from_spot))
            .or_else(|| tenor_near(end.days_since(today).into()))
    })
}

/// The market tenor that is about `days` calendar days long.
pub(super) fn tenor_near(days: f64) -> Option<Term> {
    const MONTH: f64 = 365.25 / 12.0;
    let (weeks, months) = ((days / 7.0).round(), (days / MONTH).round());
    if months >= 1.0 && (days - MONTH * months).abs() <= 5.5 {
        Some(if months > 12.0 && months % 12.0 == 0.0 {
            Term::Length(months / 12.0, Years)
        } else {
            Term::months(months)
        })
    } else {
        (weeks >= 1.0 && (weeks <= 3.0 || days == 7.0 * weeks)).then_some(Term::Length(weeks, Weeks))
    }
}
