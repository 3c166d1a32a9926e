//! The paste as a grid: what each cell was taken for, and what the user says that it is.

mod pick;
mod view;

pub(crate) use pick::Pick;
pub use view::{CellRole, FigureColumn, Grid, GridCell, GridRow, RoleChoice};
