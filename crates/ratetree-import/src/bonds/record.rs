//! A row as fields in columns, whatever parts them.

use super::notation::{Due, Name, figure, fraction};
use super::vocabulary::Words;
use crate::grid::{CellRole, Pick};
use crate::journal::Journal;
use crate::layout::{Cell, Row};
use crate::words::{Atom, Number, WrittenDate};

/// One or more cells: a name or a fraction has been cut at its numbers.
pub(super) struct Field<'a> {
    pub column: usize,
    /// Never empty.
    pub cells: &'a [Cell],
    pub text: String,
    pub atom: Atom,
}

impl<'a> Field<'a> {
    fn new(column: usize, cells: &'a [Cell]) -> Self {
        let atom = if let [cell] = cells { cell.atom } else { Atom::Word };
        Self { column, cells, text: joined(cells), atom }
    }

    pub fn figure(&self) -> Option<Number> {
        match self.atom {
            Atom::Number(number) | Atom::Pair(number, _) => Some(number),
            _ => figure(&self.text),
        }
    }

    pub fn due(&self) -> Option<Due> {
        Due::of(self.atom)
    }

    pub fn date(&self) -> Option<WrittenDate> {
        if let Some(Due::Day(date)) = self.due() { Some(date) } else { None }
    }

    pub fn pick(&self) -> Option<Pick> {
        self.cells.iter().find_map(|cell| cell.pick)
    }

    pub fn take(&self, role: CellRole, journal: &mut Journal) {
        self.cells.iter().for_each(|cell| journal.take(cell, role));
    }
}

pub(super) struct Record<'a> {
    pub row: &'a Row,
    /// By rising column.
    pub fields: Vec<Field<'a>>,
    /// What sort of bond it is, if that is not priced here.
    pub unpriced: Option<&'static str>,
}

impl<'a> Record<'a> {
    pub fn new(row: &'a Row) -> Self {
        let marked = || {
            row.cells.chunk_by(|a, b| a.column == b.column).map(|cells| Field::new(cells[0].column, cells))
        };
        let fields = if row.is_spaced() { spaced_fields(&row.cells) } else { marked().collect() };
        Self { row, fields, unpriced: None }
    }

    pub fn get(&self, column: usize) -> Option<&Field<'a>> {
        self.fields.get(self.fields.binary_search_by_key(&column, |field| field.column).ok()?)
    }

    pub fn width(&self) -> usize {
        self.fields.last().map_or(0, |field| field.column + 1)
    }

    /// The meanings of its labels.
    pub fn words(&self) -> Words {
        let labels = self.fields.iter().filter(|field| !field.atom.is_value());
        labels.fold(Words::default(), |words, field| words.and(Words::of(&field.text)))
    }
}

/// The words that open the row are column 0, and the other fields count from 1.
fn spaced_fields(cells: &[Cell]) -> Vec<Field<'_>> {
    let label = label_length(cells);
    let mut fields: Vec<Field> = (label > 0).then(|| Field::new(0, &cells[..label])).into_iter().collect();
    for (at, cell) in cells.iter().enumerate().skip(label) {
        // Fractions and 32nds pass for words, so several may share a cell.
        let is_several = !cell.atom.is_value() && are_figures(&cell.text);
        for text in cell.text.split(|letter| is_several && letter == ' ') {
            let column = fields.last().map_or(1, |last| last.column + 1);
            match fields
                .last_mut()
                .filter(|last| last.text.parse::<u16>().is_ok() && fraction(text).is_some())
            {
                Some(last) => {
                    let text = format!("{} {text}", last.text);
                    *last = Field { text, ..Field::new(last.column, &cells[at.saturating_sub(1)..=at]) };
                }
                None if text == cell.text => fields.push(Field::new(column, &cells[at..=at])),
                None => fields.push(Field {
                    column,
                    cells: &cells[at..=at],
                    text: text.to_owned(),
                    atom: Atom::Word,
                }),
            }
        }
    }
    fields
}

pub(super) fn are_figures(text: &str) -> bool {
    text.split(' ').all(|word| figure(word).is_some())
}

fn joined(cells: &[Cell]) -> String {
    cells.iter().map(|cell| cell.text.as_str()).collect::<Vec<_>>().join(" ")
}

/// How many cells make a bond's name, or else are words.
fn label_length(cells: &[Cell]) -> usize {
    let is_free = |cell: &&Cell| cell.pick.is_none_or(|pick| pick == Pick::Label);
    let is_word = |cell: &&Cell| cell.atom == Atom::Word && !are_figures(&cell.text);
    let words = cells.iter().take_while(is_free).take_while(is_word).count();
    let mut ends = cells.iter().take_while(is_free).take(words + 3).map(|cell| Due::of(cell.atom));
    let end = ends.position(|due| matches!(due, Some(Due::Day(_) | Due::Within(..))));
    let is_name = |end: &usize| Name::parse(&joined(&cells[..=*end])).is_some_and(|name| name.due.is_some());
    end.filter(is_name).map_or(words, |end| end + 1)
}
