//! From bytes to a worksheet.

use ratetree::{Code, Problem, Worksheet};
use serde_json::json;

use crate::finds::{self, Filled, Find};
use crate::grid::{self, Snapshot};
use crate::journal::{Account, Journal};
use crate::reading::{Options, Reading};
use crate::text::{self, SourceLine};
use crate::{layout, link, pipeline};

/// No user looks through more finds than this.
const MAX_FINDS: usize = 200;

const WANTED: &str =
    "No quotes were found. Each needs a maturity and a rate or price, as in “3M 5.25” or “Mar97 94.39”.";

/// Reads pasted text, a CSV or TSV file, or with the feature `workbook` an xlsx, xls or ods file.
///
/// It names each thing that it finds, and fills a worksheet with one curve and what goes with it. That sheet prices
/// without an error, or has no curve. A line that cannot be used gets a problem, and the other lines are still read.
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
    let mut journal = Journal::new(options);
    let (mut source, mut snapshot) = (Vec::new(), Snapshot::default());
    let whole = whole_worksheet(bytes);
    let is_table = whole.is_none();
    let outcome = match whole {
        Some(worksheet) => worksheet.map(|sheet| Filled { sheet: sheet.into_json(), ..Filled::default() }),
        None => read_tables(bytes, &mut source, &mut snapshot, &mut journal),
    };
    let mut filled = outcome.map_err(|problem| journal.report(problem)).unwrap_or_default();
    if filled.sheet.is_null() {
        filled.sheet = json!({ "version": Worksheet::VERSION });
        if !journal.has_errors() {
            journal.report(Code::NothingRead.error(WANTED));
        }
    }
    let roles = snapshot.roles(&journal.cell_roles());
    let grid = (options.grid && is_table).then(|| snapshot.grid(&roles, &source));
    let Account { mut problems, decisions, lines } = journal.close(source);
    problems.retain(|problem| is_table || !problem.is(Code::UnusedChoice));
    let Filled { sheet, sources, preset, index, finds, additions, .. } = filled;
    let sources = sources.into_iter().next().unwrap_or_default();
    let columns = snapshot.columns(&roles);
    Reading {
        sheet: sheet.into(),
        problems,
        decisions,
        lines,
        sources,
        preset,
        index,
        finds,
        columns,
        additions,
        grid,
    }
}

/// Leaves the lines and the cells in `source` and `snapshot`, even if they are then refused.
fn read_tables(
    bytes: &[u8],
    source: &mut Vec<SourceLine>,
    snapshot: &mut Snapshot,
    journal: &mut Journal,
) -> Result<Filled, Problem> {
    let pages = pipeline::pages(bytes, journal)?;
    let selection = finds::sheets::select(&pages, journal);
    *source = text::stack(&selection.pages);
    let rows = layout::rows(source, journal)?;
    *snapshot = Snapshot::of(&rows, journal.options.grid);
    let mut filled = finds::fill(grid::choices::apply(rows, journal), selection.stated, journal)?;
    finds::vetting::vet(&mut filled, journal);
    filled.finds.iter_mut().for_each(|find| place(find, &selection.pages, journal.options));
    filled.finds.extend(selection.other_finds);
    filled.finds.truncate(MAX_FINDS);
    Ok(filled)
}

/// Names a find's sheet, and makes its choices whole: they hold only under those that shaped the tables.
fn place(find: &mut Find, pages: &[&text::Page], options: &Options) {
    let mut end = 0;
    let holds = |page: &&&text::Page| {
        end += page.lines.len();
        find.lines.is_some_and(|[_, last]| last <= end)
    };
    find.sheet = pages.iter().find(holds).and_then(|page| page.name.clone());
    let shapes = |id: &str| {
        ["sheet", "range", "turn", "date", "column-", "row-", "block-", "table-"]
            .iter()
            .any(|start| id.starts_with(start))
    };
    if let Some(choices) = &mut find.choices {
        for (id, value) in options.choices.iter().filter(|(id, _)| shapes(id)) {
            choices.entry(id.clone()).or_insert_with(|| value.clone());
        }
    }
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
