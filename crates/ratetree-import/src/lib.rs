//! Turns pasted market data, files and links into Ratetree worksheets.
//!
//! ```
//! use ratetree_import::{Options, read};
//!
//! let paste = "libor 3m 3.14%\nJun 05  96.52\n2y swap 4.21";
//! let reading = read(paste.as_bytes(), &Options::default().on("2005-04-12".parse()?));
//! assert!(reading.problems.is_empty());
//! assert_eq!(reading.sheet.as_json()["curve"]["quotes"][1]["contract"], "2005-06");
//! # Ok::<(), ratetree::Problem>(())
//! ```
//!
//! A program can rely on a problem's `code`, a decision's `topic` and an alternative's `value`. Messages, labels
//! and reasons are for people and may be reworded, and a later version may guess better or read more.

// `text` decodes a paste and cuts its lines into fields, and `words` finds numbers, maturities and known words in
// each. `grid` applies what the user says of the cells. `finds` then has `bonds`, `volatilities` and `fixings` take
// their own tables, `layout` find the others and `curve` give those their meaning, and fills a sheet from the lot.

mod bonds;
mod curve;
mod finds;
pub mod fixings;
mod grid;
pub mod history;
mod journal;
mod layout;
pub mod limits;
pub mod link;
mod observations;
mod pipeline;
mod read;
mod reading;
mod statistics;
mod text;
pub mod twarog;
pub mod volatilities;
mod words;

pub use finds::{Find, FindKind, TakenAs};
pub use grid::{CellRole, FigureColumn, Grid, GridCell, GridRow, RoleChoice};
pub use read::read;
pub use reading::{Alternative, Decision, Line, Options, Reading, Role, Topic};
pub use text::decode_text;
