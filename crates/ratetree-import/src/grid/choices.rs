//! Applies what the user says of the grid: its range, whether it is turned, and each column's role and unit.

use std::collections::BTreeMap;

use ratetree::Code;

use super::Pick;
use super::address::{self, Range};
use super::pick::{MEASURES, Measure, PICKS};
use crate::journal::{Answers, Journal, Scope, quoted};
use crate::layout::{Cell, Row};
use crate::reading::Topic;
use crate::text::Separator;
use crate::words::{Atom, Maturity, Number, Tag, Term, embedded_count};

const TURNS: &Answers<bool> = &[(false, "no", "Down the columns"), (true, "yes", "Along the rows")];

pub(crate) fn apply(mut rows: Vec<Row>, journal: &mut Journal) -> Vec<Row> {
    crop(&mut rows, journal);
    let whole = Scope::whole();
    let is_turned = journal.choice(&whole, Topic::Turn).is_some()
        && journal.decide(&whole, Topic::Turn, TURNS, (false, ""));
    let settings = settings(is_turned, journal);
    if !settings.is_empty() {
        for row in rows.iter_mut().filter(|row| row.line > 0) {
            for cell in &mut row.cells {
                if let Some(&(pick, measure)) = settings.get(if is_turned { &cell.line } else { &cell.place })
                {
                    set(cell, pick, measure);
                }
            }
            row.cells.retain(|cell| cell.pick != Some(Pick::Ignore));
        }
    }
    if is_turned { turn(rows) } else { rows }
}

fn crop(rows: &mut Vec<Row>, journal: &mut Journal) {
    let Some(text) = journal.choice(&Scope::whole(), Topic::Range) else { return };
    let answers = vec![(text.to_owned(), text.to_owned()), ("all".into(), "Everything".into())];
    journal.decide_among(&Scope::whole(), Topic::Range, answers, (0, ""));
    match text.split([',', ';']).take(50).map(Range::parse).collect::<Option<Vec<_>>>() {
        _ if text == "all" => {}
        Some(ranges) => rows.retain_mut(|row| {
            let was_empty = row.cells.is_empty();
            row.cells.retain(|cell| cell.line == 0 || ranges.iter().any(|range| range.contains(cell.spot())));
            was_empty || !row.cells.is_empty()
        }),
        None => {
            let message =
                format!("The range {} cannot be read. Write it as B3:F20, A:C or 3:20.", quoted(text));
            journal.report(Code::UnknownChoice.error(message));
        }
    }
}

/// The role and unit of each column, or if the grid is turned of each line.
fn settings(is_turned: bool, journal: &mut Journal) -> BTreeMap<usize, (Option<Pick>, Option<Measure>)> {
    let options = journal.options;
    let mut settings = BTreeMap::new();
    for (name, _) in options.choices.keys().filter_map(|id| id.split_once('.')) {
        let place = match name.split_once('-') {
            Some(("row", line)) if is_turned => line.parse().ok(),
            Some(("column", letters)) if !is_turned => address::column(letters),
            _ => None,
        };
        if let Some(place) = place.filter(|place| !settings.contains_key(place)) {
            let scope = Scope::named(name);
            let pick = chosen(&scope, Topic::Role, PICKS, journal);
            settings.insert(
                place,
                (pick, chosen(&scope, Topic::Unit, pick.map_or(MEASURES, Pick::measures), journal)),
            );
        }
    }
    settings
}

/// The user's answer, if there is one and it is among `answers`.
fn chosen<T: Copy + PartialEq>(
    scope: &Scope,
    topic: Topic,
    answers: &Answers<T>,
    journal: &mut Journal,
) -> Option<T> {
    journal.choice(scope, topic)?;
    let mut offered = vec![(None, "auto", "Automatic")];
    offered.extend(answers.iter().map(|&(answer, value, label)| (Some(answer), value, label)));
    journal.decide(scope, topic, &offered, (None, ""))
}

fn set(cell: &mut Cell, pick: Option<Pick>, measure: Option<Measure>) {
    cell.pick = pick.or(matches!(measure, Some(Measure::Time(..))).then_some(Pick::Maturity));
    if cell.pick == Some(Pick::Maturity) && cell.atom == Atom::Word && cell.has(Tag::Digits) {
        cell.atom = embedded_count(&cell.text).map_or(Atom::Word, Atom::Number);
    }
    match (measure, cell.atom) {
        (Some(Measure::Figure(unit)), Atom::Number(number)) => {
            cell.atom = Atom::Number(Number { unit: Some(unit), ..number });
        }
        (Some(Measure::Figure(unit)), Atom::Pair(bid, ask)) => {
            cell.atom = Atom::Pair(Number { unit: Some(unit), ..bid }, Number { unit: Some(unit), ..ask });
        }
        (Some(Measure::Time(count, unit)), Atom::Number(number)) => {
            cell.atom = Atom::Maturity(Maturity::Term(Term::Length(count * number.value, unit)));
            cell.tags = vec![Tag::Counted];
        }
        _ => {}
    }
}

/// Makes a row of each column. A sheet's name stays on top as its title.
fn turn(rows: Vec<Row>) -> Vec<Row> {
    let (mut turned, rows): (Vec<Row>, Vec<Row>) = rows.into_iter().partition(|row| row.line == 0);
    let mut columns: BTreeMap<usize, Vec<Cell>> = BTreeMap::new();
    for (column, row) in rows.into_iter().filter(|row| !row.cells.is_empty()).enumerate() {
        for cell in row.cells {
            columns.entry(cell.place).or_default().push(Cell { column, ..cell });
        }
    }
    let row = |cells: Vec<Cell>| Row { line: cells[0].line, separator: Separator::Mark('\t'), cells };
    turned.extend(columns.into_values().map(row));
    turned
}
