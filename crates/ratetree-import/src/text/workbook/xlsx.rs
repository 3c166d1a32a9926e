//! The cells of an xlsx or xlsm workbook.

use std::io::Cursor;

use calamine::{Reader, SheetType, SheetVisible, Style, Xlsx};
use ratetree::Problem;

use super::sheets::{Sheet, Sheets, Shown, cell_text};
use super::unreadable;

/// Streams the cells: a dense range would take memory for every cell between two far corners.
pub(super) fn read(bytes: &[u8], sheets: &mut Sheets) -> Result<(), Problem> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let listed = workbook.sheets_metadata().iter();
    let shown =
        listed.filter(|sheet| sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible);
    let names: Vec<String> = shown.map(|sheet| sheet.name.clone()).collect();
    for name in names {
        let mut cells = workbook.worksheet_cells_reader(&name).map_err(unreadable)?;
        let is_percent = |style: &Style| {
            style
                .number_format
                .as_ref()
                .is_some_and(|format| Shown::by(&format.format_code) == Shown::Percent)
        };
        let percent_styles: Vec<bool> = cells.styles().iter().map(is_percent).collect();
        let mut sheet = Sheet::named(&name);
        while !sheet.is_refused()
            && let Some((cell, style)) = cells.next_cell_with_style_id().map_err(unreadable)?
        {
            let text = cell_text(cell.get_value(), percent_styles.get(style) == Some(&true));
            let (row, column) = cell.get_position();
            sheet.put(row as usize, column as usize, &text)?;
        }
        sheets.add(sheet)?;
    }
    Ok(())
}
