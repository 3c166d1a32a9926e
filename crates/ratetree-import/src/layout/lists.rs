//! Figures with no maturities at all, as in `3, 3.5, 4, 4.4%`. They are for 1, 2, 3 and so on.

use super::header::Header;
use super::profile::are_terms;
use super::sections::Section;
use super::{Cell, Column, Row};
use crate::text::Separator;
use crate::words::{Atom, Heading, Instrument, Number, Tag};

pub(super) fn section(rows: &[Row], text: &mut Vec<Row>) -> Option<Section> {
    let (data, titles): (Vec<&Row>, Vec<&Row>) =
        rows.iter().filter(|row| !row.cells.is_empty()).partition(|row| row.has_number() && !row.is_aside());
    let cells = || data.iter().flat_map(|row| &row.cells);
    let figures: Vec<&Cell> = cells().filter(|cell| cell.atom.is_value()).collect();
    let is_line = data.len() == 1 && data[0].cells.last().is_some_and(|cell| cell.atom.is_value());
    let is_column = data.iter().all(|row| row.cells.len() == 1);
    let is_long = figures.len() > 2 || (figures.len() == 2 && figures[0].number()?.unit.is_some());
    let is_placed = rows.iter().any(Row::has_maturity)
        || cells().any(|cell| cell.date().is_some() || cell.has(Tag::Instrument(Instrument::Fra)))
        || (is_line && titles.last().is_some_and(|row| row.cells.len() == data[0].cells.len()));
    if !(is_long && (is_line || is_column)) || is_placed {
        return None;
    }
    let mut titles: Vec<Row> = titles.into_iter().cloned().collect();
    let words: Vec<Cell> = cells().filter(|cell| cell.atom == Atom::Word).cloned().collect();
    titles.extend((!words.is_empty()).then(|| Row { cells: words, ..data[0].clone() }));
    text.extend(titles.iter().cloned());
    let line = figures[0].line;
    let counts: Vec<f64> = figures.iter().step_by(2).filter_map(|cell| Some(cell.number()?.value)).collect();
    let are_pairs = figures.len().is_multiple_of(2)
        && figures.iter().step_by(2).all(|cell| cell.number().is_some_and(|count| count.unit.is_none()))
        && are_terms(&counts)
        && figures
            .windows(2)
            .any(|pair| pair[1].number().map(|n| n.value) < pair[0].number().map(|n| n.value));
    let rows = if are_pairs {
        figures.chunks_exact(2).map(|pair| row(pair[0].clone(), pair[1])).collect()
    } else {
        (1..).zip(figures).map(|(count, figure)| row(numbered(count, figure.line), figure)).collect()
    };
    let maturity =
        [Tag::Heading(Heading::Maturity)].into_iter().chain((!is_line && !are_pairs).then_some(Tag::Counted));
    let columns = vec![
        Column::new(line, String::new(), maturity.collect(), 0..1),
        Column::new(line, String::new(), Vec::new(), 1..2),
    ];
    Some(Section { titles, header: Some(Header { columns, is_spaced: false }), rows })
}

/// The place of a figure in its list, as its maturity.
pub(super) fn numbered(count: usize, line: usize) -> Cell {
    let text = count.to_string();
    Cell {
        text: text.clone(),
        ..Cell::implied(line, 0, Number::parse(&text).map_or(Atom::Word, Atom::Number), Vec::new())
    }
}

fn row(count: Cell, figure: &Cell) -> Row {
    let cells = vec![Cell { column: 0, ..count }, Cell { column: 1, ..figure.clone() }];
    Row { line: figure.line, separator: Separator::Mark('\t'), cells }
}
