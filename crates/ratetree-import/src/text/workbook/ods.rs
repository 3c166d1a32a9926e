//! The cells of an OpenDocument spreadsheet (ODF 1.3 part 3, 9.1).

use std::collections::BTreeSet;
use std::io::{self, Cursor};

use ratetree::Problem;
use zip::ZipArchive;

use super::sheets::{Sheet, Sheets, number_text, one_cell};
use super::xml::{Tag, tags, unescape};
use super::{locked, unreadable};
use crate::limits::MAX_LINE_BYTES;

pub(super) fn read(archive: &mut ZipArchive<Cursor<&[u8]>>, sheets: &mut Sheets) -> Result<(), Problem> {
    let mut part = |name| io::read_to_string(archive.by_name(name).map_err(unreadable)?).map_err(unreadable);
    if part("META-INF/manifest.xml")?.contains("encryption-data") {
        return Err(locked());
    }
    let content = part("content.xml")?;
    let mut tags = tags(&content);
    let (mut style, mut hidden_styles) = (None, BTreeSet::new());
    while let Some(tag) = tags.next() {
        match tag.name {
            "style" => style = tag.get("name"),
            "table-properties" if tag.get("display") == Some("false") => _ = hidden_styles.insert(style),
            "table" if !tag.closes && !hidden_styles.contains(&tag.get("style-name")) => {
                // The tables without a name are caches of links to other files.
                if let Some(name) = tag.get("name") {
                    sheets.add(sheet(&unescape(name), &mut tags)?)?;
                }
            }
            "document-content" if tag.closes => return Ok(()),
            _ => {}
        }
    }
    Err(unreadable("it is cut short"))
}

/// Repeats of empty cells, which run to the sheet's far corner, are only counted.
fn sheet<'a>(name: &str, tags: &mut impl Iterator<Item = Tag<'a>>) -> Result<Sheet, Problem> {
    let mut sheet = Sheet::named(name);
    let (mut rows, mut column) = (0..0, 0);
    while let Some(tag) = tags.next() {
        match tag.name {
            "table" if tag.closes => break,
            "table-row" if tag.opens => {
                rows = tag.run_from(rows.end, "number-rows-repeated");
                column = 0;
            }
            "table-cell" | "covered-table-cell" if tag.opens => {
                let columns = tag.run_from(column, "number-columns-repeated");
                let text = cell_text(&tag, tags);
                for (row, column) in
                    rows.clone().flat_map(|row| columns.clone().map(move |column| (row, column)))
                {
                    if text.is_empty() || sheet.is_refused() {
                        break;
                    }
                    sheet.put(row, column, &text)?;
                }
                column = columns.end;
            }
            _ => {}
        }
    }
    Ok(sheet)
}

fn cell_text<'a>(cell: &Tag, tags: &mut impl Iterator<Item = Tag<'a>>) -> String {
    let mut shown = String::new();
    // Comments and drawings that are anchored to the cell have paragraphs too.
    let (mut depth, mut is_own) = (i32::from(!cell.closes), false);
    while depth > 0
        && let Some(tag) = tags.next()
    {
        if depth == 1 {
            is_own = tag.name == "p";
        }
        depth += i32::from(tag.opens) - i32::from(tag.closes);
        if is_own && depth > 1 && shown.len() <= MAX_LINE_BYTES {
            if !shown.is_empty() && matches!(tag.name, "p" | "s" | "tab" | "line-break") {
                shown.push(' ');
            }
            shown.push_str(tag.text);
        }
    }
    let figure = cell.get("value").and_then(|value| value.parse().ok());
    match (cell.get("value-type"), figure, cell.get("date-value")) {
        (Some("date"), _, Some(moment)) => one_cell(&format!("{moment:.10}")),
        (Some("time"), ..) => String::new(),
        (Some(sort @ ("float" | "percentage" | "currency")), Some(figure), _) => {
            number_text(figure, sort == "percentage")
        }
        _ if shown.is_empty() => one_cell(&unescape(cell.get("string-value").unwrap_or_default())),
        _ => one_cell(&unescape(&shown)),
    }
}
