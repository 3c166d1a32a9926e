//! Steps over weekends. Holidays are the engine's, so these dates are only near enough to name a tenor by.

use ratetree::dates::Date;

pub(super) fn add_days(date: Date, days: i32) -> Option<Date> {
    let target = |other: Date| other.days_since(date) - days;
    let year = date.year() + days.div_euclid(365);
    let firsts =
        (year - 1..=year + 2).flat_map(|year| (1..=12).filter_map(move |month| Date::new(year, month, 1)));
    let first = firsts.take_while(|first| target(*first) <= 0).last()?;
    Date::new(first.year(), first.month(), u8::try_from(1 - target(first)).ok()?)
}

/// `count` weekdays later, or earlier if it is negative.
pub(super) fn add_weekdays(mut date: Date, count: i32) -> Option<Date> {
    for _ in 0..count.abs() {
        // Counted from a Wednesday, Saturday is 3 and Sunday 4.
        let is_weekday = |day: &Date| !matches!(day.days_since(day.third_wednesday()).rem_euclid(7), 3 | 4);
        date = (1..=3).filter_map(|days| add_days(date, days * count.signum())).find(is_weekday)?;
    }
    Some(date)
}
