//! Each row's figures as they are written.

use ratetree::Code;

use super::columns::Holds;
use super::days::Days;
use super::list::List;
use super::notation::Due;
use super::record::{Field, Record};
use super::sources::{Quote, Source, choose};
use super::vocabulary::{Word, Words};
use crate::grid::CellRole;
use crate::journal::Journal;
use crate::words::{Mark, Number, Tag, find_tag};

/// One bond's figures, whose units and conventions are still open.
pub(super) struct Entry<'a> {
    pub record: &'a Record<'a>,
    pub due: Due,
    pub coupon: Number,
    /// The price that is used, or beside a yield that is used, the one that checks it.
    pub price: Option<Quote>,
    pub rate: Option<Number>,
    /// The price on the same side of the market as the yield.
    pub price_at_rate: Option<Quote>,
    pub accrued: Option<f64>,
    pub face: Option<f64>,
    /// The months between coupons.
    pub months: Option<u8>,
    /// The years to a maturity date.
    pub years: Option<f64>,
}

pub(super) struct Quotes<'a> {
    pub source: Source<'a>,
    pub yield_heading: &'a str,
    pub entries: Vec<Entry<'a>>,
}

pub(super) fn read<'a>(
    list: &'a List,
    records: &'a [Record],
    days: &Days,
    mark: Mark,
    journal: &mut Journal,
) -> Option<Quotes<'a>> {
    let sources = Source::all(list, days);
    let Some(source) = choose(&sources, journal) else {
        let message = "These bonds have no column of prices or yields. Say which column holds them.";
        journal.error(records.first()?.row.line, Code::NoQuoteColumn, message);
        return None;
    };
    let best =
        |is_yield| [source].iter().chain(&sources).copied().find(|source| source.is_yield() == is_yield);
    let (prices, yields) = (best(false), best(true));
    let side =
        |source: &Source| [Word::Bid, Word::Ask].map(|side| source.1.is_none() && source.0.words.has(side));
    let is_like =
        |other: &&Source| !other.is_yield() && Some(other.is_dirty()) == prices.map(Source::is_dirty);
    let at_rate = sources
        .iter()
        .filter(is_like)
        .find(|other| side(other).contains(&true) && Some(side(other)) == yields.as_ref().map(side));
    let dirty = sources.iter().find(|other| !other.is_yield() && other.is_dirty() && !source.is_dirty());
    let mut entries = Vec::new();
    for record in records {
        let (due, coupon) = match terms(list, record, source, mark, journal) {
            Ok(terms) => terms,
            Err((code, message)) => {
                journal.error(record.row.line, code, message);
                continue;
            }
        };
        let mut read = |source: Option<Source>| {
            source?.fields(record).for_each(|field| field.take(CellRole::Check, journal));
            source?.quote(record, mark)
        };
        let (price, rate, at_rate, dirty) =
            (read(prices), read(yields), read(at_rate.copied()), read(dirty.copied()));
        let mut field = |holds, role| list.field(record, holds).inspect(|field| field.take(role, journal));
        let figure = |field: Option<&Field>| Some(field?.figure()?.under(mark));
        field(Holds::Date, CellRole::Date);
        entries.push(Entry {
            record,
            due,
            coupon,
            price,
            rate: rate.map(|rate| rate.number),
            price_at_rate: at_rate.or(price),
            accrued: figure(field(Holds::Accrued, CellRole::Check))
                .or_else(|| Some(dirty?.number.value - price?.number.value)),
            face: figure(field(Holds::Face, CellRole::Term)).filter(|face| *face > 0.0),
            months: field(Holds::Frequency, CellRole::Term).and_then(months),
            years: if matches!(due, Due::Day(_)) {
                figure(field(Holds::Term, CellRole::Check))
            } else {
                None
            },
        });
    }
    Some(Quotes { source, yield_heading: yields.map_or("", |yields| &yields.0.heading), entries })
}

impl Quotes<'_> {
    /// Marks the cells of a bond that is on the curve.
    pub fn mark_used(&self, list: &List, record: &Record, journal: &mut Journal) {
        record.row.cells.iter().for_each(|cell| journal.mark_used(cell.line));
        self.source.fields(record).for_each(|field| field.take(CellRole::Quote, journal));
        list.due(record).inspect(|(_, field)| field.take(CellRole::Maturity, journal));
        list.coupon(record).inspect(|(_, field)| field.take(CellRole::Term, journal));
    }
}

/// A row's maturity and coupon, if it also has a quote.
fn terms(
    list: &List,
    record: &Record,
    source: Source,
    mark: Mark,
    journal: &mut Journal,
) -> Result<(Due, Number), (Code, &'static str)> {
    if list.is_ragged(record) {
        return Err((
            Code::RaggedRow,
            "This row has more or fewer cells than the other bonds. Fill its gaps, or part its cells with tabs.",
        ));
    }
    let (due, _) = list
        .due(record)
        .ok_or((Code::NoMaturity, "This bond has no maturity. Give a date or a number of years."))?;
    let coupon = list.coupon(record).map(|(coupon, _)| coupon);
    let is_zero = || {
        list.is_bill(record)
            || (list.columns.is_picked()
                && !list.columns.has(Holds::Coupon)
                && !list.columns.has(Holds::Name))
    };
    let coupon = coupon.or_else(|| Number::parse("0").filter(|_| is_zero()));
    let coupon =
        coupon.ok_or((Code::MissingValue, "This bond has no coupon. Give one, or 0 if it pays none."))?;
    match source.sides(record, mark)[..] {
        [] => {
            return Err((
                Code::MissingValue,
                "This bond has no quote in the column that is used. Fill it in, or remove the row.",
            ));
        }
        [_] if source.1.is_some() => journal.warn(
            record.row.line,
            Code::OneSided,
            "This bond has only a bid or an ask, which is used as its mid.",
        ),
        [bid, ask] if !source.is_yield() && (bid.value - ask.value).abs() > 0.1 * bid.value => {
            return Err((
                Code::WideSpread,
                "This bond's bid and ask are more than a tenth apart. Check both.",
            ));
        }
        _ => {}
    }
    Ok((due, coupon))
}

/// A frequency is a word, a tenor, or the payments in a year; but 6 and 3 can only be months.
fn months(field: &Field) -> Option<u8> {
    let months = match field.due() {
        Some(Due::Count(months @ (3.0 | 6.0))) => months,
        Some(Due::Count(payments)) => 12.0 / payments,
        Some(Due::Term(term)) => 12.0 * term.years(),
        _ => find_tag!(field.cells[0].tags, Frequency)?.into(),
    };
    [1, 3, 6, 12].into_iter().find(|known| f64::from(*known) == months)
}

/// The months between coupons that a title or the coupons' heading states.
pub(super) fn stated_months(tags: &[Tag], words: Words) -> Option<u8> {
    find_tag!(tags, Frequency)
        .filter(|months| *months > 1 && words.any(&[Word::Coupon, Word::Bond, Word::Payments]))
}
