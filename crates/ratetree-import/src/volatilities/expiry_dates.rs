//! Options that are listed by their dates. Each date becomes the nearest term in weeks or months.

use ratetree::Code;

use crate::curve::dates::{EARLIEST_YEAR, order_of_fixings};
use crate::curve::stated;
use crate::grid::Pick;
use crate::journal::Journal;
use crate::layout::{Cell, Row};
use crate::words::{Atom, Heading, Mark, Maturity, Tag, Term, TimeUnit};

/// Of two dates in a row, the first is the expiry and the second the end of the swap.
pub(crate) fn to_terms(rows: &mut [Row], journal: &mut Journal) {
    let columns = date_columns(rows);
    let is_end = |cell: &Cell| columns.contains(&cell.place) && matches!(cell.atom, Atom::Date(_));
    let is_option = |row: &Row| row.has_number() && !row.is_aside();
    let ends =
        rows.iter().filter(|row| is_option(row)).flat_map(|row| &row.cells).filter(|cell| is_end(cell));
    let dates: Vec<_> = ends.filter_map(Cell::date).collect();
    if dates.is_empty() {
        return;
    }
    let options = journal.options;
    let own =
        options.date.or_else(|| Some(stated::date(rows.iter().filter(|row| !is_option(row)), journal)?.date));
    let Some(today) = own.or(options.default_date) else {
        journal.report(Code::NoDate.error(
            "These options are listed by their dates. Give the day that their volatilities are from.",
        ));
        return;
    };
    if own.is_none() {
        journal.report(
            Code::Guess
                .warning(format!("The paste names no date, so its expiries are counted from {today}.")),
        );
    }
    let order = journal.within("expiries", |journal| order_of_fixings(&dates, Mark::Point, journal));
    for row in rows.iter_mut().filter(|row| is_option(row)) {
        let mut from = today;
        for cell in row.cells.iter_mut().filter(|cell| is_end(cell)) {
            let date = cell.date().and_then(|date| date.resolve(order, EARLIEST_YEAR + 30));
            let Some(date) = date.filter(|date| *date > from) else { continue };
            let days = f64::from(date.days_since(from));
            let term = match (days * 12.0 / 365.25).round() {
                _ if days < 25.0 => Term::Length((days / 7.0).round().max(1.0), TimeUnit::Weeks),
                months if months % 12.0 == 0.0 => Term::Length(months / 12.0, TimeUnit::Years),
                months => Term::months(months),
            };
            (cell.atom, cell.text, from) =
                (Atom::Maturity(Maturity::Term(term)), term.tenor().unwrap_or_default(), date);
        }
    }
    // What was a final maturity is now the swap's length.
    for cell in rows.iter_mut().flat_map(|row| &mut row.cells) {
        if columns.len() == 2 && cell.place == columns[1] && cell.atom == Atom::Word {
            cell.text = "swap tenor".into();
        }
    }
}

/// The columns of expiries and maturities in a table that holds volatilities and no curve.
fn date_columns(rows: &[Row]) -> Vec<usize> {
    let is_picked =
        |row: &&Row| row.has_number() && row.cells.iter().any(|cell| cell.pick == Some(Pick::Volatility));
    if let Some(row) = rows.iter().find(is_picked) {
        let ends = row.cells.iter().filter(|cell| matches!(cell.pick, Some(Pick::Expiry | Pick::Maturity)));
        return ends.map(|cell| cell.place).collect();
    }
    let is_header = |row: &&Row| {
        let has = |test: fn(&Cell) -> bool| row.cells.iter().any(test);
        !row.is_spaced()
            && !row.is_aside()
            && has(|cell| cell.heading() == Heading::Volatility)
            && !has(|cell| {
                cell.heading().is_quote()
                    || cell.pick.is_some()
                    || cell.tags.iter().any(|tag| matches!(tag, Tag::Instrument(_)))
            })
    };
    let header = rows.iter().take(50).find(is_header).map_or(&[][..], |row| &row.cells);
    header.iter().filter(|cell| cell.heading() == Heading::Maturity).map(|cell| cell.place).collect()
}
