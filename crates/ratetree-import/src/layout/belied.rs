//! Corrects the headings that the cells under them belie, and fills in those that say nothing.

use super::profile::{Profile, profiles};
use super::{Column, Row};
use crate::words::{Heading, Instrument, Tag};

/// So many rows show what a column holds.
const MAX_ROWS: usize = 60;

pub(super) fn correct(columns: &mut [Column], data: &[Row]) {
    let profiles = profiles(&data[..data.len().min(MAX_ROWS)]);
    let is_key = |column: &Column| {
        let is_time = matches!(column.heading, Heading::Maturity | Heading::Date);
        is_time
            && profiles.get(&column.place.start).is_some_and(|own| own.has_rising_dates() || own.has_terms())
    };
    // Under "x" and "y", the maturities are the first.
    let has_terms = |column: &Column| profiles.get(&column.place.start).is_some_and(Profile::has_terms);
    if let [first, second] = columns
        && (first.heading, second.heading) == (Heading::Unknown, Heading::Maturity)
        && has_terms(first)
        && profiles.get(&second.place.start).is_some_and(|own| own.has_figures() && !own.has_terms())
    {
        first.heading = Heading::Maturity;
    }
    let has_key = columns.iter().any(is_key);
    let has_quotes = columns
        .iter()
        .any(|column| column.heading >= Heading::Forward && column.heading != Heading::Maturity);
    // The corner over the maturities of a history is the table's title.
    if let [corner, days @ ..] = columns
        && days.first().is_some_and(|day| day.date.is_some())
        && corner.date.is_none()
        && profiles.get(&corner.place.start).is_some_and(|own| own.has_figures() && own.has_order())
    {
        corner.heading = Heading::Maturity;
    }
    for column in columns {
        let Some(profile) = profiles.get(&column.place.start) else { continue };
        let values = profile.values();
        let is_bare = column.heading == Heading::Unknown
            && !column.tags.iter().any(|tag| {
                matches!(tag, Tag::Instrument(_) | Tag::Ibor | Tag::OvernightIndex | Tag::Currency(_))
            });
        let is_constant = values.len() > 3 && values.iter().all(|value| *value == values[0]);
        let next = profiles.get(&(column.place.start + 1));
        match column.heading {
            _ if column.date.is_some() => {}
            // "Settle" is a price on an exchange's sheet, and elsewhere a date.
            Heading::Settle if profile.has_dates() => column.heading = Heading::Start,
            Heading::Maturity | Heading::Date | Heading::Unknown
                if next.is_some_and(|ends| starts_at(profile, ends)) =>
            {
                column.heading = Heading::Start;
            }
            // "d" is as much a discount factor as days.
            _ if (is_bare || column.heading == Heading::Maturity) && fall_from_one(profile) => {
                column.tags = vec![Tag::Instrument(Instrument::Discount)];
                column.heading = Heading::Rate;
            }
            // "y" is as much a yield as years.
            Heading::Maturity
                if profile.has_figures()
                    && (values.is_empty() || (has_key && !has_quotes && !profile.has_terms())) =>
            {
                (column.heading, column.tags) = (Heading::Unknown, Vec::new());
            }
            // "Days" beside the dates of a schedule are those of each period.
            Heading::Maturity if has_key && profile.has_figures() && !profile.has_order() => {
                column.heading = Heading::Statistic
            }
            _ if is_bare && is_constant && profiles.len() > 2 => column.heading = Heading::Statistic,
            _ => {}
        }
    }
}

/// Whether each period starts where the one above it ends.
fn starts_at(starts: &Profile, ends: &Profile) -> bool {
    let joints =
        starts.cells.iter().skip(1).zip(&ends.cells).filter(|(start, end)| start.text == end.text).count();
    joints > 1
        && 4 * joints >= 3 * (starts.cells.len() - 1)
        && starts.cells[0].text != ends.cells[0].text
        && (ends.has_rising_dates() || (ends.has_figures() && ends.has_order()))
}

fn fall_from_one(profile: &Profile) -> bool {
    let values = profile.values();
    let is_fine = profile.cells.iter().any(|cell| cell.number().is_some_and(|number| number.places > 3));
    values.len() > 3
        && is_fine
        && (0.9..=1.0).contains(&values[0])
        && values.is_sorted_by(|a, b| a > b && *b > 0.5 * *a)
}
