//! The CSV records of Twarog (2007), with one curve to a line and no header:
//!
//! | Record | Fields |
//! |---|---|
//! | yields | N, y₀, …, y_{N−1}, where yₙ is the continuous yield for n + 1 years |
//! | parameters | N, a₀, …, a_{N−1}, b₀, …, b_{N−1}, for the tree r(n, c) = aₙ + bₙc |

mod records;

use ratetree::report::TradeReport;
use ratetree::views::{self, TreeRequest, TreeSlice};
use ratetree::{Problem, Worksheet, evaluate};
use records::{Record, historical_spacings, model};
pub(crate) use records::{are_records, open_one, parse};
use serde::Serialize;
use serde_json::{Value, json};

use crate::journal::{Account, Answers, Journal, Scope};
use crate::limits::{MAX_BATCH_PRICES, refusal};
use crate::pipeline;
use crate::reading::{Decision, Line, Options, Topic};

const WANTED: &str =
    "No records were found. Each line holds N and then N yields, as in “3, 0.078, 0.0777, 0.0779”.";

/// A file of records, priced row by row.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Batch {
    /// A result for each record that could be read.
    pub rows: Vec<BatchRow>,
    /// The rows' a and b as a file of parameter records.
    pub parameters_csv: String,
    /// What is wrong with a record, or with a trade on that record's curve.
    pub problems: Vec<Problem>,
    /// Every choice made for the user.
    pub decisions: Vec<Decision>,
    /// What became of each line.
    pub lines: Vec<Line>,
}

/// One curve, its tree, and the sheet's trades priced on it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct BatchRow {
    /// The record's line.
    pub line: usize,
    /// Continuous yields for 1 to N years.
    pub yields: Vec<f64>,
    /// The lowest rate at each step. Empty if the model in use is not Twarog's tree.
    pub a: Vec<f64>,
    /// The spacing of rates at each step. Empty with `a`.
    pub b: Vec<f64>,
    /// A result for each of the sheet's trades.
    pub trades: Vec<TradeReport>,
}

#[derive(Clone, Copy, PartialEq)]
enum Source {
    File,
    Sheet,
}

const SOURCES: &Answers<Source> = &[
    (Source::File, "file", "From the file: its b, or twice each yield's standard deviation"),
    (Source::Sheet, "sheet", "From the sheet's own models"),
];

/// Prices the trades of `sheet` on each record's curve.
///
/// Every trade is priced on Twarog's tree, spaced by the record's own b or by the volatilities of the
/// file's yields, unless the decision `volatility` says to keep the sheet's models.
///
/// ```
/// use ratetree::Worksheet;
/// use ratetree_import::{Options, twarog};
///
/// let sheet = Worksheet::from_json(
///     r#"{ "version": 1, "trades": [{ "id": "bond", "kind": "zero-bond", "maturity": 2 }] }"#,
/// )?;
/// let batch = twarog::price(b"2, 0.05, 0.06\n2, 0.04, 0.05", &sheet, &Options::default());
/// let price = batch.rows[1].trades[0].price.unwrap();
/// assert!((price - (-0.05_f64 * 2.0).exp()).abs() < 1e-14);
/// # Ok::<(), ratetree::Problem>(())
/// ```
pub fn price(bytes: &[u8], sheet: &Worksheet, options: &Options) -> Batch {
    let reader: pipeline::Reader<_> =
        |rows, journal| Ok(Some(parse(&rows, journal)).filter(|records| !records.is_empty()));
    let (records, mut run) = pipeline::run(bytes, options, reader, WANTED);
    let rows = price_rows(&records.unwrap_or_default(), sheet, &mut run.journal);
    let record = |row: &BatchRow| {
        let values: Vec<String> = row.a.iter().chain(&row.b).map(f64::to_string).collect();
        format!("{}, {}\n", row.a.len(), values.join(", "))
    };
    let parameters_csv = rows.iter().filter(|row| !row.a.is_empty()).map(record).collect();
    let Account { problems, decisions, lines } = run.close();
    Batch { rows, parameters_csv, problems, decisions, lines }
}

fn price_rows(records: &[Record], sheet: &Worksheet, journal: &mut Journal) -> Vec<BatchRow> {
    let trades = sheet.as_json()["trades"].as_array().map_or(0, Vec::len);
    if records.len() * trades > MAX_BATCH_PRICES {
        journal.report(refusal(
            "The number of records times the number of trades",
            MAX_BATCH_PRICES,
            "prices",
        ));
        return Vec::new();
    }
    if records.is_empty() {
        return Vec::new();
    }
    let historical = historical_spacings(records);
    let guess = match (&records[0].spacings, &historical) {
        (Some(_), _) => (Source::File, "The records give b."),
        (_, Some(_)) => (Source::File, "Twarog takes each volatility from the history of curves."),
        _ => (Source::Sheet, "One curve has no history to take volatilities from."),
    };
    let source = journal.decide(&Scope::whole(), Topic::Volatility, SOURCES, guess);
    let row = |record: &Record| {
        let spacings = record.spacings.as_ref().or(historical.as_ref()).filter(|_| source == Source::File);
        let sheet = on_record(sheet, record, spacings.map(Vec::as_slice));
        let report = evaluate(&sheet);
        journal.mark_used(record.line);
        for problem in
            report.problems.into_iter().filter(|problem| problem.severity != ratetree::Severity::Info)
        {
            journal.report(problem.on_line(record.line));
        }
        let (a, b) = parameters(&sheet, record.yields.len()).unwrap_or_default();
        BatchRow { line: record.line, yields: record.yields.clone(), a, b, trades: report.trades }
    };
    records.iter().map(row).collect()
}

/// The sheet with the record's curve and, given `spacings`, with Twarog's tree for every trade.
fn on_record(sheet: &Worksheet, record: &Record, spacings: Option<&[f64]>) -> Worksheet {
    let mut json = Some(sheet.as_json().clone()).filter(Value::is_object).unwrap_or_else(|| json!({}));
    json["curve"] = record.curve();
    if let Some(spacings) = spacings {
        json["models"] = json!([model(spacings, "twarog")]);
        let trades = json.get_mut("trades").and_then(Value::as_array_mut).into_iter().flatten();
        for trade in trades.filter_map(Value::as_object_mut) {
            trade.remove("model");
        }
    }
    json.into()
}

/// The a and b of the first model's tree, if that is additive with yearly steps and even odds.
fn parameters(sheet: &Worksheet, steps: usize) -> Option<(Vec<f64>, Vec<f64>)> {
    let model = &sheet.as_json()["models"][0];
    let is_additive = model["kind"] == "extended-ho-lee" || model["kind"] == "ho-lee";
    let has_even_odds = model["up_probability"].as_f64().is_none_or(|odds| odds == 0.5);
    let mut request = TreeRequest::default();
    request.last_state = Some(1);
    let tree = views::tree(sheet, &request)
        .ok()
        .filter(|tree| is_additive && has_even_odds && tree.step_length == 1.0)?;
    let level_and_spacing = |slice: &TreeSlice| {
        let (lowest, next) = ((*slice.values[0].first()?)?, (*slice.values[0].last()?)?);
        Some((lowest, next - lowest))
    };
    tree.slices.get(..steps)?.iter().map(level_and_spacing).collect()
}
