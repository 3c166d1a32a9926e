//! Dates that a sheet states under a label, often in the rows of a table beside them.

use super::{Cell, Row};
use crate::words::{Atom, Heading, Tag, fold};

/// What a label says of the date beside it, the nearest to the valuation date first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum DateLabel {
    Valuation,
    /// Only the word "date".
    Plain,
    None,
    /// Spot, when trades settle.
    Spot,
    /// The date of some contract, or of the file.
    Other,
}

/// How the labels begin, in lower case with only their letters.
const LABELS: [(DateLabel, &str); 3] = [
    (
        DateLabel::Valuation,
        "valuation valuedate valdate evaluation evaldate asof asat today tradedate pricingdate pricedate refdate \
         referencedate curvedate quotedate marketdate currentdate spotcurvedate stichtag bewertung fechavalor \
         fechadevalor datedevalo datadevalo datavaluta datareferencia",
    ),
    (DateLabel::Spot, "settle spotdate"),
    (
        DateLabel::Other,
        "matur expir issue start end first last next pay coupon effective fixing reset deliver exercise publi",
    ),
];

pub(crate) fn date_label(text: &str) -> DateLabel {
    let letters: String = fold(text).chars().filter(|letter| letter.is_alphabetic()).collect();
    let found = LABELS.iter().find(|(_, starts)| starts.split(' ').any(|start| letters.starts_with(start)));
    found.map_or(DateLabel::None, |(label, _)| *label)
}

/// Each labelled date as a row of its own. One that stands beside its label is taken out of `rows`.
pub(crate) fn take_dates(rows: &mut [Row]) -> Vec<Row> {
    let is_date = |cell: Option<&Cell>| cell.is_some_and(|cell| cell.date().is_some() && cell.pick.is_none());
    let mut notes = Vec::new();
    for index in 0..rows.len() {
        let mut at = 0;
        while let Some(label) =
            rows[index].cells.get(at).filter(|_| !rows[index].is_spaced() && notes.len() < 20)
        {
            let row = &rows[index];
            let under = |offset: isize, column| rows.get(index.checked_add_signed(offset)?)?.at(column);
            let kind = if label.atom == Atom::Word { date_label(&label.text) } else { DateLabel::Other };
            let is_plain = label.tags == [Tag::Heading(Heading::Date)];
            // A column of one word beside a column of dates is a table.
            let is_repeated = || {
                [-1, 1]
                    .into_iter()
                    .any(|offset| under(offset, label.column).is_some_and(|other| other.text == label.text))
            };
            at += 1;
            if !(matches!(kind, DateLabel::Valuation | DateLabel::Spot) || is_plain) || is_repeated() {
                continue;
            }
            let beside = row.cells.get(at).filter(|date| date.column <= label.column + 3);
            if is_date(beside)
                && !is_date(row.cells.get(at + 1))
                && !(is_plain && under(1, label.column).is_some_and(|cell| cell.maturity().is_some()))
            {
                let (line, separator) = (row.line, row.separator);
                at -= 1;
                notes.push(Row { line, separator, cells: rows[index].cells.drain(at..at + 2).collect() });
            } else if kind == DateLabel::Valuation
                && is_date(under(1, label.column))
                && !is_date(under(2, label.column))
            {
                let cells = [Some(label), under(1, label.column)].into_iter().flatten().cloned().collect();
                notes.push(Row { line: row.line + 1, separator: row.separator, cells });
            }
        }
    }
    notes
}
