//! The paste as cells, each with what it was taken for.

use serde::Serialize;
use serde_with::skip_serializing_none;

use crate::reading::Alternative;

/// The cells of the lines that were read. A cell's address, such as B3, is its column's letter and its line's number.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(rename = "PasteGrid"))]
#[non_exhaustive]
pub struct Grid {
    /// By rising line. A long paste shows its start, its end and the lines that were used or reported.
    pub rows: Vec<GridRow>,
    /// The number of lines in all.
    pub height: usize,
    /// The number of columns in all. The rows of a very wide paste stop short of it.
    pub width: usize,
    /// What `column-B.role`, or with `turn` `row-3.role`, can be.
    pub roles: Vec<RoleChoice>,
}

/// One line's cells.
#[skip_serializing_none]
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct GridRow {
    /// The line's number, from 1.
    pub line: usize,
    /// The workbook's sheet that it is on.
    pub sheet: Option<String>,
    /// Those that are not empty, from the left.
    pub cells: Vec<GridCell>,
}

/// A cell that is not empty.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct GridCell {
    /// From 0, which is column A.
    pub column: usize,
    /// Its text, cut short if it is long.
    pub text: String,
    /// What it was taken for.
    pub role: CellRole,
}

/// What a cell was taken for. Where it is several of these, the last holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum CellRole {
    /// A title, a note or a label.
    Text,
    /// A figure that is not used.
    Unused,
    /// A figure of a find that is left out.
    LeftOut,
    /// A column's heading.
    Heading,
    /// The day that figures are from.
    Date,
    /// A maturity, an expiry or a contract.
    Maturity,
    /// A term of its quote: a coupon, a strike, a convexity adjustment.
    Term,
    /// A figure that bears out the quote beside it, as a discount factor does a rate.
    Check,
    /// A past fixing.
    Fixing,
    /// A volatility.
    Volatility,
    /// A rate or price of a projection.
    Projection,
    /// A rate, price or factor of the curve.
    Quote,
    /// A figure that a problem names.
    Problem,
}

/// A role that the user can give a column.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct RoleChoice {
    /// What to put in `choices`.
    pub value: String,
    /// What to show.
    pub label: String,
    /// What the same column's `unit` can then be.
    pub units: Vec<Alternative>,
}

/// A run of figures in one column, and what became of them.
#[skip_serializing_none]
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct FigureColumn {
    /// Its letter.
    pub column: String,
    /// The first and last line of the run.
    pub lines: [usize; 2],
    /// The text above it.
    pub heading: Option<String>,
    /// What its figures were taken for. A column that gave any quote counts as one of quotes.
    pub role: CellRole,
}
