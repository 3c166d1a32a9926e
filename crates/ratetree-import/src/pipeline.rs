//! What every reader does around its own work: decode, choose a workbook's sheets, and account for the lines.

use ratetree::{Code, Problem, Severity};

use crate::grid;
use crate::journal::{Account, Journal, Scope};
use crate::layout::{self, Row};
use crate::reading::{Options, Topic};
use crate::text::{self, Page, SourceLine};

/// Makes sense of a paste's rows, or gives `None` if they hold nothing of its kind.
pub(crate) type Reader<T> = fn(Vec<Row>, &mut Journal) -> Result<Option<T>, Problem>;

/// Runs `reader`. If it finds nothing and has not said why, `wanted` tells the user what it looks for.
pub(crate) fn run<'a, T>(
    bytes: &[u8],
    options: &'a Options,
    reader: Reader<T>,
    wanted: &str,
) -> (Option<T>, Run<'a>) {
    let mut run = Run { journal: Journal::new(options), source: Vec::new() };
    let outcome = pages(bytes, &mut run.journal).and_then(|pages| {
        run.source = choose_pages(&pages, reader, &mut run.journal);
        apply(reader, &run.source, &mut run.journal)
    });
    match &outcome {
        Err(problem) => run.journal.report(problem.clone()),
        Ok(None) if !run.journal.has_errors() => run.journal.report(Code::NothingRead.error(wanted)),
        Ok(_) => {}
    }
    (outcome.ok().flatten(), run)
}

/// The pages that can be read. A sheet that is too large gets a warning.
pub(crate) fn pages(bytes: &[u8], journal: &mut Journal) -> Result<Vec<Page>, Problem> {
    let mut pages = text::pages(bytes)?;
    for refusal in pages.iter().filter_map(|page| page.refusal.as_ref()) {
        let mut warning = refusal.clone();
        warning.severity = Severity::Warning;
        journal.report(warning);
    }
    pages.retain(|page| page.refusal.is_none());
    Ok(pages)
}

/// A reading whose journal is still open.
pub(crate) struct Run<'a> {
    pub journal: Journal<'a>,
    source: Vec<SourceLine>,
}

impl Run<'_> {
    pub fn close(self) -> Account {
        self.journal.close(self.source)
    }
}

fn apply<T>(reader: Reader<T>, source: &[SourceLine], journal: &mut Journal) -> Result<Option<T>, Problem> {
    reader(grid::choices::apply(layout::rows(source, journal)?, journal), journal)
}

/// The lines to read. A workbook's sheets go together if they can, as when futures have a sheet of their own.
fn choose_pages<T>(pages: &[Page], reader: Reader<T>, journal: &mut Journal) -> Vec<SourceLine> {
    if pages.len() < 2 {
        return text::stack(&pages.iter().collect::<Vec<_>>());
    }
    let options = Options { choices: Default::default(), ..journal.options.clone() };
    let trial = |pages: &[&Page]| {
        let mut journal = Journal::new(&options);
        let has_data = matches!(apply(reader, &text::stack(pages), &mut journal), Ok(Some(_)));
        (has_data, journal.has_problem(Code::Duplicate) || journal.has_problem(Code::OtherCurve))
    };
    let useful: Vec<&Page> = pages.iter().filter(|page| trial(&[page]).0).collect();
    let name = |page: &Page| page.name.clone().unwrap_or_default();
    let mut answers: Vec<_> = pages.iter().map(|page| (name(page), name(page))).collect();
    let first = useful.first().and_then(|first| pages.iter().position(|page| page.name == first.name));
    let mut guess = (first.unwrap_or(0), "It is the first sheet with data.");
    if useful.len() > 1 {
        // No sheet's name can hold an asterisk.
        answers.push(("*".into(), "All sheets with data".into()));
        if !trial(&useful).1 {
            guess = (pages.len(), "These sheets add to each other.");
        }
    }
    match pages.get(journal.decide_among(&Scope::whole(), Topic::Sheet, answers, guess)) {
        Some(page) => text::stack(&[page]),
        None => text::stack(&useful),
    }
}
