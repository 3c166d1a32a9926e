//! A table's headings, and which of them each cell of a row stands under.

use std::ops::Range;

use super::{Cell, Row, belied};
use crate::words::{Atom, Heading, Tag, Token, WrittenDate, find_tag, lex};

/// Between spaces each row is held against each heading, so a longer line is taken for no header.
const MAX_HEADER_WORDS: usize = 400;

#[derive(Clone, Debug)]
pub(crate) struct Column {
    pub line: usize,
    pub text: String,
    pub heading: Heading,
    pub tags: Vec<Tag>,
    /// In a history, the day of its figures.
    pub date: Option<WrittenDate>,
    /// The field, or between spaces the characters, that it stands over.
    pub place: Range<usize>,
}

impl Column {
    pub fn new(line: usize, text: String, tags: Vec<Tag>, place: Range<usize>) -> Self {
        Self { line, text, heading: Heading::of(&tags), tags, date: None, place }
    }

    fn over(cell: &Cell, place: Range<usize>) -> Self {
        Self { date: cell.date(), ..Self::new(cell.line, cell.text.clone(), cell.tags.clone(), place) }
    }

    fn is_numeric(&self) -> bool {
        self.heading.is_numeric() || self.date.is_some()
    }
}

#[derive(Clone, Debug)]
pub(super) struct Header {
    pub columns: Vec<Column>,
    pub is_spaced: bool,
}

/// For each cell of a row, the index of its heading.
pub(super) type Alignment = Vec<Option<usize>>;

type ColumnTest<'a> = &'a dyn Fn(usize, &Column) -> bool;

impl Header {
    /// The header among the lines of text above `data`, if one of them fits it.
    pub fn find(text: &[Row], data: &[Row]) -> Option<Self> {
        let sample = &data[..data.len().min(20)];
        let nearest = &text[text.len().saturating_sub(3)..];
        let fitting = |header: &Self| sample.iter().filter(|row| header.fits(row)).count();
        let is_known = |column: &&Column| {
            column.date.is_some() || (column.heading != Heading::Unknown && !is_unit(column))
        };
        // Of equals `max_by_key` takes the last: a row's likeliest reading, and the nearest row.
        let candidates =
            nearest.iter().filter_map(|row| Self::readings(row).into_iter().rev().max_by_key(fitting));
        let mut header = candidates
            .filter(|header| 2 * fitting(header) >= sample.len())
            .max_by_key(|header| (fitting(header), header.columns.iter().filter(is_known).count()))?;
        if !header.is_spaced {
            nearest.iter().filter(|row| !row.is_spaced()).for_each(|row| header.absorb(row));
            belied::correct(&mut header.columns, data);
        }
        Some(header)
    }

    /// The ways in which a row's words may group into headings, the likeliest first.
    fn readings(row: &Row) -> Vec<Self> {
        let words = row.cells.iter().map(|cell| cell.tags.len().max(1)).sum::<usize>();
        if row.is_spaced() && words > MAX_HEADER_WORDS {
            return Vec::new();
        }
        if !row.is_spaced() {
            let columns: Vec<_> =
                row.cells.iter().map(|cell| Column::over(cell, cell.column..cell.column + 1)).collect();
            let is_title = columns.len() == 1 && columns[0].place.start == 0;
            return if columns.is_empty() || is_title {
                Vec::new()
            } else {
                vec![Self { columns, is_spaced: false }]
            };
        }
        let by_gaps = row.cells.iter().map(|cell| Column::over(cell, cell.span.clone())).collect();
        let by_words = |joins| row.cells.iter().flat_map(|cell| split_words(cell, joins)).collect();
        let readings: [Vec<Column>; 3] =
            [by_gaps, by_words(continues_heading), by_words(|_, next| is_qualifier(next))];
        let is_prose =
            row.has_number() || (row.cells[0].has(Tag::Aside) && row.cells[0].heading() != Heading::Text);
        let readings = readings.into_iter().filter(|columns| is_more_than_a_title(columns) && !is_prose);
        readings.map(|columns| Self { columns, is_spaced: true }).collect()
    }

    /// Takes in a row of units below the header, or of group names above it.
    fn absorb(&mut self, row: &Row) {
        let line = self.columns[0].line;
        let is_above = row.line < line;
        if row.line == line || (is_above && row.line + 1 < line) {
            return;
        }
        for cell in &row.cells {
            let Ok(index) = self.columns.binary_search_by_key(&cell.column, |column| column.place.start)
            else {
                continue;
            };
            let column = &mut self.columns[index];
            let keeps = |tag: &&Tag| {
                let is_unit = matches!(tag, Tag::Unit(_)) || (matches!(tag, Tag::TimeUnit(_)) && !is_above);
                is_unit
                    || column.heading == Heading::Unknown
                    || (!matches!(tag, Tag::Heading(_) | Tag::TimeUnit(_)) && row.cells.len() > 1)
            };
            let added: Vec<Tag> = cell.tags.iter().filter(keeps).copied().collect();
            column.tags.extend(added);
            if column.heading == Heading::Unknown && !(is_above && row.cells.len() == 1) {
                column.heading = Heading::of(&column.tags);
            }
        }
    }

    /// Whether the row has its figures under headings, and its maturity under none that calls for a figure.
    pub fn fits(&self, row: &Row) -> bool {
        let Some(alignment) = self.align(row) else { return false };
        let placed = || {
            row.cells
                .iter()
                .zip(&alignment)
                .filter_map(|(cell, index)| Some((cell, &self.columns[(*index)?])))
        };
        let has_misplaced_maturity = placed().any(|(cell, column)| {
            cell.maturity().is_some() && (Heading::Settle..=Heading::Last).contains(&column.heading)
        });
        let values = || placed().filter(|(cell, _)| cell.atom.is_value());
        let heads_all = values().count() == row.cells.iter().filter(|cell| cell.atom.is_value()).count();
        let has_quote = values().any(|(cell, column)| {
            cell.date().is_none()
                && (column.is_numeric() || (heads_all && column.heading == Heading::Unknown))
        });
        // A list of tickers with their maturities has a header, though it has no quotes.
        let has_only_terms = heads_all && values().all(|(_, column)| column.heading == Heading::Maturity);
        !has_misplaced_maturity && (has_quote || !row.has_number() || (has_only_terms && !self.is_spaced))
    }

    pub fn align(&self, row: &Row) -> Option<Alignment> {
        if !self.is_spaced && !row.is_spaced() {
            // A header copied without its empty corner stands one field too far left.
            let (first, last) = (&self.columns[0], &self.columns[self.columns.len() - 1]);
            let opens_with_label = row
                .cells
                .first()
                .is_some_and(|cell| cell.column == first.place.start && !cell.atom.is_value());
            let is_one_longer = row.cells.last().is_some_and(|cell| cell.column == last.place.end);
            let is_unbroken = last.place.end - first.place.start == self.columns.len();
            let shift = usize::from(first.is_numeric() && is_unbroken && opens_with_label && is_one_longer);
            let index = |cell: &Cell| {
                let field = cell.column.checked_sub(shift)?;
                self.columns.binary_search_by_key(&field, |column| column.place.start).ok()
            };
            return Some(row.cells.iter().map(index).collect());
        }
        self.align_by_count(row).or_else(|| self.align_by_position(row))
    }

    fn align_by_count(&self, row: &Row) -> Option<Alignment> {
        let agrees = |(cell, column): (&Cell, &Column)| match column.heading {
            Heading::Text => cell.number().is_none(),
            Heading::Maturity | Heading::Date | Heading::Start => {
                cell.number().is_none() || !row.has_maturity()
            }
            _ => !column.is_numeric() || cell.atom.is_value(),
        };
        if row.cells.len() == self.columns.len() && row.cells.iter().zip(&self.columns).all(agrees) {
            return Some((0..row.cells.len()).map(Some).collect());
        }
        let is_dated = row.cells.iter().any(|cell| matches!(cell.atom, Atom::Date(_)));
        let has_label = row.has_maturity() || is_dated;
        let is_time = |column: &Column| matches!(column.heading, Heading::Maturity | Heading::Date);
        let first_time = self.columns.iter().position(is_time);
        let takes_values: [ColumnTest; 4] = [
            &|index, column| column.is_numeric() || (!has_label && Some(index) == first_time),
            &|index, column| {
                column.is_numeric() || (is_time(column) && (!has_label || Some(index) != first_time))
            },
            &|index, column| {
                column.is_numeric() || (column.heading == Heading::Unknown && (index > 0 || !has_label))
            },
            &|_, column| column.is_numeric() || column.heading == Heading::Unknown || is_time(column),
        ];
        let values = row.cells.iter().filter(|cell| cell.atom.is_value()).count();
        takes_values.into_iter().find_map(|takes_value| {
            let indexes =
                self.columns.iter().enumerate().filter(|(index, column)| takes_value(*index, column));
            let mut indexes = indexes.map(|(index, _)| index).collect::<Vec<_>>().into_iter();
            (indexes.len() == values).then(|| {
                row.cells
                    .iter()
                    .map(|cell| if cell.atom.is_value() { indexes.next() } else { None })
                    .collect()
            })
        })
    }

    /// In fixed-width text, where a blank stands for a missing value.
    pub fn align_by_position(&self, row: &Row) -> Option<Alignment> {
        let is_padded =
            |places: Vec<&Range<usize>>| places.windows(2).any(|pair| pair[1].start > pair[0].end + 1);
        let is_fixed_width = is_padded(self.columns.iter().map(|column| &column.place).collect())
            && is_padded(row.cells.iter().map(|cell| &cell.span).collect());
        if !(is_fixed_width && self.is_spaced && row.is_spaced()) {
            return None;
        }
        let mut last = None;
        let place = |cell: &Cell| {
            let overlaps =
                |column: &Column| column.place.start < cell.span.end && cell.span.start < column.place.end;
            let index = self.columns.iter().position(overlaps);
            let is_clear = index > last && self.columns.iter().rposition(overlaps) == index;
            if cell.atom.is_value() {
                last = index;
            }
            (is_clear || !cell.atom.is_value()).then_some(index)
        };
        row.cells.iter().map(place).collect()
    }
}

/// "Closing prices" and "Swap rates on 4 June 2018" have the words of headings, but head no columns.
fn is_more_than_a_title(columns: &[Column]) -> bool {
    let count = |test: fn(&Column) -> bool| columns.iter().filter(|column| test(column)).count();
    let has_label =
        columns.first().is_some_and(|first| matches!(first.heading, Heading::Text | Heading::Date))
            || count(|column| column.heading == Heading::Maturity) > 0;
    let is_padded = columns.windows(2).any(|pair| pair[1].place.start > pair[0].place.end + 1);
    let is_two_way = count(|column| matches!(column.heading, Heading::Bid | Heading::Ask)) > 1;
    let figures = count(|column| column.heading.is_numeric());
    columns.len() > 1
        && (has_label
            || is_two_way
            || figures > 2
            || (is_padded && figures > 1)
            || count(|column| column.date.is_some()) > 1)
}

fn is_unit(column: &Column) -> bool {
    column.tags.iter().all(|tag| matches!(tag, Tag::Unit(_) | Tag::Suffix | Tag::Prefix))
}

/// A cell's words as headings, with a word added to the heading before it where `joins` says so.
fn split_words(cell: &Cell, joins: fn(&[Token], &Token) -> bool) -> Vec<Column> {
    let tokens = lex(&cell.text);
    let mut columns = Vec::new();
    let mut start = 0;
    for end in 1..=tokens.len() {
        let is_bracketed = |next: &Token| {
            let before = &cell.text[..next.span.end - cell.text[..next.span.end].ends_with(')') as usize];
            before.rfind('(') > before.rfind(')')
        };
        if tokens.get(end).is_none_or(|next| !joins(&tokens[start..end], next) && !is_bracketed(next)) {
            let bytes = tokens[start].span.start..tokens[end - 1].span.end;
            let tags = tokens[start..end].iter().flat_map(|token| &token.tags).copied().collect();
            let place = cell.span.start + bytes.start..cell.span.start + bytes.end;
            columns.push(Column {
                date: cell.date(),
                ..Column::new(cell.line, cell.text[bytes].to_owned(), tags, place)
            });
            start = end;
        }
    }
    columns
}

fn is_qualifier(token: &Token) -> bool {
    token.tags.contains(&Tag::Suffix) || find_tag!(token.tags, Unit).is_some()
}

fn continues_heading(words: &[Token], next: &Token) -> bool {
    let tags: Vec<Tag> = words.iter().flat_map(|token| &token.tags).copied().collect();
    let is_product = |tag: &Tag| {
        matches!(
            tag,
            Tag::Instrument(_) | Tag::Ibor | Tag::OvernightIndex | Tag::Government | Tag::Compounding(_)
        )
    };
    let after_prefix = words.last().is_some_and(|last| last.tags.contains(&Tag::Prefix));
    let completes = match (Heading::of(&tags), Heading::of(&next.tags)) {
        (Heading::Unknown, next) => tags.iter().any(is_product) && next.is_quote(),
        (
            Heading::Forward | Heading::Settle | Heading::Mid | Heading::Bid | Heading::Ask | Heading::Last,
            next,
        ) => {
            matches!(next, Heading::Price | Heading::Rate | Heading::Date)
        }
        (Heading::Maturity | Heading::Start, next) => matches!(next, Heading::Maturity | Heading::Date),
        // "Bank discount rate" is one heading, and "Bank discount" beside "Yield" two.
        (Heading::Rate, Heading::Rate) => {
            find_tag!(tags, Instrument).is_some_and(|kind| kind.is_bill())
                && next.tags == [Tag::Heading(Heading::Rate)]
        }
        (Heading::Rate, Heading::Volatility) => tags.contains(&Tag::Yield),
        _ => false,
    };
    after_prefix || completes || is_qualifier(next)
}
