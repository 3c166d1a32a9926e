//! The cells of a web page or of Excel 2003's XML, which is what many downloads named .xls are.

use std::collections::BTreeSet;

use ratetree::Problem;

use super::sheets::{Sheet, Sheets, Shown, number_text, one_cell};
use super::xml::{tags, unescape};
use crate::text::Page;

/// The pages of a whole document, if the text is one. A fragment of HTML is read line by line, as any paste is.
pub(in crate::text) fn pages(text: &str) -> Option<Result<Vec<Page>, Problem>> {
    if !text.trim_start().starts_with('<') {
        return None;
    }
    let has = |name: &str, within| tags(text).take(within).any(|tag| tag.name.eq_ignore_ascii_case(name));
    // A cell that starts a line is cut off from its row.
    let has_loose_cells =
        || text.lines().any(|line| matches!(line.trim_start().get(..3), Some("<td" | "<TD")));
    let mut sheets = Sheets::default();
    if has("Workbook", 5) {
        Some(spreadsheet(text, &mut sheets).and_then(|()| sheets.into_pages()))
    } else if (has("html", 5) || has_loose_cells()) && has("td", usize::MAX) {
        let pages = web_page(text).and_then(|sheet| sheets.add(sheet)).and_then(|()| sheets.into_pages());
        Some(pages.map(|pages| pages.into_iter().map(|page| Page { name: None, ..page }).collect()))
    } else {
        None
    }
}

fn spreadsheet(text: &str, sheets: &mut Sheets) -> Result<(), Problem> {
    let (mut style, mut percent_styles) = (None, BTreeSet::new());
    let mut sheet = None;
    // Both count from 1, as the file's indexes do.
    let (mut row, mut column, mut merged) = (0_usize, 0_usize, 0);
    let mut tags = tags(text);
    while let Some(tag) = tags.next() {
        let index = |last: usize| tag.count("Index").unwrap_or(last.saturating_add(1));
        match (tag.name, tag.opens) {
            ("Style", true) => style = tag.get("ID"),
            ("NumberFormat", true) => {
                let code = unescape(tag.get("Format").unwrap_or_default());
                if code == "Percent" || Shown::by(&code) == Shown::Percent {
                    percent_styles.insert(style);
                }
            }
            ("Worksheet", true) => {
                (sheet, row) = (Some(Sheet::named(&unescape(tag.get("Name").unwrap_or_default()))), 0);
            }
            ("Visible", true) if tag.text.contains("Hidden") => sheet = None,
            ("Worksheet", false) => sheet.take().map_or(Ok(()), |sheet| sheets.add(sheet))?,
            ("Row", true) => (row, column, merged) = (index(row), 0, 0),
            ("Cell", true) => {
                (column, style) = (index(column.saturating_add(merged)), tag.get("StyleID"));
                merged = tag.count("MergeAcross").unwrap_or(0);
            }
            // A comment's data has no type.
            ("Data", true) if !tag.closes && tag.get("Type").is_some() => {
                let rich = tags.by_ref().take_while(|inner| inner.name != "Data").map(|inner| inner.text);
                let text = one_cell(&unescape(&std::iter::once(tag.text).chain(rich).collect::<String>()));
                let text = match (tag.get("Type"), text.parse()) {
                    (Some("Number"), Ok(figure)) => number_text(figure, percent_styles.contains(&style)),
                    (Some("DateTime"), _) => format!("{text:.10}"),
                    _ => text,
                };
                if let Some(sheet) = &mut sheet {
                    sheet.put(row.saturating_sub(1), column.saturating_sub(1), &text)?;
                }
            }
            _ => {}
        }
    }
    sheet.map_or(Ok(()), |_| Err(super::unreadable("it is cut short")))
}

/// The page's tables one under another, with each heading or paragraph on a line of its own.
fn web_page(text: &str) -> Result<Sheet, Problem> {
    let mut sheet = Sheet::named("1");
    let (mut row, mut column, mut is_row_blank) = (0, 0, true);
    // For each column, the first row that is free of the merged cells above.
    let mut free_from = [0; 256];
    let (mut cell, mut span) = (String::new(), None);
    for tag in tags(text).chain(tags("</table>")) {
        let name = tag.name.to_ascii_lowercase();
        let is_cell = matches!(&*name, "td" | "th");
        let is_block =
            matches!(&*name, "p" | "div" | "br" | "li" | "caption" | "title" | "h1" | "h2" | "h3" | "h4");
        let ends_row = matches!(&*name, "tr" | "table") || (is_block && span.is_none());
        if is_cell || ends_row {
            let words = one_cell(&unescape(&cell)).split_whitespace().collect::<Vec<_>>().join(" ");
            sheet.put(row, column, &words)?;
            is_row_blank &= words.is_empty() && span.is_none();
            column = span.take().unwrap_or(usize::from(!words.is_empty())).saturating_add(column);
            cell.clear();
        }
        if ends_row {
            row += usize::from(!is_row_blank) + usize::from(name == "table" && tag.closes);
            (column, is_row_blank) = (0, true);
        } else if is_cell && !tag.closes {
            while free_from.get(column).is_some_and(|&free| free > row) {
                column += 1;
            }
            let (across, rows) = (tag.run_from(column, "colspan").len(), tag.run_from(row, "rowspan"));
            free_from.iter_mut().skip(column).take(across).for_each(|free| *free = rows.end);
            span = Some(across);
        } else if is_cell && tag.opens {
            column = column.saturating_add(1);
        } else if is_block {
            cell.push(' ');
        }
        // A superscript is a footnote's mark, and would join the figure before it.
        if !(tag.opens && matches!(&*name, "script" | "style" | "sup")) {
            cell.push_str(tag.text);
        }
    }
    Ok(sheet)
}
