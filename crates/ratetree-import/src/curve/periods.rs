//! Rates over a period are read as FRAs. This asks where the paste leaves that reading in doubt.

use super::times::{Complaint, When};
use super::{Part, Point};
use crate::journal::{Answers, Journal, Scope};
use crate::reading::Topic;
use crate::words::{Compounding, Heading, Instrument, Tag, find_tag};

const OTHER_COMPOUNDING: &str = "These rates are read as FRAs, with simple interest over each period, but the paste names another compounding. To use that one, type them as a curve of forward rates.";
const PERHAPS_RANGES: &str = "These are read as forward rates (FRAs) from the first term to the second. If they are ranges of maturities, write one tenor for each. If not, head them “Forward rates”.";
const NO_PERIODS: &str = "The paste speaks of forward rates, but these name no periods, so they are read as rates from today. If they are forward rates, write both ends of each, such as 3x9 or 3 to 9 months.";

const FORWARD: Tag = Tag::Heading(Heading::Forward);

/// Whether an FRA that has only its end starts where the quote above it ends.
const STARTS: &Answers<bool> =
    &[(true, "chained", "Each starts where the one above it ends"), (false, "none", "Leave them out")];

/// Gives a start to each FRA that is listed by its end alone, within half a year of the deposit or FRA above it.
pub(super) fn chain_fras(part: &Part, whens: &mut [Result<When, Complaint>], journal: &mut Journal) {
    let end = |when: &Result<When, Complaint>| match when {
        Ok(When::Term(end) | When::Count(end) | When::Period(_, end)) => Some(*end),
        _ => None,
    };
    let mut is_chained = None;
    for (index, record) in part.table.records.iter().enumerate().skip(1) {
        let is_open = record.tags.contains(&Tag::Instrument(Instrument::Fra))
            && !matches!(whens[index], Ok(When::Period(..)));
        let ends = end(&whens[index - 1]).zip(end(&whens[index])).filter(|_| is_open);
        let Some((start, end)) =
            ends.filter(|(start, end)| (0.08..=0.5).contains(&(end.years() - start.years())))
        else {
            continue;
        };
        let question = Some(
            "When does each FRA start? Only its end is given, and it is read as starting where the quote above it ends.",
        );
        let guess = (true, "Curves are built from FRAs that follow each other.");
        if *is_chained
            .get_or_insert_with(|| journal.decide_or_ask(&part.scope, Topic::Period, STARTS, guess, question))
        {
            whens[index] = Ok(When::Period(start, end));
        }
    }
}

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
