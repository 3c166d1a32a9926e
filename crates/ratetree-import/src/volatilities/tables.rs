//! Parts rows into tables, each with its titles, its header and its lines of figures.

use std::mem::discriminant;

use super::keys::Key;
use super::panels::in_reading_order;
use super::words::{FORWARD, OTHER, PRODUCT, RATES, SHIFT, STRIKE, TERM, VOL, Words};
use crate::grid::Pick;
use crate::layout::{Cell, Row};
use crate::words::{Atom, Number};

/// Words further above a table than this many lines are not about it.
const MAX_TITLES: usize = 8;

/// A row's cells, or those of one of several tables that stand side by side.
#[derive(Clone)]
pub(super) struct Line<'a> {
    /// Its index among the rows.
    pub index: usize,
    pub row: &'a Row,
    /// Never empty.
    pub cells: Vec<&'a Cell>,
}

#[derive(Clone, Default)]
pub(super) struct Table<'a> {
    /// The name of its sheet.
    pub sheet: Option<Line<'a>>,
    /// The lines above its figures, the nearest last. The header is among them.
    pub above: Vec<Line<'a>>,
    pub body: Vec<Line<'a>>,
    /// The lines of strikes or forwards that a terminal puts under each line of volatilities.
    pub between: Vec<Line<'a>>,
    /// What the lines under the last table say.
    pub footer: Words,
    /// Whether its header has other rows under it too, and whether those are rates.
    pub is_shared: bool,
    pub is_among_rates: bool,
}

impl<'a> Line<'a> {
    pub fn words(&self) -> Words {
        Words::of(self.cells.iter().copied())
    }

    /// Each cell with its column.
    pub fn placed(&self) -> impl Iterator<Item = (usize, &'a Cell)> {
        let place = |(index, cell): (usize, &&'a Cell)| {
            (if self.row.is_spaced() { index } else { cell.column }, *cell)
        };
        self.cells.iter().enumerate().map(place)
    }

    pub fn at(&self, column: usize) -> Option<&'a Cell> {
        let index = if self.row.is_spaced() {
            column
        } else {
            self.cells.binary_search_by_key(&column, |cell| cell.column).ok()?
        };
        self.cells.get(index).copied()
    }

    pub fn numbers(&self) -> impl Iterator<Item = Number> {
        self.cells.iter().filter_map(|cell| cell.number())
    }

    fn count(&self, test: fn(&Cell) -> bool) -> usize {
        self.cells.iter().filter(|cell| test(cell)).count()
    }

    fn is_lone_label(&self) -> bool {
        matches!(self.cells[..], [cell] if cell.tags.is_empty() && matches!(cell.atom, Atom::Maturity(_) | Atom::Date(_)))
    }

    fn has_figures(&self) -> bool {
        let is_year = |number: Number| number.whole().is_some_and(|year| (1950..2100).contains(&year));
        let figures = self.numbers().filter(|number| !is_year(*number)).count()
            + usize::from(self.cells[1..].iter().any(|cell| cell.atom == Atom::Missing));
        let labels = self.count(|cell| matches!(cell.atom, Atom::Maturity(_) | Atom::Date(_)));
        let ends_in_terms = labels > 2 && self.cells[1..].iter().all(|cell| cell.maturity().is_some());
        let is_title = self.row.line == 0 || self.row.is_aside() || (figures == 1 && self.words().say(SHIFT));
        figures > 0
            && (figures + labels > 1 || Key::parse(&self.cells[0].text).is_some())
            && !ends_in_terms
            && !is_title
    }

    /// Whether its numbers are the tenors or strikes of the columns of `next`.
    fn is_axis_over(&self, next: &Self, is_first: bool) -> bool {
        let numbers: Vec<f64> = self.numbers().map(|number| number.value).collect();
        let is_ordered = numbers.is_sorted_by(|a, b| a < b) || numbers.is_sorted_by(|a, b| a > b);
        let first = self.cells[0];
        // A corner may name the index, as "EUR 3M cap vols" does.
        let is_title = first.maturity().is_some() && Words::of([first]).say(VOL | PRODUCT);
        if numbers.len() < 2 || (first.maturity().is_some() && !is_title) {
            return false;
        }
        let is_label = |cell: &Cell| cell.atom != Atom::Word && cell.atom != Atom::Missing;
        let heads_key = |(column, cell): (usize, &Cell)| {
            cell.atom == Atom::Word && next.at(column).is_some_and(is_label) && Words::of([cell]).say(TERM)
        };
        if is_first && self.placed().any(heads_key) {
            return true;
        }
        let is_round = self.numbers().all(|number| (4.0 * number.value).fract() == 0.0);
        match first.atom {
            _ if !is_ordered => false,
            Atom::Word | Atom::Missing | Atom::Maturity(_) => {
                let mut words = self.placed().filter(|(_, cell)| !is_label(cell));
                let names_axis = Words::of([first]).say(if is_first { TERM | STRIKE } else { TERM });
                (names_axis && !self.words().say(VOL | PRODUCT) && first.atom == Atom::Word)
                    || ((is_first || is_round)
                        && words.any(|(column, _)| next.at(column).is_some_and(is_label)))
            }
            // The corner is empty, or was not copied, or holds a nought or a date.
            _ => {
                let has_corner = numbers[0] == 0.0 || matches!(first.atom, Atom::Date(_));
                let is_narrower = first.column > next.cells[0].column || self.cells.len() < next.cells.len();
                let is_unlike = next.numbers().any(|number| (4.0 * number.value).fract() != 0.0);
                self.count(|cell| cell.maturity().is_some()) == 0
                    && ((is_narrower && !has_corner && (is_first || is_round))
                        || (is_first && is_narrower && first.number().is_some())
                        || (is_first && is_round && is_unlike && has_corner && numbers.len() > 3))
            }
        }
    }
}

pub(super) fn find(rows: &[Row]) -> Vec<Table<'_>> {
    let lines = in_reading_order(rows);
    let mut tables: Vec<Table> = Vec::new();
    let (mut above, mut sheet): (Vec<Line>, _) = (Vec::new(), None);
    let mut is_open = false;
    for (index, line) in lines.iter().enumerate() {
        if line.row.line == 0 {
            (above, sheet, is_open) = (Vec::new(), Some(line.clone()), false);
            continue;
        }
        let open = tables.last_mut().filter(|_| is_open);
        let last = open.as_ref().and_then(|table| table.body.last());
        let is_next = last.is_some_and(|last| line.row.line.abs_diff(last.row.line) <= 1);
        let is_first =
            !is_next && above.last().is_none_or(|line| line.count(|cell| cell.maturity().is_some()) < 2);
        // A lone term or date is a line that lacks its figures, unless it is the title of a header.
        let is_like = |last: &Line| discriminant(&last.cells[0].atom) == discriminant(&line.cells[0].atom);
        let lacks_figure = is_next
            && last.is_some_and(is_like)
            && line.is_lone_label()
            && lines
                .get(index + 1)
                .is_none_or(|next| next.is_lone_label() || (next.has_figures() && is_like(next)));
        // A line of units may stand between a header and its figures.

        let is_units = |next: &Line| {
            next.cells
                .iter()
                .all(|cell| cell.text.len() < 8 && matches!(cell.atom, Atom::Word | Atom::Missing))
        };
        let below = || lines[index + 1..].iter().take(2).find(|next| !is_first || !is_units(next));
        let is_axis = || below().is_some_and(|next| next.has_figures() && line.is_axis_over(next, is_first));
        is_open = (line.has_figures() && !is_axis()) || lacks_figure;
        // Past an empty line a table goes on only if it is double-spaced, or wide and no different.
        let goes_on = |table: &&mut Table| {
            let ends = [&table.body[0], &table.body[table.body.len() - 1]];
            let is_loose = ends[1].row.line + 2 >= ends[0].row.line + 2 * table.body.len();
            is_next || (ends[1].cells.len() == line.cells.len() && (is_loose || line.cells.len() > 3))
        };
        if !is_open {
            above.push(line.clone());
        } else if let Some(table) = open.filter(goes_on) {
            table.body.push(line.clone());
        } else {
            above.drain(..above.len().saturating_sub(MAX_TITLES));
            let above = std::mem::take(&mut above);
            tables.push(Table { sheet: sheet.clone(), above, body: vec![line.clone()], ..Table::default() });
        }
    }
    if let Some(last) = tables.last_mut() {
        last.footer = Words::of(above.iter().take(MAX_TITLES).flat_map(|line| line.cells.iter().copied()));
    }
    tables.into_iter().flat_map(by_own_words).collect()
}

/// Parts the rows that call themselves volatilities from the others under the same header.
fn by_own_words(table: Table) -> Vec<Table> {
    let is_own = |words: Words| words.say(VOL | PRODUCT) && !words.say(OTHER);
    let is_other = |words: Words| !is_own(words) && words.say(RATES | OTHER | STRIKE | FORWARD);
    let words: Vec<Words> = table.body.iter().map(Line::words).collect();
    let is_picked = table.body[0].cells.iter().any(|cell| cell.pick == Some(Pick::Volatility));
    if is_picked || !words.iter().copied().any(is_own) || words.iter().copied().all(is_own) {
        return vec![table];
    }
    let is_among_rates = words.iter().any(|words| is_other(*words) && words.say(RATES));
    let is_titled = table.above.iter().any(|line| line.words().say(VOL));
    let [mut own, mut rest] =
        [true, false].map(|_| Table { body: Vec::new(), is_among_rates, ..table.clone() });
    for (line, words) in table.body.into_iter().zip(words) {
        if is_own(words) || (!is_other(words) && is_titled && !is_among_rates) {
            own.body.push(line);
        } else if words.say(STRIKE | FORWARD) && !words.say(RATES | OTHER) {
            own.between.push(line);
        } else {
            own.is_shared = true;
            rest.body.extend((!is_other(words)).then_some(line));
        }
    }
    rest.is_shared = true;
    [own, rest].into_iter().filter(|part| !part.body.is_empty()).collect()
}
