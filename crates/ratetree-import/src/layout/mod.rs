//! Finds the tables in a paste, however they lie, and gives each as records under headings.

mod across;
mod aligned;
mod belied;
mod bill_columns;
mod cell;
mod counters;
mod dated;
mod header;
mod lists;
mod months;
mod notes;
mod panels;
mod picked;
mod profile;
mod records;
mod sections;
mod segments;
mod tables;
mod unfold;
mod wide;

pub(crate) use cell::{Cell, Row, Spot};
pub(crate) use dated::{DatedRecord, DatedTable, NO_YEAR, dated_tables};
pub(crate) use header::Column;
pub(crate) use notes::{DateLabel, date_label, take_dates};
pub(crate) use picked::has_roles;
use ratetree::Problem;
pub(crate) use records::Record;
pub(crate) use tables::{Block, Table};
pub(crate) use unfold::join_lines;

use crate::journal::{Folio, Journal};
use crate::limits::{MAX_TABLES, refusal};
use crate::text::{self, SourceLine};

#[derive(Default)]
pub(crate) struct Layout {
    pub tables: Vec<Table>,
    /// Every run of figures, whether or not it gave a table.
    pub blocks: Vec<Block>,
    /// Each panel's folio, which has what was said of its lines of text.
    pub panels: Vec<Folio>,
    /// Titles, headers and footers, wherever they stand.
    pub text: Vec<Row>,
}

/// The lines as rows of cells, in the paste's own arrangement.
pub(crate) fn rows(source: &[SourceLine], journal: &mut Journal) -> Result<Vec<Row>, Problem> {
    Ok(text::split(source, journal)?.into_iter().filter_map(Row::new).collect())
}

/// The parts of a sheet that stand beside each other. Where the user has given columns their roles, it is one.
pub(crate) fn panels(rows: Vec<Row>) -> Vec<Vec<Row>> {
    if picked::has_roles(&rows) { vec![rows] } else { panels::split(unfold::join_lines(rows)) }
}

pub(crate) fn find_tables(rows: Vec<Row>, journal: &mut Journal) -> Result<Layout, Problem> {
    tables_in(panels(rows), journal)
}

pub(crate) fn tables_in(panels: Vec<Vec<Row>>, journal: &mut Journal) -> Result<Layout, Problem> {
    let mut layout = Layout::default();
    let is_alone = panels.len() == 1;
    for mut rows in panels {
        let panel = journal.open_folio();
        layout.panels.push(panel);
        let sections = picked::sections(&mut rows, &mut layout.text).unwrap_or_else(|| {
            aligned::into_columns(&mut rows);
            months::date_headings(&mut rows);
            months::join_columns(&mut rows);
            wide::mend(&mut rows);
            counters::drop_row_numbers(&mut rows);
            let list = if is_alone { lists::section(&rows, &mut layout.text) } else { None };
            list.map_or_else(|| sections::split(rows, &mut layout.text, journal), |list| vec![list])
        });
        for section in sections {
            let block = Block::of(&section, panel, journal.open_folio());
            layout.tables.extend(tables::tables(section, &block, journal));
            layout.blocks.push(block);
            if layout.tables.len() > MAX_TABLES {
                journal.turn_to(Folio::GENERAL);
                return Err(refusal("The paste or file", MAX_TABLES, "tables"));
            }
        }
    }
    journal.turn_to(Folio::GENERAL);
    Ok(layout)
}
