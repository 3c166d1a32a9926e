//! Tells a list of bonds from the other tables that have a maturity, a coupon and a price.

use super::columns::{Column, Holds};
use super::list::{List, SAMPLE};
use super::notation::country;
use super::record::Record;
use super::vocabulary::{Word, Words};
use crate::grid::Pick;
use crate::layout::Row;
use crate::words::{Instrument, Tag};

impl List {
    /// Whether it cannot be swaps, futures, a par curve or one bond's cash flows.
    pub fn is_evident(&self, rows: &[&Row]) -> bool {
        let Self { columns, words, .. } = self;
        let is_refused =
            |column: &Column| matches!(column.pick, Some(Pick::Quote(_) | Pick::Volatility | Pick::Fixing));
        if columns.0.iter().any(is_refused) || columns.is_picked() {
            return !columns.0.iter().any(is_refused);
        }
        let body = &rows[self.body.clone()];
        let records = body
            .iter()
            .step_by(body.len().div_ceil(SAMPLE).max(1))
            .chain(body.get(1))
            .copied()
            .map(Record::new);
        let sample: Vec<Record> = records.filter(|record| self.due(record).is_some()).collect();
        let Some(first) = sample.first() else { return false };
        let most = |test: &dyn Fn(&Record) -> bool| {
            2 * sample.iter().filter(|record| test(record)).count() > sample.len()
        };
        let due = |record: &Record| self.due(record).map(|(due, _)| due);
        let coupon = |record: &Record| self.coupon(record).map(|(coupon, _)| coupon.value);
        let value = |record: &Record, holds| Some(self.field(record, holds)?.figure()?.value);
        let is_named = words.has(Word::Bond)
            || most(&|record| {
                record.words().has(Word::Bond)
                    || record.fields.iter().any(|field| country(&field.text).is_some())
            });
        let is_priced = columns.has(Holds::Price);
        if sample.iter().all(|record| due(record) == due(first))
            || 4 * sample.iter().filter(|record| is_other_product(record.row)).count() > sample.len()
            || (!(is_named && is_priced)
                && rows[self.titles.start..self.header.end].iter().copied().any(is_other_product))
        {
            return false;
        }
        if !most(&|record| coupon(record).is_some()) {
            // Without coupons, a column of yields is better read as a par curve.
            let is_dated = columns.has(Holds::Maturity);
            return is_priced
                && is_dated
                && (most(&|record| self.is_bill(record)) || !columns.has(Holds::Yield));
        }
        let is_guessed = |holds| columns.first(holds).is_some_and(|column| column.is_guessed);
        let is_one_bond = sample.iter().filter(|record| coupon(record) != coupon(first)).count() < 2;
        let is_future = |record: &Record| {
            coupon(record)
                .zip(value(record, Holds::Price))
                .is_some_and(|(rate, price)| (rate + price - 100.0).abs() < 0.011)
        };
        let is_schedule = is_one_bond
            && (is_guessed(Holds::Price) && is_guessed(Holds::Coupon)
                || columns
                    .0
                    .iter()
                    .any(|column| column.words.has(Word::CashFlow) && !column.words.has(Word::Coupon)));
        let has_yields = columns.all(Holds::Yield).any(|column| is_named || column.words.has(Word::Yield));
        let is_par = most(&|record| coupon(record) == value(record, Holds::Yield));
        let are_futures = is_guessed(Holds::Coupon) && most(&is_future);
        !are_futures && !is_schedule && (is_priced || !columns.is_quoted() || (has_yields && !is_par))
    }
}

pub(super) fn is_other_product(row: &Row) -> bool {
    use Instrument::{Deposit, Fra, Future, Ois, Swap};
    row.cells.iter().any(|cell| {
        let is_product = |tag: &Tag| {
            matches!(
                tag,
                Tag::Instrument(Deposit | Fra | Future | Swap | Ois)
                    | Tag::Ibor
                    | Tag::Swaption
                    | Tag::Ticker
            )
        };
        // “Cash” is a deposit, unless it is a cash price or a cash flow.
        cell.tags.iter().any(is_product)
            && !Words::of(&cell.text).any(&[Word::Dirty, Word::Bond, Word::Other])
    })
}
