//! Reads a header of months under a line of years as dates.

use ratetree::dates::Date;

use super::{Cell, Row};
use crate::words::{Atom, WrittenDate, Year, fold, month};

pub(super) fn date_headings(rows: &mut [Row]) {
    let month_of =
        |cell: &Cell| (cell.atom == Atom::Word && cell.text.len() < 10).then(|| month(&fold(&cell.text)))?;
    let year_of = |cell: &Cell| Year::parse(&cell.text).filter(|year| year.digits == 4);
    for index in 1..rows.len() {
        let (above, below) = rows.split_at_mut(index);
        let (years, months) = (&mut above[index - 1], &mut below[0]);
        let has_years = years.has_number()
            && years.cells.iter().all(|cell| cell.number().is_none() || year_of(cell).is_some());
        if !has_years || months.is_spaced() || months.cells.iter().filter_map(month_of).count() < 2 {
            continue;
        }
        for cell in &mut months.cells {
            // A year stands over its first month, and holds until the next.
            let year =
                years.cells.iter().take_while(|year| year.column <= cell.column).filter_map(year_of).last();
            if let Some((year, month)) = year.zip(month_of(cell)) {
                let day =
                    (28..=31).rev().find(|&day| Date::new(year.value, month, day).is_some()).unwrap_or(28);
                (cell.atom, cell.tags) = (Atom::Date(WrittenDate::Plain { year, month, day }), Vec::new());
            }
        }
        years.cells.clear();
    }
}
