//! The valuation date that a title, a footer or a note gives, as in "Close of 29 January 1997".

use ratetree::dates::Date;

use super::dates::{EARLIEST_YEAR, evidence, settle};
use crate::grid::CellRole;
use crate::journal::{Journal, Scope};
use crate::layout::{Cell, DateLabel, Row, date_label};
use crate::words::DateOrder::{DayFirst, MonthFirst};
use crate::words::{Atom, Heading, Tag};

/// More dates than this that nothing labels are a list, such as of holidays.
const MAX_UNLABELLED: usize = 3;

#[derive(Clone, Copy)]
pub(crate) struct Stated {
    pub date: Date,
    pub label: DateLabel,
    /// Whether another date has as good a claim.
    pub has_rival: bool,
}

pub(crate) fn date<'a>(text: impl IntoIterator<Item = &'a Row>, journal: &mut Journal) -> Option<Stated> {
    let date_in = |row: &'a Row| {
        let is_named = row.cells.iter().any(|cell| cell.heading() == Heading::Date);
        let label = match date_label(&row.text()) {
            DateLabel::None if row.tags().contains(&Tag::Heading(Heading::Start)) => DateLabel::Other,
            DateLabel::None if is_named => DateLabel::Plain,
            label => label,
        };
        let is_date = |cell: &&Cell| {
            cell.date().is_some() && (label != DateLabel::None || matches!(cell.atom, Atom::Date(_)))
        };
        let mut dates = row.cells.iter().filter(is_date);
        let cell = dates.next().filter(|_| dates.next().is_none() && label != DateLabel::Other)?;
        // "Valuation date" outranks a title, and that the day of printing.
        Some(((label == DateLabel::Spot, row.is_aside(), label), cell))
    };
    let found: Vec<_> = text.into_iter().filter_map(date_in).collect();
    let &(rank, cell) = found.iter().min_by_key(|found| found.0)?;
    let rivals = found.iter().filter(|other| other.0 == rank && other.1.date() != cell.date()).count();
    if rivals >= MAX_UNLABELLED && rank.2 == DateLabel::None {
        return None;
    }
    let (line, date) = (cell.line, cell.date()?);
    let order = match journal.options.date {
        Some(given) if date.resolve(DayFirst, EARLIEST_YEAR) == Some(given) => DayFirst,
        Some(_) => evidence(&[date]).map_or(MonthFirst, |(order, _)| order),
        None => {
            settle(&[date], evidence(&[date]), MonthFirst, &Scope::new("line", line, [line, line]), journal)
        }
    };
    journal.take(cell, CellRole::Date);
    Some(Stated { date: date.resolve(order, EARLIEST_YEAR)?, label: rank.2, has_rival: rivals > 0 })
}
