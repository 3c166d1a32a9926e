//! Volatilities estimated from a history of yield curves.

mod series;

use ratetree::Problem;
use serde::Serialize;
use serde_json::{Value, json};
use serde_with::skip_serializing_none;

use crate::journal::{Account, Answers, Journal, Scope};
use crate::pipeline;
use crate::reading::{Decision, Line, Options, Topic};
use crate::statistics::{median, standard_deviation};
use series::Series;

const WANTED: &str = "No history was found. Paste a table with a tenor over each column and a curve on each of three or more lines.";

/// Rows in a year.
const INTERVALS: &Answers<f64> = &[
    (252.0, "daily", "Business days"),
    (52.0, "weekly", "Weeks"),
    (12.0, "monthly", "Months"),
    (4.0, "quarterly", "Quarters"),
    (1.0, "yearly", "Years"),
];

const STEPS: &Answers<f64> =
    &[(1.0, "1Y", "One year"), (0.5, "6M", "Six months"), (0.25, "3M", "Three months")];

/// A change over more than this many intervals spans a break in the series, and is left out.
const LONGEST_GAP: f64 = 5.0;

/// What a history says of volatility.
#[skip_serializing_none]
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(rename = "HistoryEstimate"))]
#[non_exhaustive]
pub struct Estimate {
    /// The figures for each term, the shortest first.
    pub terms: Vec<TermEstimate>,
    /// Twarog's model, less its `id`: the short rate's volatility at step n is the `deviation` of the yield
    /// for n + 1 steps.
    pub from_levels: Option<Value>,
    /// Ho's model, less its `id`: the spot volatility for a term is that term's `volatility`.
    pub from_changes: Option<Value>,
    /// What could not be used, or was used with a doubt.
    pub problems: Vec<Problem>,
    /// Every choice made for the user.
    pub decisions: Vec<Decision>,
    /// What became of each line.
    pub lines: Vec<Line>,
}

/// The figures for one term's yields, as decimals.
#[skip_serializing_none]
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct TermEstimate {
    /// The term in years.
    pub years: f64,
    /// How many yields there are.
    pub count: usize,
    /// Their sample standard deviation.
    pub deviation: f64,
    /// The sample standard deviation of their changes, annualised. Absent with fewer than two changes.
    pub volatility: Option<f64>,
}

/// Estimates volatilities from curves given by date, as in the Treasury's file, or as [Twarog's records](crate::twarog).
///
/// The yields are taken as they are quoted. Between quoted terms a model's volatilities are linear in the
/// term, and before the first they are flat.
///
/// ```
/// use ratetree_import::{Options, history};
///
/// let paste = "Date,1Y,2Y\n2024-01-31,4.0,4.1\n2024-02-29,4.2,4.2\n2024-03-28,4.1,4.0";
/// let estimate = history::estimate(paste.as_bytes(), &Options::default());
/// // The sample standard deviation of 4.0%, 4.2% and 4.1%.
/// assert!((estimate.terms[0].deviation - 0.001).abs() < 1e-15);
/// assert_eq!(estimate.from_changes.unwrap()["kind"], "extended-ho-lee");
/// ```
pub fn estimate(bytes: &[u8], options: &Options) -> Estimate {
    let (series, mut run) = pipeline::run(bytes, options, series::read, WANTED);
    let (mut terms, mut from_levels, mut from_changes) = (Vec::new(), None, None);
    if let Some(series) = series {
        let per_year = rows_per_year(&series, &mut run.journal);
        terms = series.iter().filter_map(|series| term_estimate(series, per_year)).collect();
        let longest = terms.last().map_or(0.0, |term| term.years);
        let guess = if longest >= 2.0 {
            (1.0, "Twarog's tree has yearly steps.")
        } else {
            (0.25, "The terms are short.")
        };
        let step = run.journal.decide(&Scope::whole(), Topic::Step, STEPS, guess);
        let steps = ((longest / step).round() as u32).max(2);
        let model = |field: &str, first: u32, figure: fn(&TermEstimate) -> Option<f64>| {
            let known: Vec<(f64, f64)> =
                terms.iter().filter_map(|term| Some((term.years, figure(term)?))).collect();
            let vols = (first..=steps)
                .map(|term| interpolate(&known, step * f64::from(term)))
                .collect::<Option<Vec<_>>>()?;
            Some(json!({ "kind": "extended-ho-lee", "step": step, field: vols }))
        };
        from_levels = model("short_rate_vols", 2, |term| Some(term.deviation));
        from_changes = model("spot_vols", 1, |term| term.volatility);
    }
    let Account { problems, decisions, lines } = run.close();
    Estimate { terms, from_levels, from_changes, problems, decisions, lines }
}

fn rows_per_year(series: &[Series], journal: &mut Journal) -> f64 {
    let gaps = series
        .iter()
        .flat_map(|series| series.yields.windows(2))
        .filter_map(|pair| Some(pair[1].0?.days_since(pair[0].0?)));
    let (per_year, reason) = match median(gaps.map(f64::from)) {
        0.0 => {
            let message = "The curves have no dates, so they are taken to lie a month apart. The volatility of changes hangs on that.";
            journal.doubt(&Scope::whole(), Topic::Interval, message);
            (12.0, "The curves have no dates.")
        }
        days => {
            (INTERVALS[[4.5, 15.0, 55.0, 180.0].partition_point(|&most| most < days)].0, "The dates show it.")
        }
    };
    journal.decide(&Scope::whole(), Topic::Interval, INTERVALS, (per_year, reason))
}

fn term_estimate(series: &Series, per_year: f64) -> Option<TermEstimate> {
    let levels: Vec<f64> = series.yields.iter().map(|(_, level)| *level).collect();
    let is_unbroken = |pair: &&[(Option<ratetree::dates::Date>, f64)]| {
        pair[0]
            .0
            .zip(pair[1].0)
            .is_none_or(|(from, to)| f64::from(to.days_since(from)) <= LONGEST_GAP * 365.25 / per_year)
    };
    let changes: Vec<f64> =
        series.yields.windows(2).filter(is_unbroken).map(|pair| pair[1].1 - pair[0].1).collect();
    Some(TermEstimate {
        years: series.years,
        count: levels.len(),
        deviation: standard_deviation(&levels)?,
        volatility: standard_deviation(&changes).map(|deviation| deviation * per_year.sqrt()),
    })
}

/// Linear between the points, and flat beyond them.
fn interpolate(points: &[(f64, f64)], x: f64) -> Option<f64> {
    let after = points.partition_point(|point| point.0 <= x);
    match (points[..after].last(), points.get(after)) {
        (Some((x0, y0)), Some((x1, y1))) => Some(y0 + (y1 - y0) * (x - x0) / (x1 - x0)),
        (before, after) => before.or(after).map(|point| point.1),
    }
}
