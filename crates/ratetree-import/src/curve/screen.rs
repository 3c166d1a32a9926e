//! Finds the quotes that are slips, and names each slip.

use ratetree::Code;
use std::collections::BTreeMap;

use ratetree::dates::Date;

use super::times::When;
use super::{Point, quarters};
use crate::journal::Journal;
use crate::statistics::{median, range};
use crate::words::{Instrument, Tag, Term, TimeUnit, difference, shift};

type Fault = Option<(Code, String)>;

/// Marks the faults of `points`, which are in the paste's order, and drops exact repeats. `is_overnight` is said of
/// the curve's market.
pub(super) fn screen(
    points: &mut Vec<Point>,
    today: Option<Date>,
    is_overnight: bool,
    journal: &mut Journal,
) {
    for point in points.iter_mut() {
        point.fault = out_of_range(point).or_else(|| timing(point, today?, is_overnight, journal));
    }
    mark_outliers(points, journal);
    mark_duplicates(points, journal);
}

fn out_of_range(point: &Point) -> Fault {
    let (name, value, written) = (&point.name, point.value, point.written.value);
    let advice = match point.instrument {
        Instrument::Future if value == 0.0 => return Some(zero_for_missing(name)),
        Instrument::Future if value.abs() < 50.0 => {
            let price = difference(100.0, if value.abs() < 0.2 { shift(value, 2) } else { value });
            return Some((
                Code::FutureAsRate,
                format!(
                    "{name} is {written}, a rate where a futures price belongs. As a price it would be {price}."
                ),
            ));
        }
        Instrument::Future if !(50.0..=110.0).contains(&value) => {
            "and a futures price is 100 less the rate. Check its decimal mark."
        }
        Instrument::Discount if value <= 0.0 || value > 2.0 => {
            "which is no discount factor. Those lie above 0 and near or below 1."
        }
        Instrument::Future | Instrument::Discount => return None,
        _ if !(-0.5..100.0).contains(&value) => "which is no interest rate. Check its unit and decimal mark.",
        _ => return None,
    };
    Some((Code::OutOfRange, format!("{name} is {written}, {advice}")))
}

fn zero_for_missing(name: &str) -> (Code, String) {
    (Code::MissingValue, format!("{name} is 0 among quotes that are not. If it is missing, remove the line."))
}

/// A future on an overnight rate trades through its period, so one that has begun is no slip.
fn timing(point: &Point, today: Date, is_overnight: bool, journal: &mut Journal) -> Fault {
    let (start, is_trading) = match point.time.when {
        When::Contract(day) if point.is_monthly => (
            Date::new(day.year(), day.month(), 1)?,
            (day.year(), day.month()) >= (today.year(), today.month()),
        ),
        When::Contract(start) => {
            let accrues = point.tags.contains(&Tag::OvernightIndex)
                || (is_overnight && !point.tags.contains(&Tag::Ibor));
            (start, start >= today || (accrues && quarters::ends_after(start, today)))
        }
        When::DatedPeriod(start, _) => (start, start >= today),
        _ => return None,
    };
    let name = &point.name;
    if !is_trading {
        let advice = "Remove it, or check the valuation date.";
        let message = format!(
            "{name} has expired: its period began on {start}, before the valuation date {today}. {advice}"
        );
        return Some((Code::Expired, message));
    }
    if !is_overnight && (point.is_monthly || start < today) {
        let message = format!(
            "{name} is a future on an overnight rate and the conventions are another rate's, so it is switched off."
        );
        return Some((Code::OtherCurve, message));
    }
    if start < today {
        journal.note(
            point.line,
            &format!("It has been accruing since {start}, so the curve needs the fixings since then."),
        );
    }
    None
}

fn mark_outliers(points: &mut [Point], journal: &mut Journal) {
    let mut rates: Vec<&mut Point> = points
        .iter_mut()
        .filter(|point| {
            point.fault.is_none() && point.instrument != Instrument::Discount && point.time.years != 0.0
        })
        .collect();
    rates.sort_by(|a, b| a.time.years.total_cmp(&b.time.years));
    let sizes = || rates.iter().map(|point| point.rate().abs());
    // Of two middle values the believable one is typical: the lower beside 250%, the upper beside 0.025%.
    let typical = Some(median(sizes()))
        .filter(|upper| *upper < 0.5)
        .unwrap_or_else(|| -median(sizes().map(|size| -size)));
    let is_ordinary = |rate: f64| (typical / 15.0..=(8.0 * typical).max(0.2)).contains(&rate.abs());
    let ordinary: Vec<(usize, f64, f64)> = rates
        .iter()
        .enumerate()
        .map(|(place, point)| (place, point.time.years, point.rate()))
        .filter(|found| is_ordinary(found.2))
        .collect();
    let usual_places = ordinary.iter().map(|found| rates[found.0].written.places).max();
    for (place, point) in rates.into_iter().enumerate() {
        let before = ordinary[..ordinary.partition_point(|found| found.0 < place)].last();
        let after = ordinary.get(ordinary.partition_point(|found| found.0 <= place));
        let neighbours: Vec<(f64, f64)> =
            before.into_iter().chain(after).map(|found| (found.1, found.2)).collect();
        let rate = point.rate();
        if point.instrument != Instrument::Future {
            let is_in_line =
                is_ordinary(rate) && neighbours.iter().any(|(_, other)| 20.0 * rate.abs() > other.abs());
            point.fault = if is_in_line { None } else { wrong_unit(point, &neighbours, usual_places) }
                .or_else(|| price_as_rate(point));
        }
        let is_spike = |side: f64| {
            neighbours.iter().all(|(_, other)| side * (rate - other) > 0.02_f64.max(0.5 * other.abs()))
        };
        if point.fault.is_none() && neighbours.len() == 2 && (is_spike(1.0) || is_spike(-1.0)) {
            let message = format!(
                "{} is {}, far from the quotes on either side. Check its digits and its sign.",
                point.name, point.written.value
            );
            journal.warn(point.line, Code::Outlier, message);
        }
    }
}

fn price_as_rate(point: &Point) -> Fault {
    let (name, written) = (&point.name, point.written.value);
    (point.value > 0.85 && point.written.is_futures_price()).then(|| {
        (
            Code::PriceAsRate,
            format!(
                "{name} is {written}, a price where a rate belongs. A future needs its month, such as Mar97."
            ),
        )
    })
}

/// `neighbours` are the years and rates of the nearest ordinary quotes, and `usual_places` the most decimal places
/// that any ordinary quote has.
fn wrong_unit(point: &Point, neighbours: &[(f64, f64)], usual_places: Option<u8>) -> Fault {
    let (name, written, rate) = (&point.name, point.written.value, point.value);
    let gap = neighbours.first()?.0 - point.time.years;
    // At the short end a true rate can be a hundredth of the next, as bills were in 2011.
    let is_pinned = gap <= 0.0 || (gap <= 5.0 && point.written.places >= 3);
    let (low, high) = range(neighbours.iter().map(|neighbour| neighbour.1));
    let (least, most) = range(neighbours.iter().map(|neighbour| neighbour.1.abs()));
    let is_one_sided = low * high > 0.0;
    let fits = |scaled: f64| {
        is_one_sided && (low - 0.6 * most..=high + if gap < 0.0 { 1.5 } else { 0.6 } * most).contains(&scaled)
    };
    let is_too_small =
        fits(100.0 * rate) && is_pinned && least > if neighbours.len() == 2 { 0.0005 } else { 0.002 };
    // Where the curve crosses zero any small figure is believable, and only its two extra places give a decimal away.
    let is_too_fine = written != rate
        && usual_places.is_some_and(|usual| point.written.places.saturating_sub(usual) >= 2)
        && (low..=high).contains(&(100.0 * rate));
    if rate == 0.0 {
        (is_one_sided && least > 0.005 && gap <= 1.0).then(|| zero_for_missing(name))
    } else if is_too_small || is_too_fine {
        Some((
            Code::MixedUnits,
            format!(
                "{name} is {written}, a decimal among percents. In percent it would be {}.",
                shift(written, 2)
            ),
        ))
    } else if rate.abs() <= 0.2 || rate.abs() <= 8.0 * most {
        None
    } else if fits(rate / 100.0) {
        let slip =
            if written == rate { "a percent among decimals" } else { "in basis points among percents" };
        Some((
            Code::MixedUnits,
            format!("{name} is {written}, {slip}. Like the others it would be {}.", shift(written, -2)),
        ))
    } else {
        price_as_rate(point).or_else(|| {
            Some((
                Code::OutOfRange,
                format!("{name} is {written}, many times the quotes around it. Check its decimal mark."),
            ))
        })
    }
}

/// Two quotes are for one maturity if they are of one sort and start and end together.
pub(super) fn maturity_key(point: &Point) -> (Instrument, i64, i64) {
    let ticks = |years: f64| (3650.0 * years).round() as i64;
    let start = match point.time.when {
        _ if point.instrument >= Instrument::Zero => 0,
        When::Period(start, _) => ticks(start.years()),
        When::Term(Term::Length(_, TimeUnit::Days)) => 1,
        _ => 0,
    };
    let sort = if point.instrument == Instrument::Ois { Instrument::Swap } else { point.instrument };
    (sort, start, ticks(point.time.years))
}

fn mark_duplicates(points: &mut Vec<Point>, journal: &mut Journal) {
    let mut firsts: BTreeMap<_, (String, usize, f64)> = BTreeMap::new();
    points.retain_mut(|point| {
        if point.fault.is_some() {
            return true;
        }
        let Some((name, line, value)) = firsts.get(&maturity_key(point)) else {
            firsts.insert(maturity_key(point), (point.name.clone(), point.line, point.value));
            return true;
        };
        let both = format!("{} and {name} on line {line} are two quotes for one maturity", point.name);
        // The strips of a coupon and of a principal trade a little apart.
        if point.instrument == Instrument::Discount && (*value / point.value - 1.0).abs() < 0.02 {
            journal.note(point.line, &format!("{both}. The first is used."));
            return false;
        }
        if *value == point.value {
            journal.warn(point.line, Code::Duplicate, format!("{both}. They agree, so one is kept."));
            return false;
        }
        point.fault =
            Some((Code::Duplicate, format!("{both}. The first is used; remove the one that is wrong.")));
        true
    });
}
