//! Bytes to numbered lines of plain text, and lines to fields.

mod decode;
mod fields;
mod tidy;
#[cfg(feature = "workbook")]
mod workbook;

pub use decode::decode_text;
pub(crate) use fields::{Field, FieldLine, Separator, split};
use ratetree::Problem;

use crate::limits::{MAX_FILE_BYTES, MAX_LINE_BYTES, MAX_LINES, refusal};

/// A line as the user would count it.
#[derive(Clone, Debug)]
pub(crate) struct SourceLine {
    /// From 1. A sheet's name, which serves as a title but is no line of the user's, has 0.
    pub number: usize,
    pub text: String,
    /// The sheet and row, where a workbook's sheets are stacked and so the number is not the row's.
    pub origin: Option<String>,
}

impl SourceLine {
    pub fn is_listed(&self) -> bool {
        self.number > 0
    }
}

/// A workbook's sheet with its rows as tab-separated lines, or a text file, which has no name.
#[derive(Debug)]
pub(crate) struct Page {
    pub name: Option<String>,
    pub lines: Vec<String>,
    /// Why a sheet is left out. It then has no lines.
    pub refusal: Option<Problem>,
}

/// How an xls workbook begins, and an xlsx one that has a password.
const COMPOUND_FILE: &[u8] = b"\xD0\xCF\x11\xE0";

/// The pages in a paste or a file.
pub(crate) fn pages(bytes: &[u8]) -> Result<Vec<Page>, Problem> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(refusal("The paste or file", MAX_FILE_BYTES, "bytes"));
    }
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(COMPOUND_FILE) {
        #[cfg(feature = "workbook")]
        return workbook::pages(bytes);
        #[cfg(not(feature = "workbook"))]
        return Err(ratetree::Code::WorkbookUnsupported
            .error("This build reads no workbooks. Save the sheet as CSV."));
    }
    let text = decode_text(bytes)?;
    #[cfg(feature = "workbook")]
    if let Some(pages) = workbook::pages_of_markup(&text) {
        return pages;
    }
    Ok(vec![Page { name: None, lines: lines(&text)?, refusal: None }])
}

/// The whole text of a file that is not a table, if it starts as JSON does.
pub(crate) fn json(bytes: &[u8]) -> Option<String> {
    let start = bytes.iter().take(200).find(|byte| byte.is_ascii_graphic());
    (start == Some(&b'{') && bytes.len() <= MAX_FILE_BYTES).then(|| decode_text(bytes).ok())?
}

fn lines(text: &str) -> Result<Vec<String>, Problem> {
    // A file that went through text mode twice ends its lines in CR CR LF.
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n");
    let mut lines = Vec::new();
    for line in text.split_terminator(['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}']) {
        if lines.len() == MAX_LINES {
            return Err(refusal("The paste or file", MAX_LINES, "lines"));
        }
        if line.len() > MAX_LINE_BYTES {
            return Err(refusal("This line", MAX_LINE_BYTES, "characters").on_line(lines.len() + 1));
        }
        lines.push(line.to_owned());
    }
    Ok(lines)
}

/// The lines of `pages`, one page under another.
pub(crate) fn stack(pages: &[&Page]) -> Vec<SourceLine> {
    let mut lines = Vec::new();
    let mut number = 0;
    for page in pages {
        if let Some(name) = &page.name {
            lines.push(SourceLine { number: 0, text: name.clone(), origin: None });
        }
        for (row, text) in page.lines.iter().enumerate() {
            number += 1;
            let name = page.name.as_ref().filter(|_| pages.len() > 1);
            let origin = name.map(|name| format!("Sheet {name}, row {}", row + 1));
            lines.push(SourceLine { number, text: text.clone(), origin });
        }
    }
    lines
}
