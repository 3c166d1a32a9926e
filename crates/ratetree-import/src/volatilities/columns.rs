//! A table's columns, each under its headings, and what its titles say.

use std::collections::BTreeMap;

use super::tables::{Line, Table};
use super::words::{ATM, BLACK, EXPIRY, LENGTH, SHIFT, STRIKE, VOL, Words, terms};
use crate::grid::Pick;
use crate::layout::Cell;
use crate::statistics::median;
use crate::words::{Atom, Heading, Number, Tag, Term, Token, Unit, WrittenDate, lex};

#[derive(Default)]
pub(super) struct Column<'a> {
    pub place: usize,
    /// From the top.
    pub heads: Vec<Cell>,
    pub words: Words,
    pub cells: Vec<&'a Cell>,
}

impl Column<'_> {
    /// A unit of time marks its column as maturities, which says nothing of expiry or length.
    pub fn pick(&self) -> Option<Pick> {
        let is_unit_only = |cell: &Cell| cell.pick == Some(Pick::Maturity) && cell.has(Tag::Counted);
        self.cells.iter().find(|cell| cell.pick.is_some()).filter(|cell| !is_unit_only(cell))?.pick
    }

    pub fn is_mostly(&self, test: impl Fn(&Cell) -> bool) -> bool {
        let filled = || self.cells.iter().filter(|cell| cell.atom != Atom::Missing);
        2 * filled().filter(|cell| test(cell)).count() > filled().count()
    }

    pub fn numbers(&self) -> impl Iterator<Item = Number> {
        self.cells.iter().filter_map(|cell| cell.number())
    }

    pub fn has(&self, heading: Heading) -> bool {
        self.heads.iter().any(|head| head.has(Tag::Heading(heading)))
    }

    /// Whether a term, a strike or a date heads it.
    pub fn is_marked(&self) -> bool {
        self.head_number().is_some() || !self.head_terms().is_empty() || self.head_date().is_some()
    }

    pub fn is_atm(&self) -> bool {
        self.words.say(ATM) && self.head_number().is_none()
    }

    pub fn caption(&self) -> String {
        self.heads.iter().map(|head| head.text.as_str()).collect::<Vec<_>>().join(" ")
    }

    pub fn head_terms(&self) -> Vec<Term> {
        self.heads.iter().flat_map(terms).collect()
    }

    pub fn head_date(&self) -> Option<WrittenDate> {
        self.heads.iter().find_map(Cell::date)
    }

    /// The number that heads it, alone or as in `ATM+50` and `K=2%`.
    pub fn head_number(&self) -> Option<Number> {
        self.heads.iter().filter(|head| head.date().is_none()).find_map(|head| {
            let is_strike = self.words.say(ATM | STRIKE) && head.maturity().is_none();
            let start = head.text.find(|c: char| c.is_ascii_digit() || c == '+' || c == '-');
            let spelled = || Number::parse(&head.text[start.filter(|_| is_strike)?..].replace(' ', ""));
            // As written, since a unit that the user gave to the figures is not their heading's.
            head.number().map(|number| Number::parse(&head.text).unwrap_or(number)).or_else(spelled)
        })
    }
}

/// What the lines above a table say.
#[derive(Default)]
pub(super) struct Titles {
    /// Line by line, the nearest first, and the sheet's name last.
    pub levels: Vec<Words>,
    pub words: Words,
    /// The indexes of the rows that are its header.
    pub header: Vec<usize>,
    pub shift: Option<f64>,
    pub date: Option<WrittenDate>,
    /// An expiry, a tenor or both, which hold for all of it.
    pub terms: Vec<Term>,
    pub names_expiry: bool,
}

pub(super) fn read<'a>(table: &Table<'a>) -> (Vec<Column<'a>>, Titles) {
    let width = median(table.body.iter().map(|line| line.cells.len() as f64)) as usize;
    let mut columns: BTreeMap<usize, Column> = BTreeMap::new();
    for line in table.body.iter().filter(|line| !line.row.is_spaced() || line.cells.len() == width) {
        for (place, cell) in line.placed() {
            columns.entry(place).or_default().cells.push(cell);
        }
    }
    let mut titles = Titles::default();
    let mut has_header = false;
    for line in table.above.iter().rev().chain(&table.sheet) {
        let is_near = titles.levels.len() < 3 && line.row.line > 0;
        let heads = if !is_near {
            Vec::new()
        } else if line.row.is_spaced() || table.body[0].row.is_spaced() {
            spaced_heads(line, width)
                .filter(|_| !has_header && table.body[0].row.is_spaced())
                .unwrap_or_default()
        } else {
            heads(line, &columns, has_header)
        };
        if heads.is_empty() {
            titles.add(line);
            continue;
        }
        has_header |= heads.len() > 1;
        titles.header.push(line.index);
        for (place, head) in heads {
            columns.entry(place).or_default().heads.insert(0, head);
        }
    }
    titles.words =
        titles.levels.iter().chain([&table.footer]).fold(Words::default(), |all, next| all.or(*next));
    let finish =
        |(place, column): (usize, Column<'a>)| Column { place, words: Words::of(&column.heads), ..column };
    (columns.into_iter().map(finish).collect(), titles)
}

impl Titles {
    fn add(&mut self, line: &Line) {
        let mut words = Words::of_title(line.cells.iter().copied());
        let text =
            line.cells.iter().map(|cell| cell.text.as_str()).collect::<Vec<_>>().join(" ").to_lowercase();
        let after =
            text.rsplit_once("shift").or(text.rsplit_once("displacement")).map_or("", |parts| parts.1);
        let lone = || line.numbers().next().filter(|_| words.say(SHIFT) || text.contains("shifted"));
        if let Some(shift) = after.split([' ', ':', '=', '(', ')', ',']).find_map(Number::parse).or_else(lone)
        {
            self.shift = self.shift.or(Some(as_shift(shift)));
            words.clues |= BLACK;
        } else if matches!(line.cells[..], [_, figure] if figure.number().is_some_and(|n| n.whole().is_none()))
        {
            // "Volatility 20%" is a model's input, and no title.
            words.clues &= !VOL;
        }
        let spelled = line.cells.iter().find(|cell| matches!(cell.atom, Atom::Date(_)));
        self.date = self.date.or(spelled.and_then(|cell| cell.date()));
        let found: Vec<Term> = line.cells.iter().flat_map(|cell| terms(cell)).collect();
        let is_about_swaption = found.len() == 2 || words.say(EXPIRY) != words.say(LENGTH);
        if self.terms.is_empty() && words.frequency.is_none() && is_about_swaption {
            (self.terms, self.names_expiry) = (found, words.say(EXPIRY));
        }
        self.levels.push(words);
    }
}

/// No shift is as large as 10%, or as small as 0.1%.
pub(super) fn as_shift(shift: Number) -> f64 {
    shift.decimal(match shift.value {
        ..0.1 => Unit::Decimal,
        ..10.0 => Unit::Percent,
        _ => Unit::BasisPoints,
    })
}

/// The cells of a line of fields by their columns, or none if it is a title.
fn heads(line: &Line, columns: &BTreeMap<usize, Column>, has_header: bool) -> Vec<(usize, Cell)> {
    let filled = || columns.iter().filter(|(_, column)| !column.cells.is_empty()).map(|(place, _)| *place);
    let (first, last) = (line.cells[0], line.cells[line.cells.len() - 1]);
    let opens_axis =
        first.atom != Atom::Word || first.has(Tag::AtTheMoney) || first.heading() == Heading::Strike;
    // A header copied without its empty corner stands one field too far left.
    let shift = usize::from(
        opens_axis && filled().next() == Some(first.column) && filled().next_back() == Some(last.column + 1),
    );
    let is_setting = line.cells.len() == 2 && first.atom == Atom::Word && last.atom != Atom::Word;
    let is_wide = line.cells.len() > 1 && 2 * line.cells.len() >= filled().count();
    // A lone word under the header names its corner, or gives a unit.
    let is_lone_head =
        !has_header && line.cells.len() == 1 && first.text.len() < 16 && !line.words().say(VOL);
    let is_lone_head = is_lone_head && (first.column > 0 || first.heading() == Heading::Maturity);
    if !(is_wide || is_lone_head) || (is_setting && (has_header || first.heading() != Heading::Maturity)) {
        return Vec::new();
    }
    line.cells.iter().map(|cell| (cell.column + shift, (*cell).clone())).collect()
}

/// Whether a word goes on the heading that ends in the word before it.
type Joins<'a> = &'a dyn Fn(&Token, &Token) -> bool;

/// Between spaces, the headings are the grouping of a line's words that gives one to each column.
fn spaced_heads(line: &Line, width: usize) -> Option<Vec<(usize, Cell)>> {
    let is_unit = |token: &Token| token.tags.iter().any(|tag| matches!(tag, Tag::Unit(_) | Tag::TimeUnit(_)));
    let is_noun = |token: &Token| Heading::of(&token.tags) != Heading::Unknown;
    let groupings: [Joins; 3] = [
        &|_, _| true,
        &|last, next| is_unit(next) || (!is_noun(last) && !last.tags.contains(&Tag::AtTheMoney)),
        &|last, next| is_unit(next) || !is_noun(last),
    ];
    let grouped = groupings.map(|joins| {
        let mut heads = Vec::new();
        for cell in &line.cells {
            let tokens = lex(&cell.text);
            let is_joined = |a: &Token, b: &Token| {
                a.span == b.span || (a.atom == Atom::Word && b.atom == Atom::Word && joins(a, b))
            };
            for group in tokens.chunk_by(is_joined) {
                let text = cell.text[group[0].span.start..group[group.len() - 1].span.end].to_owned();
                let tags = group.iter().flat_map(|token| token.tags.clone()).collect();
                heads.push(Cell { text, tags, atom: group[0].atom, ..(*cell).clone() });
            }
        }
        heads
    });
    let is_header = |heads: &&Vec<Cell>| {
        let is_key = |head: &Cell| head.heading() == Heading::Maturity || head.maturity().is_some();
        let is_label = |head: &Cell| head.atom != Atom::Word;
        let is_axis = heads.iter().rev().take_while(|head| is_label(head)).count() > 1;
        (heads.len() == width && (is_axis || (heads.iter().any(is_key) && !heads.iter().any(is_label))))
            || (is_axis
                && heads.len() + 1 == width
                && (is_label(&heads[0]) || Words::of(&heads[..1]).say(ATM | STRIKE)))
    };
    let heads = grouped.iter().rev().find(is_header)?;
    Some((width - heads.len()..).zip(heads.iter().cloned()).collect())
}
