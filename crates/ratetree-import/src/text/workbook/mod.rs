//! A workbook's visible sheets as tab-separated lines, so that they are read as a paste from Excel would be.
//!
//! Calamine streams xlsx. Its readers of xls and ods do not tell a percent cell from a plain one, hold every sheet
//! as a dense range, and panic or loop on damaged files, so those two formats are streamed here.

mod biff;
mod compound;
mod markup;
mod ods;
mod sheets;
mod vetting;
mod xls;
mod xlsx;
mod xml;

use std::io::Cursor;

use ratetree::{Code, Problem};
use zip::ZipArchive;

pub(super) use self::markup::pages as pages_of_markup;
use self::sheets::Sheets;
use super::{COMPOUND_FILE, Page};

/// The pages of a zip archive or a compound file.
pub(super) fn pages(bytes: &[u8]) -> Result<Vec<Page>, Problem> {
    let mut sheets = Sheets::default();
    if bytes.starts_with(COMPOUND_FILE) {
        xls::read(bytes, &mut sheets)?;
    } else {
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
        vetting::check_unpacked_size(&mut archive)?;
        if archive.index_for_name("META-INF/manifest.xml").is_some() {
            ods::read(&mut archive, &mut sheets)?;
        } else if archive.index_for_name("xl/workbook.bin").is_some() {
            return Err(unreadable("it is in the binary format xlsb"));
        } else {
            vetting::check_parts(&mut archive)?;
            xlsx::read(bytes, &mut sheets)?;
        }
    }
    sheets.into_pages()
}

fn unreadable(cause: impl std::fmt::Display) -> Problem {
    let message =
        format!("This file cannot be opened as a workbook ({cause}). Save it again as .xlsx or CSV.");
    Code::WorkbookDamaged.error(message)
}

fn locked() -> Problem {
    Code::WorkbookDamaged
        .error("This workbook is protected by a password. Save a copy without one, or as CSV.")
}
