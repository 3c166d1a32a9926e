//! From bytes to a worksheet.

use ratetree::{Problem, Worksheet};
use serde_json::json;

use crate::curve::{self, Curve};
use crate::journal::{Account, Journal, Scope};
use crate::reading::{Options, Reading, Topic};
use crate::text::{self, Page, SourceLine};
use crate::{layout, link};

/// Reads a curve from pasted text, a CSV or TSV file, or with the feature `workbook` an xlsx file.
///
/// It never fails as a whole: a line that cannot be used gets a problem, and the other lines are still read.
/// A worksheet's own JSON, or a link to one, comes back as that worksheet.
pub fn read(bytes: &[u8], options: &Options) -> Reading {
    let mut journal = Journal::new(options);
    let mut sheet = Worksheet::from(json!({ "version": Worksheet::VERSION }));
    let mut sources = Vec::new();
    let mut source = Vec::new();
    let outcome = match whole_worksheet(bytes) {
        Some(worksheet) => worksheet.map(|worksheet| sheet = worksheet),
        None => text::pages(bytes).and_then(|pages| {
            source = choose_pages(&pages, &mut journal);
            let curve = read_curve(&source, &mut journal)?;
            if let Some(curve) = curve {
                sheet = json!({ "version": Worksheet::VERSION, "curve": curve.json }).into();
                sources = curve.sources;
            }
            Ok(())
        }),
    };
    if let Err(problem) = outcome {
        journal.report(problem);
    }
    let Account { problems, decisions, lines } = journal.close(source);
    Reading { sheet, problems, decisions, lines, sources }
}

fn whole_worksheet(bytes: &[u8]) -> Option<Result<Worksheet, Problem>> {
    if let Some(json) = text::json(bytes) {
        return Some(Worksheet::from_json(&json).and_then(|sheet| match sheet.as_json().get("version") {
            Some(_) => Ok(sheet),
            None => Err(Problem::error(
                "not-a-worksheet",
                "This JSON is no worksheet. Paste market data as a table.",
            )),
        }));
    }
    let text = str::from_utf8(bytes).ok()?.trim();
    let is_link = ["#v", "http://", "https://", "file://"].iter().any(|start| text.starts_with(start));
    (is_link && text.contains("#v") && !text.contains([' ', '\t', ','])).then(|| link::decode(text))
}

fn read_curve(source: &[SourceLine], journal: &mut Journal) -> Result<Option<Curve>, Problem> {
    let rows = layout::rows(source, journal)?;
    let curve = curve::read(layout::find_tables(rows, journal)?, journal)?;
    if curve.is_none() && !journal.has_errors() {
        let message = "No quotes were found. Each needs a maturity and a rate or price, as in “3M 5.25” or “Mar97 94.39”.";
        return Err(Problem::error("no-quotes", message));
    }
    Ok(curve)
}

/// The lines to read. A workbook's sheets make one curve if they can, as when futures have a sheet of their own.
fn choose_pages(pages: &[Page], journal: &mut Journal) -> Vec<SourceLine> {
    if pages.len() < 2 {
        return text::stack(&pages.iter().collect::<Vec<_>>());
    }
    let options = Options { choices: Default::default(), ..journal.options.clone() };
    let trial = |pages: &[&Page]| {
        let mut journal = Journal::new(&options);
        let has_curve = matches!(read_curve(&text::stack(pages), &mut journal), Ok(Some(_)));
        (has_curve, journal.has_problem("duplicate") || journal.has_problem("other-curve"))
    };
    let useful: Vec<&Page> = pages.iter().filter(|page| trial(&[page]).0).collect();
    let name = |page: &Page| page.name.clone().unwrap_or_default();
    let mut answers: Vec<_> = pages.iter().map(|page| (name(page), name(page))).collect();
    let first =
        useful.first().and_then(|first| pages.iter().position(|page| page.name == first.name)).unwrap_or(0);
    let mut guess = (first, "It is the first sheet with quotes.");
    if useful.len() > 1 {
        // No sheet's name can hold an asterisk.
        answers.push(("*".into(), "All sheets with quotes".into()));
        if !trial(&useful).1 {
            guess = (pages.len(), "Together these sheets make one curve.");
        }
    }
    match pages.get(journal.decide_among(&Scope::whole(), Topic::Sheet, answers, guess)) {
        Some(page) => text::stack(&[page]),
        None => text::stack(&useful),
    }
}
