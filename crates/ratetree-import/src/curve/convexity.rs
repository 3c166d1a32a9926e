//! A column of convexity adjustments, turned into the futures rate less the forward rate.

use super::Part;
use super::times::Time;
use crate::grid::CellRole;
use crate::journal::{Answers, Journal, quoted};
use crate::layout::{Cell, Record};
use crate::reading::Topic;
use crate::words::Unit::{self, BasisPoints, Decimal, Percent};
use crate::words::{Heading, Number, find_tag, shift};
use ratetree::Code;

/// The unit and whether the sign is reversed, or `None` to leave the column out.
const READINGS: &Answers<Option<(Unit, bool)>> = &[
    (Some((Percent, true)), "negative-percent", "Negative, in percent (Bloomberg)"),
    (Some((BasisPoints, true)), "negative-bp", "Negative, in basis points"),
    (Some((Decimal, true)), "negative-decimal", "Negative, as decimals"),
    (Some((Percent, false)), "percent", "In percent"),
    (Some((BasisPoints, false)), "bp", "In basis points"),
    (Some((Decimal, false)), "decimal", "As decimals"),
    (None, "none", "Left out"),
];

/// A usual normal volatility. The units lie a factor of 100 apart, so it only has to be roughly right.
const TYPICAL_SIGMA: f64 = 0.01;

pub(super) fn read(part: &Part, times: &[Option<Time>], journal: &mut Journal) -> Vec<Option<f64>> {
    let table = &part.table;
    let is_filled = |&column: &usize| {
        table.heading(column) == Heading::Convexity && table.numbers(column).next().is_some()
    };
    let Some(column) = (0..table.columns.len()).filter(|_| part.is_futures).find(is_filled) else {
        return vec![None; times.len()];
    };
    let numbers: Vec<Number> = table.numbers(column).collect();
    let total: f64 = numbers.iter().map(|number| number.value).sum();
    let is_negative = total < 0.0;
    let stated =
        numbers.iter().find_map(|number| number.unit).or_else(|| find_tag!(table.columns[column].tags, Unit));
    let (unit, reason) = match stated {
        Some(unit) => (unit, "The column names its unit."),
        None if is_negative && numbers.iter().all(|number| number.value > -0.75) => {
            (Percent, "Negative adjustments are Bloomberg's, in percent.")
        }
        None => (nearest_unit(total.abs(), times), "In this unit the adjustments have their usual size."),
    };
    let reading =
        journal.decide(&part.scope, Topic::Convexity, READINGS, (Some((unit, is_negative)), reason));
    let adjustment = |record: &Record| {
        let (unit, is_reversed) = reading?;
        let Some(number) = record.entries.get(&column).and_then(Cell::number) else {
            journal.warn(
                record.line,
                Code::MissingValue,
                format!("{} has no convexity adjustment, and is used without one.", quoted(&record.name)),
            );
            return None;
        };
        journal.take(&record.entries[&column], CellRole::Term);
        Some(shift(if is_reversed { -number.value } else { number.value }, unit.exponent()))
    };
    table.records.iter().map(adjustment).collect()
}

/// The unit that brings `total` nearest to the sum of Ho-Lee's σ²T₁T₂/2.
fn nearest_unit(total: f64, times: &[Option<Time>]) -> Unit {
    let typical =
        |time: &Time| 0.5 * TYPICAL_SIGMA.powi(2) * (time.years - 0.25).max(0.1) * time.years.max(0.35);
    match total / times.iter().flatten().map(typical).sum::<f64>() {
        ..10.0 => Decimal,
        ..1000.0 => Percent,
        _ => BasisPoints,
    }
}
