//! Lists of bonds with their prices or yields.
//!
//! `list` finds the tables and `columns` what each column holds. `selection` and `quotes` take one day's figures,
//! `trials` holds each way of reading them against the list's own yields, and `assemble` writes the curve.

mod assemble;
mod columns;
mod conventions;
mod days;
mod ends;
mod evidence;
mod list;
mod notation;
mod pricing;
mod quotes;
mod record;
mod selection;
mod sources;
mod trials;
mod units;
mod vocabulary;

use ratetree::Code;
use ratetree::dates::Date;

use self::columns::Holds;
use self::conventions::Draft;
use self::days::Days;
use self::list::List;
use self::pricing::End;
use self::trials::Trials;
use crate::curve::Curve;
use crate::finds::{FindKind, Sighting};
use crate::grid::CellRole;
use crate::journal::{Answers, Journal, Scope, quoted};
use crate::layout::Row;
use crate::reading::Topic;
use crate::words::Mark;

/// Takes out of `rows` each table that is evidently a list of bonds.
pub(crate) fn sight(rows: &mut Vec<Row>) -> Vec<Sighting> {
    let (places, filled): (Vec<usize>, Vec<&Row>) =
        rows.iter().enumerate().filter(|row| !row.1.cells.is_empty()).unzip();
    let mut sightings = Vec::new();
    let mut owners = vec![None; rows.len()];
    for list in list::find(&filled).into_iter().filter(|list| list.is_evident(&filled)) {
        let records = selection::records(&list, &filled);
        let fixed = records.iter().filter(|record| record.unpriced.is_none()).count();
        let (kind, name, count) = match records.first().and_then(|record| record.unpriced) {
            Some(sort) if fixed == 0 && !list.columns.is_picked() => {
                (FindKind::Unpriced, format!("List of {sort} bonds"), records.len())
            }
            _ if !list.columns.is_quoted() && !list.columns.is_picked() => {
                (FindKind::Unpriced, "List of bonds without prices".to_owned(), records.len())
            }
            _ if list.columns.has(Holds::Price) => (FindKind::Bonds, "Bond prices".to_owned(), fixed),
            _ => (FindKind::Bonds, "Bond yields".to_owned(), fixed),
        };
        places[list.titles.start..list.body.end]
            .iter()
            .for_each(|&place| owners[place] = Some(sightings.len()));
        sightings.push(Sighting { kind, name, count, rows: Vec::new() });
    }
    for (row, owner) in std::mem::take(rows).into_iter().zip(owners) {
        owner.map_or(&mut *rows, |owner| &mut sightings[owner].rows).push(row);
    }
    sightings
}

/// The curve of one sighting's rows. `stated` is a valuation date from elsewhere in the file.
pub(crate) fn read(rows: Vec<Row>, stated: Option<Date>, journal: &mut Journal) -> Option<Curve> {
    let rows: Vec<&Row> = rows.iter().filter(|row| !row.cells.is_empty()).collect();
    let list = &list::find(&rows).into_iter().next()?;
    for cell in rows[list.header.clone()].iter().flat_map(|row| &row.cells) {
        journal.take(cell, CellRole::Heading);
    }
    let mut records = selection::records(list, &rows);
    let plain = records
        .iter()
        .flat_map(|record| record.row.numbers())
        .find(|number| number.mark.is_some() && !number.could_be_thousands);
    let mark = plain
        .or(records.first()?.row.numbers().find(|number| number.mark.is_some()))
        .and_then(|number| number.mark)
        .unwrap_or(Mark::Point);
    let mut days = Days::read(list, &rows[list.titles.clone()], &records, mark, stated, journal);
    let is_history = selection::keep_one_day(list, &mut records, &mut days, journal);
    selection::keep_one_issuer(list, &mut records, journal);
    selection::keep_fixed_rates(&mut records, journal);
    let quotes = &quotes::read(list, &records, &days, mark, journal)?;
    let given = if is_history { days.day } else { journal.options.date.or(days.day) };
    let ends = ends::resolve(
        list,
        &quotes.entries,
        &days,
        given.or(stated).or(journal.options.default_date),
        journal,
    );
    let mut draft =
        Draft { list, above: &rows[list.titles.start..list.header.end], quotes, bonds: Vec::new() };
    for (entry, end) in quotes.entries.iter().zip(ends) {
        match end {
            Some(end) => draft.bonds.push((entry, end)),
            None => journal.error(
                entry.record.row.line,
                Code::NoMaturity,
                "This bond's maturity is no date. Check its day and month.",
            ),
        }
    }
    draft.bonds.first()?;
    let per_year = ends::stated_unit(list).unwrap_or(1.0);
    let termed = draft.bonds.iter().filter_map(|&(entry, end)| {
        if let End::On(date) = end { Some((date, entry.years? / per_year)) } else { None }
    });
    let by_terms = days::implied_by_terms(&termed.collect::<Vec<_>>());
    let (terms, styles) = draft.first_terms(journal);
    let mut trials = Trials::run(terms, &styles, &draft.bonds, given.or(by_terms).or(stated));
    let implied = by_terms.map(|date| (date, "The maturities and the times to them imply it."));
    let implied =
        implied.or(trials.implied_date.map(|date| (date, "On that day the prices and the yields agree.")));
    // A textbook's bonds stay undated, so that their half-years are exactly 0.5.
    let today = if is_history {
        days.day
    } else if draft.bonds.iter().any(|bond| matches!(bond.1, End::On(_))) || days.day.is_some() {
        Some(ends::valuation_date(days.day, implied, stated, journal)?)
    } else {
        None
    };
    let terms = draft.decide(terms, styles.len() > 2, &mut trials, today, journal);
    if !trials.agree() {
        doubt_guessed_columns(list, journal);
    }
    assemble::curve(&draft, terms, today, trials.agree(), journal)
}

fn doubt_guessed_columns(list: &List, journal: &mut Journal) {
    let guessed = [
        (Holds::Maturity, "maturities"),
        (Holds::Term, "maturities"),
        (Holds::Coupon, "coupons"),
        (Holds::Price, "prices"),
    ]
    .map(|(holds, noun)| {
        let column = list.columns.first(holds).filter(|column| column.is_guessed)?;
        Some(format!("{} as {noun}", quoted(&column.name())))
    });
    let guessed: Vec<String> = guessed.into_iter().flatten().collect();
    if !guessed.is_empty() {
        let message = format!(
            "No heading says so, but these are read as bonds, with {}. Set a column's role if that is wrong.",
            guessed.join(", ")
        );
        journal.doubt(&scope(), Topic::Column, &message);
    }
}

fn scope() -> Scope {
    Scope::named("bonds")
}

/// Decides by an answer and its reason, or else by a guess, with a question that says what is unknown.
fn settle<T: Copy + PartialEq>(
    scope: &Scope,
    topic: Topic,
    answers: &Answers<T>,
    evidence: Result<(T, &str), (T, &str)>,
    journal: &mut Journal,
) -> T {
    if let Err((guess, question)) = evidence {
        let label = answers.iter().find(|answer| answer.0 == guess).map_or("", |answer| answer.2);
        journal.doubt(scope, topic, &format!("{question} They are read as “{label}”."));
    }
    let (Ok(guess) | Err(guess)) = evidence;
    journal.decide(scope, topic, answers, guess)
}
