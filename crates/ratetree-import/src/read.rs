//! From bytes to a worksheet.

use ratetree::dates::Tenor;
use ratetree::{Code, Preset, Problem, Worksheet};
use serde_json::{Value, json};

use crate::journal::{Account, Journal};
use crate::layout::Row;
use crate::reading::{Options, Reading};
use crate::{curve, fixings, layout, link, pipeline, text, twarog};

const WANTED: &str =
    "No quotes were found. Each needs a maturity and a rate or price, as in “3M 5.25” or “Mar97 94.39”.";

/// A worksheet's fields, with what a [`Reading`] says of its curve.
pub(crate) struct Found {
    sheet: Value,
    sources: Vec<usize>,
    preset: Option<Preset>,
    index: Option<Tenor>,
}

impl Found {
    pub fn new(sheet: Value, sources: Vec<usize>) -> Self {
        Self { sheet, sources, preset: None, index: None }
    }
}

/// Reads a curve from pasted text, a CSV or TSV file, or with the feature `workbook` an xlsx file.
///
/// It never fails as a whole: a line that cannot be used gets a problem, and the other lines are still read.
/// One of [Twarog's records](crate::twarog) comes with its model. A worksheet's own JSON, or a link to one,
/// comes back as that worksheet.
///
/// ```
/// use ratetree_import::{Options, Role, read};
///
/// let reading = read(b"Years,Zero rate\n1,4%\n2,n/a\n5,5%", &Options::default());
/// assert_eq!(reading.sheet.as_json()["curve"]["rates"], serde_json::json!([0.04, 0.05]));
/// assert_eq!(reading.sources, [2, 4]);
/// assert_eq!((reading.problems[0].code, reading.problems[0].line), ("missing-value", Some(3)));
/// let roles: Vec<Role> = reading.lines.iter().map(|line| line.role).collect();
/// assert_eq!(roles, [Role::Decoration, Role::Used, Role::Reported, Role::Used]);
/// ```
pub fn read(bytes: &[u8], options: &Options) -> Reading {
    let empty = || json!({ "version": Worksheet::VERSION });
    if let Some(worksheet) = whole_worksheet(bytes) {
        let problems = worksheet.clone().err().into_iter().collect();
        let sheet = worksheet.unwrap_or_else(|_| empty().into());
        let (decisions, lines, sources, finds, columns) = Default::default();
        return Reading {
            sheet,
            problems,
            decisions,
            lines,
            sources,
            preset: None,
            index: None,
            finds,
            columns,
            additions: None,
            grid: None,
        };
    }
    let (found, run) = pipeline::run(bytes, options, read_rows, WANTED);
    let Found { mut sheet, sources, preset, index } =
        found.unwrap_or_else(|| Found::new(empty(), Vec::new()));
    sheet["version"] = json!(Worksheet::VERSION);
    let Account { problems, decisions, lines } = run.close();
    Reading {
        sheet: sheet.into(),
        problems,
        decisions,
        lines,
        sources,
        preset,
        index,
        finds: Vec::new(),
        columns: Vec::new(),
        additions: None,
        grid: None,
    }
}

fn read_rows(rows: Vec<Row>, journal: &mut Journal) -> Result<Option<Found>, Problem> {
    if twarog::are_records(&rows) {
        return Ok(twarog::open_one(&rows, journal));
    }
    fixings::refuse_as_curve(&rows, journal.options)?;
    let curve = curve::read(layout::find_tables(rows, journal)?, journal)?;
    Ok(curve.map(|curve::Curve { json, sources, preset, index }| Found {
        sheet: json!({ "curve": json }),
        sources,
        preset,
        index,
    }))
}

fn whole_worksheet(bytes: &[u8]) -> Option<Result<Worksheet, Problem>> {
    if let Some(json) = text::json(bytes) {
        return Some(Worksheet::from_json(&json).and_then(|sheet| match sheet.as_json().get("version") {
            Some(_) => Ok(sheet),
            None => {
                Err(Code::NotAWorksheet.error("This JSON is no worksheet. Paste market data as a table."))
            }
        }));
    }
    let text = str::from_utf8(bytes).ok()?.trim();
    let is_link = ["#v", "http://", "https://", "file://"].iter().any(|start| text.starts_with(start));
    (is_link && text.contains("#v") && !text.contains([' ', '\t', ','])).then(|| link::decode(text))
}
