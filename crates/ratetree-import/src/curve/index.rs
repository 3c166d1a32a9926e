//! The floating rate that quotes are on.

use super::times::When;
use super::{Draft, Point};
use crate::words::Instrument::{Deposit, Fra, Future, Ois, Swap};
use crate::words::{Tag, find_tag};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Index {
    Overnight,
    /// LIBOR or its like, with its months if they are stated.
    Term(Option<u8>),
}

impl Index {
    pub fn agrees_with(self, other: Self) -> bool {
        self == other
            || matches!((self, other), (Self::Term(None), Self::Term(_)) | (Self::Term(_), Self::Term(None)))
    }

    /// That of a swap, which settles what its curve is.
    pub fn of_swap(point: &Point, hints: &[Vec<Tag>]) -> Option<Self> {
        // Up to a year a swap's own tenor looks like an index's, and some markets change the index there.
        let stated = || find_tag!(point.tags, Tenor).or_else(|| hints.iter().find_map(|tags| titled(tags)));
        match point.instrument {
            Ois => Some(Self::Overnight),
            Swap => Some(Self::Term(if point.time.years > 1.0 { stated() } else { None })),
            _ => None,
        }
    }

    /// That which the words of a deposit, an FRA or a future name.
    pub fn of_short_end(point: &Point, hints: &[Vec<Tag>]) -> Option<Self> {
        let named = |tags: &Vec<Tag>| match (tags.contains(&Tag::Ibor), tags.contains(&Tag::OvernightIndex)) {
            (true, false) => Some(Self::Term(None)),
            (false, true) => Some(Self::Overnight),
            _ => None,
        };
        std::iter::once(&point.tags)
            .chain(hints)
            .find_map(named)
            .or((point.instrument == Fra).then_some(Self::Term(None)))
    }
}

/// The months over which a deposit, an FRA or a future runs.
pub(super) fn months(point: &Point) -> u8 {
    match point.time.when {
        When::Period(start, end) => (12.0 * (end.years() - start.years())).round() as u8,
        When::Contract(_) => 3,
        _ => (12.0 * point.time.years).round() as u8,
    }
}

/// The index's months where no swap states them: those in a title, or without swaps the length that all FRAs have.
pub(super) fn implied_months(drafts: &[Draft]) -> Option<u8> {
    let points = || drafts.iter().flat_map(|draft| &draft.points);
    let mut lengths = points().filter(|point| matches!(point.time.when, When::Period(..))).map(months);
    let has_swaps = points().any(|point| point.instrument == Swap && point.time.years > 1.0);
    let of_fras = lengths.next().filter(|first| !has_swaps && lengths.all(|other| other == *first));
    drafts
        .iter()
        .flat_map(|draft| &draft.source.hints)
        .find_map(|tags| titled(tags))
        .or(of_fras)
        .filter(|months| *months > 0)
}

/// The one tenor in a title, unless it is about the short end alone, as "3M Euribor futures" is.
fn titled(tags: &[Tag]) -> Option<u8> {
    let names = |kind| tags.contains(&Tag::Instrument(kind));
    let is_short_end = [Deposit, Fra, Future].into_iter().any(names) && !names(Swap);
    find_tag!(tags, Tenor).filter(|&months| {
        !is_short_end && tags.iter().all(|tag| find_tag!([tag], Tenor).is_none_or(|other| other == months))
    })
}
