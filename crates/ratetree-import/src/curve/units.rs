//! Percent, decimals or basis points: one decision for each table.

use super::{Draft, Point};
use crate::journal::{Answers, Journal, Scope};
use crate::reading::Topic;
use crate::statistics::{median, range};
use crate::words::Unit::{self, BasisPoints, Decimal, Percent};
use crate::words::{Heading, Instrument, Number, Tag, difference, find_tag, shift};

pub(crate) const RATE_UNITS: &Answers<Unit> = &[
    (Percent, "percent", "Percent: 5.25"),
    (Decimal, "decimal", "Decimals: 0.0525"),
    (BasisPoints, "bp", "Basis points: 525"),
];

const FACTOR_UNITS: &Answers<Unit> =
    &[(Decimal, "decimal", "Per 1: 0.95"), (Percent, "percent", "Per 100: 95")];

/// `None` for prices, or the unit of the rates that stand in their place.
const FUTURES_UNITS: &Answers<Option<Unit>> = &[
    (None, "price", "Prices: 94.75"),
    (Some(Percent), "percent", "Rates in percent: 5.25"),
    (Some(Decimal), "decimal", "Rates as decimals: 0.0525"),
];

/// As a decimal this is 60%, which no curve in a paste reaches.
const SURELY_PERCENT: f64 = 0.6;

/// A maturity in years and the figure written for it.
pub(crate) type Sample = (f64, Number);

pub(crate) struct Guess {
    pub unit: Unit,
    pub reason: &'static str,
    /// Whether the other unit would be as believable.
    pub is_doubtful: bool,
}

impl Guess {
    fn sure(unit: Unit, reason: &'static str) -> Self {
        Self { unit, reason, is_doubtful: false }
    }
}

pub(super) fn apply(drafts: &mut [Draft], journal: &mut Journal) {
    let samples = |draft: &Draft| {
        let rates = draft.points.iter().filter(|point| point.instrument != Instrument::Discount);
        rates.map(|point| (point.time.years, point.written)).collect::<Vec<_>>()
    };
    let is_futures = |draft: &Draft| draft.points[0].instrument == Instrument::Future;
    // Tables whose unit is plain go first, so that the others can be held against their rates.
    let mut ordered: Vec<&mut Draft> = drafts.iter_mut().collect();
    ordered.sort_by_cached_key(|draft| {
        !is_futures(draft) && evident(&samples(draft), &draft.source.hints).is_none()
    });
    let mut known: Vec<(f64, f64)> = Vec::new();
    for draft in ordered {
        journal.turn_to(draft.source.folio);
        let samples = samples(draft);
        if is_futures(draft) {
            price_futures(draft, journal);
        } else if samples.is_empty() {
            let is_per_hundred = median(draft.points.iter().map(|point| point.value)) > 2.0;
            let guess = (if is_per_hundred { Percent } else { Decimal }, "The size of the figures shows it.");
            convert(
                &mut draft.points,
                journal.decide(&draft.source.scope, Topic::Units, FACTOR_UNITS, guess),
            );
        } else {
            convert(
                &mut draft.points,
                decide(&samples, &draft.source.hints, &known, &draft.source.scope, journal),
            );
        }
        if draft.source.rival.is_some() {
            continue;
        }
        known.extend(
            draft
                .points
                .iter()
                .map(|point| (point.time.years, point.rate()))
                .filter(|(_, rate)| rate.abs() < SURELY_PERCENT),
        );
    }
}

fn convert(points: &mut [Point], unit: Unit) {
    for point in points {
        point.value = point.written.decimal(unit);
    }
}

fn price_futures(draft: &mut Draft, journal: &mut Journal) {
    let values = || draft.points.iter().map(|point| point.written);
    let is_headed_rate = draft.source.hints[0].contains(&Tag::Heading(Heading::Rate))
        || values().all(|number| number.unit.is_some());
    let are_rates =
        values().all(|number| number.value.abs() < 50.0) && (is_headed_rate || draft.points.len() > 1);
    let unit = if values().all(|number| number.value.abs() < 0.2 && number.unit.is_none()) {
        Decimal
    } else {
        Percent
    };
    if are_rates {
        let message =
            "These futures are quoted as rates, not prices. Each price is taken as 100 less the rate.";
        journal.doubt(&draft.source.scope, Topic::Units, message);
    }
    let guess = (are_rates.then_some(unit), "The size of the figures shows it.");
    if let Some(unit) = journal.decide(&draft.source.scope, Topic::Units, FUTURES_UNITS, guess) {
        for point in &mut draft.points {
            point.value = difference(100.0, shift(point.written.decimal(unit), 2));
        }
    }
}

/// The unit of `samples`, given the words over them and the years and rates of other tables.
pub(crate) fn decide(
    samples: &[Sample],
    hints: &[Vec<Tag>],
    known: &[(f64, f64)],
    scope: &Scope,
    journal: &mut Journal,
) -> Unit {
    let signed = samples.iter().filter_map(|(years, number)| Some((*years, number.decimal(number.unit?))));
    let known: Vec<_> = signed.chain(known.iter().copied()).take(1_000).collect();
    // Unless the unit is evident, a large figure is a slip and has no say.
    let are_fine = median(samples.iter().map(|(_, number)| f64::from(number.places))) >= 4.0;
    let typical = median(samples.iter().map(|(_, number)| number.value.abs()));
    let largest = if are_fine { (30.0 * typical).clamp(0.1, SURELY_PERCENT) } else { SURELY_PERCENT };
    let has_say = |(_, number): &Sample| number.unit.is_none() && number.value.abs() < largest;
    let bare: Vec<Sample> = samples.iter().copied().filter(has_say).collect();
    let guess =
        evident(samples, hints).or_else(|| by_comparison(&bare, &known)).unwrap_or_else(|| by_shape(&bare));
    settle(&guess, scope, journal)
}

pub(crate) fn settle(guess: &Guess, scope: &Scope, journal: &mut Journal) -> Unit {
    if guess.is_doubtful {
        let unit = if guess.unit == Percent { "percent" } else { "decimals" };
        journal.doubt(
            scope,
            Topic::Units,
            &format!("These rates could be in percent or decimals. They are read as {unit}."),
        );
    }
    journal.decide(scope, Topic::Units, RATE_UNITS, (guess.unit, guess.reason))
}

/// The unit that the figures' signs, the words over them or their sheer size show.
pub(crate) fn evident(samples: &[Sample], hints: &[Vec<Tag>]) -> Option<Guess> {
    let (signed, bare): (Vec<Number>, Vec<Number>) =
        samples.iter().map(|sample| sample.1).partition(|number| number.unit.is_some());
    if signed.len() >= bare.len() {
        let in_points = signed.iter().filter(|number| number.unit == Some(BasisPoints)).count();
        let are_points = 2 * in_points > signed.len() && bare.iter().all(|number| number.value.abs() >= 20.0);
        let are_decimals = signed.iter().any(|number| number.unit == Some(Decimal));
        let unit = if are_points {
            BasisPoints
        } else if are_decimals {
            Decimal
        } else {
            Percent
        };
        return Some(Guess::sure(unit, "The figures carry their unit."));
    }
    let largest = bare.iter().map(|number| number.value.abs()).fold(0.0, f64::max);
    let typical = median(bare.iter().map(|number| number.value.abs()));
    if let Some(unit) = find_tag!(hints[0], Unit) {
        // Excel drops the percent sign of a formatted cell when only its value is copied.
        let is_doubtful = unit == Percent
            && largest < 0.12
            && bare.iter().all(|number| number.places >= 4 && number.value > 0.005);
        return Some(Guess { unit, reason: "The heading says so.", is_doubtful });
    }
    // A title's unit may be another column's, so it must suit the figures.
    let suits = |unit: &Unit| match unit {
        BasisPoints => largest >= 10.0,
        Decimal => typical < 1.0,
        Percent => typical < 60.0,
    };
    if let Some(unit) = hints.iter().filter_map(|tags| find_tag!(tags, Unit)).find(suits) {
        return Some(Guess::sure(unit, "The words above the table say so."));
    }
    let are_large = bare
        .iter()
        .filter(|number| number.value.abs() >= 60.0 && !(number.is_futures_price() && number.places > 1));
    let are_whole = bare.iter().all(|number| number.mark.is_none()) && typical >= 10.0 && largest > 110.0;
    let are_far_below_zero = median(bare.iter().map(|number| number.value)) < -5.0;
    if 2 * are_large.count() > bare.len() || are_whole || are_far_below_zero {
        return Some(Guess::sure(BasisPoints, "The figures are too large for percent."));
    }
    (largest >= SURELY_PERCENT && !are_decimals_with_slips(&bare))
        .then(|| Guess::sure(Percent, "As decimals the figures would be too large."))
}

/// Whether the few large figures are percents that strayed into a column of decimals.
fn are_decimals_with_slips(numbers: &[Number]) -> bool {
    let (large, small): (Vec<Number>, Vec<Number>) =
        numbers.iter().partition(|number| number.value.abs() >= SURELY_PERCENT);
    let (low, high) = range(small.iter().map(|number| number.value));
    let places = |numbers: &[Number]| median(numbers.iter().map(|number| f64::from(number.places)));
    let fits = |number: &Number| (0.4 * low..2.5 * high).contains(&(number.value / 100.0));
    small.len() > large.len()
        && places(&small) > places(&large) + if high < 0.2 { 0.0 } else { 1.0 }
        && large.iter().all(fits)
}

/// The unit that puts the table nearest to the rates that other tables have at the nearest maturities.
fn by_comparison(samples: &[Sample], known: &[(f64, f64)]) -> Option<Guess> {
    let gaps = samples.iter().take(100).filter_map(|(years, number)| {
        let (_, rate) = known.iter().min_by(|a, b| (a.0 - years).abs().total_cmp(&(b.0 - years).abs()))?;
        Some(((number.value / 100.0 - rate).abs(), (number.value - rate).abs()))
    });
    let (as_percent, as_decimal) = gaps.reduce(|sum, gap| (sum.0 + gap.0, sum.1 + gap.1))?;
    // Beside low rates, next to nothing is as near as a steep curve. But nobody quotes 0.00946%.
    let are_tiny = samples.iter().all(|(_, number)| number.value.abs() < 0.05)
        && median(samples.iter().map(|(_, number)| f64::from(number.places))) >= 4.0;
    let is_beside_zero = samples.iter().all(|sample| sample.0 <= 1.0)
        && known.iter().any(|(years, rate)| *years <= 1.0 && rate.abs() < 0.001);
    if are_tiny && !is_beside_zero {
        return Some(Guess::sure(Decimal, "In percent the rates would be close to nothing."));
    }
    Some(Guess::sure(
        if as_decimal < as_percent { Decimal } else { Percent },
        "In this unit the rates agree with the others in the paste.",
    ))
}

/// With every figure below one, only their shape tells 0.10 for 10% from 0.10 for a tenth of a percent.
fn by_shape(samples: &[Sample]) -> Guess {
    let (low, high) = range(samples.iter().map(|(_, number)| number.value));
    let (_, longest) = range(samples.iter().map(|sample| sample.0));
    let is_level = low > 0.6 * high;
    if low < -0.02 {
        Guess::sure(Percent, "As decimals the rates would be far below zero.")
    } else if high < 0.15 && (high - low < 0.08 || is_level) {
        let is_coarse = samples.iter().all(|(_, number)| number.places <= 2) && longest <= 1.0;
        Guess {
            unit: Decimal,
            reason: "In percent the rates would be close to nothing.",
            is_doubtful: is_coarse,
        }
    } else if is_level && longest >= 3.0 {
        Guess {
            unit: Decimal,
            reason: "A curve this low in percent would not be this level.",
            is_doubtful: true,
        }
    } else {
        Guess {
            unit: Percent,
            reason: "As decimals the rates would be very high or very steep.",
            is_doubtful: is_level,
        }
    }
}
