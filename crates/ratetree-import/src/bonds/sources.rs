//! The columns that could give the quotes, and the choice among them.

use super::columns::{Column, Holds};
use super::days::Days;
use super::list::List;
use super::notation::as_thirty_seconds;
use super::record::{Field, Record};
use super::scope;
use super::vocabulary::Word;
use crate::journal::{Journal, quoted};
use crate::reading::Topic;
use crate::words::{Atom, Mark, Number, midpoint};

/// One column, or a bid's and an ask's.
#[derive(Clone, Copy)]
pub(super) struct Source<'a>(pub &'a Column, pub Option<&'a Column>);

/// A figure, or the mid of two.
#[derive(Clone, Copy)]
pub(super) struct Quote {
    pub number: Number,
    /// Its value if its decimals are 32nds.
    pub in_ticks: Option<f64>,
}

impl<'a> Source<'a> {
    pub fn is_yield(self) -> bool {
        self.0.holds == Some(Holds::Yield)
    }

    pub fn is_dirty(self) -> bool {
        self.0.words.has(Word::Dirty) && !self.0.words.has(Word::Clean)
    }

    pub fn fields<'r>(self, record: &'r Record) -> impl Iterator<Item = &'r Field<'r>> {
        [Some(self.0), self.1].map(|column| record.get(column?.index)).into_iter().flatten()
    }

    /// The figures of both sides. A price of zero stands for none.
    pub fn sides(self, record: &Record, mark: Mark) -> Vec<Number> {
        let both = |field: &Field| {
            [field.figure(), if let Atom::Pair(_, ask) = field.atom { Some(ask) } else { None }]
        };
        let sides =
            self.fields(record).flat_map(both).flatten().filter(|side| self.is_yield() || side.value != 0.0);
        sides.map(|side| Number { value: side.under(mark), ..side }).collect()
    }

    pub fn quote(self, record: &Record, mark: Mark) -> Option<Quote> {
        let sides = self.sides(record, mark);
        let (bid, ask) = (*sides.first()?, *sides.last()?);
        let in_ticks =
            as_thirty_seconds(bid).zip(as_thirty_seconds(ask)).map(|(bid, ask)| f64::midpoint(bid, ask));
        Some(Quote { number: Number { value: midpoint(bid.value, ask.value), ..bid }, in_ticks })
    }

    /// The best first: clean prices, dirty ones and then yields, and of each a mid.
    pub fn all(list: &'a List, days: &Days) -> Vec<Self> {
        let columns = || list.columns.all(Holds::Price).chain(list.columns.all(Holds::Yield));
        let is_current = |column: &&Column| column.day.is_none_or(|day| days.past(day) == days.day);
        let mut sources: Vec<Self> =
            columns().filter(is_current).take(40).map(|column| Self(column, None)).collect();
        for bid in sources.clone().into_iter().filter(|source| source.0.words.has(Word::Bid)) {
            let is_ask = |ask: &&Self| {
                ask.0.words.has(Word::Ask)
                    && (ask.is_yield(), ask.is_dirty()) == (bid.is_yield(), bid.is_dirty())
            };
            sources.extend(sources.iter().find(is_ask).map(|ask| Self(bid.0, Some(ask.0))));
        }
        sources.sort_by_key(|source| {
            let words = source.0.words;
            let side = if words.has(Word::Mid) {
                0
            } else if source.1.is_some() {
                1
            } else {
                2 + u8::from(words.any(&[Word::Bid, Word::Ask]))
            };
            (source.0.pick.is_none(), source.is_yield(), source.0.day.is_none(), source.is_dirty(), side)
        });
        sources
    }

    fn name(self) -> String {
        self.1.map_or_else(|| self.0.name(), |ask| format!("Mid of {} and {}", self.0.name(), ask.name()))
    }
}

pub(super) fn choose<'a>(sources: &[Source<'a>], journal: &mut Journal) -> Option<Source<'a>> {
    let first = sources.first()?;
    let sort = |source: &Source| (source.0.words, source.0.pick, source.1.is_some(), source.is_yield());
    if sources.get(1).map(sort) == Some(sort(first)) {
        let message =
            format!("Several columns could hold the bonds' quotes. {} is used.", quoted(&first.name()));
        journal.doubt(&scope(), Topic::Column, &message);
    }
    let value =
        |source: &Source| format!("{}{}", if source.1.is_some() { "mid-" } else { "" }, source.0.index + 1);
    let answers = sources.iter().map(|source| (value(source), source.name())).collect();
    let reason = "Clean prices come before dirty ones and yields, and a mid before one side.";
    Some(sources[journal.decide_among(&scope(), Topic::Column, answers, (0, reason))])
}
