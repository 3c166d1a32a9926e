//! A rate's past fixings.

mod days;
mod names;
mod picks;
mod screen;
mod series;
mod sight;
mod units;

use std::collections::BTreeSet;

use ratetree::dates::Date;
use ratetree::{Code, Preset, Problem, Worksheet};
use serde::Serialize;
use serde_json::{Value, json};
use serde_with::skip_serializing_none;

use crate::curve::figures::decide_mark;
use crate::journal::{Account, Journal, Scope, quoted};
use crate::layout::{self, Row};
use crate::observations::Observation;
use crate::pipeline;
use crate::reading::{Decision, Line, Options};
use crate::words::{Atom, Number};
use screen::{refuse_other_figures, screen};
use series::Entry;
pub(crate) use sight::sight;

const WANTED: &str = "No fixings were found. Each line needs a date and a rate, as in “2024-03-01 5.31”.";

/// Fixings as they were understood.
#[skip_serializing_none]
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct FixingsReading {
    /// A worksheet with only `fixings`, the oldest first. It has none if none could be read.
    #[cfg_attr(feature = "schema", schemars(with = "serde_json::Value"))]
    pub sheet: Worksheet,
    /// The rate that was read, such as SOFR, if the paste names it.
    pub name: Option<String>,
    /// The overnight market whose rate that is.
    pub preset: Option<Preset>,
    /// What could not be used, or was used with a doubt, in the order of the lines.
    pub problems: Vec<Problem>,
    /// Every choice made for the user.
    pub decisions: Vec<Decision>,
    /// What became of each line.
    pub lines: Vec<Line>,
    /// The line that each fixing came from.
    pub sources: Vec<usize>,
}

#[derive(Default)]
struct Found {
    name: Option<String>,
    preset: Option<Preset>,
    fixings: Vec<Observation>,
}

/// Reads one rate's fixings, as the New York Fed, FRED or a central bank publishes them, or as dates and rates in
/// two columns. Of several rates it takes one, and the decision `series` offers the others.
///
/// ```
/// use ratetree_import::{Options, fixings};
///
/// let paste = "observation_date,SOFR\n2021-07-02,0.05\n2021-07-05,\n2021-07-06,0.05";
/// let reading = fixings::read(paste.as_bytes(), &Options::default());
/// assert_eq!(reading.name.as_deref(), Some("SOFR"));
/// assert_eq!(reading.sheet.as_json()["fixings"][1], serde_json::json!({ "date": "2021-07-06", "rate": 0.0005 }));
/// ```
pub fn read(bytes: &[u8], options: &Options) -> FixingsReading {
    let (found, run) = pipeline::run(bytes, options, read_rows, WANTED);
    let Found { name, preset, fixings } = found.unwrap_or_default();
    let mut sheet = json!({ "version": Worksheet::VERSION });
    if !fixings.is_empty() {
        sheet["fixings"] = to_json(&fixings);
    }
    let sources = fixings.iter().map(|fixing| fixing.line).collect();
    let Account { problems, decisions, lines } = run.close();
    FixingsReading { sheet: sheet.into(), name, preset, problems, decisions, lines, sources }
}

/// A worksheet's `fixings` from the rows of a sighting.
pub(crate) fn beside(rows: Vec<Row>, journal: &mut Journal) -> Option<Value> {
    let found = read_rows(rows, journal).map_err(|problem| journal.report(problem)).ok()??;
    Some(to_json(&found.fixings))
}

fn to_json(fixings: &[Observation]) -> Value {
    fixings.iter().map(|fixing| json!({ "date": fixing.date, "rate": fixing.level })).collect()
}

fn read_rows(rows: Vec<Row>, journal: &mut Journal) -> Result<Option<Found>, Problem> {
    let rows = layout::join_lines(picks::apply(rows));
    let (tables, undated) = layout::dated_tables(&rows);
    let Some(series) = series::choose(series::find(&tables), journal)? else { return Ok(None) };
    for row in undated {
        let message =
            format!("{} has no date that can be read. Write one such as 2024-03-01.", quoted(&row.text()));
        journal.error(row.line, Code::NoDate, message);
    }
    let numbers: Vec<Number> = series.numbers().collect();
    let mark = decide_mark(&numbers, &Scope::whole(), journal);
    let mut figures = Vec::new();
    for (entry, date) in series.entries.iter().zip(days::resolve(&series.entries, mark, journal)?) {
        if let Some((date, number)) = date.zip(figure(entry, journal)) {
            figures.push((entry.line, date, Number { value: number.under(mark), ..number }));
        }
    }
    figures.sort_by_key(|&(_, date, _)| date);
    let samples: Vec<(Date, Number)> = figures.iter().map(|&(_, date, number)| (date, number)).collect();
    if samples.is_empty() {
        return Ok(None);
    }
    refuse_other_figures(&series, &samples).map_err(|problem| problem.on_line(series.entries[0].line))?;
    let unit = units::decide(&samples, &series, journal);
    let observe = |(line, date, number): (_, _, Number)| Observation {
        line,
        date: Some(date),
        level: number.decimal(unit),
    };
    let fixings = screen(figures.into_iter().map(observe).collect(), journal);
    let lines: BTreeSet<usize> = fixings.iter().map(|fixing| fixing.line).collect();
    let used = series.entries.iter().filter(|entry| lines.contains(&entry.line));
    picks::mark(&rows, used.filter_map(|entry| entry.cell), journal);
    let preset = series.benchmark.and_then(|benchmark| benchmark.preset);
    Ok(Some(Found { name: series.name, preset, fixings }).filter(|found| !found.fixings.is_empty()))
}

/// The entry's number, or `None` where a problem or a note says why it has none.
fn figure(entry: &Entry, journal: &mut Journal) -> Option<Number> {
    let is_holiday =
        |text: &str| ["holiday", "no data"].iter().any(|words| text.to_lowercase().contains(words));
    match entry.cell.map(|cell| (cell.atom, &cell.text)) {
        _ if entry.is_ragged => {
            let message = "This line's figures do not match the headings above it. Check its separators and decimal mark.";
            journal.error(entry.line, Code::RaggedRow, message);
        }
        Some((Atom::Number(number), _)) => return Some(number),
        Some((atom, text)) if atom != Atom::Missing && !is_holiday(text) => {
            let message =
                format!("{} is not a number, so this day is left out. Leave only the rate.", quoted(text));
            journal.error(entry.line, Code::NotANumber, message);
        }
        Some((_, text)) if text.ends_with('!') || text.to_lowercase().contains("inf") => {
            let message =
                format!("{} is a failed formula, so this day is left out. Fill in its rate.", quoted(text));
            journal.error(entry.line, Code::MissingValue, message);
        }
        _ => journal.note(entry.line, "No rate was published for this day."),
    }
    None
}
