//! Chooses the sheet's curve among the finds, and fills the sheet around it.

use std::collections::{BTreeMap, BTreeSet};

use ratetree::dates::Tenor;
use ratetree::limits::PROJECTIONS;
use ratetree::{Code, Preset, Problem};
use serde_json::{Value, json};

use super::survey::{Survey, clear_away, survey};
use super::{Find, FindKind, Sighting, TakenAs, beside};
use crate::curve::assemble::Place;
use crate::curve::stated::Stated;
use crate::curve::{Context, Curve, Curves, Holding, Merit};
use crate::grid::CellRole;
use crate::journal::{Answers, Folio, Journal, Scope};
use crate::layout::{self, Row};
use crate::reading::Topic;
use crate::{bonds, twarog};

const PROJECTED: &Answers<bool> =
    &[(true, "yes", "Add them as projections"), (false, "no", "Leave them out")];

/// So many curves that are left out get a warning each.
const MAX_WARNINGS: usize = 5;

/// A worksheet's fields, with what a reading says of them.
#[derive(Default)]
pub(crate) struct Filled {
    /// Null if there is no curve.
    pub sheet: Value,
    /// The line of each quote or point: the curve's, and then each projection's.
    pub sources: Vec<Vec<usize>>,
    pub preset: Option<Preset>,
    pub index: Option<Tenor>,
    pub finds: Vec<Find>,
    pub additions: Option<Value>,
    pub merit: Option<Merit>,
    pub stated: Option<Stated>,
}

impl Filled {
    pub fn new(sheet: Value, sources: Vec<usize>) -> Self {
        Self { sheet, sources: vec![sources], ..Self::default() }
    }

    pub fn count(&self) -> usize {
        self.sources.iter().map(Vec::len).sum()
    }
}

/// What could be the sheet's curve.
enum Candidate {
    Curve(Holding),
    Bonds(Sighting),
}

impl Candidate {
    fn merit(&self) -> Merit {
        match self {
            Self::Curve(holding) => holding.merit(),
            Self::Bonds(list) => Merit::of_bonds(list.count),
        }
    }

    fn holding(&self) -> Option<&Holding> {
        if let Self::Curve(holding) = self { Some(holding) } else { None }
    }

    fn rival(&self) -> Option<&(String, String)> {
        self.holding()?.rival()
    }

    fn as_find(&self, context: &Context, reason: &str) -> Find {
        match self {
            Self::Curve(holding) => holding.as_find(context, reason),
            Self::Bonds(list) => list.as_find(reason),
        }
    }
}

pub(crate) fn fill(
    rows: Vec<Row>,
    elsewhere: Option<Stated>,
    journal: &mut Journal,
) -> Result<Filled, Problem> {
    if !layout::has_roles(&rows) && twarog::are_records(&rows) {
        return Ok(twarog::open_one(&rows, journal).unwrap_or_default());
    }
    let Survey { curves: Curves { holdings, unpriced, context }, sightings, stated, layout } =
        survey(rows, elsewhere, journal)?;
    let (bonds, sightings): (Vec<_>, Vec<_>) =
        sightings.into_iter().partition(|sighting| sighting.kind == FindKind::Bonds);
    let mut candidates: Vec<Candidate> = holdings.into_iter().map(Candidate::Curve).collect();
    candidates.extend(bonds.into_iter().map(Candidate::Bonds));
    let is_curve = |candidate: &Candidate| {
        let merit = candidate.merit();
        merit.is_credible()
            || (merit.is_believable()
                && layout.panels.len() == 1
                && candidate.holding().is_some_and(|holding| holding.count() > 1))
    };
    // Stray figures beside volatilities or fixings are no curve.
    if !sightings.is_empty()
        && journal.choice(&Scope::whole(), Topic::Curve).is_none()
        && !candidates.iter().any(is_curve)
    {
        candidates.clear();
    }
    let mut filled = Filled { stated, ..Filled::default() };
    let known: BTreeSet<Folio> =
        candidates.iter().filter_map(Candidate::holding).flat_map(Holding::folios).collect();
    let mut used = take_curves(candidates, &context, &mut filled, journal);
    let has_curve = !filled.sheet.is_null();
    if has_curve || !sightings.is_empty() {
        used.extend(unpriced.iter().map(|(folio, _)| *folio));
        filled.finds.extend(clear_away(&layout, &used, &known, journal));
    }
    known.difference(&used).for_each(|folio| journal.strike_out(*folio));
    if let Some((_, find)) =
        unpriced.first().filter(|_| !has_curve && sightings.is_empty() && !journal.has_errors())
    {
        let message = format!("No curve is built here from what the paste holds: {}.", find.name);
        journal.report(Code::Unsupported.error(message));
    }
    filled.finds.extend(unpriced.into_iter().map(|(_, find)| find));
    beside::take(sightings, &mut filled, journal);
    Ok(filled)
}

/// Fills in the curve and its projections, and gives the folios that they came from.
fn take_curves(
    candidates: Vec<Candidate>,
    context: &Context,
    filled: &mut Filled,
    journal: &mut Journal,
) -> BTreeSet<Folio> {
    let values = values(&candidates);
    let Some((chosen, reason)) = choose(&candidates, &values, context, journal) else {
        journal.strike_out(context.folio);
        return BTreeSet::new();
    };
    let is_alone =
        candidates.iter().filter_map(Candidate::holding).filter(|holding| holding.is_quotes()).count() < 2;
    let mut others: Vec<_> = candidates.into_iter().zip(values).collect();
    let (mut main, _) = others.remove(chosen);
    let mut find = main.as_find(context, "").taken(TakenAs::Curve, reason);
    let merit = main.merit();
    let mut used: BTreeSet<Folio> = main.holding().into_iter().flat_map(Holding::folios).collect();
    let mut projections = Vec::new();
    if let Candidate::Curve(main) = &mut main {
        projections = take_projections(main, &mut others, journal);
    }
    let curve = match main {
        Candidate::Curve(holding) => {
            holding.assemble(context, &Place { path: "curve", role: CellRole::Quote, is_alone }, journal)
        }
        Candidate::Bonds(list) => {
            journal.strike_out(context.folio);
            bonds::read(list.rows, filled.stated.map(|stated| stated.date), journal)
        }
    };
    if let Some(Curve { json, sources, preset, index }) = curve {
        if !merit.is_believable() && sources.len() > 4 {
            let message = "These figures do not look like a curve of interest rates. Check which columns are read, and their units.";
            journal.warn(sources[0], Code::Outlier, message);
        }
        find.count = sources.len();
        *filled = Filled {
            preset,
            index,
            merit: Some(merit),
            stated: filled.stated,
            ..Filled::new(json!({ "curve": json }), sources)
        };
        filled.finds.push(find);
        for (holding, choices) in projections {
            used.extend(holding.folios());
            add_projection(holding, choices, context, filled, journal);
        }
    }
    leave_out(others, context, filled, journal);
    used
}

/// What takes each candidate as the curve: a value of the decision `curve`, or for a rival column that column.
fn values(candidates: &[Candidate]) -> Vec<(String, String)> {
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    let value = |candidate: &Candidate| {
        candidate.rival().cloned().unwrap_or_else(|| {
            let kind = candidate.holding().map_or("bonds", Holding::kind_name);
            let count = counts.entry(kind).and_modify(|count| *count += 1).or_insert(1);
            ("curve".into(), if *count == 1 { kind.into() } else { format!("{kind}-{count}") })
        })
    };
    candidates.iter().map(value).collect()
}

fn choose(
    candidates: &[Candidate],
    values: &[(String, String)],
    context: &Context,
    journal: &mut Journal,
) -> Option<(usize, &'static str)> {
    let offered: Vec<(usize, Merit)> = (0..candidates.len())
        .filter(|&at| candidates[at].rival().is_none())
        .map(|at| (at, candidates[at].merit()))
        .collect();
    let &(best, merit) = offered.iter().rev().max_by_key(|(_, merit)| *merit)?;
    if offered.len() == 1 {
        return Some((best, "It is the curve that the paste holds."));
    }
    let discounts = |a: usize, b: usize| {
        candidates[a].holding().zip(candidates[b].holding()).is_some_and(|(a, b)| a.discounts(b))
    };
    let guess = offered.iter().map(|(at, _)| *at).find(|&at| discounts(at, best)).unwrap_or(best);
    let has_equal = offered.iter().any(|&(at, other)| at != guess && other == merit && !discounts(guess, at));
    let name = |at: usize| candidates[at].as_find(context, "").name;
    let reason = match has_equal {
        true => {
            let question =
                format!("Which of the paste's curves do you want? The first is used: {}.", name(guess));
            journal.doubt(&Scope::whole(), Topic::Curve, &question);
            "It is the first of several."
        }
        false if offered.iter().any(|(at, _)| discounts(guess, *at)) => "The overnight rate discounts.",
        false => "Of the paste's curves it is the fullest and the nearest to the market.",
    };
    let answers = offered.iter().map(|(at, _)| (values[*at].1.clone(), name(*at))).collect();
    let guess = offered.iter().position(|(at, _)| *at == guess).unwrap_or(0);
    let chosen = journal.decide_among(&Scope::whole(), Topic::Curve, answers, (guess, reason));
    Some((offered[chosen].0, if chosen == guess { reason } else { "You chose it." }))
}

type Other = (Candidate, (String, String));

/// Takes out of `others` the swaps that `main` discounts, one curve for each floating rate.
fn take_projections(
    main: &mut Holding,
    others: &mut Vec<Other>,
    journal: &mut Journal,
) -> Vec<(Holding, (String, String))> {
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

fn add_projection(
    mut holding: Holding,
    choice: (String, String),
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

fn leave_out(others: Vec<Other>, context: &Context, filled: &mut Filled, journal: &mut Journal) {
    let mut warnings = 0;
    for (candidate, choice) in others {
        let mut find = Find {
            choices: Some([choice].into()),
            ..candidate.as_find(context, "A sheet has one curve, and this is another.")
        };
        if !candidate.merit().is_credible() && (find.count > 1 || !candidate.merit().is_believable()) {
            (find.kind, find.reason) =
                (FindKind::Working, "Nothing shows that these figures are a curve.".into());
        }
        match &candidate {
            Candidate::Curve(holding) => {
                holding.leave_out("It is on another curve, which is left out.", journal)
            }
            Candidate::Bonds(list) => list.leave_out(journal),
        }
        if let Some([first, _]) = find.lines.filter(|_| {
            find.kind != FindKind::Working && candidate.rival().is_none() && warnings < MAX_WARNINGS
        }) {
            warnings += 1;
            let message = format!(
                "Another curve starts here, and is left out: {}. Choose it as the curve to use it.",
                find.name
            );
            journal.warn(first, Code::OtherCurve, message);
        }
        filled.finds.push(find);
    }
}
