//! Tables of futures and tables of rates.

use std::collections::BTreeSet;

use ratetree::dates::Date;

use super::dates;
use crate::grid::Pick;
use crate::journal::{Folio, Journal, Scope};
use crate::layout::{Record, Table};
use crate::statistics::range;
use crate::words::{DateOrder, Instrument, Maturity, Number, Tag};

/// A table of futures or of rates, with what is known before the valuation date is.
#[derive(Clone)]
pub(crate) struct Part {
    pub table: Table,
    pub scope: Scope,
    pub is_futures: bool,
    /// Whether its table has both. The futures are then the part after the rates.
    pub is_mixed: bool,
    pub date_order: DateOrder,
}

/// Parts futures from rates, since even in one column they have different units.
pub(crate) fn parts(tables: Vec<Table>, stated: Option<Date>, journal: &mut Journal) -> Vec<Part> {
    let mut parts = Vec::new();
    for table in tables {
        journal.turn_to(table.folio);
        let mut words =
            table.hints.iter().flatten().chain(table.columns.iter().flat_map(|column| &column.tags));
        let is_curve = words.any(|tag| {
            matches!(
                tag,
                Tag::Instrument(Instrument::Discount | Instrument::Zero | Instrument::Bill) | Tag::Government
            )
        });
        let is_curve = is_curve || has_strip_prices(&table) || is_daily(&table);
        let are_futures = table.records.iter().all(|record| is_future(record, is_curve));
        let date_order = dates::order(
            &table,
            are_futures,
            stated,
            &Scope::new("table", parts.len() + 1, table.lines()),
            journal,
        );
        let Table { panel, folio, columns, hints, records } = table;
        // Where dates name futures, a date with a rate is a future's slip and no deposit.
        let dated: Vec<bool> = records
            .iter()
            .filter(|record| has_only_a_date(record))
            .map(|record| is_future(record, is_curve))
            .collect();
        let dates_name_futures = 2 * dated.iter().filter(|is_future| **is_future).count() >= dated.len();
        let (futures, rates): (Vec<_>, Vec<_>) = records.into_iter().partition(|record| {
            is_future(record, is_curve) || (dates_name_futures && has_only_a_date(record))
        });
        let is_mixed = !rates.is_empty() && !futures.is_empty();
        for (records, is_futures) in [(rates, false), (futures, true)] {
            if !records.is_empty() {
                let table = Table { panel, folio, columns: columns.clone(), hints: hints.clone(), records };
                let scope = Scope::new("table", parts.len() + 1, table.lines());
                parts.push(Part { table, scope, is_futures, is_mixed, date_order });
            }
        }
    }
    journal.turn_to(Folio::GENERAL);
    parts
}

/// Whether dated prices fall further than any strip of futures does, as those of zero-coupon bonds do.
fn has_strip_prices(table: &Table) -> bool {
    let price = |record: &Record| {
        record.entries.values().filter_map(|cell| cell.number()).find(|number| number.value > 10.0)
    };
    let prices: Vec<f64> = table.records.iter().filter_map(|record| Some(price(record)?.value)).collect();
    let falls = prices.windows(2).filter(|pair| pair[1] < pair[0] + 1.0).count();
    table.records.iter().all(has_only_a_date)
        && !table.hints.iter().flatten().any(|tag| *tag == Tag::Instrument(Instrument::Future))
        && matches!(prices[..], [first, _, _, ..] if first < 102.0 && first - range(prices.iter().copied()).0 > 7.0 && 4 * falls >= 3 * (prices.len() - 1))
}

/// Whether the table has many more dates than months, and nothing else to place its rows by.
fn is_daily(table: &Table) -> bool {
    let months = |order| {
        let dates = table
            .records
            .iter()
            .filter_map(|record| record.dates.first()?.1.resolve(order, dates::EARLIEST_YEAR));
        dates.map(|date| (date.year(), date.month())).collect::<BTreeSet<_>>().len()
    };
    let count = table.records.len();
    count > 12
        && table.records.iter().all(has_only_a_date)
        && 3 * months(DateOrder::DayFirst).max(months(DateOrder::MonthFirst)) < 2 * count
}

impl Part {
    /// Whether `values` go up and down from day to day, as one rate's past does and no curve by its dates.
    pub(super) fn wanders(&self, values: &[f64]) -> bool {
        let turns =
            values.windows(3).filter(|three| (three[1] - three[0]) * (three[2] - three[1]) < 0.0).count();
        let is_picked = self.table.records[0].entries.values().any(|cell| cell.pick.is_some());
        let dates: BTreeSet<&String> = self.table.records.iter().map(|record| &record.name).collect();
        4 * turns > values.len()
            && dates.len() == self.table.records.len()
            && !is_picked
            && is_daily(&self.table)
    }
}

fn has_only_a_date(record: &Record) -> bool {
    let is_named = record.tags.iter().any(|tag| matches!(tag, Tag::Instrument(_) | Tag::Ibor));
    record.maturity.is_none() && record.count.is_none() && !is_named
}

fn is_future(record: &Record, is_curve: bool) -> bool {
    if let Some(Pick::Quote(Some(kind))) =
        record.entries.values().filter(|cell| cell.number().is_some()).find_map(|cell| cell.pick)
    {
        return kind == Instrument::Future;
    }
    let is_named = record.tags.contains(&Tag::Instrument(Instrument::Future));
    let has_price = || record.entries.values().filter_map(|cell| cell.number()).any(Number::is_futures_price);
    match record.maturity {
        Some(Maturity::Contract(_)) => is_named || !is_curve || has_price(),
        Some(Maturity::Forward(..)) => false,
        Some(Maturity::Term(_)) => is_named && (!record.dates.is_empty() || has_price()),
        // A whole number is a count or a face value.
        None => {
            let mut numbers = record.entries.values().filter_map(|cell| cell.number());
            is_named
                || (record.count.is_none()
                    && !is_curve
                    && numbers.any(|number| number.is_futures_price() && number.mark.is_some()))
        }
    }
}
