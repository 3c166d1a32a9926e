//! Black or normal, and in which unit.

use super::entries::Entry;
use super::words::{BLACK, NORMAL, PERCENT, POINTS, SHIFTED, VOL};
use crate::journal::{Answers, Journal, Scope};
use crate::reading::Topic;
use crate::statistics::median;
use crate::words::Unit::{self, BasisPoints, Decimal, Percent};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Black,
    Normal,
}

const READINGS: &Answers<(Kind, Unit)> = &[
    ((Kind::Black, Percent), "black-percent", "Black, in percent: 20"),
    ((Kind::Black, Decimal), "black-decimal", "Black, as decimals: 0.20"),
    ((Kind::Normal, BasisPoints), "normal-bp", "Normal, in basis points: 80"),
    ((Kind::Normal, Percent), "normal-percent", "Normal, in percent: 0.80"),
    ((Kind::Normal, Decimal), "normal-decimal", "Normal, as decimals: 0.008"),
];

pub(super) fn decide(entries: &[Entry], journal: &mut Journal) -> (Kind, Unit) {
    let (reading, doubt) = guess(entries);
    if let Some(doubt) = doubt {
        let kind = if reading.0 == Kind::Black { "Black" } else { "normal" };
        journal.doubt(&Scope::whole(), Topic::Volatility, &format!("{doubt} They are read as {kind}."));
    }
    let reason = "The words of the paste and the size of the figures suggest it.";
    journal.decide(&Scope::whole(), Topic::Volatility, READINGS, (reading, reason))
}

/// The reading, and why it is in doubt.
pub(super) fn guess(entries: &[Entry]) -> ((Kind, Unit), Option<&'static str>) {
    let figures = || entries.iter().filter_map(Entry::figure);
    let words = entries.first().map(|entry| entry.words).unwrap_or_default();
    let typical = median(figures().map(|figure| figure.value));
    let sign = figures().find_map(|figure| figure.unit);
    let is_in_points = sign == Some(BasisPoints) || (sign.is_none() && words.say(POINTS) && typical >= 3.0);
    let is_percent = sign == Some(Percent) || (words.say(PERCENT) && !words.say(POINTS));
    let is_shifted = entries.iter().any(|entry| entry.shift.is_some_and(|shift| shift > 0.0));
    let is_named = words.say(BLACK) != words.say(NORMAL);
    let kind = match typical {
        _ if is_named && words.say(NORMAL) => Kind::Normal,
        _ if is_named || is_shifted => Kind::Black,
        _ if is_in_points => Kind::Normal,
        ..0.03 => Kind::Normal,
        _ if sign == Some(Decimal) => Kind::Black,
        ..3.0 if is_percent || typical > 0.45 => Kind::Normal,
        45.0.. if sign.is_none() && !is_percent => Kind::Normal,
        _ => Kind::Black,
    };
    let unit = match (kind, typical) {
        _ if sign == Some(Decimal) => Decimal,
        (Kind::Black, ..3.0) if sign.is_none() => Decimal,
        (Kind::Normal, ..0.03) => Decimal,
        (Kind::Normal, 3.0..) => BasisPoints,
        _ => Percent,
    };
    let is_between = ((0.3..3.0).contains(&typical) || typical >= 30.0) && sign.is_none();
    let vol = median(figures().map(|figure| figure.decimal(unit)));
    let usual = if kind == Kind::Black { 0.05..3.0 } else { 0.001..0.025 };
    let doubt = if is_between && !is_named && !is_shifted && !is_in_points && !is_percent {
        Some("These could be Black or normal volatilities.")
    } else if words.say(SHIFTED) && entries.iter().all(|entry| entry.shift.is_none()) {
        Some("These are called shifted, but no shift is given. Add a title such as “Shift 2%”.")
    } else if !usual.contains(&vol) && vol > 0.0 {
        Some(
            "These figures are of an unusual size for a year's volatility. Check that they are not rates or prices.",
        )
    } else if !words.say(VOL | BLACK | NORMAL)
        && ((0.015..0.1).contains(&typical) || (1.5..8.0).contains(&typical))
    {
        Some("These figures could be rates.")
    } else {
        None
    };
    ((kind, unit), doubt)
}
