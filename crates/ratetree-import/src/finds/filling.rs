//! Chooses the sheet's curve among the finds, and fills the sheet around it.

use std::collections::BTreeSet;

use ratetree::dates::Tenor;
use ratetree::{Code, Preset, Problem};
use serde_json::{Value, json};

use super::candidates::{Candidate, choose, values};
use super::projections::{self, Other};
use super::survey::{Survey, clear_away, survey};
use super::{Find, FindKind, TakenAs, beside};
use crate::curve::assemble::Place;
use crate::curve::stated::Stated;
use crate::curve::{Context, Curve, Curves, Holding, Merit};
use crate::grid::CellRole;
use crate::journal::{Folio, Journal, Scope};
use crate::layout::{self, Layout, Row};
use crate::reading::Topic;
use crate::{bonds, twarog};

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

pub(crate) fn fill(
    rows: Vec<Row>,
    elsewhere: Option<Stated>,
    journal: &mut Journal,
) -> Result<Filled, Problem> {
    if !layout::has_roles(&rows) && twarog::are_records(&rows) {
        return Ok(twarog::open_one(&rows, journal).unwrap_or_default());
    }
    let is_steered = journal.options.choices.keys().any(|id| id != "sheet");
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
    if !is_steered
        && !context.is_history()
        && !candidates.is_empty()
        && candidates.iter().all(|candidate| is_junk(candidate, &layout))
    {
        let message = "No believable curve can be read from these figures. Say which column has the maturities and which the rates, and their units.";
        journal.report(Code::NothingRead.error(message));
        let finds = clear_away(&layout, &BTreeSet::new(), &BTreeSet::new(), journal);
        candidates
            .iter()
            .filter_map(Candidate::holding)
            .flat_map(Holding::folios)
            .chain([context.folio])
            .for_each(|folio| journal.strike_out(folio));
        return Ok(Filled { finds, stated, ..Filled::default() });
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

/// Whether nothing names its figures, and they are no curve or only a scrap of a long table.
fn is_junk(candidate: &Candidate, layout: &Layout) -> bool {
    let rows: usize = layout.blocks.iter().map(|block| block.count).sum();
    let merit = candidate.merit();
    candidate.holding().is_some_and(|holding| {
        !holding.is_named()
            && rows > 6
            && (!merit.is_believable() || (!merit.is_credible() && rows > 10 * holding.count()))
    })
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
    let kind = candidates[chosen].holding().map(Holding::kind_name);
    let is_alike =
        |other: &&Candidate| other.holding().map(Holding::kind_name) == kind && other.merit().is_credible();
    let is_alone = candidates.iter().filter(is_alike).count() < 2;
    let mut others: Vec<_> = candidates.into_iter().zip(values).collect();
    let (mut main, _) = others.remove(chosen);
    let mut find = main.as_find(context, "").taken(TakenAs::Curve, reason);
    let merit = main.merit();
    let mut used: BTreeSet<Folio> = main.holding().into_iter().flat_map(Holding::folios).collect();
    let mut projections = Vec::new();
    if let Candidate::Curve(main) = &mut main {
        projections = projections::take(main, &mut others, journal);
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
            projections::add(holding, choices, context, filled, journal);
        }
    }
    leave_out(others, context, filled, journal);
    used
}

fn leave_out(others: Vec<Other>, context: &Context, filled: &mut Filled, journal: &mut Journal) {
    let mut warnings = 0;
    for (candidate, choice) in others {
        let mut find = Find {
            choices: Some([choice].into()),
            ..candidate.as_find(context, "It is another curve than the one in use.")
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
