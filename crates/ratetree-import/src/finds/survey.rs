//! Everything that a paste holds, before any of it is chosen.

use std::collections::BTreeSet;

use ratetree::Problem;

use super::{Find, FindKind, Sighting};
use crate::curve::stated::{self, Stated};
use crate::curve::{self, Curves};
use crate::journal::{Folio, Journal, quoted};
use crate::layout::{self, DateLabel, Layout, Row};
use crate::{bonds, fixings, volatilities};

/// A run of figures this short that gives nothing is a slip among the quotes, and no table of its own.
const MAX_STRAY_LINES: usize = 3;

pub(super) struct Survey {
    pub curves: Curves,
    pub sightings: Vec<Sighting>,
    pub stated: Option<Stated>,
    pub layout: Layout,
}

/// `elsewhere` is a valuation date that another sheet of the workbook states.
pub(super) fn survey(
    mut rows: Vec<Row>,
    elsewhere: Option<Stated>,
    journal: &mut Journal,
) -> Result<Survey, Problem> {
    let notes = layout::take_dates(&mut rows);
    let mut panels = layout::panels(rows);
    let mut sightings = Vec::new();
    for rows in &mut panels {
        sightings.extend(bonds::sight(rows));
        volatilities::expiry_dates::to_terms(rows, journal);
        sightings.extend(volatilities::sight(rows));
        sightings.extend(fixings::sight(rows, journal.options));
    }
    let mut layout = layout::tables_in(panels, journal)?;
    let own = stated::date(notes.iter().chain(&layout.text), journal);
    let stated = own.filter(|own| own.label <= DateLabel::None).or(elsewhere).or(own);
    let curves = curve::find(&mut layout, stated, journal)?;
    Ok(Survey { curves, sightings, stated, layout })
}

/// Strikes out what was said of the tables that are not `used`, and names those that are no find of another kind.
/// `known` are the folios of the other finds.
pub(super) fn clear_away(
    layout: &Layout,
    used: &BTreeSet<Folio>,
    known: &BTreeSet<Folio>,
    journal: &mut Journal,
) -> Vec<Find> {
    let mut working = Vec::new();
    for block in layout.blocks.iter().filter(|block| !used.contains(&block.folio)) {
        let is_stray =
            block.count <= MAX_STRAY_LINES && used.contains(&block.panel) && layout.panels.len() == 1;
        let is_lost = journal.errors_in(block.folio) > 0 && (is_stray || block.names_quotes);
        if is_lost && !known.contains(&block.folio) {
            continue;
        }
        journal.strike_out(block.folio);
        if block.count > 1 && !known.contains(&block.folio) {
            let name = if block.title.is_empty() {
                "Other figures".into()
            } else {
                format!("Figures under {}", quoted(&block.title))
            };
            working.push(Find::new(
                FindKind::Working,
                name,
                block.lines,
                block.count,
                "They are no curve that can be read as it stands.",
            ));
        }
    }
    layout.panels.iter().filter(|panel| !used.contains(panel)).for_each(|panel| journal.strike_out(*panel));
    working
}
