//! The paste as a grid: what each cell was taken for, and what the user says that it is.

mod address;
pub(crate) mod choices;
mod pick;
mod snapshot;
mod view;

pub(crate) use address::letters;
pub(crate) use pick::Pick;
pub(crate) use snapshot::Snapshot;
pub use view::{CellRole, FigureColumn, Grid, GridCell, GridRow, RoleChoice};
