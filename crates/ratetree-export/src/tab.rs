//! One tab of the workbook, held in memory so that a trade that does not fit leaves nothing behind.

use ratetree::dates::Date;
use rust_xlsxwriter::utility::{row_col_to_cell, row_col_to_cell_absolute};

use crate::expression::Expression;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Look {
    Title,
    Heading,
    Plain,
    /// The user's to change.
    Input,
    /// Found by the pricer's solvers: an input to the formulas that does not follow the other inputs.
    Solved,
    Result,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Digits {
    General,
    Fixed,
    Percent,
    Date,
}

pub(crate) enum Content {
    Text(String),
    Number(f64),
    Date(Date),
    Formula(Expression),
}

/// A row and a column, from 0.
pub(crate) type Place = (usize, usize);

pub(crate) struct Cell {
    pub place: Place,
    pub content: Content,
    pub style: (Look, Digits),
}

pub(crate) struct Tab {
    pub name: String,
    pub cells: Vec<Cell>,
    /// The first column holds labels, and is this many characters wide.
    pub label_width: f64,
}

pub(crate) fn address((row, column): Place) -> String {
    row_col_to_cell(row as u32, column as u16)
}

impl Tab {
    pub fn new(name: impl Into<String>, label_width: f64) -> Self {
        Self { name: name.into(), cells: Vec::new(), label_width }
    }

    pub fn len(&self) -> usize {
        self.cells.len()
    }

    pub fn text(&mut self, place: Place, text: impl Into<String>, look: Look) {
        self.cells.push(Cell { place, content: Content::Text(text.into()), style: (look, Digits::General) });
    }

    pub fn headings(&mut self, row: usize, headings: &[&str]) {
        for (column, heading) in headings.iter().enumerate() {
            self.text((row, column), *heading, Look::Heading);
        }
    }

    pub fn date(&mut self, place: Place, date: Option<Date>) {
        self.cells.extend(date.map(|date| Cell {
            place,
            content: Content::Date(date),
            style: (Look::Plain, Digits::Date),
        }));
    }

    /// Writes a number, and gives a reference to it.
    pub fn number(&mut self, place: Place, value: f64, look: Look, digits: Digits) -> Expression {
        self.cells.push(Cell { place, content: Content::Number(value), style: (look, digits) });
        Expression::atom(address(place), value)
    }

    /// Writes a labelled number that many formulas use, and gives an absolute reference to it.
    pub fn parameter(&mut self, row: usize, label: &str, value: f64, look: Look) -> Expression {
        self.text((row, 0), label, Look::Plain);
        self.number((row, 1), value, look, Digits::General);
        Expression::atom(row_col_to_cell_absolute(row as u32, 1), value)
    }

    /// Writes a formula, and gives a reference to it.
    pub fn formula(&mut self, place: Place, formula: Expression, look: Look, digits: Digits) -> Expression {
        let reference = Expression::atom(address(place), formula.value);
        self.cells.push(Cell { place, content: Content::Formula(formula), style: (look, digits) });
        reference
    }
}
