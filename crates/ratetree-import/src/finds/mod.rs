//! Finds what a paste holds, and then puts each find to its use.
//!
//! `survey` finds the things, `filling` chooses the curve and fills the sheet around it, `sheets` does both for each of
//! a workbook's sheets to see which belong together, and `vetting` has the engine try the result.

mod beside;
mod candidates;
mod filling;
mod find;
mod projections;
pub(crate) mod sheets;
mod sighting;
mod survey;
pub(crate) mod vetting;

pub(crate) use filling::{Filled, fill};
pub use find::{Find, FindKind, TakenAs};
pub(crate) use sighting::Sighting;
