//! What each of a table's columns holds.

use std::collections::BTreeSet;

use super::axes::{self, Axes};
use super::columns::{self, Column, Titles};
use super::tables::Table;
use super::words::{
    ATM, BLACK, EXPIRY, FORWARD, FREQUENCY, NORMAL, OFFSET, OTHER, PERCENT, POINTS, PRODUCT, RATES, SHIFT,
    STRIKE, TERM, VOL, Words,
};
use crate::grid::Pick;
use crate::journal::{Journal, Scope};
use crate::words::{Atom, Heading};

/// No option takes more columns to describe, and the bound keeps the work in proportion to the paste.
const MAX_KEYS: usize = 12;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Term,
    Strike,
    Frequency,
    Date,
    Shift,
    Figure,
    /// The other side of the figure before it.
    Ask,
    Unused,
}

pub(super) struct Plan<'a> {
    pub table: &'a Table<'a>,
    pub titles: Titles,
    /// None, where it has no header and each line speaks for itself.
    pub columns: Vec<(Role, Column<'a>)>,
    /// What its header's corner and its titles say of all the figures.
    pub words: Words,
    pub axes: Axes,
    /// The indexes of the columns that say which option a figure is for.
    pub keys: Vec<usize>,
    pub scope: Scope,
}

impl<'a> Plan<'a> {
    pub fn new(table: &'a Table<'a>, number: usize, journal: &mut Journal) -> Self {
        let (mut columns, titles) = columns::read(table);
        if columns.iter().all(|column| column.heads.is_empty() && column.pick().is_none()) {
            columns.clear();
        }
        let mut columns: Vec<_> = columns.into_iter().map(|column| (role(&column), column)).collect();
        find_labels(&mut columns);
        choose_figures(&mut columns);
        drop_end_dates(&mut columns, table);
        let is_corner = |(role, column): &&(Role, Column)| {
            !matches!(role, Role::Figure | Role::Unused) || column.numbers().next().is_none()
        };
        let corner = columns.first().filter(is_corner);
        let mut corner = corner.map(|(_, column)| Words::of_title(&column.heads)).unwrap_or_default();
        corner.clues &= VOL | BLACK | NORMAL | PRODUCT | POINTS | PERCENT | OTHER | STRIKE | OFFSET;
        let lines = [table.body[0].row.line, table.body[table.body.len() - 1].row.line];
        let (words, scope) = (corner.or(titles.words), Scope::new("table", number, lines));
        let mut plan = Self { table, titles, columns, words, axes: Axes::default(), keys: Vec::new(), scope };
        plan.axes = axes::decide(&plan, journal);
        let is_key =
            |index: &usize| !matches!(plan.columns[*index].0, Role::Figure | Role::Ask | Role::Unused);
        plan.keys = (0..plan.columns.len()).filter(is_key).take(MAX_KEYS).collect();
        plan
    }

    pub fn all(&self, wanted: Role) -> impl Iterator<Item = &Column<'a>> {
        self.columns.iter().filter(move |(role, _)| *role == wanted).map(|(_, column)| column)
    }

    /// The first column that says this of each line's option.
    pub fn key(&self, wanted: Role) -> Option<&Column<'a>> {
        self.keys.iter().map(|index| &self.columns[*index]).find(|key| key.0 == wanted).map(|key| &key.1)
    }

    /// Whether a curve's rates stand beside the figures, as in a textbook's table of yields and their volatilities.
    pub fn is_beside_rates(&self) -> bool {
        let is_rates = |column: &Column| {
            column.words.say(RATES)
                && !column.words.say(ATM | STRIKE | PRODUCT)
                && column.numbers().next().is_some()
        };
        let runs_across = self.all(Role::Figure).count() > 1;
        self.all(Role::Unused).any(is_rates) || (self.table.is_among_rates && runs_across)
    }
}

fn role(column: &Column) -> Role {
    let (words, has_numbers) = (column.words, column.numbers().next().is_some());

    match column.pick() {
        Some(Pick::Volatility) => Role::Figure,
        Some(Pick::Expiry | Pick::Start | Pick::Maturity) => Role::Term,
        Some(Pick::Strike) => Role::Strike,
        Some(Pick::Date) => Role::Date,
        Some(_) => Role::Unused,
        None if column.is_mostly(|cell| cell.date().is_some()) => Role::Date,
        None if words.say(FREQUENCY) && !words.say(VOL | TERM) => Role::Frequency,
        None if column.is_mostly(|cell| cell.maturity().is_some()) => Role::Term,
        None if !has_numbers => Role::Unused,
        None if words.say(VOL) && !words.say(TERM) && !words.say(OTHER) => Role::Figure,
        None if column.is_marked() && !words.say(RATES | OTHER | FORWARD) => Role::Figure,
        None if words.say(TERM) && !words.say(VOL | OTHER) => Role::Term,
        None if words.say(SHIFT) => Role::Shift,
        // The strike that is at the money says no more than that.
        None if words.say(ATM) && words.say(STRIKE | RATES | FORWARD) && !words.say(OFFSET | VOL) => {
            Role::Unused
        }
        None if words.say(STRIKE | OFFSET) => Role::Strike,
        None if words.say(OTHER | FORWARD) || column.has(Heading::Statistic) => Role::Unused,
        None => Role::Figure,
    }
}

/// Bare numbers in a first column are terms, whatever the corner says, unless other columns give those.
fn find_labels(columns: &mut [(Role, Column)]) {
    let has_keys = columns.iter().any(|(role, _)| matches!(role, Role::Term | Role::Date));
    let has_terms_across = columns.iter().any(|(_, column)| !column.head_terms().is_empty());
    if let [(role, first), _, ..] = columns
        && first.pick().is_none()
        && !has_keys
        && (first.head_number().is_none_or(|corner| corner.value == 0.0) && first.head_terms().is_empty())
        && first.numbers().next().is_some()
    {
        let are_strikes = first.numbers().any(|number| number.unit.is_some() || number.value < 0.0)
            || (*role == Role::Strike && (has_terms_across || !first.words.say(TERM)));
        *role = if are_strikes { Role::Strike } else { Role::Term };
    }
    // A corner such as "Strike \ Expiry" names its own column first.
    if let [(role @ Role::Term, first), ..] = columns
        && first.pick().is_none()
        && first.words.say(STRIKE)
        && first.is_mostly(|cell| cell.number().is_some())
        && (has_terms_across || first.caption().to_lowercase().starts_with("str"))
    {
        *role = Role::Strike;
    }
}

/// Of the columns that could be volatilities, keeps those with the best claim.
fn choose_figures(columns: &mut [(Role, Column)]) {
    let is_grid = columns.iter().any(|(role, column)| *role == Role::Figure && column.is_marked());
    let claim = |column: &Column| match () {
        () if column.pick().is_some() => 0,
        () if column.is_marked() || (is_grid && column.words.say(ATM)) => 1,
        () if column.words.say(RATES) && !column.words.say(VOL) => 7,
        () if column.has(Heading::Mid) => 2,
        () if column.has(Heading::Bid) || column.has(Heading::Ask) => 3,
        () if column.words.say(VOL | BLACK | NORMAL | ATM) => 4,
        () if column.has(Heading::Last) || column.has(Heading::Rate) || column.words.say(PRODUCT) => 5,
        () => 6,
    };
    let figures = || columns.iter().filter(|(role, _)| *role == Role::Figure).map(|(_, column)| column);
    // A bid and an ask beside a column of volatilities may be prices, unless they are as large.
    let size = |column: &Column| column.numbers().next().map_or(0.0, |number| number.value);
    let named = figures().find(|column| claim(column) == 4).map(size);
    let is_rival = |column: &Column| {
        !matches!(claim(column), 2 | 3)
            || column.words.say(VOL)
            || named.is_none_or(|vol| (size(column) / vol - 1.0).abs() < 0.2)
    };
    let best = figures().filter(|column| is_rival(column)).map(claim).min();
    let has_strikes_across = figures().any(|column| column.head_number().is_some() || column.words.say(ATM));
    let has_terms_down = columns.iter().any(|(role, _)| *role == Role::Term);
    let mut has_bid = false;
    for (role, column) in columns {
        if *role == Role::Figure && Some(claim(column)) != best {
            *role = Role::Unused;
        } else if *role == Role::Figure {
            if has_bid && column.has(Heading::Ask) {
                *role = Role::Ask;
            }
            has_bid = column.has(Heading::Bid);
        } else if *role == Role::Strike && has_strikes_across && has_terms_down && column.pick().is_none() {
            *role = Role::Unused;
        }
    }
}

/// Dates make a history only if the same quote comes again. Otherwise they are expiries or ends.
fn drop_end_dates(columns: &mut [(Role, Column)], table: &Table) {
    let keys = columns.iter().filter(|(role, _)| matches!(role, Role::Term | Role::Strike));
    let keys: Vec<usize> = keys.map(|(_, column)| column.place).take(4).collect();
    let has_terms_across = columns.iter().any(|(role, column)| {
        *role == Role::Figure && (column.head_number().is_some() || !column.head_terms().is_empty())
    });
    let is_history = || {
        let labels = table
            .body
            .iter()
            .map(|line| keys.iter().map(|key| line.at(*key).map(|cell| &cell.text)).collect());
        labels.collect::<BTreeSet<Vec<_>>>().len() < table.body.len() || (keys.is_empty() && has_terms_across)
    };
    let mut is_wanted = columns.iter().any(|(role, _)| *role == Role::Date) && is_history();
    for (role, column) in
        columns.iter_mut().filter(|(role, column)| *role == Role::Date && column.pick().is_none())
    {
        let is_own = column.words.say(EXPIRY) || (!keys.is_empty() && column.words.say(TERM));
        if is_own
            || column.cells.iter().all(|cell| cell.atom == Atom::Missing)
            || !std::mem::take(&mut is_wanted)
        {
            *role = Role::Unused;
        }
    }
}
