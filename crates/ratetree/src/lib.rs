//! Interest-rate curves, lattices and option prices that show their working.
#![allow(dead_code, unused_imports)]

pub mod dates;
pub mod limits;
mod problem;
pub mod report;
#[cfg(feature = "schema")]
pub mod schema;
mod sheet;
mod text;

pub use problem::{Problem, Severity};
pub use report::Report;
pub use sheet::{Conventions, FuturesEnd, Interpolation, Preset, Worksheet};
