//! Gives each volatility its expiry, length and strike, from its line, its column and the titles.

use ratetree::Code;

use super::axes::{bare, terms_in};
use super::columns::{Column, as_shift};
use super::keys::Key;
use super::plan::{Plan, Role};
use super::tables::Line;
use super::words::{ATM, CAP, CAPLET, PRODUCT, SWAPTION, Words, terms};
use crate::journal::{Journal, quoted};
use crate::layout::Cell;
use crate::words::{Atom, Number, Term, TimeUnit, WrittenDate, find_tag, midpoint};

#[derive(Clone, Copy)]
pub(super) struct Entry<'a> {
    pub plan: &'a Plan<'a>,
    pub line: &'a Line<'a>,
    pub column: Option<&'a Column<'a>>,
    /// The figure, or a bid and an ask.
    pub cells: [Option<&'a Cell>; 2],
    /// Its product is among these.
    pub words: Words,
    /// A swaption's, in years. A cap has none.
    pub expiry: Option<f64>,
    pub length: f64,
    /// At the money if absent.
    pub strike: Option<Number>,
    /// Whether its strike is an offset from the money, which no quote of a worksheet can hold.
    pub is_away: bool,
    pub date: Option<WrittenDate>,
    pub shift: Option<f64>,
}

impl Entry<'_> {
    /// The middle of its numbers.
    pub fn figure(&self) -> Option<Number> {
        let sides = self.cells.iter().flatten().flat_map(|cell| match cell.atom {
            Atom::Pair(bid, ask) => [Some(bid), Some(ask)],
            _ => [cell.number(), None],
        });
        sides.flatten().reduce(|bid, ask| Number { value: midpoint(bid.value, ask.value), ..bid })
    }

    pub fn line_number(&self) -> usize {
        self.cells[0].map_or(self.line.row.line, |cell| cell.line)
    }

    pub fn name(&self) -> String {
        let term = |years: f64| match super::quotes::time(years).as_str() {
            Some(tenor) => tenor.to_owned(),
            None => format!("{:.0}D", 365.0 * years),
        };
        let expiry = self.expiry.map(|expiry| format!("{} into ", term(expiry))).unwrap_or_default();
        let strike = self.strike.map(|strike| format!(" at {}", strike.value)).unwrap_or_default();
        quoted(&format!("{expiry}{}{strike}", term(self.length)))
    }
}

pub(super) fn read<'a>(plan: &'a Plan<'a>, journal: &mut Journal) -> Vec<Entry<'a>> {
    let mut entries = Vec::new();

    let [strikes, dates, shifts, frequencies] =
        [Role::Strike, Role::Date, Role::Shift, Role::Frequency].map(|role| plan.key(role));
    let width = plan.columns.iter().filter(|(_, column)| !column.cells.is_empty()).count();
    let figures: Vec<usize> =
        (0..plan.columns.len()).filter(|index| plan.columns[*index].0 == Role::Figure).collect();
    let is_grid = plan.all(Role::Figure).any(|column| column.is_marked() && column.pick().is_none());
    let is_unheaded = |column: &&Column| {
        let is_inside = plan.all(Role::Figure).next().is_some_and(|first| first.place < column.place);
        column.words.clues == 0 && column.pick().is_none() && column.numbers().count() > 1 && is_inside
    };
    if let Some(column) = plan.all(Role::Unused).take(20).find(is_unheaded).filter(|_| is_grid) {
        let message = format!(
            "The column that starts with {} has no tenor or strike over it, and is left out.",
            quoted(&column.cells[0].text)
        );
        journal.warn(column.cells[0].line, Code::NoQuoteColumn, message);
    }
    for line in &plan.table.body {
        let at = |column: Option<&Column>| line.at(column?.place);
        let mut own = line.words();
        own.frequency =
            frequencies.and_then(|column| months(line.at(column.place)?, column)).or(own.frequency);
        let key = line.cells.iter().find_map(|cell| Key::parse(&cell.text)).unwrap_or_default();
        let blank = Entry {
            plan,
            line,
            column: None,
            cells: [None; 2],
            words: own.or(plan.words),
            expiry: None,
            length: 0.0,
            strike: at(strikes).and_then(Cell::number).filter(|_| !own.say(ATM)).or(key.strike),
            is_away: key.is_away,
            date: at(dates).and_then(Cell::date).or(plan.titles.date),
            shift: at(shifts).and_then(Cell::number).map(as_shift).or(plan.titles.shift),
        };
        let found = if plan.columns.is_empty() {
            loose(blank)
        } else if line.row.is_spaced() && line.cells.len() != width {
            Err((
                Code::RaggedRow,
                "does not have one value for each column. Put a dash where one is missing.",
            ))
        } else {
            let down =
                plan.axes.down.iter().filter_map(|&(place, unit)| Some(terms_in(line.at(place)?, unit)));
            let down: Vec<Term> = down.flatten().collect();
            let index = |place| plan.columns.binary_search_by_key(&place, |(_, column)| column.place).ok();
            // In a grid an empty cell is no quote, and in a list it is a slip.
            let indexes: Vec<usize> = if figures.len() == 1 {
                figures.clone()
            } else {
                line.placed().filter_map(|(place, _)| index(place)).collect()
            };
            let entry = |index: usize| {
                let column = &plan.columns[index].1;
                let ask = plan.columns.get(index + 1).filter(|next| next.0 == Role::Ask).map(|next| &next.1);
                let cells = [at(Some(column)), at(ask)];
                under(column, &down, Entry { cells, words: own.or(column.words).or(plan.words), ..blank })
            };
            indexes.into_iter().filter(|index| plan.columns[*index].0 == Role::Figure).map(entry).collect()
        };
        match found {
            Ok(found) => entries.extend(found),
            Err((code, complaint)) => {
                journal.error(line.row.line, code, format!("{} {complaint}", quoted(&line.row.text())));
            }
        }
    }
    entries
}

type Fault = (Code, &'static str);

fn under<'a>(column: &'a Column<'a>, down: &[Term], mut entry: Entry<'a>) -> Result<Entry<'a>, Fault> {
    let axes = &entry.plan.axes;
    let mut across = column.head_terms();
    match (column.head_number(), axes.across) {
        (Some(number), Some(unit)) => across.push(bare(number, unit)),
        (number, _) => entry.strike = number.or(entry.strike),
    }
    if axes.centre.is_some() {
        entry.is_away =
            entry.strike.take().is_some_and(|strike| axes.has_atm || Some(strike.value) != axes.centre);
    }
    (entry.column, entry.date) = (Some(column), column.head_date().or(entry.date));
    let terms = if axes.is_turned { [&across, down] } else { [down, &across] };
    placed(entry, terms.concat())
}

/// A line with no header above it: terms and a figure, perhaps several times over.
fn loose(mut blank: Entry) -> Result<Vec<Entry>, Fault> {
    let mut cells = &blank.line.cells[..];
    if let [first, rest @ ..] = cells
        && first.date().is_some()
    {
        (blank.date, cells) = (first.date(), rest);
    }
    let entry = |cells: &[&'_ Cell]| {
        let mut terms: Vec<Term> = cells.iter().flat_map(|cell| terms(cell)).collect();
        let mut values =
            cells.iter().enumerate().filter(|(_, cell)| cell.atom.is_value()).map(|(index, _)| index);
        if terms.is_empty()
            && cells.iter().all(|cell| cell.maturity().is_none())
            && values.clone().count() > 1
        {
            terms.extend(
                values
                    .next()
                    .and_then(|index| cells[index].number())
                    .map(|years| bare(years, TimeUnit::Years)),
            );
        }
        match (values.next(), values.next()) {
            (figure, None) => Ok((figure, terms)),
            _ => Err((Code::NoQuoteColumn, "has several figures. Add a header such as Tenor, Strike, Vol.")),
        }
    };
    let quotes = cells.chunk_by(|last, next| !last.atom.is_value() || next.maturity().is_none());
    quotes
        .map(|cells| {
            let (figure, terms) = entry(cells)?;
            placed(Entry { cells: [figure.map(|index| cells[index]), None], ..blank }, terms)
        })
        .collect()
}

/// One term makes a cap, and two a swaption, unless the words say otherwise.
fn placed(mut entry: Entry, mut terms: Vec<Term>) -> Result<Entry, Fault> {
    let (titles, product) = (&entry.plan.titles, entry.words.clues & PRODUCT);
    let is_cap = product != 0 && product & SWAPTION == 0;
    if !is_cap && terms.len() + titles.terms.len() == 2 {
        let at = if titles.names_expiry { 0 } else { terms.len() };
        terms.splice(at..at, titles.terms.iter().copied());
    }
    let years: Vec<f64> = terms.iter().map(|term| term.years()).collect();
    let product = match years[..] {
        [length] if product != SWAPTION => {
            entry.length = length;
            if product & CAPLET == 0 { CAP } else { CAPLET }
        }
        // The shorter of a cap's two terms is its rate's.
        [a, b] if is_cap && [1.0, 3.0, 6.0, 12.0].contains(&(12.0 * a.min(b))) => {
            (entry.length, entry.words.frequency) = (a.max(b), Some((12.0 * a.min(b)) as u8));
            if product & CAPLET == 0 { CAP } else { CAPLET }
        }
        [expiry, term] if !is_cap => {
            (entry.expiry, entry.length) =
                (Some(expiry), if entry.plan.axes.is_end { term - expiry } else { term });
            SWAPTION
        }
        _ => {
            return Err((
                Code::NoMaturity,
                "has neither a cap's length nor a swaption's expiry and tenor. Write 5Y or 2Yx5Y.",
            ));
        }
    };
    entry.words.clues = entry.words.clues & !PRODUCT | product;
    Ok(entry)
}

/// A period as a tenor, a word, a fraction of a year, a count of months or a count of payments in a year.
fn months(cell: &Cell, column: &Column) -> Option<u8> {
    let is_in_months =
        column.heads.iter().any(|head| find_tag!(head.tags, TimeUnit) == Some(TimeUnit::Months));
    let months = match cell.number().map(|number| number.value) {
        Some(count) if is_in_months || count == 3.0 || count == 6.0 => count,
        Some(years @ ..=1.1) => (12.0 * years).round(),
        Some(count) => 12.0 / count,
        None => return find_tag!(cell.tags, Frequency).or(Some((12.0 * terms(cell).first()?.years()) as u8)),
    };
    [1, 3, 6, 12].into_iter().find(|known| f64::from(*known) == months)
}
