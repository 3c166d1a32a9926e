//! Cells by their addresses, as a spreadsheet writes them.

use std::ops::RangeInclusive;

use crate::layout::Spot;

/// A for 0, AA for 26.
pub(crate) fn letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 { last.into() } else { format!("{}{last}", letters(column / 26 - 1)) }
}

pub(super) fn column(letters: &str) -> Option<usize> {
    let is_name = (1..=3).contains(&letters.len()) && letters.bytes().all(|byte| byte.is_ascii_alphabetic());
    let count = |count, letter: u8| 26 * count + usize::from(letter.to_ascii_uppercase() - b'A') + 1;
    is_name.then(|| letters.bytes().fold(0, count) - 1)
}

/// A rectangle of cells.
pub(super) struct Range {
    lines: RangeInclusive<usize>,
    columns: RangeInclusive<usize>,
}

impl Range {
    /// `B3:F20`, `A:C`, `3:20`, or `B3:F` for all the lines from 3 on.
    pub fn parse(text: &str) -> Option<Self> {
        let corner = |text: &str| {
            let text = text.trim().replace('$', "");
            let (letters, digits) =
                text.split_at(text.find(|c: char| c.is_ascii_digit()).unwrap_or(text.len()));
            let column = if letters.is_empty() { None } else { Some(column(letters)?) };
            let line = if digits.is_empty() { None } else { Some(digits.parse::<usize>().ok()?) };
            (!text.is_empty()).then_some((line, column))
        };
        let (from, to) = text.split_once(':').unwrap_or((text, text));
        let (from, to) = (corner(from)?, corner(to)?);
        let between = |from: Option<usize>, to: Option<usize>| {
            let (from, to) = (from.unwrap_or(0), to.unwrap_or(usize::MAX));
            from.min(to)..=from.max(to)
        };
        Some(Self { lines: between(from.0, to.0), columns: between(from.1, to.1) })
    }

    pub fn contains(&self, (line, column): Spot) -> bool {
        self.lines.contains(&line) && self.columns.contains(&column)
    }
}
