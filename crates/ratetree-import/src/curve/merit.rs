//! Which of a paste's curves has the best claim to be the sheet's.

use std::cmp::Reverse;

use super::holding::Holding;
use crate::statistics::median;
use crate::words::Instrument::{Bill, Deposit, Discount, Forward, Par, Zero};

/// A curve's claim to be the sheet's. The greatest wins, and of equals the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Merit {
    is_believable: bool,
    /// 2 for a whole curve, 1 for a few points or the short end alone, and 0 for a stray line.
    size: u8,
    is_named: bool,
    has_decimals: bool,
    /// What the market quotes comes before what is worked out from it.
    kind: Reverse<usize>,
    is_long: bool,
}

impl Merit {
    pub fn of_bonds(count: usize) -> Self {
        Self {
            is_believable: true,
            size: size(count, f64::INFINITY),
            is_named: true,
            has_decimals: true,
            kind: Reverse(1),
            is_long: true,
        }
    }

    /// Whether the user could as well mean the one as the other.
    pub fn is_level_with(self, other: Self) -> bool {
        self == Self { is_long: self.is_long, ..other }
    }

    pub fn is_believable(self) -> bool {
        self.is_believable
    }

    /// Whether it is more than some figures that happen to stand in two columns.
    pub fn is_credible(self) -> bool {
        self.is_believable && ((self.size == 2 && self.has_decimals) || (self.is_named && self.size == 1))
    }
}

fn size(count: usize, years: f64) -> u8 {
    u8::from(count > 1) + u8::from(count > 3 && years > 1.5)
}

impl Holding {
    /// Whether its rates have a size and a smoothness that some market has had.
    pub(super) fn is_believable(&self) -> bool {
        let mut rates: Vec<(f64, f64)> = self
            .points()
            .filter(|point| point.time.years > 0.0)
            .map(|point| (point.time.years, point.rate()))
            .collect();
        rates.sort_by(|a, b| a.0.total_cmp(&b.0));
        let sane = rates.iter().filter(|(_, rate)| (-0.04..1.2).contains(rate)).count();
        let level = median(rates.iter().map(|(_, rate)| rate.abs()));
        let step = median(rates.windows(2).map(|pair| (pair[1].1 - pair[0].1).abs()));
        // One factor for all maturities is a row of some sum.
        let is_constant = self.family == Discount
            && rates.len() > 1
            && self.points().all(|point| point.value == self.drafts[0].points[0].value);
        // Nobody lists bare maturities in no order, so these are some other figures.
        let years: Vec<f64> = self.points().map(|point| point.time.years).collect();
        let falls = years.windows(2).filter(|pair| pair[1] < pair[0]).count();
        let is_jumbled = !self.is_named() && 4 * falls.min(years.len() - 1 - falls) > years.len();
        let is_counting = rates.len() > 2
            && self
                .points()
                .all(|point| point.written.value == point.time.years && point.written.unit.is_none());
        3 * sane >= 2 * rates.len()
            && level > 0.0
            && (level < 0.6 || self.is_named())
            && (rates.len() < 4 || step <= 0.015_f64.max(0.2 * level))
            && !is_counting
            && !is_jumbled
            && !is_constant
    }

    pub fn merit(&self) -> Merit {
        // Lists of bonds have the second place.
        let kind = [Deposit, Deposit, Zero, Discount, Par, Bill, Forward]
            .iter()
            .position(|kind| *kind == self.family);
        Merit {
            is_believable: self.is_believable(),
            size: size(self.count(), self.years()),
            is_named: self.is_named() && self.family != Forward,
            has_decimals: self.is_named() || self.has_decimals(),
            kind: Reverse(kind.filter(|_| self.is_named()).unwrap_or(0)),
            is_long: self.years() > 9.0,
        }
    }
}
