//! Tables whose columns the user has given roles. Nothing is guessed of a column that has one.

use std::collections::BTreeMap;

use super::header::Header;
use super::lists::numbered;
use super::profile::{Profile, profiles};
use super::sections::Section;
use super::{Cell, Column, Row};
use crate::grid::Pick;
use crate::text::Separator;
use crate::words::{Atom, Heading, Tag};

/// Only the nearest lines of text speak for a table.
const MAX_TITLES: usize = 8;

/// The column that a list without maturities is given.
const NUMBERED: usize = usize::MAX;

pub(crate) fn has_roles(rows: &[Row]) -> bool {
    rows.iter().flat_map(|row| &row.cells).any(|cell| cell.pick.is_some())
}

/// `None` if the roles leave the layout open: there are none, or they pick the columns of a history.
pub(super) fn sections(rows: &mut [Row], text: &mut Vec<Row>) -> Option<Vec<Section>> {
    if !has_roles(rows) {
        return None;
    }
    for row in rows.iter_mut().filter(|row| row.is_spaced() && row.line > 0) {
        row.separator = Separator::Mark('\t');
        row.cells.iter_mut().for_each(|cell| cell.column = cell.place);
    }
    let cells = rows.iter().flat_map(|row| &row.cells);
    let picks: BTreeMap<usize, Pick> = cells.filter_map(|cell| Some((cell.column, cell.pick?))).collect();
    let has_quotes = picks.values().any(|pick| pick.is_quote());
    let mut keys: Vec<usize> =
        picks.iter().filter(|(_, pick)| **pick == Pick::Maturity).map(|(column, _)| *column).collect();
    if keys.is_empty() {
        let Some(key) = likeliest_key(rows, &picks) else {
            let is_kept =
                |cell: &Cell| !has_quotes || cell.pick.is_some() || cell.date().is_some() || cell.column == 0;
            rows.iter_mut().for_each(|row| row.cells.retain(is_kept));
            return None;
        };
        keys.push(key);
    }
    text.extend(
        rows.iter().filter(|row| !row.has_number() && !row.has_maturity() && !row.cells.is_empty()).cloned(),
    );
    let table = |(index, &key): (usize, &usize)| {
        let span = if index == 0 { 0 } else { key }..keys.get(index + 1).copied().unwrap_or(usize::MAX);
        let own: Vec<Pick> = picks.range(span.clone()).map(|(_, pick)| *pick).collect();
        let needs_labels =
            !has_quotes || own.iter().any(|pick| pick.is_quote() && !matches!(pick, Pick::Quote(Some(_))));
        let is_kept = |cell: &Cell| match cell.pick {
            _ if cell.column == key => true,
            Some(pick) => span.contains(&cell.column) || pick == Pick::Date,
            None if cell.atom == Atom::Word => {
                span.contains(&cell.column) && needs_labels && !own.contains(&Pick::Label)
            }
            None => span.contains(&cell.column) && !has_quotes && cell.atom.is_value(),
        };
        under_key(rows, key, &is_kept)
    };
    Some(keys.iter().enumerate().flat_map(table).collect())
}

/// The column of maturities where the user has named none.
fn likeliest_key(rows: &[Row], picks: &BTreeMap<usize, Pick>) -> Option<usize> {
    let profiles = profiles(rows);
    let free = |test: fn(&Profile) -> bool| {
        profiles
            .iter()
            .find(|(column, profile)| !picks.contains_key(column) && test(profile))
            .map(|(column, _)| *column)
    };
    let is_quote = |cell: &&Cell| cell.pick.is_some_and(Pick::is_quote);
    let top = rows.iter().find(|row| row.cells.iter().any(|cell| is_quote(&cell)))?;
    let heads_a_term =
        |cell: &Cell| cell.maturity().is_some() || cell.has(Tag::Digits) || cell.number().is_some();
    let is_history = top.cells.iter().all(|cell| cell.date().is_none())
        && top.cells.iter().filter(is_quote).count() > 1
        && top.cells.iter().filter(is_quote).all(heads_a_term)
        && profiles.values().any(Profile::has_dates);
    let is_headed = |profile: &Profile| {
        !profile.cells.is_empty() && profile.heading.is_some_and(|cell| cell.heading() == Heading::Maturity)
    };
    let key = free(|profile| profile.has_maturities()).or_else(|| free(is_headed));
    let key =
        key.or_else(|| free(|profile| profile.has_dates())).or_else(|| free(|profile| profile.has_terms()));
    (!is_history).then_some(key.unwrap_or(NUMBERED))
}

/// The runs of rows that have a maturity in the column `key`, each under the text above it.
fn under_key(rows: &[Row], key: usize, is_kept: &dyn Fn(&Cell) -> bool) -> Vec<Section> {
    let mut runs: Vec<(Vec<Row>, Vec<Row>)> = Vec::new();
    let mut titles: Vec<Row> = Vec::new();
    let mut count = 0;
    for row in rows.iter().filter(|row| !row.cells.is_empty()) {
        let mut cells: Vec<Cell> = row.cells.iter().filter(|cell| is_kept(cell)).cloned().collect();
        let has_figure = cells.iter().any(|cell| cell.column != key && cell.number().is_some());
        let has_key = key == NUMBERED || row.at(key).is_some_and(|cell| cell.atom != Atom::Word);
        let is_under_way = titles.is_empty() && !runs.is_empty();
        let is_data = if is_under_way {
            has_figure || (has_key && key != NUMBERED && row.has_number())
        } else {
            has_figure && has_key
        };
        if !is_data || row.is_aside() {
            titles.push(row.clone());
            titles.drain(..titles.len().saturating_sub(MAX_TITLES));
            continue;
        }
        count += 1;
        cells.extend((key == NUMBERED).then(|| Cell { column: key, ..numbered(count, row.line) }));
        if !is_under_way {
            runs.push((std::mem::take(&mut titles), Vec::new()));
        }
        if let Some((_, data)) = runs.last_mut() {
            data.push(Row { cells, line: row.line, separator: row.separator });
        }
    }
    runs.into_iter().map(|(titles, data)| section(titles, data, key)).collect()
}

/// Puts the columns in the order that reads without doubt: words and dates, the maturity, and then the figures.
fn section(mut titles: Vec<Row>, mut rows: Vec<Row>, key: usize) -> Section {
    let mut picks: BTreeMap<usize, Option<Pick>> = BTreeMap::from([(key, Some(Pick::Maturity))]);
    for cell in rows.iter().flat_map(|row| &row.cells) {
        picks.entry(cell.column).or_insert(cell.pick.or((cell.atom == Atom::Word).then_some(Pick::Label)));
    }
    let mut order: Vec<(usize, Option<Pick>)> = picks.into_iter().collect();
    let first = [Pick::Date, Pick::Label, Pick::Start, Pick::Maturity];
    order
        .sort_by_key(|(_, pick)| first.iter().position(|known| Some(*known) == *pick).unwrap_or(first.len()));
    let places: BTreeMap<usize, usize> =
        order.iter().enumerate().map(|(place, (column, _))| (*column, place)).collect();
    let column = |(place, &(own, pick)): (usize, &(usize, Option<Pick>))| {
        let above = titles.iter().rev().take(3).find_map(|row| row.at(own));
        let mut tags = above.map_or_else(Vec::new, |cell| cell.tags.clone());
        if let Some(pick) = pick {
            let is_overruled = |tag: &Tag| match tag {
                Tag::Instrument(_) | Tag::Foreign => matches!(pick, Pick::Quote(Some(_))),
                _ => matches!(tag, Tag::Heading(_) | Tag::Coupon),
            };
            tags.retain(|tag| !is_overruled(tag));
            tags.push(Tag::Heading(heading(pick)));
            tags.extend(if let Pick::Quote(kind) = pick { kind.map(Tag::Instrument) } else { None });
        }
        let text = above.map(|cell| cell.text.clone()).unwrap_or_default();
        let column = Column::new(above.map_or(0, |cell| cell.line), text, tags, place..place + 1);
        let date = above.and_then(Cell::date).filter(|_| pick.is_none_or(Pick::is_quote));
        Column { heading: pick.map_or(column.heading, heading), date, ..column }
    };
    let columns = order.iter().enumerate().map(column).collect();
    for row in &mut rows {
        row.cells.iter_mut().for_each(|cell| cell.column = places[&cell.column]);
        row.cells.sort_by_key(|cell| cell.column);
    }
    // The headings of the columns that are not used have no say.
    for title in titles.iter_mut().filter(|title| title.cells.len() > 1) {
        title.cells.retain(|cell| cell.column == key || places.contains_key(&cell.column));
    }
    Section { titles, header: Some(Header { columns, is_spaced: false }), rows }
}

fn heading(pick: Pick) -> Heading {
    match pick {
        Pick::Maturity => Heading::Maturity,
        Pick::Start => Heading::Start,
        Pick::Date => Heading::Date,
        Pick::Label => Heading::Text,
        Pick::Quote(_) => Heading::Rate,
        Pick::Bid => Heading::Bid,
        Pick::Ask => Heading::Ask,
        Pick::Convexity => Heading::Convexity,
        _ => Heading::Statistic,
    }
}
