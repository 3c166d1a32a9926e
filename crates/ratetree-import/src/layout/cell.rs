//! Rows of cells. Between spaces, the tokens themselves show where one cell ends and the next begins.

use std::ops::Range;

use crate::grid::Pick;
use crate::text::{Field, FieldLine, Separator};
use crate::words::{
    Atom, Contract, Heading, Instrument, Maturity, Number, Tag, Term, TimeUnit, Token, WrittenDate, Year,
    find_tag, lex,
};

/// A cell with more unknown words is prose, whatever tenor or date it mentions.
const MAX_LABEL_WORDS: usize = 6;

/// A cell's line and its column in the grid.
pub(crate) type Spot = (usize, usize);

/// A value, a date, or a label of words with at most one maturity. Empty fields have no cell.
#[derive(Clone, Debug)]
pub(crate) struct Cell {
    pub line: usize,
    /// The field that it came from.
    pub column: usize,
    /// Its column in the grid that the user sees, which stays when a table is turned.
    pub place: usize,
    /// Where it lies in that field, in characters.
    pub span: Range<usize>,
    pub text: String,
    pub atom: Atom,
    pub tags: Vec<Tag>,
    pub pick: Option<Pick>,
}

impl Cell {
    /// A cell that stands for none of the user's, such as the heading that a table lacks.
    pub fn implied(line: usize, column: usize, atom: Atom, tags: Vec<Tag>) -> Self {
        Self { line, column, place: usize::MAX, span: 0..0, text: String::new(), atom, tags, pick: None }
    }

    pub fn spot(&self) -> Spot {
        (self.line, self.place)
    }

    pub fn number(&self) -> Option<Number> {
        match self.atom {
            Atom::Number(number) | Atom::Pair(number, _) => Some(number),
            _ => None,
        }
    }

    pub fn maturity(&self) -> Option<Maturity> {
        match self.atom {
            Atom::Maturity(maturity) => Some(maturity),
            _ => None,
        }
    }

    /// Its date, spelled out or as a serial number.
    pub fn date(&self) -> Option<WrittenDate> {
        match self.atom {
            Atom::Date(date) => Some(date),
            Atom::Number(number) => WrittenDate::from_number(number),
            _ => None,
        }
    }

    /// The date of a history's row, which in a monthly series is only a month.
    pub fn observation_date(&self) -> Option<WrittenDate> {
        match self.maturity() {
            Some(Maturity::Contract(Contract::Month(year, month))) if !self.has(Tag::Ticker) => {
                Some(WrittenDate::Plain { year, month, day: 1 })
            }
            _ => self.date(),
        }
    }

    pub fn heading(&self) -> Heading {
        Heading::of(&self.tags)
    }

    pub fn has(&self, tag: Tag) -> bool {
        self.tags.contains(&tag)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub line: usize,
    pub separator: Separator,
    pub cells: Vec<Cell>,
}

impl Row {
    /// The line's cells, or `None` for a rule drawn in dashes.
    pub fn new(line: FieldLine) -> Option<Self> {
        let FieldLine { line, separator, fields } = line;
        let is_drawing =
            fields.iter().all(|field| !field.text.contains(|c: char| c.is_alphanumeric() || c == '%'));
        if is_drawing && fields.iter().any(|field| field.text.trim().len() > 2) {
            return None;
        }
        let mut cells = Vec::new();
        for (column, field) in fields.iter().enumerate() {
            let tokens = lex(&field.text);
            if separator == Separator::Spaces
                || holds_a_whole_quote(&tokens)
                || opens_a_list(&field.text, &tokens)
            {
                cells.extend(spaced_cells(field, column, &tokens));
            } else if !tokens.is_empty() {
                let cell = cell(field, column, &tokens);
                let is_prose = cell.tags.iter().filter(|tag| **tag == Tag::Unknown).count() > MAX_LABEL_WORDS;
                cells.push(if is_prose { Cell { atom: Atom::Word, ..cell } } else { cell });
            }
        }
        if separator == Separator::Spaces {
            cells.iter_mut().enumerate().for_each(|(place, cell)| cell.place = place);
        }
        let mut row = Self { line, separator, cells };
        row.join_split_maturities();
        row.drop_row_number();
        Some(row)
    }

    pub fn at(&self, column: usize) -> Option<&Cell> {
        self.cells
            .get(self.cells.partition_point(|cell| cell.column < column))
            .filter(|cell| cell.column == column)
    }

    pub fn is_spaced(&self) -> bool {
        self.separator == Separator::Spaces
    }

    pub fn has_maturity(&self) -> bool {
        self.cells.iter().any(|cell| cell.maturity().is_some())
    }

    pub fn numbers(&self) -> impl Iterator<Item = Number> {
        self.cells.iter().filter_map(Cell::number)
    }

    pub fn has_number(&self) -> bool {
        self.numbers().next().is_some()
    }

    pub fn tags(&self) -> Vec<Tag> {
        self.cells.iter().flat_map(|cell| &cell.tags).copied().collect()
    }

    pub fn count(&self, tag: Tag) -> usize {
        self.cells.iter().flat_map(|cell| &cell.tags).filter(|other| **other == tag).count()
    }

    pub fn text(&self) -> String {
        self.cells.iter().map(|cell| cell.text.as_str()).collect::<Vec<_>>().join(" ")
    }

    /// Whether it is a total, a caption, a footnote or a comment, whatever figures it holds.
    pub fn is_aside(&self) -> bool {
        let Some(first) = self.cells.first() else { return false };
        let opens_aside =
            |cell: &Cell| cell.atom == Atom::Word && cell.tags.iter().take(2).any(|tag| *tag == Tag::Aside);
        let start = first.text.get(..4).unwrap_or_default();
        let is_note = start.eq_ignore_ascii_case("note") && (self.is_spaced() || first.text.len() > 5);
        let is_comment =
            first.atom != Atom::Missing && (first.text.starts_with('#') || first.text.starts_with("//"));
        is_note
            || is_comment
            || opens_aside(first)
            || (!self.has_maturity() && self.cells.iter().any(opens_aside))
    }

    /// Joins `3 | MO` and `Mar | 1997`, which vendors put in two columns.
    fn join_split_maturities(&mut self) {
        let mut index = 1;
        while !self.is_spaced() && index < self.cells.len() {
            let [left, right] = [&self.cells[index - 1], &self.cells[index]];
            let is_count = left.number().is_some() && find_tag!(right.tags, TimeUnit).is_some();
            let is_year =
                left.has(Tag::Unknown) && right.number().is_some() && Year::parse(&right.text).is_some();
            if (is_count || is_year) && left.column + 1 == right.column {
                let text = format!("{} {}", left.text, right.text);
                if let [Token { atom: atom @ Atom::Maturity(_), .. }] = lex(&text)[..] {
                    self.cells[index - 1] = Cell { text, atom, tags: Vec::new(), ..left.clone() };
                    self.cells.remove(index);
                }
            }
            index += 1;
        }
    }

    /// Drops the count with which a terminal or a data frame opens each row.
    fn drop_row_number(&mut self) {
        if let [count, label, .., last] = &self.cells[..] {
            let is_count =
                count.number().is_some_and(|number| number.mark.is_none() && number.value < 1000.0);
            let is_labelled = self.has_maturity() || matches!(label.atom, Atom::Date(_));
            if self.is_spaced() && is_count && !label.atom.is_value() && is_labelled && last.atom.is_value() {
                self.cells.remove(0);
            }
        }
    }
}

/// Whether a field is itself a quote, as in `1M 2.1, 3M 2.3`.
fn holds_a_whole_quote(tokens: &[Token]) -> bool {
    let is_rate = |token: &Token| matches!(token.atom, Atom::Number(n) | Atom::Pair(n, _) if n.mark.is_some() || n.unit.is_some());
    tokens.iter().any(is_rate) && tokens.iter().any(|token| matches!(token.atom, Atom::Maturity(_)))
}

/// Whether a field is a label and then a figure, as in `Spot rates: 3.0, 3.5`.
fn opens_a_list(field: &str, tokens: &[Token]) -> bool {
    matches!(tokens, [.., Token { atom: Atom::Word, .. }, Token { atom: Atom::Number(_), span, .. }]
        if field[..span.start].trim_end().ends_with([':', '=']))
}

fn spaced_cells(field: &Field, column: usize, tokens: &[Token]) -> Vec<Cell> {
    let mut cells = Vec::new();
    let mut start = 0;
    let mut has_maturity = false;
    for (index, token) in tokens.iter().enumerate() {
        let stands_alone = |token: &Token| token.atom.is_value() || matches!(token.atom, Atom::Date(_));
        has_maturity |= matches!(token.atom, Atom::Maturity(_));
        let ends_here = tokens.get(index + 1).is_none_or(|next| {
            let is_second_maturity = has_maturity && matches!(next.atom, Atom::Maturity(_));
            stands_alone(token)
                || stands_alone(next)
                || is_second_maturity
                || next.span.start > token.span.end + 1
        });
        if ends_here {
            cells.push(cell(field, column, &tokens[start..=index]));
            (start, has_maturity) = (index + 1, false);
        }
    }
    cells
}

fn cell(field: &Field, column: usize, tokens: &[Token]) -> Cell {
    let bytes = tokens[0].span.start..tokens[tokens.len() - 1].span.end;
    let text = field.text[bytes.clone()].to_owned();
    let start = field.text[..bytes.start].chars().count();
    let mut tags: Vec<Tag> = tokens.iter().flat_map(|token| &token.tags).copied().collect();
    let atoms: Vec<Atom> = tokens.iter().map(|token| token.atom).collect();
    let atom = match atoms[..] {
        [atom] => atom,
        [Atom::Missing, Atom::Number(_)] => {
            Number::parse(&text.replace(' ', "")).map_or(Atom::Word, Atom::Number)
        }
        [Atom::Missing, ..] => Atom::Missing,
        // A footnote's number in brackets.
        [Atom::Number(number), Atom::Number(_)] if text.ends_with(')') && number.mark.is_some() => {
            Atom::Number(number)
        }
        [Atom::Number(bid), Atom::Number(ask)] | [Atom::Number(bid), Atom::Missing, Atom::Number(ask)]
            if bid.mark.is_some() && ask.mark.is_some() && !ask.is_change =>
        {
            Atom::Pair(bid, ask)
        }
        [Atom::Number(number), Atom::Word] if number.mark.is_some() && tags == [Tag::Suffix] => {
            Atom::Number(number)
        }
        [Atom::Word, Atom::Number(count)] if tags.len() == 1 && find_tag!(tags, TimeUnit).is_some() => {
            find_tag!(tags, TimeUnit)
                .map_or(Atom::Word, |unit| Atom::Maturity(Maturity::Term(Term::Length(count.value, unit))))
        }
        [Atom::Word, Atom::Number(years)]
            if tags == [Tag::Instrument(Instrument::Swap)] && years.mark.is_none() && years.value <= 60.0 =>
        {
            Atom::Maturity(Maturity::Term(Term::Length(years.value, TimeUnit::Years)))
        }
        _ => label_atom(&atoms),
    };
    if !atom.is_value() && atoms.iter().any(|atom| matches!(atom, Atom::Number(_) | Atom::Pair(..))) {
        tags.push(Tag::Digits);
    }
    let span = start..start + text.chars().count();
    Cell { line: field.line, column, place: column, span, text, atom, tags, pick: None }
}

fn label_atom(atoms: &[Atom]) -> Atom {
    let maturities = atoms
        .iter()
        .filter_map(|atom| if let Atom::Maturity(maturity) = atom { Some(*maturity) } else { None });
    let date = || atoms.iter().copied().find(|atom| matches!(atom, Atom::Date(_)));
    principal(maturities).map(Atom::Maturity).or_else(date).unwrap_or(Atom::Word)
}

/// Of a label's maturities, the instrument's own: the other in `5Y vs 3M` or `3M Euribor Sep18` is the index's.
pub(super) fn principal(maturities: impl Iterator<Item = Maturity>) -> Option<Maturity> {
    let rank = |maturity: &Maturity| match maturity {
        Maturity::Term(term) => term.years(),
        _ => f64::INFINITY,
    };
    maturities.reduce(|best, other| if rank(&other) > rank(&best) { other } else { best })
}
