//! Cells to lines of text, within the limits. A sheet that is over them is left out, and the rest are kept.

use calamine::DataRef;
use ratetree::Problem;

use super::unreadable;
use crate::limits::{MAX_CELLS, MAX_FILE_BYTES, MAX_LINE_BYTES, MAX_LINES, MAX_SHEETS, refusal};
use crate::text::Page;
use crate::words::shift;

/// One shared string or repeated row can fill many cells, so the file's size bounds none of these.
const LIMITS: [(usize, &str); 3] = [(MAX_LINES, "rows"), (MAX_CELLS, "cells"), (MAX_FILE_BYTES, "bytes")];

/// The sheets read so far, which together are within the limits.
#[derive(Default)]
pub(super) struct Sheets(Vec<Sheet>);

impl Sheets {
    /// Adds a sheet. If the sheets then pass a limit, the largest gives way.
    pub fn add(&mut self, sheet: Sheet) -> Result<(), Problem> {
        if self.0.len() == MAX_SHEETS {
            return Err(refusal("The workbook", MAX_SHEETS, "sheets"));
        }
        self.0.push(sheet);
        for (measure, (limit, unit)) in LIMITS.into_iter().enumerate() {
            if self.0.iter().map(|sheet| sheet.size[measure]).sum::<usize>() > limit
                && let Some(largest) = self.0.iter_mut().max_by_key(|sheet| sheet.size[measure])
            {
                largest.refuse(refusal(&format!("With sheet {}, the workbook", largest.name), limit, unit));
            }
        }
        Ok(())
    }

    pub fn into_pages(self) -> Result<Vec<Page>, Problem> {
        let sheets = self.0.into_iter().filter(|sheet| sheet.is_refused() || !sheet.rows.is_empty());
        let pages: Vec<Page> = sheets.map(Sheet::into_page).collect();
        match pages.first().and_then(|page| page.refusal.clone()) {
            Some(refusal) if pages.iter().all(|page| page.refusal.is_some()) => Err(refusal),
            _ => Ok(pages),
        }
    }
}

pub(super) struct Sheet {
    name: String,
    /// Each row's last column and its text.
    rows: Vec<(usize, String)>,
    /// In the order of [`LIMITS`].
    size: [usize; 3],
    refusal: Option<Problem>,
}

impl Sheet {
    pub fn named(name: &str) -> Self {
        Self { name: one_cell(&format!("{name:.100}")), rows: Vec::new(), size: [0; 3], refusal: None }
    }

    /// Whether it is over a limit, so that its other cells need not be read.
    pub fn is_refused(&self) -> bool {
        self.refusal.is_some()
    }

    fn refuse(&mut self, refusal: Problem) {
        (self.rows, self.size, self.refusal) = (Vec::new(), [0; 3], Some(refusal));
    }

    /// Adds the [text of a cell](cell_text). Places count from 0, and a row's cells come from left to right.
    pub fn put(&mut self, row: usize, column: usize, text: &str) -> Result<(), Problem> {
        if text.is_empty() || self.is_refused() {
            return Ok(());
        }
        let (last_column, length) = self.rows.get(row).map_or((0, 0), |(column, line)| (*column, line.len()));
        // Its text would run into another cell's, and two figures would read as one.
        if length > 0 && column <= last_column {
            return Err(unreadable(format!(
                "row {} of sheet {} has its cells out of order",
                row + 1,
                self.name
            )));
        }
        let tabs = (column - last_column).min(MAX_LINE_BYTES);
        let [rows, cells, bytes] = self.size;
        self.size = [rows.max(row.saturating_add(1)), cells + 1, bytes + tabs + text.len()];
        if let Some(((limit, unit), _)) =
            LIMITS.into_iter().zip(self.size).find(|(limit, size)| *size > limit.0)
        {
            self.refuse(refusal(&format!("Sheet {}", self.name), limit, unit));
        } else if length + tabs + text.len() > MAX_LINE_BYTES {
            self.refuse(refusal(
                &format!("Row {} of sheet {}", row + 1, self.name),
                MAX_LINE_BYTES,
                "characters",
            ));
        } else {
            self.rows.resize(self.size[0], (0, String::new()));
            let (last_column, line) = &mut self.rows[row];
            line.extend(std::iter::repeat_n('\t', tabs));
            line.push_str(text);
            *last_column = column;
        }
        Ok(())
    }

    fn into_page(self) -> Page {
        // The closing tab marks even a row of one cell as tab-separated.
        let lines = self.rows.into_iter().map(|(_, line)| if line.is_empty() { line } else { line + "\t" });
        Page { name: Some(self.name), lines: lines.collect(), refusal: self.refusal }
    }
}

pub(super) fn cell_text(value: &DataRef, is_percent: bool) -> String {
    match value {
        DataRef::Int(whole) => number_text(*whole as f64, is_percent),
        DataRef::Float(value) => number_text(*value, is_percent),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => one_cell(text),
        DataRef::SharedString(text) => one_cell(text),
        DataRef::Bool(value) => value.to_string(),
        DataRef::DateTime(moment) if (367.0..110_000.0).contains(&moment.as_f64()) => {
            let (year, month, day, ..) = moment.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02}")
        }
        DataRef::Error(error) => error.to_string(),
        DataRef::DateTime(_) | DataRef::Empty => String::new(),
    }
}

pub(super) fn one_cell(text: &str) -> String {
    text.replace(['\t', '\r', '\n', '"'], " ")
}

pub(super) fn number_text(value: f64, is_percent: bool) -> String {
    // Excel keeps 15 digits; those past them are the noise of its arithmetic.
    let value = format!("{value:.14e}").parse().unwrap_or(value);
    if is_percent { format!("{}%", shift(value, 2)) } else { value.to_string() }
}

/// What a number format makes of a figure.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shown {
    Plain,
    Percent,
    Date,
}

impl Shown {
    /// Text in quotes or brackets, or after `\`, `_` or `*`, is only ornament: a percent sign there scales nothing.
    pub fn by(format_code: &str) -> Self {
        let mut letters = format_code.chars();
        while let Some(letter) = letters.next() {
            match letter.to_ascii_lowercase() {
                '"' => _ = letters.find(|&next| next == '"'),
                '[' => _ = letters.find(|&next| next == ']'),
                '\\' | '_' | '*' => _ = letters.next(),
                '%' => return Self::Percent,
                'd' | 'm' | 'y' | 'h' if !format_code.contains(['#', '%']) => return Self::Date,
                _ => {}
            }
        }
        Self::Plain
    }
}
