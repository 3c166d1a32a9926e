//! What a column holds, judged by all of its cells.

use std::collections::BTreeMap;

use super::{Cell, Row};
use crate::words::{Atom, DateOrder};

#[derive(Default)]
pub(super) struct Profile<'a> {
    /// The text nearest above its first figure, date or maturity.
    pub heading: Option<&'a Cell>,
    /// Its cells other than words.
    pub cells: Vec<&'a Cell>,
}

/// The columns of the delimited rows that have several cells.
pub(super) fn profiles(rows: &[Row]) -> BTreeMap<usize, Profile<'_>> {
    let mut profiles: BTreeMap<usize, Profile> = BTreeMap::new();
    for cell in rows.iter().filter(|row| !row.is_spaced() && row.cells.len() > 1).flat_map(|row| &row.cells) {
        let profile = profiles.entry(cell.column).or_default();
        match cell.atom {
            Atom::Word if profile.cells.is_empty() => profile.heading = Some(cell),
            Atom::Word | Atom::Missing => {}
            _ => profile.cells.push(cell),
        }
    }
    profiles
}

/// Whether bare numbers rise as maturities do: by whole months, at least after the first year.
pub(super) fn are_terms(values: &[f64]) -> bool {
    let is_round =
        |value: &f64| *value >= 0.0 && (*value < 1.0 || (12.0 * value - (12.0 * value).round()).abs() < 0.05);
    values.windows(2).all(|pair| pair[0] < pair[1])
        && values.iter().all(is_round)
        && values.last() >= Some(&1.0)
}

impl Profile<'_> {
    fn is_mostly(&self, test: fn(&Cell) -> bool) -> bool {
        self.cells.len() > 1
            && 4 * self.cells.iter().filter(|cell| test(cell)).count() >= 3 * self.cells.len()
    }

    pub fn has_dates(&self) -> bool {
        self.is_mostly(|cell| cell.date().is_some())
    }

    pub fn has_maturities(&self) -> bool {
        self.is_mostly(|cell| cell.maturity().is_some())
    }

    pub fn has_figures(&self) -> bool {
        self.is_mostly(|cell| cell.number().is_some() && cell.date().is_none())
    }

    /// Its numbers that carry no unit.
    pub fn values(&self) -> Vec<f64> {
        let numbers = self.cells.iter().filter_map(|cell| cell.number());
        numbers.filter(|number| number.unit.is_none()).map(|number| number.value).collect()
    }

    /// Whether nearly all its numbers go one way.
    pub fn has_order(&self) -> bool {
        let values = self.values();
        let steps =
            |test: fn(&f64, &f64) -> bool| values.windows(2).filter(|pair| test(&pair[0], &pair[1])).count();
        4 * steps(f64::lt).max(steps(f64::gt)) >= 3 * values.len().saturating_sub(1)
    }

    pub fn has_rising_dates(&self) -> bool {
        let rise = |order| {
            let dates = self.cells.iter().map(|cell| cell.date()?.resolve(order, 1980));
            dates
                .collect::<Option<Vec<_>>>()
                .is_some_and(|dates| dates.len() > 2 && dates.is_sorted_by(|a, b| a < b))
        };
        rise(DateOrder::MonthFirst) || rise(DateOrder::DayFirst)
    }

    pub fn has_terms(&self) -> bool {
        self.has_figures() && self.cells.len() > 2 && are_terms(&self.values())
    }
}
