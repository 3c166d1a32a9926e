//! Writes a curve of rates or discount factors.

use ratetree::Code;
use ratetree::dates::Date;
use ratetree::limits::{CURVE_POINTS, QUOTES};
use serde_json::{Value, json};

use super::assemble::{FREQUENCIES, refuse_past};
use super::naming::kind_name;
use super::times::{Time, When};
use super::{Point, bills};
use crate::journal::{Answers, Journal, Scope, name_of};
use crate::reading::Topic;
use crate::words::Instrument::{self, Bill, Discount, Forward, Par, Zero};
use crate::words::{Compounding, Currency, Heading, Tag, Term, TimeUnit, find_tag};

const COMPOUNDINGS: &Answers<Compounding> = &[
    (Compounding::Annual, "annual", "Annual"),
    (Compounding::Semiannual, "semiannual", "Semiannual"),
    (Compounding::Quarterly, "quarterly", "Quarterly"),
    (Compounding::Monthly, "monthly", "Monthly"),
    (Compounding::Continuous, "continuous", "Continuous"),
    (Compounding::Simple, "simple", "Simple"),
];

/// Whether a forward rate's period starts at its time.
const PERIODS: &Answers<bool> = &[
    (false, "end", "Each runs up to its maturity"),
    (true, "start", "Each runs from its maturity to the next"),
];

/// `words` are those over the points and around them, the nearest first.
pub(super) fn curve(
    kind: Instrument,
    points: &mut Vec<Point>,
    words: &[Tag],
    is_checked: bool,
    today: Option<Date>,
    journal: &mut Journal,
) -> Value {
    match kind {
        Bill => bills::price(points, words, today),
        Forward => move_to_ends(points, words.contains(&Tag::Heading(Heading::Start)), journal),
        _ => {}
    }
    keep_sound_points(points, journal);
    let written_as = if kind == Bill { Discount } else { kind };
    let mut json = json!({ "kind": kind_name(written_as) });
    json["times"] = points.iter().map(|point| point.time.to_json()).collect();
    json[if written_as == Discount { "factors" } else { "rates" }] =
        points.iter().map(|point| point.value).collect();
    match kind {
        Zero | Forward => {
            json["compounding"] = json!(name_of(COMPOUNDINGS, &compounding(words, is_checked, journal)))
        }
        Par => json["frequency"] = json!(name_of(FREQUENCIES, &coupon_months(points, words, journal))),
        _ => {}
    }
    json
}

/// The worksheet lists a forward rate by the end of its period.
fn move_to_ends(points: &mut [Point], has_starts: bool, journal: &mut Journal) {
    if points.iter().all(|point| matches!(point.time.when, When::Period(..) | When::DatedPeriod(..))) {
        return;
    }
    points.sort_by(|a, b| a.time.years.total_cmp(&b.time.years));
    let (guess, question) = match points.first() {
        Some(first) if first.time.years == 0.0 => ((true, "The first is for today."), None),
        _ if has_starts => ((false, "The table has both ends of each period."), None),
        _ => (
            (false, "Textbooks list the forward rate for a year by the year's end."),
            Some(
                "Which period does each forward rate cover? Each is read as the rate from the maturity before it to its own.",
            ),
        ),
    };
    if !journal.decide_or_ask(&Scope::whole(), Topic::Period, PERIODS, guess, question) || points.len() < 2 {
        return;
    }
    let mut ends: Vec<Time> = points[1..].iter().map(|point| point.time).collect();
    let years = 2.0 * points[points.len() - 1].time.years - points[points.len() - 2].time.years;
    ends.push(Time::new(When::Count(Term::Length(years, TimeUnit::Years)), years));
    points.iter_mut().zip(ends).for_each(|(point, end)| point.time = end);
}

/// A typed curve has no switch for a point, so a faulty one is reported and dropped.
fn keep_sound_points(points: &mut Vec<Point>, journal: &mut Journal) {
    points.retain(|point| {
        match &point.fault {
            Some((code, message)) => journal.error(point.line, *code, message),
            None if point.time.years == 0.0 && point.instrument == Discount && point.value != 1.0 => {
                let message = format!(
                    "{} falls today, when the discount factor is 1. Check the valuation date.",
                    point.name
                );
                journal.error(point.line, Code::OutOfRange, message);
            }
            None if point.time.years == 0.0 => journal.note(point.line, "A curve needs no point for today."),
            None => return true,
        }
        false
    });
    let is_par = points.first().is_some_and(|point| point.instrument == Par);
    refuse_past(if is_par { QUOTES } else { CURVE_POINTS }, "points", points, journal);
    points.sort_by(|a, b| a.time.years.total_cmp(&b.time.years));
}

fn compounding(words: &[Tag], is_checked: bool, journal: &mut Journal) -> Compounding {
    let (guess, question) = match Compounding::stated_in(words) {
        Some(stated) if is_checked => ((stated, "The discount factors beside the rates bear it out."), None),
        Some(stated) => ((stated, "The paste says so."), None),
        None => (
            (Compounding::Annual, "The paste does not say."),
            Some(
                "How are these rates compounded? Nothing says, and they are read as compounded once a year.",
            ),
        ),
    };
    journal.decide_or_ask(&Scope::whole(), Topic::Compounding, COMPOUNDINGS, guess, question)
}

fn coupon_months(points: &[Point], tags: &[Tag], journal: &mut Journal) -> u8 {
    let is_whole_years = points
        .iter()
        .all(|point| matches!(point.time.when, When::Count(_)) && point.time.years.fract() == 0.0);
    let is_euro =
        tags.iter().any(|tag| matches!(tag, Tag::Currency(Currency::Eur) | Tag::Language(Currency::Eur)));
    let guess = match find_tag!(tags, Frequency).filter(|months| *months > 1) {
        Some(months) => (months, "The paste says so."),
        None if is_euro => (12, "Euro bonds pay once a year."),
        None if is_whole_years && !tags.contains(&Tag::Government) => (12, "The maturities are whole years."),
        None => (6, "Treasury bonds pay twice a year."),
    };
    let is_treasury = points.iter().any(|point| point.name.ends_with(" Yr”"))
        || [Tag::Government, Tag::Currency(Currency::Usd)].iter().any(|tag| tags.contains(tag));
    let is_evident = find_tag!(tags, Frequency).is_some() || is_euro || is_treasury;
    let often = if guess.0 == 6 { "twice" } else { "once" };
    let question = format!(
        "How often do these par bonds pay? Nothing says, and they are read as paying {often} a year."
    );
    journal.decide_or_ask(
        &Scope::whole(),
        Topic::Frequency,
        FREQUENCIES,
        guess,
        (!is_evident).then_some(&*question),
    )
}
