//! Dates in several cells: months under a line of years, or a year, a month and a day in three columns.

use ratetree::dates::Date;

use super::{Cell, Row};
use crate::words::{Atom, Heading, Tag, WrittenDate, Year, fold, month};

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

pub(super) fn join_columns(rows: &mut [Row]) {
    let is_header = |row: &Row| matches!(&row.cells[..], [year, month, _, ..] if year.text.eq_ignore_ascii_case("year") && month.text.eq_ignore_ascii_case("month"));
    let Some(top) = rows.iter().position(is_header) else { return };
    let has_days = rows[top].cells[2].text.eq_ignore_ascii_case("day");
    let date = |row: &Row| {
        let whole = |at: usize| u8::try_from(row.cells.get(at)?.number()?.whole()?).ok();
        let year = Year::parse(&row.cells.first()?.text).filter(|year| year.digits == 4)?;
        Some(WrittenDate::Plain { year, month: whole(1)?, day: if has_days { whole(2)? } else { 1 } })
    };
    if rows.get(top + 1).and_then(date).is_none() {
        return;
    }
    for (index, row) in rows.iter_mut().enumerate().skip(top) {
        match date(row) {
            Some(date) => row.cells[0].atom = Atom::Date(date),
            None if index == top => row.cells[0].tags = vec![Tag::Heading(Heading::Date)],
            None => continue,
        }
        row.cells.drain(1..2 + usize::from(has_days));
    }
}
