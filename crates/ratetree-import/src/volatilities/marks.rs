//! Says what each cell of a quote was taken for.

use super::columns::Column;
use super::entries::Entry;
use super::plan::Role;
use crate::grid::CellRole;
use crate::journal::Journal;
use crate::words::Atom;

impl Entry<'_> {
    /// Gives its figures `role`. If they are used, their terms and headings are marked too.
    pub fn mark(&self, role: CellRole, journal: &mut Journal) {
        self.cells.iter().flatten().for_each(|cell| journal.take(cell, role));
        if role != CellRole::Volatility {
            return;
        }
        journal.mark_used(self.line_number());
        if self.column.is_none() {
            let labels = self.line.cells.iter().filter(|cell| cell.atom != Atom::Word);
            labels.for_each(|cell| journal.take(cell, key_role(cell.date().is_some())));
        }
        let is_term = |column: &Column| self.plan.axes.down.iter().any(|down| down.0 == column.place);
        let keys =
            self.plan.keys.iter().map(|index| &self.plan.columns[*index]).filter_map(|(role, column)| {
                match role {
                    Role::Term if !is_term(column) => Some((CellRole::Check, column)),
                    Role::Term | Role::Date => Some((key_role(*role == Role::Date), column)),
                    Role::Strike | Role::Frequency | Role::Shift => Some((CellRole::Term, column)),
                    _ => None,
                }
            });
        for (role, column) in keys {
            column.heads.iter().for_each(|head| journal.take(head, CellRole::Heading));
            self.line.at(column.place).inspect(|cell| journal.take(cell, role));
        }
        for head in self.column.iter().flat_map(|column| &column.heads) {
            let role = match head.atom {
                Atom::Word => CellRole::Heading,
                Atom::Number(_) if self.plan.axes.across.is_none() && head.date().is_none() => CellRole::Term,
                _ => key_role(head.date().is_some()),
            };
            journal.take(head, role);
        }
    }
}

fn key_role(is_date: bool) -> CellRole {
    if is_date { CellRole::Date } else { CellRole::Maturity }
}
