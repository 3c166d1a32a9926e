//! Takes the volatilities and the fixings that come with a curve, or that are all that a paste holds.

use ratetree::{Code, FuturesEnd, Preset};
use serde_json::{Value, json};

use super::{Filled, FindKind, Sighting, TakenAs};
use crate::journal::{Folio, Journal, Scope};
use crate::reading::Topic;
use crate::words::{Tag, find_tag, lex};
use crate::{curve, fixings, volatilities};

pub(super) fn take(sightings: Vec<Sighting>, filled: &mut Filled, journal: &mut Journal) {
    let mut kinds = [FindKind::Volatilities, FindKind::Fixings].map(|_| Vec::new());
    for sighting in sightings {
        match sighting.kind {
            FindKind::Volatilities => kinds[0].push(sighting),
            FindKind::Fixings => kinds[1].push(sighting),
            _ => {
                sighting.leave_out(journal);
                filled.finds.push(sighting.as_find("No curve is built from these here."));
            }
        }
    }
    for (name, sightings) in
        ["volatilities", "fixings"].into_iter().zip(kinds).filter(|(_, found)| !found.is_empty())
    {
        journal.within(name, |journal| take_one(sightings, filled, journal));
    }
}

/// Of several of one kind, one is taken.
fn take_one(sightings: Vec<Sighting>, filled: &mut Filled, journal: &mut Journal) {
    let suited: Vec<usize> = (0..sightings.len()).filter(|&at| suits(&sightings[at], filled)).collect();
    let mut answers: Vec<_> = (1..)
        .zip(&sightings)
        .map(|(number, sighting): (usize, _)| (number.to_string(), sighting.name.clone()))
        .collect();
    answers.push(("none".into(), "None".into()));
    let guess = match suited[..] {
        [] => (sightings.len(), "They are of another market or rate than the curve."),
        [only] => (only, "They came with the paste."),
        [first, ..] => {
            let question =
                format!("Which of these do you want? The first is used: {}.", sightings[first].name);
            journal.doubt(&Scope::whole(), Topic::Use, &question);
            (first, "It is the first of several.")
        }
    };
    let chosen = journal.decide_among(&Scope::whole(), Topic::Use, answers, guess);
    for (at, sighting) in sightings.into_iter().enumerate() {
        let reason = if suited.contains(&at) {
            "It is not the one chosen."
        } else {
            "It does not suit the curve's market or date."
        };
        let find = sighting.as_find(reason);
        sighting.leave_out(journal);
        let find = if at == chosen { read(sighting, filled, journal) } else { find };
        filled.finds.push(find);
    }
}

/// Whether nothing in its name says that it is of another market than the curve.
fn suits(sighting: &Sighting, filled: &Filled) -> bool {
    let words: Vec<Tag> = lex(&sighting.name).into_iter().flat_map(|token| token.tags).collect();
    let is_dated = filled.sheet.is_null() || filled.sheet["curve"].get("date").is_some();
    let has_rate = |preset: Preset| {
        let is_overnight = preset.conventions().futures_end == Some(FuturesEnd::ThirdWednesday);
        words.contains(if is_overnight { &Tag::OvernightIndex } else { &Tag::Ibor })
    };
    let is_in_currency = filled
        .preset
        .zip(find_tag!(words, Currency))
        .is_none_or(|(preset, own)| curve::currency_of(preset) == own);
    // Any series of rates may stand beside a curve, so fixings must say that they are its own.
    let is_own = filled.sheet.is_null()
        || filled.preset.is_some_and(has_rate)
        || words.iter().all(|tag| matches!(tag, Tag::Heading(_)));
    is_in_currency && (sighting.kind != FindKind::Fixings || (is_dated && is_own))
}

fn read(sighting: Sighting, filled: &mut Filled, journal: &mut Journal) -> super::Find {
    let find = sighting.as_find("They could not be read.");
    let [line, _] = sighting.lines();
    let first = sighting.rows.iter().find(|row| row.has_number()).map_or(line, |row| row.line);
    let folio = journal.open_folio();
    let (field, value, taken_as, code, advice) = match sighting.kind {
        FindKind::Fixings => {
            let advice = "This is a history of {}, not a curve. Read it as past fixings.";
            (
                "fixings",
                fixings::beside(sighting.rows, journal),
                TakenAs::Fixings,
                Code::FixingsAsCurve,
                advice,
            )
        }
        _ => {
            let model = volatilities::as_model(sighting.rows, journal).map(|model| json!([model]));
            (
                "models",
                model,
                TakenAs::Model,
                Code::VolatilitiesAsCurve,
                "These are {}, not a curve. Read them as volatilities.",
            )
        }
    };
    journal.turn_to(Folio::GENERAL);
    if filled.sheet.is_null() {
        let name = match find.name.split_at_checked(1) {
            Some((first, rest)) if rest.starts_with(char::is_lowercase) => first.to_lowercase() + rest,
            _ => find.name.clone(),
        };
        journal.error(first, code, advice.replace("{}", &name));
    }
    let Some(value) = value else {
        if !filled.sheet.is_null() {
            journal.strike_out(folio);
        }
        return find;
    };
    let sheet: &mut Value =
        if filled.sheet.is_null() { filled.additions.get_or_insert_default() } else { &mut filled.sheet };
    sheet[field] = value;
    find.taken(
        taken_as,
        if taken_as == TakenAs::Model { "They give the model." } else { "They are the rate's past." },
    )
}
