//! Turns a table that runs across, with its maturities in a row, into one that runs down.
//!
//! A history of curves is such a table, so choosing its date is choosing a column.

use super::header::Header;
use super::{Cell, Column, Row, bill_columns};
use crate::journal::{Journal, quoted};
use crate::text::Separator;
use crate::words::{Atom, Heading, Instrument, Tag, find_tag};
use ratetree::Code;

/// Rows of units or instrument types that may stand between the maturities and the figures.
const MAX_LABEL_ROWS: usize = 2;

/// Of the columns that are left out, so many get a warning.
const MAX_WARNINGS: usize = 3;

/// How many of `rows`, from the first, make up a table that runs across.
pub(super) fn extent(rows: &[Row]) -> Option<usize> {
    let top = rows.first()?;
    let maturities = maturity_cells(top);
    if maturities.is_empty() || heads_a_schedule(top) {
        return None;
    }
    let has_terms =
        maturities.iter().all(|cell| cell.maturity().is_some() && cell.observation_date().is_none());
    // Under "Maturity" and dates, rows that open with a number run down, with a column for each day.
    let corner = top.cells.first().filter(|cell| cell.atom == Atom::Word && !top.is_spaced());
    let below = rows[1..].iter().take(3).find(|row| !row.cells.is_empty());
    if corner.zip(below).is_some_and(|(corner, row)| {
        row.at(corner.column).is_some_and(|cell| cell.number().is_some() && cell.date().is_none())
    }) && maturities[0].date().is_some()
    {
        return None;
    }
    let is_dated = |row: &Row| row.cells.iter().any(|cell| cell.observation_date().is_some());
    let mut end = None;
    let mut label_rows = 0;
    for (index, row) in rows.iter().enumerate().skip(1) {
        let is_label =
            |cell: &Cell| cell.maturity().is_some() && !(has_terms && cell.observation_date().is_some());
        let is_monthly_future = row.has_maturity() && row.numbers().any(|number| number.is_futures_price());
        if row.cells.iter().any(is_label)
            || is_monthly_future
            || (end.is_some() && !maturity_cells(row).is_empty())
        {
            break;
        }
        if row.cells.is_empty() || row.is_aside() {
            continue;
        }
        let is_all_missing = end.is_some() && row.cells.iter().any(|cell| cell.atom == Atom::Missing);
        if row.has_number() || is_all_missing || (is_dated(row) && !row.is_spaced()) {
            end = Some(index + 1);
        } else if end.is_some() || label_rows == MAX_LABEL_ROWS {
            break;
        } else {
            label_rows += 1;
        }
    }
    let first = rows[1..end?].iter().find(|row| row.has_number())?;
    let is_series = is_dated(first) && label_rows < MAX_LABEL_ROWS && names_a_series(top, first);
    let is_titled = first.cells.iter().any(|cell| cell.atom == Atom::Word) || is_dated(first);
    let is_table = maturities.len() > 1
        && (maturities[0].number().is_none() || maturities[0].date().is_some() || is_titled);
    let is_lone_figure = |row: &Row| {
        row.numbers().count() <= 1
            && row.numbers().all(|number| number.mark.is_some())
            && row.count(Tag::Unknown) == 0
    };
    let is_one_column = maturities.len() == 1
        && top.count(Tag::Unknown) == 0
        && !is_dated(first)
        && rows[1..end?].iter().all(is_lone_figure);
    end.filter(|_| is_table || is_series || is_one_column)
}

/// Whether a column of zero rates or factors has no maturity of its own. The dates down the side are then the
/// maturities, and a tenor in another heading is a forward rate's.
pub(super) fn heads_a_schedule(top: &Row) -> bool {
    let is_curve = |cell: &&Cell| {
        cell.atom == Atom::Word
            && !cell.has(Tag::Digits)
            && (cell.has(Tag::Instrument(Instrument::Discount))
                || cell.has(Tag::Instrument(Instrument::Zero)))
    };
    let tenors = top.cells.iter().filter(|cell| cell.maturity().is_some()).count();
    !top.is_spaced() && tenors <= 8 && top.cells.iter().skip(1).any(|cell| is_curve(&cell))
}

/// Whether one maturity heads a column of dated figures, as in a download from FRED, and is not a title.
fn names_a_series(top: &Row, first: &Row) -> bool {
    let is_future = top.cells.iter().any(|cell| cell.observation_date().is_some() || cell.has(Tag::Ticker));
    let has_dates = top.cells.iter().any(|cell| cell.heading() == Heading::Date || cell.has(Tag::Ticker));
    has_dates && (is_future || !first.numbers().any(|number| number.is_futures_price()))
}

/// The maturities of a row that holds nothing else: tenors and contracts, or after a heading, dates or years.
fn maturity_cells(row: &Row) -> Vec<&Cell> {
    let Some((first, rest)) = row.cells.split_first().filter(|_| !row.is_aside()) else { return Vec::new() };
    if row.has_maturity() {
        let is_prose = row.is_spaced() && row.count(Tag::Unknown) > 2;
        let has_values = row.cells.iter().any(|cell| cell.atom.is_value());
        return row
            .cells
            .iter()
            .filter(|cell| cell.maturity().is_some() && !is_prose && !has_values)
            .collect();
    }
    if !rest.is_empty() && row.cells.iter().all(|cell| cell.date().is_some()) {
        return row.cells.iter().collect();
    }
    let is_headed = first.atom == Atom::Word && matches!(first.heading(), Heading::Maturity | Heading::Date);
    let rises = rest
        .windows(2)
        .all(|pair| pair[0].number().zip(pair[1].number()).is_some_and(|(a, b)| a.value < b.value));
    let are_dates = rest.iter().all(|cell| cell.date().is_some());
    // `Year 1 5.0` is one row of a table that runs down, so two numbers are not enough between spaces.
    let is_long = rest.len() > if row.is_spaced() && !are_dates { 2 } else { 1 };
    rest.iter().filter(|_| is_headed && is_long && (rises || are_dates)).collect()
}

/// The words in front of a row of maturities, which are the table's nearest title.
pub(super) fn corner(top: &Row) -> Row {
    let cells = top.cells.iter().take_while(|cell| cell.atom == Atom::Word).take(1).cloned().collect();
    Row { line: top.line, separator: top.separator, cells }
}

/// The table's header and rows. `above` is the line before it, which may name each maturity's instrument.
pub(super) fn transpose(
    mut rows: Vec<Row>,
    above: Option<&Row>,
    journal: &mut Journal,
) -> (Header, Vec<Row>) {
    let mut top = rows.remove(0);
    bill_columns::name_each(&mut top, &rows);
    let maturities = maturity_cells(&top);
    let corner: Vec<Tag> =
        top.cells.iter().filter(|cell| cell.atom == Atom::Word).flat_map(|cell| cell.tags.clone()).collect();
    let mut warnings = 0..MAX_WARNINGS;
    for cell in top.cells.iter().filter(|cell| cell.atom == Atom::Word && cell.has(Tag::Unknown)) {
        let message = format!("{} is no maturity, so its column is left out.", quoted(&cell.text));
        // One number in a name may well be a tenor, where two make a spread. So may a code like the others.
        let numbers =
            cell.text.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty()).count();
        let is_like_others =
            numbers == 0 && cell.text.get(..4).is_some_and(|start| maturities[0].text.starts_with(start));
        let is_parameter = ["beta", "tau"].iter().any(|name| cell.text.to_lowercase().starts_with(name));
        if (numbers == 1 || is_like_others) && !is_parameter && warnings.next().is_some() {
            journal.warn(
                cell.line,
                Code::NoMaturity,
                format!("{message} If it is one, head it as 3M or 5Y."),
            );
        } else {
            journal.note(cell.line, &message);
        }
    }
    let heading = Column { heading: Heading::Maturity, ..Column::new(top.line, String::new(), corner, 0..1) };
    let mut columns = vec![heading];
    let down = |cell: &&Cell| Row {
        line: cell.line,
        separator: Separator::Mark('\t'),
        cells: vec![Cell { column: 0, ..(*cell).clone() }],
    };
    let mut transposed: Vec<Row> = maturities.iter().map(down).collect();
    let above = above.filter(|row| !row.is_spaced() && row.cells.len() > 1 && !top.is_spaced()).cloned();
    for row in above.into_iter().chain(rows).filter(|row| !row.cells.is_empty() && !row.is_aside()) {
        let is_figures =
            row.line > top.line && row.cells.iter().any(|cell| cell.atom.is_value() || cell.date().is_some());
        let Some(slots) = slots(&top, &maturities, &row, is_figures) else {
            if is_figures {
                let message = format!(
                    "This line does not have one value for each of the {} maturities above it. Put a dash where one is missing.",
                    maturities.len()
                );
                journal.error(row.line, Code::RaggedRow, message);
            }
            continue;
        };
        let place = columns.len();
        let mut column = Column::new(row.line, String::new(), Vec::new(), place..place + 1);
        let mut is_details = !is_figures;
        for (cell, slot) in row.cells.into_iter().zip(slots) {
            match slot {
                Some(slot) if is_figures => transposed[slot].cells.push(Cell { column: place, ..cell }),
                Some(slot) => {
                    transposed[slot].cells[0].tags.extend(cell.tags.into_iter().filter(describes_instrument))
                }
                None if cell.observation_date().is_some() && column.date.is_none() => {
                    column.date = cell.observation_date();
                    column.text = cell.text;
                }
                None if column.date.is_none() && !cell.atom.is_value() => {
                    column.text = format!("{} {}", column.text, cell.text).trim().to_owned();
                    column.tags.extend(cell.tags);
                }
                None => {}
            }
        }
        column.heading = Heading::of(&column.tags);
        is_details |= column.date.is_none() && column.heading == Heading::Text;
        if !is_details {
            columns.push(column);
        }
    }
    transposed.retain(|_| columns.len() > 1);
    (Header { columns, is_spaced: false }, transposed)
}

fn describes_instrument(tag: &Tag) -> bool {
    find_tag!([tag], Heading).is_none() && !matches!(tag, Tag::Unknown | Tag::Digits)
}

/// For each cell of `row`, the maturity that it stands under.
fn slots(top: &Row, maturities: &[&Cell], row: &Row, is_figures: bool) -> Option<Vec<Option<usize>>> {
    if !top.is_spaced() && !row.is_spaced() {
        // A header copied without its empty corner stands one field too far left.
        let first = &row.cells[0];
        let is_label = first.observation_date().is_some() || first.atom == Atom::Word;
        let is_longer = row.cells.last().map(|cell| cell.column) > top.cells.last().map(|cell| cell.column);
        let is_short =
            first.column == maturities[0].column && top.cells.iter().all(|cell| cell.atom != Atom::Word);
        let shift = usize::from(
            is_figures && is_label && is_short && (is_longer || first.observation_date().is_some()),
        );
        let slot = |cell: &Cell| {
            maturities.binary_search_by_key(&cell.column, |maturity| maturity.column + shift).ok()
        };
        return Some(row.cells.iter().map(slot).collect());
    }
    let takes_slot = |cell: &Cell| is_figures && cell.atom.is_value() && cell.date().is_none();
    if row.cells.iter().filter(|cell| takes_slot(cell)).count() == maturities.len() {
        let mut slots = 0..;
        return Some(
            row.cells.iter().map(|cell| if takes_slot(cell) { slots.next() } else { None }).collect(),
        );
    }
    if !row.cells.iter().any(takes_slot) {
        return Some(vec![None; row.cells.len()]);
    }
    let over = |cell: &&Cell| Column::new(cell.line, String::new(), Vec::new(), cell.span.clone());
    let header = Header { columns: maturities.iter().map(over).collect(), is_spaced: top.is_spaced() };
    let alignment = header.align_by_position(row)?;
    Some(row.cells.iter().zip(alignment).map(|(cell, slot)| slot.filter(|_| takes_slot(cell))).collect())
}
