//! Cap and swaption volatility quotes, as lists, grids, smiles or histories.

// Rows become `tables`, whose `columns` get a `plan` and `axes`. Those with `evidence` give `entries`, of which one
// of the `surfaces` becomes `quotes` and `models`.

mod axes;
mod columns;
mod entries;
mod evidence;
pub(crate) mod expiry_dates;
mod keys;
mod kind;
mod marks;
mod models;
mod panels;
mod plan;
mod quotes;
mod sight;
mod surfaces;
mod tables;
mod words;

use ratetree::limits::QUOTES;
use ratetree::{Code, Problem};
use serde::Serialize;
use serde_json::{Value, json};
use serde_with::skip_serializing_none;

use crate::journal::{Account, Journal};
use crate::layout::{self, Row};
use crate::limits::{MAX_TABLES, refusal};
use crate::pipeline;
use crate::reading::{Decision, Line, Options};
use evidence::Evidence;
use plan::Plan;
use quotes::Quote;
pub(crate) use sight::sight;

const WANTED: &str = "No volatilities were found. Write caps as “5Y 18.5” and swaptions as “2Yx5Y 21.3”, or paste a grid of expiries by tenors.";

/// Volatility quotes as they were understood.
#[skip_serializing_none]
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct VolatilityReading {
    /// For a model's `fit.quotes`. A cap starts after its first period, which has already fixed.
    pub quotes: Vec<Value>,
    /// The line that each quote came from.
    pub sources: Vec<usize>,
    /// If there are caps: a `black` or `bachelier` model, less its `id`, with their flat volatilities as `cap_vols`.
    pub cap_model: Option<Value>,
    /// What could not be used, or was used with a doubt.
    pub problems: Vec<Problem>,
    /// Every choice made for the user.
    pub decisions: Vec<Decision>,
    /// What became of each line.
    pub lines: Vec<Line>,
}

/// Reads lists of cap or swaption volatilities, grids of swaption expiries by tenors, and grids of caps by strikes.
///
/// ```
/// use ratetree_import::{Options, volatilities};
///
/// let grid = "Black vols\t5Y\t10Y\n1Y\t22.1\t21.0\n2Y\t23.4\t22.2";
/// let reading = volatilities::read(grid.as_bytes(), &Options::default());
/// let quote = serde_json::json!({ "instrument": "swaption", "start": "2Y", "end": "12Y", "black_vol": 0.222 });
/// assert_eq!(reading.quotes[3], quote);
/// ```
pub fn read(bytes: &[u8], options: &Options) -> VolatilityReading {
    let (quotes, mut run) = pipeline::run(bytes, options, read_asked, WANTED);
    let mut quotes = quotes.unwrap_or_default();
    let cap_model = models::stripped(&quotes, &mut run.journal);
    if quotes.len() > QUOTES {
        let message = format!(
            "A fit takes {QUOTES} quotes, and there are {}. The most traded are kept, nearest the money first.",
            quotes.len()
        );
        run.journal.report(Code::Limit.warning(message));
        models::keep_most_traded(&mut quotes, QUOTES);
    }
    let sources = quotes.iter().map(|quote| quote.line).collect();
    let quotes = quotes.into_iter().map(Quote::to_json).collect();
    let Account { problems, decisions, lines } = run.close();
    VolatilityReading { quotes, sources, cap_model, problems, decisions, lines }
}

/// A worksheet's model from the rows of a sighting: caps are stripped, and Hull-White is fitted to anything else.
pub(crate) fn as_model(rows: Vec<Row>, journal: &mut Journal) -> Option<Value> {
    let quotes = read_rows(&rows, false, journal).map_err(|problem| journal.report(problem)).ok()?;
    if quotes.iter().all(|quote| quote.period.is_some())
        && let Some(mut model) = models::stripped(&quotes, journal)
    {
        model["id"] = json!("caps");
        return Some(model);
    }
    models::fitted(quotes, journal)
}

fn read_asked(rows: Vec<Row>, journal: &mut Journal) -> Result<Option<Vec<Quote>>, Problem> {
    let mut rows = layout::join_lines(rows);
    expiry_dates::to_terms(&mut rows, journal);
    Ok(Some(read_rows(&rows, true, journal)?).filter(|quotes| !quotes.is_empty()))
}

fn read_rows(rows: &[Row], is_asked_for: bool, journal: &mut Journal) -> Result<Vec<Quote>, Problem> {
    let tables = tables::find(rows);
    if tables.len() > MAX_TABLES {
        return Err(refusal("The paste or file", MAX_TABLES, "tables"));
    }
    // Only the tables that are used may ask questions, so all are first read off the record.
    let draft = &mut journal.clone();
    let plans: Vec<Plan> =
        (1..).zip(&tables).map(|(number, table)| Plan::new(table, number, draft)).collect();
    let evidence: Vec<Evidence> = plans.iter().map(evidence::weigh).collect();
    let (mut surfaces, mut unread) = (Vec::new(), Vec::new());
    for (index, plan) in plans.iter().enumerate().filter(|(index, _)| evidence[*index] != Evidence::Against) {
        let entries = entries::read(plan, draft);
        unread.extend(entries.is_empty().then_some(index));
        surfaces::gather(&mut surfaces, index, evidence[index], entries);
    }
    let chosen = surfaces::choose(surfaces, journal);
    for (index, table) in tables.iter().enumerate() {
        let is_used = chosen.as_ref().is_some_and(|chosen| chosen.tables.contains(&index));
        let is_faulty = unread.contains(&index) && (chosen.is_none() || evidence[index] < Evidence::Silent);
        let first = table.body[0].row.line;
        if is_used || is_faulty {
            entries::read(&Plan::new(table, index + 1, journal), journal);
        } else if evidence[index] == Evidence::Against && chosen.is_none() && unread.is_empty() {
            let message = "By their words these figures are rates or prices. If they are volatilities, head them “Vol”.";
            journal.error(first, Code::NothingRead, message);
        } else if evidence[index] == Evidence::Against || unread.contains(&index) {
            journal.note(first, "This table holds no volatilities, and is left out.");
        }
    }
    let mut entries = chosen.map(|chosen| chosen.entries).unwrap_or_default();
    surfaces::keep_one_day(&mut entries, journal);
    entries.sort_by_key(entries::Entry::line_number);
    Ok(quotes::read(entries, is_asked_for, journal))
}
