//! Takes the tables that are evidently fixings out of a paste that may hold a curve too.

use ratetree::dates::Date;

use super::names::{Sort, describe};
use super::picks;
use super::series::{self, Series, names_a_term_rate};
use crate::curve::dates::EARLIEST_YEAR;
use crate::finds::{FindKind, Sighting};
use crate::grid::Pick;
use crate::layout::{self, Cell, Column, Row};
use crate::reading::Options;
use crate::statistics::median;
use crate::words::{Atom, DateOrder, Heading, Maturity, Tag, Token, fold, lex};

/// Words further above a table than this many lines are not about it.
const MAX_TITLES: usize = 6;

/// Removes each such table from `rows`. A title that could be the curve's too is copied, and stays.
pub(crate) fn sight(rows: &mut Vec<Row>, options: &Options) -> Vec<Sighting> {
    name_lone_series(rows);
    let mut sightings = Vec::new();
    let mut is_taken = vec![false; rows.len()];
    let mut end = 0;
    while let Some(start) = (end..rows.len()).find(|index| is_dated(&rows[*index])) {
        let is_text = |index: &usize| !rows[*index].has_number() || rows[*index].is_aside();
        let top = (end..start).rev().take(MAX_TITLES).take_while(is_text).last().unwrap_or(start);
        end = (start..rows.len())
            .find(|index| !rows[*index].cells.is_empty() && !is_dated(&rows[*index]))
            .unwrap_or(rows.len());
        // Numbers just above are the tenors of a history of curves, or quotes that these rows go on from.
        let is_joined = top == start
            && start > 0
            && !rows[start - 1].has_maturity()
            && rows[start - 1].numbers().count() > 1;
        let sheet = rows.first().filter(|row| row.line == 0 && top > 0);
        let mut own: Vec<Row> = sheet.into_iter().chain(&rows[top..end]).cloned().collect();
        let Some((name, count)) = recognise(&own, is_joined, options) else { continue };
        let header = (top..start).rev().find(|index| !rows[*index].cells.is_empty());
        for index in top..end {
            let (row, is_header) = (&rows[index], Some(index) == header);
            let heads_dates = is_header
                && (row.cells.len() > 1
                    || row.tags().contains(&Tag::Heading(Heading::Date))
                        && row.cells.iter().all(|cell| cell.date().is_none()));
            is_taken[index] = index >= start
                || (row.line > 0
                    && (heads_dates
                        || says_fixings(row)
                        || (is_header && describe(&row.text()).0.is_some())));
        }
        // A sheet's name lies on no line, and must not stretch the sighting's.
        let cells = own.iter_mut().flat_map(|row| &mut row.cells).filter(|cell| cell.line == 0);
        cells.for_each(|cell| cell.line = rows[start].cells[0].line);
        sightings.push(Sighting { kind: FindKind::Fixings, name, count, rows: own });
    }
    let mut is_taken = is_taken.into_iter();
    rows.retain(|_| is_taken.next() != Some(true));
    sightings
}

/// Where every row has the same "USD-LIBOR-3M", that is the rate's name and no maturity.
fn name_lone_series(rows: &mut [Row]) {
    let mut names = rows.iter().flat_map(|row| &row.cells).filter(|cell| cell.maturity().is_some());
    let Some(first) = names.next().filter(|cell| cell.has(Tag::Ibor) || cell.has(Tag::OvernightIndex)) else {
        return;
    };
    if names.clone().count() > 1 && names.all(|cell| cell.text == first.text) {
        let cells = rows.iter_mut().flat_map(|row| &mut row.cells);
        cells
            .filter(|cell| cell.maturity().is_some() && cell.pick.is_none())
            .for_each(|cell| cell.atom = Atom::Word);
    }
}

/// Whether it has a date and no maturity, and is no title.
fn is_dated(row: &Row) -> bool {
    let cells = || row.cells.iter().filter(|cell| cell.pick != Some(Pick::Ignore));
    let is_date = |(index, cell): (usize, &Cell)| {
        matches!(cell.atom, Atom::Date(_))
            || ((index == 0 || cell.pick == Some(Pick::Date)) && cell.date().is_some())
    };
    let opens_with_date = cells().next().is_some_and(|cell| cell.date().is_some() && cell.tags.is_empty());
    let is_picked = cells().any(|cell| cell.pick == Some(Pick::Fixing));
    cells().enumerate().any(is_date)
        && (opens_with_date || (cells().any(|cell| cell.atom.is_value()) && !row.is_aside()))
        && (is_picked || cells().all(|cell| cell.maturity().is_none()))
}

fn says_fixings(row: &Row) -> bool {
    row.cells.iter().any(|cell| !cell.atom.is_value() && fold(&cell.text).contains("fixing"))
}

/// The name and the count of the fixings, if that is what the rows are.
fn recognise(rows: &[Row], is_joined: bool, options: &Options) -> Option<(String, usize)> {
    let picks = || rows.iter().flat_map(|row| &row.cells).filter_map(|cell| cell.pick);
    let is_picked = picks().any(|pick| pick == Pick::Fixing);
    let is_taken = picks().any(|pick| !matches!(pick, Pick::Ignore | Pick::Date | Pick::Label));
    if !is_picked && (is_taken || is_joined || rows.len() < 2) {
        return None;
    }
    let rows = picks::apply(rows.to_vec());
    let (tables, _) = layout::dated_tables(&rows);
    let mut rates = series::find(&tables);
    rates.retain(|series| series.sort == Sort::Rate);
    rates.sort_by_key(Series::precedence);
    let first = rates.first()?;
    let is_said = rows.iter().take(MAX_TITLES + 2).any(says_fixings);
    let is_filled = |column: &&Column| {
        rows.iter()
            .any(|row| row.line > column.line && (row.is_spaced() || row.at(column.place.start).is_some()))
    };
    let has_ends = tables.iter().flat_map(|table| &table.columns).filter(is_filled).any(|column| {
        matches!(column.heading, Heading::Maturity | Heading::Volatility | Heading::Price)
            && !column.text.to_lowercase().contains("time")
    });
    let is_one_rate = is_said
        || rates.len() == 1
        || (rates.iter().all(|series| series.name.as_deref().is_none_or(|name| !names_a_term_rate(name)))
            && first.benchmark.is_some()
            && first.is_named());
    let is_evident =
        || is_one_rate && !has_ends && is_rate(first, is_said) && is_past(first, is_said, options);
    let name = first.name.as_ref().filter(|name| name.len() < 40).map_or("Fixings".into(), |name| {
        if fold(name).contains("fixing") { name.clone() } else { format!("{name} fixings") }
    });
    (is_picked || is_evident()).then(|| (name, first.numbers().count()))
}

/// Whether its words and its figures are those of a rate that fixes, and not of a yield, a price or a factor.
fn is_rate(series: &Series, is_said: bool) -> bool {
    let is_product = |tag: &Tag| {
        matches!(
            tag,
            Tag::Instrument(_)
                | Tag::Heading(Heading::Forward)
                | Tag::Government
                | Tag::Yield
                | Tag::Foreign
                | Tag::Compounding(_)
        )
    };
    // Its own heading and the nearest title, since one further up may be the curve's.
    let has_product =
        series.hints.iter().take(if series.is_named() { 1 } else { 2 }).flatten().any(is_product);
    // A rate for up to a year fixes, and a longer one is a yield.
    let is_long =
        |token: Token| matches!(token.atom, Atom::Maturity(Maturity::Term(term)) if term.years() >= 1.0);
    let is_bare_tenor = series
        .name
        .as_deref()
        .is_some_and(|name| names_a_term_rate(name) && lex(name).into_iter().any(is_long))
        && !series.hints.iter().flatten().any(|tag| *tag == Tag::Ibor);
    let values: Vec<f64> = series.numbers().map(|number| number.value).collect();
    let are_factors = values.iter().any(|value| (0.98..=1.02).contains(value))
        && values.iter().all(|value| *value <= 1.02)
        && values.is_sorted_by(|a, b| a > b);
    median(values.into_iter()) < 30.0 && (is_said || !(has_product || is_bare_tenor || are_factors))
}

/// A curve's dates start after its own and spread out, and its rates move smoothly. A history's do neither.
fn is_past(series: &Series, is_said: bool, options: &Options) -> bool {
    let values: Vec<f64> = series.numbers().map(|number| number.value).collect();
    let steps: Vec<f64> = values.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let turns = steps.windows(2).filter(|pair| pair[0] * pair[1] <= 0.0).count();
    let is_rough = 5 * turns >= steps.len();
    let is_named = series.name.is_some();
    [DateOrder::MonthFirst, DateOrder::DayFirst].into_iter().any(|order| {
        let mut dates: Vec<Date> =
            series.entries.iter().filter_map(|entry| entry.date.resolve(order, EARLIEST_YEAR)).collect();
        dates.sort_unstable();
        let (Some(&first), Some(&last)) = (dates.first(), dates.last()) else { return false };
        let gaps: Vec<f64> = dates.windows(2).map(|pair| f64::from(pair[1].days_since(pair[0]))).collect();
        let usual = median(gaps.iter().copied());
        let is_even = 5 * gaps.iter().filter(|gap| **gap > 2.0 * usual + 5.0).count() <= gaps.len()
            && f64::from(last.days_since(first)) <= (3.0 * usual + 5.0) * gaps.len() as f64;
        let has_begun = options.date.is_none_or(|today| first <= today);
        let has_ended = options.date.is_some_and(|today| last <= today);
        let runs_ahead = options
            .date
            .max(options.default_date)
            .is_some_and(|today| last.days_since(today) > 366 && today.days_since(first).abs() < 7);
        let is_close = match usual {
            ..1.0 => false,
            ..=7.0 => (is_named || is_even) && (is_rough || dates.len() < 12 || is_named),
            ..=35.0 => is_even && is_rough && dates.len() > 3,
            _ => false,
        };
        10 * dates.len() >= 9 * series.entries.len()
            && (is_said
                || (has_ended && is_named && usual >= 1.0)
                || (dates.len() >= 3
                    && has_begun
                    && !runs_ahead
                    && (is_close || (has_ended && usual >= 1.0))))
    })
}
