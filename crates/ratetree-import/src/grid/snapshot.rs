//! Keeps the paste's cells as they lay, to show them once their roles are known.

use std::collections::{BTreeMap, BTreeSet};

use super::address::letters;
use super::{CellRole, FigureColumn, Grid, GridCell, GridRow, pick};
use crate::layout::{Row, Spot};
use crate::text::SourceLine;
use crate::words::Atom;

const MAX_ROWS: usize = 400;
const MAX_CELLS: usize = 20_000;
const MAX_COLUMNS: usize = 400;
/// Characters in a cell.
const MAX_TEXT: usize = 60;
/// Runs of figures that are listed.
const MAX_RUNS: usize = 500;

struct Seen {
    spot: Spot,
    is_figure: bool,
    is_word: bool,
    is_date: bool,
    text: Box<str>,
}

/// The cells in reading order.
#[derive(Default)]
pub(crate) struct Snapshot(Vec<Seen>);

impl Snapshot {
    /// Without `has_figures` only the text that could be a heading is kept.
    pub fn of(rows: &[Row], has_figures: bool) -> Self {
        let mut seen: Vec<Seen> = Vec::new();
        for cell in rows.iter().flat_map(|row| &row.cells).filter(|cell| cell.line > 0) {
            let is_figure = cell.number().is_some();
            let text: String =
                cell.text.chars().take(if has_figures || !is_figure { MAX_TEXT } else { 0 }).collect();
            match seen.last_mut().filter(|last| last.spot == cell.spot()) {
                Some(last) => {
                    last.text = format!("{} {text}", last.text).chars().take(MAX_TEXT).collect();
                    last.is_figure |= is_figure;
                }
                None => seen.push(Seen {
                    spot: cell.spot(),
                    is_figure,
                    is_word: cell.atom == Atom::Word,
                    is_date: cell.observation_date().is_some(),
                    text: text.into(),
                }),
            }
        }
        Self(seen)
    }

    /// Each cell's role: its mark, or what follows from the marks around it.
    pub fn roles(&self, marks: &BTreeMap<Spot, CellRole>) -> Vec<CellRole> {
        let is_taken = |role: &CellRole| *role > CellRole::Heading;
        let quoted: BTreeSet<usize> =
            marks.iter().filter(|(_, role)| **role >= CellRole::Projection).map(|(spot, _)| spot.0).collect();
        let maturities: BTreeSet<usize> =
            marks.iter().filter(|(_, role)| **role == CellRole::Maturity).map(|(spot, _)| spot.0).collect();
        let mut above: BTreeMap<usize, usize> = BTreeMap::new();
        let mut roles: Vec<CellRole> = Vec::with_capacity(self.0.len());
        for (index, cell) in self.0.iter().enumerate() {
            let (line, column) = cell.spot;
            let opens_line = index == 0 || self.0[index - 1].spot.0 != line;
            let role = marks.get(&cell.spot).copied().unwrap_or(match cell {
                _ if cell.is_date && opens_line && quoted.contains(&line) && !maturities.contains(&line) => {
                    CellRole::Date
                }
                _ if cell.is_figure => CellRole::Unused,
                _ => CellRole::Text,
            });
            if let Some(over) = above.insert(column, index)
                && is_taken(&role)
                && roles[over] == CellRole::Text
                && self.0[over].is_word
                && self.0[over].spot.0 + 2 >= line
            {
                roles[over] = CellRole::Heading;
            }
            roles.push(role);
        }
        roles
    }

    pub fn columns(&self, roles: &[CellRole]) -> Vec<FigureColumn> {
        let mut runs: Vec<FigureColumn> = Vec::new();
        // For each column, its last text and the run that is under way.
        let mut open: BTreeMap<usize, (Option<&str>, Option<usize>)> = BTreeMap::new();
        for (cell, &role) in self.0.iter().zip(roles) {
            let (line, column) = cell.spot;
            let (heading, run) = open.entry(column).or_default();
            match *run {
                _ if !cell.is_figure && (cell.is_word || run.is_none()) => {
                    (*heading, *run) = (Some(&*cell.text), None)
                }
                _ if !cell.is_figure => {}
                Some(run) => {
                    runs[run].lines[1] = line;
                    // A slip costs its own line, and the column is still one of quotes.
                    runs[run].role = runs[run].role.max(role.min(CellRole::Quote));
                }
                None if runs.len() < MAX_RUNS => {
                    *run = Some(runs.len());
                    let (column, heading) = (letters(column), heading.map(str::to_owned));
                    runs.push(FigureColumn {
                        column,
                        lines: [line; 2],
                        heading,
                        role: role.min(CellRole::Quote),
                    });
                }
                None => {}
            }
        }
        runs
    }

    pub fn grid(&self, roles: &[CellRole], source: &[SourceLine]) -> Grid {
        let width = self.0.iter().map(|cell| cell.spot.1 + 1).max().unwrap_or(0);
        let height = source.last().map_or(0, |line| line.number);
        let room = (MAX_CELLS / width.clamp(1, MAX_COLUMNS)).min(MAX_ROWS);
        let taken = self.0.iter().zip(roles).filter(|(_, role)| **role >= CellRole::Heading);
        let taken: BTreeSet<usize> = taken.map(|(cell, _)| cell.spot.0).collect();
        let mut shown = BTreeSet::new();
        let ends = (1..=height).take(room / 4).chain((1..=height).rev().take(room / 20));
        for line in ends.chain(taken.into_iter().take(room / 2)).chain(1..=height) {
            if shown.len() == room {
                break;
            }
            shown.insert(line);
        }
        let mut sheet = None;
        let mut rows: BTreeMap<usize, GridRow> = BTreeMap::new();
        for SourceLine { number, text, .. } in source {
            if *number == 0 {
                sheet = Some(text.clone());
            } else if shown.contains(number) {
                rows.insert(*number, GridRow { line: *number, sheet: sheet.clone(), cells: Vec::new() });
            }
        }
        for (cell, &role) in self.0.iter().zip(roles).filter(|(cell, _)| cell.spot.1 < MAX_COLUMNS) {
            if let Some(row) = rows.get_mut(&cell.spot.0) {
                row.cells.push(GridCell { column: cell.spot.1, text: cell.text.to_string(), role });
            }
        }
        Grid { rows: rows.into_values().collect(), height, width, roles: pick::on_offer() }
    }
}
