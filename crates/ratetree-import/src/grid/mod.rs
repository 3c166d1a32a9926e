//! The paste as a grid: what each cell was taken for, and what the user says that it is.

mod view;

pub use view::{CellRole, FigureColumn, Grid, GridCell, GridRow, RoleChoice};
