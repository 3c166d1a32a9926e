//! Rates over a period are read as FRAs. This warns where the paste's words and that reading disagree.

use super::Point;
use super::times::When;
use crate::journal::{Journal, Scope};
use crate::reading::Topic;
use crate::words::{Compounding, Heading, Instrument, Tag, find_tag};

const OTHER_COMPOUNDING: &str = "These rates are read as FRAs, with simple interest over each period, but the paste names another compounding. To use that one, type them as a curve of forward rates.";
const PERHAPS_RANGES: &str = "These are read as forward rates (FRAs) from the first term to the second. If they are ranges of maturities, write one tenor for each. If not, head them “Forward rates”.";
const NO_PERIODS: &str = "The paste speaks of forward rates, but these name no periods, so they are read as rates from today. If they are forward rates, write both ends of each, such as 3x9 or 3 to 9 months.";

const FORWARD: Tag = Tag::Heading(Heading::Forward);

/// `hints` are the words over the table's figures, and then its titles, the nearest first.
pub(super) fn question(points: &[Point], hints: &[Vec<Tag>], scope: &Scope, journal: &mut Journal) {
    if let Some(message) = points.iter().find_map(|point| doubt(point, hints)) {
        journal.doubt(scope, Topic::Instrument, message);
    }
}

fn doubt(point: &Point, hints: &[Vec<Tag>]) -> Option<&'static str> {
    let lines = || [&point.tags].into_iter().chain(hints);
    match point.time.when {
        When::Period(start, end) => {
            let words: Vec<Tag> = lines().flatten().copied().collect();
            let is_named = words.contains(&FORWARD) || words.contains(&Tag::Instrument(Instrument::Fra));
            // Among market quotes, a frequency is the swaps'.
            let is_textbook = words.contains(&FORWARD) && find_tag!(words, Instrument).is_none();
            let compounding =
                if is_textbook { Compounding::stated_in(&words) } else { find_tag!(words, Compounding) };
            if compounding.is_some_and(|stated| !is_simple_over(stated, end.years() - start.years())) {
                Some(OTHER_COMPOUNDING)
            } else {
                (point.tags.contains(&Tag::Span) && !is_named).then_some(PERHAPS_RANGES)
            }
        }
        When::DatedPeriod(..) | When::Contract(_) => None,
        _ if matches!(point.instrument, Instrument::Forward | Instrument::Discount) => None,
        When::Term(_) | When::Count(_) | When::Date(_) => {
            // A "forward curve" is also one that is built from swaps, so a product's name settles it.
            let names_product = |tags: &&Vec<Tag>| find_tag!(tags, Instrument).is_some();
            let is_forward =
                lines().take_while(|tags| !names_product(tags)).any(|tags| tags.contains(&FORWARD));
            is_forward.then_some(NO_PERIODS)
        }
    }
}

/// A rate that compounds once in the period is simple interest over it.
fn is_simple_over(compounding: Compounding, years: f64) -> bool {
    let months = (12.0 * years).round();
    match compounding {
        Compounding::Simple => true,
        Compounding::Continuous => false,
        Compounding::Annual => months == 12.0,
        Compounding::Semiannual => months == 6.0,
        Compounding::Quarterly => months == 3.0,
        Compounding::Monthly => months == 1.0,
    }
}
