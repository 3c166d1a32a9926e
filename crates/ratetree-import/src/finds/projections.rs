//! Swaps on a term rate, as projections beside the overnight curve that discounts them.

use ratetree::Preset;
use ratetree::limits::PROJECTIONS;
use serde_json::json;

use super::candidates::{Candidate, Choice};
use super::{Filled, Find, TakenAs};
use crate::curve::assemble::Place;
use crate::curve::{Context, Curve, Holding};
use crate::grid::CellRole;
use crate::journal::{Answers, Journal, Scope};
use crate::reading::Topic;

const PROJECTED: &Answers<bool> =
    &[(true, "yes", "Add them as projections"), (false, "no", "Leave them out")];

pub(super) type Other = (Candidate, Choice);

/// Takes out of `others` the swaps that `main` discounts, one curve for each floating rate.
pub(super) fn take(
    main: &mut Holding,
    others: &mut Vec<Other>,
    journal: &mut Journal,
) -> Vec<(Holding, Choice)> {
    let mut projections: Vec<(Holding, _)> = Vec::new();
    let is_projection =
        |main: &Holding, other: &Other| other.0.holding().is_some_and(|holding| main.discounts(holding));
    let guess = (true, "Their swaps are on another rate, and are discounted at the overnight one.");
    if !others.iter().any(|other| is_projection(main, other))
        || !journal.decide(&Scope::whole(), Topic::Projections, PROJECTED, guess)
    {
        return projections;
    }
    for other in std::mem::take(others) {
        let is_new = other
            .0
            .holding()
            .is_some_and(|holding| projections.iter().all(|(known, _)| !known.shares_index(holding)));
        let is_taken = is_new && projections.len() < PROJECTIONS && is_projection(main, &other);
        match other {
            (Candidate::Curve(mut holding), choice) if is_taken => {
                main.share_currency(&mut holding);
                projections.push((holding, choice));
            }
            other => others.push(other),
        }
    }
    projections
}

pub(super) fn add(
    mut holding: Holding,
    choice: Choice,
    context: &Context,
    filled: &mut Filled,
    journal: &mut Journal,
) {
    let number = filled.sources.len();
    let path = format!("projections[{}]", number - 1);
    let (find, curve) = journal.within(&format!("projection-{number}"), |journal| {
        holding.decide_index(journal);
        let find = holding
            .as_find(context, "")
            .taken(TakenAs::Projection, "Its swaps are discounted on the overnight curve.");
        let place = Place { path: &path, role: CellRole::Projection, is_alone: false };
        (find, holding.assemble_beside(filled.preset, context, &place, journal))
    });
    let Some(Curve { mut json, sources, preset, index }) = curve else { return };
    let rate = if preset == Some(Preset::EurEuribor) { "euribor" } else { "libor" };
    let index = json!(index);
    json["id"] = json!(format!("{rate}-{}", index.as_str().unwrap_or_default().to_lowercase()));
    json["index"] = index;
    match filled.sheet["projections"].as_array_mut() {
        Some(projections) => projections.push(json),
        None => filled.sheet["projections"] = json!([json]),
    }
    filled.sources.push(sources);
    filled.finds.push(Find { choices: Some([choice].into()), ..find });
}
