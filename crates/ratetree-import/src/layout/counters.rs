//! Drops the column that only numbers the rows, which would otherwise pass for years.

use super::Row;
use super::profile::profiles;
use crate::words::{Heading, Tag, find_tag};

pub(super) fn drop_row_numbers(rows: &mut [Row]) {
    let profiles = profiles(rows);
    let mut columns = profiles.iter().filter(|(_, profile)| !profile.cells.is_empty());
    let Some((&first, counter)) = columns.next() else { return };
    let counts = counter.values();
    let is_counting = counts.len() > 2
        && counts.len() == counter.cells.len()
        && (counts[0] == 0.0 || counts[0] == 1.0)
        && counts[1] == counts[0] + 1.0
        // The next table under it counts from the start again.
        && counts.windows(2).all(|pair| [pair[0] + 1.0, 0.0, 1.0].contains(&pair[1]));
    let heading = counter
        .heading
        .filter(|cell| cell.line + 2 >= counter.cells[0].line)
        .map_or(&[][..], |cell| &cell.tags);
    let others: Vec<_> = columns.map(|(_, profile)| profile).collect();
    let has_other_key = others.len() > 1
        && (others[0].has_terms()
            || others.iter().any(|other| other.has_maturities())
            || (heading.is_empty() && others.iter().any(|other| other.has_dates())));
    let is_time =
        find_tag!(heading, TimeUnit).is_some() || heading.contains(&Tag::Heading(Heading::Maturity));
    if is_counting && has_other_key && !is_time {
        for row in rows.iter_mut().filter(|row| !row.is_spaced() && row.cells.len() > 1) {
            row.cells.retain(|cell| cell.column != first || cell.number().is_none());
        }
    }
}
