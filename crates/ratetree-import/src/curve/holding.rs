//! One curve of a paste, gathered from its tables. Points join a curve only where nothing says that they are another's.

use std::collections::BTreeSet;

use super::index::Index;
use super::screen::maturity_key;
use super::{Draft, Point, series};
use crate::grid::CellRole;
use crate::journal::{Folio, Journal};
use crate::statistics::range;
use crate::words::Currency;
use crate::words::Instrument::{self, Deposit, Ois, Swap};

pub(crate) struct Holding {
    /// The kind of curve, with `Deposit` for all market quotes.
    pub(super) family: Instrument,
    pub(super) currency: Option<Currency>,
    pub(super) index: Option<Index>,
    /// What its table calls it, beside others.
    pub(super) label: Option<String>,
    pub(super) drafts: Vec<Draft>,
}

/// The curves, in the order of their first tables.
pub(super) fn gather(drafts: Vec<Draft>) -> Vec<Holding> {
    let strands = drafts.into_iter().flat_map(series::split).enumerate();
    // Swaps say which curves there are, and the short ends then go to those.
    let (anchors, short_ends): (Vec<_>, Vec<_>) = strands.partition(|(_, strand)| strand.has_swaps());
    let mut holdings: Vec<(usize, Holding)> = Vec::new();
    for (place, strand) in anchors.into_iter().chain(short_ends) {
        let is_overnight = strand.points().all(|point| point.time.years < 0.01);
        let near = holdings.iter_mut().rev().take(50).filter(|(_, holding)| holding.can_take(&strand));
        let distance = |(own, holding): &&mut (usize, Holding)| {
            let is_elsewhere = holding.drafts[0].source.folio != strand.drafts[0].source.folio;
            (
                is_elsewhere,
                (holding.index == Some(Index::Overnight)) != is_overnight,
                *own < place,
                own.abs_diff(place),
            )
        };
        match near.min_by_key(distance) {
            Some((first, holding)) => {
                holding.take(strand, place < *first);
                *first = place.min(*first);
            }
            None => holdings.push((place, strand)),
        }
    }
    holdings.sort_by_key(|(place, _)| *place);
    holdings.into_iter().map(|(_, holding)| holding).collect()
}

impl Holding {
    pub(super) fn points(&self) -> impl Iterator<Item = &Point> + Clone {
        self.drafts.iter().flat_map(|draft| &draft.points)
    }

    fn has_swaps(&self) -> bool {
        self.points().any(|point| matches!(point.instrument, Swap | Ois))
    }

    /// Whole numbers are more often counts than rates.
    pub(super) fn has_decimals(&self) -> bool {
        self.points().any(|point| point.written.mark.is_some() || point.written.unit.is_some())
    }

    fn can_take(&self, strand: &Self) -> bool {
        fn agree<T>(a: Option<T>, b: Option<T>, test: impl Fn(T, T) -> bool) -> bool {
            a.zip(b).is_none_or(|(a, b)| test(a, b))
        }
        let source = &strand.drafts[0].source;
        let is_alike = self.family == strand.family
            && agree(self.currency, strand.currency, |a, b| a == b)
            && agree(self.index, strand.index, Index::agrees_with)
            && agree(self.label.as_ref(), strand.label.as_ref(), |a, b| a == b)
            && self.rival().is_none()
            && source.rival.is_none();
        if !is_alike {
            return false;
        }
        let shares = |test: fn(&Draft) -> Folio| {
            self.drafts.iter().any(|draft| test(draft) == test(&strand.drafts[0]))
        };
        let clashes =
            if shares(|draft| draft.source.folio) { self.repeats(strand) } else { self.overlaps(strand) };
        let count = strand.count();
        let is_near = shares(|draft| draft.source.panel) && (strand.is_believable() || count < 3);
        let is_named = source.is_named && self.family == Deposit && count > 1 && strand.is_believable();
        let is_trusted = is_near
            || is_named
            || shares(|draft| draft.source.folio)
            || (strand.has_decimals() && self.is_level_with(strand));
        is_trusted && (clashes == 0 || (clashes <= 2 && 3 * clashes <= count.min(self.count())))
    }

    fn repeats(&self, strand: &Self) -> usize {
        let keys: BTreeSet<_> = self.points().map(maturity_key).collect();
        strand.points().filter(|point| keys.contains(&maturity_key(point))).count()
    }

    /// How many points of the one lie among the other's of their own sort.
    fn overlaps(&self, strand: &Self) -> usize {
        let sort = |point: &Point| (maturity_key(point).0, point.is_monthly);
        let sorts: BTreeSet<_> = strand.points().map(sort).collect();
        let within = |a: &Self, b: &Self, own| {
            let years = |holding: &'_ Self| {
                holding
                    .points()
                    .filter(|point| sort(point) == own)
                    .map(|point| point.time.years)
                    .collect::<Vec<_>>()
            };
            let (low, high) = range(years(a).into_iter());
            years(b).into_iter().filter(|years| (low - 1e-3..=high + 1e-3).contains(years)).count()
        };
        sorts.into_iter().map(|own| within(self, strand, own).max(within(strand, self, own))).sum()
    }

    /// Whether the strand's rates are near this curve's where the two meet.
    fn is_level_with(&self, strand: &Self) -> bool {
        let pairs = strand.points().take(50).flat_map(|a| self.points().take(300).map(move |b| (a, b)));
        let gap = |(a, b): &(&Point, &Point)| (a.time.years - b.time.years).abs();
        pairs
            .min_by(|a, b| gap(a).total_cmp(&gap(b)))
            .is_some_and(|(a, b)| (a.rate() - b.rate()).abs() < 0.015)
    }

    fn take(&mut self, strand: Self, is_earlier: bool) {
        self.currency = self.currency.or(strand.currency);
        self.label = self.label.take().or(strand.label);
        if matches!(self.index, None | Some(Index::Term(None))) {
            self.index = strand.index.or(self.index);
        }
        let at = if is_earlier { 0 } else { self.drafts.len() };
        self.drafts.splice(at..at, strand.drafts);
    }

    pub fn count(&self) -> usize {
        self.drafts.iter().map(|draft| draft.points.len()).sum()
    }

    pub(super) fn years(&self) -> f64 {
        range(self.points().map(|point| point.time.years)).1
    }

    pub fn lines(&self) -> [usize; 2] {
        let lines = self.points().map(|point| point.line);
        [lines.clone().min().unwrap_or(1), lines.max().unwrap_or(1)]
    }

    /// The folios of its tables and of their panels.
    pub fn folios(&self) -> impl Iterator<Item = Folio> {
        self.drafts.iter().flat_map(|draft| [draft.source.folio, draft.source.panel])
    }

    /// If it is a column beside its table's chosen one: the choice that takes it instead.
    pub fn rival(&self) -> Option<&(String, String)> {
        self.drafts[0].source.rival.as_ref()
    }

    pub fn is_named(&self) -> bool {
        self.drafts.iter().any(|draft| draft.source.is_named)
    }

    pub fn is_quotes(&self) -> bool {
        self.family == Deposit
    }

    /// Whether this is an overnight curve, long enough to discount the swaps of `other`, which are on a term rate.
    pub fn discounts(&self, other: &Self) -> bool {
        self.index == Some(Index::Overnight)
            && matches!(other.index, Some(Index::Term(_)))
            && self.currency.zip(other.currency).is_none_or(|(a, b)| a == b)
            && self.count() > 1
            && other.count() > 1
            && other.has_swaps()
            && 2.1 * self.years() >= other.years()
            && self.is_believable()
            && other.is_believable()
    }

    pub fn shares_index(&self, other: &Self) -> bool {
        self.index.zip(other.index).is_none_or(|(a, b)| a.agrees_with(b))
    }

    /// Marks its cells as left out, and notes why on its lines.
    pub fn leave_out(&self, note: &str, journal: &mut Journal) {
        for point in self.points() {
            point.cells.iter().for_each(|cell| journal.mark(*cell, CellRole::LeftOut));
            if self.rival().is_none() {
                journal.note(point.line, note);
            }
        }
    }
}
