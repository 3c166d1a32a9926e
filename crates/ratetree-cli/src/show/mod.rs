//! Each result as tables for people.

mod reading;
mod report;
mod tree;

pub use reading::{batch, estimate, reading, volatilities};
pub use report::report;
pub use tree::tree;
