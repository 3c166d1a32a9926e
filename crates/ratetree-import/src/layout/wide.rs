//! Gives a history of curves the one plain header that [`across`](super::across) reads: a corner, then maturities.
//!
//! Files head such columns in every way: by bare numbers, by codes, or by several rows of which one has the tenors.

use super::across::heads_a_schedule;
use super::profile::are_terms;
use super::{Cell, Row};
use crate::words::{
    Atom, Heading, Maturity, Tag, Term, TimeUnit, WrittenDate, Year, embedded_count, embedded_term, lex, stem,
};

/// Rows of names, units and codes above the figures.
const MAX_HEADER_ROWS: usize = 14;

/// Longer text over some of the columns is a note, and not their name.
const MAX_GROUP_NAME: usize = 60;

pub(super) fn mend(rows: &mut [Row]) {
    let mut start = 0;
    for index in 0..rows.len() {
        if day_of(&rows[index]).is_some() {
            let first = start.max(index.saturating_sub(MAX_HEADER_ROWS));
            let (head, body) = rows[first..].split_at_mut(index - first);
            if head.iter().any(|row| !row.cells.is_empty()) {
                mend_history(head, body);
            }
            start = index + 1;
        }
    }
    if start == 0 {
        mend_undated(rows);
    }
}

/// The cell that dates a row of figures. It comes first, or after the row's number.
fn day_of(row: &Row) -> Option<(usize, WrittenDate)> {
    let by_month = |cell: &Cell| {
        let digits = cell
            .number()?
            .whole()
            .filter(|digits| (190_101..210_000).contains(digits) && (1..=12).contains(&(digits % 100)))?;
        Some(WrittenDate::Plain {
            year: Year::full(digits as i32 / 100),
            month: (digits % 100) as u8,
            day: 1,
        })
    };
    let by_year = |cell: &Cell| {
        let year = Year::parse(&cell.text).filter(|year| (1950..2050).contains(&year.value))?;
        Some(WrittenDate::Plain { year, month: 12, day: 31 })
    };
    let mut days = row.cells.iter().take(2).enumerate().filter_map(|(at, cell)| {
        Some((
            at,
            cell.observation_date()
                .or_else(|| by_month(cell))
                .or_else(|| by_year(cell).filter(|_| at == 0 && row.cells.len() > 3))?,
        ))
    });
    let (at, day) = days.next().filter(|_| !row.is_spaced())?;
    (at == 0 || row.cells[0].number().is_some()).then_some((at, day))
}

/// The cells of `row` from column `first` on that name maturities, as maturities or as rising numbers.
fn terms(row: &Row, first: usize) -> Vec<Cell> {
    let cells = || row.cells.iter().filter(|cell| cell.column >= first);
    // M3, M6 and M12 are months, and not three June contracts.
    let are_months = cells().count() > 2 && cells().all(|cell| stem(&cell.text).eq_ignore_ascii_case("m"));
    let spelled = |cell: &Cell| match cell.atom {
        _ if are_months => Some(Cell {
            atom: Atom::Maturity(Maturity::Term(embedded_term(&cell.text)?.0)),
            tags: Vec::new(),
            ..cell.clone()
        }),
        Atom::Maturity(_) if cell.observation_date().is_none() => Some(cell.clone()),
        Atom::Word if cell.has(Tag::Digits) => {
            let (term, tags) = embedded_term(&cell.text)?;
            Some(Cell { atom: Atom::Maturity(Maturity::Term(term)), tags, ..cell.clone() })
        }
        _ => None,
    };
    let spelled: Vec<Cell> = cells().filter_map(spelled).collect();
    let counted = |cell: &Cell| {
        let is_named = cell.atom == Atom::Word && cell.has(Tag::Digits);
        let count = if is_named { embedded_count(&cell.text) } else { cell.number() };
        let count = count.filter(|count| count.unit.is_none() && cell.date().is_none())?;
        Some(Cell { atom: Atom::Number(count), ..cell.clone() })
    };
    let mut counted: Vec<Cell> = cells().filter_map(counted).collect();
    // Several curves in one row, each by its name and its years: cms2, cms5, cmt2, cmt5.
    let restarts = counted
        .windows(2)
        .filter(|pair| pair[0].number().map(|n| n.value) >= pair[1].number().map(|n| n.value));
    let are_curves = restarts.clone().all(|pair| stem(&pair[0].text) != stem(&pair[1].text))
        && (1..=counted.len() / 4).contains(&restarts.count());
    if spelled.len() < 2
        && are_curves
        && counted
            .iter()
            .all(|cell| cell.number().is_some_and(|years| years.value <= 50.0) && names_product(cell))
    {
        let in_years = |cell: Cell| {
            let years = Term::Length(cell.number()?.value, TimeUnit::Years);
            let tags =
                lex(&stem(&cell.text)).into_iter().flat_map(|token| token.tags).filter(describes).collect();
            Some(Cell { atom: Atom::Maturity(Maturity::Term(years)), tags, ..cell })
        };
        return counted.into_iter().filter_map(in_years).collect();
    }
    let name = counted.get(counted.len() / 2).map(|cell| stem(&cell.text));
    counted.retain(|cell| Some(stem(&cell.text)) == name);
    let rises =
        counted.windows(2).all(|pair| pair[0].number().map(|n| n.value) < pair[1].number().map(|n| n.value));
    // "V1, V2, V3" and "Column 2" only number the columns.
    let is_numbering = name.is_some_and(|name| {
        ["v", "col", "column", "unnamed", "var", "pc", "beta", "factor"].contains(&&*name.to_lowercase())
    });
    if spelled.len() < 2
        && counted.len() > 2.max(spelled.len()) - usize::from(cells().count() == 2)
        && rises
        && !is_numbering
    {
        counted
    } else {
        spelled
    }
}

fn names_product(cell: &Cell) -> bool {
    cell.tags
        .iter()
        .any(|tag| matches!(tag, Tag::Instrument(_) | Tag::Government | Tag::Yield | Tag::Currency(_)))
}

fn describes(tag: &Tag) -> bool {
    use Tag::{
        Bills, Compounding, Currency, FedFunds, Foreign, Government, Ibor, Instrument, OvernightIndex, Unit,
        Yield,
    };
    matches!(
        tag,
        Instrument(_)
            | Ibor
            | OvernightIndex
            | FedFunds
            | Government
            | Bills
            | Yield
            | Foreign
            | Currency(_)
            | Unit(_)
            | Compounding(_)
            | Tag::Heading(Heading::Forward)
    )
}

/// `body` starts at a dated row, and `head` is what stands above it.
fn mend_history(head: &mut [Row], body: &mut [Row]) {
    let Some((at, _)) = day_of(&body[0]) else { return };
    let corner = body[0].cells[at].column;
    let length = body.iter().take_while(|row| row.cells.is_empty() || day_of(row).is_some()).count();
    let body = &mut body[..length];
    let is_long_form = body
        .iter()
        .take(20)
        .any(|row| row.cells.iter().any(|cell| cell.maturity().is_some() && cell.column != corner));
    let is_bill_basis = |tag: &Tag| matches!(tag, Tag::Instrument(kind) if kind.is_bill());
    if is_long_form
        || head.last().is_some_and(heads_a_schedule)
        || head.iter().any(|row| row.tags().iter().any(is_bill_basis))
    {
        return;
    }
    let figures = body.iter().take(20).map(|row| row.numbers().count()).max().unwrap_or(0);
    let candidates = head.iter().enumerate().filter(|(_, row)| !row.is_spaced()).map(|(index, row)| {
        let mut found = terms(row, corner + 1);
        // A terminal writes each series as a pair of columns, with its ticker over the dates.
        if found.is_empty() && figures == 1 {
            found = terms(row, corner).into_iter().map(|cell| Cell { column: corner + 1, ..cell }).collect();
        }
        (index, found)
    });
    let is_header = |(_, found): &(usize, Vec<Cell>)| {
        let is_lone_series = found.len() == 1 && figures == 1 && found[0].has(Tag::Ticker);
        is_lone_series || (found.len() > 1 && 3 * found.len() >= figures)
    };
    let best =
        candidates.filter(is_header).max_by_key(|(_, found)| (found[0].maturity().is_some(), found.len()));
    let Some((index, mut found)) = best else { return };
    // A header copied without its empty corner stands one field too far left.
    if found.len() > 1
        && head[index].at(corner).is_some_and(|cell| cell.maturity().is_some() || cell.number().is_some())
    {
        return;
    }
    let is_metadata = |row: &Row| {
        !row.is_spaced()
            && (2 * row.cells.len() > found.len() + 1
                || row.cells.iter().filter(|cell| cell.column > corner).count()
                    > usize::from(!row.has_maturity()))
    };
    let top = head[..index]
        .iter()
        .rposition(|row| !row.cells.is_empty() && !is_metadata(row))
        .map_or(0, |title| title + 1);
    let mut tags: Vec<Tag> = head[index]
        .cells
        .iter()
        .filter(|cell| cell.column <= corner && cell.atom == Atom::Word)
        .flat_map(|cell| cell.tags.clone())
        .collect();
    tags.retain(|tag| describes(tag) || matches!(tag, Tag::TimeUnit(_)) && found[0].number().is_some());
    let mut unknown = std::mem::take(&mut head[index].cells);
    unknown.retain(|cell| {
        cell.column > corner
            && cell.atom == Atom::Word
            && found.binary_search_by_key(&cell.column, |term| term.column).is_err()
    });
    let count = found.len();
    for row in &mut head[top..] {
        // A name that stands over several columns is written in the first of them.
        let names: Vec<&Cell> = row.cells.iter().filter(|cell| cell.column > corner).collect();
        if let [title] = names[..] {
            // A note that only mentions another product does not make these one.
            tags.extend(title.tags.iter().filter(|tag| describes(tag) && **tag != Tag::Foreign));
        }
        for term in found.iter_mut().filter(|_| names.len() > 1) {
            let over = names.get(names.partition_point(|cell| cell.column <= term.column).saturating_sub(1));
            let over = over.filter(|cell| {
                if 2 * names.len() <= count {
                    cell.text.len() <= MAX_GROUP_NAME
                } else {
                    cell.column == term.column
                }
            });
            term.tags.extend(over.into_iter().flat_map(|cell| &cell.tags).filter(|tag| describes(tag)));
        }
        row.cells.clear();
    }
    let is_common = |tag: &&Tag| {
        (describes(tag) || matches!(tag, Tag::TimeUnit(_))) && found.iter().all(|term| term.has(**tag))
    };
    tags.extend(found[0].tags.iter().filter(is_common));
    tags.push(Tag::Heading(Heading::Date));
    if found[0].maturity().is_some() {
        found.extend(unknown);
        found.sort_by_key(|cell| cell.column);
    }
    let line = head[index].line;
    head[index].cells = std::iter::once(Cell::implied(line, corner, Atom::Word, tags)).chain(found).collect();
    for row in body {
        if let Some((at, day)) = day_of(row) {
            row.cells.drain(..at);
            row.cells[0].atom = Atom::Date(day);
        }
    }
}

/// Heads a first row of bare maturities over rows of figures, which would otherwise be read downwards.
fn mend_undated(rows: &mut [Row]) {
    let Some(index) = rows.iter().position(|row| row.cells.len() > 2) else { return };
    let (top, body) = (&rows[index], &rows[index + 1..]);
    let body = || body.iter().take_while(|row| row.cells.len() > 1);
    let values: Vec<f64> = top.numbers().map(|number| number.value).collect();
    let found = if top.is_spaced() { top.cells.clone() } else { terms(top, 0) };
    let is_bare =
        values.len() == top.cells.len() && are_terms(&values) && values.len() > 3.min(body().count() + 1);
    let is_coded = top.cells.iter().filter(|cell| matches!(cell.maturity(), Some(Maturity::Term(_)))).count()
        < found.len()
        && found.len() > 2
        && found.len() + 1 >= top.cells.len()
        && found[0].maturity().is_some();
    let is_level = body().next().is_some()
        && body().all(|row| !row.has_maturity() && row.numbers().count() >= found.len());
    if !is_level || !(is_bare || is_coded) || found.is_empty() {
        return;
    }
    let length = body().count() + 1;
    rows[index].cells = found;
    for row in rows[index..].iter_mut().take(length).filter(|_| is_bare) {
        let shift = usize::from(!row.is_spaced());
        row.cells.iter_mut().for_each(|cell| cell.column += shift);
        if row.cells[0].atom != Atom::Word {
            row.cells.insert(0, Cell::implied(row.line, 0, Atom::Word, Vec::new()));
        }
    }
    if is_bare {
        rows[index].cells[0].tags = vec![Tag::Heading(Heading::Maturity)];
    }
}
